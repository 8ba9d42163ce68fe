namespace SnowLoad.Runs;

/// <summary>What changed from one run to another, and what differs in how they were made. Loads are in kN/m².</summary>
public sealed class RunDifference
{
    internal RunDifference()
    {
    }

    /// <summary>The new map's title.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>The first run's id and date.</summary>
    public Provenance Old { get; internal init; } = null!;

    /// <summary>The second run's id and date.</summary>
    public Provenance New { get; internal init; } = null!;

    /// <summary>In words, which rasters are compared, and whether the old one had to be resampled.</summary>
    public string Compared { get; internal init; } = "";

    /// <summary>Whether the new map's readers want psf and feet.</summary>
    public bool ShowsPsf { get; internal init; }

    /// <summary>Over all cells of the new grid.</summary>
    public CellChanges Cells { get; internal init; } = null!;

    /// <summary>The whole map, and then its bands of elevation, over the cells that have a value in both runs.</summary>
    public IReadOnlyList<AreaChange> Bands { get; internal init; } = [];

    /// <summary>The regions that both runs have in regions.csv.</summary>
    public IReadOnlyList<AreaChange> Regions { get; internal init; } = [];

    /// <summary>Every station of either run, from the greatest rise to the greatest fall, and then those without both.</summary>
    public IReadOnlyList<StationChange> Stations { get; internal init; } = [];

    /// <summary>The program's version, and the keys of the configuration, that differ. A file counts by its name.</summary>
    public IReadOnlyList<Change> Settings { get; internal init; } = [];

    /// <summary>The input files whose bytes differ, by name, with the start of their hashes.</summary>
    public IReadOnlyList<Change> Inputs { get; internal init; } = [];

    /// <summary>The rows that only one of the tables of decisions has, by station.</summary>
    public IReadOnlyList<Change> Decisions { get; internal init; } = [];

    /// <summary>
    /// At a size for pictures: the layer <c>difference</c>, new less old, and <c>on_map</c>, which is 1 in the cells of
    /// either map.
    /// </summary>
    public MapView View { get; internal init; } = null!;
}

/// <summary>Something that differs between two runs. It is null in the run that does not have it.</summary>
public sealed record Change(string Name, string? Old, string? New);

/// <summary>How many cells changed. A change below 0.005 kN/m² counts as none.</summary>
/// <param name="Compared">Have a value in both runs.</param>
/// <param name="Raised">Are higher in the new one.</param>
/// <param name="Lowered">Are lower in it.</param>
/// <param name="OnlyOld">Have lost their value.</param>
/// <param name="OnlyNew">Have gained one.</param>
/// <param name="GreatestRise">Zero or more.</param>
/// <param name="GreatestFall">Zero or more.</param>
public sealed record CellChanges(
    long Compared, long Raised, long Lowered, long OnlyOld, long OnlyNew, double GreatestRise, double GreatestFall);

/// <summary>The mean and the greatest load of an area's cells, in both runs; NaN for none.</summary>
public sealed record AreaChange(string Name, double OldMean, double NewMean, double OldGreatest, double NewGreatest);

/// <summary>A station in both runs. A load is NaN where a run has none.</summary>
/// <param name="Id">As in the station table.</param>
/// <param name="Name">Likewise.</param>
/// <param name="OldS50">The old map's 50-year load at the station.</param>
/// <param name="NewS50">The new map's.</param>
/// <param name="OldOwnS50">The 50-year load from the station's own winters, in the old run.</param>
/// <param name="NewOwnS50">In the new one.</param>
/// <param name="OldWinters">The number of its winters in the old fit; 0 if it was left out.</param>
/// <param name="NewWinters">In the new one.</param>
public sealed record StationChange(
    string Id, string Name, double OldS50, double NewS50, double OldOwnS50, double NewOwnS50, int OldWinters, int NewWinters);
