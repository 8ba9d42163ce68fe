namespace SnowLoad.Tables;

/// <summary>Recognises titles that speak of snow, often even of its depth, and mean the water in it.</summary>
internal static class WaterTitles
{
    private static readonly Role Water = Role.Of(
        "water",
        "water we weq equivalent equiv liquid mass wasser schneewasser wasseraquivalent wasseraequivalent wassergehalt "
            + "schneemasse eau acqua agua aigua equivalente vann vatten vesi woda wody vody воды");

    /// <summary>The other words of such titles. Any further one may be the name of a station.</summary>
    private static readonly string[] Fillers =
        "depth height hauteur altezza cover pack total content of in en de d di la della".Split(' ');

    /// <summary>Whether a title has a word for water beside one for snow.</summary>
    public static bool NamesWaterOfSnow(string title)
    {
        List<string> words = Header.Words(title);
        return words.Exists(IsWater) && words.Exists(IsSnow);
    }

    /// <summary>
    /// For a title that says SWE and nothing else, such as "Snow depth (mm liquid water)", its unit, or "" if it has none.
    /// Null for any other title.
    /// </summary>
    public static string? UnitIfSwe(string title)
    {
        List<string> words = Header.Words(title);
        if (!words.Exists(word => IsSnow(word) || word == "depth"))
        {
            return null;
        }

        (string name, string bracket) = Header.SplitBracket(title);
        if (Unit.IsOfWaterOnly(bracket))
        {
            return Header.Words(name).TrueForAll(IsOfSuchTitles) ? bracket : null;
        }

        if (!NamesWaterOfSnow(title) || !words.TrueForAll(IsOfSuchTitles) || title.Any(char.IsAsciiDigit))
        {
            return null;
        }

        // "in" is a unit only at the end; before that it is a word.
        return words[^1] == "in" ? "in" : words.FindLast(word => word != "in" && IsLength(word)) ?? "";
    }

    private static bool IsWater(string word) => Water.HasTitle(word);

    /// <summary>"Depth" alone is not: a water depth is a river's.</summary>
    private static bool IsSnow(string word) =>
        word is "schneewasser" or "schneemasse" or "snowpack"
        || Role.Snow.HasTitle(word)
        || (Role.Depth.HasTitle(word) && word != "depth");

    private static bool IsLength(string word) => Unit.OfDepth(word) is not null;

    private static bool IsOfSuchTitles(string word) => IsWater(word) || IsSnow(word) || IsLength(word) || Fillers.Contains(word);
}
