using SnowLoad.Codes;
using SnowLoad.Extremes;
using SnowLoad.Mapping;
using SnowLoad.Runs;

namespace SnowLoad.Cli;

/// <summary>What <c>site</c> prints for a person: in kN/m² and metres, or for a map with psf in psf and feet.</summary>
internal sealed class SiteText(Call call, MapRun run, SiteLoads site)
{
    private readonly Units _units = Units.Of(run.Method);

    public void Print()
    {
        string cell =
            site is { HasOwnElevation: true, CellElevationM: { } metres } ? $" (grid cell: {_units.Elevation(metres)})" : "";
        call.Print($"{run.Name}: lon {site.Longitude}, lat {site.Latitude}, {_units.Elevation(site.ElevationM!.Value)}{cell}");
        PrintPublished();
        foreach (CautionMeaning caution in CautionMeaning.Of(site.Cautions))
        {
            string sentence = caution.OfSite.Replace("25 kN/m²", _units.RuleLoad(25), StringComparison.Ordinal);
            call.Print($"Caution: {sentence}");
        }

        PrintLevels();
        PrintReliability();
        NearbyStation nearest = run.NearestStations(site, 1)[0];
        call.Print(
            $"\nNearest station: {nearest.Label}, {_units.Distance(nearest.DistanceKm)} away ",
            $"at {_units.Elevation(nearest.ElevationM)}.");
        if (!site.HasOwnElevation)
        {
            string example = _units.IsPsf ? ", as in --elevation 4265ft" : "";
            call.Print($"The elevation is that of the grid cell. Give the site's own with --elevation{example}.");
        }

        call.Print($"{run.Method.LimitsNote}");
        call.Print($"Run {run.Provenance.Id}.");
    }

    private void PrintPublished()
    {
        PublishedLoads loads = site.Published;
        string zone = loads.ZoneNumber is null ? "the zone" : Invariant($"zone {loads.ZoneNumber} (value {loads.ZoneValue})");
        (GoverningKind Kind, string Name, double? Load)[] all =
        [
            (GoverningKind.Site, "the site's own value", loads.Site),
            (GoverningKind.Cell, "the value of the raster's cell", loads.Cell),
            (GoverningKind.Zone, $"the value of {zone}", loads.Zone),
        ];
        string governs = all.Single(one => one.Kind == loads.Governs).Name;
        call.Print($"\nGoverning load {run.Method.BasisName}: {Load(loads.Governing)}, {governs}.");
        foreach ((GoverningKind kind, string name, double? load) in all.Where(one => one.Kind != loads.Governs))
        {
            if (kind != GoverningKind.Zone || run.Method.ZoneMeaning is not null)
            {
                call.Print($"  Not governing: {Load(load)}, {name}.");
            }
        }

        if (run.Method.PublicationRule is { } rule)
        {
            bool lacksFactor = loads.Site is null && !site.Cautions.HasFlag(Cautions.AboveValidElevation);
            string cause = lacksFactor ? " The site has none, since a factor has no value." : "";
            call.Print($"The published value sk is {rule}.{cause}");
        }

        if (run.Method.ZoneMeaning is { } meaning)
        {
            call.Print($"A zone's value is {meaning}.");
        }
    }

    private void PrintLevels()
    {
        call.Print($"\n  return period   ground snow load   {run.Confidence * 100:0.#} % limits");
        foreach ((double years, ReturnLevel load) in site.Levels)
        {
            call.Print(
                $"  {years,7} years   {Load(load.Level),16}   {_units.BareLoad(load.Lower)} to {_units.BareLoad(load.Upper)}");
        }
    }

    private void PrintReliability()
    {
        bool isWanted = _units.IsPsf || run.Method.ReliabilityNames.Count > 0;
        if (isWanted && run.ReliabilityLoadsAt(site) is { Count: > 0 } targeted)
        {
            IEnumerable<string> loads = ReliabilityLoads.Categories.Zip(
                targeted, (category, load) => $"{category} {Load(load.KilonewtonsPerSquareMetre)}");
            call.Print(
                $"\nReliability-targeted loads after ASCE 7-22, as papers describe it, by risk category: ",
                $"{string.Join("; ", loads)}. ",
                $"They lie far in the tail: they are much less certain than the 50-year load, and lean high.");
        }
    }

    private string Load(double? load) => load is null ? "none here" : _units.Load(load.Value);
}
