namespace SnowLoad.Swe.Filling;

/// <summary>The days of the year on which, by a station's own record, a blank can be read as bare ground.</summary>
internal sealed class SnowSeason
{
    // Weeks from the start of the winter. The last also takes the year's 365th and 366th day.
    private const int Weeks = 52;
    private const int LeastObservedDays = 20;
    private const double ThinCm = 30;

    private readonly WinterSpan[] _winters;
    private readonly int _firstOffset;
    private readonly bool[] _outside = new bool[Weeks], _blankIsZero = new bool[Weeks];
    private readonly double[] _snowShare = new double[Weeks];
    private readonly double _greatestRiseCm;

    public SnowSeason(SnowSeries series)
    {
        ReadOnlySpan<double> depth = series.DepthCm.Span;
        _firstOffset = series.Start.DayNumber - series.Calendar.FirstDay(series.Calendar.WinterOf(series.Start)).DayNumber;
        _winters =
        [
            .. series.Calendar.Winters(series.Start, depth.Length)
                .Where(winter => ObservedDays(series, winter) >= LeastObservedDays),
        ];
        var tallies = new Tally[Weeks];
        double[] peaks = new double[_winters.Length];
        for (int w = 0; w < _winters.Length; w++)
        {
            for (int day = _winters[w].From; day < _winters[w].To; day++)
            {
                tallies[WeekOf(_winters[w], day)].Add(depth[day]);
                peaks[w] = depth[day] > peaks[w] ? depth[day] : peaks[w];
                _greatestRiseCm =
                    day > 0 && depth[day] - depth[day - 1] > _greatestRiseCm ? depth[day] - depth[day - 1] : _greatestRiseCm;
            }
        }

        Array.Sort(peaks);
        for (int week = 0; week < Weeks && peaks.Length > 0; week++)
        {
            Tally own = tallies[week], around = Tally.Sum(tallies[(week + Weeks - 1) % Weeks], own, tallies[(week + 1) % Weeks]);
            _snowShare[week] = (double)own.Snowy / (own.Snowy + own.Bare + own.Blank);

            // From May to October of a northern winter. The weeks at its ends also hold days of April and November.
            int fromSeptember = (week + Weeks + (int)Math.Round(series.Calendar.LateStartDays / 7.0)) % Weeks;
            bool summer = fromSeptember is < 9 or >= 34;
            Tally whole = tallies[(week + Weeks + fromSeptember switch { 8 => -1, 34 => 1, _ => 0 }) % Weeks];
            _blankIsZero[week] = summer && whole.Bare <= 0.02 * whole.Blank;
            bool seldomSnowy = around.Snowy <= 0.05 * around.Bare;
            bool neverDeep = around.Snowy + around.Bare >= 5 * 21 && around.DeepestCm <= 0.25 * peaks[peaks.Length / 2];
            _outside[week] =
                _blankIsZero[week] || (summer && seldomSnowy) || (neverDeep && seldomSnowy && peaks[peaks.Length / 2] > 0);
        }
    }

    /// <summary>
    /// The days of a gap that are taken as bare. Deep snow at an end of the gap must have had time to come or go, so
    /// the days next to it are left open, unless it is no more than one of the station's snowfalls.
    /// </summary>
    public List<int> BareDays(ReadOnlySpan<double> depthCm, Gap gap)
    {
        List<int> bare = [];
        double before = gap.From > 0 ? depthCm[gap.From - 1] : 0, after = gap.To < depthCm.Length ? depthCm[gap.To] : 0;
        int from = gap.From + (CouldBeOneSnowfall(before, gap.From - 1) ? 0 : (int)Math.Min(before / 2, 90));
        int to = gap.To - (CouldBeOneSnowfall(after, gap.To) ? 0 : 45);
        bool shortGapInSnow = gap.Length <= 15 && before + after > 0;
        foreach (WinterSpan winter in _winters)
        {
            for (int day = Math.Max(from, winter.From); day < Math.Min(to, winter.To); day++)
            {
                int week = WeekOf(winter, day);
                if (_outside[week] && (_blankIsZero[week] || !shortGapInSnow))
                {
                    bare.Add(day);
                }
            }
        }

        return bare;
    }

    private static int ObservedDays(SnowSeries series, WinterSpan winter) =>
        winter.Length - series.DepthCm.Span.Slice(winter.From, winter.Length).Count(double.NaN);

    private bool CouldBeOneSnowfall(double depthCm, int day) =>
        depthCm <= ThinCm || (WeekOf(day) is { } week && depthCm <= (_snowShare[week] < 0.5 ? 2 : 0.5) * _greatestRiseCm);

    private int? WeekOf(int day) =>
        Array.FindIndex(_winters, winter => day < winter.To && day >= winter.From) is >= 0 and var w
            ? WeekOf(_winters[w], day)
            : null;

    private int WeekOf(WinterSpan winter, int day) =>
        Math.Min(Weeks - 1, (day - winter.From + (winter.From == 0 ? _firstOffset : 0)) / 7);

    private struct Tally
    {
        public int Snowy, Bare, Blank;
        public double DeepestCm;

        public static Tally Sum(Tally a, Tally b, Tally c) =>
            new()
            {
                Snowy = a.Snowy + b.Snowy + c.Snowy,
                Bare = a.Bare + b.Bare + c.Bare,
                DeepestCm = Math.Max(a.DeepestCm, Math.Max(b.DeepestCm, c.DeepestCm)),
            };

        public void Add(double depthCm)
        {
            Bare += depthCm == 0 ? 1 : 0;
            Snowy += depthCm > 0 ? 1 : 0;
            Blank += double.IsNaN(depthCm) ? 1 : 0;
            DeepestCm = depthCm > DeepestCm ? depthCm : DeepestCm;
        }
    }
}
