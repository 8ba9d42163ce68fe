using System.Text.Json;

namespace SnowLoad.Cli.Tests.Reading;

public class InspectTests
{
    [Fact]
    public void ReportsTheValuesAsRead()
    {
        using var folder = new Scratch();
        string depth = folder.Write("007.csv", "date,hs_mm\n2020-01-01,\n2020-01-02,0\n2020-01-03,125\n2020-01-06,20000\n");
        string list = folder.Write("list.csv", "id,name,lon,lat,elevation\n007,Alm,10.5,47,900");

        JsonElement station = Assert.Single(Outcome.Ok("inspect", "--json", depth, list).Json.EnumerateArray());
        Assert.Equal(
            "007 table mm 2020-01-02 2020-01-06 3 2 2000 2 10.5 47 900".Split(' '),
            "station format unit first_date last_date days_with_depth days_with_snow max_depth_cm missing_days lon lat elevation"
                .Split(' ')
                .Select(key => station.GetProperty(key).ToString()));
        Assert.Contains("suspect   2020-01-06: 2000, impossible", Outcome.Ok("inspect", depth).Out);
    }

    [Fact]
    public void AFaultyFileDoesNotHideTheOthers()
    {
        using var folder = new Scratch();
        folder.Write("bad.csv", "date,depth\n2020-01-02,5");
        folder.Write("good.csv", "date,hs_cm\n2020-01-02,5");
        Outcome outcome = Outcome.Of("inspect", folder.Folder).Expect(2);
        Assert.Contains("Station good", outcome.Out);
        Assert.Contains("bad.csv:1:", outcome.Error);
    }

    [Fact]
    public void AnIdLikeAFormulaStaysTextInTheDailyTable()
    {
        using var folder = new Scratch();
        string file = folder.Write("a.csv", "station,date,hs_cm\n" + string.Concat("=+-@".Select(c => $"{c}A1,2020-01-02,0\n")));
        Assert.Equal(["'+A1", "'-A1", "'=A1", "'@A1"], Outcome.Ok("swe", file).Csv.Select(row => row["station"]));
    }

    [SharedTheory]
    [InlineData("formats", "Services' files")]
    [InlineData("more-formats", "More services' and users' files")]
    public void AgreesWithEveryExpectedRow(string folder, string title)
    {
        string source = $"{folder}/expected.csv";
        List<double> counts = [], depths = [];
        foreach (var file in SharedData.ReadCsv($"data/{source}")
                .Where(row => row["days_with_depth"] != "")
                .GroupBy(row => row["file"]))
        {
            // The one file that may be refused states no unit, and is read once it is given.
            string options = file.First().GetValueOrDefault("options", "").Replace("may be refused", "--unit in");
            string[] call = ["inspect", "--json", SharedData.PathOf($"data/{folder}/{file.Key}")];
            JsonElement[] stations =
                [.. Outcome.Ok([.. call, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]).Json.EnumerateArray()];
            Assert.Equal(
                file.Count(row => row["days_with_depth"] != "0"),
                stations.Count(station => station.GetProperty("days_with_depth").GetInt32() > 0));
            foreach (Dictionary<string, string> row in file)
            {
                JsonElement read = stations.Single(s =>
                    row["station"] == "" || s.GetProperty("station").GetString() == row["station"]);
                IEnumerable<double> Differences(params string[] keys) =>
                    keys.Where(key => row[key] != "").Select(key => read.GetProperty(key).GetDouble() - row.Number(key));
                Assert.All(["first_date", "last_date", "max_date"], key =>
                    Assert.Equal(row[key], read.GetProperty(key).ToString()));
                counts.AddRange(Differences("days_with_depth", "days_with_snow"));
                depths.AddRange(Differences("max_depth_cm", "sum_depth_cm"));
            }
        }

        Verify.Outside.Agrees($"{title}, days with a depth and with snow", source, counts, 0);
        Verify.Outside.Agrees($"{title}, maximum and sum of depth (cm)", source, depths, 0.01);
    }

    [SharedTheory]
    [InlineData("dwd-kl/KL_*", "station list")]
    [InlineData("ecad/stations.txt", "station list")]
    [InlineData("geosphere/stations_*", "station list")]
    [InlineData("dwd-kl/*_00395.txt", "no snow depth: every value is missing")]
    [InlineData("geosphere/Mess*", "no snow depth: every value is missing")]
    [InlineData("ghcn-cdo/lookalike*", "download the daily data")]
    [InlineData("meteoswiss-ogd-preview/metadata*", "parameter descriptions")]
    [InlineData("snotel/mt-rose*", "SWE only")]
    [InlineData("../more-formats/chmi/*_SNO_*", "new snow")]
    [InlineData("../more-formats/matiu/meta_all.csv", "station list")]
    [InlineData("../more-formats/meteostat/export.csv", "no snow depth: every value is missing")]
    [InlineData("../more-formats/snotel/season_max_SWE.csv", "no daily")]
    public void AFileWithoutDepthsIsNamedForWhatItIs(string file, string reaction)
    {
        Outcome inspected = Outcome.Of("inspect", PathOf(file));
        Assert.Contains(reaction, inspected.Out + inspected.Error);
        Assert.Contains(reaction, Outcome.Refusal("swe", PathOf(file)));
    }

    [SharedTheory]
    [InlineData("ghcn-cdo/flint*", "inches and °F are inferred")]
    [InlineData("ecad", "its position is unknown")]
    [InlineData("fmi/kaisaniemi*", "names no station")]
    public void WhatAFileLeavesOpenIsSaid(string file, string note) =>
        Assert.Contains(note, Outcome.Ok("inspect", PathOf(file)).Out);

    [SharedTheory]
    [InlineData("dwd-kl/KL_*", "05792", "Zugspitze", 10.9848, 47.4210, 2965)]
    [InlineData("ecad/stations.txt", "269", "VILSANDI", 21.8153, 58.3831, 6)]
    [InlineData("geosphere/stations_*", "19821", "Weißensee-Gatschach", 13.28583, 46.71861, 949)]
    public void AServicesListGivesThePlace(string list, string id, string name, double lon, double lat, double elevation)
    {
        using var folder = new Scratch();
        JsonElement station = Outcome.Ok("inspect", "--json", PathOf(list), folder.Write($"{id}.csv", "date,hs_cm\n2020-01-02,5"))
            .Json[0];
        Assert.Equal((name, elevation), (station.GetProperty("name").GetString(), station.GetProperty("elevation").GetDouble()));
        Assert.Equal(lon, station.GetProperty("lon").GetDouble(), 1e-4);
        Assert.Equal(lat, station.GetProperty("lat").GetDouble(), 1e-4);
    }

    private static string PathOf(string file) => SharedData.PathOf($"data/formats/{file}");
}
