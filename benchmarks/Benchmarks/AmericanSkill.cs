using System.Globalization;
using SnowLoad.Codes;
using SnowLoad.Extremes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Extremes.Validation;
using SnowLoad.Geography;
using SnowLoad.Mapping;

namespace SnowLoad.Benchmarks;

/// <summary>The skill on the raw US archive, and the map beside the national snow load study.</summary>
internal static class AmericanSkill
{
    // A state's median needs some sites.
    private const int FewestSites = 10;

    public static void Run(Bench _)
    {
        using MapInputs inputs = Skill.Read("configs/usa.toml");
        Network network = Skill.NetworkOf(inputs);
        var random = CrossValidation.Run(SpatialModels.Default, network, Folds.Random(network, 5, seed: 1));
        Bench.Note("USA, random folds", Skill.Describe(random.Overall));
        Bench.Note(
            "– exceeded, by band",
            string.Join(", ", random.ByElevation().Select(band =>
                $"from {band.FromM} m {100 * band.Scores.ExceedanceRate:0.0} % ({band.Scores.Stations} stations)")));
        Scores blocks = CrossValidation.Run(SpatialModels.Default, network, Folds.SpatialBlocks(network, 5)).Overall;
        Bench.Note("USA, 5 spatial blocks", Skill.Describe(blocks));
        foreach (string state in (string[])["MT", "OR"])
        {
            bool IsPillowThere(StationRecord station) => station.Id.EndsWith($"_{state}_SNTL", StringComparison.Ordinal);
            SpatialModel without = Skill.Fit(network.Where(station => !IsPillowThere(station)));
            double exceeded = network.Stations.Where(IsPillowThere)
                .Select(station => (station.Maxima, Level: without.S50(station.Site)))
                .SelectMany(station => station.Maxima.Select(load => load > station.Level ? 1.0 : 0)).Average();
            Bench.Note($"The pillows of {state} left out", $"exceeded {100 * exceeded:0.0} %");
        }

        SpatialModel model = Skill.Fit(network);
        IReadOnlyList<Finding> findings = model.Screening!.Findings;
        IEnumerable<string> counts = findings.CountBy(f => $"{f.Kind} too {(f.Score > 0 ? "high" : "low")}")
            .Select(kind => $"{kind.Key} {kind.Value}");
        Bench.Note($"Findings at {network.Stations.Count} stations", string.Join(", ", counts));
        CompareWithStudy(model, inputs.Landscape);
    }

    private static void CompareWithStudy(SpatialModel model, Landscape landscape)
    {
        StudySite[] sites = [.. StudySites(model, landscape)];
        void Row(string what, Func<StudySite, bool> chosen)
        {
            StudySite[] some = [.. sites.Where(chosen)];
            Bench.Note(
                $"Study sites {what}: {some.Length}",
                $"map / study: median {Skill.Median(some.Select(site => site.Ratio)):0.00}, "
                    + $"greatest {some.Max(site => site.Ratio):0.00}, "
                    + $"within a factor of 1.5 at {100 * some.Average(s => s.Ratio is > 1 / 1.5 and < 1.5 ? 1.0 : 0):0} %");
        }

        Row("from 0.25 to 1 kN/m²", site => site.Load is > 0.25 and <= 1);
        Row("from 1 to 3 kN/m²", site => site.Load is > 1 and <= 3);
        Row("above 3 kN/m²", site => site.Load > 3);
        Row("in Iowa above 1 kN/m²", site => site.State == "IA" && site.Load > 1);

        // The study's table of reliability-targeted loads has no positions, so the two are compared state by state.
        ILookup<string, double> theirs = Rows("reference/us-reliability-sites.csv").Where(cells => Number(cells[^5]) > 0)
            .ToLookup(cells => cells[^10], cells => Number(cells[^3]) / Number(cells[^5]));
        static double CategoryTwoRatio(AnnualMaximum annual) =>
            ReliabilityLoads.Of(annual)[1].KilonewtonsPerSquareMetre / annual.ReturnLevel(50);
        double[] byState =
        [
            .. sites.Where(site => site.Ratio > 0).GroupBy(site => site.State)
                .Where(state => state.Count() >= FewestSites && theirs[state.Key].Count() >= FewestSites)
                .Select(state => Skill.Median(state.Select(s => CategoryTwoRatio(s.Mapped))) / Skill.Median(theirs[state.Key])),
        ];
        Bench.Note(
            "Category II / 50-year load, over the study's ratio",
            $"{Skill.Median(byState):0.00} in the median of {byState.Length} states, "
                + $"from {byState.Min():0.00} to {byState.Max():0.00}");
    }

    private static IEnumerable<StudySite> StudySites(SpatialModel model, Landscape landscape)
    {
        foreach (string[] cells in Rows("data/usa/study-loads.csv"))
        {
            Site site = landscape.SiteAt(Number(cells[^7]), Number(cells[^6]), Number(cells[^5]));
            if (landscape.Covers(site) && model.Distribution(site) is { } mapped)
            {
                yield return new StudySite(cells[^8], Number(cells[^4]), mapped);
            }
        }
    }

    /// <summary>Only the first column, a name, can hold a comma, so the others are counted from the end.</summary>
    private static IEnumerable<string[]> Rows(string file) =>
        File.ReadLines($"{Bench.Shared}/{file}").Skip(1).Select(line => line.Split(','));

    private static double Number(string cell) => cell.Length == 0 ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture);

    private sealed record StudySite(string State, double Load, AnnualMaximum Mapped)
    {
        public double Ratio => Mapped.ReturnLevel(50) / Load;
    }
}
