namespace SnowLoad;

/// <summary>Sizes past which input is refused at once. All lie well above real files; docs/input.md states them.</summary>
internal static class Limits
{
    public const int LineCharacters = 4_000_000;
    public const int Columns = 100_000;
    public const int TitleLines = 200;
    public const int FirstYear = 1700;
    public const int LastYear = 2200;
    public const int SpanYears = 300;
    public const int ArchiveEntries = 200_000;
    public const int ArchiveDepth = 3;
    public const long ConfigurationBytes = 1 << 20;
    public const int Points = 10_000_000;
    public const long GridCells = 1_000_000_000;

    /// <summary>Real depth files pack to between a third and a fiftieth; only made-up ones pack 200-fold.</summary>
    public static long UnpackedBytes(long packedBytes) => Math.Clamp(200 * packedBytes, 128L << 20, 32L << 30);
}
