using System.Diagnostics;
using System.IO.Compression;
using SnowLoad.Climate;
using SnowLoad.Climate.Reading;
using SnowLoad.Geography.Gdal;
using SnowLoad.Swe;

namespace SnowLoad.Tests.Climate;

public class GridReadingTests : ClimateTest
{
    private static readonly IEnumerable<int> AllWinters = Enumerable.Range(2001, 12);

    [Theory]
    [InlineData("sd", "lwe_thickness_of_surface_snow_amount", "Snow depth", "m", "Water 1000")]
    [InlineData("sd", "", "Snow depth", "m of water equivalent", "Water 1000")]
    [InlineData("sd", "", "Snow depth", "kg m**-2", "Water 1")]
    [InlineData("sd", "", "Snow depth", "m", "Unclear ")]
    [InlineData("snd", "surface_snow_thickness", "Snow depth", "m", "Depth 100")]
    [InlineData("SWE", "", "", "mm", "Water 1")]
    [InlineData("snw", "surface_snow_amount", "", "furlongs", "Water ")]
    [InlineData("sf", "lwe_thickness_of_snowfall_amount", "Snowfall", "m of water equivalent", " ")]
    [InlineData("snowc", "", "Snow cover", "%", " ")]
    public void WaterIsToldFromDepthByStandardNameAndUnit(
        string name, string standard, string longName, string unit, string expected)
    {
        SnowMeaning? meaning = SnowMeaning.Of(new VariableLabel(name, standard, longName, unit));
        Assert.Equal(expected, $"{meaning?.Quantity} {meaning?.Factor}");
    }

    [Theory]
    [InlineData("a.nc", false)]
    [InlineData("a.nc", true)]
    [InlineData("a.zarr", false)]
    [InlineData("a.zarr", true)]
    public void EachFormatGivesTheWintersPeaks(string name, bool zipped)
    {
        new TestGrid().Write(Files[$"in/{name}"]);
        ZipFile.CreateFromDirectory(Files["in"], Files["a.zip"]);
        Run(zipped ? "members = 'a.zip'" : $"members = 'in/{name}'");
        AssertPeaks(AllWinters);
    }

    [Fact]
    public void AGeoTiffMadeOfANetCdfFileKeepsItsDatesAndUnit()
    {
        Translate(new TestGrid { Latitudes = [47, 46] }.Write(Files["a.nc"]), Files["a.tif"], "-a_srs", "EPSG:4326");
        Run("members = 'a.tif'");
        AssertPeaks(AllWinters);
    }

    [Fact]
    public void AGribMessageIsReadAtItsValidTimeAndPlace()
    {
        string day = new TestGrid { Winters = 1, HasDay = day => day == TestGrid.PeakDay }.Write(Files["a.nc"]);
        Translate(
            day, Files["a.grib2"], "-of", "GRIB", "-a_srs", "EPSG:4326", "-co", "DISCIPLINE=0", "-co", "PDS_PDTN=0", "-co",
            "IDS=CENTER=7 REF_TIME=2001-02-10T00:00:00Z",
            "-co", "PDS_TEMPLATE_ASSEMBLED_VALUES=1 13 2 0 96 0 0 1 120 1 0 0 255 0 0");
        GridInspection grid = Assert.Single(GridInspection.Of(Files["a.grib2"]));
        Assert.Equal(("WEASD", "2001-02-15", 12.0, 47.0), (grid.Variable, grid.FirstDate, grid.MaxLongitude, grid.MaxLatitude));
        Assert.Equal(TestGrid.Peak(2001, 5), grid.MaxSweMm!.Value, 0.01);
    }

    [Theory]
    [InlineData("SWE_04_01_1983", "SWE_04_01_1984", "1984-04-01")]
    [InlineData("01.04.1983", "02.04.1983", "1983-04-02")]
    [InlineData("snw_19830401", "snw_19830402", "1983-04-02")]
    [InlineData("max 1983", "max 1984", "1984-01-01")]
    public void DatesAreReadFromTheNamesOfBands(string first, string second, string last) =>
        Assert.Equal(last, BandDates.Read([first, second])!.Date(1).ToString());

