using System.Text.Json;
using SnowLoad.Configuration;
using SnowLoad.Swe.Filling;

namespace SnowLoad.Quality;

/// <summary>The section <c>[quality]</c>.</summary>
internal sealed record QualitySettings(
    bool Checks, IReadOnlyList<string> Skip, bool FillGaps, bool SensorFilter, string? Decisions)
{
    private static readonly FillMethod[] AllMethods =
    [
        FillMethod.OffSeason,
        FillMethod.Interpolation,
        FillMethod.Neighbours,
        FillMethod.Narx,
    ];

    public IReadOnlyCollection<FillMethod> FillMethods => [.. AllMethods.Where(method => !Skip.Contains(NameOf(method)))];

    public static string NameOf(FillMethod method) => JsonNamingPolicy.SnakeCaseLower.ConvertName(method.ToString());

    public static QualitySettings Read(Settings settings) =>
        new(
            settings.Flag("quality.checks", true),
            settings.Choices("quality.skip", [.. Quality.Checks.Names, .. AllMethods.Select(NameOf)]),
            settings.Flag("quality.fill_gaps", true),
            settings.Flag("quality.sensor_filter", false),
            settings.Path("quality.decisions"));

    public bool Runs(string check) => Checks && !Skip.Contains(check);
}
