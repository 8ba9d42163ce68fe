using CsCheck;
using MathNet.Numerics.Distributions;
using SnowLoad.Codes;
using SnowLoad.Extremes;

namespace SnowLoad.Tests.Codes;

public class CodeFormulaTests
{
    [Fact]
    public void AnnexDIsReproduced()
    {
        (double Years, double Variation, double Ratio)[] table =
        [
            (25, 0.2, 0.9278), (100, 0.2, 1.0717), (1000, 0.2, 1.3086), (25, 0.6, 0.8712), (100, 0.6, 1.1278),
            (1000, 0.6, 1.5502),
        ];
        Verify.Outside.Agrees(
            "Codes: six ratios of annex D",
            "EN 1991-1-3:2003, second-hand",
            table.Select(row => Eurocode.ReturnPeriodRatio(row.Years, row.Variation) - row.Ratio),
            5e-5);
    }

    [Theory]
    [InlineData(0, false, 0.8)]
    [InlineData(30, false, 0.8)]
    [InlineData(45, false, 0.4)]
    [InlineData(75, false, 0)]
    [InlineData(75, true, 0.8)]
    public void TheShapeCoefficientFallsFromThirtyToSixtyDegreesUnlessSnowIsHeld(double pitch, bool held, double expected) =>
        Assert.Equal(
            expected * 0.8 * 3,
            new Roof(RoofShape.Monopitch, pitch) { SnowIsHeld = held, Exposure = Exposure.Windswept }
                .Cases(new GroundLoad(3))
                .Single()
                .SlopeLoads.Single(),
            1e-12);

    [Theory] // By hand.
    [InlineData("en-alpine", "2", 728, 2.586)]
    [InlineData("germany", "3", 620, 3.22)]
    [InlineData("germany", "1a", 0, 0.8125)]
    [InlineData("sia-261", "200", 500, 2)]
    [InlineData("sia-261", "-200", 300, 0.9)]
    public void ZoneFormulasGiveTheirLoads(string name, string zone, double elevation, double load) =>
        Assert.Equal(load, ZoneFormula.All.Single(formula => formula.Name == name).Parse(zone)!(elevation), 1e-9);

    [SharedFact]
    public void ReliabilityLoadsMatchTheNationalStudy()
    {
        var sites = SharedData.ReadCsv("reference/us-reliability-sites.csv");
        GroundLoad[][] ours = new RunContext().Map(sites.Count, i =>
            ReliabilityLoads.Of(
                new AnnualMaximum(
                    new Gev(sites[i].Number("LOCATION"), sites[i].Number("SCALE"), sites[i].Number("SHAPE")),
                    sites[i].Number("PROP_ZERO"))));
        foreach ((int c, string category) in ReliabilityLoads.Categories.Index())
        {
            Verify.Outside.Between(
                $"Codes: ASCE 7-22 category {category}, sites within 3 % or 1 psf (%)",
                "US national snow load study, 7,265 sites",
                "required: 95 or more",
                95,
                100,
                100
                    * sites.Zip(ours)
                        .Average(site =>
                            Math.Abs(site.Second[c].PoundsPerSquareFoot - site.First.Number($"RT_{category}"))
                            <= Math.Max(1, 0.03 * site.First.Number($"RT_{category}"))
                                ? 1
                                : 0));
        }
    }

    [Fact]
    public void AMemberSizedForCategoryOneFailsAsOftenAsItsIndexAllowsInASimulation()
    {
        var annual = new AnnualMaximum(new Gev(1, 0.5, 0.1), 0.2);
        double nominal = ((1.2 * 15) + (0.7 * ReliabilityLoads.Of(annual)[0].PoundsPerSquareFoot)) / 0.9;
        var random = new Random(7);
        double share = Enumerable.Range(0, 1_000_000)
            .Average(_ =>
            {
                double ground = 20.8855 * annual.Quantile(Math.Pow(1 - random.NextDouble(), 1.0 / 50) * (1 - 1e-15));
                double root = Math.Clamp(
                    Normal.Sample(random, 0.9865038 - (0.1192133 * Math.Log(Math.Min(ground, 50))), 0.1864502), 0, 1);
                return
                    (root * root * ground) + Normal.Sample(random, 15.75, 1.575)
                    > Normal.Sample(random, 1.049 * nominal, 0.09 * 1.049 * nominal)
                    ? 1
                    : 0;
            });
        Assert.Equal(0.00621, share, 0.0003); // Φ(−2.5), within four standard errors.
    }

    [Fact]
    public void RemovingSmallPatchesNeverLowersACellAndLeavesNone() =>
        Gen.Byte[1, 4]
            .Array[400]
            .Check(30, before =>
            {
                byte[] zones = [.. before];
                ZonePatches.RemoveSmall(zones, 20, 6);
                Assert.All(before.Zip(zones), cell => Assert.True(cell.Second >= cell.First));
                Assert.All(Enumerable.Range(0, 400), start =>
                {
                    HashSet<int> patch = [start];
                    for (int step = 0; step < 6; step++)
                    {
                        patch.UnionWith([
                            .. patch.SelectMany(c => new[] { c % 20 > 0 ? c - 1 : c, c % 20 < 19 ? c + 1 : c, c - 20, c + 20 })
                                .Where(c => c is >= 0 and < 400 && zones[c] == zones[start]),
                        ]);
                    }

                    Assert.InRange(patch.Count, 6, 400);
                });
            });
}
