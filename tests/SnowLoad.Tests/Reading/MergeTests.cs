using SnowLoad.Stations;
using static SnowLoad.Tests.Reading.Sample;

namespace SnowLoad.Tests.Reading;

public class MergeTests : ReadingTest
{
    [Fact]
    public void OverlappingFilesOfOneStationMerge()
    {
        string[] rows = Rows((date, cm) => $"A,{date:O},{cm}").Split('\n');
        Folder.Write("late.csv", string.Join('\n', rows[30..].Prepend("station,date,hs_cm")));
        Folder.Write("early.csv", string.Join('\n', rows[..50].Prepend("station,date,hs_cm")));
        Folder.Write("swe.csv", "station,date,swe_mm\nA,2019-12-21,80");

        ArchivedStation station = Assert.Single(ReadFolder());
        AssertSample(station);
        Assert.Equal((80, 3, ""), (station.Series.Unpack().SweMm[20], station.Sources.Count, Warnings));
    }

    [Theory]
    [InlineData(true, 5, 9)]
    [InlineData(true, 9, 5)]
    [InlineData(false, 5, 9)]
    [InlineData(false, 9, 5)]
    public void OfTwoValuesTheLargerIsKeptAndBothAreRecorded(bool oneFile, int first, int second)
    {
        const string Header = "station,date,hs_cm\n";
        Folder.Write("1.csv", $"{Header}A,2020-01-02,{first}\n" + (oneFile ? $"A,2020-01-02,{second}" : ""));
        Folder.Write("2.csv", Header + (oneFile ? "A,2020-01-03,1" : $"A,2020-01-02,{second}"));

        ArchivedStation station = Assert.Single(ReadFolder());
        QualityRecord record = Assert.Single(station.Records);
        Assert.Equal((9, 5, 9), (station.Series.Unpack().DepthCm[0], record.OldValue, record.NewValue));
        Assert.Contains("disagree on 1 day", Warnings);
        Assert.Contains("2020-01-02 (5 and 9)", Warnings);
    }

    [Fact]
    public void StationsThatReturnLaterInALongTableAreWhole()
    {
        string Run(string id, int from) =>
            string.Concat(Enumerable.Range(from, 1500).Select(day => $"{id},{Start.AddDays(day):O},{day % 50}\n"));
        IReadOnlyList<ArchivedStation> stations = Read("station,date,hs_cm\n" + Run("A", 0) + Run("B", 0) + Run("A", 1500));
        Assert.Equal(Enumerable.Range(0, 3000).Select(day => day % 50.0), stations[0].Series.Unpack().DepthCm);
        Assert.Equal(1500, stations[1].Series.Days);
    }

    [Theory]
    [InlineData("007.csv")]
    [InlineData("7.csv")]
    [InlineData("depth_007.csv.gz")]
    [InlineData("SÖLDEN.txt")]
    public void AFilesNameFindsItsListedStation(string name)
    {
        Folder.Write(name, Clean);
        Folder.Write("list.csv", "id,name,lon,lat\n007,Sölden,11,47\n008,Vent,10,46");
        Station station = Assert.Single(ReadFolder()).Station;
        Assert.Equal(("007", new Position(11, 47)), (station.Id, station.Position));
    }

    [Fact]
    public void AnAccentAsASeparateMarkFindsItsStation()
    {
        Folder.Write("So\u0308lden.csv", Clean);
        Folder.Write("list.csv", "id,name,lon,lat\nSölden,Dorf,11,47");
        Assert.Equal("Sölden (Dorf)", Assert.Single(ReadFolder()).Station.Label);
    }

    [Fact]
    public void TwoIdsInOneFileStayTwoStations()
    {
        Folder.Write("data.csv", "station,date,hs_cm\n7,2020-01-02,1\n007,2020-01-02,2");
        Folder.Write("list.csv", "id,lon,lat\n7,11,47");
        Assert.Equal([("007", false), ("7", true)], ReadFolder().Select(s => (s.Station.Id, s.Station.Position is not null)));
    }

    [Fact]
    public void OneServicesListDoesNotPlaceAnothersStation()
    {
        Folder.Write("data.txt", ServiceFiles.All["ecad"].Text);
        Folder.Write("dwd.txt", ServiceFiles.DwdList);
        Folder.Write("geosphere.csv", ServiceFiles.GeoSphereList);
        Assert.Null(Assert.Single(ReadFolder()).Station.Position);
    }

    [Fact]
    public void TwoServicesStationsOfOneIdAreKeptApart()
    {
        Folder.Write("1.txt", ServiceFiles.All["ecad"].Text);
        Folder.Write("2.csv", ServiceFiles.All["geosphere"].Text);
        Folder.Write("3.csv", ServiceFiles.GeoSphereList);
        Folder.Write("own.csv", "id,lon,lat\necad:42,1,50\n42,2,50");
        Assert.Equal([("ecad:42", 1), ("geosphere:42", 13.5)], ReadFolder().Select(s => (s.Station.Id, s.Station.Position?.X)));
        Assert.Contains("same ids: 42", Warnings);
    }

    [Theory]
    [InlineData("10.001,47,820", false)]
    [InlineData("10.2,47,800", true)]
    [InlineData("10,47,1800", true)]
    public void AListThatContradictsTheFileIsUsedAndReported(string listed, bool reported)
    {
        Folder.Write("list.csv", $"id,lon,lat,elevation\nA,{listed}\n");
        Folder.Write("a.csv", "station,lon,lat,elevation,date,hs_cm\nA,10,47,800,2020-01-02,5\n");
        ArchivedStation station = Assert.Single(ReadFolder());
        Assert.Equal(
            listed, Invariant($"{station.Station.Position?.X},{station.Station.Position?.Y},{station.Station.ElevationM}"));
        Assert.Equal(reported, station.Records.Any(record => record.Check == "position"));
    }
}
