using System.Globalization;
using System.Text.Json;
using SnowLoad.Mapping;
using SnowLoad.Runs;

namespace SnowLoad.Service;

/// <summary>A site that a request asks about, checked to be a place on Earth.</summary>
internal sealed record SiteQuestion(double Longitude, double Latitude, TypedElevation? Elevation)
{
    private static readonly string[] Names = ["lon", "lat", "elevation"];

    /// <summary>An unknown name is refused, since a misspelt elevation would be left out in silence.</summary>
    public static SiteQuestion From(IQueryCollection query, params string[] otherNames)
    {
        foreach ((string name, Microsoft.Extensions.Primitives.StringValues values) in query)
        {
            CheckName(name, values.Count > 1, otherNames);
        }

        return Of(query["lon"], query["lat"], query["elevation"]);
    }

    public static SiteQuestion From(JsonElement item)
    {
        if (item.ValueKind != JsonValueKind.Object)
        {
            throw RefusalException.WrongCall("It is no object. Give lon, lat and if possible elevation.");
        }

        Dictionary<string, string?> texts = [];
        foreach (JsonProperty member in item.EnumerateObject())
        {
            string? text = member.Value.ValueKind == JsonValueKind.Null ? null : member.Value.ToString();
            CheckName(member.Name, isRepeated: !texts.TryAdd(member.Name, text), []);
        }

        SiteQuestion question = Of(
            texts.GetValueOrDefault("lon"), texts.GetValueOrDefault("lat"), texts.GetValueOrDefault("elevation"));

        // In a JSON number the point can only be a decimal mark.
        bool isNumber = item.TryGetProperty("elevation", out JsonElement given) && given.ValueKind == JsonValueKind.Number;
        return isNumber ? question with { Elevation = new TypedElevation(given.GetDouble(), MayBeThousands: false) } : question;
    }

    public SiteLoads Ask(MapRun run)
    {
        SiteLoads site = run.At(Longitude, Latitude, Elevation?.Metres);
        if (Elevation is { MayBeThousands: true } typed && site.Cautions.HasFlag(Cautions.OffTerrain))
        {
            throw RefusalException.WrongCall(
                Invariant($"elevation reads as {typed.Metres:0.###} m, and the land here lies far higher. ")
                    + "Give it without a thousands mark.");
        }

        return site;
    }

    private static void CheckName(string name, bool isRepeated, string[] otherNames)
    {
        if (!Names.Contains(name) && !otherNames.Contains(name))
        {
            string nearest = Wording.Nearest(name, [.. Names, .. otherNames]);
            throw RefusalException.WrongCall($"There is no parameter {Wording.Quote(name)}. Did you mean '{nearest}'?");
        }

        if (isRepeated)
        {
            throw RefusalException.WrongCall($"{name} is given more than once. Give it once.");
        }
    }

    private static SiteQuestion Of(string? longitude, string? latitude, string? elevation) =>
        new(Degrees("lon", longitude, -180, 360), Degrees("lat", latitude, -90, 90), ElevationIn(elevation));

    private static double Degrees(string name, string? text, double least, double most)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double degrees);
        if (isNumber && degrees >= least && degrees <= most)
        {
            return degrees;
        }

        throw RefusalException.WrongCall(
            $"{name} is {(text is null ? "missing" : Wording.Quote(text))}. "
                + Invariant($"Give WGS 84 degrees from {least} to {most}, with a decimal point."));
    }

    private static TypedElevation? ElevationIn(string? text)
    {
        if (string.IsNullOrEmpty(text))
        {
            return null;
        }

        (double lowest, double highest) = (MapRun.LowestElevationM, MapRun.HighestElevationM);
        if (TypedElevation.Parse(text) is { } typed && typed.Metres >= lowest && typed.Metres <= highest)
        {
            return typed;
        }

        throw RefusalException.WrongCall(
            $"elevation is {Wording.Quote(text)}. Give a number with a decimal point and no thousands mark: "
                + Invariant($"metres from {lowest} to {highest}, or feet as in 4265ft."));
    }
}
