using System.Runtime.CompilerServices;

namespace SnowLoad.Swe.Corrected;

/// <summary>
/// Δsnow's daily steps on a pack of one density: predict the settling, and take what the observed depth has more for new snow,
/// and what it has less for wetting and melt. docs/snow-models.md has the equations.
/// </summary>
internal struct BulkPack(PackParameters parameters, SnowClimate climate)
{
    /// <summary>The range of a seasonal pack, in kg/m³. The pillows' densest snow, in early summer, has about 600.</summary>
    private const double LeastDensity = 50, GreatestDensity = 600;

    /// <summary>The density, in kg/m³, of snow that lies already when the readings begin.</summary>
    private const double LyingDensity = 250;

    /// <summary>The SWE, in mm, of 1 cm of snow at 1 kg/m³.</summary>
    private const double MmPerCm = 0.01;

    /// <summary>The depths at which a term that changes with depth is half way from a thin pack to a deep one.</summary>
    private const double HalfNewDensityCm = 10, HalfNoiseCm = 50, HalfSettledCm = 150;

    /// <summary>New snow grows denser from November to May, and no further. In days from 1 September.</summary>
    private const int FirstSeasonDay = 60, MiddleSeasonDay = 150, LastSeasonDay = 270;

    // Cold snow turns to depth hoar, which hardly settles.
    private readonly double _deepSettledDensity =
        parameters.DeepSettledDensity * Math.Exp(-parameters.ColdSinking / climate.Sinking);

    private readonly double _newDensity =
        parameters.NewDensity * Math.Pow(climate.Rises / SnowClimate.Typical.Rises, parameters.RisesExponent);

    private double _depthCm;
    private double _freshCm;

    public double SweMm { get; private set; }

    public void Clear()
    {
        _depthCm = 0;
        _freshCm = 0;
        SweMm = 0;
    }

    /// <summary>Begins with snow whose history is unknown.</summary>
    public void StartOnLyingSnow(double depthCm)
    {
        _depthCm = depthCm;
        _freshCm = 0;
        SweMm = LyingDensity * depthCm * MmPerCm;
    }

    /// <summary>What the step to today's depth says of the pack's mass.</summary>
    /// <param name="depthCm">Today's depth.</param>
    /// <param name="seasonDay">Days from 1 September, in the south from 1 March.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly PackChange ChangeTo(double depthCm, int seasonDay)
    {
        double density = _depthCm > 0 ? SweMm * (1 / (_depthCm * MmPerCm)) : 0;
        double settledDensity = parameters.ThinSettledDensity + (_deepSettledDensity * Deepness(HalfSettledCm));
        double looseness = double.MaxNative(0, 1 - (density * (1 / settledDensity)));
        double oldCm = _depthCm - _freshCm;
        double settlingCm = (parameters.FreshSettling * _freshCm) + (parameters.OldSettling * oldCm * looseness);
        double surplusCm = depthCm - _depthCm + settlingCm;
        if (surplusCm > 0)
        {
            double snowShare = surplusCm / (surplusCm + (parameters.NoiseCm * Deepness(HalfNoiseCm)));
            double gainMm = surplusCm * snowShare * (NewSnowDensity(depthCm, seasonDay) * MmPerCm);
            return new PackChange(surplusCm, gainMm, LossMm: 0);
        }

        // A light pack shrinks mostly by growing denser, a ripe one only by losing water.
        double ripeness = double.MinNative(1, density / (settledDensity + parameters.RipeDensity));
        double ripeShare = ripeness * ripeness * (ripeness * ripeness);
        double meltShare = parameters.LeastMeltShare + ((1 - parameters.LeastMeltShare) * ripeShare);
        return new PackChange(surplusCm, GainMm: 0, LossMm: -surplusCm * density * MmPerCm * meltShare);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(double depthCm, PackChange change)
    {
        double sweMm = SweMm + change.GainMm - change.LossMm;
        SweMm = double.ClampNative(sweMm, LeastDensity * MmPerCm * depthCm, GreatestDensity * MmPerCm * depthCm);
        _freshCm = double.ClampNative((parameters.StaysFresh * _freshCm) + change.SurplusCm, 0, depthCm);
        _depthCm = depthCm;
    }

    /// <summary>0 for no snow, 1 for endless snow.</summary>
    private readonly double Deepness(double halfCm) => _depthCm / (_depthCm + halfCm);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly double NewSnowDensity(double depthCm, int seasonDay)
    {
        double thinness = HalfNewDensityCm / (HalfNewDensityCm + depthCm);
        int daysLater = Math.Clamp(seasonDay, FirstSeasonDay, LastSeasonDay) - MiddleSeasonDay;
        return _newDensity + (parameters.ThinNewDensity * thinness) + (parameters.NewDensityPerDay * daysLater);
    }
}

/// <summary>One day's change of a <see cref="BulkPack"/>.</summary>
/// <param name="SurplusCm">The observed depth less the predicted one.</param>
/// <param name="GainMm">The mass of new snow.</param>
/// <param name="LossMm">The mass that runs off.</param>
internal readonly record struct PackChange(double SurplusCm, double GainMm, double LossMm);
