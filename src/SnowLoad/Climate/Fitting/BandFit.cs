using System.Numerics.Tensors;
using SnowLoad.Climate.Planning;

namespace SnowLoad.Climate.Fitting;

/// <summary>Fits a band of rows, one member at a time, smooths each member's factors, and sums the members up.</summary>
internal sealed class BandFit
{
    // Over fewer cells, a member's usual offset from the others is mostly sampling error.
    private const int FewestCellsForOffsets = 200;

    private readonly ClimatePlan _plan;
    private readonly Func<Member, MemberMaxima> _read;
    private readonly CancellationToken _cancellation;
    private readonly FitLayers _order;
    private readonly float[][] _layers;

    // The band's own cells lie among those of a wider band, whose outer rows are fitted only to serve as neighbours.
    private readonly int _cells, _firstOwn, _wideRows, _radius;

    // By member and cell; the variances are of the logarithm of the smoothed factor, by member and factor.
    private readonly float[][] _meanMaxima;
    private readonly float[,][] _variances;

    // By factor and member.
    private double[][] _offsets = [];

    /// <summary><paramref name="read"/> gives a member's maxima in a number of cells from a first one on.</summary>
    public BandFit(
        ClimatePlan plan, int firstRow, int rows, Func<Member, int, int, MemberMaxima> read, CancellationToken cancellation)
    {
        (_plan, _cancellation) = (plan, cancellation);
        int columns = plan.Cells.Columns;
        _radius = plan.Cells.ArePoints || plan.Method.Factors == 0 ? 0 : plan.Method.SmoothingCells;
        int firstWide = Math.Max(0, firstRow - _radius);
        _wideRows = Math.Min(plan.Cells.Rows, firstRow + rows + _radius) - firstWide;
        _cells = rows * columns;
        _firstOwn = (firstRow - firstWide) * columns;
        _read = member => read(member, firstWide * columns, _wideRows * columns);
        _order = new FitLayers(plan.Method.Factors, plan.Members.Length);
        _layers = [.. Enumerable.Range(0, _order.Count).Select(_ => Enumerable.Repeat(float.NaN, _cells).ToArray())];
        _meanMaxima = new float[plan.Members.Length][];
        _variances = new float[plan.Members.Length, plan.Method.Factors][];
    }

    /// <summary>The layers, in the order of <see cref="FitLayers"/>.</summary>
    public float[][] Run()
    {
        var neighbourhoods = new Neighbourhoods(_wideRows, _plan.Cells.Columns, _radius);
        foreach (Member member in _radius > 0 ? _plan.Members : [])
        {
            neighbourhoods.Add(member, _read(member));
        }

        (int Cell, float Weight)[][] weights = [.. Enumerable.Range(_firstOwn, _cells).Select(neighbourhoods.Of)];
        for (int member = 0; member < _plan.Members.Length; member++)
        {
            FitMember(member, weights);
        }

        int[] reaching =
        [
            .. Enumerable.Range(1, _order.Factors)
                .Select(target => _plan.Members.Count(member => _plan.Method.Supports(target, member.Winters, member.WarmingC))),
        ];
        _offsets = [.. Enumerable.Range(0, _order.Factors).Select(OffsetsOfMembers)];
        var ensemble = new EnsembleFactor(_plan.Members.Length, _plan.Method.Quantile);
        for (int cell = 0; cell < _cells; cell++)
        {
            SumUp(cell, reaching, ensemble);
        }

        return _layers;
    }

    /// <summary>
    /// A weighted mean of the factors' logarithms, with its variance, which allows for the winters that cells share.
    /// </summary>
    private (double LogFactor, float Variance) Smooth(CellFit[] fits, (int Cell, float Weight)[] neighbours, int factor)
    {
        if (fits[neighbours[0].Cell].Influences[factor] is not { } own)
        {
            return (double.NaN, float.NaN);
        }

        double sum = 0, total = 0;
        float[] influences = new float[own.Length];
        foreach ((int cell, float weight) in neighbours)
        {
            if (fits[cell].Influences[factor] is { } ofCell)
            {
                // The bias is nothing beside one cell's error, but averaging does not shrink it.
                double bias = _radius > 0 ? fits[cell].LogBiases[factor] : 0;
                sum += weight * (fits[cell].LogFactors[factor] - bias);
                total += weight;
                TensorPrimitives.MultiplyAdd(ofCell, weight, influences, influences);
            }
        }

        return (sum / total, (float)(TensorPrimitives.SumOfSquares<float>(influences) / (total * total)));
    }

