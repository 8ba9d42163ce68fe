namespace SnowLoad.Swe.Layered;

/// <summary>How Δsnow explains a day's depth.</summary>
public enum SnowProcess
{
    /// <summary>The ground is bare.</summary>
    NoSnow,

    /// <summary>Snow fell on bare ground.</summary>
    FirstSnow,

    /// <summary>The pack is deeper than settling explains, and gains a layer.</summary>
    NewSnow,

    /// <summary>The pack settled as predicted, within the tolerance.</summary>
    Scaling,

    /// <summary>The pack is shallower than settling explains: it is wet, and may lose water.</summary>
    Drenching,
}
