namespace SnowLoad.Mapping;

/// <summary>What a finished map holds, in a few numbers.</summary>
/// <param name="Cells">The cells inside the boundary.</param>
/// <param name="CellsWithValue">Those of them that have a 50-year load.</param>
/// <param name="Least">The least 50-year load.</param>
/// <param name="Greatest">The greatest.</param>
/// <param name="Flagged">For each flag that occurs, the number of its cells.</param>
public sealed record MapSummary(
    long Cells, long CellsWithValue, GroundLoad Least, GroundLoad Greatest, IReadOnlyDictionary<Cautions, long> Flagged)
{
    internal static MapSummary Of(Loads loads)
    {
        (double least, double greatest, long valued) = (double.PositiveInfinity, double.NegativeInfinity, 0);
        Dictionary<Cautions, long> flagged = [];
        for (int i = 0; i < loads.Flags.Length; i++)
        {
            if (loads.S50(i).Level is >= 0 and var load)
            {
                (least, greatest, valued) = (Math.Min(least, load), Math.Max(greatest, load), valued + 1);
            }

            for (int bits = (int)loads.Flags[i]; bits != 0; bits &= bits - 1)
            {
                flagged[(Cautions)(bits & -bits)] = flagged.GetValueOrDefault((Cautions)(bits & -bits)) + 1;
            }
        }

        return new(loads.Flags.Length, valued, new(least), new(greatest), flagged);
    }

    internal static MapSummary Sum(IReadOnlyList<MapSummary> parts) =>
        new(
            parts.Sum(part => part.Cells),
            parts.Sum(part => part.CellsWithValue),
            new(parts.Min(part => part.Least.KilonewtonsPerSquareMetre)),
            new(parts.Max(part => part.Greatest.KilonewtonsPerSquareMetre)),
            parts.SelectMany(part => part.Flagged)
                .GroupBy(count => count.Key)
                .OrderBy(flag => flag.Key)
                .ToDictionary(flag => flag.Key, flag => flag.Sum(count => count.Value)));
}
