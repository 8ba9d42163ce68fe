namespace SnowLoad.Extremes.Spatial.Records;

/// <summary>States what was found at a station, with the evidence.</summary>
internal static class Findings
{
    public static List<Finding> At(
        StationRecord station, List<WrongPeriod> periods, LevelCheck? check, Func<int, double> indexOfYear)
    {
        List<Finding> findings = [];
        if (periods.Count == 0 && check is not { IsWrong: true })
        {
            return findings;
        }

        double stationFactor = check is { IsWrong: true } ? Math.Exp(check.Value.Difference) : 1;
        ComparedYear[] years = Compare(station, periods, stationFactor, indexOfYear);
        if (check is { IsWrong: true })
        {
            findings.Add(new(
                station.Id, FindingKind.Station, years[0].Year, years[^1].Year, stationFactor, check.Value.Score,
                station.Confirmed, years)
            {
                IsMarginal = check.Value.IsMarginal,
            });
        }

        foreach (WrongPeriod period in periods.OrderBy(period => period.FirstYear))
        {
            // A ratio of sums, since the logarithms that found the period say little where it consists of zeros.
            ComparedYear[] inside = Array.FindAll(years, year => period.Holds(year.Year) && !year.IsLowerBound);
            double expected = stationFactor * inside.Sum(year => year.Expected);
            double factor = expected > 0 ? inside.Sum(year => year.Observed) / expected : Math.Exp(period.LogFactor);
            bool overruled = station.Confirmed || station.AllYears.Where(period.Holds).All(station.ConfirmedYears.Contains);
            findings.Add(
                new(station.Id, FindingKind.Period, period.FirstYear, period.LastYear, factor, period.Score, overruled, years));
        }

        return findings;
    }

    /// <summary>The station's years, beside what its sound years and the neighbours suggest, less its own factor.</summary>
    private static ComparedYear[] Compare(
        StationRecord station, List<WrongPeriod> periods, double stationFactor, Func<int, double> indexOfYear)
    {
        StationRecord sound = WrongPeriod.Without(station, periods, keepConfirmed: false);
        YearResponse response = YearResponse.Fit(sound, indexOfYear) ?? YearResponse.Fit(station, indexOfYear)!;
        ComparedYear Compared(int year, double observed, bool isBound) =>
            new(year, observed, isBound, response.FromLog(response.ExpectedLog(indexOfYear(year))) / stationFactor);
        IEnumerable<ComparedYear> whole = station.Years.Zip(station.Maxima, (year, maximum) => Compared(year, maximum, false));
        IEnumerable<ComparedYear> partial = station.LowerBounds.Select(bound => Compared(bound.Year, bound.Value, true));
        return [.. whole.Concat(partial).OrderBy(year => year.Year)];
    }
}
