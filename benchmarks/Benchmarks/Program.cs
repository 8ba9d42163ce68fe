using SnowLoad.Benchmarks;
using SnowLoad.Benchmarks.Refit;

if (args is ["refit", .. var options])
{
    return RefitCommand.Run(options);
}

// Each part prints our figure beside a yardstick from the same run, since seconds alone say more of the machine than of the code.
(string Name, Action<Bench> Run)[] parts =
[
    ("austria", CommandBenchmarks.Austria),
    ("usa", CommandBenchmarks.Usa),
    ("startup", CommandBenchmarks.StartUp),
    ("snow", SnowBenchmarks.Run),
    ("fits", FitBenchmarks.Run),
    ("skill", AustrianSkill.Folds),
    ("short-records", AustrianSkill.ShortRecords),
    ("wrong-stations", AustrianSkill.WrongStations),
    ("gaps", GapSkill.Run),
    ("usa-skill", AmericanSkill.Run),
    ("bavaria", BavariaBenchmarks.Run),
    ("calibration", SnowBenchmarks.Calibrations),
    ("serve", ServiceBenchmarks.LookUps),
    ("network", ScaleBenchmarks.Networks),
    ("fine", ScaleBenchmarks.FineGrid),
    ("dem", ScaleBenchmarks.FineElevationModel),
    ("continent", ScaleBenchmarks.Continent),
    ("climate", ClimateBenchmarks.Speed),
    ("climate-skill", ClimateBenchmarks.Skill),
];
string[] chosen =
    args is ["all"] ? [.. parts.Select(part => part.Name)]
    : args.Length > 0 ? args
    : ["austria", "startup", "snow", "fits"];
if (chosen.Except(parts.Select(part => part.Name)).Any() || !Directory.Exists(Bench.Shared))
{
    Console.Error.WriteLine(
        $"Usage: scripts/benchmark [all | {string.Join(" | ", parts.Select(part => part.Name))}]... "
            + "It needs the data in ../shared.");
    return 2;
}

using var bench = new Bench();
Console.WriteLine($"{Environment.ProcessorCount} cores\n\n| What | Ours | Yardstick | Ratio | Memory |\n|---|---|---|---|---|");
foreach ((_, Action<Bench> run) in parts.Where(part => chosen.Contains(part.Name)))
{
    run(bench);
}

return 0;
