namespace SnowLoad.Stations;

/// <summary>Compares a station's place in the station table with the place that its own file states.</summary>
internal static class ListedPosition
{
    /// <summary>Two places that differ by more than either of these are not the same site.</summary>
    public const double SameSiteKm = 5, SameSiteHeightM = 100;

    public static QualityRecord? Compare(Station listed, Station inFile, string file)
    {
        double metres = Math.Abs(listed.ElevationM - inFile.ElevationM ?? 0);
        double km = 0;
        if (listed.Position is { Y: >= -90 and <= 90 } a && inFile.Position is { Y: >= -90 and <= 90 } b)
        {
            km = GreatCircle.Km(a.X, a.Y, b.X, b.Y);
        }

        bool differs = metres > SameSiteHeightM || km > SameSiteKm;
        if (!differs)
        {
            return null;
        }

        string reason =
            Invariant($"{Path.GetFileName(file)} puts it {km:0.#} km and {metres:0} m of height from its place in the list, ")
            + "which is used";
        return new QualityRecord(listed.Id, "position", QualityAction.Warned, reason);
    }
}
