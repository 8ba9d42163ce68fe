namespace SnowLoad;

/// <summary>The notices of a job, and their text. Any thread may add to it.</summary>
internal sealed class NoticeLog
{
    /// <summary>Of one kind that arrives at once, the text has this many, and then a line that counts the rest.</summary>
    private const int MostLinesPerKind = 10;

    private readonly List<Notice> _notices = [];
    private readonly List<string> _lines = [];
    private readonly Lock _gate = new();

    public IReadOnlyList<Notice> Notices
    {
        get
        {
            lock (_gate)
            {
                return [.. _notices];
            }
        }
    }

    public IReadOnlyList<string> Lines
    {
        get
        {
            lock (_gate)
            {
                return [.. _lines];
            }
        }
    }

    public static List<string> TextOf(IEnumerable<Notice> notices)
    {
        List<string> lines = [];
        foreach (IGrouping<string, Notice> kind in notices.GroupBy(notice => notice.Code))
        {
            lines.AddRange(kind.Take(MostLinesPerKind).Select(notice => notice.Message));
            int rest = kind.Count() - MostLinesPerKind;
            if (rest > 0)
            {
                lines.Add(Invariant($"… and {rest} more of this kind ({kind.Key})."));
            }
        }

        return lines;
    }

    /// <summary>The listeners are called by one thread at a time.</summary>
    public void Add(IReadOnlyList<Notice> notices, Action<Notice>? onNotice, Action<string>? onLine)
    {
        lock (_gate)
        {
            foreach (Notice notice in notices)
            {
                _notices.Add(notice);
                onNotice?.Invoke(notice);
            }

            foreach (string line in TextOf(notices))
            {
                _lines.Add(line);
                onLine?.Invoke(line);
            }
        }
    }
}
