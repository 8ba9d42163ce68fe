namespace SnowLoad.Extremes.Spatial;

/// <summary>Where some sites lie in a raster, or in a tile of one.</summary>
/// <param name="Width">Cells in a row.</param>
/// <param name="Height">Rows.</param>
/// <param name="CellKm">The side of a cell.</param>
/// <param name="Indices">For each site its own cell, counted row by row.</param>
public readonly record struct CellLayout(int Width, int Height, double CellKm, ReadOnlyMemory<int> Indices);
