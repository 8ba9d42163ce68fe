using SnowLoad.Codes;
using SnowLoad.Mapping;
using SnowLoad.Runs;

namespace SnowLoad.Reports.Sheet;

/// <summary>What the terminal and the sheet both say about a site's code loads.</summary>
internal static class SiteStatements
{
    public static IEnumerable<string> CodeLoads(MapRun run, SiteLoads loads)
    {
        string Show(double load) =>
            double.IsNaN(load)
                ? "none here"
                : Invariant($"{load:0.00} kN/m²")
                    + (run.Model.Output.Psf ? Invariant($" ({new GroundLoad(load).PoundsPerSquareFoot:0} psf)") : "");
        if (run.Rules.Publication is { } rule)
        {
            double published = loads.CodeLoads[Publication.Name];
            bool lacksFactor = double.IsNaN(published) && !loads.Cautions.HasFlag(Cautions.AboveValidElevation);
            yield return $"Published value sk: {Show(published)}{(lacksFactor ? ", since a factor has no value" : "")}. "
                + $"It is {rule.Describe(run.Model)}.";
        }

        if (run.Rules.Reliability)
        {
            yield return "Reliability-targeted loads after ASCE 7-22, as papers describe it, by risk category: "
                + string.Join(
                    "; ",
                    ReliabilityLoads.Categories.Zip(CodeValues.ReliabilityNames, (category, name) =>
                        $"{category} {Show(loads.CodeLoads[name])}"))
                + ". They reach far into the tail: they are much less certain than the 50-year load, and lean high.";
        }
    }
}
