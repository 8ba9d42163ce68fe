using SnowLoad.Conversion;
using SnowLoad.Swe;
using SnowLoad.Swe.Calibration;

namespace SnowLoad.Benchmarks.Refit;

/// <summary>A station's peaks by Δsnow, and by a corrected model that was not fitted to its region.</summary>
internal sealed record StationScore(
    MeasuredStation Station, ScoredPeaks[] DeltaSnow, ScoredPeaks[] DepthOnly, ScoredPeaks[] WithWeather)
{
    public double LogRatio { get; } = Math.Log(LoadRatios.Of(DepthOnly)!.Value);

    public static StationScore Of(MeasuredStation station, SweModel corrected) => new(
        station,
        station.Peaks(SweModels.Default.Create(SweSettings.None).Convert(station.DepthOnly)),
        station.Peaks(corrected.Convert(station.DepthOnly)),
        station.Peaks(corrected.Convert(station.Series)));
}
