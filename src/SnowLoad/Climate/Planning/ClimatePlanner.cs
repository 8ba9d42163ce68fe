using SnowLoad.Climate.Reading;
using SnowLoad.Files;

namespace SnowLoad.Climate.Planning;

/// <summary>Checks the input of a run, without reading any grid's values, and splits its work into tasks.</summary>
internal static class ClimatePlanner
{
    // A fit task also fits its neighbours' nearest rows, so it should have many of its own. It holds at most 200 MB of numbers.
    private const int UsualRowsPerFit = 32, FewestCellsPerFit = 4096, NumbersPerFit = 50_000_000;

    /// <summary><paramref name="outputs"/> are the real paths of the folders that the run writes.</summary>
    public static ClimatePlan Plan(ClimateSettings settings, PlanOrigin origin, string[] outputs, RunContext context)
    {
        ClimateMethod method = settings.Method;
        List<string> skipped = [];
        WarmingTable? warming = settings.WarmingTable is null ? null : WarmingTable.Read(settings.WarmingTable);
        Member[] members;
        if (settings.MaximaTable is { } path)
        {
            var source = new SourceFile(path, SourceFile.StampOf(path));
            var table = PlaceMaxima.Read(path);
            members = [.. table.Members.Keys.Select(name => OfTable(name, table, source))];
            warming ??= table.Warming;
        }
        else
        {
            members =
                [.. MemberFiles.Find(settings.Members, outputs, skipped).Select(new GridMembers(settings.Reading, context).Plan)];
        }

        if (method.ByWarming)
        {
            string source = Paths.Show(settings.WarmingTable ?? settings.MaximaTable!);
            members = [.. members.Select(member => WithWarming(member, warming!, source))];
        }
        else if (method.Periods.Length > 0)
        {
            members =
                [.. members.Select(m => m with { Winters = [.. m.Winters.Where(w => method.Periods.Any(p => p.Holds(w)))] })];
        }

        string where = Paths.Show(settings.WarmingTable ?? settings.MaximaTable ?? settings.Members[0]);
        Member[] taken = [.. members.Where(member => method.Supports(0, member.Winters, member.WarmingC))];
        for (int target = 0; target <= method.Factors; target++)
        {
            if (!taken.Any(member => method.Supports(target, member.Winters, member.WarmingC)))
            {
                throw new InputException($"{where}: {Unsupported(method, target, target == 0 ? members : taken)}");
            }
        }

        CellCount cells = taken[0].Tasks[0].Cells;
        return new ClimatePlan(
            origin, method, cells, taken, [.. members.Except(taken)], [.. skipped], RowsPerFit(cells, taken, method));
    }

    private static Member OfTable(string name, PlaceMaxima table, SourceFile source)
    {
        int[] winters = [.. table.Members[name].Keys.Select(key => key.Winter).Distinct().Order()];
        var task = new MaximaTask(name, winters, new CellCount(table.Places.Count, 1, ArePoints: true), [source], Reading: null);
        return new Member(name, [task])
        {
            Winters = winters,
            WintersWithGaps = [.. Enumerable.Range(winters[0], winters[^1] - winters[0]).Except(winters)],
        };
    }

    /// <summary>A winter has the warming of the year in which it ends.</summary>
    private static Member WithWarming(Member member, WarmingTable table, string source)
    {
        string known = table.Members.Any()
            ? $"It has {Wording.Some(table.Members)}. A member is named after its file or folder; add its rows under that name."
            : "Add a column warming_c, or name a table with member, year and warming_c in climate.warming.";
        Dictionary<int, double> warming = table.Of(member.Name)
            ?? throw new InputException($"{source}: has no warming for the member '{Wording.Printable(member.Name)}'. {known}");
        int[] winters = [.. member.Winters.Where(warming.ContainsKey)];
        return member with
        {
            Winters = winters,
            WarmingC = [.. winters.Select(winter => warming[winter])],
            WintersWithoutWarming = [.. member.Winters.Except(winters)],
        };
    }

    private static string Unsupported(ClimateMethod method, int target, Member[] members)
    {
        string label = method.Title(target == 0 ? method.ReferenceLabel : method.Labels[target - 1]);
        int most = members.Max(member => member.Winters.Length);
        if (method.Periods.Length > 0)
        {
            int[] winters = [.. members.SelectMany(member => member.Tasks).SelectMany(task => task.Winters)];
            return $"no member has two thirds of the winters of {label}. Their whole winters run from {winters.Min()} to "
                + $"{winters.Max()}; change climate.periods.";
        }

        int needed = method.ByWarming ? ClimateMethod.FewestWintersForWarming : ClimateMethod.FewestWinters;
        if (most < needed)
        {
            return $"no member has more than {Wording.Count(most, "whole winter")}{(method.ByWarming ? " with a warming" : "")}, "
                + $"and a fit needs {needed}. Add more years.";
        }

        double[] warming = [.. members.SelectMany(member => member.WarmingC)];
        return Invariant(
            $"no member reaches the level of {label}: their warming runs from {warming.Min():0.00} to {warming.Max():0.00} °C. ")
            + $"Choose {(target == 0 ? "climate.reference" : "climate.levels")} within that.";
    }

    private static int RowsPerFit(CellCount cells, Member[] members, ClimateMethod method)
    {
        int neighbours = (int)Math.Pow((2 * method.SmoothingCells) + 1, 2);
        long perCell =
            ((members.Max(member => member.Winters.Length) + (3L * members.Length)) * (method.Factors + 2)) + (3 * neighbours);
        long fitting = (NumbersPerFit / (perCell * cells.Columns)) - (2 * method.SmoothingCells);
        return (int)Math.Clamp(fitting, 1, Math.Max(UsualRowsPerFit, FewestCellsPerFit / cells.Columns));
    }
}
