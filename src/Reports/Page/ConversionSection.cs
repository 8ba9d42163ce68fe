using ScottPlot;
using SnowLoad.Maxima;
using SnowLoad.Pipeline;
using SnowLoad.Reports.Plots;

namespace SnowLoad.Reports.Page;

/// <summary>The report's account of how measured SWE corrected the snow model.</summary>
internal sealed class ConversionSection(MapResult map)
{
    private const int MostRows = 10;

    private readonly IReadOnlyList<StationCorrection> _stations = map.Maxima.LocalCorrections;

    public Html Render()
    {
        if (_stations.Count == 0)
        {
            return Html.None;
        }

        Dictionary<string, string> labels = map.Stations.ToDictionary(station => station.Id, station => station.Label);
        Html table = Html.Table(
            ["Station", "Measured winters", "Measured / modelled", "Factor used"],
            _stations.OrderByDescending(station => Math.Abs(Math.Log(station.Factor))).Take(MostRows),
            station =>
            [
                $"{labels[station.Station]}", $"{station.MeasuredWinters}", $"{station.MeasuredOverModelled ?? double.NaN:0.00}",
                $"{station.Factor:0.00}",
            ]);
        return Html.Of($"""
            <p>{_stations.Count(station => station.MeasuredWinters > 0)} of {_stations.Count} stations measure the water
            equivalent. What {map.Configuration.SnowModel.Name} gets wrong in their heavy winters corrects the modelled winters
            there and nearby. A few winters, or distant ones, move the factor only a little from 1. It raises the loads of
            {_stations.Count(station => station.Factor > 1)} stations, and lowers those of
            {_stations.Count(station => station.Factor < 1)}. <code>swe.local_correction = false</code> switches this off.</p>
            {Html.Picture(Picture(), "The ratio of measured to modelled peaks, and the factor used, against elevation")}
            <p>The greatest corrections, up or down. maxima.csv has the factor of every winter.</p>
            {table}
            """);
    }

    private byte[] Picture()
    {
        var units = Units.Of(map.Method);
        Dictionary<string, double> elevations = map.Stations.ToDictionary(
            station => station.Id, station => units.InElevationUnit(station.Site?.ElevationM ?? double.NaN));
        Plot plot = Figure.New("", $"Elevation ({units.ElevationUnit})", "Measured / modelled");
        plot.Add.HorizontalLine(1, 1, Figure.Ink);
        plot.Points(
            _stations.Select(station => (elevations[station.Station], station.MeasuredOverModelled ?? double.NaN)),
            Figure.Grey,
            "A station's own heavy winters",
            size: 5,
            MarkerShape.OpenCircle);
        plot.Points(
            _stations.Select(station => (elevations[station.Station], station.Factor)), Figure.Blue, "Factor used", size: 4);
        plot.Legend.Alignment = Alignment.UpperRight;
        return Figure.Png([plot], 1, 720, 340);
    }
}
