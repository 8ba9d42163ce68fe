using SnowLoad.Stations;
using SnowLoad.Tables;

namespace SnowLoad.Quality;

/// <summary>What the user has decided about one station, against or beyond the checks.</summary>
internal sealed class StationDecisions
{
    public static StationDecisions None { get; } = new();

    public HashSet<DateOnly> KeptDays { get; } = [];

    public HashSet<DateOnly> DroppedDays { get; } = [];

    public HashSet<int> KeptWinters { get; } = [];

    public HashSet<int> DroppedWinters { get; } = [];

    public bool IsDropped { get; set; }

    /// <summary>Whether the station's maxima are to be trusted, whatever its neighbours suggest.</summary>
    public bool IsKept { get; set; }

    public bool Drops(int winter) => IsDropped || DroppedWinters.Contains(winter);
}

/// <summary>Reads the table of decisions: station, decision (keep or drop), and a date, a winter or neither.</summary>
internal static class Decisions
{
    public const string Check = "decision";
    public const string Reason = "dropped in the table of decisions";

    private static readonly Role Decision = Role.Of("decision", "decision action entscheidung decisione");

    public static Dictionary<string, StationDecisions> Read(string? path, IEnumerable<Station> stations, TableOptions options) =>
        path is null ? [] : Open(path, options, table => Read(table, new StationIndex(stations)));

    /// <summary>Opens the table for any purpose.</summary>
    public static T Open<T>(string path, TableOptions options, Func<Table, T> read) => Table.Read(
        path,
        options with { Columns = TableOptions.None.Columns },
        [Role.Station, Decision],
        "station and decision, and date or winter",
        read);

    private static Dictionary<string, StationDecisions> Read(Table table, StationIndex index)
    {
        Dictionary<string, StationDecisions> all = [];
        Column? id = table.Header.Find(Role.Station), verdict = table.Header.Find(Decision), date = table.Header.Find(Role.Date);
        Column? winter = table.Header.Find(Role.Winter);
        DateColumns? dates = date is null ? null : DateColumns.Single(table, date.Index, -1, table.Options.DateFormat);
        while (table.MoveNext())
        {
            Station station = index.Find(table.Text(id))
                ?? throw table.Error($"there is no station {Wording.Quote(table.Text(id))}. Correct the id.");
            StationDecisions decisions = all.TryGetValue(station.Id, out StationDecisions? known)
                ? known
                : all[station.Id] = new();
            bool keep = Header.Fold(table.Text(verdict)) switch
            {
                "keep" => true,
                "drop" => false,
                _ => throw table.Error($"the decision {Wording.Quote(table.Text(verdict))} is unknown. Write keep or drop."),
            };
            bool contradicts;
            if (table.Text(date).Length > 0)
            {
                DateOnly day = dates!.TryRead(out int number, out _, out _)
                    ? DateOnly.FromDayNumber(number)
                    : throw table.Error($"{Wording.Quote(table.Text(date))} is not a date. Correct it.");
                bool namesWinter = table.Text(winter).Length > 0;
                if (namesWinter && WinterName.Parse(table, winter!) - day.Year is not (0 or 1))
                {
                    throw table.Error("the date is not in the row's winter. If it is that of an approval, rename its column.");
                }

                (keep ? decisions.KeptDays : decisions.DroppedDays).Add(day);
                contradicts = decisions.KeptDays.Contains(day) && decisions.DroppedDays.Contains(day);
            }
            else if (table.Text(winter).Length > 0)
            {
                int year = WinterName.Parse(table, winter!);
                (keep ? decisions.KeptWinters : decisions.DroppedWinters).Add(year);
                contradicts = decisions.KeptWinters.Contains(year) && decisions.DroppedWinters.Contains(year);
            }
            else
            {
                decisions.IsKept |= keep;
                decisions.IsDropped |= !keep;
                contradicts = decisions.IsKept && decisions.IsDropped;
            }

            if (contradicts)
            {
                throw table.Error("an earlier row decides the opposite. Remove one of them.");
            }
        }

        return all;
    }
}
