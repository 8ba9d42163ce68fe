namespace SnowLoad;

/// <summary>The weight of the snow on a square metre of ground.</summary>
/// <param name="KilonewtonsPerSquareMetre">The load in the unit of the Eurocodes.</param>
public readonly record struct GroundLoad(double KilonewtonsPerSquareMetre)
{
    private const double PerSweMillimetre = 0.00980665;
    private const double PsfPerKilonewton = 20.8855;

    /// <summary>The same load as snow water equivalent.</summary>
    public double SweMillimetres => KilonewtonsPerSquareMetre / PerSweMillimetre;

    /// <summary>The same load in the unit of ASCE 7.</summary>
    public double PoundsPerSquareFoot => KilonewtonsPerSquareMetre * PsfPerKilonewton;

    /// <summary>The load of a snow water equivalent.</summary>
    public static GroundLoad FromSweMillimetres(double swe) => new(swe * PerSweMillimetre);

    /// <summary>A load given in psf.</summary>
    public static GroundLoad FromPoundsPerSquareFoot(double psf) => new(psf / PsfPerKilonewton);
}
