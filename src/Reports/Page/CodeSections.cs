using SnowLoad.Pipeline;

namespace SnowLoad.Reports.Page;

/// <summary>The report's account of what <c>[code]</c> asked for. It is empty where that is nothing.</summary>
internal sealed class CodeSections(MapResult map)
{
    private const int MostRows = 20;

    // In kN/m²: what a raster in single precision loses.
    private const double SameLoadWithin = 1e-6;

    private readonly Units _units = Units.Of(map.Method);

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
        {Html.Table(["Zone", "Value", $"Area ({_units.DistanceUnit}²)"], map.Code.Zones, zone =>
            [$"{zone.Number}", $"{zone.Value}", $"{zone.AreaKm2 / (_units.KmPerUnit * _units.KmPerUnit):N0}"])}
        """));

    private Html Regions() => Html.If(map.Code.Regions.Count > 0, () => Html.Of($"""
        <h3>Regions</h3><p>{map.Method.BasisName} in {_units.LoadUnit} over each region's cells.
        regions.csv has all {Wording.Count(map.Code.Regions.Count, "region")}.</p>
        {Html.Table(["Region", "Elevation", "Least", "Mean", "Greatest"], map.Code.Regions.Take(MostRows), region =>
        [
            $"{region.Name}", $"{_units.ElevationRange(region.LowestM, region.HighestM)}",
            $"{_units.BareLoad(region.Least)}", $"{_units.BareLoad(region.Mean)}", $"{_units.BareLoad(region.Greatest)}",
        ])}
        """));

    private Html Comparison(byte[]? png)
    {
        if (map.Code.Comparison is not { } comparison)
        {
            return Html.None;
        }

        string counted = comparison.IsByCell ? "cells" : "places";
        IEnumerable<PlaceInForce> raised = comparison.Places.Where(place => place.New - place.Current > SameLoadWithin);
        IEnumerable<PlaceInForce> lowered = comparison.Places.Where(place => place.Current - place.New > SameLoadWithin);
        return Html.Of($"""
            <h3>The code in force</h3>
            <p>{map.Method.BasisName} is compared with the code in force ({comparison.Source}) at {comparison.Compared:N0}
            {counted}. comparison.csv has every {(comparison.IsByCell ? "station" : "place")}.</p>
            {Html.Picture(png!, "The new map less the code in force")}
            <h3>Where the load is raised</h3>
            <p><b>At {comparison.Lower:N0} {counted} the new map would raise the load.</b> The code in force lies below even
            the lower limit of the 50-year load at {comparison.TooLow:N0}.</p>
            {Places(comparison, raised)}
            <h3>Where the load is lowered</h3>
            <p><b>At {comparison.Higher:N0} {counted} the new map would lower the load.</b> The code in force lies above even
            the upper limit at {comparison.FarHigher:N0}. Before a load is lowered,
            check the conversion from depth to SWE.</p>
            {Places(comparison, lowered.Reverse())}
            """);
    }

    /// <summary><paramref name="places"/> come with the greatest change first.</summary>
    private Html Places(CodeInForce comparison, IEnumerable<PlaceInForce> places)
    {
        string Load(double load) => _units.BareLoad(load);
        string listed = comparison.IsByCell ? "Station" : "Place";
        string[] titles = [listed, "Elevation", $"In force ({_units.LoadUnit})", "New", "Change", "50-year load and limits"];
        return Html.If(places.Any(), () => Html.Table(titles, places.Take(MostRows), p =>
        [
            $"{p.Name}", $"{_units.Elevation(p.Site.ElevationM)}", $"{Load(p.Current)}", $"{Load(p.New)}",
            $"{((p.New / p.Current) - 1) * 100:+0;−0} %", $"{Load(p.S50.Level)} ({Load(p.S50.Lower)} to {Load(p.S50.Upper)})",
        ]));
    }

    private Html Reliability() => Html.If(map.Method.ReliabilityNames.Count > 0, () => Html.Of($"""
        <h3>Reliability-targeted loads</h3><p>{string.Join(", ", map.Method.ReliabilityNames.Select(n => $"{n}.tif"))}
        hold the loads for equal safety after ASCE 7-22, for risk categories I to IV. They lie far in the tail of the
        distribution, and are much less certain than the 50-year load.</p>
        """));
}
