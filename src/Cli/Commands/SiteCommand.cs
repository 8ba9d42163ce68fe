using System.CommandLine;
using SnowLoad.Codes;
using SnowLoad.Configuration;
using SnowLoad.Extremes;
using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Mapping;
using SnowLoad.Reports.Sheet;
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
            Heights.LowestM,
            Heights.HighestM);
        _json = Switch("--json", "An object for a program.");
        _pdf = Flag<string?>("--pdf", "FILE", "Also writes a one-page sheet.");
        _points = Flag<string?>("--points", "FILE", "A table with lon, lat and optionally elevation.");
        _out = Flag<string?>("--out", "FILE", "For --points; standard output by default.");
    }

    public override int Run(Call call)
    {
        (double? lon, double? lat, string? points) = (call.Get(_longitude), call.Get(_latitude), call.Get(_points));
        Func<GroundLoad, RoofLoads>? under = DescribedRoof(call);
        bool forOneSite =
            (lon ?? lat ?? call.Get(_elevation)) is not null
            || call.Get(_json)
            || call.Get(_pdf) is not null
            || under is not null;
        if (points is null ? lon is null || lat is null || call.Get(_out) is not null : forOneSite)
        {
            throw new InputException(
                "Give either --lon and --lat, or --points. --out goes with --points, and the other flags with one site.");
        }

        call.RefuseOverrides(except: points is null ? null : "stations.");
        using var run = MapRun.Open(call.Get(_run));
        if (points is not null)
        {
            return AnswerTable(call, run, points);
        }

        SiteLoads loads = run.At(lon!.Value, lat!.Value, call.Get(_elevation));

        // A roof is sized from the published value, so where a map publishes none, there is no roof load either.
        double basis = loads.Named(run.Rules.BasisName);
        RoofLoads? roof = double.IsNaN(basis) || under is null
            ? null
            : under(new GroundLoad(basis)) with { ElevationM = loads.ElevationM };
        if (call.Get(_json))
        {
            WriteJson(call, run, loads, roof);
        }

        if (loads.Levels.Count == 0)
        {
            string swapped =
                loads.Cautions.HasFlag(Cautions.OutsideMap)
                && Math.Abs(lon.Value) <= 90
                && run.At(lat.Value, lon.Value).Levels.Count > 0
                    ? " Are --lon and --lat swapped?"
                    : "";
            throw new InputException(
                Invariant($"{run.Name}, lon {lon}, lat {lat}: {string.Join(' ', loads.Cautions.Sentences())}{swapped}"));
        }

        if (!call.Get(_json))
        {
            Print(call, run, loads, roof);
        }

        if (under is not null && roof is null)
        {
            call.Warn("The map publishes no value for this site, so there is no roof load.");
        }

        if (call.Get(_pdf) is { } pdf)
        {
            call.SavePicture(pdf, run.Files, SiteSheet.Pdf(run, loads, roof));
        }

        return App.Done;
    }

    private static void Print(Call call, MapRun run, SiteLoads loads, RoofLoads? roof)
    {
        string cell = loads is { HasOwnElevation: true, CellElevationM: { } metres }
            ? Invariant($" (grid cell: {metres:0} m)")
            : "";
        call.Say($"{run.Name}: lon {loads.Longitude}, lat {loads.Latitude}, {loads.ElevationM:0} m{cell}");
        foreach (string sentence in loads.Cautions.Sentences())
        {
            call.Say($"Caution: {sentence}");
        }

        call.Say($"\n  return period   ground snow load   {run.Confidence * 100:0.#} % limits");
        foreach ((double years, ReturnLevel load) in loads.Levels)
        {
            string psf = run.Model.Output.Psf ? Invariant($"   {new GroundLoad(load.Level).PoundsPerSquareFoot:0.0} psf") : "";
            call.Say($"  {years,7} years   {load.Level,10:0.00} kN/m²   {load.Lower:0.00} to {load.Upper:0.00}{psf}");
        }

        foreach (string statement in SiteStatements.CodeLoads(run, loads))
        {
            call.Say($"\n{statement}");
        }

        (MapStation station, double km) = run.Model.Nearest(loads.Site, 1).First();
        call.Say($"\nNearest station: {station.Label}, {km:0.0} km away at {station.ElevationM:0} m.");
        if (!loads.HasOwnElevation)
        {
            call.Say($"The elevation is that of the grid cell. Give the site's own with --elevation.");
        }

        call.Say($"{run.Model.ConversionNote}");
        if (roof is not null)
        {
            call.Out.WriteLine();
            Print(call, roof);
        }
    }

    private static void WriteJson(Call call, MapRun run, SiteLoads loads, RoofLoads? roof) =>
        Json.WriteObject(call.RawOut, indented: true, json =>
        {
            json.Numbers(
                ("lon", loads.Longitude),
                ("lat", loads.Latitude),
                ("elevation", loads.ElevationM),
                ("cell_elevation", loads.CellElevationM),
                ("confidence", run.Confidence));
            json.WriteString("unit", RasterProduct.LoadUnit);
            foreach (double years in run.ReturnPeriods)
            {
                (string name, ReturnLevel? load) = (
                    Loads.NameOf(years), loads.Levels.TryGetValue(years, out ReturnLevel level) ? level : (ReturnLevel?)null);
                json.Numbers((name, load?.Level), ($"{name}_lower", load?.Lower), ($"{name}_upper", load?.Upper));
            }

            json.Numbers([.. run.FurtherLoads.Select(name => (name, (double?)loads.Named(name)))]);
            if (roof is not null)
            {
                json.Object("roof", () => roof.Write(json));
            }

            json.Strings("flags", loads.Cautions.Words());
            json.Strings("notes", loads.Cautions.Sentences().Append(run.Model.ConversionNote));
        });

    private int AnswerTable(Call call, MapRun run, string path)
    {
        using var points = SitePoints.Read(
            run,
            path,
            call.Overrides.Count == 0 ? Tables.TableOptions.None : MapConfiguration.ForFiles([], call.Overrides).Stations.Tables);
        call.Emit(call.Get(_out), [path, .. run.Files], stream => points.WriteCsv(stream));
        if (points.AtCellElevation > 0)
        {
            call.Warn(
                $"No elevation is given for {points.AtCellElevation} of {Wording.Count(points.Count, "site")}. "
                    + "The grid cell's is used, which in mountains can be far off. "
                    + "Add a column elevation, or name yours with --set stations.columns.elevation=TITLE.");
        }

        if (points.WithoutValue is > 0 and var without)
        {
            call.Warn(
                $"{without} of {Wording.Count(points.Count, "site")} have no value, such as those outside the map. "
                    + "The column flags says why.");
        }

        return App.Done;
    }
}
