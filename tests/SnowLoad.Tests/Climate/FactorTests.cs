using System.Text;
using SnowLoad.Climate;
using SnowLoad.Extremes;
using SnowLoad.Geography.Gdal;
using SnowLoad.Pipeline;
using SnowLoad.Pipeline.Demo;

namespace SnowLoad.Tests.Climate;

public class FactorTests : ClimateTest
{
    private const string Reference = "Independent reading and maximum likelihood";
    private const string Levels = "reference = 1\nlevels = [2, 3]";

    [SharedFact]
    public void CanEsm5HasTheReferencesMaximaAndLoads()
    {
        string path = SharedData.PathOf("data/grids/snw_day_CanESM5_historical_r1i1p1f1_gn_19910101-20101231.nc");
        Run($"members = '{path}'\nfirst_month = 8\ndistribution = 'gumbel'");
        static (double, double, double) Key(Dictionary<string, string> row, string winter) =>
            (Math.Round(row.Number("lon"), 3), Math.Round(row.Number("lat"), 3), row.Number(winter));
        var ours = Table("maxima.csv").ToDictionary(row => Key(row, "winter"), row => row.Number("swe_mm"));
        List<Dictionary<string, string>> expected = SharedData.ReadCsv("reference/climate/canesm5_winter_maxima.csv");
        Assert.Equal(expected.Count, ours.Count);
        Verify.Outside.Agrees(
            "CanESM5's winter maxima, relative",
            Reference,
            expected.Select(
                row => (ours[Key(row, "winter_ending")] - row.Number("max_swe_mm")) / Math.Max(0.1, row.Number("max_swe_mm"))),
            0.001);
    }

    [SharedFact]
    public void NorwaysCellsHaveThePublishedGumbelLoads()
    {
        Run($"maxima = '{SharedData.PathOf("data/grids/senorge-maxima.csv")}'\ndistribution = 'gumbel'");
        var ours =
            Table("factors.csv").ToDictionary(row => row["place"], row => new GroundLoad(row.Number("s50")).SweMillimetres);
        HashSet<string> withSnowFreeYear =
        [
            .. SharedData.ReadCsv("data/grids/senorge-maxima.csv")
            .Where(row => row.Number("swe_mm") < 1)
            .Select(row => row["place"]),
        ];
        double[] differences =
        [
            .. SharedData.ReadCsv("reference/climate/norway_cells.csv")
                .Where(row => !withSnowFreeYear.Contains(row["place"]))
                .Select(row => (ours[row["place"]] / row.Number("author_q50_gumbel_ml")) - 1),
        ];
        Assert.Equal(353, differences.Length);
        Verify.Outside.Agrees("Gumbel loads of 353 cells of seNorge, relative", "The source's own results", differences, 0.001);
    }

    [SharedTheory]
    [InlineData("gev")]
    [InlineData("gumbel")]
    public void OsttirolHasTheReferencesFactorsAndTheLoireCautiousOnes(string family)
    {
        ClimateResult run =
            Run($"maxima = '{SharedData.PathOf("data/grids/eurocordex-maxima.csv")}'\n{Levels}\ndistribution = '{family}'");
        ILookup<string, Dictionary<string, string>> ours =
            Table("factors.csv").Where(row => row["level"] == "3").ToLookup(row => row["place"]);
        Verify.Outside.Agrees(
            $"Osttirol's nine factors from 1 to 3 °C, {family}",
            Reference,
            SharedData.ReadCsv("reference/climate/osttirol_gwl.csv")
                .Where(row => row["family"] == family)
                .Select(
                    row => ours["Osttirol2000m"].Single(own => own["member"] == row["member"])
                        .Number("factor") - row.Number("fc_3c")),
            0.01);
        Assert.All(
            ours["LoireAtlantique0m"],
            row => Assert.Equal((true, "rare_snow"), (row.Number("factor") is > 0.5 and < 1.3, row["flags"])));
        Assert.Equal([1, 1], run["climate_factor"].Values);
    }

