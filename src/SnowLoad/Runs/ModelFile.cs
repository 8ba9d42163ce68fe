using System.Text.Json;
using SnowLoad.Codes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Geography.Gdal;
using SnowLoad.Mapping;

namespace SnowLoad.Runs;

/// <summary>What model.json holds.</summary>
internal sealed record StoredModel(string Name, LoadModel Model, CodeRules Rules, Grid Grid, bool HasBoundary);

/// <summary>
/// Writes and reads model.json: the spatial model's own entries, and under "map" what a site needs beyond them.
/// </summary>
internal static class ModelFile
{
    public const string Name = "model.json";
    public const int FormatVersion = 2;

    public static void Write(Stream stream, StoredModel stored) => Json.WriteObject(stream, indented: false, json =>
        {
            json.WriteNumber("format_version", FormatVersion);
            WriteModel(json, stored);
        });

    public static void WriteModel(Utf8JsonWriter json, StoredModel stored)
    {
        (string name, LoadModel model, CodeRules rules, Grid grid, bool hasBoundary) = stored;
        model.Spatial.Write(json);
        json.Object("map", () =>
        {
            json.WriteString("name", name);
            json.WriteString("unit", RasterProduct.LoadUnit);
            json.Array("return_periods", model.Output.ReturnPeriods, json.WriteNumberValue);
            json.Numbers(
                ("confidence", model.Output.Confidence),
                ("far_km", model.FarKm),
                ("max_distance_km", model.MaxDistanceKm),
                ("max_elevation", model.MaxElevationM));
            json.WriteBoolean("has_boundary", hasBoundary);
            json.WriteBoolean("psf", model.Output.Psf);
            json.WriteBoolean("reliability", rules.Reliability);
            if (rules.Publication is { } publication)
            {
                json.Object("publication", () => publication.Write(json));
            }

            json.Object("grid", () =>
            {
                json.WriteString("crs", grid.Crs.Wkt);
                json.WriteString("crs_name", grid.Crs.Name);
                json.Numbers(
                    ("metres_per_unit", grid.Crs.MetresPerUnit),
                    ("km_per_unit", grid.KmPerUnit),
                    ("west", grid.West),
                    ("north", grid.North),
                    ("cell_width", grid.CellWidth),
                    ("cell_height", grid.CellHeight),
                    ("width", grid.Width),
                    ("height", grid.Height));
            });
            if (model.StationDepth is { } depth)
            {
                json.Object(ModelSettings.StationDepthName, () => depth.Write(json));
            }

            json.Objects("stations", model.Stations, station =>
            {
                json.WriteString("id", station.Id);
                json.WriteString("name", station.Name);
                json.Numbers(
                    ("east_km", station.EastKm),
                    ("north_km", station.NorthKm),
                    ("elevation", station.ElevationM),
                    ("winters", station.Winters),
                    ("s50", station.OwnS50),
                    ("conversion_log_variance", station.ConversionLogVariance));
            });
        });
    }

    public static StoredModel Read(string path, IEnumerable<SpatialModelKind> addedKinds) =>
        Json.ReadVersioned(path, FormatVersion, "Run 'snowload map' again.", root =>
        {
            JsonElement map = root.GetProperty("map"), g = map.GetProperty("grid");
            var grid = new Grid(
                new Crs(g.Text("crs"), g.Text("crs_name"), g.Number("metres_per_unit")),
                g.Number("west"),
                g.Number("north"),
                g.Number("cell_width"),
                g.Number("cell_height"),
                g.GetProperty("width").GetInt32(),
                g.GetProperty("height").GetInt32())
            {
                KmPerUnit = g.Number("km_per_unit"),
            };
            var output = new OutputSettings(
                [.. map.GetProperty("return_periods").EnumerateArray().Select(period => period.GetDouble())],
                map.Number("confidence"))
            {
                Psf = map.GetProperty("psf").GetBoolean(),
            };
            var model = new LoadModel(
                SpatialModels.Read(root, addedKinds),
                map.TryGetProperty(ModelSettings.StationDepthName, out JsonElement depth) ? Interpolator.Read(depth) : null,
                [
                    .. map.GetProperty("stations")
                        .EnumerateArray()
                        .Select(s => new MapStation(
                            s.Text("id"), s.Text("name"), s.Number("east_km"), s.Number("north_km"), s.Number("elevation"),
                            (int)s.Number("winters"), s.NumberOrNull("s50") ?? double.NaN)
                        {
                            // Format 1 has no such entry.
                            ConversionLogVariance = s.TryGetProperty("conversion_log_variance", out _)
                                ? s.NumberOrNull("conversion_log_variance")
                                : null,
                        }),
                ],
                map.Number("far_km"),
                map.Number("max_distance_km"),
                output)
            {
                MaxElevationM = map.NumberOrNull("max_elevation") ?? double.PositiveInfinity,
            };
            var rules = new CodeRules(
                map.TryGetProperty("publication", out JsonElement publication) ? Publication.Read(publication) : null,
                map.GetProperty("reliability").GetBoolean());
            return
                output.ReturnPeriods.Contains(50)
                && output.ReturnPeriods.All(period => period > 1)
                && output.Confidence is > 0 and < 1
                ? new StoredModel(map.Text("name"), model, rules, grid, map.GetProperty("has_boundary").GetBoolean())
                : throw new InvalidDataException("Its return periods or confidence are out of range.");
        });
}
