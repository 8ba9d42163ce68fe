namespace SnowLoad.Stations.Reading;

/// <summary>What a station's cells of depth show that its daily values do not. Warnings quote it.</summary>
internal sealed class DepthCells
{
    private double _lowestCm;

    /// <summary>The rows that are there, but have no depth.</summary>
    public int MissingRows { get; private set; }

    /// <summary>What the first of them holds.</summary>
    public string? MissingCell { get; private set; }

    /// <summary>Where the lowest negative depth first stands.</summary>
    public int? LineOfLowest { get; private set; }

    public void CountMissing(ReadOnlySpan<char> cell, int rows)
    {
        MissingCell ??= cell.ToString();
        MissingRows += rows;
    }

    public void NoteNegative(double depthCm, int line)
    {
        if (depthCm < _lowestCm)
        {
            _lowestCm = depthCm;
            LineOfLowest = line;
        }
    }
}
