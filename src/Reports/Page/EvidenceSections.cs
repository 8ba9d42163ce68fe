using SnowLoad.Extremes.Validation;
using SnowLoad.Maxima;
using SnowLoad.Pipeline;
using SnowLoad.Reports.Plots;

namespace SnowLoad.Reports.Page;

/// <summary>The report's account of the data, the model and its skill.</summary>
internal sealed class EvidenceSections(MapResult map)
{
    private const int MostRows = 10, MostListed = 1000;

    /// <summary>The order in which the outcomes of the checks are listed.</summary>
    private static readonly string[] Actions = ["warned", "rejected", "changed", "filled", "kept", "left_out"];

    private readonly Units _units = Units.Of(map.Method);
    private readonly StationResult[] _used = [.. map.UsedStations()];

    public Html Data()
    {
        Winter[] winters = [.. _used.SelectMany(station => station.Winters)];
        StationResult[] leftOut = [.. map.Stations.Where(station => !station.IsUsed)];
        int Counted(SweSource source) => winters.Count(winter => winter.Maximum is not null && winter.Source == source);
        (string Label, int Count)[] kinds =
        [
            ($"converted from depth by {map.Configuration.SnowModel.Name}", Counted(SweSource.Modelled)),
            ("with measured water equivalent", Counted(SweSource.Measured)),
            ("from a table of maxima", Counted(SweSource.Table)),
            ("of all those, snow-free", winters.Count(winter => winter is SnowFreeWinter)),
            ("incomplete, and so lower bounds at most", winters.Count(winter => winter is IncompleteWinter)),
        ];
        var findings = map.Maxima.Findings.Where(finding => finding.Check is not ("station" or "incomplete"))
            .CountBy(finding => (finding.Check, finding.Action))
            .OrderBy(kind => Array.IndexOf(Actions, kind.Key.Action))
            .ToList();
        Html changes = Html.Table(["Check or method", " Outcome", "Cases"], findings, kind =>
            [$"{kind.Key.Check.Replace('_', ' ')}", $"{kind.Key.Action.Replace('_', ' ')}", $"{kind.Value:N0}"]);
        Html reasons = Html.Table(["Station", " Reason"], leftOut.Take(MostListed), s => [$"{s.Label}", $"{s.LeftOut}"]);
        return Html.Of($"""
            <p>{_used.Length} of {map.Stations.Count} stations entered the fit, between
            {_units.BareElevation(_used.Min(s => s.ElevationM()))} and {_units.Elevation(map.HighestStationM())}.
            A station needs {map.Configuration["stations.min_winters"]} winters that count.</p>
            {Html.Table(["Their winters", "Number"], kinds.Where(k => k.Count > 0), k => [$"{k.Label}", $"{k.Count:N0}"])}
            {Html.If(findings.Count > 0, () => Html.Of($"""
                <p>Values that were checked, changed or filled. quality.csv has each, with its old value and the reason.</p>
                {changes}
                """))}
            {Html.If(leftOut.Length > 0, () => Html.Of($"""
                <details><summary>{Wording.Count(leftOut.Length, "station")} left out, and why</summary>
                {reasons}<p>stations.csv has them all.</p></details>
                """))}
            """);
    }

    public Html Model() => Html.Of($"""
        <p><b>{map.Method.Spatial.Kind}</b>: {map.Configuration.SpatialModel.Description}</p>
        <p>{_units.Annotated(string.Join(' ', map.Method.Spatial.Describe()))}</p>
        <p>Cells of {_units.Elevation(map.Grid.CellKm * 1000)} more than {_units.Distance(map.Method.FarKm, "0.#")} from a
        station are flagged, and beyond {_units.Distance(map.Method.MaxDistanceKm, "0.#")} they have no value.
        A cell's value holds at its mean elevation; a site gets its own.</p>
        """);