    [SharedFact]
    public void OsttirolHasTheReferencesFactorsByPeriod()
    {
        Run(
            $"maxima = '{SharedData.PathOf("data/grids/eurocordex-maxima.csv")}'\nperiods = ['1981-2020', "
                + "'2051-2090']\ndistribution = 'gumbel'");
        var ours = Table("factors.csv")
            .Where(row => (row["place"], row["level"]) == ("Osttirol2000m", "2051-2090"))
            .ToDictionary(row => row["member"]);
        Verify.Outside.Agrees(
            "Osttirol's Gumbel factors from 1981-2020 to 2051-2090",
            Reference,
            SharedData.ReadCsv("reference/climate/osttirol_windows.csv")
                .Where(row => row["first"] == "2051")
                .Select(row => ours[row["member"]].Number("factor") - row.Number("fc_gumbel_ml")),
            0.001);
    }

    [Fact]
    public void AGeneratedEnsembleGivesItsTrueFactors()
    {
        // All cells of one ensemble share its middle member, so its coverage alone says little.
        List<(double Within, double Coverage)> scores = [];
        foreach (int seed in (int[])[7, 8, 9])
        {
            var ensemble = new SyntheticEnsemble(new SyntheticCountry(seed, 240, 160), cellKm: 4, members: 9);
            var context = new RunContext { Threads = 2 };
            string folder = Directory.CreateDirectory(Files[$"ensemble-{seed}"]).FullName;
            string path = new SyntheticEnsembleFiles(ensemble, Crs.CentredOn(0, 50)) { DailyMembers = 0 }.Write(folder, context);
            ClimateResult run = ClimateJob.Plan(ClimateConfiguration.Load(path), Files[$"run-{seed}"], context).Run();
            scores.Add(ClimateDemoPipeline.Score(run, ensemble));
            Assert.True(run.RangeOf("factor_3") is { Least: < 0.9, Greatest: > 1.05 });
            Assert.All(run["climate_factor"].Values, factor => Assert.InRange(factor, 1, 1.3));
            Assert.True(run.RangeOf("factor_3_members_high").Median > run.RangeOf("factor_3_upper").Median);
        }

        double within = scores.Average(score => score.Within);
        double coverage = scores.Average(score => score.Coverage);
        Verify.Ourselves.Between(
            "Climate factors within 3 % of the truth, share of cells", "Three ensembles", "at least 90 %", 0.9, 1, within);
        Verify.Ourselves.Between(
            "Their 90 % limits hold the truth, share of cells", "Three ensembles", "90 %", 0.85, 0.95, coverage);
    }

    [Fact]
    public void SmoothingKeepsASharpEdgeAndFlaggedCellsFollowTheirRules()
    {
        // The western half loses snow and the eastern half gains it. The first row has the cells that are flagged.
        const int Columns = 8, Sea = 0, PilingUp = 1, Bare = 6, HeldAtTenMetres = 7;
        Files.Write(
            "warming.csv",
            "year,warming_c\n" + string.Concat(Enumerable.Range(0, 100).Select(i => Invariant($"{2001 + i},{0.04 * i}\n"))));
        for (int member = 0; member < 3; member++)
        {
            var random = new Random(member);
            double[] chance = [.. Enumerable.Range(0, 100 * 32).Select(_ => new Gev(1, 0.1, 0).Quantile(random.NextDouble()))];
            double Value(int winter, double day, int cell) => cell switch
            {
                Sea => double.NaN,
                PilingUp => 60 * (winter - 2000 + (day / 360)),
                Bare => 0,
                HeldAtTenMetres => 10_000,
                _ when day != TestGrid.PeakDay => 0,
                _ => 100 * chance[((winter - 2001) * 32) + cell] * (
                    1 + ((cell % Columns < 4 ? -0.1 : 0.1) * ((0.04 * (winter - 2001)) - 1))),
            };
            new TestGrid { Winters = 100, Longitudes = [1, 2, 3, 4, 5, 6, 7, 8], Latitudes = [1, 2, 3, 4], Value = Value }
                .Write(Files[$"{member}.nc"]);
        }

        ClimateResult run = Run($"members = '*.nc'\nwarming = 'warming.csv'\n{Levels}");
        IReadOnlyList<float> factor = run["factor_3"].Values, published = run["climate_factor"].Values;
        Assert.All(Enumerable.Range(Columns, 24), cell => Assert.Equal(cell % Columns < 4 ? 0.8 : 1.2, factor[cell], 0.04));
        int[] flagged = [Sea, PilingUp, Bare, HeldAtTenMetres];
        Assert.Equal([1f, 2, 4, 2], flagged.Select(cell => run["flags"].Values[cell]));
        Assert.All(flagged, cell => Assert.Equal(float.NaN, factor[cell]));
        Assert.Equal([1, 1, 1], flagged[..3].Select(cell => published[cell]));
        Assert.Contains(published[HeldAtTenMetres], new[] { published[Bare], factor[HeldAtTenMetres + Columns] });
        Assert.Equal(factor[31], published[31]);
    }

