using SnowLoad.Climate.Reading;

namespace SnowLoad.Climate.Planning;

/// <summary>What a gridded file holds, learnt without reading its values.</summary>
internal sealed record FileSurvey(
    string Name, SourceFile Source, VariableLabel Label, TimeAxis Time, CellCount Cells, CellLayout Layout)
{
    public static FileSurvey Of(string path, GridReading reading)
    {
        string stamp = SourceFile.StampOf(path);
        using var file = new GriddedFile(path);
        VariableLabel label = Choose(file, reading.Variable);
        SnowMeaning meaning = MeaningOf(label, reading, file.Name);
        GriddedVariable variable = file.Open(label);
        TimeAxis time = variable.Time ?? throw new InputException(
            $"{file.Name}: {Wording.Quote(label.Name)} has no dates that can be read. Give it a time axis with a unit such as "
                + "'days since 1950-01-01' and a CF calendar, or in a GeoTIFF put the date in each band's name.");
        for (int step = 1; step < variable.Steps; step++)
        {
            if (time.Seconds[step] <= time.Seconds[step - 1])
            {
                throw new InputException(
                    $"{file.Name}: its times repeat or run backwards at {time.Date(step)}. Give each time once, in order.");
            }
        }

        var cells = new CellCount(variable.Rows, variable.Columns, variable.IsPoints);
        return new FileSurvey(
            file.Name, new SourceFile(path, stamp, label.Name, meaning), label, time, cells, variable.ReadLayout());
    }

    private static VariableLabel Choose(GriddedFile file, string? named)
    {
        if (named is not null)
        {
            return file.Labels.FirstOrDefault(label => label.Name == named) ?? throw new InputException(
                $"{file.Name}: has no variable {Wording.Quote(named)}. It holds {file.Contents()}. Correct climate.variable.");
        }

        VariableLabel[] snow = [.. file.Labels.Where(label => SnowMeaning.Of(label) is not null)];
        return snow.Length switch
        {
            0 => throw file.NoSnow(),
            1 => snow[0],
            _ => throw new InputException(
                $"{file.Name}: holds several snow variables: {string.Join(", ", snow.AsEnumerable())}. "
                    + "Name one in climate.variable; a water equivalent is better than a depth."),
        };
    }

    private static SnowMeaning MeaningOf(VariableLabel label, GridReading reading, string file)
    {
        VariableLabel stated = label with { Unit = reading.Unit ?? label.Unit };
        SnowMeaning meaning = SnowMeaning.Of(stated, isNamed: true, reading.Quantity)!;
        if (meaning.Quantity == SnowQuantity.Unclear)
        {
            throw new InputException(
                $"{file}: {label} does not say whether it is a depth of snow or of water; \"snow depth\" is used for both. "
                    + "Set climate.quantity to \"swe\" or \"depth\".");
        }

        if (reading.Quantity == SnowQuantity.Depth && meaning.Quantity == SnowQuantity.Water)
        {
            throw new InputException($"{file}: {stated} has a unit of water. Remove climate.quantity, or correct climate.unit.");
        }

        string found = stated.Unit == "" ? "no unit" : $"the unknown unit {Wording.Quote(stated.Unit)}";
        return meaning.Factor is not null
            ? meaning
            : throw new InputException(
                $"{file}: {Wording.Quote(label.Name)} has {found}. Set climate.unit to one of kg m-2, m, cm, mm, in and kPa.");
    }
}
