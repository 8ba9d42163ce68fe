namespace SnowLoad.Service;

/// <summary>What the service takes on. Past a limit it refuses at once, and keeps no queue.</summary>
public sealed record ServiceLimits
{
    /// <summary>The most sites in one batch.</summary>
    public int BatchSites { get; init; } = 10_000;

    /// <summary>The largest body of a request: room for a full batch, indented and with every digit.</summary>
    public int BodyBytes { get; init; } = 2 << 20;

    /// <summary>Single look-ups at work at once.</summary>
    public int LookUps { get; init; } = 128;

    /// <summary>Batches at work at once.</summary>
    public int Batches { get; init; } = 4;

    /// <summary>Sheets at work at once. Each takes as long as some hundred look-ups.</summary>
    public int Sheets { get; init; } = 4;

    /// <summary>Tiles at work at once. A browser asks for six.</summary>
    public int Tiles { get; init; } = 16;

    /// <summary>Open connections. Further ones are closed.</summary>
    public int Connections { get; init; } = 1000;

    /// <summary>A batch that is not sent and fetched within this time is cut off, so that a slow client holds no place.</summary>
    public TimeSpan BatchTime { get; init; } = TimeSpan.FromSeconds(60);
}
