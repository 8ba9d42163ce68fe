using ScottPlot;
using SnowLoad.Extremes.Validation;
using SnowLoad.Mapping;
using SnowLoad.Maxima;
using SnowLoad.Pipeline;
using SnowLoad.Reports.Plots;
using SnowLoad.Stations;

namespace SnowLoad.Reports.Page;

/// <summary>The report's account of the data, the model and its skill.</summary>
internal sealed class EvidenceSections(FittedMap map)
{
    private const int MostRows = 10, MostListed = 1000;

    private readonly PlacedStation[] _used = [.. map.Inputs.Used];

    public Html Data()
    {
        Winter[] winters = [.. _used.SelectMany(station => station.Maxima.Winters)];
        PlacedStation[] leftOut = [.. map.Inputs.Stations.Where(station => !station.IsUsed)];
        int Counted(SweSource source) => winters.Count(winter => winter.Maximum is not null && winter.Source == source);
        (string Label, int Count)[] kinds =
        [
            ($"converted from depth by {map.Configuration.Swe.Kind.Name}", Counted(SweSource.Modelled)),
            ("with measured water equivalent", Counted(SweSource.Measured)),
            ("from a table of maxima", Counted(SweSource.Table)),
            ("of all those, snow-free", winters.Count(winter => winter is SnowFreeWinter)),
            ("incomplete, and left out", winters.Count(winter => winter is IncompleteWinter)),
        ];
        var findings = map.Inputs.Maxima.Records.Where(record => record.Check is not ("station" or "incomplete"))
            .CountBy(record => (record.Check, record.Action))
            .OrderBy(kind => kind.Key.Action)
            .ToList();
        Html changes = Html.Table(["Check or method", " Outcome", "Cases"], findings, kind =>
            [$"{kind.Key.Check.Replace('_', ' ')}", $"{Outcome(kind.Key.Action)}", $"{kind.Value:N0}"]);
        Html reasons = Html.Table(["Station", " Reason"], leftOut.Take(MostListed), s => [$"{s.Station.Label}", $"{s.LeftOut}"]);
        return Html.Of($"""
            <p>{_used.Length} of {map.Inputs.Stations.Count} stations entered the fit, between
            {_used.Min(s => s.Site!.Value.ElevationM):0} and {_used.Max(s => s.Site!.Value.ElevationM):0} m.
            A station needs {map.Configuration.Stations.MinWinters} winters that count.</p>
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

        static string Outcome(QualityAction action) =>
            action == QualityAction.LeftOut ? "left out" : $"{action}".ToLowerInvariant();
    }

    public Html Model() => Html.Of($"""
        <p><b>{map.Model.Spatial.Kind}</b>: {map.Configuration.Model.Kind.Description}</p>
        <p>{string.Join(' ', map.Model.Spatial.Describe())}</p>
        <p>Cells of {map.Landscape.Grid.CellKm * 1000:0} m more than {map.Model.FarKm} km from a station are flagged, and beyond
        {map.Model.MaxDistanceKm} km they have no value. A cell's value holds at its mean elevation; a site gets its own.</p>
        """);

    public Html CrossValidation()
    {
        static Html Table(string first, IEnumerable<(string Label, Scores S)> rows) =>
            Html.Table([first, "Stations", "Quantile loss", "Exceeded", "Bias", "RMSE", "Limits held"], rows, row =>
            [
                $"{row.Label}", $"{row.S.Stations}", $"{row.S.QuantileLoss:0.0000}", $"{100 * row.S.ExceedanceRate:0.0} %",
                $"{row.S.Bias:+0.00;−0.00}", $"{row.S.Rmse:0.00}", $"{100 * row.S.Coverage:0} %",
            ]);
        return map.Validation is not { } validation ? Html.None : Html.Of($"""
            <p>Each station was left out, in {validation.Folds}, and predicted from the others. The quantile loss judges the
            50-year load against the station's own winters; lower is better. Bias and RMSE, in kN/m², are against the station's
            own fit, which is itself uncertain.</p>
            {Table("Model", validation.Kinds.Select(kind => (kind.Kind, kind.Overall)))}
            {Table("Elevation", validation.Kinds[0].Bands.Select(b => (Invariant($"{b.FromM} to {b.ToM} m"), b.Scores)))}
            """);
    }

    public Html Elevation()
    {
        Plot plot = Figure.New("", "Elevation (m)", "50-year load (kN/m²)");
        float[] s50 = map.Overview["s50"], elevation = map.Overview[MapOverview.ElevationName];
        int step = (int)Math.Max(1, Math.Min(map.Summary.Cells, s50.Length) / 20_000) | 1;
        (double Middle, float[] Loads)[] bands =
        [
            .. Enumerable.Range(0, s50.Length / step)
                .Select(i => i * step)
                .Where(i => s50[i] >= 0)
                .GroupBy(i => (int)Math.Floor(elevation[i] / 100))
                .OrderBy(band => band.Key)
                .Where(band => band.Count() >= 10)
                .Select(band => ((double)band.Average(i => elevation[i]), band.Select(i => s50[i]).Order().ToArray())),
        ];
        (double, string)[] lines = [(0.5, "Map: median of the cells"), (0.05, "Map: 5 % and 95 % of the cells"), (0.95, "")];
        foreach ((double share, string label) in lines)
        {
            plot.Line(
                bands.Select(band => (band.Middle, (double)band.Loads[(int)(share * band.Loads.Length)])),
                Figure.Blue,
                label,
                share == 0.5 ? 2.5f : 1.2f,
                share != 0.5);
        }

        plot.Points(
            map.Model.Stations.Select(station => (station.ElevationM, station.OwnS50)),
            Figure.Ink.WithAlpha(0.6),
            "Stations' own fits",
            4);
        plot.Axes.AutoScale();
        plot.Axes.SetLimitsY(0, plot.Axes.GetLimits().Top);
        return Html.Of($"""
            <p>The highest station stands at {map.Model.Stations.Max(station => station.ElevationM):0} m.
            Above it, the map has no observation to rest on.</p>
            {Html.Picture(Figure.Png([plot], 1, 720, 380), "The 50-year load against elevation, at the stations and on the map")}
            """);
    }

    public Html Underestimated()
    {
        Dictionary<string, PlacedStation> byId = _used.ToDictionary(station => station.Station.Id);
        IEnumerable<(PlacedStation Station, double Map, double Own)> rows = map.Validation is { } validation
            ? validation.Kinds[0].MostUnderestimated.Select(p => (byId[p.Id], p.Predicted.Level, p.OwnLevel))
            : _used.Where(s => s.OwnFit is not null)
                .Select(s =>
                    (s, Map: map.Model.Evaluate([s.Site!.Value]).S50(0).Level, Own: s.OwnFit!.Distribution.ReturnLevel(50)))
                .OrderByDescending(row => row.Own / row.Map);
        (string title, string what) =
            map.Validation is null ? ("Map", "the map's") : ("Predicted", "what the other stations predict for them");
        Html table = Html.Table(["Station", "Elevation", title, "Own fit", "Record", "Winters above"], rows.Take(MostRows), row =>
        [
            $"{row.Station.Station.Label}", $"{row.Station.Site!.Value.ElevationM:0} m", $"{row.Map:0.00}", $"{row.Own:0.00}",
            $"{row.Station.Maxima.Counted.Max(w => w.Load):0.00}",
            $"{row.Station.Maxima.Counted.Count(w => w.Load > row.Map)} of {row.Station.Maxima.Counted.Count()}",
        ]);
        return Html.Of($"""
            <p>Stations whose own 50-year load lies furthest above {what}, in kN/m².
            Such a place may have more snow than its surroundings, or one very large winter.</p>
            {table}
            """);
    }

    public Html Exceptional()
    {
        const string Files = "exceptional.csv lists them, and s50_without_exceptional.tif is the map without them.";
        Html Table() => Html.Table(
            ["Station", "Winter", "Load (kN/m²)", "50-year load without it", "Ratio"],
            map.Code.Exceptional.Take(MostRows),
            w => [$"{w.Station.Station.Label}", $"{w.Winter}", $"{w.Load:0.00}", $"{w.S50Without:0.00}", $"{w.Ratio:0.00}"]);
        return Html.Of($"""
            <p>A station's record is called exceptional here if it is more than {map.Configuration.Code.ExceptionalRatio} times
            the 50-year load of its other winters. That holds at {Wording.Count(map.Code.Exceptional.Count, "station")}.
            No winter is left out of the map for it. {(map.Configuration.Code.Exceptional ? Files : "")}</p>
            {Html.If(map.Code.Exceptional.Count > 0, Table)}
            """);
    }

    public Html Trend()
    {
        string limits = Invariant($"{map.Model.Output.Confidence * 100:0.#} % limits");
        Html table = Html.Table(["Stations", "Number", "Change", limits, "p"], map.Code.Trends, band =>
        [
            $"{band.Label}", $"{band.Trend.Stations}", $"{band.Trend.PercentPerDecade:+0.0;−0.0} %",
            $"{band.Trend.Lower:+0.0;−0.0} to {band.Trend.Upper:+0.0;−0.0}", $"{band.Trend.PValue:0.000}",
        ]);
        return map.Code.Trends.Count == 0 ? Html.Of($"<p>There are too few winters for a test.</p>") : Html.Of($"""
            <p>The change of the mean winter maximum per decade. The test allows for stations sharing their winters.
            A falling trend does not lower the map.</p>
            {table}
            """);
    }

    public Html Provenance() => Html.Of($"""
        <p>Made by SnowLoad {map.Provenance.Version} on {Invariant($"{map.Provenance.Created:yyyy-MM-dd HH:mm}")} UTC
        from {Wording.Count(map.Provenance.Inputs.Count, "file")}, on a grid in {map.Landscape.Grid.Crs.Name}.
        The same version, settings and files always give the run's identity, {map.Provenance.Id}.
        run.json has the SHA-256 of every file.</p>
        <details><summary>The configuration, with its defaults</summary>
        <pre>{map.Configuration.Resolved.ToJsonString(ReportData.Indented)}</pre></details>
        <details><summary>The first input files</summary>
        {Html.Table(["File", " SHA-256"], map.Provenance.Inputs.Take(20), input => [$"{input.Path}", $"{input.Sha256}"])}
        </details>
        """);
}
