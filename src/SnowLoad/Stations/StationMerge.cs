using SnowLoad.Stations.Reading;

namespace SnowLoad.Stations;

/// <summary>Joins what several files, and a station list, say about one station.</summary>
internal static class StationMerge
{
    public static ArchivedStation Merge(Station? listed, IReadOnlyList<Piece> pieces, SeriesStore store)
    {
        // The list knows best, and after it the file that reaches latest.
        Piece[] latestFirst = [.. pieces.OrderByDescending(piece => piece.Series.Start.DayNumber + piece.Series.Days)];
        Station station = latestFirst.Select(piece => piece.Station)
            .Aggregate(listed ?? new Station(pieces[0].Station.Id), (known, other) => known.CompletedBy(other));
        List<QualityRecord> records =
        [
            .. pieces.SelectMany(piece => piece.Records).Select(record => record with { Station = station.Id }),
        ];
        records.AddRange(
            pieces.Where(piece => piece.UnitDoubt is not null)
                .Select(piece => new QualityRecord(station.Id, "unit", QualityAction.Warned, piece.UnitDoubt!)));
        if (listed is not null && ListedPosition.Compare(station, latestFirst[0].Station, latestFirst[0].Source) is { } doubt)
        {
            records.Add(doubt);
        }

        List<string> notes = [.. pieces.SelectMany(piece => piece.Notes.Append(piece.CodeDoubt)).OfType<string>().Distinct()];
        notes.AddRange(
            pieces.Where(piece => piece.Station.Id != station.Id)
                .Select(p => $"{Wording.Quote(p.Station.Id)} is taken for this station")
                .Distinct());
        if (listed is null && pieces.All(piece => piece.NamedByFile))
        {
            notes.Add("the file names no station, so its own name stands for the id");
        }

        Piece[] filled = [.. pieces.Where(piece => piece.Series.Days > 0)];
        PackedSeries series =
            filled.Length > 1 ? store.Put(Overlay(station.Id, filled, records)) : (filled.FirstOrDefault() ?? pieces[0]).Series;
        return new ArchivedStation(station, series, string.Join('+', pieces.Select(piece => piece.Format).Distinct()))
        {
            Sources = [.. pieces.Select(piece => piece.Source).Distinct()],
            DepthUnit = string.Join('+', pieces.Select(piece => piece.DepthUnit).OfType<string>().Distinct()),
            Notes = notes,
            Records = records,
        };
    }

    private static StationSeries Overlay(string id, Piece[] pieces, List<QualityRecord> records)
    {
        int first = pieces.Min(piece => piece.Series.Start.DayNumber),
            end = pieces.Max(piece => piece.Series.Start.DayNumber + piece.Series.Days);
        SeriesBuilder.CheckSpan(Wording.Some(pieces.Select(piece => piece.Source), 3), id, first, end);
        var merged = new double[]?[StationSeries.Quantities];
        foreach (Piece piece in pieces)
        {
            StationSeries part = piece.Series.Unpack();
            foreach (Quantity quantity in Enum.GetValues<Quantity>()[..merged.Length].Where(q => part[q].Length > 0))
            {
                Span<double> target = (merged[(int)quantity] ??= StationSeries.Missing(end - first)).AsSpan(
                    part.Start.DayNumber - first);
                double[] values = part[quantity];
                for (int day = 0; day < values.Length; day++)
                {
                    // Files differ in rounding, and in how they write a trace.
                    if (Math.Abs(values[day] - target[day]) > 0.011)
                    {
                        records.Add(
                            SeriesBuilder.Conflict(
                                id, quantity, part.Start.DayNumber + day, values[day], target[day],
                                $"{Path.GetFileName(piece.Source)} and another file"));
                    }

                    target[day] = double.MaxNumber(target[day], values[day]);
                }
            }
        }

        return StationSeries.Of(DateOnly.FromDayNumber(first), quantity => merged[(int)quantity] ?? []);
    }
}
