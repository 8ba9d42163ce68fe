using System.Globalization;
using System.IO.Compression;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Mapping;
using SnowLoad.Maxima;

namespace SnowLoad.Benchmarks;

/// <summary>Cuts gaps from Austria's daily files, more often in heavy winters, and compares the maps.</summary>
internal static class GapSkill
{
    // A gap begins within so many days from 1 December.
    private const int LatestStart = 90;

    public static void Run(Bench bench)
    {
        using MapInputs complete = Skill.Read(Bench.AustriaConfiguration, "stations.min_winters=10");
        Network network = Skill.NetworkOf(complete);
        SpatialModel reference = Skill.Fit(network);
        string Bias(SpatialModel model)
        {
            double meanLog = network.Stations.Average(station => Math.Log(model.S50(station.Site) / reference.S50(station.Site)));
            return $"{100 * (Math.Exp(meanLog) - 1):+0.0;-0.0} %";
        }

        // Short gaps are mostly filled, and leave few winters incomplete. Long ones leave 30 %.
        foreach ((int shortest, int longest, double share) in new[] { (15, 45, 0.5), (45, 120, 0.34) })
        {
            string folder = Directory.CreateDirectory(bench[$"gaps-{longest}"]).FullName;
            var random = new Random(1);
            foreach (StationRecord station in network.Stations)
            {
                WriteWithGaps(station, folder, Gaps(station, shortest, longest, share, random));
            }

            using MapInputs cut = Skill.Read(Bench.AustriaConfiguration, "stations.min_winters=10", $"stations.depth={folder}");
            double incomplete = cut.Used.SelectMany(s => s.Maxima.Winters).Average(w => w is IncompleteWinter ? 1.0 : 0);
            Network withBounds = Skill.NetworkOf(cut);
            Network without = withBounds with { Stations = [.. withBounds.Stations.Select(s => s with { LowerBounds = [] })] };
            Bench.Note(
                $"Gaps of {shortest} to {longest} days, {100 * incomplete:0} % of winters incomplete",
                $"bias of the 50-year load {Bias(Skill.Fit(withBounds))}; without the bounds {Bias(Skill.Fit(without))}");
        }
    }

    /// <summary>By winter. The chance of a gap rises with the winter's rank, from a third of the mean to five thirds.</summary>
    private static Dictionary<int, (DateOnly From, DateOnly To)> Gaps(
        StationRecord station, int shortest, int longest, double share, Random random)
    {
        Dictionary<int, (DateOnly, DateOnly)> gaps = [];
        foreach ((int rank, (int winter, _)) in station.Years.Zip(station.Maxima).OrderBy(year => year.Second).Index())
        {
            if (random.NextDouble() < share * (1 + 4 * (rank + 0.5) / station.Years.Count) / 3)
            {
                DateOnly from = new DateOnly(winter - 1, 12, 1).AddDays(random.Next(LatestStart));
                gaps[winter] = (from, from.AddDays(random.Next(shortest, longest)));
            }
        }

        return gaps;
    }

    private static void WriteWithGaps(StationRecord station, string folder, Dictionary<int, (DateOnly From, DateOnly To)> gaps)
    {
        using FileStream file = File.OpenRead($"{Bench.Shared}/data/austria/depth/{station.Id}.csv.gz");
        using var reader = new StreamReader(new GZipStream(file, CompressionMode.Decompress));
        using StreamWriter writer = File.CreateText(Path.Combine(folder, $"{station.Id}.csv"));
        writer.WriteLine(reader.ReadLine());
        while (reader.ReadLine() is { } line)
        {
            var day = DateOnly.ParseExact(line.AsSpan(0, 10), "O", CultureInfo.InvariantCulture);
            int winter = day.Month >= 9 ? day.Year + 1 : day.Year;
            bool inGap = gaps.TryGetValue(winter, out (DateOnly From, DateOnly To) gap) && day >= gap.From && day <= gap.To;
            writer.WriteLine(inGap ? $"{day:O}," : line);
        }
    }
}
