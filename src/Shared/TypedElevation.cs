using System.Globalization;

namespace SnowLoad;

/// <summary>An elevation as a person types it: metres, unless it ends in ft.</summary>
/// <param name="Metres">With a point read as the decimal mark.</param>
/// <param name="MayBeThousands">Whether it has the form 1.740, in which many countries write 1740.</param>
internal readonly record struct TypedElevation(double Metres, bool MayBeThousands)
{
    public const double MetresPerFoot = 0.3048;

    private static readonly (string Name, double Metres)[] Units = [("ft", MetresPerFoot), ("feet", MetresPerFoot), ("m", 1)];

    /// <summary>Null if it is no number. A comma is never read, since it has both meanings.</summary>
    public static TypedElevation? Parse(string text)
    {
        string number = text.Trim();
        double metresPerUnit = 1;
        foreach ((string name, double metres) in Units)
        {
            if (number.EndsWith(name, StringComparison.OrdinalIgnoreCase))
            {
                (number, metresPerUnit) = (number[..^name.Length].TrimEnd(), metres);
                break;
            }
        }

        bool isNumber = double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (!isNumber || !double.IsFinite(value))
        {
            return null;
        }

        const double HighestSummitM = 9000;
        bool hasThreeDecimals = number.Split('.') is [_, { Length: 3 } decimals] && decimals.All(char.IsAsciiDigit);
        bool fitsAsThousands = value >= 1 && value * 1000 * metresPerUnit <= HighestSummitM;
        return new TypedElevation(value * metresPerUnit, hasThreeDecimals && fitsAsThousands);
    }
}
