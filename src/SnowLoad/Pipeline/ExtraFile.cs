using SnowLoad.Files;

namespace SnowLoad.Pipeline;

/// <summary>A file that the caller adds to a job's output folder, such as a picture. It appears with the job's own.</summary>
/// <param name="Name">A file name without a folder, which the job does not use itself.</param>
/// <param name="Render">Makes its bytes. It is called once, on any thread, beside the writing of other files.</param>
public sealed record ExtraFile(string Name, Func<byte[]> Render)
{
    internal static IEnumerable<Action> WriteJobs(IEnumerable<ExtraFile>? files, RunStaging staging) =>
        (files ?? []).Select(file => new Action(() => staging.WriteExtra(file.CheckedName(), file.Render())));

    private string CheckedName()
    {
        bool isPlainName = Name.Length > 0 && Name == Path.GetFileName(Name) && !Paths.IsHidden(Name);
        return isPlainName && Name != FolderManifest.Name
            ? Name
            : throw new ArgumentException($"{Wording.Quote(Name)} cannot be the name of an extra file. Give a plain file name.");
    }
}
