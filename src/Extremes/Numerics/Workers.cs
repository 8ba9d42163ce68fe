using System.Runtime.ExceptionServices;

namespace SnowLoad.Extremes.Numerics;

/// <summary>Parallel work whose outcome, a failure included, does not depend on the number of threads.</summary>
internal static class Workers
{
    /// <summary>Computes one result per index. Of several failures, the one with the lowest index is thrown, unwrapped.</summary>
    public static T[] Map<T>(int count, int threads, Func<int, T> compute)
    {
        var results = new T[count];
        var failures = new Exception?[count];
        Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = threads }, (i, loop) =>
        {
            try
            {
                results[i] = compute(i);
            }
            catch (Exception failure)
            {
                failures[i] = failure;
                loop.Break();
            }
        });
        if (Array.Find(failures, failure => failure is not null) is { } first)
        {
            ExceptionDispatchInfo.Throw(first);
        }

        return results;
    }

    /// <summary>Runs the jobs side by side, the first ones first.</summary>
    public static void Each(int threads, params Action[] jobs) => Map(jobs.Length, threads, i =>
    {
        jobs[i]();
        return true;
    });
}
