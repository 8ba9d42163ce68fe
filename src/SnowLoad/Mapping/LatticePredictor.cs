using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SnowLoad.Extremes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Geography;

namespace SnowLoad.Mapping;

/// <summary>
/// Predicts a tile of a fine grid. A model changes little over a few hundred metres, except with elevation, so it is
/// evaluated at the corners of blocks, at every 100 m of height, and interpolated in the logarithm. Each block's middle is
/// evaluated too; where that disagrees, or a user's covariate is not as smooth, cells are evaluated one by one.
/// </summary>
internal sealed class LatticePredictor
{
    private const double BlockKm = 0.3, StepM = 100, Tolerance = 0.003, CovariateTolerance = 0.03;

    private readonly LoadModel _model;
    private readonly Site[] _sites;
    private readonly int[] _siteOfCell;
    private readonly Window _window;
    private readonly int _values, _supplied;
    private readonly double[] _periods, _results;
    private readonly Dictionary<long, double[]> _nodes = [];

    private LatticePredictor(LoadModel model, Window window, int[] cells, Site[] sites, Cautions[] flags)
    {
        (_model, _window, _sites, _periods) = (model, window, sites, [.. model.Output.ReturnPeriods]);
        (_values, _supplied) = (
            3 * _periods.Length, model.Spatial.Covariates.TakeWhile(c => c.Source == CovariateSource.Supplied).Count());
        _results = new double[sites.Length * _values];
        _results.AsSpan().Fill(double.NaN);
        _siteOfCell = new int[window.Cells];
        _siteOfCell.AsSpan().Fill(-1);
        for (int i = 0; i < cells.Length; i++)
        {
            _siteOfCell[cells[i]] = LoadModel.IsWanted(flags[i]) ? i : -1;
        }
    }

    /// <summary>The side of a block in cells; 0 where the grid is too coarse to gain anything.</summary>
    public static int BlockOf(Grid grid) =>
        Math.Round(BlockKm / grid.CellKm) is >= 3 and var cells ? (int)Math.Min(cells, 32) : 0;

    /// <summary>Fills in the levels of the sites that it can vouch for, and leaves the others NaN.</summary>
    public static void Predict(LoadModel model, int block, Window window, int[] cells, Site[] sites, Loads loads)
    {
        var predictor = new LatticePredictor(model, window, cells, sites, loads.Flags);
        for (int top = 0; top < window.Height - 1; top += block)
        {
            for (int left = 0; left < window.Width - 1; left += block)
            {
                predictor.Fill(left, top, Math.Min(block, window.Width - 1 - left), Math.Min(block, window.Height - 1 - top));
            }
        }

        TensorPrimitives.Exp<double>(predictor._results, MemoryMarshal.Cast<ReturnLevel, double>(loads.Levels.AsSpan()));
    }

    private int SiteAt(int column, int row) => _siteOfCell[(row * _window.Width) + column];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(int left, int top, int width, int height)
    {
        ReadOnlySpan<int> corners =
        [
            SiteAt(left, top),
            SiteAt(left + width, top),
            SiteAt(left, top + height),
            SiteAt(left + width, top + height),
        ];
        int middle = SiteAt(left + (width / 2), top + (height / 2));
        if (corners.Contains(-1) || middle < 0)
        {
            return;
        }

        var around = new double[8][];
        int loadedKnot = int.MinValue;
        Span<double> exact = stackalloc double[_values], estimate = stackalloc double[_values];
        Evaluate(_sites[middle], exact);
        Interpolate(
            corners, middle, (double)(width / 2) / width, (double)(height / 2) / height, around, ref loadedKnot, estimate);
        for (int k = 0; k < _values; k++)
        {
            if (!(Math.Abs(estimate[k] - exact[k]) <= Tolerance))
            {
                return;
            }
        }

        // A block's last row and column are its neighbours' first, except at the tile's edge.
        for (int row = 0; row < height + (top + height == _window.Height - 1 ? 1 : 0); row++)
        {
            for (int column = 0; column < width + (left + width == _window.Width - 1 ? 1 : 0); column++)
            {
                if (SiteAt(left + column, top + row) is >= 0 and var site)
                {
                    Interpolate(
                        corners, site, (double)column / width, (double)row / height, around, ref loadedKnot,
                        _results.AsSpan(site * _values, _values));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Interpolate(
        ReadOnlySpan<int> corners, int site, double u, double v, double[][] around, ref int loadedKnot, Span<double> logs)
    {
        ReadOnlySpan<double> weights = [(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v];
        ReadOnlySpan<double> own = _sites[site].Covariates.Span;
        for (int c = 0; c < Math.Min(_supplied, own.Length); c++)
        {
            double expected = 0;
            for (int corner = 0; corner < 4; corner++)
            {
                expected += weights[corner] * _sites[corners[corner]].Covariates.Span[c];
            }

            if (Math.Abs(expected - own[c]) > CovariateTolerance * Math.Abs(own[c]))
            {
                logs.Fill(double.NaN);
                return;
            }
        }

        int knot = (int)Math.Floor(_sites[site].ElevationM / StepM);
        double up = (_sites[site].ElevationM / StepM) - knot;
        for (int i = 0; i < 8 && knot != loadedKnot; i++)
        {
            around[i] = Node(corners[i / 2], knot + (i % 2));
        }

        loadedKnot = knot;
        logs.Clear();
        for (int corner = 0; corner < 4; corner++)
        {
            (double[] below, double[] above, double lowWeight, double highWeight) = (
                around[2 * corner], around[(2 * corner) + 1], weights[corner] * (1 - up), weights[corner] * up);
            for (int k = 0; k < logs.Length; k++)
            {
                logs[k] += (lowWeight * below[k]) + (highWeight * above[k]);
            }
        }
    }

    private double[] Node(int site, int knot)
    {
        ref double[]? logs = ref CollectionsMarshal.GetValueRefOrAddDefault(_nodes, (site * 256L) + knot, out _);
        if (logs is null)
        {
            logs = new double[_values];
            Evaluate(_sites[site] with { ElevationM = knot * StepM }, logs);
        }

        return logs;
    }

    /// <summary>A load of zero has no logarithm. It makes all the site's values NaN, and so its surroundings exact.</summary>
    private void Evaluate(in Site site, Span<double> logs)
    {
        _model.Spatial.Predict(
            [_model.Completed(site)], _periods, _model.Output.Confidence, MemoryMarshal.Cast<double, ReturnLevel>(logs));
        double sum = 0;
        foreach (ref double value in logs)
        {
            sum += value = Math.Log(value);
        }

        if (!double.IsFinite(sum))
        {
            logs.Fill(double.NaN);
        }
    }
}