    [Fact]
    public void AMemberMayBeSplitIntoAFileForEachCalendarYear()
    {
        for (int year = 0; year <= 12; year++)
        {
            int from = (360 * year) - 240;
            new TestGrid { HasDay = day => day >= from && day < from + 360 }.Write(Files[$"member/{12 - year}.nc"]);
        }

        Files.Write("member/README.txt", "Downloaded on Monday.");
        Assert.Contains(Run("members = 'member'").Notices, notice => notice.Code == "files_are_no_grids");
        AssertPeaks(AllWinters);
    }

    [Fact]
    public void PackedHourlyValuesInTwoVersionsAreMerged()
    {
        const int Steps = 12 * 360 * 4;
        const short None = -32767;
        using (var file = new ArrayWriter(Files["era5.nc"]))
        {
            double[] hours = [.. Enumerable.Range(0, Steps).Select(step => 6.0 * step)];
            file.AddAxis("time", hours, ("units", "hours since 2000-09-01"), ("calendar", "360_day"));
            file.AddAxis("expver", [1, 5]);
            file.AddAxis("latitude", [47]);
            file.AddAxis("longitude", [10, 11]);
            file.Add<short>(
                "sd", ["time", "expver", "latitude", "longitude"], [], ("units", "m of water equivalent"),
                ("long_name", "Snow depth"),
                ("scale_factor", 1e-5), ("add_offset", 0.2), ("missing_value", (double)None));
            short Stored(int i)
            {
                (int step, int version, int cell) = (i / 4, i / 2 % 2, i % 2);
                double metres = TestGrid.Snow(2001 + (step / 1440), (step % 1440 / 4.0) - 0.25, cell) / 1000;
                return version == (step < Steps - 1000 ? 0 : 1) ? (short)Math.Round((metres - 0.2) / 1e-5) : None;
            }

            file.Write<short>("sd", [0, 0, 0, 0], [Steps, 2, 1, 2], [.. Enumerable.Range(0, Steps * 4).Select(Stored)]);
        }

        Run("members = 'era5.nc'");
        AssertPeaks(AllWinters, 0.01);
    }

    [Fact]
    public void PointsWithTimeLastGiveATable()
    {
        const int Days = 12 * 360;
        using (var file = new ArrayWriter(Files["points.nc"]))
        {
            file.AddAxis(
                "time",
                [.. Enumerable.Range(0, Days).Select(day => day + 0.5)],
                ("units", "days since 2000-09-01"),
                ("calendar", "360_day"));
            file.AddDimension("station", 3);
            foreach (string coordinate in new[] { "lon", "lat" })
            {
                file.Add<double>(coordinate, ["station"], []);
                file.Write<double>(coordinate, [0], [3], [10, 20, 30]);
            }

            file.Add<double>("swe", ["station", "time"], [], ("units", "mm"));
            double[] values =
                [.. Enumerable.Range(0, 3 * Days).Select(i => TestGrid.Snow(2001 + (i % Days / 360), i % 360, i / Days))];
            file.Write<double>("swe", [0, 0], [3, Days], values);
        }

        Assert.Null(Run("members = 'points.nc'").Raster);
        AssertPeaks(AllWinters);
        Assert.Equal([10.0, 20, 30], Table("places.csv").Select(row => row.Number("lat")));
    }

