using SnowLoad.Mapping;

namespace SnowLoad.Codes;

/// <summary>The part of <c>[code]</c> that a finished run keeps, because a site's values depend on it.</summary>
/// <param name="Publication">Null where the run publishes no value.</param>
/// <param name="Reliability">Whether sites and cells also get reliability-targeted loads.</param>
internal sealed record CodeRules(Publication? Publication, bool Reliability)
{
    public GoverningKind Governs { get; init; }

    /// <summary>Null where the run has no zones, and until its grid is mapped.</summary>
    public ZoneRule? Zones { get; init; }

    /// <summary>The load on which zones, regions, comparisons and roofs rest.</summary>
    public string BasisName => Publication is null ? "s50" : Publication.Name;

    /// <summary>As configurations and stored files have it.</summary>
    public static string NameOf(GoverningKind kind) => kind.ToString().ToLowerInvariant();

    public static GoverningKind KindNamed(string name) =>
        Enum.TryParse(name, ignoreCase: true, out GoverningKind kind)
            ? kind
            : throw new InvalidDataException($"{Wording.Quote(name)} is no kind of governing value.");
}

/// <summary>What a site needs to know of a run's zones, beside their raster.</summary>
/// <param name="FormulaName">That of a <see cref="ZoneFormula"/>.</param>
/// <param name="Values">Each zone's value, from zone 1 on.</param>
/// <param name="Block">How many of the map's cells make the side of a cell of the zones' raster.</param>
internal sealed record ZoneRule(string FormulaName, IReadOnlyList<double> Values, int Block)
{
    public ZoneFormula Formula() =>
        ZoneFormula.All.FirstOrDefault(formula => formula.Name == FormulaName)
        ?? throw new InputException($"The run's zones have the formula {Wording.Quote(FormulaName)}. Upgrade SnowLoad.");

    public double LoadAt(int zoneNumber, double elevationM) =>
        Formula().Parse(Invariant($"{Values[zoneNumber - 1]}"))!(elevationM);
}
