using MathNet.Numerics.Distributions;
using SnowLoad.Extremes.Spatial;

namespace SnowLoad.Extremes.Tests.Support;

/// <summary>
/// A generated country with known truth. Levels rise with elevation, wave across the land and differ from site to site,
/// and each year is hard or mild over whole regions. Covariate 0 is the regional relief, and 1 an imperfect climatology.
/// </summary>
internal sealed class Country(int seed)
{
    private readonly Random random = new(seed);
    private readonly Waves relief = new(seed + 1000, 40), ridges = new(seed + 2000, 8), climate = new(seed + 3000, 70);
    private readonly Waves microclimate = new(seed + 4000, 6);

    public double SizeKm { get; init; } = 300;

    public double ReliefM { get; init; } = 350;

    public int Years { get; init; } = 45;

    /// <summary>The standard deviation of the log level that no neighbour and no covariate reveals.</summary>
    public double LocalSpread { get; init; } = 0.12;

    /// <summary>The standard deviation of the log level that only the climatology reveals.</summary>
    public double ClimatologySpread { get; init; } = 0.08;

    public double Shape { get; init; } = 0.08;

    /// <summary>The share of event-free years on the west coast. It falls to nothing at mid-country.</summary>
    public double CoastalZeroShare { get; init; }

    public static IReadOnlyList<Covariate> Covariates { get; } =
        [new("relief", CovariateSource.Terrain), new("climatology", CovariateSource.Supplied)];

    /// <summary>Sites drawn at random, each with its true distribution.</summary>
    public (Site Site, AnnualMaximum Truth)[] Sites(int count) =>
        [.. Enumerable.Range(0, count).Select(_ => At(SizeKm * random.NextDouble(), SizeKm * random.NextDouble()))];

    public (Site Site, AnnualMaximum Truth) At(double east, double north)
    {
        double regional = ReliefM * (2.5 + relief.At(east, north));
        double elevation = regional + ReliefM / 2 * ridges.At(east, north);
        double known = ClimatologySpread * microclimate.At(east, north);
        double location = 0.3 * Math.Exp(
            elevation / 900 + 0.25 * climate.At(east, north) + known + LocalSpread * Normal.Sample(random, 0, 1));
        double[] covariates = [regional, 50 * Math.Exp(elevation / 900 + known)];
        return (
            new(east, north, 10 + east / 75, 46 + north / 111, elevation, covariates),
            new(new(location, location * 0.6 * Math.Exp(-elevation / 3000), Shape),
                CoastalZeroShare * Math.Max(0, 1 - 2 * east / SizeKm)));
    }

    /// <summary>Stations at random sites. Their records end together and start up to a third of the period late.</summary>
    public Network Network(int stations)
    {
        (double National, Waves Regional)[] weather =
            [.. Enumerable.Range(0, Years).Select(_ => (Normal.Sample(random, 0, 1), new Waves(random.Next(), 80)))];
        return new(Covariates, [.. Sites(stations).Select((place, i) =>
        {
            int[] years = [.. Enumerable.Range(0, Years).Skip(random.Next(Years / 3))];
            double[] maxima = Array.ConvertAll(years, year => Math.Max(0, place.Truth.Quantile(Normal.CDF(0, 1,
                Math.Sqrt(0.3) * weather[year].National
                + Math.Sqrt(0.4) * weather[year].Regional.At(place.Site.EastKm, place.Site.NorthKm)
                + Math.Sqrt(0.3) * Normal.Sample(random, 0, 1)))));
            return new StationRecord($"s{i}", place.Site, Array.ConvertAll(years, year => 1971 + year), maxima);
        })]);
    }

    /// <summary>A smooth random field of variance 1: a sum of plane waves.</summary>
    private sealed class Waves
    {
        private readonly double[][] waves;

        public Waves(int seed, double rangeKm)
        {
            var source = new Random(seed);
            waves =
            [
                .. Enumerable.Range(0, 16).Select(_ => new[]
                {
                    Normal.Sample(source, 0, 1 / rangeKm), Normal.Sample(source, 0, 1 / rangeKm), Math.Tau * source.NextDouble(),
                }),
            ];
        }

        public double At(double east, double north) =>
            Math.Sqrt(2.0 / waves.Length) * waves.Sum(wave => Math.Cos(wave[0] * east + wave[1] * north + wave[2]));
    }
}
