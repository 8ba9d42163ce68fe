namespace SnowLoad.Codes;

/// <summary>The part of <c>[code]</c> that a finished run keeps, because a site's values depend on it.</summary>
/// <param name="Publication">Null where the run publishes no value.</param>
/// <param name="Reliability">Whether sites and cells also get reliability-targeted loads.</param>
internal sealed record CodeRules(Publication? Publication, bool Reliability)
{
    /// <summary>The load on which zones, regions, comparisons and roofs rest.</summary>
    public string BasisName => Publication is null ? "s50" : Publication.Name;
}
