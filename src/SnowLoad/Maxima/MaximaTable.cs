using SnowLoad.Quality;
using SnowLoad.Stations;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Maxima;

/// <summary>Reads a user's table of maxima. It is taken as it stands: what looks wrong in it is only reported.</summary>
internal static class MaximaTable
{
    // Among so many winters, a maximum above this load in kN/m² is implausible at this many times the next greatest.
    private const int LeastWinters = 10;
    private const double HarmlessLoad = 1;
    private const double DwarfingFactor = 4;

    private static readonly Role SweOrLoad = new("swe", [.. Role.Swe.Titles, .. Role.Load.Titles]);
    private static readonly Role LowerBound = Role.Of(MaximaCsv.LowerBoundColumn, "atleastswemm atleastswe");
    private static readonly Role Share = Role.Of(MaximaCsv.ObservedShareColumn, "observedshare");

    public static List<StationMaxima> Read(
        string path, IReadOnlyList<Station> listed, TableOptions options, List<QualityRecord> records, RunContext? context = null)
    {
        Role value = options.Columns.ContainsKey(Role.Load.Name) ? Role.Load : SweOrLoad;
        const string Expected = "station, winter, and swe_mm or load_kn_m2";
        List<StationMaxima> ReadRows(Table table) => Read(table, value, new StationIndex(listed), records);
        return Table.Read(path, options, [Role.Station, Role.Winter, value], Expected, ReadRows, context);
    }

    private static List<StationMaxima> Read(Table table, Role role, StationIndex index, List<QualityRecord> records)
    {
        Header header = table.Header;
        Column id = header.Find(Role.Station)!,
            year = header.Find(Role.Winter)!,
            value = (role == Role.Load ? null : table.Single(Role.Swe)) ?? table.Single(role)!;
        Column? depth = header.Find(Role.Depth) is { } found ? table.Layout.WithUnit(found) : null;
        Column? lowerBound = header.Find(LowerBound);
        Column? observedShare = header.Find(Share);
        Unit unit = ColumnUnits.OfSwe(table, value);
        Unit? depthUnit = depth is null ? null : Unit.OfDepth(depth.Unit);
        Func<string, Station> describe = SeriesTable.FromRow(table);
        Dictionary<string, Station> byWrittenId = [];
        Dictionary<string, (Station Station, SortedDictionary<int, (Winter Winter, int Line)> Winters)> stations = [];
        while (table.MoveNext())
        {
            string written = table.Text(id);
            if (table.IsFootnote() || written == id.Title)
            {
                continue;
            }

            if (!byWrittenId.TryGetValue(written, out Station? station))
            {
                station = written.Length > 0 ? describe(written) : throw table.Error("the row names no station. Fill it in.");
                byWrittenId[written] = station = index.Find(written)?.CompletedBy(station) ?? station;
                stations.TryAdd(station.Id, (station, []));
            }

            Winter winter = WinterOf(table, WinterName.Parse(table, year), table.Number(value), unit);
            if (winter is IncompleteWinter incomplete && table.Number(lowerBound) is >= 0 and var boundMm)
            {
                var bound = GroundLoad.FromSweMillimetres(boundMm);
                winter = incomplete with { Reason = "only a lower bound", ObservedPeak = bound, LowerBound = bound };
            }

            winter = winter with
            {
                Source = SweSource.Table,
                DepthCm = DepthCm(table.Number(depth), depthUnit),
                ObservedShare = ObservedShare(table, observedShare) ?? (winter.Maximum is null ? 0 : 1),
            };
            SortedDictionary<int, (Winter Winter, int Line)> winters = stations[station.Id].Winters;
            if (!winters.TryAdd(winter.EndYear, (winter, table.Line)) && winters[winter.EndYear].Winter.Maximum != winter.Maximum)
            {
                throw table.Error(
                    $"station {station.Id} has another value for winter {winter.EndYear} on line "
                        + $"{winters[winter.EndYear].Line}. Remove one of the duplicates.");
            }
        }

        List<StationMaxima> all =
        [
            .. stations.Values.OrderBy(s => s.Station.Id, StringComparer.Ordinal)
                .Select(s => new StationMaxima(s.Station, [.. s.Winters.Values.Select(w => w.Winter)])),
        ];
        records.AddRange(all.SelectMany(station => Implausible(station, unit)));
        return all;
    }

    private static double? DepthCm(double? depth, Unit? unit) =>
        unit is not null && depth >= 0 && !NumberParser.IsMissingCode(depth.Value) ? unit.Convert(depth.Value) : null;

    private static double? ObservedShare(Table table, Column? column)
    {
        double? share = table.Number(column);
        return share is < 0 or > 1
            ? throw table.Error(Invariant($"an observed share of {share} is impossible. Give a number from 0 to 1."))
            : share;
    }

    private static Winter WinterOf(Table table, int year, double? value, Unit unit) =>
        value switch
        {
            null => new IncompleteWinter(year, "no value in the table"),
            { } code when NumberParser.IsMissingObservation(code) => new IncompleteWinter(year, "no value in the table"),
            < 0 => throw table.Error(
                Invariant(
                    $"a maximum of {value} is negative. Correct it, or, if it stands for no value, add it to stations.missing.")),
            0 => new SnowFreeWinter(year),
            { } positive => new SnowyWinter(year, GroundLoad.FromSweMillimetres(positive * unit.Factor)),
        };

    private static IEnumerable<QualityRecord> Implausible(StationMaxima station, Unit unit)
    {
        double[] ranked = [.. station.Counted.Select(winter => winter.Load).OrderDescending()];
        bool IsCode(GroundLoad peak) =>
            NumberParser.MayBeCode(Math.Round(peak.SweMillimetres / unit.Factor, 6))
            && ranked.FirstOrDefault(load => load != peak.KilonewtonsPerSquareMetre) is > 0 and var other
            && peak.KilonewtonsPerSquareMetre > MaximaColumn.CodeFactor * other;
        bool DwarfsTheOthers(GroundLoad peak) =>
            ranked.Length >= LeastWinters && peak.KilonewtonsPerSquareMetre > Math.Max(HarmlessLoad, DwarfingFactor * ranked[1]);
        return station.Winters.OfType<SnowyWinter>()
            .Where(winter =>
                winter.Peak.SweMillimetres > ImpossibleValues.MostSweMm
                || IsCode(winter.Peak)
                || DwarfsTheOthers(winter.Peak))
            .Select(winter => new QualityRecord(
                station.Station.Id,
                "maximum",
                QualityAction.Warned,
                Invariant($"its maximum of {winter.Peak.SweMillimetres:0} mm in {winter.EndYear} is implausibly large, ")
                    + "and is used as it stands; check it and its unit"
                    + ", or add it to stations.missing if it is a code")
            {
                Winter = winter.EndYear,
            });
    }
}
