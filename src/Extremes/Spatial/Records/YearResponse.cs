using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Spatial.Records;

/// <summary>How a station follows its year index: log (maximum + offset) = intercept + slope × index + error.</summary>
/// <param name="Offset">Lets the logarithm take zeros, and keeps very small maxima from counting for much.</param>
/// <param name="Intercept">For an ordinary year.</param>
/// <param name="Slope">Never negative.</param>
/// <param name="Scatter">The standard deviation of the error.</param>
internal sealed record YearResponse(double Offset, double Intercept, double Slope, double Scatter)
{
    private const int FewestEvents = 5;

    // As a share of the lower quartile of the positive maxima, which a period that is far too high hardly moves.
    private const double OffsetShare = 0.3;

    // Below this, a station's scatter is taken for chance.
    private const double LeastScatter = 0.1;

    /// <summary>
    /// Slope and scatter come from the changes between successive years, to which a wrong period adds only at its two ends.
    /// </summary>
    /// <returns>Null for a record with too few events.</returns>
    public static YearResponse? Fit(StationRecord station, Func<int, double> indexOfYear)
    {
        double[] events = [.. station.Maxima.Where(maximum => maximum > 0)];
        if (events.Length < FewestEvents)
        {
            return null;
        }

        int n = station.Years.Count;
        double offset = OffsetShare * Sample.Quantile(events, 0.25);
        double[] logs = new double[n], index = new double[n];
        for (int t = 0; t < n; t++)
        {
            (logs[t], index[t]) = (Math.Log(station.Maxima[t] + offset), indexOfYear(station.Years[t]));
        }

        double products = 0, indexSquares = 0, logSquares = 0;
        for (int t = 1; t < n; t++)
        {
            double logChange = logs[t] - logs[t - 1], indexChange = index[t] - index[t - 1];
            products += logChange * indexChange;
            indexSquares += indexChange * indexChange;
            logSquares += logChange * logChange;
        }

        // The 1 keeps the slope small where the index hardly varies. A change holds two years' errors.
        double slope = Math.Max(0, products / (indexSquares + 1));
        double errorSquares = logSquares - 2 * slope * products + slope * slope * indexSquares;
        double scatter = Math.Sqrt(Math.Max(0, errorSquares) / (2 * (n - 2)));
        return new(offset, logs.Average() - slope * index.Average(), slope, Math.Max(LeastScatter, scatter));
    }

    public double ToLog(double maximum) => Math.Log(maximum + Offset);

    public double FromLog(double log) => Math.Max(0, Math.Exp(log) - Offset);

    public double ExpectedLog(double index) => Intercept + Slope * index;
}
