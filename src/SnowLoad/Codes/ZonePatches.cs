namespace SnowLoad.Codes;

/// <summary>Rids a raster of zones of its small patches without ever lowering a cell. Zone 0 is outside the map.</summary>
internal static class ZonePatches
{
    private const int MostPasses = 200;

    /// <summary>
    /// A small patch that touches a higher zone joins the lowest such zone. One that stands above all around it, such as a
    /// summit, cannot join them, and grows into them instead. An island smaller than the limit stays.
    /// </summary>
    public static void RemoveSmall(byte[] zones, int width, int leastCells)
    {
        bool changed = leastCells > 1;
        for (int pass = 0; pass < MostPasses && changed; pass++)
        {
            changed = false;
            bool[] seen = new bool[zones.Length];
            List<int> patch = [], rim = [];
            for (int start = 0; start < zones.Length; start++)
            {
                if (zones[start] != 0
                    && !seen[start]
                    && Flood(zones, width, start, seen, patch, rim)
                    && patch.Count < leastCells
                    && rim.Count > 0)
                {
                    byte own = zones[start],
                        higher = rim.Select(cell => zones[cell]).Where(zone => zone > own).DefaultIfEmpty().Min();
                    foreach (int cell in higher > 0
                            ? patch
                            : rim.Distinct().OrderByDescending(cell => zones[cell]).Take(leastCells - patch.Count).ToList())
                    {
                        (zones[cell], seen[cell]) = (Math.Max(own, higher), true);
                    }

                    changed = true;
                }
            }
        }
    }

    /// <summary>
    /// Gathers a patch and the cells around it. False if it touches cells of its zone that this pass has dealt with.
    /// </summary>
    private static bool Flood(byte[] zones, int width, int start, bool[] seen, List<int> patch, List<int> rim)
    {
        patch.Clear();
        rim.Clear();
        patch.Add(start);
        seen[start] = true;
        byte own = zones[start];
        int links = 0, backLinks = 0;
        for (int next = 0; next < patch.Count; next++)
        {
            int cell = patch[next], column = cell % width;
            foreach (int other in (ReadOnlySpan<int>)
                    [column > 0 ? cell - 1 : -1, column + 1 < width ? cell + 1 : -1, cell - width, cell + width])
            {
                if ((uint)other >= (uint)zones.Length || zones[other] == 0)
                {
                    continue;
                }

                if (zones[other] != own)
                {
                    rim.Add(other);
                    continue;
                }

                // Links within the patch are met once from each end, and cancel.
                (links, backLinks) = other > cell ? (links + (other ^ cell), backLinks) : (links, backLinks + (other ^ cell));
                if (!seen[other])
                {
                    seen[other] = true;
                    patch.Add(other);
                }
            }
        }

        return links == backLinks;
    }
}
