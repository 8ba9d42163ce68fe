namespace SnowLoad.Service;

/// <summary>Lets so many requests of a kind work at once, and refuses the next.</summary>
/// <param name="places">How many.</param>
/// <param name="what">The kind, in the plural.</param>
internal sealed class Gate(int places, string what)
{
    private int _taken;

    /// <summary>Runs slow work on a thread of its own, so that the pool's threads stay free for look-ups.</summary>
    public static Task<T> Aside<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    public async Task Pass(HttpContext http, Func<HttpContext, Task> answer)
    {
        try
        {
            if (Interlocked.Increment(ref _taken) > places)
            {
                http.Response.Headers.RetryAfter = "1";
                await Answers.Problem(
                    http,
                    StatusCodes.Status503ServiceUnavailable,
                    Invariant($"The service is at its limit of {places} {what} at once. Try again in a second."));
                return;
            }

            await answer(http);
        }
        finally
        {
            Interlocked.Decrement(ref _taken);
        }
    }
}
