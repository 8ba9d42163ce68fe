using SnowLoad.Geography;
using SnowLoad.Geography.Gdal;
using SnowLoad.Pipeline.Demo;
using SnowLoad.Runs;

namespace SnowLoad.Benchmarks;

/// <summary>Large networks and grids, from generated inputs.</summary>
internal static class ScaleBenchmarks
{
    public static void Networks(Bench bench)
    {
        string small = Generate(bench, "small", 527, 520, 320), large = Generate(bench, "large", 5270, 520, 320);
        Timed Map(string configuration, string kind) =>
            Bench.SnowLoad(2, "map", configuration, "--out", bench["run"], "--verbose", "--set", $"model.kind={kind}");
        Timed many = Map(large, "linear");
        Bench.Row("5,270 stations, linear", many.Seconds, "527 stations", Map(small, "linear").Seconds, many.PeakBytes);
        many = Map(large, "field");
        Bench.Row(
            "5,270 stations, the default's spatial fit",
            many.Stages["Spatial fit"],
            "527 stations",
            Map(small, "field").Stages["Spatial fit"],
            many.PeakBytes);
    }

    public static void Continent(Bench bench)
    {
        string configuration = Generate(bench, "continent", 11_000, 4000, 2500);
        double zcat = Bench.Run(1, "bash", "-c", $"find '{bench["continent/depth"]}' -name '*.gz' -exec zcat {{}} + >/dev/null")
            .Seconds;
        Timed run = Bench.SnowLoad(
            1, "map", configuration, "--out", bench["run"], "--set", "grid.boundary=", "--set", "model.max_distance_km=5000");
        Bench.Row("11,000 stations of 50 winters on 10 million cells, default", run.Seconds, "`zcat`", zcat, run.PeakBytes);
    }

    /// <summary>No 50 m DEM is at hand, so one is made of the 1 km DEM and ripples of up to 60 m in its mountains.</summary>
    public static void FineGrid(Bench bench)
    {
        using (var files = new LayerFiles())
        {
            string path = $"{Bench.Shared}/data/austria/dem.tif";
            Grid grid = GridPlanner.Plan(files.Open(path), new(path, null, null, 50, [], []));
            Layer smooth = files.OnGrid(path, grid);
            RunLayers.Save(
                bench["dem.tif"],
                new Layer(grid, window => Rippled(smooth.Read(window), window)),
                new RasterInfo("Generated elevation", "m"));
        }

        string[] map = ["map", Bench.AustriaConfiguration, "--out", bench["run"]];
        double coarse = Bench.SnowLoad(3, map).Seconds;
        Timed fine = Bench.SnowLoad(1, [.. map, "--set", $"grid.elevation={bench["dem.tif"]}"]);
        Bench.Row("Austria at 50 m, default", fine.Seconds, "at 1 km", coarse, fine.PeakBytes);
        ServiceBenchmarks.Tiles(bench["run"]);
    }

    /// <summary>A 10 m DEM of Austria's extent, 1.8 billion cells: a mosaic of a hundred links to one packed tile.</summary>
    public static void FineElevationModel(Bench bench)
    {
        const int TilesPerSide = 10;
        using var austria = RasterFile.Open($"{Bench.Shared}/data/austria/dem.tif");
        var whole = new Grid(
            austria.Crs, austria.Transform[0], austria.Transform[3], 10, 10, 100 * austria.Width, 100 * austria.Height);
        Grid tile = whole with { Width = whole.Width / TilesPerSide, Height = whole.Height / TilesPerSide };
        float[] Hills(Window window) =>
            [.. Enumerable.Range(0, window.Cells).Select(i => 900 + (700 * MathF.Sin((window.Row + (i / window.Width)) / 5e2f)))];
        RunLayers.Save(
            bench["tile.tif"], new Layer(tile, window => Rippled(Hills(window), window)), new RasterInfo("Generated", "m"));

        var sources = new System.Text.StringBuilder();
        for (int i = 0; i < TilesPerSide * TilesPerSide; i++)
        {
            (int row, int column) = Math.DivRem(i, TilesPerSide);
            string size = $"xSize='{tile.Width}' ySize='{tile.Height}'";
            string source = $"""
                <SimpleSource><SourceFilename>{File.CreateSymbolicLink(bench[$"{i}.tif"], bench["tile.tif"])}</SourceFilename>
                <SrcRect xOff='0' yOff='0' {size}/><DstRect xOff='{column * tile.Width}' yOff='{row * tile.Height}' {size}/>
                </SimpleSource>
                """;
            sources.Append(source);
        }

        File.WriteAllText(bench["mosaic.vrt"], FormattableString.Invariant($"""
            <VRTDataset rasterXSize='{whole.Width}' rasterYSize='{whole.Height}'><SRS>EPSG:3416</SRS>
            <GeoTransform>{whole.West}, 10, 0, {whole.North}, 0, -10</GeoTransform>
            <VRTRasterBand dataType='Float32'><NoDataValue>-9999</NoDataValue>{sources}</VRTRasterBand></VRTDataset>
            """));
        string[] map = ["map", Bench.AustriaConfiguration, "--out", bench["run"]];
        string[] settings = [$"grid.elevation={bench["mosaic.vrt"]}", "grid.resolution=1000", "quality.skip=elevation"];
        Timed fine = Bench.SnowLoad(1, [.. map, .. settings.SelectMany(setting => new[] { "--set", setting })]);
        Bench.Row("Austria at 1 km from a 10 m DEM", fine.Seconds, "from 1 km", Bench.SnowLoad(1, map).Seconds, fine.PeakBytes);
    }

    private static float[] Rippled(float[] metres, Window window) =>
        [
            .. metres.Select(
                (height, i) =>
                    MathF.Round(
                        height
                            + (
                                Math.Min(60, height / 30)
                                * MathF.Sin((window.Column + (i % window.Width)) / 4.1f)
                                * MathF.Sin((window.Row + (i / window.Width)) / 5.3f)),
                        1)),
        ];

    private static string Generate(Bench bench, string name, int stations, int widthKm, int heightKm) =>
        new SyntheticFiles(new SyntheticCountry(1, widthKm, heightKm), stations, winterCount: 50).Write(
            bench[name], new RunContext());
}
