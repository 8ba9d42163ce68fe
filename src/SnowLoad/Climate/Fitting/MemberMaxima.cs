namespace SnowLoad.Climate.Fitting;

/// <summary>A member's maxima in some cells.</summary>
/// <param name="SweMm">Cell by cell, and within a cell winter by winter. NaN for a winter with a gap.</param>
/// <param name="Winters">The number of winters.</param>
/// <param name="LastingShare">For each cell, the share of winters in which its snow did not melt.</param>
internal sealed record MemberMaxima(float[] SweMm, int Winters, float[] LastingShare)
{
    // Where snow outlasts the summer this often, it piles up. Models that stop the piling do so at 10 m of water.
    private const float GlacierLastingShare = 0.1f, GlacierSweMm = 9999;

    public ReadOnlySpan<float> Of(int cell) => SweMm.AsSpan(cell * Winters, Winters);

    public bool IsGlacier(int cell) =>
        LastingShare[cell] >= GlacierLastingShare || Reading.Gappy.Greatest(Of(cell)) >= GlacierSweMm;
}
