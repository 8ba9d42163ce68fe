using System.Text.Json;
using SnowLoad.Stations.Quality;
using SnowLoad.Tables;

namespace SnowLoad.Maxima;

/// <summary>The daily tables of <c>swe</c> and <c>fill</c>. Stations are worked on in parallel, and written in order.</summary>
internal static class DailyOutput
{
    private static readonly (DayFlags Flag, string Word)[] Words =
    [
        .. Enum.GetValues<DayFlags>().Where(flag => int.IsPow2((int)flag)).Select(flag => (flag, JsonNamingPolicy.SnakeCaseLower.ConvertName(flag.ToString()))),
    ];

    public static string Text(DayFlags flags) => flags == DayFlags.None ? "" : string.Join('+', Words.Where(word => (flags & word.Flag) != 0).Select(word => word.Word));

    public static void WriteSwe(Stream stream, StationNetwork network, RunContext context) =>
        Write(stream, network, context, ["station", "date", "hs_cm", "swe_mm", "flag", "hs_raw_cm", "swe_measured_mm"], (csv, clean) =>
        {
            double[] swe = network.Convert(clean).SweMm, measured = clean.Series.SweMm;
            WarnOfUnknownStart(clean, context);
            return (day, raw) => csv.Number(swe[day], "F7").Text(Text(clean.Flags[day])).Number(raw).Number(measured.Length > 0 ? measured[day] : null);
        });

    /// <summary>Hands each cleaned station to <paramref name="onStation"/>, on any thread.</summary>
    public static void WriteDepth(Stream stream, StationNetwork network, RunContext context, Action<CleanSeries> onStation) =>
        Write(stream, network, context, ["station", "date", "hs_cm", "flag", "hs_raw_cm"], (csv, clean) =>
        {
            onStation(clean);
            return (day, raw) => csv.Text(Text(clean.Flags[day] | (double.IsNaN(clean.DepthCm[day]) ? DayFlags.Missing : 0))).Number(raw);
        });

    private static void Write(Stream stream, StationNetwork network, RunContext context, string[] header, Func<CsvWriter, CleanSeries, Action<int, double>> prepare)
    {
        new CsvWriter(stream, header).Dispose();
        foreach (Stations.ArchivedStation[] batch in network.Stations.Chunk(4 * context.Threads))
        {
            foreach (MemoryStream rows in context.Map(batch.Length, i => Rows(network.Cleaner.Clean(batch[i]))))
            {
                rows.WriteTo(stream);
            }
        }

        MemoryStream Rows(CleanSeries clean)
        {
            var rows = new MemoryStream();
            using var csv = new CsvWriter(rows);
            Action<int, double> rest = prepare(csv, clean);
            double[] raw = clean.AsRead();
            for (int day = clean.RecordedDays.Start.Value; day < clean.RecordedDays.End.Value; day++)
            {
                csv.Text(clean.Station.Id).Date(clean.Series.DateOf(day)).Number(clean.DepthCm[day]);
                rest(day, raw[day]);
                csv.EndRow();
            }

            return rows;
        }
    }

    private static void WarnOfUnknownStart(CleanSeries clean, RunContext context)
    {
        if (clean.Flags.Count(flags => (flags & DayFlags.UnknownStart) != 0) is > 0 and var days)
        {
            context.Warn($"station {clean.Station.Id}: on {Wording.Count(days, "day")} the series starts or resumes on lying snow, so SWE reads too low. They are flagged unknown_start.");
        }
    }
}
