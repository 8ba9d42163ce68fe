using System.Text.Json;

namespace SnowLoad.Cli.Tests.Codes;

public sealed class RoofScopeTests
{
    [Theory]
    [InlineData("1500", false)]
    [InlineData("1501", true)]
    public void ASiteAboveTheStandardsEndIsToldSo(string elevation, bool above)
    {
        string[] call = ["site", Country.Run, "--lon", "-30", "--lat", "47", "--elevation", elevation, "--roof", "flat"];
        string text = Outcome.Ok(call).Out;
        Assert.Equal(above, text.Contains("this site is above 1500 m", StringComparison.Ordinal));
        Assert.Contains("covers sites up to 1500 m, and is superseded", text);
        JsonElement scope = Outcome.Ok([.. call, "--json"]).Json.GetProperty("roof").GetProperty("out_of_scope");
        Assert.Equal(above, scope.GetString() is not null);
    }

    [Fact]
    public void CtScalesTheLoadAndTheAccidentalCaseCanGo()
    {
        string[] call = ["roof", "--load", "2.5", "--roof", "flat", "--ct", "0.6"];
        JsonElement both = Outcome.Ok([.. call, "--json"]).Json.GetProperty("cases")[0];
        Assert.Equal(1.2, both.GetProperty("persistent")[0].GetDouble(), 9);
        Assert.Equal(2.4, both.GetProperty("accidental")[0].GetDouble(), 9);

        JsonElement one = Outcome.Ok([.. call, "--no-accidental", "--json"]).Json;
        Assert.Equal(JsonValueKind.Null, one.GetProperty("s_accidental").ValueKind);
        Assert.Equal(JsonValueKind.Null, one.GetProperty("cases")[0].GetProperty("accidental").ValueKind);
        Assert.EndsWith(" 1.20", Outcome.Ok([.. call, "--no-accidental"]).Out.Split('\n')[3]);
        Assert.Contains("contradict", Outcome.Refusal([.. call, "--no-accidental", "--accidental", "2"]));
    }
}
