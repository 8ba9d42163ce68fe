using SnowLoad.Configuration;

namespace SnowLoad.Runs;

/// <summary>The section <c>[page]</c>: what the publisher of a map adds to the look-up page and the sheet.</summary>
/// <param name="Authority">The publisher's name, or empty.</param>
/// <param name="Notice">The publisher's own words, such as on the map's legal standing, or empty.</param>
/// <param name="Language">The code of the language that is used where the reader chooses none.</param>
/// <param name="LanguageFiles">Files that add a language, or change texts of one of ours.</param>
/// <param name="Places">A table or a GeoNames file.</param>
internal sealed record PageSettings(
    string Authority, string Notice, string Language, IReadOnlyList<string> LanguageFiles, string? Places)
{
    public static PageSettings Read(Settings settings)
    {
        IReadOnlyList<string> files = settings.Paths("page.language_files");
        IEnumerable<string> codes = Runs.LanguageFiles.BuiltInCodes.Union(files.Select(Runs.LanguageFiles.CodeOf));

        // It is read from the resolved configuration by whoever writes the page, and a run does not keep it.
        settings.Choice("page.detail", "quick", ["quick", "fine"]);
        return new PageSettings(
            settings.Text("page.authority") ?? "",
            settings.Text("page.notice") ?? "",
            settings.Choice("page.language", Runs.LanguageFiles.English, codes),
            files,
            settings.Path("page.places"));
    }
}
