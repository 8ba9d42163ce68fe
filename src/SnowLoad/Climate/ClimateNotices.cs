using SnowLoad.Climate.Fitting;
using SnowLoad.Climate.Planning;
using SnowLoad.Climate.Reading;

namespace SnowLoad.Climate;

/// <summary>
/// The warnings of a climate run. They follow from its plan and its flags, so they are the same wherever it ran.
/// </summary>
internal static class ClimateNotices
{
    // A 50-year load from fewer winters is very uncertain, and fewer members show little of the models' spread.
    private const int EnoughWinters = 30, EnoughMembers = 5;

    public static IEnumerable<Notice> Of(ClimatePlan plan)
    {
        ClimateMethod method = plan.Method;
        foreach (Member member in plan.LeftOut)
        {
            yield return new MemberLeftOut(member.Name, method.Title(method.ReferenceLabel), member.Winters.Length);
        }

        foreach ((int index, string label) in method.Labels.Index())
        {
            string[] missing =
                [.. plan.Members.Where(m => !method.Supports(index + 1, m.Winters, m.WarmingC)).Select(m => m.Name)];
            if (missing.Length > 0)
            {
                yield return new LevelNotReached(method.Title(label), missing, plan.Members.Length - missing.Length);
            }
        }

        if (method.Factors > 0 && plan.Members.Length < EnoughMembers)
        {
            yield return new FewMembers(plan.Members.Length);
        }

        foreach (Notice notice in plan.Members.SelectMany(member => Of(member, method)))
        {
            yield return notice;
        }

        if (plan.SkippedFiles.Length > 0)
        {
            yield return new FilesAreNoGrids([.. plan.SkippedFiles.Select(file => Path.GetFileName(file))]);
        }
    }

    public static IEnumerable<Notice> Of(IEnumerable<ClimateFlag> flags, int cells, bool arePoints) =>
        flags.Where(flag => arePoints || flag.Bit != (int)CellFlags.NoData)
            .Select(flag => new CellsFlagged(flag, cells, arePoints));

    private static IEnumerable<Notice> Of(Member member, ClimateMethod method)
    {
        string name = member.Name == "" ? "The table" : member.Name;
        int fewest = method.Periods.Select(period => member.Winters.Count(period.Holds)).Where(count => count > 0)
            .DefaultIfEmpty(member.Winters.Length)
            .Min();
        if (fewest < EnoughWinters)
        {
            yield return new FewModelWinters(name, fewest);
        }

        if (member.HasYearlyValues)
        {
            yield return new YearlyValues(name);
        }

        if (member.WintersWithGaps.Length > 0)
        {
            yield return new WintersLeftOut("climate_winters_with_gaps", name, member.WintersWithGaps, "a gap");
        }

        if (member.WintersWithoutWarming.Length > 0)
        {
            yield return new WintersLeftOut(
                "winters_without_warming", name, member.WintersWithoutWarming, "no warming in the table");
        }

        if (member.Tasks[0] is { Reading: { } reading, Files: [{ Meaning.Quantity: SnowQuantity.Depth }, ..] })
        {
            yield return new DepthConverted(name, reading.SweModel);
        }
    }

    private sealed record MemberLeftOut(string Member, string Reference, int Winters)
        : Notice("member_left_out", Severity.Caution)
    {
        public override string Message => Reference == ""
            ? $"The member {Member} is left out: its {Winters} whole winters are too few for a fit."
            : $"The member {Member} is left out: its {Winters} whole winters are too few, or miss the reference of {Reference}.";

        protected override IEnumerable<(string, object?)> Data => [("member", Member), ("winters", Winters)];
    }

    private sealed record LevelNotReached(string Level, string[] Members, int Others)
        : Notice("level_not_reached", Severity.Caution)
    {
        public override string Message =>
            $"{Level} is not reached by {Wording.Some(Members)}, so its factors rest on {Wording.Count(Others, "other member")}.";

        protected override IEnumerable<(string, object?)> Data => [("level", Level), ("members", Members), ("others", Others)];
    }

    private sealed record FewMembers(int Members) : Notice("few_members", Severity.Caution)
    {
        public override string Message =>
            $"The factors rest on only {Wording.Count(Members, "member")}, so they show little of how climate models differ.";

        protected override IEnumerable<(string, object?)> Data => [("members", Members)];
    }

    private sealed record FewModelWinters(string Member, int Winters) : Notice("few_climate_winters", Severity.Caution)
    {
        public override string Message =>
            $"{Member} has a fit to only {Winters} winters. With fewer than {EnoughWinters}, a 50-year load is very uncertain.";

        protected override IEnumerable<(string, object?)> Data => [("member", Member), ("winters", Winters)];
    }

    private sealed record YearlyValues(string Member) : Notice("yearly_values", Severity.Serious)
    {
        public override string Message =>
            $"{Member} has one value a year, which is taken for the winter's maximum. "
            + "If it is the value on a fixed date, such as 1 April, the loads are too low.";

        protected override IEnumerable<(string, object?)> Data => [("member", Member)];
    }

    private sealed record WintersLeftOut(string Kind, string Member, int[] Winters, string Reason) : Notice(Kind, Severity.Note)
    {
        private string[] Years => [.. Winters.Select(winter => Invariant($"{winter}"))];

        public override string Message =>
            $"{Member}: {Wording.Count(Winters.Length, "winter")} left out for {Reason}: {Wording.Some(Years)}.";

        protected override IEnumerable<(string, object?)> Data => [("member", Member), ("winters", Years)];
    }

    private sealed record DepthConverted(string Member, string Model) : Notice("grid_depth_converted", Severity.Note)
    {
        public override string Message =>
            $"{Member} holds snow depth, which {Model} converts to SWE. The error of that is in none of the limits.";

        protected override IEnumerable<(string, object?)> Data => [("member", Member), ("model", Model)];
    }

    private sealed record FilesAreNoGrids(string[] Files) : Notice("files_are_no_grids", Severity.Note)
    {
        public override string Message => $"Skipped among the members, as no grids: {Wording.Some(Files)}.";

        protected override IEnumerable<(string, object?)> Data => [("files", Files)];
    }

    private sealed record CellsFlagged(ClimateFlag Flag, int Of, bool ArePoints) : Notice($"climate_{Flag.Name}", Severity.Note)
    {
        public override string Message =>
            Invariant($"{Flag.Cells:N0} of {Wording.Count(Of, ArePoints ? "place" : "cell")}: {Flag.Meaning}");

        protected override IEnumerable<(string, object?)> Data => [("cells", Flag.Cells), ("of_cells", Of)];
    }
}

internal sealed record ClimateFactorCapped(int Cells, double Most) : Notice("climate_factor_capped", Severity.Caution)
{
    public override string Message =>
        Invariant(
            $"The climate factor is cut to {Most} in {Wording.Count(Cells, "cell")}. Check the raw factors and the flags there.");

    protected override IEnumerable<(string, object?)> Data => [("cells", Cells), ("most", Most)];
}
