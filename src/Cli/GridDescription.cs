using System.Text.Json.Serialization;
using SnowLoad.Climate;

namespace SnowLoad.Cli;

/// <summary>What 'inspect' says of a snow variable in a gridded file. Its properties are those of the JSON.</summary>
internal sealed class GridDescription(string file, GridInspection grid)
{
    public string File => file;

    public string Format => grid.Format;

    public string Variable => grid.Variable;

    public string Unit => grid.Unit;

    public int Cells => grid.Cells;

    public string? Calendar => grid.Calendar;

    public int Steps => grid.Steps;

    public string? FirstDate => grid.FirstDate;

    public string? LastDate => grid.LastDate;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? MaxSweMm => Rounded(grid.MaxSweMm);

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? MaxDepthCm => Rounded(grid.MaxDepthCm);

    public double? MaxLon => Rounded(grid.MaxLongitude);

    public double? MaxLat => Rounded(grid.MaxLatitude);

    /// <summary>
    /// What is wrong with the file goes to <paramref name="errors"/>, so that the other files are still described.
    /// </summary>
    public static IEnumerable<GridDescription> Of(string file, Call call, List<string> errors)
    {
        try
        {
            return call.Work(context => GridInspection.Of(file, context)).Select(grid => new GridDescription(file, grid));
        }
        catch (InputException error)
        {
            errors.Add(error.Message);
            return [];
        }
    }

    public void Print(Call call)
    {
        call.Print($"Variable {Variable}");
        call.Print($"  format    {Format}, from {Wording.ShortPath(File)}");
        call.Print($"  size      {Wording.Count(Cells, "cell")}, {Wording.Count(Steps, "step")}");
        call.Print($"  period    {(Calendar is null ? "unknown" : $"{FirstDate} to {LastDate}, in the calendar {Calendar}")}");
        if (MaxLon is not null)
        {
            string value =
                MaxSweMm is null ? Invariant($"{MaxDepthCm:0.##} cm of depth") : Invariant($"{MaxSweMm:0.##} mm of SWE");
            string read = Unit == "" ? "" : $" (read in {Unit})";
            call.Print($"  greatest  {value} at lon {MaxLon:0.###}, lat {MaxLat:0.###}{read}");
        }
    }

    private static double? Rounded(double? value) => value is { } number ? Math.Round(number, 5) : null;
}
