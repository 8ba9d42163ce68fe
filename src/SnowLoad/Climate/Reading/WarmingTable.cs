using SnowLoad.Tables;

namespace SnowLoad.Climate.Reading;

/// <summary>Global warming in °C by member and year. A table without members holds for all of them.</summary>
internal sealed class WarmingTable
{
    // Two rows may round the same warming differently.
    private const double SameWithinC = 0.005;

    private static readonly Role Year = new("year", [.. Role.Year.Titles, .. Role.Winter.Titles]);

    private readonly Dictionary<string, Dictionary<int, double>> _members = [];

    public static Role Member { get; } = Role.Of("member", "member ensemblemember model run");

    public static Role Warming { get; } = Role.Of("warming_c", "warmingc warming globalwarming globalwarmingc gwl");

    public IEnumerable<string> Members => _members.Keys;

    public static WarmingTable Read(string path) =>
        Table.Read(path, TableOptions.None, [Year, Warming], "member, year, warming_c", table =>
        {
            var warming = new WarmingTable();
            Column year = table.Header.Find(Year)!, value = table.Header.Find(Warming)!;
            Column? member = table.Header.Find(Member);
            while (table.MoveNext())
            {
                if (!table.IsFootnote() && table.Text(year) != year.Title)
                {
                    warming.Add(table, table.Text(member), WinterName.Parse(table, year), value);
                }
            }

            return warming;
        });

    /// <summary>Null where the table knows nothing of the member.</summary>
    public Dictionary<int, double>? Of(string member) => _members.GetValueOrDefault(member) ?? _members.GetValueOrDefault("");

    /// <summary>Takes the value in the table's current row, if there is one.</summary>
    public void Add(Table table, string member, int year, Column? column)
    {
        if (table.Number(column) is not { } warmingC)
        {
            return;
        }

        if (warmingC is < ClimateMethod.LeastWarmingC or > ClimateMethod.MostWarmingC)
        {
            throw table.Error(Invariant($"a warming of {warmingC} °C is implausible. Give the change from a baseline, in °C."));
        }

        _members.TryAdd(member, []);
        if (!_members[member].TryAdd(year, warmingC) && Math.Abs(_members[member][year] - warmingC) > SameWithinC)
        {
            throw table.Error(
                $"the warming of {year} differs from that in a row above. Give one value for each member and year.");
        }
    }
}
