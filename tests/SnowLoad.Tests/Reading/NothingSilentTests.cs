using SnowLoad.Stations;
using static SnowLoad.Tests.Reading.Sample;

namespace SnowLoad.Tests.Reading;

/// <summary>Whatever is in a file and was not used is known to be harmless, or is named.</summary>
public class NothingSilentTests : ReadingTest
{
    private const int Tables = 400;

    [Fact]
    public void WhatRealFilesAddGivesTheCleanResultOrAMessageThatNamesIt()
    {
        List<Addition> ofCleanResults = [];
        for (int seed = 0; seed < Tables; seed++)
        {
            var table = new MessyTable(new Random(seed));
            string message;
            bool isClean = false;
            try
            {
                isClean = Read(table.Text) is [var only] && only.Series.Unpack().DepthCm.SequenceEqual(table.CleanDepths);
                message = Warnings;
                Assert.True(table.MustBeNamed.TrueForAll(message.Contains), $"seed {seed}: {message}");
            }
            catch (InputException refusal)
            {
                message = refusal.Message;
            }

            Assert.True(isClean || table.Causes.Exists(message.Contains), $"seed {seed}: {message}");
            ofCleanResults.AddRange(isClean ? table.Additions : []);
        }

        // Refusing everything would name a cause too.
        Assert.All(Enum.GetValues<Addition>().Except([Addition.UnknownIdColumn]), addition =>
            Assert.InRange(ofCleanResults.Count(other => other == addition), 20, Tables));
    }

    [Theory]
    [InlineData("hut", "A", "B", "unused_columns")]
    [InlineData("index", "27612", "27613", "unused_columns")]
    [InlineData("gauge", "17", "18", "unused_columns")]
    [InlineData("lon,lat", "10,47", "11,46", "changing_place")]
    public void StationsThatFollowEachOtherWithoutAKnownIdAreNamed(string title, string first, string second, string code)
    {
        ReadOne(Table($"{title},date,hs_cm", (date, cm) => $"{(date.Year == 2019 ? first : second)},{date:O},{cm}"));
        Assert.Equal([code], Codes);
        Assert.Contains(title.Split(',')[0], Warnings);
    }

    [Fact]
    public void AColumnThatIsConstantForEachStationIsOnlyNoted()
    {
        IReadOnlyList<ArchivedStation> stations = Read(
            Table("region,station,date,hs_cm", (date, cm) => $"north,A,{date:O},{cm}\nsouth,B,{date:O},{cm}"));
        Assert.Empty(Codes);
        Assert.Contains("these columns are not used: region", stations[0].Notes);
    }

    [Fact]
    public void AFewRowsOfTwoStationsAreRefusedByTheirColumn() =>
        Assert.Contains(
            "These columns change too: hut",
            Refusal("hut,date,hs_cm\nA,2020-01-02,5\nB,2020-01-02,50\nA,2020-01-03,6\nB,2020-01-03,60"));

    [Fact]
    public void FilesThatShareOnlyAnUnknownTitleAreNotOneStation()
    {
        Folder.Write("1.csv", Table("date,Pegel (cm)", (date, cm) => $"{date:O},{cm}"));
        Folder.Write("2.csv", Table("date,Pegel (cm)", (date, cm) => $"{date:O},{cm * 2}"));
        Assert.Contains("stations.columns.depth", Assert.Throws<InputException>(() => ReadFolder()).Message);
        Assert.Equal(["1", "2"], ReadFolder("columns.depth=Pegel").Select(station => station.Station.Id));
    }

    [Fact]
    public void FilesOfOneNameAtTwoPlacesAreNamed()
    {
        Folder.Write("north/a.csv", "date,hs_cm,lon,lat\n2020-01-02,5,10,48");
        Folder.Write("south/a.csv", "date,hs_cm,lon,lat\n2021-01-02,5,10,46");
        Assert.Single(ReadFolder());
        Assert.Equal(["same_name_elsewhere"], Codes);
    }

    [Fact]
    public void SweIsReadOrNamed()
    {
        Assert.Equal(125, ReadOne("date,wteq_cm,snwd_cm\n2020-01-02,12.5,50").Series.Unpack().SweMm[0]);

        Assert.False(ReadOne("date,wteq,snwd_cm\n2020-01-02,12.5,50").Series.Has(Quantity.Swe));
        Assert.Equal(["swe_without_unit"], Codes);

        ReadOne("STATION,DATE,SNWD,WESD\nX,2020-01-02,500,125", "depth_unit=mm");
        Assert.Equal(["unused_swe"], Codes);
    }

