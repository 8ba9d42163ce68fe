using System.CommandLine;
using SnowLoad.Configuration;
using SnowLoad.Extremes;
using SnowLoad.Files;
using SnowLoad.Mapping;
using SnowLoad.Pipeline;
using SnowLoad.Reports;
using SnowLoad.Runs;

namespace SnowLoad.Cli.Commands;

internal sealed class SiteCommand : RoofingCommand
{
    private readonly Argument<string> _run;
    private readonly Option<double?> _longitude, _latitude, _elevation;
    private readonly Option<string?> _points, _out, _pdf;
    private readonly Option<bool> _json;

    public SiteCommand()
        : base("site", "The loads at one site, or at each of a table of sites.")
    {
        _run = Positional<string>("RUN", "A folder that map wrote.");
        _longitude = Number("--lon", "X", "WGS 84 degrees east.", -180, 360);
        _latitude = Number("--lat", "Y", "WGS 84 degrees north.", -90, 90);
        _elevation = Number(
            "--elevation",
            "Z",
            "The site's own, in metres. Its cell's by default, which in mountains can be far off.",
            MapRun.LowestElevationM,
            MapRun.HighestElevationM);
        _json = Switch("--json", "An object for a program.");
        _pdf = Flag<string?>("--pdf", "FILE", "Also writes a one-page sheet.");
        _points = Flag<string?>("--points", "FILE", "A table with lon, lat and optionally elevation.");
        _out = Flag<string?>("--out", "FILE", "For --points; standard output by default.");
    }

    public override int Run(Call call)
    {
        Func<GroundLoad, RoofLoads>? roofUnder = DescribedRoof(call);
        (double? lon, double? lat, string? points) = (call.Get(_longitude), call.Get(_latitude), call.Get(_points));
        if (points is null && lon is not null && lat is not null && call.Get(_out) is null)
        {
            call.RefuseOverrides();
            using var run = MapRun.Open(call.Get(_run));
            AnswerSite(call, run, run.At(lon.Value, lat.Value, call.Get(_elevation)), roofUnder);
            return App.Done;
        }

        bool hasPlace = (lon ?? lat ?? call.Get(_elevation)) is not null;
        bool hasFlagForOneSite = hasPlace || call.Get(_json) || call.Get(_pdf) is not null || roofUnder is not null;
        if (points is not null && !hasFlagForOneSite)
        {
            call.RefuseOverrides(except: "stations.");
            using var run = MapRun.Open(call.Get(_run));
            AnswerTable(call, run, points);
            return App.Done;
        }

        throw new InputException(
            "Give either --lon and --lat, or --points. --out goes with --points, and the other flags with one site.");
    }

    private static InputException NoValue(MapRun run, SiteLoads site)
    {
        bool seemsSwapped = site.Cautions.HasFlag(Cautions.OutsideMap)
            && Math.Abs(site.Longitude) <= 90
            && run.At(longitude: site.Latitude, latitude: site.Longitude).Levels.Count > 0;
        string reasons = string.Join(' ', CautionMeaning.Of(site.Cautions).Select(caution => caution.OfSite));
        string hint = seemsSwapped ? " Are --lon and --lat swapped?" : "";
        return new InputException(Invariant($"{run.Name}, lon {site.Longitude}, lat {site.Latitude}: {reasons}{hint}"));
    }

    private static void Print(Call call, MapRun run, SiteLoads site, RoofLoads? roof)
    {
        string cell = site is { HasOwnElevation: true, CellElevationM: { } metres }
            ? Invariant($" (grid cell: {metres:0} m)")
            : "";
        call.Print($"{run.Name}: lon {site.Longitude}, lat {site.Latitude}, {site.ElevationM:0} m{cell}");
        foreach (CautionMeaning caution in CautionMeaning.Of(site.Cautions))
        {
            call.Print($"Caution: {caution.OfSite}");
        }

        call.Print($"\n  return period   ground snow load   {run.Confidence * 100:0.#} % limits");
        foreach ((double years, ReturnLevel load) in site.Levels)
        {
            string psf = run.Method.ShowsPsf ? Invariant($"   {new GroundLoad(load.Level).PoundsPerSquareFoot:0.0} psf") : "";
            call.Print($"  {years,7} years   {load.Level,10:0.00} kN/m²   {load.Lower:0.00} to {load.Upper:0.00}{psf}");
        }

        foreach (string statement in SiteReport.CodeStatements(run, site))
        {
            call.Print($"\n{statement}");
        }

        NearbyStation nearest = run.NearestStations(site, 1)[0];
        call.Print($"\nNearest station: {nearest.Label}, {nearest.DistanceKm:0.0} km away at {nearest.ElevationM:0} m.");
        if (!site.HasOwnElevation)
        {
            call.Print($"The elevation is that of the grid cell. Give the site's own with --elevation.");
        }

        call.Print($"{run.Method.LimitsNote}");
        if (roof is not null)
        {
            call.Out.WriteLine();
            Print(call, roof);
        }
    }

    private void AnswerSite(Call call, MapRun run, SiteLoads site, Func<GroundLoad, RoofLoads>? roofUnder)
    {
        // A roof is sized from the published value, so where a map publishes none, there is no roof load either.
        double basis = site.Named(run.Method.BasisName);
        RoofLoads? roof = null;
        if (roofUnder is not null && !double.IsNaN(basis))
        {
            roof = roofUnder(new GroundLoad(basis)) with { ElevationM = site.ElevationM };
        }

        if (call.Get(_json))
        {
            JsonOutput.Write(call.RawOut, SiteReport.Json(run, site, roof));
        }

        if (site.Levels.Count == 0)
        {
            throw NoValue(run, site);
        }

        if (!call.Get(_json))
        {
            Print(call, run, site, roof);
        }

        if (roofUnder is not null && roof is null)
        {
            call.Warn(new NoRoofLoad());
        }

        if (call.Get(_pdf) is { } pdf)
        {
            call.SavePicture(pdf, run.Files, SiteReport.Pdf(run, site, roof));
        }
    }

    private void AnswerTable(Call call, MapRun run, string points)
    {
        MapConfiguration? reading = call.Overrides.Count == 0 ? null : MapConfiguration.ForFiles([], call.Overrides);
        call.Work(
            context =>
            {
                call.Emit(call.Get(_out), [points, .. run.Files], csv => SitePipeline.Run(run, points, csv, reading, context));
                return App.Done;
            },
            showProgress: false);
    }

    private sealed record NoRoofLoad() : Notice("no_roof_load", Severity.Caution)
    {
        public override string Message => "The map publishes no value for this site, so there is no roof load.";
    }
}
