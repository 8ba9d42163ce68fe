using SnowLoad.Tables;

namespace SnowLoad.Climate.Reading;

/// <summary>A user's table of winter maxima, by place and member, in place of grids.</summary>
internal sealed class PlaceMaxima
{
    private static readonly Role Place = new("place", ["place", "cell", "point", .. Role.Station.Titles]);
    private static readonly Role SweOrLoad = new("swe", [.. Role.Swe.Titles, .. Role.Load.Titles]);

    private PlaceMaxima()
    {
    }

    /// <summary>In the order of the table.</summary>
    public List<string> Places { get; } = [];

    /// <summary>Each member's maxima in mm, by winter and index of the place. Without members, the one name is empty.</summary>
    public OrderedDictionary<string, Dictionary<(int Winter, int Place), double>> Members { get; } = [];

    public WarmingTable Warming { get; } = new();

    public static PlaceMaxima Read(string path) =>
        Table.Read(
            path,
            TableOptions.None,
            [Place, Role.Winter, SweOrLoad],
            "place, winter, swe_mm, and optionally member and warming_c",
            table => new PlaceMaxima().Fill(table));

    private PlaceMaxima Fill(Table table)
    {
        Column place = table.Header.Find(Place)!, winter = table.Header.Find(Role.Winter)!;
        Column value = table.Single(Role.Swe) ?? table.Single(SweOrLoad)!;
        Column? member = table.Header.Find(WarmingTable.Member), warming = table.Header.Find(WarmingTable.Warming);
        Unit unit = Unit.OfWater(value.Unit) ?? throw table.HeaderError(
            $"the column {Wording.Quote(value.Title)} has no known unit. Put it in the title, as in swe_mm or load_kn_m2.");
        Dictionary<string, int> indexOfPlace = [];
        while (table.MoveNext())
        {
            string name = table.Text(place), memberName = table.Text(member);
            if (table.IsFootnote() || name == place.Title)
            {
                continue;
            }

            if (name == "" || (member is not null && memberName == ""))
            {
                throw table.Error($"the row names no {(name == "" ? "place" : "member")}. Fill it in.");
            }

            if (indexOfPlace.TryAdd(name, Places.Count))
            {
                Places.Add(name);
            }

            int year = WinterName.Parse(table, winter);
            Warming.Add(table, memberName, year, warming);
            if (table.Number(value) is { } maximum && !NumberParser.IsMissingObservation(maximum))
            {
                Add(table, memberName, (year, indexOfPlace[name]), maximum * unit.Factor);
            }
        }

        return Members.Count > 0 ? this : throw table.HeaderError("the table has no maximum. Fill it in.");
    }

    private void Add(Table table, string member, (int Winter, int Place) key, double sweMm)
    {
        if (sweMm < 0)
        {
            throw table.Error(Invariant($"a maximum of {sweMm} mm is negative. Correct it, or leave the cell empty."));
        }

        Members.TryAdd(member, []);
        if (!Members[member].TryAdd(key, sweMm) && Members[member][key] != sweMm)
        {
            throw table.Error(
                $"{Wording.Quote(Places[key.Place])} has another value for winter {key.Winter} above. "
                    + "Remove one of the two, or tell them apart in a column named member.");
        }
    }
}
