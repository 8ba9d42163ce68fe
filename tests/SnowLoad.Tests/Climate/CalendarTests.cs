using SnowLoad.Climate.Reading;

namespace SnowLoad.Tests.Climate;

public class CalendarTests
{
    [Theory]
    [InlineData(59, "days since 2000-01-01", "standard", "2000-02-29")]
    [InlineData(59, "days since 2000-1-1 00:00:00", "noleap", "2000-03-01")]
    [InlineData(59, "days since 2001-01-01", "366_day", "2001-02-29")]
    [InlineData(59, "days since 2001-01-01T12:00:00Z", "360_day", "2001-02-30")]
    [InlineData(59, "days since 1900-01-01", "julian", "1900-02-29")]
    [InlineData(59, "days since 1900-01-01", "gregorian", "1900-03-01")]
    [InlineData(1, "days since 1582-10-04", "standard", "1582-10-15")]
    [InlineData(1, "days since 1582-10-04", "proleptic_gregorian", "1582-10-05")]
    [InlineData(17067072, "hours since 1-1-1 00:00:0.0", "", "1948-01-01")] // The first step of NCEP's reanalysis.
    [InlineData(0, "seconds since 1970-01-01 01:00:00 +02:00", "standard", "1969-12-31")]
    [InlineData(13, "months since 1960-01-01", "360_day", "1961-02-01")]
    [InlineData(0.99999999, "days since 2000-01-01", "365_day", "2000-01-02")]
    public void ATimeIsDecodedInItsCalendar(double value, string unit, string calendar, string date) =>
        Assert.Equal(date, TimeAxis.Decode([value], unit, calendar)!.Date(0).ToString());

    [Theory]
    [InlineData(1, "seconds", "standard")]
    [InlineData(1, "days since 2000-01-01", "martian")]
    [InlineData(double.NaN, "days since 2000-01-01", "standard")]
    [InlineData(1e20, "days since 2000-01-01", "standard")]
    public void WhatIsNoTimeIsNotDecoded(double value, string unit, string calendar) =>
        Assert.Null(TimeAxis.Decode([value], unit, calendar));

    [Fact]
    public void DaysAndDatesAgreeWithDotNetAndWithEachOther()
    {
        var random = new Random(1);
        for (int i = 0; i < 2000; i++)
        {
            int days = random.Next(200_000);
            string expected = Invariant($"{new DateOnly(1700, 1, 1).AddDays(days):O}");
            Assert.Equal(expected, TimeAxis.Decode([days], "days since 1700-01-01", "standard")!.Date(0).ToString());
            foreach (CfCalendar calendar in Enum.GetValues<CfCalendar>())
            {
                int day = calendar.DayNumber(new(1700, 1, 1)) + days;
                Assert.Equal(day, calendar.DayNumber(calendar.DateOf(day)));
            }
        }
    }
}
