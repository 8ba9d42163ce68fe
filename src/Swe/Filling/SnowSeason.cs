namespace SnowLoad.Swe.Filling;

/// <summary>The days of the year on which, by a station's own record, a blank can be read as bare ground.</summary>
internal sealed class SnowSeason
{
    // Weeks from the start of the winter. The last also takes the year's 365th and 366th day.
    private const int Weeks = 52;

    // Summer is May to October of a northern winter, in weeks from 1 September.
    private const int LastAutumnWeek = 8;
    private const int FirstSpringWeek = 34;

    /// <summary>A winter with fewer observed days is neither learnt from nor filled.</summary>
    private const int LeastObservedDays = 20;

    /// <summary>A station writes nothing for bare ground in a week whose zeros are at most this share of its blanks.</summary>
    private const double MostZerosPerBlank = 0.02;

    /// <summary>A week seldom has snow if, with the weeks beside it, it has at most so many snowy days per bare one.</summary>
    private const double MostSnowyPerBare = 0.05;

    // Such three weeks never have much snow if five winters of them show at most this share of the median peak.
    private const int FiveWintersDays = 5 * 21;
    private const double MostShareOfPeak = 0.25;

    /// <summary>This much snow can always come or go at once.</summary>
    private const double ThinCm = 30;

    // Deeper snow at an end of a gap needs time: it melts at this rate for so many days at most, or grows for so many.
    private const double MeltCmPerDay = 2;
    private const int LongestMeltDays = 90;
    private const int GrowthDays = 45;

