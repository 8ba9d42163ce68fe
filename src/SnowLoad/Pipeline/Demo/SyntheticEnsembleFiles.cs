using SnowLoad.Geography;
using SnowLoad.Geography.Gdal;
using SnowLoad.Tables;

namespace SnowLoad.Pipeline.Demo;

/// <summary>Writes a synthetic ensemble as the files that a user would bring, with its true factors beside them.</summary>
internal sealed class SyntheticEnsembleFiles(SyntheticEnsemble ensemble, Crs crs)
{
    public const int LastLevelC = 3;

    private const float NoValue = 1e20f;
    private const int DaysPerMonth = 30;

    // The share of a winter's maximum that lies in each month from September on.
    private static readonly float[] Course = [0, 0, 0.2f, 0.5f, 0.8f, 1, 0.9f, 0.4f, 0, 0, 0, 0];

    /// <summary>So many members have daily values. The others have monthly maxima, which keeps the files small.</summary>
    public int DailyMembers { get; init; } = 1;

    /// <summary>Returns the path of the configuration.</summary>
    public string Write(string folder, RunContext context)
    {
        string members = Directory.CreateDirectory(Path.Combine(folder, "ensemble")).FullName;
        context.Each(
            [.. ensemble.Members.Select((member, i) => new Action(() => WriteMember(members, member, i < DailyMembers)))]);
        using (FileStream file = File.Create(Path.Combine(folder, "warming.csv")))
        using (var csv = new CsvWriter(file, "member", "year", "warming_c"))
        {
            foreach (SyntheticEnsemble.Member member in ensemble.Members)
            {
                for (int year = member.FirstWinter; year <= SyntheticEnsemble.LastWinter; year++)
                {
                    csv.Text(member.Name).Number(year).Number(member.WarmingC(year)).EndRow();
                }
            }
        }

        WriteTruth(Path.Combine(folder, $"true_factor_{LastLevelC}.tif"));
        string path = Path.Combine(folder, "climate.toml");
        File.WriteAllText(
            path,
            Invariant($"""
            # Synthetic data: no number here describes a real place.
            name = "Synthetic demo country"

            [climate]
            members = "ensemble/*.nc"
            warming = "warming.csv"
            reference = {SyntheticEnsemble.ReferenceC}
            levels = [2, {LastLevelC}]

            """));
        return path;
    }

    private void WriteTruth(string path)
    {
        (int columns, int rows, double metres) = (ensemble.Columns, ensemble.Rows, 1000.0 * ensemble.CellKm);
        var grid = new Grid(crs, -columns * metres / 2, rows * metres / 2, metres, metres, columns, rows);
        float[] truth = new float[columns * rows];
        for (int pixel = 0; pixel < truth.Length; pixel++)
        {
            truth[pixel] = (float)ensemble.TrueFactor(((rows - 1 - (pixel / columns)) * columns) + (pixel % columns), LastLevelC);
        }

        RasterWriter.Save(path, grid, new RasterInfo("The median of the members' true factors", ""), truth);
    }

    private void WriteMember(string folder, SyntheticEnsemble.Member member, bool isDaily)
    {
        (int columns, int rows) = (ensemble.Columns, ensemble.Rows);
        int stepsPerMonth = isDaily ? DaysPerMonth : 1, steps = Course.Length * stepsPerMonth;
        int winters = SyntheticEnsemble.LastWinter - member.FirstWinter + 1;
        float[][] maxima = [.. ensemble.Winters(member)];
        using var file = new ArrayWriter(Path.Combine(folder, $"{member.Name}.nc"));
        file.AddAxis(
            "time",
            [.. Enumerable.Range(0, winters * steps).Select(step => (step + 0.5) * DaysPerMonth / stepsPerMonth)],
            ("units", Invariant($"days since {member.FirstWinter - 1}-09-01")),
            ("calendar", "360_day"));
        foreach ((string axis, int count) in new[] { ("y", rows), ("x", columns) })
        {
            double[] metres = [.. Enumerable.Range(0, count).Select(i => 1000 * ensemble.CentreKm(i, count))];
            file.AddAxis(axis, metres, ("standard_name", $"projection_{axis}_coordinate"), ("units", "m"));
        }

        file.Add<short>("crs", [], [], ("crs_wkt", crs.Wkt), ("spatial_ref", crs.Wkt));
        file.Add<float>(
            "snw",
            ["time", "y", "x"],
            ["COMPRESS=DEFLATE", "ZLEVEL=1", Invariant($"BLOCKSIZE={steps},{rows},{columns}")],
            ("standard_name", "surface_snow_amount"),
            ("units", "kg m-2"),
            ("missing_value", (double)NoValue),
            ("grid_mapping", "crs"),
            ("cell_methods", isDaily ? "time: mean" : "time: maximum"));
        int cells = rows * columns;
        float[] values = new float[steps * cells];
        for (int winter = 0; winter < winters; winter++)
        {
            for (int month = 0; month < Course.Length; month++)
            {
                float[] field = Array.ConvertAll(
                    maxima[winter], swe => float.IsNaN(swe) ? NoValue : MathF.Round(4 * swe * Course[month]) / 4);
                for (int step = month * stepsPerMonth; step < (month + 1) * stepsPerMonth; step++)
                {
                    field.CopyTo(values, step * cells);
                }
            }

            file.Write<float>("snw", [winter * steps, 0, 0], [steps, rows, columns], values);
        }
    }
}
