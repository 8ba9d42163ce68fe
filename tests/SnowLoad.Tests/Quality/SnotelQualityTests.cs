using SnowLoad.Configuration;
using SnowLoad.Conversion;
using SnowLoad.Maxima;
using SnowLoad.Quality;
using SnowLoad.Stations;
using SnowLoad.Swe;
using SnowLoad.Swe.Filling;
using static SnowLoad.Tests.TestStations;

namespace SnowLoad.Tests.Quality;

public class SnotelQualityTests
{
    private const string Source = "80 SNOTEL sites";

    private static readonly Lazy<IReadOnlyList<ArchivedStation>> Sites = new(() =>
        StationNetwork.Open(MapConfiguration.ForFiles([SharedData.PathOf("data/snotel/series")], []).Network, new()).Stations);

    [SharedFact]
    public void NarxMeetsThePapersBarAndBeatsInterpolation()
    {
        Cleaner cleaner = CleanerOf(Sites.Value);
        FillSkill[] skills =
        [
            .. new RunContext()
                .Map(Sites.Value.Count, i =>
                {
                    var filler = new GapFiller(cleaner.Check(Sites.Value[i]).Series.ForModel(WinterCalendar.Northern));
                    return GapFiller.TestedLengths.Where(days => days is 3 or 7 or 15)
                        .SelectMany(filler.Skill)
                        .Where(skill => skill.Trials > 0)
                        .ToList();
                })
                .SelectMany(site => site),
        ];
        foreach (IGrouping<int, FillSkill> length in skills.GroupBy(skill => skill.GapDays))
        {
            double Mean(FillMethod method, Func<FillSkill, double> of) =>
                length.Where(skill => skill.Method == method).Average(of);
            double narx = Mean(FillMethod.Narx, skill => skill.ErrorCm),
                line = Mean(FillMethod.Interpolation, skill => skill.ErrorCm);
            Assert.InRange(length.Count(skill => skill.Method == FillMethod.Narx), 70, 80);
            Verify.Outside.Between(
                $"Filling: NARX on {length.Key:00}-day gaps, mean error (% of depth)",
                "Fontrodona-Bach et al. (2023) on " + Source,
                "under 20",
                0,
                20,
                100 * narx / Mean(FillMethod.Narx, skill => skill.MeanDepthCm));
            Verify.Ourselves.Between(
                $"Filling: NARX on {length.Key:00}-day gaps, mean error (cm), up to that of interpolation",
                Source,
                Verify.NothingExpected,
                0,
                line,
                narx);
        }
    }

    [SharedFact] // The reason why the filter is off by default.
    public void TheSensorFilterDoesNotLowerTheErrorOfThePeak()
    {
        static double Rmse(bool filter) =>
            Math.Sqrt(
                WintersOf(Sites.Value, Defaults with { SensorFilter = filter, Skip = ["narx"] })
                    .SelectMany(site => site)
                    .OfType<SnowyWinter>()
                    .Where(winter => winter.ModelledPeak is not null)
                    .Average(winter => Math.Pow(winter.ModelledPeak!.Value.SweMillimetres - winter.Peak.SweMillimetres, 2)));
        double without = Rmse(false);
        Verify.Ourselves.Between(
            "Sensor filter: RMSE of peak SWE with it (mm), from that without it",
            Source,
            Verify.NothingExpected,
            without,
            1.2 * without,
            Rmse(true));
        Assert.False(MapConfiguration.ForFiles([], []).Quality.SensorFilter);
    }
}
