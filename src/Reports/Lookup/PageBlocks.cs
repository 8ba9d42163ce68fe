using System.Text;
using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;
using SnowLoad.Codes;
using SnowLoad.Reports.Page;
using SnowLoad.Runs;

namespace SnowLoad.Reports.Lookup;

/// <summary>What is known of a run, whether it has just been made or has been opened again.</summary>
internal sealed record RunFacts(
    string Name, MapMethod Method, Provenance Provenance, double Confidence, IReadOnlyList<double> ReturnPeriods,
    PageContent Page);

/// <summary>The scripts and the blocks of data that the report and the look-up page both have.</summary>
internal static partial class PageBlocks
{
    /// <summary>A page turns degrees into cells by a lattice with this many nodes on each side.</summary>
    private const int LatticeNodes = 33;

    /// <summary>The border is drawn to a tenth of a cell, but no finer than this share of the map's width.</summary>
    private const double FinestBorderShare = 1e-4;

    public static Html Asset(string name)
    {
        using var reader = new StreamReader(typeof(PageBlocks).Assembly.GetManifestResourceStream(name)!);
        return new Html(OutsideReference().Replace(reader.ReadToEnd(), ""));
    }

    public static IEnumerable<Html> Scripts(params string[] names) =>
        names.Select(name => Html.Of($"<script>{Asset(name)}</script>"));

    /// <summary>The JSON has no "&lt;", with which a name could end the element.</summary>
    public static Html Data<T>(string id, T value, JsonTypeInfo<T> type)
    {
        using var bytes = new MemoryStream();
        JsonOutput.Write(bytes, value, type, indented: false);
        string json = Encoding.UTF8.GetString(bytes.GetBuffer(), 0, (int)bytes.Length);
        var safe = new Html(json.Replace("<", "\\u003C", StringComparison.Ordinal));
        return Html.Of($"""<script type="application/json" id="{id}-data">{safe}</script>""");
    }

    public static Html Run(RunFacts run, IEnumerable<PageLanguage> languages)
    {
        MapMethod method = run.Method;
        var units = Units.Of(method);
        var data = new RunData
        {
            Id = run.Provenance.Id,
            Name = run.Name,
            Confidence = run.Confidence,
            ReturnPeriods = run.ReturnPeriods,
            Basis = method.BasisName,
            Governs = method.Governs.ToString().ToLowerInvariant(),
            HasZones = method.ZoneMeaning is not null,
            RiskCategories = method.ShowsPsf || method.ReliabilityNames.Count > 0 ? ReliabilityLoads.Categories : [],
            Units = new UnitData(
                units.LoadUnit, units.InLoadUnit(1), units.IsPsf ? 1 : 2, units.ElevationUnit, units.InElevationUnit(1)),
            ElevationRange = [MapRun.LowestElevationM, MapRun.HighestElevationM],
            Languages = [.. languages.Select(language => FilledIn(language, run))],
        };
        return Data("run", data, LookupJson.Default.RunData);
    }

    public static Html Grid(MapView view)
    {
        MapGrid grid = view.Grid;
        List<double> longitudes = [], latitudes = [];
        for (int row = 0; row < LatticeNodes; row++)
        {
            for (int column = 0; column < LatticeNodes; column++)
            {
                (double longitude, double latitude) = view.ToDegrees(
                    double.Lerp(grid.WestKm, grid.EastKm(), column / (LatticeNodes - 1.0)),
                    double.Lerp(grid.NorthKm, grid.SouthKm(), row / (LatticeNodes - 1.0)));
                longitudes.Add(Math.Round(longitude, 6));
                latitudes.Add(Math.Round(latitude, 6));
            }
        }

        double[] InCells((double EastKm, double NorthKm) point) =>
        [
            Math.Round((point.EastKm - grid.WestKm) / grid.CellWidthKm, 2),
            Math.Round((grid.NorthKm - point.NorthKm) / grid.CellHeightKm, 2),
        ];

        double toleranceKm = grid.CellWidthKm * Math.Max(0.1, FinestBorderShare * grid.Width);
        var data = new GridData(
            grid.Width, grid.Height, grid.WestKm, grid.NorthKm, grid.CellWidthKm, grid.CellHeightKm,
            LatticeNodes, longitudes, latitudes, [.. view.Outline(toleranceKm).Select(ring => ring.Select(InCells).ToArray())]);
        return Data("grid", data, LookupJson.Default.GridData);
    }

    private static LanguageData FilledIn(PageLanguage language, RunFacts run)
    {
        var text = new Phrases(language, run.Method);
        var texts = new Dictionary<string, string>(language.Texts)
        {
            ["rule"] = text.Rule(run.Confidence),
            ["run"] = text.Origin(run.Provenance),
            ["limits_note"] = text.LimitsNote,
        };
        foreach (CautionMeaning caution in CautionMeaning.All)
        {
            texts[$"flag_{caution.Word}"] = text.Caution(caution);
        }

        return new LanguageData(language.Code, texts);
    }

    // Leaflet's files point to pictures and a source map that the pages neither use nor have.
    [GeneratedRegex(@"//# sourceMappingURL=\S*|(background-image|behavior): url\([^)]*\);")]
    private static partial Regex OutsideReference();
}
