using SnowLoad.Conversion;
using SnowLoad.Quality;
using SnowLoad.Stations;
using SnowLoad.Swe.Calibration;

namespace SnowLoad.Maxima;

/// <summary>All that is kept of a station's days once they have been checked, filled and converted.</summary>
/// <param name="Station">The station.</param>
/// <param name="Winters">What the model and the measurements say of each winter.</param>
/// <param name="Decisions">What the user has decided about it.</param>
/// <param name="Records">Its rows of quality.csv.</param>
/// <param name="Fingerprints">For finding duplicates.</param>
internal sealed record StationReading(
    Station Station,
    IReadOnlyList<WinterReading> Winters,
    StationDecisions Decisions,
    List<QualityRecord> Records,
    List<(int Winter, ulong Hash)> Fingerprints)
{
    /// <summary>The winters in which the snow model can be compared with measured SWE.</summary>
    public IReadOnlyList<ScoredPeaks> Compared =>
        field ??=
        [
            .. Winters.Where(winter => !Decisions.Drops(winter.EndYear))
                .Select(winter => winter.Peaks)
                .OfType<ScoredPeaks>()
                .Where(peaks => peaks.ModelledMm > 0),
        ];

    public double MeanModelledPeakMm => Winters.Average(winter => winter.Modelled.Maximum?.SweMillimetres) ?? 0;

    public static StationReading Of(ArchivedStation station, StationNetwork network, QualitySettings quality)
    {
        List<(int, ulong)> fingerprints = [];
        CleanSeries clean = network.Cleaner.Clean(station, asRead =>
            fingerprints = quality.Runs(Checks.Duplicate) ? StationChecks.Fingerprints(asRead) : []);
        ConvertedSeries converted = network.Convert(clean);
        var reader = new WinterReader(converted, quality.FillGaps)
        {
            RejectsLowSwe = network.Swe.UseMeasured && quality.Runs(Checks.LowSwe),
        };
        List<WinterReading> winters = reader.Read();
        clean.Records.AddRange(LightPacks.Of(converted));
        if (quality.Runs(Checks.Moved) && StationChecks.Moved(station.Station) is { } moved)
        {
            clean.Records.Add(moved);
        }

        return new StationReading(station.Station, winters, clean.Decisions, clean.Records, fingerprints);
    }
}
