using System.Globalization;
using System.Text;

namespace SnowLoad.Tests.Reading;

/// <summary>What real files add to a clean table.</summary>
internal enum Addition
{
    SecondRowOfTheDay,
    UnknownIdColumn,
    OtherElements,
    BlockOfCodes,
    DamagedRow,
    UnknownWaterColumn,
}

/// <summary>A clean table of one station, with up to three additions.</summary>
internal sealed class MessyTable
{
    private readonly Random _random;
    private readonly StringBuilder _text = new();
    private readonly char _separator;

    public MessyTable(Random random)
    {
        _random = random;
        _separator = Pick(',', ';', '\t');
        Additions = [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Pick(Enum.GetValues<Addition>()))];
        CleanDepths = new double[random.Next(40, 200)];
        for (int day = 1; day < CleanDepths.Length; day++)
        {
            CleanDepths[day] = Math.Clamp(CleanDepths[day - 1] + random.Next(-5, 8), 1, 300);
        }

        Write();
    }

    public HashSet<Addition> Additions { get; }

    /// <summary>With gaps where the codes are.</summary>
    public double[] CleanDepths { get; }

    /// <summary>A result that is not the clean one needs a message with one of these.</summary>
    public List<string> Causes { get; } = [];

    /// <summary>Any result needs a warning with each of these.</summary>
    public List<string> MustBeNamed { get; } = [];

    public string Text => _text.ToString();

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private void Write()
    {
        string? id = Additions.Contains(Addition.UnknownIdColumn) ? Pick("hut", "Pegelnummer", "kod", "sensor") : null;
        string? element = Additions.Contains(Addition.OtherElements) ? Pick("element", "attr", "typ", "k") : null;
        string? water = Additions.Contains(Addition.UnknownWaterColumn) ? Pick("pillow", "Wassermenge", "h2o_mm") : null;
        Causes.AddRange(id is null ? [] : [id]);
        MustBeNamed.AddRange(new[] { id, water }.OfType<string>());
        (string first, string second) = Pick(("A", "B"), ("101", "102"), ("Alm", "Tal"));
        int secondFrom = Pick(0, CleanDepths.Length / 2, CleanDepths.Length + 5);
        string[] depths = WithCodes();
        int damagedDay = Additions.Contains(Addition.DamagedRow) ? _random.Next(5, CleanDepths.Length) : -1;

        void Row(string station, string date, string name, string value) =>
            Line(id is null ? null : station, date, element is null ? null : name, value, water is null ? null : Noise());

        Line(id, "date", element, element is null ? "hs_cm" : "value (cm)", water);
        for (int day = 0; day < CleanDepths.Length; day++)
        {
            Row(first, Time(day, "00:00"), "SNWD", depths[day]);
            if (element is not null)
            {
                Row(first, Time(day, "00:00"), Pick("TMAX", "WDF2", "PRCP", "SNOW"), Noise());
            }

            if (Additions.Contains(Addition.SecondRowOfTheDay) && _random.Next(3) > 0)
            {
                Row(first, Time(day, Pick("05:40", "06:00")), "SNWD", Pick("", "NA"));
            }

            if (day == damagedDay)
            {
                MustBeNamed.Add(Invariant($"line {Text.Count(c => c == '\n') + 1}"));
                Row(first, Pick("020-01-05", "2020-02-31", "2020-1"), "SNWD", "7");
            }
        }

        for (int day = 0; id is not null && day < 30; day++)
        {
            Row(second, Time(secondFrom + day, "00:00"), "SNWD", Invariant($"{310 + day}"));
        }
    }

    private static string Time(int day, string clock) => Invariant($"{Sample.Start.AddDays(day):O} {clock}");

    /// <summary>The cells of depth, with a block of some code in place of a few of them.</summary>
    private string[] WithCodes()
    {
        string[] cells = [.. CleanDepths.Select(cm => cm.ToString(CultureInfo.InvariantCulture))];
        if (Additions.Contains(Addition.BlockOfCodes))
        {
            string code = Pick("-999", "-9999", "9999", "-99.9", "999", "999.9", "998", "997", "888", "-1", "-7");
            int from = _random.Next(1, cells.Length - 8);
            int days = _random.Next(1, 7);
            Array.Fill(cells, code, from, days);
            Array.Fill(CleanDepths, double.NaN, from, days);
            Causes.Add(code);
        }

        return cells;
    }

    private string Noise() => Invariant($"{_random.Next(360)}");

    private void Line(params string?[] cells) => _text.AppendJoin(_separator, cells.OfType<string>()).Append('\n');
}
