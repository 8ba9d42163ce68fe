using System.Text.Json;
using SnowLoad.Quality;
using SnowLoad.Stations;
using SnowLoad.Swe.Density;
using SnowLoad.Swe.Layered;
using SnowLoad.Tables;

namespace SnowLoad.Conversion;

/// <summary>The daily tables of <c>swe</c> and <c>fill</c>. Stations are worked on in parallel, and written in order.</summary>
internal static class DailyOutput
{
    private static readonly (DayFlags Flag, string Word)[] Words =
        [.. Enum.GetValues<DayFlags>().Where(flag => int.IsPow2((int)flag)).Select(flag => (flag, Word(flag)))];

    public static string Text(DayFlags flags) =>
        flags == DayFlags.None ? "" : string.Join('+', Words.Where(word => (flags & word.Flag) != 0).Select(word => word.Word));

    /// <summary>Hands each converted station to <paramref name="onStation"/>, on any thread.</summary>
    public static void WriteSwe(
        Stream stream, StationNetwork network, RunContext context, bool processes = false,
        Action<ConvertedSeries>? onStation = null)
    {
        string[] header =
            ["swe_mm", "flag", "hs_raw_cm", "swe_measured_mm", .. processes ? ["process", "runoff_mm"] : (string[])[]];
        Write(stream, network, context, header, (csv, station) =>
        {
            bool sparse = StationNetwork.HasSingleMeasurements(station), asMeasured = sparse && network.Swe.Kind.IsRegression;
            CleanSeries clean = (asMeasured ? network.CleanerOf(station) : network.Cleaner).Clean(station);
            ConvertedSeries converted = network.Convert(clean);
            onStation?.Invoke(converted);
            (SnowProcess? Process, double RunoffMm)[] steps = processes
                ? [.. RequireDeltaSnow(converted).Steps(clean.DepthCm).Select(day => (day.Process, day.Pack.RunoffMm))]
                : [];
            double[] raw = clean.AsRead(), measured = clean.Series.SweMm;
            foreach (int day in Days(clean).Where(day => !asMeasured || !double.IsNaN(raw[day])))
            {
                Start(csv, clean, day).Number(clean.DepthCm[day]).Number(converted.SweMm[day], "F7").Text(Text(clean.Flags[day]))
                    .Number(raw[day]).Number(measured.Length > 0 ? measured[day] : null);
                if (processes)
                {
                    (SnowProcess? process, double runoff) = steps[day];
                    csv.Text(process is null ? "" : Word(process)).Number(process is null ? null : runoff, "F7");
                }

                csv.EndRow();
            }

            return Warnings(clean, sparse);
        });
    }

    /// <summary>
    /// Runs SNODEN or Noah in their published direction, from measured SWE and temperature to density and depth.
    /// </summary>
    public static void WriteDensity(Stream stream, StationNetwork network, RunContext context) =>
        Write(stream, network, context, ["swe_mm", "flag", "density_kg_m3", "hs_measured_cm"], (csv, station) =>
        {
            CleanSeries clean = station.Series.Has(Quantity.Swe) ? network.Cleaner.Check(station) : throw new InputException(
                $"station {station.Station.Id}: has no SWE, which --forward starts from. Add a column swe_mm to its file.");
            DensityModel model = network.Sites.Model(network.Swe.Choice, clean) as DensityModel ?? throw new InputException(
                $"{network.Swe.Kind.Name} does not run from SWE to depth. With --forward, give --model snoden or noah.");
            double[] swe = clean.Series.SweMm, density = model.Densities(swe, clean.Series.TemperatureC);
            foreach (int day in Days(clean))
            {
                DayFlags flags = clean.Flags[day];
                if (double.IsNaN(swe[day]))
                {
                    flags |= DayFlags.Missing;
                }
                else if (swe[day] > 0 && double.IsNaN(density[day]))
                {
                    flags |= DayFlags.Undefined;
                }

                Start(csv, clean, day).Number(swe[day] == 0 ? 0 : 100 * swe[day] / density[day], "F5").Number(swe[day], "F3")
                    .Text(Text(flags)).Number(density[day], "F3").Number(clean.DepthCm[day]).EndRow();
            }

            return Notes(clean);
        });

