using System.Globalization;
using SnowLoad.Swe;

namespace SnowLoad.Benchmarks.Refit;

/// <summary>Refits <c>delta-snow-corrected</c>, scores it with whole regions left out, and writes its numbers.</summary>
internal static class RefitCommand
{
    private const string Target = "src/Swe/Corrected/FittedNumbers.cs";
    private const int Folds = 8;

    /// <returns>The exit code.</returns>
    public static int Run(string[] options)
    {
        int seed = 1;
        bool isUnderstood = options is [] || (options is ["--seed", var text] && int.TryParse(text, out seed));
        if (!isUnderstood || !Directory.Exists(Bench.Shared))
        {
            Console.Error.WriteLine("Usage: scripts/refit [--seed N]. It needs the data in ../shared.");
            return 2;
        }

        Run(seed);
        return 0;
    }

    /// <param name="seed">Deals the regions to the folds. The pack's and the weather's numbers do not depend on it.</param>
    private static void Run(int seed)
    {
        MeasuredStation[] all = MeasuredStation.ReadAll();
        MeasuredStation[] fitted = [.. all.Where(station => station.Group.IsFitted)];
        CorrectedFit whole = CorrectedFit.Start.Refit(fitted);

        (int East, int North)[] regions = [.. fitted.Select(station => station.Region).Distinct().Order()];
        new Random(seed).Shuffle(regions);
        List<StationScore> leftOut = [];
        for (int fold = 0; fold < Folds; fold++)
        {
            Console.Error.WriteLine($"Fold {fold + 1} of {Folds}");
            ILookup<bool, MeasuredStation> isLeftOut =
                fitted.ToLookup(station => Array.IndexOf(regions, station.Region) % Folds == fold);
            SweModel model = whole.Refit([.. isLeftOut[false]]).Model;
            leftOut.AddRange(isLeftOut[true].Select(station => StationScore.Of(station, model)));
        }

        StationScore[] scores = [.. leftOut, .. all.Except(fitted).Select(station => StationScore.Of(station, whole.Model))];
        var error = new LeftOutError(leftOut);
        Console.WriteLine($"{regions.Length} regions in {Folds} folds, seed {seed}.");
        Console.WriteLine("The median load ratio, and the share of the stations within 15 %:");
        RefitTables.PrintLoadRatios(scores);
        RefitTables.PrintPeakErrors(scores);
        RefitTables.PrintError(leftOut, error);

        File.WriteAllText(Target, $$"""
            namespace SnowLoad.Swe.Corrected;

            /// <summary>Written by scripts/refit, with seed {{seed}}. Do not edit.</summary>
            internal static class FittedNumbers
            {
            {{Property("Pack", whole.Pack, "G4")}}

            {{Property("Weather", whole.Weather, "G4")}}

            {{Property("Error", error.Parts, "0.000")}}
            }

            """);
        Console.WriteLine($"\nWritten to {Target}.");
    }

    private static string Property<T>(string name, T record, string format)
    {
        IEnumerable<string> arguments = typeof(T).GetProperties().Select(property =>
            $"        {property.Name}: {((double)property.GetValue(record)!).ToString(format, CultureInfo.InvariantCulture)}");
        return $"    public static {typeof(T).Name} {name} {{ get; }} = new(\n{string.Join(",\n", arguments)});";
    }
}
