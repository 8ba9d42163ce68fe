using SnowLoad.Quality;

namespace SnowLoad.Tests.Quality;

public class DailyValuesTests
{
    [Fact]
    public void TheSearchesAgreeWithPlainOnesAtEveryLength()
    {
        var random = new Random(8);
        for (int trial = 0; trial < 2000; trial++)
        {
            double[] values = random.GetItems([0, 0, 0, 0, double.NaN, double.NaN, -1, 5, 20], random.Next(25));
            int from = random.Next(values.Length + 1);
            int Plain(Predicate<double> wanted) =>
                Array.FindIndex(values, from, wanted) is >= 0 and var day ? day : values.Length;
            double[] known = Array.FindAll(values, double.IsFinite);
            Assert.Equal(Plain(value => value >= 5), DailyValues.NextAtLeast(values, from, 5));
            Assert.Equal(Plain(value => value is < 0 or > 5), DailyValues.NextOutside(values, from, 0, 5));
            Assert.Equal((known.Append(double.NegativeInfinity).Max(), known.Length), DailyValues.Summarise(values));
        }
    }
}