    /// <summary>Hands each cleaned station to <paramref name="onStation"/>, on any thread.</summary>
    public static void WriteDepth(Stream stream, StationNetwork network, RunContext context, Action<CleanSeries> onStation) =>
        Write(stream, network, context, ["flag", "hs_raw_cm"], (csv, station) =>
        {
            CleanSeries clean = network.Cleaner.Clean(station);
            onStation(clean);
            double[] raw = clean.AsRead();
            foreach (int day in Days(clean))
            {
                DayFlags flags = clean.Flags[day] | (double.IsNaN(clean.DepthCm[day]) ? DayFlags.Missing : 0);
                Start(csv, clean, day).Number(clean.DepthCm[day]).Text(Text(flags)).Number(raw[day]).EndRow();
            }

            return [];
        });

    public static DeltaSnow RequireDeltaSnow(ConvertedSeries series) => series.Model as DeltaSnow
        ?? throw new InputException(
            "Only Δsnow has processes and layers to show. Choose delta-snow, delta-snow-dynamic or delta-snow-regional.");

    private static string Word(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    private static IEnumerable<int> Days(CleanSeries clean) =>
        Enumerable.Range(clean.RecordedDays.Start.Value, clean.RecordedDays.End.Value - clean.RecordedDays.Start.Value);

    private static CsvWriter Start(CsvWriter csv, CleanSeries clean, int day) =>
        csv.Text(clean.Station.Id).Date(clean.Series.DateOf(day));

    private static void Write(
        Stream stream, StationNetwork network, RunContext context, string[] columns,
        Func<CsvWriter, ArchivedStation, List<Notice>> rows)
    {
        // The header waits for the first rows, so that a missing input leaves standard output empty.
        string[] header = ["station", "date", "hs_cm", .. columns];
        List<Notice> warnings = [];
        foreach (ArchivedStation[] batch in network.Stations.Chunk(4 * context.Threads))
        {
            (MemoryStream Text, List<Notice> Warnings)[] results = context.Map(batch.Length, i =>
            {
                var text = new MemoryStream();
                using var csv = new CsvWriter(text, i == 0 ? header : []);
                return (text, rows(csv, batch[i]));
            });
            header = [];
            Array.ForEach(results, result => result.Text.WriteTo(stream));
            warnings.AddRange(results.SelectMany(result => result.Warnings));
        }

        context.Warn(warnings);
    }

    private static List<Notice> Notes(CleanSeries clean) =>
        [.. clean.Records.Where(r => r.Check == SiteInputs.Check).Select(r => new StationFinding(r, Severity.Note))];

    private static List<Notice> Warnings(CleanSeries clean, bool sparse)
    {
        List<Notice> warnings = Notes(clean);
        void Count(DayFlags flag, string what)
        {
            if (clean.Flags.Count(flags => (flags & flag) != 0) is > 0 and var days)
            {
                warnings.Add(new FlaggedDays(clean.Station.Id, flag, days, what));
            }
        }

        Count(DayFlags.UnknownStart, "the series starts or resumes on lying snow, so SWE reads too low."
            + (sparse ? " For single measurements choose a regression, such as --model hill-two." : ""));
        Count(DayFlags.Rejected, "the depth failed a check, and is not used.");
        Count(DayFlags.ImpossibleDensity, "the modelled density is below 50 kg/m³, which is impossible, so SWE reads too low. "
            + $"A depth that rises in small steps needs --model {Swe.SweModels.Corrected.Name}.");
        Count(DayFlags.Undefined, "with snow the model has no value.");
        return warnings;
    }

    private sealed record FlaggedDays(string Id, DayFlags Flag, int Days, string What)
        : Notice($"{Text(Flag)}_days", Severity.Caution, Id)
    {
        public override string Message => $"station {Id}: on {Wording.Count(Days, "day")} {What} They are flagged {Text(Flag)}.";

        protected override IEnumerable<(string, object?)> Data => [("days", Days), ("flag", Text(Flag))];
    }
}
