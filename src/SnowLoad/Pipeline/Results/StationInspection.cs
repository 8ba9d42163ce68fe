using SnowLoad.Stations;
using SnowLoad.Swe.Filling;

namespace SnowLoad.Pipeline;

/// <summary>What was understood of one station's files. The counts are of the values as read.</summary>
public sealed class StationInspection
{
    private readonly Inspection _found;

    internal StationInspection(Inspection found) => _found = found;

    /// <summary>As the files or the station table give it.</summary>
    public string Id => _found.Source.Station.Id;

    /// <summary>Empty if it has none.</summary>
    public string Name => _found.Source.Station.Name;

    /// <summary>Its id and its name, for people.</summary>
    public string Label => _found.Source.Station.Label;

    /// <summary>The name of the format; several are joined by +.</summary>
    public string Format => _found.Source.Format;

    /// <summary>The files, archive entries or sheets that it came from.</summary>
    public IReadOnlyList<string> Sources => _found.Source.Sources;

    /// <summary>The unit in which its depths were read.</summary>
    public string? DepthUnit => _found.Source.DepthUnit;

    /// <summary>WGS 84 degrees east, where known.</summary>
    public double? Longitude => _found.Position?.X;

    /// <summary>WGS 84 degrees north, where known.</summary>
    public double? Latitude => _found.Position?.Y;

    /// <summary>Above sea level, where known.</summary>
    public double? ElevationM => _found.Source.Station.ElevationM;

    /// <summary>The first day with a depth.</summary>
    public DateOnly? FirstDate => _found.First;

    /// <summary>The last day with a depth.</summary>
    public DateOnly? LastDate => _found.Last;

    /// <summary>Days of bare ground included.</summary>
    public int DaysWithDepth => _found.DaysWithDepth;

    /// <summary>Days with more than a trace.</summary>
    public int DaysWithSnow => _found.DaysWithSnow;

    /// <summary>The greatest depth.</summary>
    public double? MaxDepthCm => _found.MaxDepthCm;

    /// <summary>The first day with that depth.</summary>
    public DateOnly? MaxDate => _found.MaxDate;

    /// <summary>Over all days, to compare one reading of a file with another.</summary>
    public double SumDepthCm => _found.SumDepthCm;

    /// <summary>The runs of days without a depth, counted from <see cref="FirstDate"/>.</summary>
    public IReadOnlyList<Gap> Gaps => _found.Gaps;

    /// <summary>What it holds, by the names of our columns, such as <c>hs_cm</c>.</summary>
    public IReadOnlyList<string> Variables => _found.Variables;

    /// <summary>What the checks, or the file's own flags, would reject or report.</summary>
    public IReadOnlyList<QualityFinding> Suspects =>
        field ??= [.. _found.Suspects.Select(record => new QualityFinding(record))];

    /// <summary>What was assumed or is lacking, in words.</summary>
    public IReadOnlyList<string> Notes => _found.Notes;
}
