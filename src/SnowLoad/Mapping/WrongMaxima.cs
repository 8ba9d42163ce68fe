using SnowLoad.Extremes.Spatial;
using SnowLoad.Quality;
using SnowLoad.Stations;

namespace SnowLoad.Mapping;

/// <summary>A station, or some winters of one, that the fit found too high or too low.</summary>
/// <param name="Finding">With its evidence.</param>
/// <param name="IsDiscounted">Whether the kind of model leaves such maxima out.</param>
internal sealed record WrongMaxima(Finding Finding, bool IsDiscounted)
    : Notice(CheckOf(Finding.Kind), IsDiscounted ? Severity.Caution : Severity.Serious, Finding.Station)
{
    public override string Message => $"station {Finding.Station}: {Reason}.";

    /// <summary>For stations.csv, such as "1893-1947 too high".</summary>
    public string Summary
    {
        get
        {
            string what =
                Finding.Kind == FindingKind.Station ? "all winters" : Invariant($"{Finding.FirstYear}-{Finding.LastYear}");
            return $"{what} too {(Finding.Score > 0 ? "high" : "low")}{(Finding.Overruled ? " (kept)" : "")}";
        }
    }

    protected override IEnumerable<(string, object?)> Data =>
    [
        ("first_winter", Finding.FirstYear),
        ("last_winter", Finding.LastYear),
        ("factor", Finding.Factor),
        ("standard_errors", Finding.Score),
        ("left_out", IsDiscounted && !Finding.IsMarginal),
    ];

    private string Reason => $"{Evidence}; {Consequence}";

    private string Evidence
    {
        get
        {
            string size = Invariant($"{Finding.Factor:0.00} times");
            string score = Invariant($"({Math.Abs(Finding.Score):0.0} standard errors)");
            if (Finding.Kind == FindingKind.Station)
            {
                return $"its loads are {size} what the other stations predict for its site {score}";
            }

            string winters = Finding.FirstYear == Finding.LastYear
                ? Invariant($"winter {Finding.FirstYear} is")
                : Invariant($"winters {Finding.FirstYear} to {Finding.LastYear} are");
            return $"its {winters} {size} what its other winters and its neighbours suggest {score}";
        }
    }

    private string Consequence
    {
        get
        {
            if (Finding.Overruled)
            {
                return "kept by a decision";
            }

            if (IsDiscounted && Finding.IsMarginal)
            {
                return "the fit gives it little weight; if its unit and site are right, keep it in the table of decisions";
            }

            return IsDiscounted
                ? "the fit leaves that out; check the unit and the site, and if they are right, keep it in the table of decisions"
                : "this kind of model uses that as it stands; check the unit and the site, or drop it in the table of decisions";
        }
    }

    public static string CheckOf(FindingKind kind) => kind == FindingKind.Station ? Checks.WrongStation : Checks.WrongPeriod;

    public QualityRecord ToRecord()
    {
        QualityAction action = IsDiscounted && !Finding.IsMarginal ? QualityAction.LeftOut : QualityAction.Warned;
        return new QualityRecord(Finding.Station, Code, Finding.Overruled ? QualityAction.Kept : action, Reason)
        {
            Winter = Finding.Kind == FindingKind.Period ? Finding.FirstYear : null,
        };
    }
}
