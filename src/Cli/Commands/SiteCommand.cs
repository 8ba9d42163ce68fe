using System.CommandLine;
using SnowLoad.Configuration;
using SnowLoad.Mapping;
using SnowLoad.Pipeline;
using SnowLoad.Reports;
using SnowLoad.Runs;

namespace SnowLoad.Cli.Commands;

internal sealed class SiteCommand : RoofingCommand
{
    private readonly Argument<string> _run;
    private readonly Option<double?> _longitude, _latitude;
    private readonly Option<string?> _elevation, _points, _out, _pdf, _language;
    private readonly Option<bool> _json;

    public SiteCommand()
        : base("site", "The loads at one site, or at each of a table of sites.")
    {
        _run = Positional<string>("RUN", "A folder that map wrote.");
        _longitude = Number("--lon", "X", "WGS 84 degrees east.", -180, 360);
        _latitude = Number("--lat", "Y", "WGS 84 degrees north.", -90, 90);
        _elevation = Flag<string?>(
            "--elevation", "Z", "The site's own, in metres or as 4265ft. Its cell's by default, which can be far off.");
        _json = Switch("--json", "An object for a program.");
        _pdf = Flag<string?>("--pdf", "FILE", "Also writes a sheet.");
        _language = Flag<string?>("--language", "CODE", "Of the sheet: en, de, fr or one that the run adds.");
        _points = Flag<string?>("--points", "FILE", "A table with lon, lat and optionally elevation.");
        _out = Flag<string?>("--out", "FILE", "For --points; standard output by default.");
    }

    public override int Run(Call call)
    {
        if (call.Get(_language) is not null && call.Get(_pdf) is null)
        {
            throw new InputException("--language is that of the sheet. Add --pdf FILE.");
        }

        Func<GroundLoad, RoofLoads>? roofUnder = DescribedRoof(call);
        (double? lon, double? lat, string? points) = (call.Get(_longitude), call.Get(_latitude), call.Get(_points));
        if (points is null && lon is not null && lat is not null && call.Get(_out) is null)
        {
            call.RefuseOverrides();
            using var run = MapRun.Open(call.Get(_run));
            AnswerSite(call, run, Ask(call, run, lon.Value, lat.Value), roofUnder);
            return App.Done;
        }

        bool hasPlace = (lon ?? lat) is not null || call.Get(_elevation) is not null;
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

    private SiteLoads Ask(Call call, MapRun run, double longitude, double latitude)
    {
        if (call.Get(_elevation) is not { } text)
        {
            return run.At(longitude, latitude);
        }

        (double lowest, double highest) = (MapRun.LowestElevationM, MapRun.HighestElevationM);
        if (TypedElevation.Parse(text) is not { } typed || typed.Metres < lowest || typed.Metres > highest)
        {
            throw new InputException(
                $"--elevation is {Wording.Quote(text)}. Give a number with a decimal point and no thousands mark: "
                    + Invariant($"metres from {lowest} to {highest}, or feet as in 4265ft."));
        }

        SiteLoads site = run.At(longitude, latitude, typed.Metres);
        if (typed.MayBeThousands)
        {
            // On a coast, a program may well write 1.740 for under two metres.
            var question = new ElevationMayBeThousands(text, typed.Metres);
            if (site.Cautions.HasFlag(Cautions.OffTerrain))
            {
                throw new InputException($"{question.Message} The land here lies far higher.");
            }

            call.Warn(question);
        }

        return site;
    }

    private void AnswerSite(Call call, MapRun run, SiteLoads site, Func<GroundLoad, RoofLoads>? roofUnder)
    {
        // A roof is sized from the governing value, so where a map publishes none, there is no roof load either.
        RoofLoads? roof = null;
        if (roofUnder is not null && site.Published.Governing is { } governing)
        {
            roof = roofUnder(new GroundLoad(governing)) with { ElevationM = site.ElevationM, ShowsPsf = run.Method.ShowsPsf };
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
            new SiteText(call, run, site).Print();
            if (roof is not null)
            {
                call.Out.WriteLine();
                Print(call, roof);
            }
        }

        if (roofUnder is not null && roof is null)
        {
            call.Warn(new NoRoofLoad());
        }

        if (call.Get(_pdf) is { } pdf)
        {
            call.SavePicture(pdf, run.Files, SiteReport.Pdf(run, site, roof, call.Get(_language), one => call.Warn(one)));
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

    private sealed record ElevationMayBeThousands(string Text, double Metres)
        : Notice("elevation_may_be_thousands", Severity.Caution)
    {
        public override string Message =>
            Invariant($"--elevation {Text} reads as {Metres:0.###} m, since the point is a decimal mark. ")
            + $"If you mean thousands, write {Text.Replace(".", "", StringComparison.Ordinal)}.";
    }

    private sealed record NoRoofLoad() : Notice("no_roof_load", Severity.Caution)
    {
        public override string Message => "The map publishes no value for this site, so there is no roof load.";
    }
}
