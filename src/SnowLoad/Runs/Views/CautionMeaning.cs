using SnowLoad.Mapping;

namespace SnowLoad.Runs;

/// <summary>One of the <see cref="Cautions"/> in words.</summary>
public sealed class CautionMeaning
{
    private CautionMeaning(Cautions flag, string word, string ofCells, string ofSite) =>
        (Flag, Word, OfCells, OfSite) = (flag, word, ofCells, ofSite);

    /// <summary>Every flag, in the order of the bits.</summary>
    public static IReadOnlyList<CautionMeaning> All { get; } =
        [.. CautionText.All.Select(text => new CautionMeaning(text.Flag, text.Word, text.Cells, text.Sentence))];

    /// <summary>The single bit.</summary>
    public Cautions Flag { get; }

    /// <summary>As tables and JSON have it, such as <c>far_from_stations</c>.</summary>
    public string Word { get; }

    /// <summary>The end of a sentence that begins with "These cells".</summary>
    public string OfCells { get; }

    /// <summary>A sentence on one site.</summary>
    public string OfSite { get; }

    /// <summary>The meanings of the flags that are set.</summary>
    public static IEnumerable<CautionMeaning> Of(Cautions flags) => All.Where(meaning => flags.HasFlag(meaning.Flag));
}
