using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SnowLoad.Extremes.Spatial.Surfaces;

/// <summary>
/// Reads a surface on the cells of a fine raster. Over a few hundred metres it changes little, except with elevation and
/// with a supplied covariate. So it is evaluated at the corners of blocks at every 100 m of height, and its slope by each
/// covariate that varies is measured in the block. A block's middle is evaluated too, and if that disagrees, every cell is.
/// </summary>
internal sealed class Lattice
{
    public const double BlockKm = 0.5;

    /// <summary>Cells along a block's side. With fewer than the least, interpolating saves no time.</summary>
    public const int LeastBlock = 3, GreatestBlock = 32;

    private const double StepM = 100, Tolerance = 0.002;

    // In standard deviations of a covariate over the stations: too little to matter, and enough for a curve to show.
    private const double Flat = 0.002, Steep = 0.25;

    private readonly ISurface _surface;
    private readonly Axis[] _supplied;
    private readonly Extent _heights;
    private readonly int _width, _height, _block, _knots, _nodeColumns;
    private readonly int[] _siteOfCell;
    private readonly Vector128<double>[] _nodes;

    // For each supplied axis, each site's place on it.
    private double[][] _places = [];

    /// <param name="surface">What is read.</param>
    /// <param name="covariates">Those of the sites.</param>
    /// <param name="siteOfCell">Row by row; −1 for a cell without a site.</param>
    /// <param name="width">Cells in a row.</param>
    /// <param name="block">Cells along a block's side.</param>
    public Lattice(ISurface surface, IReadOnlyList<Covariate> covariates, int[] siteOfCell, int width, int block)
    {
        (_surface, _siteOfCell, _width, _height) = (surface, siteOfCell, width, siteOfCell.Length / width);
        _supplied = Array.FindAll(surface.Axes, axis =>
            axis.Source >= Axis.FirstCovariate
            && covariates[axis.Source - Axis.FirstCovariate].Source == CovariateSource.Supplied);

        // A surface over place alone has no local detail.
        _block = surface.Axes.Length > Axis.FirstCovariate ? block : 3 * block;
        _heights = surface.Axes[Axis.Elevation].Range;
        _knots = Math.Max(3, 1 + (int)Math.Ceiling(_heights.Width / StepM));
        _nodeColumns = width / _block + 2;
        _nodes = new Vector128<double>[_nodeColumns * (_height / _block + 2) * _knots];
        _nodes.AsSpan().Fill(Vector128.Create(double.NaN));
    }

    /// <summary>Writes each site's estimate to every <paramref name="stride"/>-th place of <paramref name="readings"/>.</summary>
    public void Read(ReadOnlySpan<Site> sites, Span<Estimate> readings, int stride)
    {
        _places = new double[_supplied.Length][];
        for (int c = 0; c < _places.Length; c++)
        {
            _places[c] = new double[sites.Length];
            for (int i = 0; i < sites.Length; i++)
            {
                _places[c][i] = _supplied[c].Of(sites[i]);
            }
        }

        var cells = new Cell[(_block + 1) * (_block + 1)];
        var slopes = new Vector128<double>[_supplied.Length];
        for (int top = 0; top < Math.Max(1, _height - 1); top += _block)
        {
            for (int left = 0; left < Math.Max(1, _width - 1); left += _block)
            {
                // A block's last row and column are its neighbours' first, except at the raster's edge.
                int right = Math.Min(left + _block, _width - 1), bottom = Math.Min(top + _block, _height - 1), count = 0;
                for (int row = top; row < (bottom == _height - 1 ? _height : bottom); row++)
                {
                    for (int column = left; column < (right == _width - 1 ? _width : right); column++)
                    {
                        if (SiteAt(column, row) is >= 0 and var site)
                        {
                            cells[count++] = new(
                                site, (column - left) / (double)(right - left), (row - top) / (double)(bottom - top));
                        }
                    }
                }

                int node = (top / _block * _nodeColumns + left / _block) * _knots;
                var block = new Block(
                    [SiteAt(left, top), SiteAt(right, top), SiteAt(left, bottom), SiteAt(right, bottom)],
                    [node, node + _knots, node + _nodeColumns * _knots, node + (_nodeColumns + 1) * _knots],
                    slopes);
                bool smooth =
                    count > 4
                    && right > left
                    && bottom > top
                    && !block.Corners.Contains(-1)
                    && Prepare(sites, block, cells.AsSpan(0, count));
                foreach (Cell cell in cells.AsSpan(0, count))
                {
                    Vector128<double> value = smooth ? Interpolate(sites, block, cell) : Exact(sites[cell.Site]);
                    readings[cell.Site * stride] = new(value[0], Math.Max(0, value[1]));
                }
            }
        }
    }

