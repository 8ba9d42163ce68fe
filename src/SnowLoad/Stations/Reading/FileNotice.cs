namespace SnowLoad.Stations.Reading;

/// <summary>A warning about one file. Its message begins with the file's name.</summary>
internal abstract record FileNotice(string Code, Severity Severity, string File, string? Station = null)
    : Notice(Code, Severity, Station)
{
    /// <summary>The message without the file and the station.</summary>
    public abstract string Finding { get; }

    /// <summary>From 1, if the warning is about one line.</summary>
    public int? Line { get; init; }

    public sealed override string Message
    {
        get
        {
            string line = Line is null ? "" : Invariant($":{Line}");
            string station = Station is null ? "" : $" station {Station}:";
            return $"{File}{line}:{station} {Finding}";
        }
    }

    protected sealed override IEnumerable<(string, object?)> Data => [("file", File), ("line", Line), .. Details];

    /// <summary>The values beside file and line.</summary>
    protected virtual IEnumerable<(string, object?)> Details => [];
}
