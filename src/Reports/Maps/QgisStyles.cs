using System.Text;
using SnowLoad.Mapping;
using SnowLoad.Pipeline;
using SnowLoad.Reports.Page;
using SnowLoad.Runs;

namespace SnowLoad.Reports.Maps;

/// <summary>Writes the .qml file that QGIS loads with the raster of the same name.</summary>
internal static class QgisStyles
{
    public static IEnumerable<ExtraFile> Files(MapResult map, Lazy<ClassScale> loads)
    {
        var psf = new Lazy<ClassScale>(() => ClassScale.ForLoads(MapReport.InPsf(map.View["s50"].Values)));
        foreach (MapLayer layer in map.View.Layers)
        {
            var style = new Lazy<LayerStyle>(() => LayerStyle.Of(layer, loads.Value));
            yield return new($"{layer.Name}.qml", () => Qml(
                layer.Name == LayerNames.Flags
                    ? Paletted(SumsOfFlags(layer.Values, isSample: !map.View.HasEveryCell), style.Value)
                    : Classed(style.Value)));
            if (map.Method.ShowsPsf && layer.Unit == LayerNames.LoadUnit)
            {
                yield return new($"{layer.Name}_psf.qml", () =>
                    Qml(Classed(LayerStyle.Of(style.Value.Scale == loads.Value ? psf.Value : InPsf(style.Value.Scale)))));
            }
        }
    }

    private static ClassScale InPsf(ClassScale scale) =>
        scale with { Breaks = [.. scale.Breaks.Select(load => Math.Round(new GroundLoad(load).PoundsPerSquareFoot, 1))] };

    private static byte[] Qml(Html renderer) => Encoding.UTF8.GetBytes(Html.Of($"""
        <?xml version="1.0" encoding="UTF-8"?>
        <qgis version="3.22" styleCategories="Symbology"><pipe>
        {renderer}
        </pipe></qgis>

        """).Markup);

    private static Html Classed(LayerStyle style)
    {
        // A class of QGIS goes up to its value, and includes it.
        string UpTo(int i) => i < style.Scale.Breaks.Length ? Invariant($"{style.Scale.TopOf(i)}") : "inf";
        IEnumerable<Html> items = style.Labels.Select(
            (label, i) =>
                Html.Of(
                    $"""<item value="{UpTo(i)}" color="{style.Scale.Colours[i].ToStringRGB()}" alpha="255" label="{label}"/>"""));
        return Html.Of(
            $"""
            <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1"
              classificationMin="{style.Scale.Breaks[0]}" classificationMax="{style.Scale.Breaks[^1]}">
            <rastershader><colorrampshader colorRampType="DISCRETE" classificationMode="1" clip="0">
            {items}
            </colorrampshader></rastershader></rasterrenderer>
            """);
    }

    /// <summary>A sample of a large grid can miss a rare sum, so there every sum of the flags in it is listed.</summary>
    private static IEnumerable<int> SumsOfFlags(float[] values, bool isSample)
    {
        HashSet<int> sums = [0, .. values.Where(value => value > 0).Select(value => (int)value)];
        if (!isSample)
        {
            return sums.Order();
        }

        int present = sums.Aggregate((int)(Cautions.NoCovariate | Cautions.Above25), (all, sum) => all | sum);
        return Enumerable.Range(0, present + 1).Where(sum => (sum & ~present) == 0);
    }

    private static Html Paletted(IEnumerable<int> sums, LayerStyle style)
    {
        string Colour(int sum) => style.Scale.Colours[style.ClassOf(sum)].ToStringRGB();
        string Label(int sum) => string.Join(" + ", CautionMeaning.Of((Cautions)sum).Select(m => m.Word).DefaultIfEmpty("none"));
        IEnumerable<Html> entries = sums
            .Select(sum => Html.Of($"""<paletteEntry value="{sum}" color="{Colour(sum)}" alpha="255" label="{Label(sum)}"/>"""));
        return Html.Of(
            $"""
            <rasterrenderer type="paletted" band="1" opacity="1" alphaBand="-1"><colorPalette>
            {entries}
            </colorPalette></rasterrenderer>
            """);
    }
}
