using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations;

/// <summary>Joins what several files, and a station list, say about one station.</summary>
internal static class StationMerge
{
    /// <summary>Files differ by up to 0.01 in rounding, and in how they write a trace.</summary>
    private const double SameValueWithin = 0.011;

    /// <summary>A station that leaves so many rows without a depth, and never writes 0, may mean bare ground by them.</summary>
    private const int ManyMissingRows = 30;

    public static ArchivedStation Merge(Station? listed, IReadOnlyList<Piece> pieces, SeriesStore store)
    {
        // The list knows best, and after it the file that reaches latest.
        Piece[] latestFirst = [.. pieces.OrderByDescending(piece => piece.Series.Start.DayNumber + piece.Series.Days)];
        Station station = listed ?? new Station(pieces[0].Station.Id);
        foreach (Piece piece in latestFirst)
        {
            station = station.CompletedBy(piece.Station);
        }

        List<QualityRecord> records = [];
        foreach (Piece piece in pieces)
        {
            records.AddRange(piece.Records.Select(record => record with { Station = station.Id }));
        }

        foreach (ImplausibleUnit unit in pieces.SelectMany(piece => piece.Notices).OfType<ImplausibleUnit>())
        {
            records.Add(new QualityRecord(station.Id, "unit", QualityAction.Warned, unit.Finding));
        }

        if (listed is not null && ListedPosition.Compare(station, latestFirst[0].Station, latestFirst[0].Source) is { } misplaced)
        {
            records.Add(misplaced);
        }

        PackedSeries series = SeriesOf(station.Id, pieces, records, store);
        string[] sources = [.. pieces.Select(piece => piece.Source).Distinct()];
        Notice?[] notices = [Conflicting(station, sources, records), WithoutZero(station, pieces), AtTwoPlaces(latestFirst)];
        return new ArchivedStation(station, series, string.Join('+', pieces.Select(piece => piece.Format).Distinct()))
        {
            Sources = sources,
            DepthUnit = string.Join('+', pieces.Select(piece => piece.DepthUnit).OfType<string>().Distinct()),
            Notes = NotesOn(station, pieces, isListed: listed is not null),
            Records = records,
            Notices = [.. notices.OfType<Notice>()],
        };
    }

    private static List<string> NotesOn(Station station, IReadOnlyList<Piece> pieces, bool isListed)
    {
        List<string> notes = [];
        foreach (Piece piece in pieces)
        {
            notes.AddRange(piece.Notes);
            notes.AddRange(piece.Notices.Where(notice => notice is not ImplausibleUnit).Select(notice => notice.Finding));
            if (piece.Station.Id != station.Id)
            {
                notes.Add($"{Wording.Quote(piece.Station.Id)} is taken for this station");
            }
        }

        if (!isListed && pieces.All(piece => piece.NamedByFile))
        {
            notes.Add("the file names no station, so its own name stands for the id");
        }

        return [.. notes.Distinct()];
    }

    private static ConflictingValues? Conflicting(Station station, string[] sources, List<QualityRecord> records)
    {
        List<QualityRecord> conflicts = records.FindAll(record => record.Check == Conflicts.Check);
        return conflicts.Count == 0 ? null : new(station.Id, station.Label, sources, conflicts.Count, conflicts[0]);
    }

    private static NeverZero? WithoutZero(Station station, IReadOnlyList<Piece> pieces)
    {
        bool hasDepth = pieces.Any(piece => piece.DepthUnit is not null);
        bool mayHaveCodeForZero = pieces.Any(piece => piece.Notices.Any(notice => notice is NegativeDepths));
        if (!hasDepth || mayHaveCodeForZero || pieces.Any(piece => piece.HasZeroDepth))
        {
            return null;
        }

        int missingRows = pieces.Sum(piece => piece.Cells.MissingRows);
        string cell = pieces.MaxBy(piece => piece.Cells.MissingRows)!.Cells.MissingCell ?? "";
        bool isCodeForMissing = NumberParser.Plain(cell) is { } code && NumberParser.IsMissingObservation(code);
        return missingRows >= ManyMissingRows && !isCodeForMissing ? new NeverZero(station.Id, missingRows, cell) : null;
    }

    /// <summary>Files that share nothing but their name may be of different stations.</summary>
    private static SameNameElsewhere? AtTwoPlaces(Piece[] latestFirst)
    {
        Piece[] placed = Array.FindAll(latestFirst, piece => piece.NamedByFile && piece.Station.Position is not null);
        bool IsElsewhere(Piece piece) => ListedPosition.Compare(placed[0].Station, piece.Station, piece.Source) is not null;
        Piece? other = Array.Find(placed, IsElsewhere);
        return other is null ? null : new SameNameElsewhere(other.Station.Id, placed[0].Source, other.Source);
    }

