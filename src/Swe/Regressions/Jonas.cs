namespace SnowLoad.Swe.Regressions;

/// <summary>Jonas et al. (2009), as in Hill et al. (2019), equation 13 and table 5, with the Swiss regions' offsets.</summary>
internal sealed class Jonas(double elevationM, double offset) : Regression
{
    private const double MiddleFromM = 1400, HighFromM = 2000;

    // By month, from November on.
    private static readonly (double Intercept, double PerMetre)[]
        High = [(206, 47), (203, 52), (206, 52), (217, 46), (272, 26), (331, 9), (378, 21), (452, 8), (470, 15)],
        Middle = [(183, 35), (190, 47), (208, 47), (218, 52), (281, 31), (354, 15), (409, 29)],
        Low = [(149, 37), (201, 26), (235, 31), (279, 9), (333, 3), (347, 25), (413, 19)];

    private static readonly (string, double)[] Offsets =
        [("1", 7.6), ("2", 11.7), ("3", 11.8), ("4", -1.1), ("5", -0.3), ("6", 12.1), ("7", -14.7), ("none", 0)];

    public static SweModelKind Kind { get; } = new(
        "jonas",
        "Density from depth, month, elevation and region (Jonas et al. 2009)",
        [],
        settings => new Jonas(settings.Number("elevation", null, -500, 9000), settings.Choice("region", Offsets)))
    {
        IsRegression = true,
        SiteInputs = ["elevation", "region"],
    };

    private protected override double Density(double depthCm, DateOnly date)
    {
        (double Intercept, double PerMetre)[] months = elevationM switch
        {
            >= HighFromM => High,
            >= MiddleFromM => Middle,
            _ => Low,
        };
        int month = (date.Month + 1) % 12;
        return month < months.Length ? months[month].Intercept + (months[month].PerMetre * depthCm / 100) + offset : double.NaN;
    }
}
