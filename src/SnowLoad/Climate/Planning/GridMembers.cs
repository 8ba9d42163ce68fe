using System.Text.RegularExpressions;
using SnowLoad.Climate.Reading;
using SnowLoad.Files;

namespace SnowLoad.Climate.Planning;

/// <summary>Checks the members' gridded files, finds their whole winters, and shares those out among tasks.</summary>
internal sealed partial class GridMembers(GridReading reading, RunContext context)
{
    // A task reads at most so many values, which takes a minute or so, and holds at most so many maxima.
    private const double ValuesPerTask = 4e9, MaximaPerTask = 16e6;

    private const double ShortestMonthDays = 28, LongestMonthDays = 31, ShortestYearDays = 360, LongestYearDays = 366;

    private FileSurvey? _first;

    private enum Steps
    {
        Daily,
        MonthlyMaxima,
        Yearly,
    }

    public Member Plan(MemberFiles member)
    {
        FileSurvey[] files = [.. member.Files.Select(Survey).OrderBy(file => file.Time.Seconds[0])];
        foreach ((FileSurvey earlier, FileSurvey later) in files.Zip(files.Skip(1)))
        {
            CheckSequence(earlier, later);
        }

        TimeAxis time = files[0].Time with { Seconds = [.. files.SelectMany(file => file.Time.Seconds)] };
        Steps steps = StepsOf(files[0], time);
        int[] winters = WholeWinters(time, steps);
        if (winters.Length == 0)
        {
            throw new InputException(
                $"{Paths.Show(member.Path)}: has no winter without a gap from {time.Date(0)} to "
                    + $"{time.Date(time.Seconds.Length - 1)}. "
                    + $"A winter needs all twelve months from month {reading.FirstMonth} on. If files follow each other in time, "
                    + "name their folder in climate.members, since each match of a pattern is a member.");
        }

        if (files[0].Source.Meaning!.Quantity == SnowQuantity.Depth)
        {
            CheckConversion(files[0], steps);
        }

        return new Member(member.Name, [.. Tasks(member.Name, files, winters, steps, time.Seconds.Length)])
        {
            Winters = winters,
            WintersWithGaps = [.. Enumerable.Range(winters[0], winters[^1] - winters[0]).Except(winters)],
            HasYearlyValues = steps == Steps.Yearly && !MaximumInTime().IsMatch(files[0].Label.CellMethods),
        };
    }

    private static void CheckSequence(FileSurvey earlier, FileSurvey later)
    {
        if (!earlier.Time.Calendar.CountsLike(later.Time.Calendar))
        {
            throw new InputException(
                $"{later.Name}: has the calendar {Wording.Quote(later.Time.CalendarName)}, and {earlier.Name} of the same "
                    + "member has "
                    + $"{Wording.Quote(earlier.Time.CalendarName)}. Give each member a folder of its own.");
        }

        if (later.Time.Seconds[0] <= earlier.Time.Seconds[^1])
        {
            throw new InputException(
                $"{later.Name}: begins on {later.Time.Date(0)}, and so overlaps {earlier.Name}, which ends on "
                    + $"{earlier.Time.Date(earlier.Time.Seconds.Length - 1)}. Remove the overlap. If they are different members, "
                    + "give each a folder, or name them with a pattern such as folder/*.");
        }

        if (earlier.Source.Meaning!.Quantity != later.Source.Meaning!.Quantity)
        {
            throw new InputException(
                $"{later.Name}: holds {later.Label}, and {earlier.Name} of the same member holds {earlier.Label}. "
                    + "Give either depth or water for all its years.");
        }
    }

    private static Steps StepsOf(FileSurvey file, TimeAxis time)
    {
        double days = TimeAxis.UsualStepDays(time.Seconds);
        if (!(days > 1))
        {
            return Steps.Daily;
        }

        bool areMaxima = MaximumInTime().IsMatch(file.Label.CellMethods);
        bool isMonthly = days is >= ShortestMonthDays and <= LongestMonthDays;
        if (isMonthly && areMaxima)
        {
            return Steps.MonthlyMaxima;
        }

        bool areMeans = MeanInTime().IsMatch(file.Label.CellMethods);
        if (days is >= ShortestYearDays and <= LongestYearDays && (areMaxima || !areMeans))
        {
            return Steps.Yearly;
        }

        string found = isMonthly ? "monthly" : Invariant($"{days:0.#}-day");
        throw new InputException(
            $"{file.Name}: {Wording.Quote(file.Label.Name)} has {found} {(areMeans ? "means" : "values")}, which hold no "
                + "maximum. "
                + "Give daily or hourly values, or monthly or yearly maxima with the cell_methods \"time: maximum\".");
    }

    [GeneratedRegex(@"time:\s*max(?!.*time:\s*mean)")]
    private static partial Regex MaximumInTime();

    [GeneratedRegex(@"time:\s*mean")]
    private static partial Regex MeanInTime();

    /// <summary>All files share the first one's layout, so that thousands of them take no more memory than one.</summary>
    private FileSurvey Survey(string path)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        var file = FileSurvey.Of(path, reading);
        _first ??= file;
        return file.Layout.IsSameAs(_first.Layout)
            ? file with { Layout = _first.Layout }
            : throw new InputException(
                $"{file.Name}: lies on a different grid ({file.Layout}) from {_first.Name} ({_first.Layout}). "
                    + "Bring all members onto one grid, for example with 'cdo remapnn', or run them apart.");
    }

    private int[] WholeWinters(TimeAxis time, Steps steps)
    {
        IEnumerable<ModelDate> dates = Enumerable.Range(0, time.Seconds.Length).Select(time.Day).Distinct().Select(
            day => time.Calendar.DateOf(day));
        return [.. dates.GroupBy(reading.WinterOf).Where(IsWhole).Select(winter => winter.Key)];

        bool IsWhole(IGrouping<int, ModelDate> winter)
        {
            int days = time.Calendar.DayNumber(reading.FirstDayOf(winter.Key + 1))
                - time.Calendar.DayNumber(reading.FirstDayOf(winter.Key));
            return steps switch
            {
                Steps.Daily => winter.Count() == days,
                Steps.MonthlyMaxima => winter.DistinctBy(date => date.Month).Count() == 12,
                _ => true,
            };
        }
    }

    private void CheckConversion(FileSurvey file, Steps steps)
    {
        if (steps != Steps.Daily)
        {
            throw new InputException(
                $"{file.Name}: holds snow depth, and a snow model needs it for every day. Give daily values.");
        }

        _ = DepthWinters.ModelOf(reading, file.Name);
    }

    private IEnumerable<MaximaTask> Tasks(string member, FileSurvey[] files, int[] winters, Steps steps, int allSteps)
    {
        CellCount cells = files[0].Cells;
        double stepsPerWinter = (double)allSteps / winters.Length;
        int perTask = (int)Math.Max(1, Math.Min(ValuesPerTask / stepsPerWinter, MaximaPerTask) / cells.Total);
        HashSet<string> hashed = [];
        foreach (int[] part in winters.Chunk(perTask))
        {
            bool HoldsSome(FileSurvey file) =>
                reading.WinterOf(file.Time.Date(0)) <= part[^1]
                && reading.WinterOf(file.Time.Date(file.Time.Seconds.Length - 1)) >= part[0];
            SourceFile[] sources =
                [.. files.Where(HoldsSome).Select(file => file.Source with { IsHashedHere = hashed.Add(file.Source.Path) })];
            yield return new MaximaTask(member, part, cells, sources, reading) { IsDaily = steps == Steps.Daily };
        }
    }
}
