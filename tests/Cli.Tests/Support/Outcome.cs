using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace SnowLoad.Cli.Tests;

/// <summary>What a command did.</summary>
internal sealed record Outcome(int Status, string Out, string Error)
{
    public JsonElement Json => JsonDocument.Parse(Out).RootElement;

    public List<Dictionary<string, string>> Csv => SharedData.ParseCsv(Out);

    /// <summary>Runs snowload within this process. Tests share the working directory, so paths must be absolute.</summary>
    public static Outcome Of(params string[] args)
    {
        if (Environment.GetEnvironmentVariable("SNOWLOAD_TEST_LAUNCHER") is "1")
        {
            return Launched(args);
        }

        using MemoryStream output = new(), error = new();
        int status = App.Run(args, new Terminal(output, error, Interactive: false), CancellationToken.None);
        return new(status, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }

    /// <summary>Runs the launcher's build, which is native where the machine allows.</summary>
    public static Outcome Launched(params string[] args) =>
        OfProcess(new ProcessStartInfo(Path.Combine(SharedData.RepositoryRoot, "snowload"), args));

    /// <summary>Runs snowload, and requires it to succeed.</summary>
    public static Outcome Ok(params string[] args) => Of(args).Expect(0);

    /// <summary>Runs snowload, requires it to refuse the input, and returns the message.</summary>
    public static string Refusal(params string[] args) => Of(args).Expect(2).Error;

    /// <summary>Runs another program, and requires it to succeed.</summary>
    public static string Tool(string program, params string[] args) =>
        OfProcess(new ProcessStartInfo(program, args)).Expect(0).Out;

    public static Outcome OfProcess(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using Process process = Process.Start(start)!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, error.Result);
    }

    public Outcome Expect(int status)
    {
        Assert.True(Status == status, $"Expected status {status}, got {Status}.\n{Error}");
        return this;
    }
}
