using SnowLoad.Stations;
using SnowLoad.Stations.Reading;

namespace SnowLoad.Tests.Reading;

public class FormatTests : ReadingTest
{
    public static TheoryData<string> Layouts => [.. ServiceFiles.All.Keys];

    [Fact]
    public void EveryFormatHasASample() =>
        Assert.Equal(
            SeriesFormat.Services.Select(format => format.Name).Order(),
            ServiceFiles.All.Keys.Select(key => key.Split(' ')[0]).Distinct().Order());

    [Theory]
    [MemberData(nameof(Layouts))]
    public void IsRecognisedByContentAndGivesTheDepths(string layout)
    {
        (string id, string text) = ServiceFiles.All[layout];
        byte[] asDownloaded = Sample.InCodePage(ServiceFiles.CodePageOf(layout), text.ReplaceLineEndings("\r\n"));
        foreach (byte[] bytes in new[] { Sample.Utf8(text), Sample.Gzip(asDownloaded) })
        {
            ArchivedStation station = Assert.Single(Read(bytes));
            Assert.Equal((id, layout.Split(' ')[0]), (station.Station.Id, station.Format));
            AssertSample(station);
        }
    }

    [Theory]
    [InlineData("ehyd", 12.5, 46.75, 4312, 666.0)]
    [InlineData("ghcn-cdo metric", -110.25, 44.5, 4326, 2100.0)]
    [InlineData("eccc preamble", -73.25, 45.5, 4326, 72.6)]
    [InlineData("eccc rows", -73.25, 45.5, 4326, null)]
    [InlineData("eccc-geomet", -73.25, 45.5, 4326, null)]
    [InlineData("meteofrance", 6.5, 45.25, 4326, 1500.0)]
    [InlineData("chmi", 15.5, 50.75, 4326, 750.5)]
    [InlineData("openmeteo", 11.5, 47.25, 4326, 620.0)]
    [InlineData("gsod", -8.5, 70.75, 4326, 9.0)]
    [InlineData("smhi", 14.5, 56.75, 4326, 166.0)]
    [InlineData("smet", 9.5, 46.75, 4326, 2390.0)]
    public void ThePlaceComesFromTheFile(string layout, double x, double y, int epsg, double? elevation)
    {
        Station station = ReadOne(ServiceFiles.All[layout].Text).Station;
        Assert.Equal((new Position(x, y, epsg), elevation), (station.Position, station.ElevationM));
    }

    [Theory]
    [InlineData("dwd-kl", ServiceFiles.DwdList, "Bad Höhe, Alm", 10.25, 47.5, 800)]
    [InlineData("ecad", ServiceFiles.EcadList, "HILL", -0.5, 51.25, 80)]
    [InlineData("geosphere", ServiceFiles.GeoSphereList, "Alm", 13.5, 47.25, 949)]
    [InlineData("ghcn-dly", ServiceFiles.GhcnList, "HIGH MEADOW", -110.25, 44.5, 2100)]
    public void ThePlaceComesFromTheServicesList(
        string layout, string list, string name, double lon, double lat, double elevation)
    {
        Folder.Write("data.txt", ServiceFiles.All[layout].Text);
        Folder.Write("list.txt", Sample.Windows1252(list));
        Station station = Assert.Single(ReadFolder()).Station;
        Assert.Equal((name, new Position(lon, lat), elevation), (station.Name, station.Position, station.ElevationM));
    }

    [Fact]
    public void DwdsMetadataGivesThePlacesAndIsOtherwisePassedOver()
    {
        Folder.Write(
            "product.txt",
            "STATIONS_ID;MESS_DATUM;QN_6;ASH_6;SH_TAG;WASH_6;WAAS_6;eor\n  7;20010105;5;9;10;21.0;19.0;eor\n");
        Folder.Write(
            "places.txt",
            "Stations_id;Stationshoehe;Geogr.Breite;Geogr.Laenge;von_datum;bis_datum;Stationsname\n"
                + " 7; 400.00; 48.1; 10.1;19500101;19991231;Au\n 7; 420.00; 48.2; 10.2;20000101;        ;Au\n");
        Folder.Write(
            "gaps.txt",
            "Stations_ID;Stations_Name;Parameter;Von_Datum;Bis_Datum;Anzahl_Fehlwerte;Beschreibung;eor;\n"
                + "7;Au;ASH_6;07.11.1950;08.12.1950;32;;eor;\n");
        Folder.Write("gaps.html", "<html><font face=\"ARIAL\">\n<title>Fehlende Tageswerte</title></html>");

        ArchivedStation read = Assert.Single(ReadFolder());
        Station station = read.Station;
        Assert.Equal(("00007 (Au)", new Position(10.2, 48.2), 420), (station.Label, station.Position, station.ElevationM));
        Assert.Equal([400, 420], station.History.Select(place => place.ElevationM));
        Assert.Equal((10, 21), (read.Series.Unpack().DepthCm[0], read.Series.Unpack().SweMm[0]));
        Assert.Equal("", Warnings);
    }

    [Theory]
    [InlineData("geosphere")]
    [InlineData("dwd-kl")]
    [InlineData("meteoswiss-nbcn")]
    [InlineData("ghcn-dly")]
    [InlineData("ghcn-cdo metric")]
    [InlineData("eccc rows")]
    [InlineData("eccc-geomet")]
    [InlineData("ghcn-rows")]
    [InlineData("seklima")]
    [InlineData("imgw climate")]
    [InlineData("jma")]
    [InlineData("openmeteo")]
    public void WeatherIsReadInOurUnits(string layout)
    {
        StationSeries series = ReadOne(ServiceFiles.All[layout].Text).Series.Unpack();
        Assert.Equal((-5, 2.5), (series.TemperatureC[10], series.PrecipitationMm[10]));
    }

