using SnowLoad.Pipeline.Demo;
using SnowLoad.Swe;

namespace SnowLoad.Tests.Demo;

public sealed class SyntheticDepthsTests
{
    [Theory]
    [InlineData("delta-snow-corrected", 200, 40)]
    [InlineData("delta-snow-corrected", 2000, 400)]
    [InlineData("delta-snow", 800, 100)]
    public void TheModelFindsTheTruePeaks(string name, double elevationM, double typicalMm)
    {
        var random = new Random(5);
        (double[] Course, double PeakMm)[] winters =
        [
            .. Enumerable.Range(0, 40).Select(_ =>
                (new SyntheticWinter(random).Course(random, elevationM, 365), typicalMm * (0.5 + (1.5 * random.NextDouble())))),
        ];
        SweModel model = SweModels.Find(name)!.With(new Dictionary<string, string>());
        var start = new DateOnly(1980, 9, 1);
        double[] sweMm = model.Convert(new SnowSeries(start, SyntheticDepths.Scale(model, start, winters)));
        double[] ratios = [.. sweMm.Chunk(365).Zip(winters, (days, winter) => days.Max() / winter.PeakMm)];

        // Whole centimetres are a tenth of a thin pack.
        Assert.All(ratios, ratio => Assert.InRange(ratio, 0.9, 1.1));
        Assert.InRange(ratios.Average(), 0.99, 1.01);
    }
}
