using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Fitting;

/// <summary>The distribution of the years with an event.</summary>
internal enum EventForm
{
    Gev,
    Gumbel,
    Exponential,
}

/// <summary>Maxima and their covariate, both standardised, so that no tolerance or step depends on a unit.</summary>
internal sealed class CovariateSeries
{
    private readonly double covariateOrigin;

    public CovariateSeries(ReadOnlySpan<double> maxima, ReadOnlySpan<double> covariate, EventForm form)
    {
        if (!covariate.IsEmpty && covariate.Length != maxima.Length)
        {
            throw new ArgumentException($"There are {covariate.Length} values for {maxima.Length} maxima.", nameof(covariate));
        }

        Form = form;
        Changes = !covariate.IsEmpty;
        Values = maxima.ToArray();
        Covariate = Changes ? covariate.ToArray() : new double[maxima.Length];
        if (!Array.TrueForAll(Values, double.IsFinite) || !Array.TrueForAll(Covariate, double.IsFinite))
        {
            throw new ArgumentException("Every value must be a finite number. Leave missing years out.", nameof(maxima));
        }

        ZerosAreEventFree = Array.TrueForAll(Values, value => value >= 0);
        EventYears = [.. Enumerable.Range(0, Values.Length).Where(year => Values[year] != 0 || !ZerosAreEventFree)];
        if (Events == 0)
        {
            return;
        }

        (double mean, double spread) = Sample.Moments(Values.Pick(EventYears));
        (ValueOrigin, ValueUnit) = form == EventForm.Exponential ? (0, mean) : (mean, spread);
        (covariateOrigin, CovariateUnit) = Changes ? Sample.Moments(Covariate.Pick(EventYears)) : (0, 1);
        for (int year = 0; year < Values.Length; year++)
        {
            bool isEventFree = ZerosAreEventFree && Values[year] == 0;
            Values[year] = isEventFree ? double.NaN : (Values[year] - ValueOrigin) / ValueUnit;
            Covariate[year] = Standardise(Covariate[year]);
        }
    }

    public EventForm Form { get; }

    /// <summary>False where there is no covariate, so that all slopes are zero.</summary>
    public bool Changes { get; }

    public bool ZerosAreEventFree { get; }

    /// <summary>NaN in a year without an event.</summary>
    public double[] Values { get; }

    public double[] Covariate { get; }

    /// <summary>The indices of the years with an event.</summary>
    public int[] EventYears { get; }

    public int Events => EventYears.Length;

    public int Zeros => Values.Length - Events;

    public double ValueOrigin { get; }

    public double ValueUnit { get; }

    public double CovariateUnit { get; }

    public double Standardise(double covariate) => Changes ? (covariate - covariateOrigin) / CovariateUnit : 0;

    /// <summary>A line in the standardised covariate, as one in the original covariate.</summary>
    public LinearParameter Restore(double intercept, double slope) =>
        new(intercept - slope * covariateOrigin / CovariateUnit, slope / CovariateUnit);
}
