using SnowLoad.Extremes.Spatial;
using SnowLoad.Extremes.Validation;
using SnowLoad.Mapping;

namespace SnowLoad.Tests.Mapping;

public class SkillCheckTests
{
    [Theory]
    [InlineData(0.02, 0.02, 0.015, 1.2, "")]
    [InlineData(0.05, 0.02, 0.01, 1.2, "map_often_exceeded")]
    [InlineData(0.02, 0.09, 0.03, 1.2, "band_often_exceeded")]
    [InlineData(0.02, 0.09, 0.08, 1.2, "")]
    [InlineData(0.02, 0.02, 0.01, 1.8, "stations_poorly_predicted")]
    public void APoorValidationIsWarnedOf(double overall, double inBand, double margin, double factor, string code)
    {
        Scores With(int stations, double rate) => new(stations, 0, 0, 0, rate, 0, 0, 0, 0, 0)
        {
            Exceedances = [new(50, 0, rate, rate - margin, rate + margin)],
        };
        var skill = new KindSkill("field", With(100, overall), [new ElevationBand(1500, 2000, With(10, inBand))], []);
        var screening = new Screening([], [new StationComparison("a", factor, 1, 0, 0, 0)]);
        List<Notice> notices = SkillCheck.Of(model: null!, screening, new Validation("folds", 0.9, [skill]));
        Assert.Equal(code, string.Concat(notices.Select(notice => notice.Code)));
    }
}
