using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>What the words of a title say, where the whole of it is in no list.</summary>
internal static class TitleWords
{
    /// <summary>Words that mean snow depth as a whole title, but not as a part of one: "soil depth", "wind sd".</summary>
    private static readonly string[] VagueWords = ["depth", "sd", "sh"];

    private static readonly Role SnowDepth = new(Role.Depth.Name, [.. Role.Depth.Titles.Except(VagueWords), "snoheight"]);

    private static readonly Role OtherMeasures = Role.Of(
        "other",
        "frost soil ice water level distance evaporation density load "
            + "frosttiefe wasserstand dichte schneedichte densite densita");

    /// <summary>These say how a depth was taken, and not where.</summary>
    private static readonly Role Method = Role.Of(
        "method",
        "avg average mean max maximum min minimum median smp sample raw filter filtered corrected clean cleaned filled manual "
            + "auto automatic obs observed measured sim simulated model modelled modeled sensor daily total value");

    /// <summary>Whether it speaks of snow depth, and neither of new snow, nor of water, nor of a flag or a change.</summary>
    public static bool NamesDepth(string title) =>
        SnowDepth.IsNamedIn(title)
        && !Role.Snowfall.IsNamedIn(title)
        && !NamesSwe(title)
        && !Header.Words(title).Exists(Role.Qualifier.Titles.Contains)
        && !Unit.IsOfWaterOnly(Header.SplitBracket(title).Bracket);

    public static bool NamesSwe(string title) => Role.Swe.IsNamedIn(title) || WaterTitles.NamesWaterOfSnow(title);

    /// <summary>Whether it speaks of wind, humidity and the like.</summary>
    public static bool NamesOtherWeather(string title) =>
        Role.OtherWeather.IsTitle(title) || (Role.OtherWeather.IsNamedIn(title) && !LooksLikePlace(title));

    /// <summary>Whether it speaks of something else that may be in cm, or of another property of the snow.</summary>
    public static bool NamesOtherMeasure(string title)
    {
        List<string> words = Header.Words(title);
        bool namesMeasure = words.Exists(word => word is "depth" or "level" or "thickness" or "density");
        return words.Exists(OtherMeasures.HasTitle) && (namesMeasure || !LooksLikePlace(title));
    }

    /// <summary>The station in hs_A or "A snow depth". Null if the name has nothing beside the quantity and its method.</summary>
    public static string? StationIn(string name, Role quantity)
    {
        for (int cut = name.Length - 2; cut > 0; cut--)
        {
            if (name[cut] is '_' or ' ' or '.' && quantity.Titles.Contains(Header.Fold(name[..cut])))
            {
                return UnlessMethod(name[(cut + 1)..]);
            }
        }

        for (int cut = 1; cut < name.Length - 1; cut++)
        {
            if (name[cut] is '_' or ' ' or '.' && quantity.Titles.Contains(Header.Fold(name[(cut + 1)..])))
            {
                return UnlessMethod(name[..cut]);
            }
        }

        return null;
    }

    /// <summary>Such as "Sun Valley" and "Wind River".</summary>
    private static bool LooksLikePlace(string title)
    {
        string[] words = title.Split(' ');
        return words.Length > 1 && Array.TrueForAll(words, word => word.Length > 0 && char.IsUpper(word[0]));
    }

    private static string? UnlessMethod(string rest)
    {
        List<string> words = Header.Words(rest);
        return words.Count > 0 && words.TrueForAll(Method.Titles.Contains) ? null : rest;
    }
}