    [Fact]
    public void SnotelIsConvertedFromInchesFeetAndFahrenheit()
    {
        ArchivedStation station = ReadOne(ServiceFiles.All["snotel"].Text);
        StationSeries series = station.Series.Unpack();
        Assert.Equal((50.8, -5, 3048), (series.SweMm[10], series.TemperatureC[10], station.Station.ElevationM));
    }

    [Fact]
    public void SnotelSitesMayStandSideBySide()
    {
        IReadOnlyList<ArchivedStation> stations = Read(
            Sample.Table(
                "#\nDate,Low (1) Snow Depth (cm) Start of Day Values,High (2) Snow Depth (mm) Start of Day Values",
                (date, cm) => $"{date:O},{cm},{cm * 20}"));
        Assert.Equal(["1 (Low)", "2 (High)"], stations.Select(station => station.Station.Label));
        AssertSample(stations[0]);
        AssertSample(stations[1], 2);
    }

    [Theory]
    [InlineData("ecad")]
    [InlineData("ghcn-dly")]
    [InlineData("ghcn-cdo metric")]
    [InlineData("ghcn-rows")]
    [InlineData("meteofrance")]
    [InlineData("jma")]
    [InlineData("chmi")]
    [InlineData("chmi-open")]
    [InlineData("cdec")]
    public void AValueThatFailedTheServicesCheckIsRecorded(string layout)
    {
        QualityRecord record = Assert.Single(ReadOne(ServiceFiles.All[layout].Text).Records);
        Assert.Equal((QualityAction.Rejected, Sample.Start.AddDays(40), 300), (record.Action, record.Date, record.OldValue));
    }

    [Fact]
    public void EqualDaysOfAGhcnMonthKeepTheirOwnDatesAndFlags()
    {
        var random = new Random(1);
        string[] groups = ["    0  7", "    0T 7", "  250  7", "  250 G7", "-9999   "];
        double[] depthsCm = [0, 0, 25, double.NaN, double.NaN];
        for (int trial = 0; trial < 40; trial++)
        {
            // February 2001, in runs of any length. The three groups past its end go on like its last, and are no days.
            int[] kinds = new int[31];
            for (int day = 1; day < kinds.Length; day++)
            {
                kinds[day] = day < 28 && random.Next(5) == 0 ? random.Next(groups.Length) : kinds[day - 1];
            }

            ArchivedStation station = ReadOne($"XXC00000042200102SNWD{string.Concat(kinds.Select(kind => groups[kind]))}\n");
            var first = new DateOnly(2001, 2, 1);
            Assert.Equal(
                [.. kinds[..28].Select(kind => depthsCm[kind]), double.NaN],
                station.Series.Unpack(Quantity.Depth, first.DayNumber, 29));
            Assert.Equal(
                Enumerable.Range(0, 28).Where(day => kinds[day] == 3).Select(day => (DateOnly?)first.AddDays(day)),
                station.Records.Select(record => record.Date));
        }
    }

    [Fact]
    public void NoaasUnitIsInferredAloudOrAskedFor()
    {
        Read(ServiceFiles.All["ghcn-cdo standard"].Text);
        Assert.Contains("inches and °F are inferred", Warnings);

        string bare = Sample.Table("STATION,DATE,SNWD", (date, cm) => $"X,{date:O},{cm * 10}");
        Assert.Contains("stations.depth_unit", Refusal(bare));
        AssertSample(ReadOne(bare, "depth_unit=mm"));
    }

    [Theory]
    [InlineData("ehyd", "Schneehöhe", "Neuschneehöhe", "snowfall")]
    [InlineData("ehyd", "Schneehöhe", "Niederschlag", "not of snow depth")]
    [InlineData("geosphere", ",sh_manu", ",so_h", "snowfall")]
    [InlineData("dwd-kl", "SHK_TAG", "SDK", "without snow depth")]
    [InlineData("meteoswiss-ogd preview", "hto000d0", "nto000d0", "snowfall")]
    [InlineData("ecad", "SD", "SS", "another element")]
    [InlineData("ghcn-cdo standard", "SNWD", "AWND", "snowfall")]
    [InlineData("smhi", "Snödjup", "Lufttemperatur", "another parameter")]
    [InlineData("eccc rows", "Snow on Grnd", "Total Snow", "lacks the column 'Snow on Grnd (cm)'")]
    [InlineData("eccc-geomet", "SNOW_ON_GROUND", "TOTAL_SNOW", "lacks the column")]
    [InlineData("seklima", "Snødybde", "Snødekke", "without snow depth")]
    [InlineData("meteofrance", "NEIGETOT", "UV", "without snow depth")]
    [InlineData("jma", "最深積雪", "降雪量合計", "without snow depth")]
    [InlineData("kma", ",적설", ",풍속", "without snow depth")]
    [InlineData("chmi", "SCE", "SNO", "snowfall")]
    [InlineData("chmi-open", "SCE", "SRA", "not of snow depth")]
    [InlineData("cdec", ",18,", ",2,", "Snow depth is sensor 18")]
    [InlineData("openmeteo", "snow_depth", "soil_moisture", "without snow depth")]
    [InlineData("smet", " HS", " RH", "without snow depth")]
    public void AnotherQuantityInTheSameLayoutIsSkippedAloud(string layout, string depth, string other, string message)
    {
        Assert.Empty(Read(ServiceFiles.All[layout].Text.Replace(depth, other, StringComparison.Ordinal)));
        Assert.Contains(message, Warnings);
    }
}
