using static SnowLoad.Cli.Tests.Country;

namespace SnowLoad.Cli.Tests;

/// <summary>
/// A native build has only the code that its compiler saw to be needed, so what libraries look up may be missing.
/// </summary>
public sealed class LauncherTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void ItReadsAWorkbookAndALegacyEncoding()
    {
        string table = _scratch.Write("a.csv", "date,hs_cm\n2020-01-01,0\n2020-01-02,30\n2020-01-03,26\n");
        Outcome.Tool("ogr2ogr", "-f", "XLSX", "-oo", "AUTODETECT_TYPE=YES", _scratch["a.xlsx"], table);
        File.WriteAllText(
            table, "Datum;Schneehöhe (cm)\n01.01.2020;0\n02.01.2020;30\n03.01.2020;26\n", System.Text.Encoding.Latin1);
        Assert.All([table, _scratch["a.xlsx"]], path =>
            Assert.Equal([0, 30, 26], Outcome.Launched("swe", path).Expect(0).Csv.Select(row => row.Number("hs_cm"))));
    }

    [Fact]
    public void ItServesFromTheProgramAtARandomAddress()
    {
        string launcher = Path.Combine(SharedData.RepositoryRoot, "snowload");
        string StartedFor(params string[] arguments) =>
            Outcome.Tool("bash", ["-c", "bash -x \"$@\" 2>&1 | grep '^+ exec '", "bash", launcher, .. arguments]);
        Assert.DoesNotContain(".fixed", StartedFor("--verbose", "serve", "--help"));

        string fixedCopy = Path.Combine(SharedData.RepositoryRoot, "artifacts/app/SnowLoad.Cli.fixed");
        Assert.Equal(File.Exists(fixedCopy), StartedFor("site", "--help").Contains(".fixed", StringComparison.Ordinal));
    }

    [Fact]
    public void ItsMapIsThatOfTheLibrary()
    {
        Outcome.Launched("map", ConfigPath, "--out", _scratch["run"]).Expect(0);
        Assert.All(Raster.Cells(_scratch["run/s50.tif"]).Zip(Raster.Cells(Path.Combine(Run, "s50.tif"))), cell =>
            Assert.Equal(cell.Second, cell.First, 1e-4f));
    }
}