    public Html CrossValidation()
    {
        Html Table(string first, IEnumerable<(string Label, Scores S)> rows) =>
            Html.Table([first, "Stations", "Quantile loss", "Exceeded", "Bias", "RMSE", "Limits held"], rows, row =>
            [
                $"{row.Label}", $"{row.S.Stations}", $"{_units.InLoadUnit(row.S.QuantileLoss):0.0000}",
                $"{100 * row.S.ExceedanceRate:0.0} %", $"{_units.InLoadUnit(row.S.Bias):+0.00;−0.00}",
                $"{_units.BareLoad(row.S.Rmse)}", $"{100 * row.S.Coverage:0} %",
            ]);
        return map.Validation is not { } validation ? Html.None : Html.Of($"""
            <p>Each station was left out, in {validation.Folds}, and predicted from the others. The quantile loss judges the
            50-year load against the station's own winters; lower is better. Bias and RMSE, in {_units.LoadUnit}, are against the
            station's own fit, which is itself uncertain.</p>
            {Table("Model", validation.Kinds.Select(kind => (kind.Kind, kind.Overall)))}
            {Table("Elevation", validation.Kinds[0].Bands.Select(b => (_units.ElevationRange(b.FromM, b.ToM), b.Scores)))}
            <p>Stations share their winters, so a few heavy ones decide how often a rare load is exceeded.
            The limits allow for that.</p>
            {Exceedances(validation.Kinds[0].Overall)}
            {Html.Picture(ValidationPlots.Png(validation, _units), "The scores by return period and by elevation")}
            """);
    }

    public Html Elevation() => Html.Of($"""
        <p>The highest station stands at {_units.Elevation(map.HighestStationM())}.
        Above it, the map has no observation to rest on.</p>
        {Html.Picture(ElevationPlot.Png(map), "The 50-year load against elevation, at the stations and on the map")}
        """);

    public Html Exceptional()
    {
        const string Files = "exceptional.csv lists them, and s50_without_exceptional.tif is the map without them.";
        bool hasFiles = map.Configuration["code.exceptional"] == "true";
        string[] titles = ["Station", "Winter", $"Load ({_units.LoadUnit})", "50-year load without it", "Ratio"];
        Html table = Html.Table(titles, map.Code.Exceptional.Take(MostRows), record =>
        [
            $"{Station(record.Station).Label}", $"{record.Winter}", $"{_units.BareLoad(record.Load)}",
            $"{_units.BareLoad(record.S50Without)}", $"{record.Load / record.S50Without:0.00}",
        ]);
        return Html.Of($"""
            <p>A station's record is called exceptional here if it is more than {map.Configuration["code.exceptional_ratio"]}
            times the 50-year load of its other winters. That holds at {Wording.Count(map.Code.Exceptional.Count, "station")}.
            No winter is left out of the map for it. {(hasFiles ? Files : "")}</p>
            {Html.If(map.Code.Exceptional.Count > 0, () => table)}
            """);
    }

    public Html Trend()
    {
        if (map.Code.Trends.Count == 0)
        {
            return Html.Of($"<p>There are too few winters for a test.</p>");
        }

        string limits = Invariant($"{map.Configuration.Confidence * 100:0.#} % limits");
        Html table = Html.Table(["Stations", "Number", "Change", limits, "p"], map.Code.Trends, band =>
        [
            $"{(band is { FromM: { } from, ToM: { } to } ? _units.ElevationRange(from, to) : "all")}",
            $"{band.Trend.Stations}", $"{band.Trend.PercentPerDecade:+0.0;−0.0} %",
            $"{band.Trend.Lower:+0.0;−0.0} to {band.Trend.Upper:+0.0;−0.0}", $"{band.Trend.PValue:0.000}",
        ]);
        return Html.Of($"""
            <p>The change of the mean winter maximum per decade. The test allows for stations sharing their winters.
            A falling trend does not lower the map.</p>
            {table}
            """);
    }

    public Html Provenance() => Html.Of($"""
        <p>Made by SnowLoad {map.Provenance.Version} on {Invariant($"{map.Provenance.Created:yyyy-MM-dd HH:mm}")} UTC
        from {Wording.Count(map.Provenance.Inputs.Count, "file")}, on a grid in {map.Grid.CrsName}.
        The same version, settings and files always give the run's identity, {map.Provenance.Id}.
        run.json has the SHA-256 of every file.</p>
        <details><summary>The configuration, with its defaults</summary>
        <pre>{map.Configuration.ToJson()}</pre></details>
        <details><summary>The first input files</summary>
        {Html.Table(["File", " SHA-256"], map.Provenance.Inputs.Take(20), input => [$"{input.Path}", $"{input.Sha256}"])}
        </details>
        """);

    private static Html Exceedances(Scores scores) =>
        Html.Table(["Load of", "Exceeded", "90 % limits", "Should be", "Winters"], scores.Exceedances, score =>
        [
            $"{score.ReturnPeriod} years", $"{100 * score.Rate:0.00} %",
            $"{100 * score.Lower:0.00} to {100 * score.Upper:0.00} %",
            $"{100 / score.ReturnPeriod:0.00} %", $"{score.Count}",
        ]);

    private StationResult Station(string id) => _used.First(station => station.Id == id);
}
