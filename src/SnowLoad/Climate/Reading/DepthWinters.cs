using SnowLoad.Swe;

namespace SnowLoad.Climate.Reading;

/// <summary>Turns a cell's daily depths of one winter into its greatest SWE.</summary>
internal static class DepthWinters
{
    /// <summary>
    /// The user's model, if it can work from one winter's depths alone. <paramref name="file"/> is for messages.
    /// </summary>
    public static SweModel ModelOf(GridReading reading, string file)
    {
        SweModelKind kind = SweModels.Find(reading.SweModel)!;
        string cannot = $"{file}: holds snow depth, which swe.model = \"{kind.Name}\" cannot convert on a grid";
        if (kind == SweModels.Corrected)
        {
            throw new InputException($"{cannot}, since it needs a station's whole series. Choose another, such as delta-snow.");
        }

        try
        {
            SweModel model = kind.With(reading.SweParameters);
            double[] trial = [.. Enumerable.Range(0, 365).Select(day => day is > 120 and < 150 ? 20.0 : 0)];
            return Maximum(model, trial, reading) > 0
                ? model
                : throw new InputException($"{cannot}, since it needs more than depth. Choose another, such as delta-snow.");
        }
        catch (SweSettingException error)
        {
            throw new InputException($"{cannot}: {error.Message} Set it in [swe.parameters], or choose another model.", error);
        }
        catch (ArgumentException error)
        {
            throw new InputException($"{cannot}, since it needs more than depth. Choose another, such as delta-snow.", error);
        }
    }

    /// <summary>In mm. Days on which the model is undefined, as some regressions are in summer, do not count.</summary>
    public static double Maximum(SweModel model, double[] depthCm, GridReading reading)
    {
        // A model's calendar has no real dates. Only the time of year matters, so any year will do.
        const int AnyWinter = 2002;
        var calendar = new WinterCalendar(reading.FirstMonth);
        var series = new SnowSeries(calendar.FirstDay(AnyWinter), depthCm) { Calendar = calendar };
        return Gappy.Greatest<double>(model.Convert(series));
    }
}
