using System.Text;

namespace SnowLoad.Tables;

/// <summary>What a user has stated outright about their tables. Everything else is read from the files.</summary>
internal sealed record TableOptions
{
    public static TableOptions None { get; } = new();

    /// <summary>Column titles, or numbers from 1, by the name of their <see cref="Role"/>.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    public string? DepthUnit { get; init; }

    public string? SweUnit { get; init; }

    public string? DateFormat { get; init; }

    public char? DecimalMark { get; init; }

    /// <summary>Further cells that mean "no value".</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>Cells that mean bare ground. The empty text stands for a blank cell.</summary>
    public IReadOnlyList<string> NoSnow { get; init; } = [];

    /// <summary>In a table with a row per element, what the rows of snow depth are called.</summary>
    public string? DepthElement { get; init; }

    /// <summary>The code page of files that are not Unicode.</summary>
    public Encoding? Encoding { get; init; }
}
