using System.Collections.Concurrent;
using SnowLoad.Geography;
using SnowLoad.Geography.Gdal;
using SnowLoad.Quality;
using SnowLoad.Stations;
using SnowLoad.Swe;
using SnowLoad.Swe.Density;
using SnowLoad.Tables;

namespace SnowLoad.Conversion;

/// <summary>
/// Builds a model for a station. A setting comes from the first of these that has it: the user's parameters, a parameter
/// file, a raster, the station table, the station's own days. Threads may share it.
/// </summary>
internal sealed class SiteInputs(SweSelection selection, IReadOnlyList<ArchivedStation> stations)
{
    /// <summary>The name under which a station's records say where a setting came from.</summary>
    public const string Check = "site_input";

    private readonly ConcurrentDictionary<string, Lazy<Dictionary<string, float>>> _rasters = [];

    public SweModel Model(ModelChoice choice, CleanSeries series)
    {
        SweModel model = Read(choice, series, choice.Kind.Create);
        return model is DensityModel && !series.Series.TemperatureC.Any(double.IsFinite)
            ? throw new InputException($"station {series.Station.Id}: {choice.Kind.Name} needs the daily mean temperature, "
                + "which is missing. Add a column tavg_c to its file, or choose another model.")
            : model;
    }

    public T Read<T>(ModelChoice choice, CleanSeries series, Func<SweSettings, T> read)
    {
        IReadOnlyDictionary<string, double>? fitted = Fitted(choice, series);
        Dictionary<string, string> origins = [];
        List<string> derived = [];
        string? Find(string name)
        {
            (string? value, origins[name]) = ValueAndOrigin(name);
            return value;
        }

        (string? Value, string Origin) ValueAndOrigin(string name)
        {
            if (choice.Parameters.TryGetValue(name, out string? given))
            {
                return (given, "the parameters");
            }

            if (fitted is not null && fitted.TryGetValue(name, out double number))
            {
                return (Invariant($"{number}"), choice.File!.Name);
            }

            if (!choice.Kind.SiteInputs.Contains(name))
            {
                return (null, "");
            }

            if (FromRaster(name, series) is { } cell)
            {
                return (cell, $"swe.rasters.{name}");
            }

            if (FromTable(name, series.Station) is { } listed)
            {
                return (listed, "the station table");
            }

            return (Derive(name, series, derived), "");
        }

        try
        {
            T result = read(new SweSettings(Find));
            if (derived.Count > 0)
            {
                Note(series, $"{choice.Kind.Name} takes {string.Join(" and ", derived)} from the station's own weather");
            }

            return result;
        }
        catch (SweSettingException error)
        {
            string name = error.Setting, origin = origins.GetValueOrDefault(name, "");
            string days = name == SiteClimate.MeanMaximumDepth ? "a winter of daily depths"
                : "daily temperature (tavg_c) and precipitation (precip_mm) for every month";
            throw new InputException(
                $"station {series.Station.Id}, model {choice.Kind.Name}: {error.Message} "
                + (origin.Length > 0 ? $"It comes from {origin}. " : "")
                + $"Set it with --param {name}=… or in [swe.parameters], in a column '{name}' of the station table (--stations), "
                + $"or as a raster in swe.rasters.{name}{(SiteClimate.Derives(name) ? $"; or give {days}" : "")}.",
                error);
        }
    }

    private static void Note(CleanSeries series, string reason) =>
        series.Records.Add(new QualityRecord(series.Station.Id, Check, QualityAction.Warned, reason));

    private static IReadOnlyDictionary<string, double>? Fitted(ModelChoice choice, CleanSeries series)
    {
        if (choice.File is not { Stations: { } listed } file)
        {
            return choice.File?.Pooled;
        }

        if (listed.TryGetValue(series.Station.Id, out IReadOnlyDictionary<string, double>? own))
        {
            return own;
        }

        if (!choice.PoolsUnlisted)
        {
            throw new InputException($"{file.Name}: has no parameters for station {series.Station.Id}. Calibrate it too, "
                + "or give such stations the file's pooled parameters with --set swe.unlisted_stations=pooled.");
        }

        Note(series, $"{Path.GetFileName(file.Path)} does not list it, so it takes the pooled parameters");
        return file.Pooled;
    }

    private static string? FromTable(string name, Station station)
    {
        if (name == Role.Elevation.Name)
        {
            return station.ElevationM is { } metres ? Invariant($"{metres}") : null;
        }

        string text = station.Attributes.GetValueOrDefault(name)
            ?? station.Attributes.FirstOrDefault(column => Header.Fold(column.Key) == Header.Fold(name)).Value ?? "";
        if (text.Length == 0 || text.ToUpperInvariant() is "NA" or "N/A" or "NAN")
        {
            return null;
        }

        if (text.Contains('.', StringComparison.Ordinal) || text.Split(',') is not [var whole, var decimals])
        {
            return text;
        }

        // A comma before three digits may part thousands or decimals, so it is left for the model to refuse.
        bool isAmbiguous = decimals.Length == 3 && whole is not ("0" or "-0");
        return isAmbiguous ? text : $"{whole}.{decimals}";
    }

    private static string? Derive(string name, CleanSeries series, List<string> fromWeather)
    {
        if (SiteClimate.Derive(name, series.Series.ForModel(series.Calendar)) is not { } value)
        {
            return null;
        }

        fromWeather.AddRange(name == SiteClimate.MeanMaximumDepth ? [] : [Invariant($"{name} = {value:G4}")]);
        return Invariant($"{value}");
    }

    private string? FromRaster(string name, CleanSeries series)
    {
        if (!selection.Rasters.TryGetValue(name, out string? path))
        {
            return null;
        }

        if (_rasters.GetOrAdd(name, _ => new(() => Sample(path))).Value.TryGetValue(series.Station.Id, out float value))
        {
            return Invariant($"{value}");
        }

        Note(series, $"swe.rasters.{name} has no value at its position, so {name} comes from another source");
        return null;
    }

    /// <summary>The value of the cell that holds each station, where there is one.</summary>
    private Dictionary<string, float> Sample(string path)
    {
        using var raster = RasterFile.Open(path);
        using var projection = new Projection(Crs.Wgs84, raster.Crs);
        Position?[] positions = Positions.InWgs84([.. stations.Select(station => station.Station.Position)]);
        Dictionary<string, float> values = [];
        foreach ((ArchivedStation station, Position? position) in stations.Zip(positions).Where(pair => pair.Second is not null))
        {
            (double x, double y) = projection.Apply(position!.Value.X, position.Value.Y);
            if (UndeclaredVoids.ValueAt(raster, x, y) is not float.NaN and var value)
            {
                values[station.Station.Id] = value;
            }
        }

        return values;
    }
}
