using SnowLoad.Stations;
using static SnowLoad.Tests.Reading.Sample;

namespace SnowLoad.Tests.Reading;

/// <summary>Water, new snow and other weather are not taken for snow depth, and a stated unit holds against a guess.</summary>
public class RightQuantityTests : ReadingTest
{
    [Theory]
    [InlineData("Snow depth (m of water equivalent)", 150)]
    [InlineData("snow_depth_water_equivalent_m", 150)]
    [InlineData("HS [mm w.e.]", 0.15)]
    [InlineData("Hauteur de neige (équivalent en eau) [mm]", 0.15)]
    [InlineData("Schneehöhe (Wasseräquivalent in cm)", 1.5)]
    [InlineData("snow depth (mm liquid water)", 0.15)]
    [InlineData("snow_depth_we_m", 150)]
    [InlineData("Snow water (in)", 3.81)]
    [InlineData("Schneewasser [mm]", 0.15)]
    [InlineData("Schneehöhe (kg/m²)", 0.15)]
    public void ADepthOfWaterIsSwe(string title, double mm)
    {
        string text = $"date,{title}\n2020-01-02,0.15";
        ArchivedStation station = ReadOne(text, "depth_unit=m");
        Assert.Equal((false, mm), (station.HasDepth, station.Series.Unpack().SweMm[0]));
        Assert.Contains("holds water", Refusal(text, "depth_unit=m", $"columns.depth={title}"));
    }

    [Theory]
    [InlineData("date,depth\n,mm w.e.\n2020-01-02,5")]
    [InlineData("Unit: m of water equivalent\ndate,depth\n2020-01-02,5")]
    [InlineData("date,depth,unit\n2020-01-02,5,kg m-2")]
    public void AUnitOfWaterBesideATitleOfDepthIsRefused(string text) =>
        Assert.Contains("holds water", Refusal(text, "depth_unit=cm"));

    [Fact]
    public void ATitleThatMayMeanWaterIsNamedUntilItIsStated()
    {
        const string Text = "time,sd (m)\n2020-01-02,0.15";
        Assert.Equal(15, ReadOne(Text).Series.Unpack().DepthCm[0]);
        Assert.Contains("water equivalent", Warnings);

        ArchivedStation water = ReadOne(Text, "columns.swe=sd");
        Assert.Equal((false, 150), (water.HasDepth, water.Series.Unpack().SweMm[0]));
    }

    [Theory]
    [InlineData("TIMESTAMP,RH_10ft,AirTC_Avg,SnowDepthFilter(m)")]
    [InlineData("TIMESTAMP,BattV,Var2,SnowDepth_Avg (m)")]
    [InlineData("TIMESTAMP,soil depth (m),snow depth change (m),HS_raw_m")]
    public void ALoggersColumnsAreNoStations(string header)
    {
        ArchivedStation station = ReadOne(Table(header, (date, cm) => $"{date:O},85,-5,{cm / 100:0.000}"));
        AssertSample(station);
        Assert.Equal("a", station.Station.Id);
        Assert.Contains("uncertain_depth_column", Codes);
    }

    [Theory]
    [InlineData("TIMESTAMP,RH_10ft,AirTC_Avg,DT")]
    [InlineData("date,humidity (%),x,y")]
    [InlineData("date,HS_raw,HS_filtered,RH")]
    [InlineData("date,frost depth (cm),Water Depth (cm),snow density")]
    [InlineData("date,latitude,longitude,x")]
    public void ALoggerWithoutOneClearDepthIsRefused(string header) =>
        Assert.Contains("stations.columns.depth", Refusal($"{header}\n2020-01-02,85,5,1", "depth_unit=cm"));

    [Fact]
    public void PlacesThatSoundLikeWeatherOrDatesStayStations() =>
        Assert.Equal(
            ["DAN", "Station C", "Sun Valley", "Vent"],
            Read("date,Sun Valley,Vent,DAN,Station C\n2020-01-02,1,2,3,4", "depth_unit=cm").Select(s => s.Station.Id));

    [Fact]
    public void EachElementHasItsOwnUnit()
    {
        StationSeries series = ReadOne(
            """
            date,parameter,value,unit
            2020-01-02,snow_depth,0.5,m
            2020-01-02,swe,12,cm
            2020-01-02,temperature,0,°F
            2020-01-02,xyz,999,
            2020-01-03,snow_depth,40,cm
            """).Series.Unpack();
        Assert.Equal([50, 40], series.DepthCm);
        Assert.Equal(120, series.SweMm[0]);
        Assert.Equal(-17.78, series.TemperatureC[0], 0.01);
        Assert.Equal(["unused_elements"], Codes);
    }

    [Fact]
    public void ATitleOfDepthDoesNotCoverRowsOfNewSnow()
    {
        AssertSample(ReadOne(Table("date,kind,depth_cm", (date, cm) => $"{date:O},HS,{cm}\n{date:O},HN,70")));

        Assert.Empty(Read(Table("date,element,depth_cm", (date, cm) => $"{date:O},new snow,{cm}")));
        Assert.Contains("none is snow depth", Warnings);

        AssertSample(ReadOne(Table("date,sky,depth_cm", (date, cm) => $"{date:O},{(cm > 30 ? "snowfall" : "rain")},{cm}")));
    }

    [Fact]
    public void AnElementOfAnyNameCanBeStated()
    {
        string text = Table("date,kod,value (cm)", (date, cm) => $"{date:O},P1,{cm}\n{date:O},P2,200");
        Assert.Contains("stations.columns.element", Refusal(text));
        Assert.Contains("stations.depth_element", Refusal(text, "columns.element=kod"));
        AssertSample(ReadOne(text, "columns.element=kod", "depth_element=P1"));
    }

    [Fact]
    public void NamingTheColumnOfValuesDoesNotMixTheElements()
    {
        string text = Table("date,attr,value", (date, cm) => $"{date:O},SNWD,{cm * 10}\n{date:O},WDF2,270");
        AssertSample(ReadOne(text, "columns.depth=value", "depth_unit=mm"));
    }

    [Fact]
    public void AStatedUnitHoldsAgainstTheOneInferredForNoaa()
    {
        Assert.Equal(1524, ReadOne(ServiceFiles.All["ghcn-cdo metric"].Text, "depth_unit=in").Series.Unpack().DepthCm[45]);
        Assert.Contains("stated_unit_implausible", Codes);
    }

    [Fact]
    public void InchesThatASpreadsheetRoundedAreNotTakenForMillimetres()
    {
        string text = Table("STATION,DATE,PRCP,SNWD", (date, cm) => $"X,{date:O},0.3,{cm / 2.54}");
        Assert.Contains("stations.depth_unit", Refusal(text));
        AssertSample(ReadOne(text, "depth_unit=in"));
        Assert.Empty(Codes);
    }

    [Fact]
    public void ASensorsSpikesDoNotCallTheUnitInQuestion()
    {
        ReadOne(Table("date,hs_cm", (date, cm) => $"{date:O},{(date.Day % 10 == 0 ? 480 : cm)}"));
        Assert.DoesNotContain("implausible_unit", Codes);

        ReadOne(Table("date,hs_cm", (date, cm) => $"{date:O},{(cm * 15) + (date.Day % 10 == 0 ? 200 : 0)}"));
        Assert.Contains("implausible_unit", Codes);
    }

    [Fact]
    public void AServiceKeepsItsUnitAloud()
    {
        AssertSample(ReadOne(ServiceFiles.All["seklima"].Text, "depth_unit=mm"));
        Assert.Equal(["two_units"], Codes);
    }
}
