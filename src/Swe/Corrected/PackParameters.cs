namespace SnowLoad.Swe.Corrected;

/// <summary>The fitted numbers that act on depth alone. docs/snow-models.md has the equations. Densities are in kg/m³.</summary>
/// <param name="NewDensity">Of new snow on a deep pack, at the end of January.</param>
/// <param name="ThinNewDensity">What new snow has more where the pack is very thin, and so near melting.</param>
/// <param name="NewDensityPerDay">What new snow has more for each day later in the season.</param>
/// <param name="NoiseCm">The rise of a deep pack of which half is put down to noise.</param>
/// <param name="FreshSettling">The share of its depth by which fresh snow settles in a day.</param>
/// <param name="StaysFresh">The share of the fresh snow that is still fresh a day later.</param>
/// <param name="OldSettling">The share of its depth by which old snow would settle in a day if it were very light.</param>
/// <param name="ThinSettledDensity">At which a very thin pack stops settling.</param>
/// <param name="DeepSettledDensity">What an endlessly deep pack adds to that in a mild climate.</param>
/// <param name="RipeDensity">How far above the settled density a pack can only shrink by losing water.</param>
/// <param name="LeastMeltShare">The share of a fall in depth that takes mass from even the lightest pack.</param>
/// <param name="ColdSinking">The <see cref="SnowClimate.Sinking"/> at which depth adds 1/e as much density.</param>
/// <param name="RisesExponent">How the density of new snow changes with <see cref="SnowClimate.Rises"/>.</param>
internal sealed record PackParameters(
    double NewDensity,
    double ThinNewDensity,
    double NewDensityPerDay,
    double NoiseCm,
    double FreshSettling,
    double StaysFresh,
    double OldSettling,
    double ThinSettledDensity,
    double DeepSettledDensity,
    double RipeDensity,
    double LeastMeltShare,
    double ColdSinking,
    double RisesExponent);
