using System.Text.Json.Nodes;
using SnowLoad.Codes;
using SnowLoad.Extremes;
using SnowLoad.Mapping;
using SnowLoad.Reports.Maps;
using SnowLoad.Reports.Sheet;
using SnowLoad.Runs;

namespace SnowLoad.Reports;

/// <summary>A site's loads, for people and for programs.</summary>
public static class SiteReport
{
    /// <summary>The sheet of <c>snowload site --pdf</c>, on A4, for an engineer's file.</summary>
    /// <param name="run">The map.</param>
    /// <param name="site">From <see cref="MapRun.At"/>.</param>
    /// <param name="roof">Adds a section on it.</param>
    /// <param name="language">The code of one of the run's languages; its first by default.</param>
    /// <param name="onNotice">Hears of names that the sheet cannot print rightly.</param>
    /// <exception cref="ArgumentException">The map has no value at the site.</exception>
    /// <exception cref="InputException">The run does not have that language.</exception>
    public static byte[] Pdf(
        MapRun run, SiteLoads site, RoofLoads? roof = null, string? language = null, Action<Notice>? onNotice = null)
    {
        if (site.Levels.Count == 0)
        {
            throw new ArgumentException("The map has no value at this site, so there is no sheet.", nameof(site));
        }

        IReadOnlyList<PageLanguage> languages = run.Page.Languages;
        PageLanguage chosen = languages.FirstOrDefault(one => language is null || one.Code == language)
            ?? throw new InputException(
                $"The run has no language {Wording.Quote(language)}. Choose from {Wording.Some(languages.Select(l => l.Code))}.");
        return new SiteSheet(run, site, new Phrases(chosen, run.Method)).Pdf(roof, onNotice);
    }

    /// <summary>The object of <c>snowload site --json</c>.</summary>
    public static JsonObject Json(MapRun run, SiteLoads site, RoofLoads? roof = null)
    {
        JsonObject json = new()
        {
            ["governing_load"] = site.Published.Governing,
            ["governs"] = site.Published.Governs.ToString().ToLowerInvariant(),
            ["site_load"] = site.Published.Site,
            ["cell_load"] = site.Published.Cell,
            ["zone_load"] = site.Published.Zone,
            ["zone"] = site.Published.ZoneNumber,
            ["zone_value"] = site.Published.ZoneValue,
            ["lon"] = site.Longitude,
            ["lat"] = site.Latitude,
            ["elevation"] = site.ElevationM,
            ["cell_elevation"] = site.CellElevationM,
            ["confidence"] = run.Confidence,
            ["unit"] = LayerNames.LoadUnit,
        };
        foreach (double years in run.ReturnPeriods)
        {
            ReturnLevel? load = site.Levels.TryGetValue(years, out ReturnLevel level) ? level : null;
            json[Invariant($"s{years}")] = JsonOutput.Number(load?.Level);
            json[Invariant($"s{years}_lower")] = JsonOutput.Number(load?.Lower);
            json[Invariant($"s{years}_upper")] = JsonOutput.Number(load?.Upper);
        }

        foreach (string name in run.FurtherLoads)
        {
            json[name] = JsonOutput.Number(site.Named(name));
        }

        if (run.Method.ShowsPsf && run.Method.ReliabilityNames.Count == 0)
        {
            // Such a map shows the loads after ASCE 7-22 even without rasters of them.
            IReadOnlyList<GroundLoad> targeted = run.ReliabilityLoadsAt(site);
            foreach ((int index, string category) in ReliabilityLoads.Categories.Index())
            {
                double? load = targeted.Count > 0 ? targeted[index].KilonewtonsPerSquareMetre : null;
                json[$"asce_{category.ToLowerInvariant()}"] = JsonOutput.Number(load);
            }
        }

        if (roof is not null)
        {
            json["roof"] = roof.ToJson();
        }

        json["run_id"] = run.Provenance.Id;
        CautionMeaning[] cautions = [.. CautionMeaning.Of(site.Cautions)];
        json["flags"] = JsonOutput.List(cautions.Select(caution => caution.Word));
        json["notes"] = JsonOutput.List(cautions.Select(caution => caution.OfSite).Append(run.Method.LimitsNote));
        return json;
    }
}
