using CsCheck;
using SnowLoad.Swe.Corrected;
using SnowLoad.Swe.Tests.Models;
using static SnowLoad.Swe.Tests.Models.Examples;

namespace SnowLoad.Swe.Tests.Corrected;

public class CorrectedDeltaSnowTests
{
    private static readonly SweModel Corrected = SweModels.Corrected.Create(SweSettings.None);

    [Fact]
    public void AnySeriesHasADensityThatSnowHas()
    {
        Gen<double> depths = Gen.Frequency(
            (12, Gen.Double[0, 60]), (2, Gen.Double[0, 0.2]), (1, Gen.Double[0, 3000]), (1, OneOf(0, double.NaN)));
        Gen<double> weather = Gen.Frequency((9, Gen.Double[-40, 60]), (1, OneOf(double.NaN, -999, 9999, double.MaxValue)));
        Gen.Select(Gen.Select(depths, weather, weather).Array[0, 800], Gen.Int[1, 12], Gen.Bool).Cases(200, one =>
        {
            ((double Cm, double Celsius, double Mm)[] days, int firstMonth, bool hasWeather) = one;
            var series = new SnowSeries(September, days.Select(day => day.Cm).ToArray())
            {
                TemperatureC = hasWeather ? days.Select(day => day.Celsius).ToArray() : [],
                PrecipitationMm = hasWeather ? days.Select(day => day.Mm).ToArray() : [],
                Calendar = new WinterCalendar(firstMonth),
            };
            foreach ((double cm, double mm) in days.Select(day => day.Cm).Zip(Corrected.Convert(series)))
            {
                if (cm >= SnowSeries.TraceCm)
                {
                    Assert.InRange(100 * mm / cm, 50 - 1e-9, 700);
                }
                else
                {
                    Assert.Equal(double.IsNaN(cm) ? double.NaN : 0, mm);
                }
            }
        });
    }

    [Fact]
    public void AShrinkingPackGrowsDenserBeforeItLosesMuchMass()
    {
        double[] sweMm = Convert([0, 40, 70, 50, 35, 20, 10, 3]);
        Assert.Equal(sweMm[2..].OrderDescending(), sweMm[2..]);
        Assert.InRange(sweMm[3] / sweMm[2], 0.9, 1);
    }

    [Fact] // Worked by hand from the equations in docs/snow-models.md, with round numbers.
    public void ThePackFollowsItsEquations()
    {
        var numbers = new PackParameters(100, 20, 0.1, 2, 0.2, 0.7, 0.03, 60, 1200, 200, 0.25, 0, 0);
        var pack = new BulkPack(numbers, SnowClimate.Typical);
        double Step(double depthCm)
        {
            pack.Apply(depthCm, pack.ChangeTo(depthCm, seasonDay: 150));
            return pack.SweMm;
        }

        // 30 cm at 100 + 20/4 kg/m³.
        Assert.Equal(31.5, Step(30), 1e-9);

        // It settles by 6 cm, so 16 cm are new. Of those, 16/16.75 are snow, at 104 kg/m³.
        Assert.Equal(47.3949, Step(40), 1e-4);

        // 37 cm are fresh and 3 cm old, and settle by 7.4559 cm. So 12.5441 cm are lost, at a melt share of 0.25214.
        Assert.Equal(43.6473, Step(20), 1e-3);
    }

    [Theory] // Seasonal snow of some weeks has 150 to 400 kg/m³.
    [InlineData(0.1)]
    [InlineData(0.5)]
    [InlineData(2)]
    public void ASlowRiseHasMass(double cmPerDay)
    {
        double[] depthCm = [.. Enumerable.Range(0, 61).Select(day => day * cmPerDay)];
        Assert.InRange(100 * Convert(depthCm)[^1] / depthCm[^1], 150, 400);
    }

    [Fact]
    public void ADepthThatNeverChangesStopsGainingMass()
    {
        double[] sweMm = Convert([0, .. Enumerable.Repeat(100.0, 2000)]);
        Assert.InRange(sweMm[^1], 200, 450);
        Assert.Equal(sweMm[1000], sweMm[^1], 0.01);
    }

    [Fact]
    public void MoreSnowIsNeverALighterWinter() => Gen.Int[0, 999].Cases(20, seed =>
    {
        double[] sizes = [0.1, 0.3, 1, 3, 10];
        double[] peaksMm = [.. sizes.Select(size => Convert([.. Winter(seed).Select(cm => size * cm)]).Max())];
        Assert.Equal(peaksMm.Order(), peaksMm);
    });

