using System.Text.RegularExpressions;
using SnowLoad.Configuration;

namespace SnowLoad.Climate.Tasks;

/// <summary>The section <c>[slurm]</c>: what each job asks for. The values go into scripts, so their form is checked.</summary>
internal sealed partial record SlurmSettings(string? Partition, string? Account, string Time, string Memory)
{
    public const string Section = "slurm";

    public static SlurmSettings Read(Settings settings)
    {
        string? Checked(string name, string? fallback, Regex form, string example)
        {
            string key = $"{Section}.{name}";
            string? text = settings.Text(key, fallback);
            return text is null || form.IsMatch(text)
                ? text
                : throw settings.Error(key, $"is {Wording.Quote(text)}. Give {example}.");
        }

        const string AName = "a name of letters, digits and . _ - @ ,";
        return new SlurmSettings(
            Checked("partition", null, Name(), AName),
            Checked("account", null, Name(), AName),
            Checked("time", "01:00:00", Duration(), "minutes, or hours:minutes:seconds as in \"02:00:00\"")!,
            Checked("memory", "1500M", Size(), "a size such as \"2G\" or \"1500M\"")!);
    }

    [GeneratedRegex(@"\A[A-Za-z0-9_.,@-]+\z")]
    private static partial Regex Name();

    [GeneratedRegex(@"\A([0-9]+-)?[0-9]+(:[0-9]+){0,2}\z")]
    private static partial Regex Duration();

    [GeneratedRegex(@"\A[0-9]+([KMGT]B?)?\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Size();
}
