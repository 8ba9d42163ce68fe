using static SnowLoad.Tests.Reading.Sample;

namespace SnowLoad.Tests.Reading;

public class AmbiguityTests : ReadingTest
{
    [Theory]
    [InlineData("date,hs_cm\n01/02/2020,5\n02/02/2020,6", ":2:", "could be swapped", "stations.date_format")]
    [InlineData("date,hs_cm\n13/02/2020,5\n02/14/2020,6", ":3:", "other order", "one order")]
    [InlineData("date,hs_cm\n13.02.20,5", ":2:", "two-digit year", "stations.date_format")]
    [InlineData("date,hs_cm\n43800,5", ":2:", "'43800' is not a date", "excel")]
    [InlineData("date,hs_cm\n2021-02-28,5\n2021-02-29,5", ":3:", "'2021-02-29' is not a date", "Correct")]
    [InlineData("date,hs_cm\n5 jui 2020,5", ":2:", "is not a date", "Correct")]
    [InlineData("date,depth\n2020-01-01,5", ":1:", "no known unit", "stations.depth_unit")]
    [InlineData("date,snow (cm)\n2020-01-01,5", ":1:", "depth or snowfall", "stations.columns.depth")]
    [InlineData("date,hs_cm,depth_mm\n2020-01-01,5,50", ":1:", "could each be", "stations.columns.depth")]
    [InlineData("date;hs_mm\n2020-01-01;1.234", ":2:", "decimals or thousands", "stations.decimal")]
    [InlineData("date,hs_cm\n2020-01-01,12,5", ":2:", "3 cells", "quotes")]
    [InlineData("date,hs_cm\n2020-01-01,12 mm", ":2:", "'12 mm'", "stations.missing")]
    [InlineData("date,hs_cm\n2020-01-01,\"5\n2020-01-02,6\n2020-01-03,7", ":2:", "quotation mark", "Remove")]
    [InlineData("date,hs_cm,note\n2020-01-01,5,\"\n2020-01-02,6,\"\n", ":2:", "quotation mark", "Remove")]
    [InlineData("station,date,hs_cm\nA,2020-01-01,5\n,2020-01-02,5", ":3:", "names no station", "Fill")]
    [InlineData("2020-01-01,5\n2020-01-02,5", ":1:", "no header", "date,hs_cm")]
    [InlineData("date,element,value (mm)\n2020-01-01,SNOW,5", ":1:", "none is known as snow depth", "stations.depth_element")]
    [InlineData("date,element,A (mm),B (mm)\n2020-01-01,PRCP,5,6", ":1:", "several quantities", "stations.columns.depth")]
    [InlineData("date,hs_cm\n2020-01-01,5\nhs_cm,date\n6,2020-01-02", ":3:", "another table", "file of its own")]
    [InlineData("year,doy,hs_cm\n2020,0,5", ":2:", "no day of the year", "from 1")]
    [InlineData("Precipitation\ndate,value (mm)\n2020-01-01,5", ":2:", "another quantity", "hs_cm")]
    public void AnErrorSaysWhereWhatAndWhatToDo(string text, string line, string cause, string remedy)
    {
        string message = Refusal(text);
        Assert.All(["a.csv" + line, cause, remedy], part => Assert.Contains(part, message));
    }

    [Theory]
    [InlineData("dd/MM/yyyy", 2)]
    [InlineData("MM/dd/yyyy", 1)]
    public void AStatedFormatSettlesDayAndMonth(string format, int month) =>
        Assert.Equal(month, ReadOne("date,hs_cm\n01/02/2020,5", $"date_format={format}").Series.Start.Month);

    [Fact]
    public void DatesThatASpreadsheetHalfConvertedAreRefused() =>
        Assert.Contains(
            "swapped day and month",
            Refusal(
                Table("date,hs_cm", (date, cm) =>
                    date.Day <= 12 ? (FormattableString)$"{date:yyyy-dd-MM},{cm}" : $"{date:dd/MM/yyyy},{cm}")));

    [Theory]
    [InlineData("1.234", "0,5", 123.4)]
    [InlineData("1.234", "0.5", 0.1234)]
    [InlineData("1 234", "0", 123.4)]
    [InlineData("1'234.5", "0", 123.45)]
    public void OtherCellsSettleThousands(string cell, string other, double cm) =>
        Assert.Equal(cm, ReadOne($"date;hs_mm\n2020-01-01;{cell}\n2020-01-02;{other}").Series.Unpack().DepthCm[0]);

