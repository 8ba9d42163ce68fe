using SnowLoad.Pipeline;

namespace SnowLoad.Reports.Page;

/// <summary>The report's account of what <c>[code]</c> asked for. It is empty where that is nothing.</summary>
internal sealed class CodeSections(MapResult map)
{
    private const int MostRows = 20;

    public Html Render(byte[]? differencePng)
    {
        Html[] parts = [Published(), Zones(), Regions(), Comparison(differencePng), Reliability()];
        return Html.If(parts.Any(part => part != Html.None), () => Html.Of($"""
            {parts.AsEnumerable()}
            <p class="quiet">Formulas of building codes are taken from papers and third parties' descriptions, not from the
            standards' own text. Nothing here shows compliance with a code.</p>
            """));
    }

    private Html Published() => map.Method.PublicationRule is { } rule
        ? Html.Of($"<h3>The published value</h3><p>sk.tif holds {rule}.</p>")
        : Html.None;

    private Html Zones() => Html.If(map.Code.Zones.Count > 0, () => Html.Of($"""
        <h3>Zones</h3><p>Each zone's value is {map.Code.ZoneMeaning}, and is nowhere below that of {map.Method.BasisName}
        in its cells. The polygons are in zones.gpkg and zones.geojson.</p>
        {Html.Table(["Zone", "Value", "Area (km²)"], map.Code.Zones, zone =>
            [$"{zone.Number}", $"{zone.Value}", $"{zone.AreaKm2:N0}"])}
        """));

    private Html Regions() => Html.If(map.Code.Regions.Count > 0, () => Html.Of($"""
        <h3>Regions</h3><p>{map.Method.BasisName} in kN/m² over each region's cells.
        regions.csv has all {Wording.Count(map.Code.Regions.Count, "region")}.</p>
        {Html.Table(["Region", "Elevation (m)", "Least", "Mean", "Greatest"], map.Code.Regions.Take(MostRows), region =>
        [
            $"{region.Name}", $"{region.LowestM:0} to {region.HighestM:0}",
            $"{region.Least:0.00}", $"{region.Mean:0.00}", $"{region.Greatest:0.00}",
        ])}
        """));

    private Html Comparison(byte[]? png)
    {
        if (map.Code.Comparison is not { } comparison)
        {
            return Html.None;
        }

        (string counted, string listed) = comparison.IsByCell ? ("cells", "Station") : ("places", "Place");
        string[] titles = [listed, "Elevation", "In force", "New", "50-year load and limits", " In force is"];
        return Html.Of($"""
            <h3>The code in force</h3>
            <p>The code in force ({comparison.Source}) lies below {map.Method.BasisName} at {comparison.Lower:N0} of
            {comparison.Compared:N0} {counted}. At {comparison.TooLow:N0} it is clearly too low: below even the lower limit of the
            50-year load.</p>
            <p><b>At {comparison.Higher:N0} the new map would lower the load.</b> At {comparison.FarHigher:N0} of those,
            the code in force lies above even the upper limit. Before a load is lowered,
            check the conversion from depth to SWE.</p>
            {Html.Picture(png!, "The new map less the code in force")}
            {Html.Table(titles, comparison.Places.Take(MostRows), p =>
            [
                $"{p.Name}", $"{p.Site.ElevationM:0} m", $"{p.Current:0.00}", $"{p.New:0.00}",
                $"{p.S50.Level:0.00} ({p.S50.Lower:0.00} to {p.S50.Upper:0.00})", $"{p.Verdict.Replace('_', ' ')}",
            ])}
            """);
    }

    private Html Reliability() => Html.If(map.Method.ReliabilityNames.Count > 0, () => Html.Of($"""
        <h3>Reliability-targeted loads</h3><p>{string.Join(", ", map.Method.ReliabilityNames.Select(n => $"{n}.tif"))}
        hold the loads for equal safety after ASCE 7-22, for risk categories I to IV. They lie far in the tail of the
        distribution, and are much less certain than the 50-year load.</p>
        """));
}
