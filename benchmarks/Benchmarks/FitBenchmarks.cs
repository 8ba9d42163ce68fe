using System.ComponentModel;
using System.Globalization;
using SnowLoad.Extremes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Mapping;

namespace SnowLoad.Benchmarks;

/// <summary>The fits to the Austrian reference maxima, beside R's.</summary>
internal static class FitBenchmarks
{
    public static void Run(Bench bench)
    {
        using MapInputs inputs = Skill.AustrianReference(minWinters: 30);
        Network network = LoadModel.NetworkOf(inputs.Used, inputs.Landscape, inputs.Settings.Quality);
        File.WriteAllLines(
            bench["maxima.csv"],
            network
                .Stations.SelectMany(s =>
                    s.Maxima.Where(load => load > 0)
                        .Select(load =>
                            $"{s.Id},{s.Site.EastKm},{s.Site.NorthKm},{s.Site.ElevationM},{s.Site.Covariates.Span[0]},{load}"))
                .Prepend("station,x,y,elevation,depth,load"));
        double[][] series = [.. network.Stations.Select(station => station.Maxima.ToArray())];
        Beside(
            $"{series.Length} station fits on one core",
            Bench.Seconds(5, () => Array.ForEach(series, maxima => SeriesFit.Fit(maxima))),
            "R's evd",
            R("evd.R", bench));
        double? mgcv = R("mgcv.R", bench);
        foreach (SpatialModelKind kind in SpatialModels.All.Where(kind => kind.UsesTerrain))
        {
            Beside(
                $"Spatial fit, {kind.Name}",
                Bench.Seconds(3, () => kind.Fit(network, Environment.ProcessorCount)),
                "R's mgcv, `gevlss`",
                mgcv);
        }
    }

    private static void Beside(string what, double seconds, string peer, double? peerSeconds)
    {
        if (peerSeconds is { } theirs)
        {
            Bench.Row(what, seconds, peer, theirs);
        }
        else
        {
            Bench.Note(what, $"{seconds:G3} s; {peer} is absent (Debian: r-cran-evd, r-cran-mgcv)");
        }
    }

    /// <summary>The seconds that a script reports for its fit alone; null without R or its package.</summary>
    private static double? R(string script, Bench bench)
    {
        try
        {
            return double.TryParse(
                Bench.Run(1, "Rscript", Path.Combine(AppContext.BaseDirectory, script), bench["maxima.csv"]).Out,
                CultureInfo.InvariantCulture,
                out double seconds)
                ? seconds
                : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
