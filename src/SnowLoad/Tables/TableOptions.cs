namespace SnowLoad.Tables;

/// <summary>What a user has stated outright about their tables. Everything else is read from the files.</summary>
internal sealed record TableOptions
{
    public static TableOptions None { get; } = new();

    /// <summary>Column titles by the name of their <see cref="Role"/>.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    public string? DepthUnit { get; init; }

    public string? SweUnit { get; init; }

    public string? DateFormat { get; init; }

    public char? DecimalMark { get; init; }

    /// <summary>Further cells that mean "no value".</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];
}
