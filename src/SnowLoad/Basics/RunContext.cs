using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace SnowLoad;

/// <summary>How a job may run, and where its progress and warnings go.</summary>
public sealed class RunContext
{
    private readonly NoticeLog _log = new();
    private readonly ConcurrentQueue<StageTime> _stages = [];

    /// <summary>The most threads to use, 1 or more. The results do not depend on it.</summary>
    public int Threads
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 1);
            field = value;
        }
    } = Environment.ProcessorCount;

    /// <summary>Stops the job, which then leaves no output.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Hears of each warning as it arises.</summary>
    public Action<Notice>? OnNotice { get; init; }

    /// <summary>Hears each line of <see cref="Warnings"/> as it arises.</summary>
    public Action<string>? OnWarning { get; init; }

    /// <summary>
    /// Hears the name of the current stage, and how much of it is done, from 0 to 1. May be called from any thread.
    /// </summary>
    public Action<string, double>? OnProgress { get; init; }

    /// <summary>All warnings so far, in the order in which they arose.</summary>
    public IReadOnlyList<Notice> Notices => _log.Notices;

    /// <summary>The warnings so far, as text. Of many of one kind it has the first ten, and a count of the rest.</summary>
    public IReadOnlyList<string> Warnings => _log.Lines;

    /// <summary>The stages that have ended.</summary>
    public IReadOnlyList<StageTime> Stages => [.. _stages];

    internal void Warn(Notice notice) => Warn([notice]);

    /// <summary>Within a kind, give the worst first: the console shows only that one.</summary>
    internal void Warn(IEnumerable<Notice> notices) => _log.Add([.. notices], OnNotice, OnWarning);

    internal T Stage<T>(string name, Func<T> work)
    {
        Cancellation.ThrowIfCancellationRequested();
        OnProgress?.Invoke(name, 0);
        long start = Stopwatch.GetTimestamp();
        T result = work();
        _stages.Enqueue(new StageTime(name, Stopwatch.GetElapsedTime(start)));
        return result;
    }

    internal void Stage(string name, Action work) => Stage(name, () =>
        {
            work();
            return true;
        });

    /// <summary>Starts work beside the caller, or, with one thread, puts it off until its result is asked for, once.</summary>
    internal Func<T> Beside<T>(Func<T> work)
    {
        if (Threads == 1)
        {
            return work;
        }

        Task<T> task = Task.Factory.StartNew(
            work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return () => task.GetAwaiter().GetResult();
    }

    /// <summary>Waits for work beside the caller whose own failure no longer matters, or will show again.</summary>
    internal static void Await(Action wait)
    {
        try
        {
            wait();
        }
        catch (Exception error)
            when (error is InputException or GdalUnavailableException or OperationCanceledException or AggregateException)
        {
            // The error that is already on its way is the one to report.
        }
    }

    /// <summary>
    /// Fills one slot per index in parallel. Of several errors, that of the lowest index is thrown, as on one thread.
    /// </summary>
    internal T[] Map<T>(int count, Func<int, T> work, string? stage = null)
    {
        var results = new T[count];
        var errors = new Exception?[count];
        int next = -1, done = 0;
        bool failed = false;
        Parallel.For(0, Math.Min(Threads, count), _ =>
        {
            // Each thread takes the next free index, until there is none or one has failed.
            while (!Volatile.Read(ref failed))
            {
                int i = Interlocked.Increment(ref next);
                if (i >= count)
                {
                    return;
                }

                try
                {
                    Cancellation.ThrowIfCancellationRequested();
                    results[i] = work(i);
                }
                catch (Exception error)
                {
                    errors[i] = error;
                    Volatile.Write(ref failed, true);
                }

                if (stage is not null)
                {
                    OnProgress?.Invoke(stage, Interlocked.Increment(ref done) / (double)count);
                }
            }
        });
        if (Array.Find(errors, error => error is not null) is { } first)
        {
            ExceptionDispatchInfo.Throw(first);
        }

        return results;
    }

    internal void Each(IReadOnlyList<Action> jobs) => Map(jobs.Count, i =>
        {
            jobs[i]();
            return true;
        });
}

/// <summary>How long a stage took on the clock. Some stages overlap.</summary>
/// <param name="Name">The stage.</param>
/// <param name="Elapsed">From its start to its end.</param>
public readonly record struct StageTime(string Name, TimeSpan Elapsed);
