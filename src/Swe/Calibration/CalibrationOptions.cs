namespace SnowLoad.Swe.Calibration;

/// <summary>What is fitted, and how.</summary>
public enum CalibrationMethod
{
    /// <summary>All seven parameters within the ranges of Winkler et al. (2021): a Latin hypercube, then CMA-ES.</summary>
    Full,

    /// <summary>ρ0 and ρmax by the Latin hypercube and the objective of Fontrodona-Bach et al. (2023), equation 1.</summary>
    NhSwe,

    /// <summary>The five coefficients of the regional equations and the five other parameters, searched as in Full.</summary>
    Regional,
}

/// <summary>What a search minimises.</summary>
public enum CalibrationObjective
{
    /// <summary>
    /// The RMSE of the peaks, plus that of the days, plus a fifth of the error of the peaks' 50-year level. Least squares alone
    /// shrink the spread of the maxima, and so the load.
    /// </summary>
    Load,

    /// <summary>The RMSE of the winters' peaks.</summary>
    Peak,

    /// <summary>The RMSE of the days, as in Winkler et al. (2021).</summary>
    Daily,
}

/// <summary>How Δsnow is calibrated.</summary>
public sealed record CalibrationOptions
{
    /// <summary>All seven parameters by default.</summary>
    public CalibrationMethod Method { get; init; }

    /// <summary>That for loads by default. <see cref="CalibrationMethod.NhSwe"/> has its own.</summary>
    public CalibrationObjective Objective { get; init; }

    /// <summary>The size of the Latin hypercube; by default 1000 for NH-SWE's method, and else 200.</summary>
    public int? Samples { get; init; }

    /// <summary>The most parameter sets that a local search tries; by default 60 for each parameter.</summary>
    public int? Steps { get; init; }

    /// <summary>Seeds both searches.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The most threads to use. The results do not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>Stops the search.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Fills one slot per index.</summary>
    internal T[] Map<T>(int count, Func<int, T> work)
    {
        var results = new T[count];
        var limits = new ParallelOptions { MaxDegreeOfParallelism = Threads, CancellationToken = Cancellation };
        Parallel.For(0, count, limits, i => results[i] = work(i));
        return results;
    }
}