    [Fact]
    public void ALevelThatOnlySomeMembersReachRestsOnThose()
    {
        WriteTable(("cool", 2.5), ("hot", 4));
        ClimateResult run = Run($"maxima = 'maxima.csv'\n{Levels}");
        Assert.Equal(["cool"], (string[])run.Notices.Single(notice => notice.Code == "level_not_reached").Values["members"]!);
        Assert.Equal((2, 1), (run["factor_2_members"].Values[0], run["factor_3_members"].Values[0]));
        Assert.Equal("", Table("factors.csv").Single(row => (row["member"], row["level"]) == ("cool", "3"))["factor"]);
    }

    [Fact]
    public void ALevelThatNoMemberReachesIsRefused()
    {
        WriteTable(("cool", 2.5));
        AssertRefused($"maxima = 'maxima.csv'\n{Levels}", "maxima.csv", "3 °C", "2.50", "climate.levels");
    }

    [Fact]
    public void ARunsOwnMaximaGiveTheSameLoads()
    {
        new TestGrid().Write(Files["a.nc"]);
        IReadOnlyList<float> ofGrid = Run("members = 'a.nc'")["s50"].Values;
        File.Copy(Files["run/maxima.csv"], Files["maxima.csv"]);
        Assert.Equal(ofGrid, Run("maxima = 'maxima.csv'")["s50"].Values);
    }

    [Fact]
    public void ASecondCallDoesOnlyWhatIsOutOfDate()
    {
        const string Settings = "members = '*.nc'";
        new TestGrid().Write(Files["a.nc"]);
        new TestGrid().Write(Files["b.nc"]);
        IEnumerable<string> ToDo(string settings) =>
            Plan(settings)
                .Status()
                .Where(task => task.State != ClimateTaskState.Done)
                .Select(task => $"{task.Stage} {task.Index}");
        Run(Settings);
        Assert.Empty(ToDo(Settings));
        Assert.Equal(["fits 0", "join 0"], ToDo($"{Settings}\ndistribution = 'gumbel'"));

        new TestGrid { Value = (winter, day, cell) => 3 * TestGrid.Snow(winter, day, cell) }.Write(Files["b.nc"]);
        Assert.Equal(["maxima 1", "fits 0", "join 0"], ToDo(Settings));
        var written = Directory.GetFiles(Files["run.tasks"], "maxima-*").ToDictionary(file => file, File.GetLastWriteTimeUtc);
        float mean = Plan(Settings, threads: 2).Run()["mean_max_swe_mm"].Values[0];
        Assert.Equal(2 * Enumerable.Range(2001, 12).Average(winter => TestGrid.Peak(winter, 0)), mean, 1e-3);
        Assert.All(written, file => Assert.Equal(file.Value, File.GetLastWriteTimeUtc(file.Key)));
    }

    [Fact]
    public void AFailedTaskIsNamedWithItsLogAndLeavesNoRun()
    {
        new TestGrid().Write(Files["a.nc"]);
        ClimateJob job = Plan("members = 'a.nc'");
        File.SetLastWriteTimeUtc(Files["a.nc"], DateTime.UnixEpoch);
        Assert.Contains(
            "maxima 0 (a 2001-2012) failed; its log is",
            Assert.Throws<InputException>(() => job.Run()).Message,
            StringComparison.Ordinal);
        Assert.Contains(
            "has changed",
            File.ReadAllText(job.Status().Single(task => task.State == ClimateTaskState.Failed).Log),
            StringComparison.Ordinal);
        Assert.False(Directory.Exists(Files["run"]));
    }

    private void WriteTable(params (string Name, double FinalWarmingC)[] members)
    {
        var table = new StringBuilder("place,member,winter,warming_c,swe_mm\n");
        foreach ((string name, double warmingC) in members)
        {
            for (int i = 0; i <= 60; i++)
            {
                table.Append(Invariant($"Here,{name},{2001 + i},{warmingC * i / 60},{TestGrid.Peak(2001 + i, 0)}\n"));
            }
        }

        Files.Write("maxima.csv", table.ToString());
    }
}
