using SnowLoad.Extremes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Files;
using SnowLoad.Mapping;
using SnowLoad.Tables;

namespace SnowLoad.Runs;

/// <summary>A run's stations.csv, maxima.csv and quality.csv.</summary>
internal static class RunTables
{
    public static void Write(MapInputs inputs, StationReview review, RunStaging staging)
    {
        staging.Write("stations.csv", stream => WriteStations(stream, inputs, review));
        staging.Write("maxima.csv", inputs.Maxima.WriteCsv);
        staging.Write("quality.csv", inputs.Maxima.WriteQualityCsv);
    }

    private static void WriteStations(Stream stream, MapInputs inputs, StationReview review)
    {
        using var csv = new CsvWriter(
            stream, "station", "name", "lon", "lat", "elevation", "status", "winters", "record", "snow_free_share",
            "location", "scale", "shape", "log_likelihood", "s50_station", "s50_map", "s50_map_lower", "s50_map_upper",
            "flags", "reason", "own_fit_caution", "lower_bounds", "finding", "ratio_to_others", "ratio_standard_errors",
            "influence_percent", "influence_rank");
        foreach (PlacedStation station in inputs.Stations)
        {
            double[] loads = [.. station.Maxima.Counted.Select(winter => winter.Load)];
            Gev? own = station.OwnFit?.Distribution.Positive;
            ReviewedStation reviewed = review[station];
            StationComparison? compared = reviewed.Comparison;
            csv.Text(station.Station.Id)
                .Text(station.Station.Name)
                .Number(station.Degrees?.X)
                .Number(station.Degrees?.Y)
                .Number(station.Station.ElevationM ?? station.Site?.ElevationM)
                .Text(station.IsUsed ? "used" : "left_out")
                .Number(loads.Length)
                .Number(loads.Length > 0 ? loads.Max() : null, CsvWriter.LoadFormat)
                .Number((double)loads.Count(load => load == 0) / loads.Length, "F6")
                .Number(own?.Location, "F6")
                .Number(own?.Scale, "F6")
                .Number(own?.Shape, "F6")
                .Number(station.OwnFit?.LogLikelihood, "F6")
                .Number(station.OwnFit?.Distribution.ReturnLevel(50), CsvWriter.LoadFormat)
                .Load(reviewed.MappedS50)
                .Text(string.Join('+', reviewed.Flags.Words()))
                .Text(station.LeftOut)
                .Text(station.OwnFit is { IsUnstable: true } ? ValidationFiles.UnstableFit : "")
                .Number(station.LowerBounds.Count())
                .Text(string.Join("; ", reviewed.Findings.Select(finding => finding.Summary)))
                .Number(compared?.OwnLevel / compared?.ExpectedLevel, "F3")
                .Number(compared?.Score, "F2")
                .Number(compared is null ? null : 100 * (Math.Exp(compared.Influence) - 1), "F1")
                .Number(reviewed.InfluenceRank)
                .EndRow();
        }
    }
}
