using SnowLoad.Files;
using SnowLoad.Runs;

namespace SnowLoad.Pipeline;

/// <summary>Finds the files of a recorded configuration: where they were, or in a folder that the user names.</summary>
internal sealed class InputSearch
{
    private readonly string[] _folders;
    private readonly bool _hasMoved;

    private InputSearch(string[] folders, bool hasMoved) => (_folders, _hasMoved) = (folders, hasMoved);

    /// <summary>The full path from which the new run records its paths.</summary>
    public string Folder => _folders.FirstOrDefault(Directory.Exists) ?? _folders[0];

    public static InputSearch For(RunRecipe recipe, string run, string? inputs)
    {
        if (inputs is not null)
        {
            return Directory.Exists(inputs)
                ? new InputSearch([Path.GetFullPath(inputs)], hasMoved: true)
                : throw new InputException($"{Paths.Show(inputs)}: no such folder. Name the one that holds the run's inputs.");
        }

        return recipe.InputFolder is { } recorded
            ? new InputSearch([Path.GetFullPath(recorded.Absolute), Path.GetFullPath(recorded.FromRun, Paths.Real(run))], false)
            : throw new InputException($"{Paths.Show(run)}: does not record where its inputs lay. Name that with --inputs.");
    }

    /// <summary>The full path of a recorded file, folder or pattern.</summary>
    public string Find(string recorded) =>
        Candidates(recorded).FirstOrDefault(Exists)
        ?? throw new InputException(
            $"{recorded}: this input of the run is not found from {Paths.Show(Folder)}. Name its folder with --inputs.");

    private static bool Exists(string path)
    {
        try
        {
            return Path.Exists(VariablePath.FileOf(path)) || Paths.Expand([path]).Count > 0;
        }
        catch (Exception error) when (error is InputException or DirectoryNotFoundException)
        {
            return false;
        }
    }

    /// <summary>
    /// In a named folder, ../data/alps/dem.tif may be data/alps/dem.tif, alps/dem.tif or dem.tif. A path that leads out of the
    /// folder comes last, since it may be the old place.
    /// </summary>
    private IEnumerable<string> Candidates(string recorded)
    {
        string[] parts = [.. recorded.Split('/', StringSplitOptions.RemoveEmptyEntries).SkipWhile(part => part == "..")];
        for (int dropped = 0; _hasMoved && dropped < parts.Length; dropped++)
        {
            yield return Path.Join([Folder, .. parts[dropped..]]);
        }

        foreach (string folder in _folders)
        {
            yield return Path.GetFullPath(recorded, folder);
        }
    }
}
