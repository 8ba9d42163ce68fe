using SnowLoad.Configuration;
using SnowLoad.Files;
using SnowLoad.Tables;

namespace SnowLoad.Stations;

/// <summary>The section <c>[stations]</c>.</summary>
internal sealed record StationSettings(
    IReadOnlyList<string> Lists, IReadOnlyList<string> Depth, string? Maxima, int MinWinters, TableOptions Tables)
{
    /// <summary>The winters that enter the fit.</summary>
    public (int First, int Last) Period { get; init; }

    /// <summary>Formats from outside the library, which are tried before its own.</summary>
    public IReadOnlyList<StationFormat> Formats { get; init; } = [];

    public static StationSettings Read(Settings settings, IReadOnlyList<string>? files)
    {
        IReadOnlyList<string> depth = settings.Patterns("stations.depth");
        string? maxima = settings.Path("stations.maxima");

        // Whichever of the two the command line names replaces the other.
        if (settings.IsOverridden("stations.depth") && !settings.IsOverridden("stations.maxima"))
        {
            maxima = null;
            settings.Forget("stations", "maxima");
        }

        depth = settings.IsOverridden("stations.maxima") ? [] : depth;
        int first = settings.Integer("stations.first_winter", Limits.FirstYear, Limits.LastYear) ?? Limits.FirstYear;
        return new(
            settings.Paths("stations.table"),
            files ?? depth,
            maxima,
            settings.Integer("stations.min_winters", 30, 5, 300),
            ReadTables(settings))
        {
            Period = (first, settings.Integer("stations.last_winter", first, Limits.LastYear) ?? Limits.LastYear),
        };
    }

    private static TableOptions ReadTables(Settings settings)
    {
        T? Checked<T>(string key, Func<string, T?> read, string expected)
            where T : class
        {
            if (settings.Text(key) is not { } text)
            {
                return null;
            }

            return read(text) ?? throw settings.Error(key, $"is {Wording.Quote(text)}. Give {expected}.");
        }

        return new TableOptions
        {
            Columns = Role.Nameable.Select(role => (role.Name, Title: settings.Text($"stations.columns.{role.Name}")))
                .Where(column => column.Title is not null)
                .ToDictionary(column => column.Name, column => column.Title!),
            DepthUnit = Checked("stations.depth_unit", Unit.OfDepth, "cm, mm, m or in")?.Name,
            SweUnit = Checked("stations.swe_unit", Unit.OfWater, "mm, cm, m, in, kN/m2 or psf")?.Name,
            DateFormat = Checked(
                "stations.date_format", DateFormat.Normalise, "a format with day, month and year, such as \"dd/MM/yyyy\""),
            DecimalMark = Checked("stations.decimal", text => text is "." or "," ? text : null, "\".\" or \",\"")?[0],
            Missing = settings.Texts("stations.missing"),
            NoSnow = settings.Cells("stations.no_snow"),
            DepthElement = settings.Text("stations.depth_element"),
            Encoding = Checked("stations.encoding", CodePages.Named, "a code page, such as \"windows-1250\" or \"shift_jis\""),
        };
    }
}
