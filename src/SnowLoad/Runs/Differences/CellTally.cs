namespace SnowLoad.Runs;

/// <summary>Counts how the cells of a map changed, in all and by elevation.</summary>
internal sealed class CellTally(bool inFeet)
{
    // In kN/m²: a smaller change does not show in two decimals.
    private const double LeastChange = 0.005;

    private const int BandMetres = 500, BandFeet = 2000;

    private readonly SortedDictionary<int, Sums> _bands = [];
    private readonly Sums _all = new();
    private long _raised, _lowered, _onlyOld, _onlyNew;
    private double _greatestRise, _greatestFall;

    public CellChanges Counts => new(_all.Cells, _raised, _lowered, _onlyOld, _onlyNew, _greatestRise, _greatestFall);

    public List<AreaChange> Bands => [_all.Named("whole map"), .. _bands.Select(band => band.Value.Named(NameOf(band.Key)))];

    public void Add(float old, float @new, float elevationM)
    {
        if (float.IsNaN(old) || float.IsNaN(@new))
        {
            _onlyOld += float.IsNaN(old) ? 0 : 1;
            _onlyNew += float.IsNaN(@new) ? 0 : 1;
            return;
        }

        double change = (double)@new - old;
        _raised += change >= LeastChange ? 1 : 0;
        _lowered += change <= -LeastChange ? 1 : 0;
        _greatestRise = Math.Max(_greatestRise, change);
        _greatestFall = Math.Max(_greatestFall, -change);
        _all.Add(old, @new);

        double bands = inFeet ? elevationM / TypedElevation.MetresPerFoot / BandFeet : elevationM / BandMetres;
        int band = Math.Max(0, (int)Math.Ceiling(bands) - 1); // A band holds its top, as code.max_elevation does.
        if (!_bands.TryGetValue(band, out Sums? sums))
        {
            sums = _bands[band] = new Sums();
        }

        sums.Add(old, @new);
    }

    private string NameOf(int band)
    {
        (int height, string unit) = inFeet ? (BandFeet, "ft") : (BandMetres, "m");
        return band == 0 ? Invariant($"up to {height} {unit}") : Invariant($"{band * height} to {(band + 1) * height} {unit}");
    }

    private sealed class Sums
    {
        private double _old, _new, _oldGreatest = double.NaN, _newGreatest = double.NaN;

        public long Cells { get; private set; }

        public void Add(double old, double @new)
        {
            Cells++;
            _old += old;
            _new += @new;
            _oldGreatest = double.MaxNumber(_oldGreatest, old);
            _newGreatest = double.MaxNumber(_newGreatest, @new);
        }

        public AreaChange Named(string name) => new(name, _old / Cells, _new / Cells, _oldGreatest, _newGreatest);
    }
}
