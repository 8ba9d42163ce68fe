using SnowLoad.Conversion;
using SnowLoad.Geography;
using SnowLoad.Quality;
using SnowLoad.Stations;
using SnowLoad.Swe;
using SnowLoad.Swe.Filling;

namespace SnowLoad.Pipeline;

/// <summary>What was understood of one station's files. The counts are of the values as read.</summary>
internal sealed record Inspection(ArchivedStation Source, DateOnly? First, DateOnly? Last, int DaysWithDepth, int DaysWithSnow)
{
    public double? MaxDepthCm { get; init; }

    public DateOnly? MaxDate { get; init; }

    public double SumDepthCm { get; init; }

    /// <summary>Between the first and the last depth.</summary>
    public IReadOnlyList<Gap> Gaps { get; init; } = [];

    public IReadOnlyList<string> Variables { get; init; } = [];

    /// <summary>What the checks, or the file's own flags, would reject or report.</summary>
    public IReadOnlyList<QualityRecord> Suspects { get; init; } = [];

    /// <summary>In WGS 84.</summary>
    public Position? Position { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    public static Inspection[] Of(StationNetwork network, RunContext context)
    {
        Position?[] stated = [.. network.Stations.Select(station => station.Station.Position)], positions;
        try
        {
            positions = Positions.InWgs84(stated);
        }
        catch (GdalUnavailableException error)
        {
            context.Warn(new PositionsNeedGdal(error.Message));
            positions = [.. stated.Select(position => position?.Epsg == SnowLoad.Position.Wgs84 ? position : null)];
        }

        return context.Map(positions.Length, i => Of(network.Cleaner.Check(network.Stations[i]), positions[i]));
    }

    private static Inspection Of(CleanSeries series, Position? position)
    {
        ArchivedStation source = series.Source;
        double[] depth = series.AsRead();
        int[] days = [.. Enumerable.Range(0, depth.Length).Where(day => depth[day] >= 0)];
        DateOnly? Date(Func<int> day) => days.Length > 0 ? series.Series.DateOf(day()) : null;
        string?[] notes =
        [
            days.Length > 0 ? null
            : source.Series.Has(Quantity.Swe)
                ? "SWE only, and no snow depth: it serves as measured SWE, and no depth model runs on it"
            : "no snow depth: every value is missing, so the station is left out; it is not a snow-free station",
            source.Station.Position is null ? "its position is unknown: give it in a station table" : null,
        ];
        return new Inspection(
            source, Date(() => days[0]), Date(() => days[^1]), days.Length, days.Count(day => depth[day] >= SnowSeries.TraceCm))
        {
            MaxDepthCm = days.Length > 0 ? days.Max(day => depth[day]) : null,
            MaxDate = Date(() => days.MaxBy(day => depth[day])),
            SumDepthCm = Math.Round(days.Sum(day => depth[day]), 6),
            Gaps = days.Length > 0 ? Gap.In(depth.AsSpan(days[0]..days[^1])) : [],
            Variables =
            [
                .. Enumerable.Range(0, StationSeries.Quantities)
                    .Select(q => (Quantity)q)
                    .Where(q => q == Quantity.Depth ? days.Length > 0 : source.Series.Has(q))
                    .Select(StationSeries.ColumnOf),
            ],
            Suspects = series.Records,
            Position = position,
            Notes = [.. source.Notes, .. notes.OfType<string>()],
        };
    }
}

internal sealed record PositionsNeedGdal(string Remedy) : Notice("positions_need_gdal", Severity.Caution)
{
    public override string Message => $"Positions that are not in WGS 84 are left out. {Remedy}";
}