    [Theory]
    [InlineData("tmax_c", "is known as snow depth")]
    [InlineData("hs (0.1 cm)", "no known unit of depth")]
    public void AStatedUnitDoesNotCoverAColumnInAnother(string title, string cause) =>
        Assert.Contains(cause, Refusal($"date,{title}\n2020-01-01,5", "depth_unit=cm"));

    [Fact]
    public void TheFilesUnitHoldsAloudUnlessTheColumnIsNamedToo()
    {
        AssertSample(ReadOne(Clean, "depth_unit=mm"));
        Assert.Contains("cm is used", Warnings);
        Assert.Equal(6, ReadOne(Clean, "depth_unit=mm", "columns.depth=hs_cm").Series.Unpack().DepthCm[45]);
    }

    [Fact]
    public void ANamedColumnThatIsAbsentIsReported()
    {
        AssertSample(ReadOne(Clean, "columns.depth=manual"));
        Assert.Contains("has no column 'manual'", Warnings);
    }

    [Theory]
    [InlineData(100, "smaller one")]
    [InlineData(0.01, "larger one")]
    public void AnImplausibleUnitIsDoubtedAndKept(double factor, string doubt)
    {
        Assert.Equal(
            60 * factor, ReadOne(Table("date,hs_cm", (date, cm) => $"{date:O},{cm * factor}")).Series.Unpack().DepthCm[45]);
        Assert.Contains(doubt, Warnings);
    }

    [Theory]
    [InlineData("hs_cm", 1, 999)]
    [InlineData("hs_m", 0.01, 9.99)]
    [InlineData("hs_cm", 1, -1)]
    public void APossibleCodeIsReportedUntilItIsStated(string title, double factor, double code)
    {
        string text = Table($"date,{title}", (date, cm) => $"{date:O},{cm * factor ?? code:0.####}");
        Assert.Equal(code / factor, ReadOne(text).Series.Unpack().DepthCm[40], 1e-9);
        Assert.Contains("stations.missing", Warnings);

        AssertSample(ReadOne(text, Invariant($"missing={code}")));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void RowsOfSeveralStationsWithoutTheirColumnAreRefused()
    {
        string text = Table("hut,date,hs_cm", (date, cm) => $"A,{date:O},{cm}\nB,{date:O},{cm * 2}");
        Assert.Contains("stations.columns.station", Refusal(text));
        Assert.Equal(2, Read(text, "columns.station=hut").Count);
    }

    [Fact]
    public void ARowOfWordsIsSkippedAloud()
    {
        AssertSample(ReadOne(Clean + "Total,2400\n"));
        Assert.Contains("at line 93", Warnings);
    }

    [Theory]
    [InlineData("date,Neuschnee (cm)\n2020-01-01,5", "snowfall")]
    [InlineData("date,hn_A_cm,hn_B_cm\n2020-01-01,5,6", "snowfall")]
    [InlineData("New snow depth\ndate,A (cm),B (cm)\n2020-01-01,5,6", "snowfall")]
    [InlineData("date,hs_cm\n2020-01,5\n2020-02,5", "monthly")]
    [InlineData("year,month,hs_cm\n2020,1,5", "monthly")]
    [InlineData("date,element,value (mm)\n2020-01-01,PRCP,5", "none is snow depth")]
    [InlineData("date,hs_cm\n", "no rows")]
    [InlineData("", "is empty")]
    [InlineData("\0\0\0\u0001\0\0\0\0\0\0\0\0\0\0\0\0\0\0", "no text")]
    public void WhatIsNoDailyDepthIsSkippedAloudAmongGoodFiles(string text, string what)
    {
        Folder.Write("other.csv", text);
        Folder.Write("Zürich 雪.csv", Clean);
        Assert.Equal("Zürich 雪", Assert.Single(ReadFolder()).Station.Id);
        Assert.Matches($"other.csv: .*{what}.* It is skipped", Warnings);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    public void ADateAtTheEdgeOfEveryMonthIsAMonthlySummary(int offset)
    {
        IEnumerable<DateOnly> dates = Enumerable.Range(0, 12).Select(month => Start.AddMonths(month).AddDays(offset));
        string table = "station,date,hs_cm\n" + string.Concat(dates.Select(date => $"A,{date:O},5\nB,{date:O},6\n"));
        Assert.Empty(Read(table));
        Assert.Contains("monthly", Warnings);
        Assert.Equal(2, Read(table, "columns.depth=hs_cm").Count);
    }
}
