namespace SnowLoad.Extremes.Spatial.Records;

/// <summary>Some years of a station that do not fit its others.</summary>
/// <param name="FirstYear">The first of them.</param>
/// <param name="LastYear">The last.</param>
/// <param name="LogFactor">Their mean difference from the others, once the neighbours' years are allowed for.</param>
/// <param name="Score">That in standard errors.</param>
internal sealed record WrongPeriod(int FirstYear, int LastYear, double LogFactor, double Score)
{
    /// <summary>A record without the years of some periods.</summary>
    public static StationRecord Without(StationRecord station, List<WrongPeriod> periods, bool keepConfirmed)
    {
        if (periods.Count == 0 || (keepConfirmed && station.Confirmed))
        {
            return station;
        }

        bool Stays(int year) =>
            !periods.Exists(period => period.Holds(year)) || (keepConfirmed && station.ConfirmedYears.Contains(year));
        return station with
        {
            Years = [.. station.Years.Where(Stays)],
            Maxima = [.. station.Maxima.Where((_, t) => Stays(station.Years[t]))],
            LowerBounds = [.. station.LowerBounds.Where(bound => Stays(bound.Year))],
        };
    }

    public bool Holds(int year) => year >= FirstYear && year <= LastYear;
}

/// <summary>
/// Finds years that differ from the station's other years both as they stand and after allowing for the neighbours' years.
/// The first test keeps a sound station among faulty ones, and the second keeps a trend or a record year that the region shares.
/// </summary>
internal static class WrongPeriods
{
    /// <summary>A run is wrong if it is off by this factor, and grossly wrong by the other.</summary>
    public const double LeastFactor = 2, GrossFactor = 4;

    private const int ShortestRun = 3, FewestOtherYears = 5;
    private const double LeastScore = 6;

    /// <summary>The clearest wrong run of years, or null. A single year is never one: it may be a true record.</summary>
    /// <param name="station">Without the periods that have been found already.</param>
    /// <param name="indexOfYear">The neighbours' index.</param>
    /// <param name="leastFactor">A run must be too high or too low by this.</param>
    public static WrongPeriod? Find(StationRecord station, Func<int, double> indexOfYear, double leastFactor)
    {
        if (YearResponse.Fit(station, indexOfYear) is not { } response)
        {
            return null;
        }

        Entry EntryOf(int year, double value)
        {
            double log = response.ToLog(value);
            return new(year, value, log, log - response.ExpectedLog(indexOfYear(year)));
        }

        Entry[] whole = [.. station.Years.Select((year, t) => EntryOf(year, station.Maxima[t])).OrderBy(e => e.Year)];

        // A bound can show that a year is too high, but never that it is too low. Choosing the high ones flatters the
        // evidence, so they count for gross faults only.
        IEnumerable<Entry> highBounds =
            station.LowerBounds.Select(b => EntryOf(b.Year, b.Value)).Where(e => e.Residual > 0);
        Entry[] all = [.. whole.Concat(highBounds).OrderBy(entry => entry.Year)];
        WrongPeriod? high = FindRun(leastFactor >= GrossFactor ? all : whole, sign: 1, response.Scatter, leastFactor);
        WrongPeriod? low = FindRun(whole, sign: -1, response.Scatter, leastFactor);
        if (high is not null && low is not null)
        {
            return high.Score > -low.Score ? high : low;
        }

        return high ?? low;
    }

    /// <summary>The run whose mean residual lies most clearly above (sign 1) or below (−1) that of all other years.</summary>
    private static WrongPeriod? FindRun(Entry[] entries, int sign, double scatter, double leastFactor)
    {
        int n = entries.Length;
        double[] sums = new double[n + 1];
        for (int t = 0; t < n; t++)
        {
            sums[t + 1] = sums[t] + sign * entries[t].Residual;
        }

        WrongPeriod? best = null;
        double bestScore = LeastScore;
        for (int length = ShortestRun; length <= Math.Min(n / 2, n - FewestOtherYears); length++)
        {
            // Among runs of one length, the one with the greatest sum is the clearest.
            int first = 0;
            double greatest = double.NegativeInfinity;
            for (int from = 0; from + length <= n; from++)
            {
                if (sums[from + length] - sums[from] > greatest)
                {
                    (first, greatest) = (from, sums[from + length] - sums[from]);
                }
            }

            double difference = greatest / length - (sums[n] - greatest) / (n - length);
            double score = difference / (scatter * Math.Sqrt(1.0 / length + 1.0 / (n - length)));
            if (score > bestScore
                && difference >= Math.Log(leastFactor)
                && DifferenceAsItStands(entries, first, length, sign) >= Math.Log(leastFactor))
            {
                bestScore = score;
                best = new(entries[first].Year, entries[first + length - 1].Year, sign * difference, sign * score);
            }
        }

        return best;
    }

    /// <summary>
    /// How far a run's mean log lies from that of the other years, in the direction of the sign. For a high run only years
    /// with an event count: where events are rare, a few ordinary ones in a row are no fault.
    /// </summary>
    private static double DifferenceAsItStands(Entry[] entries, int first, int length, int sign)
    {
        double MeanLog(IEnumerable<Entry> part) =>
            part.Where(entry => sign < 0 || entry.Value > 0).Select(entry => entry.Log).DefaultIfEmpty(double.NaN).Average();
        IEnumerable<Entry> others = entries.Take(first).Concat(entries.Skip(first + length));
        return sign * (MeanLog(entries.Skip(first).Take(length)) - MeanLog(others));
    }

    private readonly record struct Entry(int Year, double Value, double Log, double Residual);
}
