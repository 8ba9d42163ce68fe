using System.Text.Json;
using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Spatial;

/// <summary>The share of event-free years at every site: a ridge logistic regression on position and elevation.</summary>
internal sealed class ZeroShareSurface(double[] numbers)
{
    public static ZeroShareSurface Fit(Network network)
    {
        IReadOnlyList<StationRecord> stations = network.Stations;
        double[] centre = [0, stations.Average(s => s.Site.EastKm), stations.Average(s => s.Site.NorthKm),
            stations.Average(s => s.Site.ElevationM)];
        int[] zeros = [.. stations.Select(s => s.Maxima.Count(value => value == 0))];
        if (zeros.Sum() == 0)
        {
            return new([-1000, 0, 0, 0, .. centre]);
        }

        Optimum? optimum = Newton.Maximise(
            (beta, gradient, information) =>
            {
                double value = 0;
                for (int j = 1; j < 4; j++)
                {
                    value -= beta[j] * beta[j] / 8;
                    gradient[j] -= beta[j] / 4;
                    information[5 * j] += 0.25;
                }

                for (int i = 0; i < zeros.Length; i++)
                {
                    Site site = stations[i].Site;
                    double[] x = [1, (site.EastKm - centre[1]) / 100, (site.NorthKm - centre[2]) / 100,
                        (site.ElevationM - centre[3]) / 300];
                    double logit = Dense.Dot(x, beta), share = 1 / (1 + Math.Exp(-logit)), n = stations[i].Maxima.Count;
                    value += zeros[i] * logit - n * Math.Log(1 + Math.Exp(logit));
                    Dense.AddScaled(gradient, zeros[i] - n * share, x);
                    for (int j = 0; j < 4; j++)
                    {
                        Dense.AddScaled(information.AsSpan(4 * j), n * share * (1 - share) * x[j], x);
                    }
                }

                return value;
            },
            [-2, 0, 0, 0]);
        return new([.. optimum?.Point ?? throw new SpatialFitException("The share of event-free years has no fit."), .. centre]);
    }

    public static ZeroShareSurface Read(JsonElement json) => new(json.Numbers("zero_share", 8));

    public double At(in Site site) => 1 / (1 + Math.Exp(-(numbers[0] + numbers[1] * (site.EastKm - numbers[5]) / 100
        + numbers[2] * (site.NorthKm - numbers[6]) / 100 + numbers[3] * (site.ElevationM - numbers[7]) / 300)));

    public void Write(Utf8JsonWriter writer) => writer.WriteNumbers("zero_share", numbers);
}