    [Fact]
    public void ARotatedGridWithoutAnEarthRadiusLandsInItsPlace()
    {
        using (var file = new ArrayWriter(Files["cordex.nc"]))
        {
            file.AddAxis("time", [.. Enumerable.Range(0, 12).Select(year => (double)year)], ("units", "years since 2001-03-01"));
            file.AddAxis("rlat", [-0.44, 0, 0.44], ("standard_name", "grid_latitude"), ("units", "degrees"));
            file.AddAxis("rlon", [-0.44, 0, 0.44], ("standard_name", "grid_longitude"), ("units", "degrees"));
            file.Add<short>(
                "rotated_pole", [], [], ("grid_mapping_name", "rotated_latitude_longitude"), ("grid_north_pole_latitude", 39.25),
                ("grid_north_pole_longitude", -162.0));
            file.Add<float>("snw", ["time", "rlat", "rlon"], [], ("units", "kg m-2"), ("cell_methods", "time: maximum"));
            file.Write<float>(
                "snw",
                [0, 0, 0],
                [12, 3, 3],
                [.. Enumerable.Range(0, 108).Select(i => (float)TestGrid.Peak(2001 + (i / 9), i % 9))]);
        }

        // EURO-CORDEX has its origin at 18° E, 50.75° N.
        ClimateResult run = Run("members = 'cordex.nc'");
        Assert.Equal(run["s50"].Values[4], PixelAt("s50.tif", 18, 50.75));
        Assert.Equal(run["s50"].Values[7], PixelAt("s50.tif", 18, 51.19));
        Assert.Equal(run["s50"].Values[3], PixelAt("s50.tif", 17.3, 50.75));
    }

    [Fact]
    public void LongitudesFromZeroTo360LandInTheirPlace()
    {
        new TestGrid { Longitudes = [0, 90, 180, 270] }.Write(Files["a.nc"]);
        ClimateResult run = Run("members = 'a.nc'");
        Assert.Equal(run["s50"].Values[7], PixelAt("s50.tif", -90, 47));
        Assert.Equal(run["s50"].Values[1], PixelAt("s50.tif", 90, 46));
        Assert.Equal(AllWinters.Average(winter => TestGrid.Peak(winter, 1)), PixelAt("mean_max_swe_mm.tif", 90, 46), 1e-3);
    }

    [Fact]
    public void AWinterWithAGapIsNoMaximum()
    {
        new TestGrid
        {
            HasDay = day => day != (3 * 360) + 20,
            Value = (winter, day, cell) => (winter, day, cell) == (2006, 100, 1) ? double.NaN : TestGrid.Snow(winter, day, cell),
        }.Write(Files["a.nc"]);
        ClimateResult run = Run("members = 'a.nc'");
        Assert.Equal(AllWinters.Except([2004]), run.Members[0].Winters);
        Dictionary<string, string> empty = Assert.Single(Table("maxima.csv"), row => row["swe_mm"] == "");
        Assert.Equal(("2", "2006"), (empty["place"], empty["winter"]));
        Assert.Contains(run.Notices, notice => notice.Code == "climate_winters_with_gaps");
        Assert.Equal(1, run.Flags.Single(flag => flag.Name == "gaps").Cells);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.5)]
    public void DepthGoesThroughTheSnowModel(double stepDays)
    {
        var grid = new TestGrid
        {
            StepDays = stepDays,
            Attributes = [("standard_name", "surface_snow_thickness"), ("units", "m")],
            Value = (winter, day, cell) => TestGrid.Snow(winter, Math.Floor(day), cell) / 100,
        };
        (grid with { HasDay = day => day < 1900 }).Write(Files["member/a.nc"]);
        (grid with { HasDay = day => day >= 1900 }).Write(Files["member/b.nc"]);
        Assert.Contains(Run("members = 'member'").Notices, notice => notice.Code == "grid_depth_converted");
        SweModel model = SweModels.Default.Create(SweSettings.None);
        Assert.Equal(72, Table("maxima.csv").Count);
        Assert.All(Table("maxima.csv"), row =>
        {
            (int winter, int cell) = ((int)row.Number("winter"), (int)row.Number("place") - 1);
            double[] depthCm = [.. Enumerable.Range(0, 360).Select(day => TestGrid.Snow(winter, day, cell))];
            Assert.Equal(1, row.Number("swe_mm") / model.Convert(new SnowSeries(new DateOnly(2000, 9, 1), depthCm)).Max(), 1e-3);
        });
    }

    private static void Translate(string from, string to, params string[] options)
    {
        using Process process = Process.Start("gdal_translate", ["-q", .. options, from, to]);
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
    }

    private float PixelAt(string name, double longitude, double latitude)
    {
        using var raster = RasterFile.Open(Files[$"run/{name}"]);
        return raster.Read(raster.CellAt(longitude, latitude)!.Value)[0];
    }
}
