using System.Text;
using SnowLoad.Files;
using SnowLoad.Mapping;
using SnowLoad.Pipeline;
using SnowLoad.Reports.Page;

namespace SnowLoad.Reports.Maps;

/// <summary>Writes the .qml file that QGIS loads with the raster of the same name.</summary>
internal static class QgisStyles
{
    public static void Write(FittedMap map, ClassScale loads, RunStaging staging)
    {
        ClassScale? psf = map.Model.Output.Psf ? ClassScale.ForLoads(RunPresenters.InPsf(map.Overview["s50"])) : null;
        foreach (RasterProduct product in map.Products)
        {
            float[] values = map.Overview[product.Name];
            var style = LayerStyle.Of(product, values, loads);
            bool isSample = !map.Overview.IsComplete;
            Save(product.Name, product.Info.IsCategorical ? Paletted(SumsOfFlags(values, isSample), style) : Classed(style));
            if (psf is not null && product.IsLoad)
            {
                double[] breaks = [.. style.Scale.Breaks.Select(load => Math.Round(new GroundLoad(load).PoundsPerSquareFoot, 1))];
                ClassScale scale = style.Scale == loads ? psf : style.Scale with { Breaks = breaks };
                Save(product.Name + RasterProduct.PsfSuffix, Classed(LayerStyle.Of(scale)));
            }
        }

        void Save(string name, Html renderer) => staging.Write($"{name}.qml", Encoding.UTF8.GetBytes(Html.Of($"""
            <?xml version="1.0" encoding="UTF-8"?>
            <qgis version="3.22" styleCategories="Symbology"><pipe>
            {renderer}
            </pipe></qgis>

            """).Markup));
    }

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
        string Label(int sum) => string.Join(" + ", ((Cautions)sum).Words().DefaultIfEmpty("none"));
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
