using SnowLoad.Quality;
using SnowLoad.Swe;

namespace SnowLoad.Pipeline;

/// <summary>One station's days, checked and filled. A day is its index from <see cref="Start"/>, and NaN is no value.</summary>
public sealed class DailySeries
{
    private readonly CleanSeries _series;

    internal DailySeries(CleanSeries series) => _series = series;

    /// <summary>As in the station table.</summary>
    public string Id => _series.Station.Id;

    /// <summary>Its id and its name, for people.</summary>
    public string Label => _series.Station.Label;

    /// <summary>The date of day 0, on which a winter begins.</summary>
    public DateOnly Start => _series.Series.Start;

    /// <summary>The winters, which together cover all days.</summary>
    public IReadOnlyList<WinterSpan> Winters => _series.Winters;

    /// <summary>The days from the first in its files to the last.</summary>
    public Range RecordedDays => _series.RecordedDays;

    /// <summary>After the checks and the filling.</summary>
    public IReadOnlyList<double> DepthCm => _series.DepthCm;

    /// <summary>As its files have it.</summary>
    public IReadOnlyList<double> DepthAsReadCm => field ??= _series.AsRead();

    /// <summary>Empty if the station measures no SWE.</summary>
    public IReadOnlyList<double> MeasuredSweMm => _series.Series.SweMm;

    /// <summary>Whether the day's depth is an estimate for a gap.</summary>
    public bool IsFilled(int day) => (_series.Flags[day] & DayFlags.Estimated) != 0;

    /// <summary>Whether the depth that was read for the day was rejected or changed.</summary>
    public bool IsOverruled(int day) => (_series.Flags[day] & (DayFlags.Rejected | DayFlags.Filtered)) != 0;
}

/// <summary>One station's days with the SWE that a model makes of them.</summary>
/// <param name="Days">The checked depths.</param>
/// <param name="Model">With this station's settings.</param>
/// <param name="SweMm">For each day; NaN where there is none.</param>
public sealed record ConvertedDays(DailySeries Days, SweModel Model, IReadOnlyList<double> SweMm);
