using System.Globalization;
using SnowLoad.Stations;
using SnowLoad.Tables;
using static SnowLoad.Tests.Reading.Sample;

namespace SnowLoad.Tests.Reading;

public class TableFormTests : ReadingTest
{
    public static TheoryData<string> Forms => [.. TableForms.All.Keys];

    [Theory]
    [MemberData(nameof(Forms))]
    public void GivesTheCleanFilesResultWithoutAWarning(string form)
    {
        ArchivedStation station = Assert.Single(Read(TableForms.All[form]));
        AssertSample(station);
        Assert.Equal(("a", ""), (station.Station.Id, Warnings));
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    public void TheCultureChangesNothing(string culture)
    {
        byte[][] files = [.. TableForms.All.Values, .. ServiceFiles.All.Values.Select(file => Utf8(file.Text))];
        string[] Results() => [.. files.Select(file => Describe(Assert.Single(Read(file))) + Warnings)];
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            string[] expected = Results();
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            Assert.Equal("1,5", 1.5.ToString(CultureInfo.CurrentCulture));
            Assert.Equal(expected, Results());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("station")]
    [InlineData("ID")]
    [InlineData("Standort")]
    public void AStationColumnKeepsIdsAsText(string title)
    {
        IReadOnlyList<ArchivedStation> stations = Read(
            Table($"{title},date,hs_cm", (date, cm) => $"007,{date:O},{cm}\n7,{date:O},{cm * 2}\n1E3,{date:O},{cm * 3}"));
        Assert.Equal(["007", "1E3", "7"], stations.Select(station => station.Station.Id));
        AssertSample(stations[0]);
        AssertSample(stations[1], 3);
        AssertSample(stations[2], 2);
    }

    [Theory]
    [InlineData("date,007 (cm),Ora [cm]")]
    [InlineData("Total snow depth\ndate,007_cm,Ora_cm")]
    [InlineData("date,hs_007_cm,Ora_hs_cm")]
    [InlineData("date,007,Ora\n,cm,cm")]
    public void EachStationMayHaveAColumn(string header)
    {
        IReadOnlyList<ArchivedStation> stations = Read(Table(header, (date, cm) => $"{date:O},{cm},{cm * 2}"));
        Assert.Equal(["007", "Ora"], stations.Select(station => station.Station.Id));
        AssertSample(stations[0]);
        AssertSample(stations[1], 2);
        Assert.Contains("each taken for the snow depth of a station", Warnings);
    }

    [Fact]
    public void AStationsOtherColumnsAreNoStations()
    {
        ArchivedStation station = ReadOne(
            Table("date,hs_A_cm,swe_A_mm,hn_A_cm,rain_A_mm", (date, cm) => $"{date:O},{cm},100,7,2"));
        AssertSample(station);
        Assert.Equal(100, station.Series.Unpack().SweMm[10]);
        Assert.Contains("not used: hn_A_cm, rain_A_mm", Warnings);
    }

    [Fact]
    public void SheetsOfObservationsAreStationsAndOthersAreSkipped()
    {
        object?[][] notes =
        [
            ["Read at the stake"],
        ];
        IReadOnlyList<ArchivedStation> stations = Read(
            Xlsx.Of(("Notes", notes), ("Ärlberg", Xlsx.Winter()), ("Brand", Xlsx.Winter(2))));
        Assert.Equal(["Brand", "Ärlberg"], stations.Select(station => station.Station.Id));
        AssertSample(stations[0], 2);
        Assert.Contains("a.csv[Notes]", Warnings);

        Assert.Equal("a", Assert.Single(Read(Xlsx.Of(("Notes", notes), ("Schnee", Xlsx.Winter())))).Station.Id);
    }

    [Fact]
    public void AFileOfOneStationMayGiveItsPlace()
    {
        Station station = ReadOne(
            Table("date,hs_cm,lon,lat,elevation (ft)", (date, cm) => $"{date:O},{cm},10.5,47,1000")).Station;
        Assert.Equal((new Position(10.5, 47), 304.8), (station.Position, station.ElevationM));
    }

    [Fact]
    public void AConfigurationCanStateEverything()
    {
        AssertSample(
            ReadOne(
                Table("wann;pegel;hs_cm", (date, cm) => $"{date:MM/dd/yy};{(object?)(cm * 10) ?? "kaputt"};1"),
                "columns.date=wann",
                "columns.depth=pegel",
                "depth_unit=mm",
                "date_format=%m/%d/%y",
                "missing=kaputt"));
        AssertSample(
            ReadOne(Table("date,hs_cm", (date, cm) => $"{date.ToDateTime(default).ToOADate()},{cm}"), "date_format=excel"));
    }

    [Theory]
    [InlineData("=1+1")]
    [InlineData("+Alm")]
    [InlineData("-2")]
    [InlineData("@SUM(A1)")]
    public void AFormulaStaysTextInOurCsvAndIsReadBack(string id)
    {
        using var bytes = new MemoryStream();
        using (var csv = new CsvWriter(bytes, "station", "date", "hs_cm"))
        {
            csv.Text(id).Date(Start).Number(5).EndRow();
        }

        Assert.Equal(Utf8($"station,date,hs_cm\n'{id},2019-12-01,5\n"), bytes.ToArray());
        Assert.Equal(id, Assert.Single(Read(bytes.ToArray())).Station.Id);
    }

    private static string Describe(ArchivedStation read)
    {
        using var bytes = new MemoryStream();
        using (var csv = new CsvWriter(bytes))
        {
            csv.Text(read.Station.Label).Number(read.Station.Position?.X).Number(read.Station.ElevationM).Date(read.Series.Start);
            StationSeries series = read.Series.Unpack();
            Array.ForEach<double>([.. series.DepthCm, .. series.SweMm, .. series.TemperatureC], value => csv.Number(value));
        }

        return System.Text.Encoding.UTF8.GetString(bytes.ToArray());
    }

    [Theory]
    [InlineData("\n", "date,hs_cm", "{0},{1}")]
    [InlineData("\r\n", "station,hs_cm,date", "A,{1},{0}")]
    [InlineData("\r", "date,hs_cm", "{0},{1}")]
    [InlineData("\n", "date,hs_cm", "\"{0}\", {1}")]
    public void RunsOfEqualRowsAreReadAsSingleRowsAre(string lineEnd, string header, string format)
    {
        // Long runs, with days left out and days given twice, over more text than the reader holds at once.
        var random = new Random(7);
        double[] depths = new double[6000];
        List<string> lines = [header];
        for (int day = 0, cm = 0; day < depths.Length; day++)
        {
            cm = random.Next(12) == 0 ? random.Next(13) : cm;
            int times = day > 0 && day < depths.Length - 1 && random.Next(40) == 0 ? 2 * random.Next(2) : 1;
            depths[day] = times > 0 ? cm : double.NaN;
            lines.AddRange(Enumerable.Repeat(string.Format(null, format, $"{Start.AddDays(day):O}", cm), times));
        }

        Assert.Equal(depths, ReadOne(string.Join(lineEnd, lines)).Series.Unpack().DepthCm);
        lines[5000] = string.Format(null, format, "2033-09-09", "x");
        Read(string.Join(lineEnd, lines));
        Assert.Contains(":5001: 'x'", Warnings);
    }
}
