using SnowLoad.Maxima;
using SnowLoad.Stations;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Tests.Reading;

/// <summary>Tables of stations and of maxima.</summary>
public class OtherTableTests : ReadingTest
{
    private readonly List<QualityRecord> _records = [];

    [Theory]
    [InlineData("id,name,lon,lat,elevation\n007,Sölden,-10.5,47.25,1200")]
    [InlineData("Liste\n\nNummer;Station;Länge;Breite;Seehöhe [m ü.A.]\n007;Sölden;-10,5;47,25;1.200\nQuelle: Amt")]
    [InlineData("Code\tNom\tLongitude\tLatitude\tAltitude\n=\"007\"\tSölden\t10°30'W\t47°15'00\"N\t1 200")]
    [InlineData("codice,nome,longitudine,latitudine,quota\n,-,-,-,-\n007,Sölden,−10.5,47.25,1200")]
    [InlineData("ID,NAME,LON (°W),LAT (°N),ELEVATION\n007,Sölden,10.5,47.25,1200\n007,Sölden,10.5,47.25,1200")]
    public void AStationTableIsReadInAnyForm(string text)
    {
        Station station = Assert.Single(Stations(text));
        Assert.Equal(("007 (Sölden)", new Position(-10.5, 47.25), 1200), (station.Label, station.Position, station.ElevationM));
    }

    [Theory]
    [InlineData("id,lon,lat\nA,47,110", "swapped")]
    [InlineData("id,lon,lat\nA,400000,5200000", "WGS 84")]
    [InlineData("id,lon,lat,elevation\nA,-110,44,10200", "feet")]
    [InlineData("id,lon,lat\nA,10,47\nA,11,47", "also on line 2")]
    [InlineData("id,longitude,latitude\nA,3°30'O,47", "east (Ost) or west")]
    [InlineData("id,lon\nA,10", "no column for 'lat'")]
    public void AWrongStationTableIsRefused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Stations(text)).Message);

    [Theory]
    [InlineData("station,winter,swe_mm\n007,1971,1000\n007,1972,0\n007,1973,")]
    [InlineData("Station;Saison;Schneelast (kN/m²)\n007;1972/73;-999\n007;1970/71;9,80665\n007;1971-1972;0")]
    [InlineData("station\tyear\tSWE\n\t\tcm\n007\t1,971\t100 cm\n007\t1972.0\t0\n007\t1973\tNA")]
    public void ATableOfMaximaIsReadInAnyForm(string text)
    {
        StationMaxima station = Assert.Single(Maxima(text));
        Assert.Equal("007", station.Station.Id);
        Assert.Equal([1971, 1972, 1973], station.Winters.Select(winter => winter.EndYear));
        Assert.Equal(1000, Assert.IsType<SnowyWinter>(station.Winters[0]).Peak.SweMillimetres, 1e-9);
        Assert.IsType<SnowFreeWinter>(station.Winters[1]);
        Assert.IsType<IncompleteWinter>(station.Winters[2]);
    }

    [Theory]
    [InlineData("station,winter,swe\nA,1971,100", "stations.swe_unit")]
    [InlineData("station,winter,swe_mm\nA,1971,-1", "stations.missing")]
    [InlineData("station,winter,swe_mm\nA,1970/72,5", "no winter")]
    [InlineData("station,winter,swe_mm\nA,1971,5\nA,1970/71,6", "on line 2")]
    public void AWrongTableOfMaximaIsRefused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Maxima(text)).Message);

    [Fact]
    public void APossibleCodeAmongMaximaIsReported()
    {
        Maxima("station,winter,swe_mm\nA,1971,999\nA,1972,300\nA,1973,999\nB,1971,999\nB,1972,900");
        Assert.Equal([("A", 1971), ("A", 1973)], _records.Select(record => (record.Station, record.Winter)));
    }

    private List<Station> Stations(string text) => StationLists.Read(Folder.Write("list.csv", text), TableOptions.None);

    private List<StationMaxima> Maxima(string text) =>
        MaximaTable.Read(Folder.Write("maxima.csv", text), [], TableOptions.None, _records);
}
