using SnowLoad.Stations;
using static SnowLoad.Tests.Reading.Sample;

namespace SnowLoad.Tests.Reading;

/// <summary>Code pages, tables without a header, calendars, lists, and what services pack beside their depths.</summary>
public class OtherLayoutTests : ReadingTest
{
    [Theory]
    [InlineData(1250, "windows-1250", "Přimda")]
    [InlineData(1251, "cp1251", "Теберда")]
    [InlineData(1257, "1257", "Rūjiena")]
    [InlineData(932, "shift_jis", "酸ケ湯")]
    public void AnUnknownCodePageIsNamedUntilItIsStated(int codePage, string setting, string name)
    {
        string list = $"table={Folder.Write("list.csv", InCodePage(codePage, $"id,name,lon,lat\n1,{name},12,49"))}";
        const string Depths = "station,date,hs_cm,note\n1,2020-01-02,5,Zürich 雪";
        Assert.NotEqual(name, ReadOne(Depths, list).Station.Name);
        Assert.Equal(["guessed_encoding"], Codes);

        Assert.Equal(name, ReadOne(Depths, list, $"encoding={setting}").Station.Name);
        Assert.Empty(Codes);
    }

    [Fact]
    public void AStatedCodePageLeavesUnicodeAloneAndCommonLettersNeedNone()
    {
        Assert.Equal("Sölden 雪", ReadOne("station,date,hs_cm\nSölden 雪,2020-01-02,5", "encoding=cp1250").Station.Id);
        Assert.Equal("Sölden", Assert.Single(Read(Windows1252("station,date,hs_cm\nSölden,2020-01-02,5"))).Station.Id);
        Assert.Empty(Codes);
        Assert.Contains("windows-1250", Refusal(Clean, "encoding=czech"));
    }

    [Theory]
    [InlineData("", ",")]
    [InlineData("Snow, as observed\n\n", ";")]
    [InlineData("", "  ")]
    [InlineData("a;b;c;d;e;f\n", ";")]
    public void ColumnsCanBeNamedByNumber(string above, string separator)
    {
        string text = above + Rows((date, cm) => $"Alm|{date:yyyy|M|d}|8|{cm ?? -999}").Replace("|", separator);
        ArchivedStation station = ReadOne(
            text, "columns.station=1", "columns.year=2", "columns.month=3", "columns.day=4", "columns.depth=6", "depth_unit=cm");
        AssertSample(station);
        Assert.Equal(("Alm", ""), (station.Station.Id, Warnings));
    }

    [Fact]
    public void NumbersOfTheDepthFilesLeaveTheStationTableAlone()
    {
        string list = Folder.Write("list.csv", "lon,lat,id\n10,47,A");
        string[] settings = [$"table={list}", "columns.station=1", "columns.date=2", "columns.depth=3", "depth_unit=cm"];
        Assert.Equal(new Position(10, 47), ReadOne("A,2020-01-02,5", settings).Station.Position);
    }

    [Fact]
    public void ANumberThatIsATitleMeansThatColumn() =>
        Assert.Equal(7, ReadOne("date,1,2,3\n2020-01-02,6,7,8", "columns.depth=2", "depth_unit=cm").Series.Unpack().DepthCm[0]);

    [Fact]
    public void BetweenSpacesAnEmptyCellDoesNotShiftTheOthers()
    {
        AssertSample(ReadOne(Table("date hs_cm swe_mm", (date, cm) => $"{date:O} {cm} 100")));
        Assert.Equal(["damaged_rows"], Codes);
    }

    [Fact]
    public void ALoggersMidnightBeginsTheNextDay() =>
        Assert.Equal([5, 6], ReadOne("Year,DOY,Hour,hs_cm\n2020,366,600,5\n2020,366,2400,6").Series.Unpack().DepthCm);

    [Fact]
    public void DaysMayBeColumnsOfAMonthOrOfAWinter()
    {
        string Cell(DateOnly date) => Invariant($"{Depths[date.DayNumber - Start.DayNumber]}");
        DateOnly[] dates = [.. Enumerable.Range(0, Depths.Length).Select(Start.AddDays)];
        string months = $"year,month,{string.Join(',', Enumerable.Range(1, 31))}\n" + string.Concat(
            dates.GroupBy(date => $"{date.Year},{date.Month}").Select(m => $"{m.Key},{string.Join(',', m.Select(Cell))}\n"));
        string winters = $"winter,{string.Join(',', dates.Select(date => $"{date.Month}/{date.Day}"))}\n"
            + $"2019/20,{string.Join(',', dates.Select(Cell))}\n";
        foreach (string text in new[] { months, winters })
        {
            Assert.Contains("stations.depth_unit", Refusal(text));
            AssertSample(ReadOne(text, "depth_unit=cm"));
        }

        Assert.Contains("1970/71", Refusal(winters.Replace("2019/20", "2020"), "depth_unit=cm"));
    }

