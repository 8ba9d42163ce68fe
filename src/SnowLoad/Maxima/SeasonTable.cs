using SnowLoad.Conversion;
using SnowLoad.Swe;
using SnowLoad.Tables;

namespace SnowLoad.Maxima;

/// <summary>One station's winter with its snow season, which a snow-free or incomplete winter does not have.</summary>
internal sealed record SeasonRow(string Station, DateOnly Start, Winter Winter, Season? Season);

/// <summary>NH-SWE's table of snow seasons, from the modelled SWE.</summary>
internal static class SeasonTable
{
    public static List<SeasonRow> Rows(ConvertedSeries series, bool allowGaps) =>
    [
        .. new WinterReader(series, allowGaps).Read().Select(reading => reading.Modelled).Select(winter =>
        {
            WinterSpan span = series.Clean.Winters.Single(span => span.Winter == winter.EndYear);
            Season? season = winter is SnowyWinter ? Season.Of(series.SweMm.AsSpan(span.From, span.Length)) : null;
            return new SeasonRow(series.Clean.Station.Id, series.Clean.Series.DateOf(span.From), winter, season);
        }),
    ];

    public static void Write(Stream stream, IEnumerable<SeasonRow> rows)
    {
        using var csv = new CsvWriter(
            stream, "station", "winter", "status", "onset", "peak_swe_mm", "peak_date", "melt_onset", "melt_total_mm",
            "melt_days", "end", "winter_peak_swe_mm", "winter_melt_mm", "winter_melt_days", "reason");
        foreach ((string station, DateOnly start, Winter winter, Season? season) in rows)
        {
            DateOnly? On(int? day) => day is null ? null : start.AddDays(day.Value);
            csv.Text(station).Number(winter.EndYear)
                .Text(winter.Status)
                .Date(On(season?.Onset)).Number(season?.PeakMm, "F3").Date(On(season?.PeakDay)).Date(On(season?.MeltOnset))
                .Number(season?.Melt?.TotalMm, "F3").Number(season?.Melt?.Days).Date(On(season?.End))
                .Number(winter.Maximum?.SweMillimetres, "F3").Number(season?.WinterMelt?.TotalMm, "F3")
                .Number(season?.WinterMelt?.Days).Text((winter as IncompleteWinter)?.Reason).EndRow();
        }
    }
}
