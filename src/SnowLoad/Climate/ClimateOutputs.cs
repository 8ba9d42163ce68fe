using SnowLoad.Climate.Fitting;
using SnowLoad.Climate.Planning;
using SnowLoad.Climate.Tasks;
using SnowLoad.Files;
using SnowLoad.Geography.Gdal;
using SnowLoad.Tables;

namespace SnowLoad.Climate;

/// <summary>Writes the rasters and tables of a climate run.</summary>
internal sealed class ClimateOutputs(ClimateResult result, TaskFiles files, RunStaging staging)
{
    // About what a spreadsheet opens.
    private const long MostRowsOfMaxima = 1_000_000;

    private const string FactorFormat = "F5", DegreeFormat = "0.######";

    private ClimatePlan Plan => files.Plan;

    public IEnumerable<Action> WriteJobs()
    {
        if (Plan.Members.Sum(member => (long)member.Winters.Length * Plan.Cells.Total) <= MostRowsOfMaxima)
        {
            yield return () => staging.Write("maxima.csv", WriteMaxima);
        }

        if (result.Raster is { } raster)
        {
            // One after the other, since each holds all its pixels.
            yield return () => result.Layers.ToList().ForEach(layer => WriteRaster(layer, raster));
        }
        else
        {
            yield return () => staging.Write("factors.csv", WriteFactors);
            yield return () => staging.Write("places.csv", WritePlaces);
        }
    }

    private void WriteRaster(ClimateLayer layer, ClimateRaster raster)
    {
        var info = new RasterInfo(layer.Description, layer.Unit);
        if (layer.Name == ClimateJoin.FlagsLayer)
        {
            (string, string)[] meanings =
                [.. CellFlagText.All.Select(f => (Invariant($"FLAG_{(int)f.Flag}"), $"{f.Name}: {f.Meaning}"))];
            info = info with { IsCategorical = true, Metadata = meanings };
        }

        RasterWriter.Save(staging.PathOf($"{layer.Name}.tif"), raster.Grid, info.OfRun(staging.RunId), raster.PixelsOf(layer));
    }

    /// <summary>As <c>climate.maxima</c> reads it.</summary>
    private void WriteMaxima(Stream stream)
    {
        using var csv = new CsvWriter(stream, "place", "member", "winter", "warming_c", "swe_mm", "lon", "lat");
        foreach (Member member in Plan.Members)
        {
            MemberMaxima maxima = files.ReadMaxima(member, 0, Plan.Cells.Total);
            for (int cell = 0; cell < Plan.Cells.Total; cell++)
            {
                bool isSea = maxima.Of(cell).IndexOfAnyExcept(float.NaN) < 0;
                for (int winter = 0; winter < member.Winters.Length && !isSea; winter++)
                {
                    csv.Text(PlaceOf(cell)).Text(member.Name).Number(member.Winters[winter]);
                    csv.Number(member.WarmingC.Length > 0 ? member.WarmingC[winter] : null).Number(maxima.Of(cell)[winter], "F4");
                    WritePosition(csv, cell).EndRow();
                }
            }
        }
    }

    private void WriteFactors(Stream stream)
    {
        using var csv = new CsvWriter(stream, "place", "member", "level", "s50", "factor", "flags");
        string[] levels = [Plan.Method.ReferenceLabel, .. Plan.Method.Labels];
        FitLayers order = files.Layers;
        foreach ((int index, Member member) in Plan.Members.Index())
        {
            float[] flags = files.ReadLayer(order.MemberFlags(index));
            float[][] loads = [.. levels.Select((_, target) => files.ReadLayer(order.MemberLoad(index, target)))];
            float[][] factors =
            [
                Array.ConvertAll(loads[0], load => float.IsNaN(load) ? float.NaN : 1),
                .. Enumerable.Range(0, order.Factors).Select(factor => files.ReadLayer(order.MemberFactor(index, factor))),
            ];
            for (int place = 0; place < flags.Length; place++)
            {
                for (int target = 0; target < levels.Length; target++)
                {
                    var load = GroundLoad.FromSweMillimetres(loads[target][place]);
                    csv.Text(PlaceOf(place)).Text(member.Name).TextOrNumber(levels[target]);
                    csv.Number(load.KilonewtonsPerSquareMetre, CsvWriter.LoadFormat).Number(factors[target][place], FactorFormat);
                    csv.Text(CellFlagText.Names((CellFlags)flags[place])).EndRow();
                }
            }
        }
    }

    /// <summary>A column for each layer that a grid has as a raster.</summary>
    private void WritePlaces(Stream stream)
    {
        using var csv = new CsvWriter(stream, ["place", "lon", "lat", .. result.Layers.Select(layer => layer.Name)]);
        for (int place = 0; place < Plan.Cells.Total; place++)
        {
            WritePosition(csv.Text(PlaceOf(place)), place);
            foreach (ClimateLayer layer in result.Layers)
            {
                _ = layer.Name == ClimateJoin.FlagsLayer
                    ? csv.Text(CellFlagText.Names((CellFlags)layer.Values[place]))
                    : csv.Number(layer.Values[place], "0.#####");
            }

            csv.EndRow();
        }
    }

    private string PlaceOf(int cell) => Plan.Cells.ArePoints ? result.Places[cell] : Invariant($"{cell + 1}");

    private CsvWriter WritePosition(CsvWriter csv, int cell) =>
        csv.Number(result.Layout?.Longitudes[cell], DegreeFormat).Number(result.Layout?.Latitudes[cell], DegreeFormat);
}
