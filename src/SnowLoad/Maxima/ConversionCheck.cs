using MathNet.Numerics.Statistics;
using SnowLoad.Conversion;

namespace SnowLoad.Maxima;

/// <summary>How the chosen snow model's peaks compare with those that a network measured.</summary>
/// <param name="Statement">One or two sentences for a summary.</param>
/// <param name="Warning">Null unless the model reads low.</param>
internal sealed record ConversionCheck(string Statement, string? Warning)
{
    private const double Low = 0.95;
    private const int EnoughWinters = 10;

    public static ConversionCheck Of(NetworkMaxima maxima, NetworkSettings settings)
    {
        const string Unchecked = "The conversion from depth to SWE is unchecked here";
        (double Measured, double Modelled)[][] stations = [.. maxima.Stations.Select(Pairs).Where(pairs => pairs.Length > 0)];
        if (stations.Length == 0)
        {
            bool published = settings.Swe.Choice is { File: null, Parameters.Count: 0, Kind.Name: "delta-snow" };
            return new(
                settings.Stations.Maxima is not null ? $"{Unchecked}: the maxima are taken from a table as they stand."
                : $"{Unchecked}: no station has a winter with both daily depth and a measured peak of SWE."
                    + (published ? " Where it has been checked, this snow model reads deep snow too low." : ""),
                null);
        }

        (double Measured, double Modelled)[] all = [.. stations.SelectMany(pairs => pairs)];
        double mean = all.Sum(pair => pair.Modelled) / all.Sum(pair => pair.Measured);
        double record = stations.Select(pairs => pairs.Max(pair => pair.Modelled) / pairs.Max(pair => pair.Measured)).Median();
        double rmse = all.Select(pair => pair.Modelled - pair.Measured).RootMeanSquare(), lowest = Math.Min(mean, record);
        string model = settings.Swe.Kind.Name + (settings.Swe.Choice.File is null ? "" : " as calibrated");
        return new(
            $"In {Wording.Count(all.Length, "winter")} with measured SWE at {Wording.Count(stations.Length, "station")}, "
                + Invariant($"the peaks of {model} are {100 * mean:0} % of the measured ones, with an RMSE of {rmse:0} mm. ")
                + Invariant($"The median station's record is {100 * record:0} % of its measured one")
                + (all.Length < EnoughWinters ? "; so few winters prove little." : "."),
            lowest >= Low ? null
                : Invariant($"The snow model {model} reads {(record < mean ? "records" : "peaks")} {100 * (1 - lowest):0} % ")
                + "too low where SWE was measured, and every winter without a measurement has its load from it. "
                + "Rank the models with 'snowload compare', or fit one with 'snowload calibrate'.");
    }

    private static (double Measured, double Modelled)[] Pairs(StationMaxima station) =>
    [
        .. station.Winters.OfType<SnowyWinter>().Where(winter => winter is { ModelledPeak: not null, MeasuredPeak: not null })
            .Select(winter => (winter.MeasuredPeak!.Value.SweMillimetres, winter.ModelledPeak!.Value.SweMillimetres)),
    ];
}
