using SnowLoad.Extremes.Spatial;

namespace SnowLoad.Extremes.Validation;

/// <summary>How often the stations of one band of elevation exceed their 50-year level, without any further fit.</summary>
/// <param name="FromM">The lower edge in metres; negative infinity for all stations.</param>
/// <param name="ToM">The upper edge, which is not included; infinity for all stations.</param>
/// <param name="Stations">The number of stations between.</param>
/// <param name="Exceedance">Of those stations.</param>
public sealed record QuickCheck(double FromM, double ToM, int Stations, ExceedanceScore Exceedance)
{
    private const double BandM = 500, ReturnPeriod = 50;

    /// <summary>
    /// Checks a model that has just been fitted. <c>field</c> and <c>spline</c> give each station's level as the others
    /// predict it, and leave out what they found wrong. Other kinds are checked at the stations that they have seen. Both
    /// flatter the model beside a <see cref="CrossValidation"/>, so a poor result is poor indeed.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="network">What it was fitted to.</param>
    /// <returns>All stations, and then each band of 500 m that has a station, from the lowest up.</returns>
    public static IReadOnlyList<QuickCheck> Of(SpatialModel model, Network network)
    {
        (double ElevationM, ValueList<YearOutcome> Years)[] stations =
            [.. Distributions(model, network).Select(s => (s.Record.Site.ElevationM, YearOutcome.Of(s.Record, s.Distribution)))];
        QuickCheck Between(double fromM, double toM)
        {
            var inside = Array.FindAll(stations, station => station.ElevationM >= fromM && station.ElevationM < toM);
            ValueList<ExceedanceScore> scores = ExceedanceScore.Of(inside.SelectMany(station => station.Years));
            return new(fromM, toM, inside.Length, scores.Single(score => score.ReturnPeriod == ReturnPeriod));
        }

        IEnumerable<double> bands = stations.Select(station => BandM * Math.Floor(station.ElevationM / BandM)).Distinct().Order();
        return [Between(double.NegativeInfinity, double.PositiveInfinity), .. bands.Select(from => Between(from, from + BandM))];
    }

    private static IEnumerable<(StationRecord Record, AnnualMaximum Distribution)> Distributions(
        SpatialModel model, Network network)
    {
        if (model.LeftOut is null)
        {
            return network.Stations.Select(station => (station, model.Distribution(station.Site) ?? AnnualMaximum.NoEvents));
        }

        // The share of event-free years matters little at 50 years, so the station's own will do.
        return model.LeftOut.Select(station =>
            (station.Record, new AnnualMaximum(station.Positive, station.Record.Maxima.Average(value => value == 0 ? 1.0 : 0))));
    }
}