    private void FitMember(int index, (int Cell, float Weight)[][] weights)
    {
        Member member = _plan.Members[index];
        MemberMaxima maxima = _read(member);
        var fits = new CellFit[maxima.LastingShare.Length];
        for (int cell = 0; cell < fits.Length; cell++)
        {
            _cancellation.ThrowIfCancellationRequested();
            fits[cell] = new CellFit(_plan.Method, member, maxima, cell);
        }

        CellFit[] own = fits[_firstOwn..(_firstOwn + _cells)];
        _meanMaxima[index] = [.. own.Select(fit => (float)fit.MeanMaximumMm)];
        _layers[_order.MemberFlags(index)] = [.. own.Select(fit => (float)fit.Flags)];
        for (int target = 0; target <= _order.Factors; target++)
        {
            _layers[_order.MemberLoad(index, target)] = [.. own.Select(fit => (float)fit.LoadsMm[target])];
        }

        for (int factor = 0; factor < _order.Factors; factor++)
        {
            (double LogFactor, float Variance)[] smoothed = [.. weights.Select(neighbours => Smooth(fits, neighbours, factor))];
            _layers[_order.MemberFactor(index, factor)] = [.. smoothed.Select(value => (float)Math.Exp(value.LogFactor))];
            _variances[index, factor] = [.. smoothed.Select(value => value.Variance)];
        }
    }

    /// <summary>How far the logarithm of each member's factor usually lies above the members' mean in this band.</summary>
    private double[] OffsetsOfMembers(int factor)
    {
        float[][] members = [.. Enumerable.Range(0, _order.Members).Select(m => _layers[_order.MemberFactor(m, factor)])];
        double[] sums = new double[members.Length], cells = new double[members.Length];
        for (int cell = 0; cell < _cells && _radius > 0; cell++)
        {
            int[] giving = [.. Enumerable.Range(0, members.Length).Where(member => !float.IsNaN(members[member][cell]))];
            double total = giving.Sum(member => Math.Log(members[member][cell]));
            foreach (int member in giving)
            {
                sums[member] += Math.Log(members[member][cell]) - (total / giving.Length);
                cells[member]++;
            }
        }

        return [.. sums.Zip(cells, (sum, count) => count >= FewestCellsForOffsets ? sum / count : 0)];
    }

    /// <summary>A cell has a value where at least half of the members that could give one do so.</summary>
    private void SumUp(int cell, int[] reaching, EnsembleFactor ensemble)
    {
        int[] members = [.. Enumerable.Range(0, _order.Members)];
        int[] withLoad = Array.FindAll(members, member => !float.IsNaN(_layers[_order.MemberLoad(member, 0)][cell]));
        if (2 * withLoad.Length >= members.Length)
        {
            double[] loads = [.. withLoad.Select(member => (double)_layers[_order.MemberLoad(member, 0)][cell]).Order()];
            _layers[FitLayers.ReferenceLoad][cell] = (float)EnsembleFactor.Quantile(loads, 0.5);
            _layers[FitLayers.MeanMaximum][cell] = withLoad.Average(member => _meanMaxima[member][cell]);
        }

        CellFlags[] flags = [.. members.Select(member => (CellFlags)_layers[_order.MemberFlags(member)][cell])];
        CellFlags[] reasons = [.. flags.Select(flag => flag & CellFlagText.WithoutFactor).Where(reason => reason != 0)];
        if (2 * reasons.Length > members.Length)
        {
            _layers[FitLayers.Flags][cell] = (float)reasons.CountBy(reason => reason).MaxBy(count => count.Value).Key;
            return;
        }

        CellFlags cautions = flags.Aggregate((all, flag) => all | flag) & ~CellFlagText.WithoutFactor;
        for (int factor = 0; factor < _order.Factors; factor++)
        {
            int[] giving = Array.FindAll(members, member => !float.IsNaN(_layers[_order.MemberFactor(member, factor)][cell]));
            cautions |= giving.Length < reaching[factor] ? CellFlags.FewerMembers : 0;
            if (2 * giving.Length >= reaching[factor])
            {
                double[] factors = [.. giving.Select(member => (double)_layers[_order.MemberFactor(member, factor)][cell])];
                double[] offsets = [.. giving.Select(member => _offsets[factor][member])];
                double meanVariance = giving.Average(member => _variances[member, factor][cell]);
                foreach ((FactorStatistic statistic, double value) in ensemble.Of(factors, offsets, meanVariance))
                {
                    _layers[FitLayers.Of(factor, statistic)][cell] = (float)value;
                }
            }
        }

        _layers[FitLayers.Flags][cell] = (float)(cautions | (reasons.Length > 0 ? CellFlags.FewerMembers : 0));
    }
}