    private int SiteAt(int column, int row) => _siteOfCell[row * _width + column];

    private Vector128<double> Exact(in Site site)
    {
        Estimate estimate = _surface.AtCell(site);
        return Vector128.Create(estimate.Mean, estimate.Variance);
    }

    /// <summary>Measures the slopes by the covariates, and tells whether the block can be interpolated.</summary>
    private bool Prepare(ReadOnlySpan<Site> sites, in Block block, ReadOnlySpan<Cell> cells)
    {
        Cell middle = cells[0];
        foreach (Cell cell in cells)
        {
            middle = cell.FromMiddle < middle.FromMiddle ? cell : middle;
        }

        Site site = sites[middle.Site];
        Vector128<double> exact = Exact(site);
        Span<Cell> further = stackalloc Cell[_supplied.Length];
        int checks = 0;
        for (int c = 0; c < _supplied.Length; c++)
        {
            (Axis axis, Cell farthest, double span) = (_supplied[c], middle, 0);
            foreach (Cell cell in cells)
            {
                double gap = _places[c][cell.Site] - _places[c][middle.Site];
                if (Math.Abs(gap) > Math.Abs(span))
                {
                    (farthest, span) = (cell, gap);
                }
            }

            double[] moved = site.Covariates.ToArray();
            moved[axis.Source - Axis.FirstCovariate] = sites[farthest.Site].Covariates.Span[axis.Source - Axis.FirstCovariate];
            block.Slopes[c] = Math.Abs(span) > Flat ? (Exact(site with { Covariates = moved }) - exact) / span : default;
            if (Math.Abs(span) > Steep)
            {
                further[checks++] = farthest;
            }
        }

        bool agrees = Agree(exact, Interpolate(sites, block, middle));
        foreach (Cell cell in further[..checks])
        {
            agrees = agrees && Agree(Exact(sites[cell.Site]), Interpolate(sites, block, cell));
        }

        return agrees;

        static bool Agree(Vector128<double> a, Vector128<double> b) =>
            Math.Abs(a[0] - b[0]) <= Tolerance && Math.Abs(Math.Sqrt(a[1]) - Math.Sqrt(b[1])) <= Tolerance;
    }

    /// <summary>Bilinear between the corners, and a parabola through the three nearest heights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector128<double> Interpolate(ReadOnlySpan<Site> sites, in Block block, Cell cell)
    {
        ref readonly Site site = ref sites[cell.Site];
        double place =
            _heights.Width > 0 ? (_heights.Clamp(site.ElevationM) - _heights.Least) / _heights.Width * (_knots - 1) : 0;
        int knot = Math.Clamp((int)(place + 0.5), 1, _knots - 2);
        double up = place - knot, below = up * (up - 1) / 2, above = up * (up + 1) / 2;
        ReadOnlySpan<double> weights =
        [
            (1 - cell.U) * (1 - cell.V),
            cell.U * (1 - cell.V),
            (1 - cell.U) * cell.V,
            cell.U * cell.V,
        ];
        Vector128<double> sum = default;
        for (int corner = 0; corner < 4; corner++)
        {
            Span<Vector128<double>> nodes = _nodes.AsSpan(block.Nodes[corner] + knot - 1, 3);
            for (int k = 0; k < 3; k++)
            {
                if (double.IsNaN(nodes[k][0]))
                {
                    double height = double.Lerp(_heights.Least, _heights.Greatest, (knot - 1.0 + k) / (_knots - 1));
                    nodes[k] = Exact(sites[block.Corners[corner]] with { ElevationM = height });
                }
            }

            sum += weights[corner] * (below * nodes[0] + (1 - below - above) * nodes[1] + above * nodes[2]);
        }

        for (int c = 0; c < _supplied.Length; c++)
        {
            double unexpected = _places[c][cell.Site];
            for (int corner = 0; corner < 4; corner++)
            {
                unexpected -= weights[corner] * _places[c][block.Corners[corner]];
            }

            sum += unexpected * block.Slopes[c];
        }

        return sum;
    }

    /// <summary>A site, with its place in its block from 0 to 1.</summary>
    private readonly record struct Cell(int Site, double U, double V)
    {
        public double FromMiddle => Math.Abs(U - 0.5) + Math.Abs(V - 0.5);
    }

    /// <summary>The sites at a block's corners, where their nodes begin, and the slope by each supplied covariate.</summary>
    private readonly record struct Block(int[] Corners, int[] Nodes, Vector128<double>[] Slopes);
}
