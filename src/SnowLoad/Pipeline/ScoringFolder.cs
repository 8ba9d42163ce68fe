using SnowLoad.Conversion;
using SnowLoad.Files;
using SnowLoad.Quality;
using SnowLoad.Stations;

namespace SnowLoad.Pipeline;

/// <summary>The tables that a comparison and a calibration both write.</summary>
internal static class ScoringFolder
{
    /// <summary>Adds them and the caller's files to the folder, and puts it in place.</summary>
    public static void Finish(
        RunStaging staging,
        IReadOnlyList<Scorecard> cards,
        StationNetwork network,
        MeasuredSite[] sites,
        IEnumerable<ExtraFile>? extraFiles)
    {
        staging.Write("scores.csv", stream => Scorecard.WriteScores(stream, cards));
        staging.Write("load_ratios.csv", stream => Scorecard.WriteLoadRatios(stream, cards));
        staging.Write("peaks.csv", stream => Scorecard.WritePeaks(stream, cards));
        QualityRecord[] records = [.. network.SkippedFiles, .. sites.SelectMany(site => site.Series.Records.Distinct())];
        staging.Write("quality.csv", stream => QualityTable.Write(stream, records));
        foreach (Action write in ExtraFile.WriteJobs(extraFiles, staging))
        {
            write();
        }

        staging.Commit();
    }
}