    [Theory]
    [InlineData("026-01-10,5")]
    [InlineData("2020-01-1O,5")]
    [InlineData("2020-01,5")]
    [InlineData("2020-01-10,5,5")]
    [InlineData("2020-01-10,5x")]
    [InlineData("2020-01-10,\"5")]
    public void OneDamagedRowIsNamedAndLeftOut(string row)
    {
        ArchivedStation station = ReadOne(Clean.Replace("2020-01-10,\n", row + "\n", StringComparison.Ordinal));
        AssertSample(station);
        Assert.Equal(["damaged_rows"], Codes);
        Assert.Contains("a.csv:42:", Warnings);
        Assert.DoesNotContain("date_format", Warnings);
        Assert.Contains("line 42", Assert.Single(station.Records).Reason);
    }

    [Theory]
    [InlineData("ghcn-dly", "202001SNOW", "2020O1SNOW")]
    [InlineData("smet", "2020-01-10T06:00 -6 99", "2020-01-10T06:00 -6")]
    public void SoIsADamagedLineOfAFixedFormat(string layout, string sound, string damaged)
    {
        AssertSample(ReadOne(ServiceFiles.All[layout].Text.Replace(sound, damaged, StringComparison.Ordinal)));
        Assert.Equal(["damaged_rows"], Codes);
    }

    [Fact]
    public void SeveralDamagedRowsAmongFewStopTheReading() =>
        Assert.Contains("a.csv:93:", Refusal(Clean + "2020-03-01,x\n2020-03-02,y\n"));

    [Theory]
    [InlineData("-1", "-1", "stations.no_snow")]
    [InlineData("", "[\"\"]", "stations.no_snow = [\"\"]")]
    [InlineData("-", "[-1, \"-\"]", "stations.no_snow = [\"-\"]")]
    public void ACodeForBareGroundIsSuggestedAndCanBeStated(string cell, string setting, string advice)
    {
        string text = Table("date,hs_cm", (date, cm) => $"{date:O},{(cm < 30 ? cell : (object?)cm ?? "NA")}");
        Assert.DoesNotContain(0, ReadOne(text).Series.Unpack().DepthCm);
        Assert.Contains(advice, Warnings);

        Assert.Equal(Depths.Select(cm => cm < 30 ? 0 : cm), ReadOne(text, $"no_snow={setting}").Series.Unpack().DepthCm);
        Assert.Empty(Codes);
    }

    [Fact]
    public void ABlankForBareGroundYieldsToADepthAndMakesNoStationSnowFree()
    {
        IReadOnlyList<ArchivedStation> stations = Read(
            "station,date,hs_cm\nA,2020-01-02 00:00,40\nA,2020-01-02 06:00,\nA,2020-01-03 06:00,\nB,2020-01-02 06:00,",
            "no_snow=[\"\"]");
        Assert.Equal([40, 0], stations[0].Series.Unpack().DepthCm);
        Assert.Equal([double.NaN], stations[1].Series.Unpack().DepthCm);
        Assert.False(stations[1].HasDepth);
    }

    [Fact]
    public void ANegativeDepthIsNamedWithItsLine()
    {
        ReadOne("date,hs_cm\n2020-01-01,30\n2020-01-02,-12\n2020-01-03,31");
        Assert.Contains("a.csv:3: negative depths, such as -12 on line 3", Warnings);
    }

    [Fact]
    public void ASecondRowOfTheDayCostsNoPrecipitationButAMissingHourDoes()
    {
        const string Header = "date,hs_cm,precip_mm\n";
        Assert.Equal([3], ReadOne($"{Header}2020-01-02 00:00,5,3\n2020-01-02 06:00,,").Series.Unpack().PrecipitationMm);

        string hours = "2020-01-02 01:00,5,3\n2020-01-02 02:00,5,1\n2020-01-03 01:00,5,3\n2020-01-03 02:00,5,";
        Assert.Equal([4, double.NaN], ReadOne(Header + hours).Series.Unpack().PrecipitationMm);
    }
}
