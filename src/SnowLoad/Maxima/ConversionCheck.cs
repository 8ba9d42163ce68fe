using MathNet.Numerics.Statistics;
using SnowLoad.Conversion;
using SnowLoad.Swe;
using SnowLoad.Swe.Calibration;

namespace SnowLoad.Maxima;

/// <summary>How the chosen snow model's peaks compare with those that a network measured.</summary>
/// <param name="Statement">A few sentences for a summary.</param>
/// <param name="Notices">What the user must know of it.</param>
internal sealed record ConversionCheck(string Statement, IReadOnlyList<Notice> Notices)
{
    private const string Unchecked = "The conversion from depth to SWE is unchecked here";

    /// <summary>A model that gives a smaller share of what was measured reads low.</summary>
    private const double LeastRatio = 0.95;

    /// <summary>Fewer winters than these prove little.</summary>
    private const int EnoughWinters = 10;

    /// <summary>A median correction beyond this factor, up or down, may come from faulty gauges.</summary>
    private const double LargeFactor = 1.2;

    public static ConversionCheck Of(NetworkMaxima maxima, NetworkSettings settings)
    {
        if (settings.Stations.Maxima is not null)
        {
            return new($"{Unchecked}: the maxima are taken from a table as they stand.", []);
        }

        SweSelection swe = settings.Swe;
        IReadOnlyList<ScoredPeaks>[] stations = [.. maxima.Stations.Select(s => s.Compared).Where(winters => winters.Count > 0)];
        if (stations.Length == 0)
        {
            bool isPublishedDeltaSnow = swe.Kind == SweModels.Default && swe.Choice is { File: null, Parameters.Count: 0 };
            return new(
                $"{Unchecked}: no station has a winter with both daily depth and measured SWE."
                    + (isPublishedDeltaSnow ? " Where it has been checked, this snow model reads too low." : ""),
                swe.IsNamed ? [] : [new SnowModelNotNamed(null)]);
        }

        var comparison = new Comparison(swe.Kind.Name + (swe.Choice.File is null ? "" : " as calibrated"), stations);
        if (maxima.LocalCorrections.Count > 0)
        {
            double[] factors = [.. maxima.LocalCorrections.Select(station => station.Factor)];
            double median = factors.Median();
            bool isLarge = median > LargeFactor || median < 1 / LargeFactor;
            return new(
                $"{comparison} These measurements correct the modelled winters, by factors from "
                    + Invariant($"{factors.Min():0.00} to {factors.Max():0.00} (median {median:0.00})."),
                isLarge ? [new LargeLocalCorrection(median)] : []);
        }

        if (!swe.IsNamed)
        {
            return new($"{comparison}", [new SnowModelNotNamed(comparison.Lowest)]);
        }

        return new($"{comparison}", comparison.Lowest < LeastRatio ? [new SnowModelReadsLow(comparison)] : []);
    }

    private sealed class Comparison(string model, IReadOnlyList<ScoredPeaks>[] stations)
    {
        private readonly ScoredPeaks[] _winters = [.. stations.SelectMany(winters => winters)];

        public string Model => model;

        public double PeakRatio => _winters.Sum(peaks => peaks.ModelledMm) / _winters.Sum(peaks => peaks.MeasuredMm);

        public double RecordRatio =>
            stations.Select(winters => winters.Max(peaks => peaks.ModelledMm) / winters.Max(peaks => peaks.MeasuredMm)).Median();

        public double Lowest => Math.Min(PeakRatio, RecordRatio);

        public override string ToString()
        {
            double rmseMm = _winters.Select(peaks => peaks.ModelledMm - peaks.MeasuredMm).RootMeanSquare();
            return $"In {Wording.Count(_winters.Length, "winter")} with measured SWE at "
                + $"{Wording.Count(stations.Length, "station")}, the peaks of {model} are "
                + Invariant($"{100 * PeakRatio:0} % of the measured ones, with an RMSE of {rmseMm:0} mm. ")
                + Invariant($"The median station's record is {100 * RecordRatio:0} % of its measured one")
                + (_winters.Length < EnoughWinters ? "; so few winters prove little." : ".");
        }
    }

    private sealed record SnowModelReadsLow(Comparison Found) : Notice("snow_model_reads_low", Severity.Serious)
    {
        public override string Message =>
            $"The snow model {Found.Model} reads {(Found.RecordRatio < Found.PeakRatio ? "records" : "peaks")} "
            + Invariant($"{100 * (1 - Found.Lowest):0} % too low where SWE was measured, and every winter without a measurement ")
            + "has its load from it. Set swe.local_correction = true, rank the models with 'snowload compare', or fit one with "
            + "'snowload calibrate'.";

        protected override IEnumerable<(string, object?)> Data =>
            [("model", Found.Model), ("peak_ratio", Found.PeakRatio), ("record_ratio", Found.RecordRatio)];
    }

    /// <summary>Its figures are the load ratios of docs/choosing-a-snow-model.md.</summary>
    private sealed record SnowModelNotNamed(double? RatioHere) : Notice("snow_model_not_named", Severity.Serious)
    {
        public override string Message =>
            $"No snow model is named, so {SweModels.Default.Name} is used. Against weighed snow its loads are 26 % too low in "
            + "lowlands, and 9 % in mountains"
            + (RatioHere < LeastRatio ? Invariant($"; in this network it reads {100 * (1 - RatioHere):0} % too low") : "")
            + $". Under [swe], add the line model = \"{SweModels.Corrected.Name}\".";

        protected override IEnumerable<(string, object?)> Data => [("model", SweModels.Default.Name), ("ratio_here", RatioHere)];
    }

    private sealed record LargeLocalCorrection(double MedianFactor) : Notice("large_local_correction", Severity.Caution)
    {
        public override string Message =>
            Invariant($"Measured SWE multiplies the modelled winters by {MedianFactor:0.00} at the median station. ")
            + "That is much: check the unit and the quality of the measurements. swe.local_correction = false switches this off.";

        protected override IEnumerable<(string, object?)> Data => [("median_factor", MedianFactor)];
    }
}
