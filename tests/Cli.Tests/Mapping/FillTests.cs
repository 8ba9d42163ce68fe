namespace SnowLoad.Cli.Tests.Mapping;

public class FillTests
{
    [Fact]
    public void EveryChangedValueHasItsFlagAndItsRow()
    {
        using var scratch = new Scratch();
        string[] depths = ["0", "40", "46", "465", "56", "", "50", "0", "48", "20", "0"];
        string file = scratch.Write(
            "a b.csv", "date,hs_cm\n" + string.Concat(depths.Select((depth, i) => $"2001-01-{i + 1:00},{depth}\n")));
        Outcome.Ok("fill", file, "--out", scratch["out"]);
        (string, string, string, string)[] expected =
        [
            ("2001-01-04", "465", "51", "rejected+interpolated"),
            ("2001-01-06", "", "53", "interpolated"),
            ("2001-01-08", "0", "49", "rejected+interpolated"),
        ];
        Assert.All([SharedData.ReadCsv(scratch["out/depth.csv"]), Outcome.Ok("swe", file).Csv], daily =>
            Assert.Equal(
                expected,
                daily.Where(day => day["flag"].Length > 0)
                    .Select(day => (day["date"], day["hs_raw_cm"], day["hs_cm"], day["flag"]))));
        Assert.Equal(
            [
                ("spike", "465", ""),
                ("interpolation", "", "51"),
                ("interpolation", "", "53"),
                ("false_zero", "0", ""),
                ("interpolation", "", "49"),
            ],
            SharedData.ReadCsv(scratch["out/quality.csv"]).Select(row => (row["check"], row["old_value"], row["new_value"])));
        Assert.True(new FileInfo(scratch["out/a%20b.png"]).Length > 5000);
        Assert.Equal("465", Outcome.Ok("swe", file, "--no-quality-control").Csv[3]["hs_cm"]);
    }
}
