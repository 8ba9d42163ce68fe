namespace SnowLoad.Quality;

/// <summary>What happened to a day's values. The daily output writes the names in snake case, joined by +.</summary>
[Flags]
internal enum DayFlags : ushort
{
    None = 0,
    Rejected = 1,
    Kept = 2,
    Conflict = 4,
    Filtered = 8,
    OffSeason = 16,
    Interpolated = 32,
    Neighbours = 64,
    Narx = 128,
    Missing = 256,

    /// <summary>The series starts or resumes on lying snow, so a layer model reads too low.</summary>
    UnknownStart = 512,

    /// <summary>The model has no value for this day.</summary>
    Undefined = 1024,
    SweRejected = 2048,

    /// <summary>The modelled SWE is less than snow of this depth can hold.</summary>
    ImpossibleDensity = 4096,
    Estimated = Interpolated | Neighbours | Narx,
}
