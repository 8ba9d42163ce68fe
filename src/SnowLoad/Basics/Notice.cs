namespace SnowLoad;

/// <summary>How much a <see cref="Notice"/> matters.</summary>
public enum Severity
{
    /// <summary>Something was assumed, skipped or left out by a stated rule. It needs no action if it was expected.</summary>
    Note = 0,

    /// <summary>A station, a file or a part of the result may be wrong. Check it.</summary>
    Caution = 1,

    /// <summary>The result as a whole may be wrong. Do not use it before the cause is understood.</summary>
    Serious = 2,
}

/// <summary>A warning as data. Programs go by <see cref="Code"/> and <see cref="Values"/>, never by the message.</summary>
public abstract record Notice
{
    /// <summary>Creates a notice of one kind.</summary>
    protected Notice(string code, Severity severity, string? station = null)
    {
        Code = code;
        Severity = severity;
        Station = station;
    }

    /// <summary>The kind, such as <c>few_stations</c>. A released code keeps its meaning.</summary>
    public string Code { get; }

    /// <summary>How much it matters.</summary>
    public Severity Severity { get; }

    /// <summary>The id of the one station that it is about, or null.</summary>
    public string? Station { get; }

    /// <summary>What was found and what to do, in English. The wording may change between versions.</summary>
    public abstract string Message { get; }

    /// <summary>What the message is made from, by name: texts, numbers, truth values, dates, lists of texts, or null.</summary>
    public IReadOnlyDictionary<string, object?> Values => Data.ToDictionary(pair => pair.Name, pair => pair.Value);

    /// <summary>The values. Names are in snake case, and end in their unit where they have one.</summary>
    protected virtual IEnumerable<(string Name, object? Value)> Data => [];

    /// <summary>
    /// One notice for each code, the most severe first. It is the first of its kind, and its message counts the others.
    /// </summary>
    public static IReadOnlyList<Notice> OnePerKind(IEnumerable<Notice> notices)
    {
        List<Notice> kinds = [];
        foreach (IGrouping<string, Notice> kind in notices.OrderByDescending(n => n.Severity).GroupBy(n => n.Code))
        {
            Notice[] all = [.. kind];
            kinds.Add(all.Length == 1 ? all[0] : new SeveralOfOneKind(all[0], all[1..]));
        }

        return kinds;
    }

    /// <summary>The message.</summary>
    public sealed override string ToString() => Message;

    private sealed record SeveralOfOneKind(Notice First, Notice[] Others) : Notice(First.Code, First.Severity, First.Station)
    {
        public override string Message
        {
            get
            {
                string[] stations = [.. Others.Select(other => other.Station).OfType<string>().Distinct()];
                string where = stations.Length == 0 ? "" : $", at {Wording.Some(stations)}";
                return Invariant($"{First.Message} ({Others.Length:N0} more of this kind{where})");
            }
        }

        protected override IEnumerable<(string, object?)> Data => [.. First.Data, ("more_of_this_kind", Others.Length)];
    }
}
