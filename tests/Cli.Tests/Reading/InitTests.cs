using System.Globalization;
using System.Text.Json;
using SnowLoad.Pipeline.Demo;
using SnowLoad.Swe.Layered;

namespace SnowLoad.Cli.Tests.Reading;

public sealed class InitTests : IDisposable
{
    private readonly Scratch _folder = new();

    private string Configuration => _folder["snowload.toml"];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(12, "linear")]
    [InlineData(30, "field")]
    public void FindsTheFilesAndAModelForTheirNumber(int stations, string kind)
    {
        WriteNetwork(stations);
        _folder.Write("downloads/readme.csv", "Thank you for your order.");
        _folder.Write(
            "outline.geojson", """{"type":"Polygon","coordinates":[[[10,47],[10.6,47],[10.6,47.4],[10,47.4],[10,47]]]}""");

        Assert.Contains("readme.csv", Outcome.Ok("init", _folder.Folder).Error);
        Assert.All(
            [
                "table = \"Liste.csv\"",
                "elevation = \"dem.tif\"",
                "boundary = \"outline.geojson\"",
                $"kind = \"{kind}\"",
                "min_winters = 10",
                "model = \"delta-snow-corrected\"",
            ],
            line => Assert.Contains(line, File.ReadAllText(Configuration)));
        Outcome.Ok("map", Configuration, "--out", _folder["run"]);
        Assert.Equal(
            stations,
            JsonDocument.Parse(File.ReadAllText(_folder["run/model.json"])).RootElement.GetProperty("stations").GetInt32());
    }

    [Fact]
    public void APathGivenToInitStartsFromTheNewConfiguration()
    {
        using var scratch = new Scratch();
        Directory.CreateDirectory(scratch["new"]);
        File.Copy(Country.Input("dem.tif"), scratch["new/dem.tif"]);
        File.Copy(Country.Input("stations.csv"), scratch["new/stations.csv"]);
        File.Copy(Path.Combine(Country.Run, "maxima.csv"), scratch["new/maxima.csv"]);
        string decisions = scratch.Write("d.csv", "station,decision\nS00001,drop\n");
        Outcome.Ok("init", scratch["new"], "--set", $"quality.decisions={Path.GetRelativePath(".", decisions)}");
        Assert.Contains("decisions = \"../d.csv\"", File.ReadAllText(scratch["new/snowload.toml"]));
    }

    [Fact]
    public void AsksForASettingAndKeepsIt()
    {
        WriteNetwork(12, "depth");
        Assert.Contains("stations.depth_unit", Outcome.Refusal("init", _folder.Folder));
        Assert.False(File.Exists(Configuration));

        Outcome.Ok("init", _folder.Folder, "--set", "stations.depth_unit=cm");
        Assert.Equal(12, Outcome.Ok("maxima", Configuration).Csv.DistinctBy(row => row["station"]).Count());
        Assert.Contains("is not overwritten", Outcome.Refusal("init", _folder.Folder));
    }

    [Fact]
    public void TakesATableOfMaxima()
    {
        WriteNetwork(12);
        Outcome.Ok("init", _folder.Folder);
        string maxima =
            Outcome.Ok("maxima", Configuration, "--out", _folder["peaks.csv"]).Out + File.ReadAllText(_folder["peaks.csv"]);
        File.Delete(Configuration);
        Directory.Delete(_folder["downloads"], recursive: true);

        Assert.Contains("maxima = \"peaks.csv\"", Outcome.Ok("init", _folder.Folder).Out);
        Assert.Equal(
            SharedData.ParseCsv(maxima).Select(row => row["swe_mm"]),
            Outcome.Ok("maxima", Configuration).Csv.Select(row => row["swe_mm"]));
    }

    [Fact]
    public void SaysWhatIsLacking()
    {
        Assert.Contains("no such folder", Outcome.Refusal("init", _folder["absent"]));
        Assert.Contains("no file of daily snow depths", Outcome.Refusal("init", _folder.Folder));
        WriteNetwork(3);
        Assert.Contains("only 3 stations", Outcome.Refusal("init", _folder.Folder));
        File.Delete(_folder["dem.tif"]);
        Assert.Contains("no elevation model", Outcome.Refusal("init", _folder.Folder));
    }

    [Fact]
    public void AFailedTrialKeepsItsWarnings()
    {
        WriteNetwork(3);
        File.AppendAllText(_folder["downloads/00.csv"], "2016-02-30,5\n");
        string error = Outcome.Of("init", _folder.Folder).Expect(2).Error;
        Assert.All(["only 3 stations", "'2016-02-30' is not a date"], part => Assert.Contains(part, error));
    }

    [Fact]
    public void ASouthernNetworkIsTriedWithItsOwnWinters()
    {
        WriteNetwork(12, south: -47.4);
        Outcome outcome = Outcome.Ok("init", _folder.Folder);
        Assert.Contains("first_month = 3", outcome.Out);
        Assert.DoesNotContain("equator", outcome.Error);
    }

    [Fact]
    public void TheElevationModelMayLieElsewhere()
    {
        using var elsewhere = new Scratch();
        WriteNetwork(12);
        File.Move(_folder["dem.tif"], elsewhere["heights.tif"]);
        Outcome.Ok("init", _folder.Folder, "--set", $"grid.elevation={elsewhere["heights.tif"]}", "--set", "code.floor=0.5");
        Outcome.Ok("map", Configuration, "--out", _folder["run"]);
    }

    [Fact]
    public void TheMapHasNoHoleBetweenDistantGroupsOfStations()
    {
        // Four tight groups at the corners of a square of 300 km, on a map that goes on 300 km further east.
        IEnumerable<int> ids = Enumerable.Range(0, 12);
        string Place(int i) => Invariant($"{10.5 + (4 * (i % 2)) + (0.02 * i)},{46.5 + (2.7 * (i / 2 % 2))}");
        _folder.Write("list.csv", "id,lon,lat\n" + string.Concat(ids.Select(i => $"S{i},{Place(i)}\n")));
        var random = new Random(1);
        IEnumerable<string> Winters(int i) => Enumerable.Range(1990, 20).Select(y => $"S{i},{y},{random.Next(50, 200)}\n");
        _folder.Write("maxima.csv", "station,winter,swe_mm\n" + string.Concat(ids.SelectMany(Winters)));
        Outcome.Tool(
            "gdal_create", "-q", "-outsize", "90", "40", "-burn", "500", "-ot", "Int16", "-a_srs", "EPSG:4326",
            "-a_ullr", "10", "50", "19", "46", _folder["dem.tif"]);

        string line = Outcome.Ok("init", _folder.Folder).Out.Split('\n').Single(text => text.Contains("max_distance_km"));
        Assert.InRange(double.Parse(line.Split(' ')[2], CultureInfo.InvariantCulture), 210, 230);
    }

    [SharedFact]
    public void EhydDownloadsMakeAMapOfTheirRegionWithTheTidyFilesMaxima()
    {
        const string Source = "austria/depth and stations.csv";
        string austria = SharedData.PathOf("data/austria");
        foreach (string file in Directory.GetFiles($"{austria}/ehyd-original").Append($"{austria}/dem.tif"))
        {
            _folder.Write(Path.GetRelativePath(austria, file), File.ReadAllBytes(file));
        }

        Outcome.Ok("init", _folder.Folder);
        Outcome.Ok("map", Configuration, "--out", _folder["run"]);
        string points = _folder.Write("points.txt", "name,lon,lat\nDornbirn,9.74,47.41\nInnsbruck,11.39,47.27\nWien,16.37,48.21");
        Assert.Equal(
            [true, false, false],
            Outcome.Ok("site", _folder["run"], "--points", points).Csv.Select(row => row.Number("s50") > 0));

        var tidy = SharedData.ReadCsv("data/austria/stations.csv").ToDictionary(row => row["id"]);
        JsonElement[] read = [.. Outcome.Ok("inspect", "--json", Configuration).Json.EnumerateArray()];
        string[] ids = [.. read.Select(station => station.GetProperty("station").GetString()!)];
        double Metres(JsonElement station, string id) =>
            111_200
            * double.Hypot(
                (station.GetProperty("lon").GetDouble() - tidy[id].Number("lon"))
                    * Math.Cos(double.DegreesToRadians(tidy[id].Number("lat"))),
                station.GetProperty("lat").GetDouble() - tidy[id].Number("lat"));
        Assert.Equal(37, ids.Length);
        Verify.Outside.Agrees("eHYD downloads, positions (m)", Source, read.Zip(ids, Metres), 30);

        // This model converts each winter by itself, so the span of a file changes nothing.
        string[] asRead = ["--set", "quality.checks=false", "--set", "quality.fill_gaps=false", "--set", "swe.model=delta-snow"];
        Dictionary<string, double> Maxima(params string[] more) =>
            Outcome.Ok(["maxima", Configuration, .. asRead, .. more])
                .Csv.Where(row => row["swe_mm"] != "")
                .ToDictionary(row => $"{row["station"]} {row["winter"]}", row => row.Number("swe_mm"));
        Dictionary<string, double> ours = Maxima();
        Dictionary<string, double> expected = Maxima(
            "--set", $"stations.depth={JsonSerializer.Serialize(ids.Select(id => $"{austria}/depth/{id}.csv.gz"))}");
        Assert.Equal(expected.Keys, ours.Keys);
        Verify.Outside.Agrees(
            "eHYD downloads, annual maxima (mm)",
            Source,
            expected.Select(winter => ours[winter.Key] - winter.Value),
            0);
    }

    /// <summary>Stations with 16 winters on a slope that rises to the north-east, their list, and its elevation model.</summary>
    private void WriteNetwork(int stations, string depthTitle = "hs_cm", double south = 47)
    {
        static int Elevation(int column, int row) => 500 + (20 * column) + (15 * row) + (100 * ((column + row) % 3));
        string grid = _folder.Write(
            "grid.asc",
            Invariant($"ncols 30\nnrows 20\nxllcorner 10\nyllcorner {south}\ncellsize 0.02\n")
                + string.Join(
                    '\n',
                    Enumerable.Range(0, 20)
                        .Reverse()
                        .Select(row => string.Join(' ', Enumerable.Range(0, 30).Select(x => Elevation(x, row))))));
        Outcome.Tool("gdal_translate", "-q", "-a_srs", "EPSG:4326", grid, _folder["dem.tif"]);
        File.Delete(grid);

        List<string> list = ["Nummer;Länge;Breite;Höhe"];
        for (int i = 0; i < stations; i++)
        {
            (int column, int row) = (i * 7 % 30, i * 11 % 20);
            (double lon, double lat) = (10.01 + (0.02 * column), south + 0.01 + (0.02 * row));
            list.Add(Invariant($"0{i};{lon:0.00};{lat:0.00};{Elevation(column, row)}"));
            Random weather = new(1), own = new(i);
            var start = new DateOnly(2000, 9, 1);
            IEnumerable<double> depths = Enumerable.Range(0, 16)
                .SelectMany(year =>
                {
                    var winter = new SyntheticWinter(weather);
                    int days = start.AddYears(year + 1).DayNumber - start.AddYears(year).DayNumber, z = Elevation(column, row);
                    double peakMm = 0.2 * z * Math.Exp((0.3 * winter.Severity) + (0.3 * own.NextDouble()));
                    return SyntheticDepths.Scale(
                        new DeltaSnow(DeltaSnowParameters.Original), start, [(winter.Course(own, z, days), peakMm)]);
                });
            _folder.Write(
                $"downloads/0{i}.csv",
                $"date,{depthTitle}\n" + string.Concat(depths.Select((cm, day) => Invariant($"{start.AddDays(day):O},{cm}\n"))));
        }

        _folder.Write("Liste.csv", string.Join('\n', list));
    }
}
