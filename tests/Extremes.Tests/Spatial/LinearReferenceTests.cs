using System.Text.Json;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Extremes.Tests.Support;

namespace SnowLoad.Extremes.Tests.Spatial;

/// <summary>The linear model on Austria, against an optimum that R's SpatialExtremes confirms.</summary>
public class LinearReferenceTests
{
    private static readonly Lazy<SpatialModel> Model = new(() => SpatialModels.Find("linear")!.Fit(Austria.Network, 2));

    [SharedFact]
    public void ReachesTheKnownOptimum()
    {
        Assert.Equal((422, 19869), (Model.Value.StationCount, Model.Value.Observations));
        Assert.Equal(-8494.973, Model.Value.LogLikelihood, 5e-4);
    }

    [SharedTheory]
    [InlineData("location", "intercept longitude latitude elevation mean_depth",
        new[] { -1.008969, 0.00243002, 0.0180270, 0.000237322, 0.00969392 })]
    [InlineData("scale", "intercept elevation mean_depth", new[] { -0.0540456, 0.000133853, 0.00698266 })]
    [InlineData("shape", "intercept longitude latitude elevation mean_depth",
        new[] { 1.169972, 0.0241642, -0.0263201, 0.0000264624, 0.000326792 })]
    public void StoresTheKnownTermsAndCoefficients(string parameter, string terms, double[] expected)
    {
        JsonProperty[] form =
            [.. JsonElement.Parse(Model.Value.ToJson()).GetProperty("coefficients").GetProperty(parameter).EnumerateObject()];
        Assert.Equal(terms.Split(' '), form.Select(term => term.Name));
        Assert.All(form, (term, i) => Assert.InRange(term.Value.GetDouble() / expected[i], 0.9999, 1.0001));
    }

    [SharedFact]
    public void GivesTheReferenceCellsAfterARoundTrip()
    {
        SpatialModel restored = Stored.FromJson(Model.Value.ToJson());
        List<Dictionary<string, string>> cells = SharedData.ReadCsv("reference/austria-smooth-cells.csv");
        Assert.All(Austria.Sites(cells), (site, i) =>
        {
            double expected = cells[i].Number("s50");
            Assert.Equal(expected, restored.Level(site).Level, Math.Max(0.01, 0.01 * expected));
            Assert.Equal(Model.Value.Level(site), restored.Level(site));
        });
    }
}