    private static PackedSeries SeriesOf(string id, IReadOnlyList<Piece> pieces, List<QualityRecord> records, SeriesStore store)
    {
        Piece[] filled = [.. pieces.Where(piece => piece.Series.Days > 0)];
        PackedSeries series = (filled.FirstOrDefault() ?? pieces[0]).Series;
        if (filled.Length > 1)
        {
            StationSeries merged = Overlay(id, filled, records);
            RefuseMixedFiles(id, filled, records, merged);
            series = store.Put(merged);
        }

        // Where blanks mean bare ground, a station with nothing but blanks still does not measure snow.
        bool hasOnlyBlanks = pieces.All(piece => piece.DepthUnit is null) && pieces.Any(piece => piece.HasZeroDepth);
        return hasOnlyBlanks ? store.Put(series.Unpack() with { DepthCm = StationSeries.Missing(series.Days) }) : series;
    }

    /// <summary>An id that is only a file's name or a column's title does not outweigh depths that differ on most days.</summary>
    private static void RefuseMixedFiles(string id, Piece[] pieces, List<QualityRecord> records, StationSeries merged)
    {
        bool idIsGuessed = Array.TrueForAll(pieces, piece => piece.NamedByFile || piece.NamedByColumn);
        int days = idIsGuessed ? Conflicts.DaysIfMost(records, Quantity.Depth, merged.DepthCm) : 0;
        if (days < Conflicts.ManyDays)
        {
            return;
        }

        string remedy = pieces[0].NamedByColumn
            ? "If that is the title of the snow depth, name it in stations.columns.depth: each file is then a station."
            : "If they are of different stations, give them different names; else remove one.";
        throw new InputException(
            $"{Wording.Some(pieces.Select(piece => piece.Source), 3)}: all are taken for the station {Wording.Quote(id)}, "
                + $"but their depths differ on {days} days. {remedy}");
    }

    private static StationSeries Overlay(string id, Piece[] pieces, List<QualityRecord> records)
    {
        int first = pieces.Min(piece => piece.Series.Start.DayNumber);
        int end = pieces.Max(piece => piece.Series.Start.DayNumber + piece.Series.Days);
        SeriesBuilder.CheckSpan(Wording.Some(pieces.Select(piece => piece.Source), 3), id, first, end);
        var merged = new double[]?[StationSeries.Quantities];
        foreach (Piece piece in pieces)
        {
            StationSeries part = piece.Series.Unpack();
            string where = $"{Path.GetFileName(piece.Source)} and another file";
            foreach (Quantity quantity in Enum.GetValues<Quantity>()[..merged.Length].Where(q => part[q].Length > 0))
            {
                double[] whole = merged[(int)quantity] ??= StationSeries.Missing(end - first);
                Span<double> target = whole.AsSpan(part.Start.DayNumber - first);
                double[] values = part[quantity];
                for (int day = 0; day < values.Length; day++)
                {
                    if (Math.Abs(values[day] - target[day]) > SameValueWithin)
                    {
                        records.Add(Conflicts.Record(id, quantity, part.Start.DayNumber + day, values[day], target[day], where));
                    }

                    target[day] = double.MaxNumber(target[day], values[day]);
                }
            }
        }

        return StationSeries.Of(DateOnly.FromDayNumber(first), quantity => merged[(int)quantity] ?? []);
    }
}

/// <summary>A station has many rows without a depth, and none with 0.</summary>
internal sealed record NeverZero(string Id, int Rows, string Cell) : Notice("never_zero", Severity.Caution, Id)
{
    public override string Message =>
        $"station {Id}: never writes a depth of zero, and {Wording.Count(Rows, "row")} have no depth. They are taken as gaps. "
        + $"If they mean bare ground, set stations.no_snow = [\"{Wording.Printable(Cell)}\"].";

    protected override IEnumerable<(string, object?)> Data => [("rows", Rows), ("cell", Cell)];
}

/// <summary>Two files of one name give different places.</summary>
internal sealed record SameNameElsewhere(string Id, string File, string OtherFile)
    : Notice("same_name_elsewhere", Severity.Caution, Id)
{
    public override string Message =>
        $"station {Id}: {File} and {OtherFile} are merged for their name, but give different places. "
        + "If they are of different stations, rename one.";

    protected override IEnumerable<(string, object?)> Data => [("files", new[] { File, OtherFile })];
}