    /// <summary>A gap of up to this length with snow at an end is left to interpolation.</summary>
    private const int ShortGapDays = 15;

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
                .Where(winter => IsObservedEnough(series.DepthCm.Span.Slice(winter.From, winter.Length))),
        ];
        var tallies = new Tally[Weeks];
        double[] peaks = new double[_winters.Length];
        for (int w = 0; w < _winters.Length; w++)
        {
            for (int from = _winters[w].From, to; from < _winters[w].To; from = to)
            {
                int week = WeekOf(_winters[w], from);
                to = EndOfWeek(_winters[w], week);
                var tally = Tally.Of(depth[from..to]);
                tallies[week] += tally;
                peaks[w] = double.MaxNative(peaks[w], tally.DeepestCm);
                for (int day = Math.Max(1, from); day < to && tally.Snowy > 0; day++)
                {
                    double riseCm = depth[day] - depth[day - 1];
                    _greatestRiseCm = riseCm > _greatestRiseCm ? riseCm : _greatestRiseCm;
                }
            }
        }

        Array.Sort(peaks);
        for (int week = 0; week < Weeks && peaks.Length > 0; week++)
        {
            Tally own = tallies[week];
            Tally around = tallies[(week + Weeks - 1) % Weeks] + own + tallies[(week + 1) % Weeks];
            _snowShare[week] = (double)own.Snowy / (own.Snowy + own.Bare + own.Blank);

            // The weeks at the ends of summer also hold days of April and November, so the next week inside speaks for them.
            int fromSeptember = (week + Weeks + (int)Math.Round(series.Calendar.LateStartDays / 7.0)) % Weeks;
            bool isSummer = fromSeptember is <= LastAutumnWeek or >= FirstSpringWeek;
            int inwards = fromSeptember switch { LastAutumnWeek => -1, FirstSpringWeek => 1, _ => 0 };
            Tally whole = tallies[(week + Weeks + inwards) % Weeks];
            _blankIsZero[week] = isSummer && whole.Bare <= MostZerosPerBlank * whole.Blank;

            double medianPeakCm = peaks[peaks.Length / 2];
            bool seldomSnowy = around.Snowy <= MostSnowyPerBare * around.Bare;
            bool neverDeep = medianPeakCm > 0
                && around.Snowy + around.Bare >= FiveWintersDays
                && around.DeepestCm <= MostShareOfPeak * medianPeakCm;
            _outside[week] = _blankIsZero[week] || (seldomSnowy && (isSummer || neverDeep));
        }
    }

    /// <summary>
    /// The parts of a gap that are taken as bare. Deep snow at an end of the gap must have had time to come or go, so
    /// the days next to it are left open, unless it is no more than one of the station's snowfalls.
    /// </summary>
    public List<Gap> BareParts(ReadOnlySpan<double> depthCm, Gap gap)
    {
        List<Gap> bare = [];
        double before = gap.From > 0 ? depthCm[gap.From - 1] : 0, after = gap.To < depthCm.Length ? depthCm[gap.To] : 0;
        int meltDays = (int)Math.Min(before / MeltCmPerDay, LongestMeltDays);
        int from = gap.From + (CouldBeOneSnowfall(before, gap.From - 1) ? 0 : meltDays);
        int to = gap.To - (CouldBeOneSnowfall(after, gap.To) ? 0 : GrowthDays);
        bool shortGapInSnow = gap.Length <= ShortGapDays && before + after > 0;
        foreach (WinterSpan winter in _winters)
        {
            for (int first = Math.Max(from, winter.From), end; first < Math.Min(to, winter.To); first = end)
            {
                int week = WeekOf(winter, first);
                end = Math.Min(to, EndOfWeek(winter, week));
                if (_outside[week] && (_blankIsZero[week] || !shortGapInSnow))
                {
                    bare.Add(new Gap(first, end - first));
                }
            }
        }

        return bare;
    }

    private static bool IsObservedEnough(ReadOnlySpan<double> depthsCm)
    {
        int observed = 0;
        for (int day = 0; day < depthsCm.Length && observed < LeastObservedDays; day++)
        {
            observed += double.IsNaN(depthsCm[day]) ? 0 : 1;
        }

        return observed == LeastObservedDays;
    }

    /// <summary>In a week that mostly has snow, one snowfall is up to half the station's greatest rise; else twice.</summary>
    private bool CouldBeOneSnowfall(double depthCm, int day)
    {
        if (depthCm <= ThinCm)
        {
            return true;
        }

        if (WeekOf(day) is not { } week)
        {
            return false;
        }

        bool mostlyHasSnow = _snowShare[week] >= 0.5;
        return depthCm <= (mostlyHasSnow ? _greatestRiseCm / 2 : 2 * _greatestRiseCm);
    }

    private int? WeekOf(int day) =>
        Array.FindIndex(_winters, winter => day < winter.To && day >= winter.From) is >= 0 and var w
            ? WeekOf(_winters[w], day)
            : null;

    private int WeekOf(WinterSpan winter, int day) => Math.Min(Weeks - 1, (day - FirstDayOf(winter)) / 7);

    /// <summary>The first winter may have begun before the series.</summary>
    private int FirstDayOf(WinterSpan winter) => winter.From == 0 ? -_firstOffset : winter.From;

    /// <summary>The day after the week's last.</summary>
    private int EndOfWeek(WinterSpan winter, int week) =>
        week == Weeks - 1 ? winter.To : Math.Min(winter.To, FirstDayOf(winter) + (7 * (week + 1)));

    private readonly record struct Tally(int Snowy, int Bare, int Blank, double DeepestCm)
    {
        public static Tally operator +(Tally a, Tally b) =>
            new(a.Snowy + b.Snowy, a.Bare + b.Bare, a.Blank + b.Blank, double.MaxNative(a.DeepestCm, b.DeepestCm));

        public static Tally Of(ReadOnlySpan<double> depthsCm)
        {
            int snowy = 0, bare = 0, blank = 0;
            double deepestCm = 0;
            foreach (double depthCm in depthsCm)
            {
                if (depthCm == 0)
                {
                    bare++;
                }
                else if (depthCm > 0)
                {
                    snowy++;
                    deepestCm = double.MaxNative(deepestCm, depthCm);
                }
                else if (double.IsNaN(depthCm))
                {
                    blank++;
                }
            }

            return new(snowy, bare, blank, deepestCm);
        }
    }
}
