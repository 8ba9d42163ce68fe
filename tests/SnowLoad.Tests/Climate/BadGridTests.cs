namespace SnowLoad.Tests.Climate;

public class BadGridTests : ClimateTest
{
    private const string OneMember = "members = 'a.nc'";

    [Fact]
    public void NoSnowVariable()
    {
        new TestGrid { Variables = ["tas"], Attributes = [("standard_name", "air_temperature"), ("units", "K")] }
            .Write(Files["a.nc"]);
        AssertRefused(OneMember, "a.nc", "tas (air_temperature, K)", "climate.variable");
    }

    [Fact]
    public void SeveralSnowVariables()
    {
        new TestGrid { Variables = ["snw", "snw_forest"] }.Write(Files["a.nc"]);
        AssertRefused(OneMember, "a.nc", "snw_forest", "climate.variable");
        Run($"{OneMember}\nvariable = 'snw'");
        AssertPeaks(Enumerable.Range(2001, 12));
    }

    [Theory]
    [InlineData("snw", "buckets", "climate.unit", "unit = 'mm'")]
    [InlineData("snw", "", "no unit", "unit = 'kg m-2'")]
    [InlineData("sd", "mm", "climate.quantity", "quantity = 'swe'")]
    public void AnUnknownUnitOrQuantity(string variable, string unit, string said, string remedy)
    {
        new TestGrid { Variables = [variable], Attributes = unit == "" ? [] : [("units", unit)] }.Write(Files["a.nc"]);
        AssertRefused(OneMember, "a.nc", said);
        Run($"{OneMember}\n{remedy}");
        AssertPeaks(Enumerable.Range(2001, 12));
    }

    [Theory]
    [InlineData(30, "time: mean", "monthly means")]
    [InlineData(30, "time: maximum within days time: mean over days", "monthly means")]
    [InlineData(30, "time: point", "monthly values")]
    [InlineData(360, "time: mean", "360-day means")]
    public void MeansHoldNoMaximum(int stepDays, string method, string said)
    {
        new TestGrid { StepDays = stepDays, Attributes = [("units", "kg m-2"), ("cell_methods", method)] }.Write(Files["a.nc"]);
        AssertRefused(OneMember, "a.nc", said, "daily");
    }

    [Fact]
    public void MembersOnDifferentGrids()
    {
        new TestGrid().Write(Files["a.nc"]);
        new TestGrid { Latitudes = [46.5, 47.5] }.Write(Files["b.nc"]);
        AssertRefused("members = '*.nc'", "a.nc", "b.nc", "different grid", "onto one grid");
    }

    [Fact]
    public void OverlappingFiles()
    {
        new TestGrid().Write(Files["member/a.nc"]);
        new TestGrid { FirstWinter = 2012 }.Write(Files["member/b.nc"]);
        AssertRefused("members = 'member'", "a.nc", "b.nc", "overlaps", "2011-09-01");
    }

    [Fact]
    public void FilesOfOneMemberNamedAsMembers()
    {
        new TestGrid { HasDay = day => day is >= 120 and < 480 }.Write(Files["2001.nc"]);
        AssertRefused("members = '*.nc'", "2001.nc", "no winter without a gap", "name their folder");
    }

    [Fact]
    public void ADamagedFileIsNotSkipped()
    {
        new TestGrid().Write(Files["member/a.nc"]);
        Files.Write("member/b.nc", "<html>Not found</html>");
        AssertRefused("members = 'member'", "b.nc", "is no netCDF");
    }

    [Theory]
    [InlineData("delta-snow-corrected")]
    [InlineData("snoden")]
    [InlineData("sturm")]
    public void ASnowModelThatNeedsMoreThanDepth(string model)
    {
        new TestGrid { Variables = ["snd"], Attributes = [("units", "cm")] }.Write(Files["a.nc"]);
        AssertRefused($"{OneMember}\n[swe]\nmodel = '{model}'", "a.nc", model, "another");
    }

    [Theory]
    [InlineData("", "exactly one")]
    [InlineData("members = 'a.nc'\nlevels = [2]", "climate.reference")]
    [InlineData("members = 'a.nc'\nlevels = [2]\nreference = 1", "climate.warming")]
    [InlineData("members = 'a.nc'\nperiods = ['1981-2020']", "one period")]
    [InlineData("members = 'a.nc'\nperiods = ['1981-2020', 'later']", "1981-2020")]
    [InlineData("members = 'a.nc'\nlevles = [2]", "climate.levels")]
    [InlineData("members = 'a.nc'\n[slurm]\npartition = \"main\\nrm x\"", "slurm.partition")]
    [InlineData("members = 'none/*'", "climate.members")]
    public void WrongSettings(string settings, string said) => AssertRefused(settings, said);
}
