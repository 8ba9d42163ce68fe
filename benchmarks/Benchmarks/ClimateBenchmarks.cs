using System.Diagnostics;
using MathNet.Numerics.Distributions;
using SnowLoad.Climate;
using SnowLoad.Extremes;
using SnowLoad.Geography.Gdal;
using SnowLoad.Pipeline;
using SnowLoad.Pipeline.Demo;

namespace SnowLoad.Benchmarks;

/// <summary>The speed of a climate run beside a bare read of its file, and the accuracy of its factors.</summary>
internal static class ClimateBenchmarks
{
    private const int Winters = 150, Days = 365, Side = 100, Cells = Side * Side;

    /// <summary>All on one thread, as processor time, which other work on the machine hardly changes.</summary>
    public static void Speed(Bench bench)
    {
        WriteMember(bench["member.nc"]);
        IEnumerable<string> warming =
            Enumerable.Range(0, Winters).Select(i => FormattableString.Invariant($"{1951 + i},{i / 35.0}"));
        File.WriteAllLines(bench["warming.csv"], ["year,warming_c", .. warming]);
        File.WriteAllText(
            bench["member.toml"], "[climate]\nmembers = 'member.nc'\nwarming = 'warming.csv'\nreference = 1\nlevels = [2, 3]\n");

        double start = Environment.CpuUsage.TotalTime.TotalSeconds;
        ReadBare(bench["member.nc"]);
        double bare = Environment.CpuUsage.TotalTime.TotalSeconds - start;

        Dictionary<string, double> began = [];
        var context = new RunContext
        {
            Threads = 1,
            OnProgress = (stage, _) => began.TryAdd(stage, Environment.CpuUsage.TotalTime.TotalSeconds),
        };
        ClimateJob.Plan(ClimateConfiguration.Load(bench["member.toml"]), bench["member"], context).Run();
        string read = $"a bare read of its {new FileInfo(bench["member.nc"]).Length >> 20} MB";
        using var process = Process.GetCurrentProcess();
        Bench.Row(
            "Maxima of 150 years, daily, 100 × 100 cells", began["Fits"] - began["Maxima"], read, bare, process.PeakWorkingSet64);
        Bench.Row("Their fits", began["Joining"] - began["Fits"], read, bare);
        File.Delete(bench["member.nc"]);
    }

    /// <summary>The more of their chance neighbours share, the less of it smoothing can take away.</summary>
    public static void Skill(Bench bench)
    {
        const int Seeds = 6;
        (string What, double Noise, int Cells, int Smoothing)[] cases =
        [
            ("each cell has its own winters", 0, 0, 2),
            ("neighbours share 30 % of the variance, as in the demo", 0.3, 1, 2),
            ("neighbours up to 4 cells away share 90 %", 0.9, 4, 2),
            ("as in the demo, without smoothing", 0.3, 1, 0),
        ];
        foreach ((string what, double noise, int cells, int smoothing) in cases)
        {
            List<(double Within, double Coverage)> scores = [];
            for (int seed = 11; seed < 11 + Seeds; seed++)
            {
                var ensemble = new SyntheticEnsemble(new SyntheticCountry(seed, 240, 160), cellKm: 4, members: 9)
                {
                    SharedNoise = noise,
                    SharedCells = cells,
                };
                var files = new SyntheticEnsembleFiles(ensemble, Crs.CentredOn(0, 50)) { DailyMembers = 0 };
                string path = files.Write(bench["ensemble"], new RunContext());
                var configuration = ClimateConfiguration.Load(path, $"climate.smoothing={smoothing}");
                ClimateResult run = ClimateJob.Plan(configuration, bench["factors"]).Run();
                scores.Add(ClimateDemoPipeline.Score(run, ensemble));
            }

            static string Shares(IEnumerable<double> all) => $"{all.Average():P0} ({all.Min():P0} to {all.Max():P0})";
            Bench.Note(
                $"Factors where {what}",
                $"within 3 %: {Shares(scores.Select(s => s.Within))}; limits hold: {Shares(scores.Select(s => s.Coverage))}");
        }
    }

    /// <summary>Through the multidimensional API, in blocks of the size that the product reads.</summary>
    private static void ReadBare(string path)
    {
        const int Steps = 50;
        using var file = new ArrayFile(path, path);
        StoredArray snow = file.Find("snw")!;
        float[] values = new float[Steps * Cells];
        for (int step = 0; step < Winters * Days; step += Steps)
        {
            snow.Read([step, 0, 0], [Steps, Side, Side], values);
        }
    }

    /// <summary>Snow lies for half of the year, and every value differs, as in a model's output.</summary>
    private static void WriteMember(string path)
    {
        const int PeakDay = 165, HalfSeason = 90;
        using var file = new ArrayWriter(path);
        double[] days = [.. Enumerable.Range(0, Winters * Days).Select(day => day + 0.5)];
        file.AddAxis("time", days, ("units", "days since 1950-09-01"), ("calendar", "noleap"));
        file.AddAxis("lat", [.. Enumerable.Range(0, Side).Select(i => 45 + (0.1 * i))], ("units", "degrees_north"));
        file.AddAxis("lon", [.. Enumerable.Range(0, Side).Select(i => 5 + (0.1 * i))], ("units", "degrees_east"));
        string[] options = ["COMPRESS=DEFLATE", "ZLEVEL=1", $"BLOCKSIZE=1,{Side},{Side}"];
        file.Add<float>("snw", ["time", "lat", "lon"], options, ("standard_name", "surface_snow_amount"), ("units", "kg m-2"));
        var random = new Random(1);
        float[] values = new float[Days * Cells];
        for (int winter = 0; winter < Winters; winter++)
        {
            var truth = new Gev(200 - (0.4 * winter), 50, 0.05);
            double[] peaks =
                [.. Enumerable.Range(0, Cells).Select(_ => truth.Quantile(ContinuousUniform.Sample(random, 1e-9, 1)))];
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = (float)(peaks[i % Cells] * Math.Max(0, 1 - (Math.Abs((i / Cells) - PeakDay) / (double)HalfSeason)));
            }

            file.Write<float>("snw", [winter * Days, 0, 0], [Days, Side, Side], values);
        }
    }
}
