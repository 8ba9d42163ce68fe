namespace SnowLoad.Codes;

/// <summary>Rids a raster of zones of its small patches without ever lowering a cell. Zone 0 is outside the map.</summary>
internal sealed class ZonePatches
{
    private const byte Outside = 0;

    // Each pass only raises cells, so the passes end by themselves. This bounds their time.
    private const int MostPasses = 200;

    private readonly byte[] _zones;
    private readonly int _width, _leastCells;

    // The patch in hand, and the cells of other zones that share an edge with it.
    private readonly List<int> _patch = [], _rim = [];

    // For each cell, the number of the patch that last dealt with it in this pass; 0 for none.
    private readonly int[] _patchOf;
    private int _patchNumber;

    private ZonePatches(byte[] zones, int width, int leastCells)
    {
        (_zones, _width, _leastCells) = (zones, width, leastCells);
        _patchOf = new int[zones.Length];
    }

    /// <summary>
    /// A small patch that touches a higher zone joins the lowest such zone. One that stands above all around it, such as a
    /// summit, cannot join them, and grows into them instead. An island smaller than the limit stays.
    /// </summary>
    public static void RemoveSmall(byte[] zones, int width, int leastCells)
    {
        var patches = new ZonePatches(zones, width, leastCells);
        bool changed = leastCells > 1;
        for (int pass = 0; pass < MostPasses && changed; pass++)
        {
            changed = patches.RaiseSmallOnes();
        }
    }

    /// <summary>One pass over the raster. False if it changed nothing.</summary>
    private bool RaiseSmallOnes()
    {
        Array.Clear(_patchOf);
        _patchNumber = 0;
        bool changed = false;
        for (int start = 0; start < _zones.Length; start++)
        {
            if (_zones[start] == Outside || _patchOf[start] != 0)
            {
                continue;
            }

            bool isWhole = Gather(start);
            bool isIsland = _rim.Count == 0;
            if (isWhole && !isIsland && _patch.Count < _leastCells)
            {
                JoinOrGrow(_zones[start]);
                changed = true;
            }
        }

        return changed;
    }

    private void JoinOrGrow(byte own)
    {
        byte[] higherBeside = [.. _rim.Select(cell => _zones[cell]).Where(zone => zone > own)];
        if (higherBeside.Length > 0)
        {
            Raise(_patch, higherBeside.Min());
            return;
        }

        // It takes the highest cells around it first, which raises the loads least.
        int lacking = _leastCells - _patch.Count;
        Raise([.. _rim.Distinct().OrderByDescending(cell => _zones[cell]).Take(lacking)], own);
    }

    private void Raise(List<int> cells, byte zone)
    {
        foreach (int cell in cells)
        {
            _zones[cell] = zone;
            _patchOf[cell] = _patchNumber;
        }
    }

    /// <summary>
    /// Gathers the patch around a cell, and its rim. False if that is only a part of the patch, because it adjoins cells that
    /// this pass has raised to its zone. The next pass then sees the whole.
    /// </summary>
    private bool Gather(int start)
    {
        _patchNumber++;
        _patchOf[start] = _patchNumber;
        _patch.Clear();
        _patch.Add(start);
        _rim.Clear();
        bool isWhole = true;
        for (int next = 0; next < _patch.Count; next++)
        {
            int cell = _patch[next], column = cell % _width;
            int west = column > 0 ? cell - 1 : -1;
            int east = column + 1 < _width ? cell + 1 : -1;
            foreach (int beside in (ReadOnlySpan<int>)[west, east, cell - _width, cell + _width])
            {
                if (beside < 0 || beside >= _zones.Length || _zones[beside] == Outside)
                {
                    continue;
                }

                if (_zones[beside] != _zones[start])
                {
                    _rim.Add(beside);
                }
                else if (_patchOf[beside] == 0)
                {
                    _patchOf[beside] = _patchNumber;
                    _patch.Add(beside);
                }
                else if (_patchOf[beside] != _patchNumber)
                {
                    isWhole = false;
                }
            }
        }

        return isWhole;
    }
}
