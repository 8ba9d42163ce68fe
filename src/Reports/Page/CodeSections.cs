using SnowLoad.Codes;
using SnowLoad.Pipeline;

namespace SnowLoad.Reports.Page;

/// <summary>The report's account of what <c>[code]</c> asked for. It is empty where that is nothing.</summary>
internal sealed class CodeSections(FittedMap map)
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

    private Html Published() => map.Rules.Publication is not { } published
        ? Html.None
        : Html.Of($"<h3>The published value</h3><p>sk.tif holds {published.Describe(map.Model)}.</p>");

    private Html Zones() => map.Code.Zones is not { } zones ? Html.None : Html.Of($"""
        <h3>Zones</h3><p>Each zone's value is {zones.Formula.Text}, and is nowhere below that of {map.Rules.BasisName}
        in its cells. The polygons are in zones.gpkg and zones.geojson.</p>
        {Html.Table(["Zone", "Value", "Area (km²)"], zones.Values.Index(), zone =>
        [
            $"{zone.Index + 1}", $"{zone.Item}",
            $"{zones.Cells.AsSpan().Count((byte)(zone.Index + 1)) * zones.Grid.CellKm * zones.Grid.CellKm:N0}",
        ])}
        """);

    private Html Regions() => map.Code.Regions?.Rows().ToList() is not { } rows ? Html.None : Html.Of($"""
        <h3>Regions</h3><p>{map.Rules.BasisName} in kN/m² over each region's cells.
        regions.csv has all {Wording.Count(rows.Count, "region")}.</p>
        {Html.Table(["Region", "Elevation (m)", "Least", "Mean", "Greatest"], rows.Take(MostRows), row =>
        [
            $"{row.Name}", $"{row.Elevation.Least:0} to {row.Elevation.Greatest:0}",
            $"{row.Published.Least:0.00}", $"{row.Published.Mean:0.00}", $"{row.Published.Greatest:0.00}",
        ])}
        """);

    private Html Comparison(byte[]? png)
    {
        if (map.Code.Comparison is not { Counts: var counts } comparison)
        {
            return Html.None;
        }

        (string counted, string listed) = comparison.HasRaster ? ("cells", "Station") : ("places", "Place");
        string[] titles = [listed, "Elevation", "In force", "New", "50-year load and limits", " In force is"];
        return Html.Of($"""
            <h3>The code in force</h3>
            <p>The code in force ({comparison.Source}) lies below {map.Rules.BasisName} at {counts.Lower:N0} of
            {counts.All:N0} {counted}. At {counts.TooLow:N0} it is clearly too low: below even the lower limit of the
            50-year load.</p>
            <p><b>At {counts.Higher:N0} the new map would lower the load.</b> At {counts.FarHigher:N0} of those, the code in force
            lies above even the upper limit. Before a load is lowered, check the conversion from depth to SWE, which the limits
            leave out.</p>
            {Html.Picture(png!, "The new map less the code in force")}
            {Html.Table(titles, comparison.Places.Take(MostRows), p =>
            [
                $"{p.Name}", $"{p.Site.ElevationM:0} m", $"{p.Current:0.00}", $"{p.New:0.00}",
                $"{p.S50.Level:0.00} ({p.S50.Lower:0.00} to {p.S50.Upper:0.00})", $"{p.Verdict.Replace('_', ' ')}",
            ])}
            """);
    }

    private Html Reliability() => !map.Rules.Reliability ? Html.None : Html.Of($"""
        <h3>Reliability-targeted loads</h3><p>{string.Join(", ", CodeValues.ReliabilityNames.Select(name => $"{name}.tif"))}
        hold the loads for equal safety after ASCE 7-22, for risk categories I to IV. They reach far into the tail of the
        distribution, and are much less certain than the 50-year load.</p>
        """);
}