    [Theory]
    [InlineData("id,lon,lat,date,pegel\nA,10,47,2020-01-02,5\nA,10,47,2020-01-03,6")]
    [InlineData("id,tggl,lon,lat,pegel\nA,20200102,10,47,5\nA,20200103,10,47,6")]
    public void ADailyFileIsNoStationList(string text) => Assert.Contains("stations.columns.", Refusal(text));

    [Fact]
    public void AListMayGoByNames()
    {
        Folder.Write("depth.csv", ServiceFiles.All["matiu"].Text);
        Folder.Write("meta.csv", "Provider,Name,Longitude,Latitude,Elevation\nFR,Haut_Village,6.9,45.47,2080");
        Assert.Equal(2080, Assert.Single(ReadFolder()).Station.ElevationM);
    }

    [Theory]
    [InlineData("kma", "지점,시작일,지점명,위도,경도,노장해발고도(m)\n42,2000-01-01,산골,37,128,700\n42,1970-01-01,산골,37.1,128,600")]
    [InlineData(
        "chmi-open",
        "WSI,BEGIN_DATE,FULL_NAME,GEOGR1,GEOGR2,ELEVATION\n0-203-0-42,1970-01-01T00:00Z,H,15,50,600\n"
            + "0-203-0-42,2000-01-01T00:00Z,H,15.1,50,700")]
    public void AListMayHaveARowForEachPlaceOfAStation(string layout, string list)
    {
        Folder.Write("depth.csv", ServiceFiles.All[layout].Text);
        Folder.Write("list.csv", list);
        Station station = Assert.Single(ReadFolder()).Station;
        Assert.Equal(700, station.ElevationM);
        Assert.Equal([600, 700], station.History.Select(place => place.ElevationM));
    }

    [Fact]
    public void AServicesArchiveIsReadWithWhateverElseItHolds()
    {
        (string, byte[]) log = ("visits.csv", Utf8("date,observer,wind\n2020-01-02,Ann,3\n"));
        AssertSample(Assert.Single(Read(Zip(("k_d.csv", Utf8(ServiceFiles.All["imgw climate"].Text)), log))));
        Assert.Equal(["skipped_file"], Codes);

        // Among a user's own tables it may be depths under an unknown title.
        Assert.Contains("visits.csv", Refusal(Zip(("a.csv", Utf8(Clean)), log)));
    }

    [Fact]
    public void ImgwsWaterPerCentimetreBecomesSwe()
    {
        string Row(int day, string water) =>
            $"349000042,GÓRA,1970,01,0{day},0,,0,,0,,0,,0,,S,40,,{water}{string.Concat(Enumerable.Repeat(",0", 45))}\n";
        Assert.Equal([100, double.NaN], ReadOne(Row(1, "2.5,") + Row(2, ".0,9")).Series.Unpack().SweMm);
    }

    [Fact]
    public void JmaAndOpenMeteoMayHoldSeveralStations()
    {
        const string Jma = ",山形,福島\n,金山,金山\n年月日,最深積雪(cm),最深積雪(cm)\n2020/1/2,10,20";
        Assert.Equal([("金山", 10), ("金山 福島", 20)], Read(Jma).Select(s => (s.Station.Id, s.Series.Unpack().DepthCm[0])));

        const string OpenMeteo = "location_id,latitude,longitude,elevation,utc_offset_seconds\n0,47,11,600,0\n1,46,10,900,0\n\n"
            + "location_id,time,snow_depth (m)\n0,2020-01-02T06:00,0.1\n1,2020-01-02T06:00,0.2";
        Assert.Equal([("a:0", 600), ("a:1", 900)], Read(OpenMeteo).Select(s => (s.Station.Id, s.Station.ElevationM ?? 0)));
    }

    [Fact]
    public void StationsWithOnlyTheOtherDepthAreNamed()
    {
        const string Text = "NUM_POSTE;AAAAMMJJ;NEIGETOTX;NEIGETOT06\n73000001;20200102;9;5\n73000002;20200102;8;";
        Assert.Equal([true, false], Read(Text).Select(station => station.HasDepth));
        Assert.Contains("73000002 have depths only in the column 'NEIGETOTX'", Warnings);
        Assert.Equal([9, 8], Read(Text, "columns.depth=NEIGETOTX").Select(station => station.Series.Unpack().DepthCm[0]));
    }
}