    [Theory]
    [InlineData(3)]
    [InlineData(1)]
    public void ASouthernWinterIsANorthernOneSixMonthsLater(int firstMonth)
    {
        double[] depthCm = Winter(4)[..300];
        double[] south = Corrected.Convert(new(new DateOnly(2001, 3, 1), depthCm) { Calendar = new WinterCalendar(firstMonth) });
        Assert.All(Convert(depthCm).Zip(south), day => Assert.Equal(day.First, day.Second, 0.01 * day.First));
    }

    [Fact]
    public void ThePackOutlastsAShortGapAndStartsAnewAfterALongOne()
    {
        double[] depthCm = Winter(2);
        double[] whole = Convert(depthCm);
        depthCm.AsSpan(150, 3).Fill(double.NaN);
        Assert.Equal(whole[153], Convert(depthCm)[153], 0.1 * whole[153]);
        depthCm.AsSpan(142, 11).Fill(double.NaN);
        Assert.Equal(2.5 * depthCm[153], Convert(depthCm)[153], 1e-9);
        Assert.Equal([250], Convert([100]));
    }

    [Fact]
    public void TheClimateIsReadFromOldSnowAndFromTheRises()
    {
        // Every tenth day brings the pack back to 50 cm, and it sinks by 5 % on each of the others.
        double[] winter = [.. Enumerable.Range(0, 365).Select(day => day is >= 90 and < 120 ? 50 * Math.Pow(0.95, day % 10) : 0)];
        winter[120] = double.NaN;
        var climate = SnowClimate.Of(new SnowSeries(September, Enumerable.Repeat(winter, 40).SelectMany(cm => cm).ToArray()));
        Assert.Equal(0.05, climate.Sinking, 0.001);
        Assert.Equal(1 + (2 * (1 - Math.Pow(0.95, 9))), climate.Rises, 0.02);
        Assert.Equal(SnowClimate.Typical, SnowClimate.Of(new SnowSeries(September, new double[400])));
    }

    [Fact]
    public void AWetterOrWarmerSnowfallIsHeavier()
    {
        double usualMm = PeakWithWeather(celsius: -4, mmPerCm: 1.2);
        Assert.Equal(Convert(Winter(1)).Max(), usualMm, 0.2 * usualMm);
        Assert.InRange(PeakWithWeather(celsius: -4, mmPerCm: 2) / usualMm, 1.05, 1.4);
        Assert.InRange(PeakWithWeather(celsius: -15, mmPerCm: 1.2) / usualMm, 0.7, 0.98);
    }

    [Theory] // A dead gauge, inches, tenths of a millimetre, and no or coded temperatures.
    [InlineData(-4, 0)]
    [InlineData(-4, 1.2 / 25.4)]
    [InlineData(-4, 12)]
    [InlineData(double.NaN, 1.2)]
    [InlineData(-999, 1.2)]
    public void WeatherThatCannotBeRightChangesNothing(double celsius, double mmPerCm) =>
        Assert.Equal(Convert(Winter(1)).Max(), PeakWithWeather(celsius, mmPerCm));

    [Fact]
    public void OnlyTheCorrectedModelStatesItsErrorAndItIsNotTheDefault()
    {
        Assert.Equal([SweModels.Corrected], SweModels.All.Where(kind => kind.Error is not null));
        Assert.Equal(("delta-snow", "delta-snow-corrected"), (SweModels.Default.Name, SweModels.Corrected.Name));
        Assert.Throws<ArgumentOutOfRangeException>(() => Convert([0, 20, -999]));
        Assert.Throws<ArgumentOutOfRangeException>(() => Convert([0, 20, double.PositiveInfinity]));
    }

    private static Gen<double> OneOf(params double[] values) => Gen.Int[0, values.Length - 1].Select(i => values[i]);

    private static double[] Convert(double[] depthCm) => Corrected.Convert(new SnowSeries(September, depthCm));

    private static double PeakWithWeather(double celsius, double mmPerCm)
    {
        double[] depthCm = Winter(1);
        double[] risesCm = [.. depthCm.Zip(depthCm.Skip(1), (today, next) => Math.Max(0, next - today)), 0];
        return Corrected.Convert(new SnowSeries(September, depthCm)
        {
            TemperatureC = Enumerable.Repeat(celsius, depthCm.Length).ToArray(),
            PrecipitationMm = Array.ConvertAll(risesCm, cm => mmPerCm * cm),
        }).Max();
    }
}
