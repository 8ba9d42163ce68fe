namespace SnowLoad.Stations;

/// <summary>Compares a station's place in the station table with the place that its own file states.</summary>
internal static class ListedPosition
{
    public static QualityRecord? Compare(Station listed, Station inFile, string file)
    {
        var apart = Displacement.Between(listed.Position, listed.ElevationM, inFile.Position, inFile.ElevationM);
        if (!apart.IsAnotherSite)
        {
            return null;
        }

        string reason =
            Invariant($"{Path.GetFileName(file)} puts it {apart.Km:0.#} km and {apart.HeightM:0} m of height ")
            + "from its place in the list, which is used";
        return new QualityRecord(listed.Id, "position", QualityAction.Warned, reason);
    }
}
