namespace SnowLoad.Codes;

/// <summary>The roofs of EN 1991-1-3:2003, section 5.3, that need no drift.</summary>
public enum RoofShape
{
    /// <summary>No pitch.</summary>
    Flat,

    /// <summary>One slope.</summary>
    Monopitch,

    /// <summary>Two slopes that meet at a ridge.</summary>
    Duopitch,
}

/// <summary>How much snow the wind takes off a roof, EN 1991-1-3:2003 table 5.1.</summary>
public enum Exposure
{
    /// <summary>C_e = 1.</summary>
    Normal,

    /// <summary>C_e = 0.8.</summary>
    Windswept,

    /// <summary>C_e = 1.2.</summary>
    Sheltered,
}

/// <summary>One arrangement of snow on a roof.</summary>
/// <param name="Name">For people.</param>
/// <param name="SlopeLoads">On each slope, in kN/m² of its plan area.</param>
public sealed record LoadCase(string Name, IReadOnlyList<double> SlopeLoads);

/// <summary>A roof, by EN 1991-1-3:2003 as third parties describe it. A national annex may differ.</summary>
/// <param name="Shape">Its form.</param>
/// <param name="PitchDegrees">Of its only or first slope.</param>
public sealed record Roof(RoofShape Shape, double PitchDegrees = 0)
{
    // Table 5.2: μ1 has its full value up to the first pitch, and all snow slides off from the second.
    private const double FullShapeCoefficient = 0.8, SlidingBeginsDegrees = 30, SlidingEndsDegrees = 60;

    /// <summary>What every result for people must say.</summary>
    public static string Caveat =>
        "Formulas of EN 1991-1-3:2003, taken from third parties' descriptions and not from the standard's text. "
        + "That edition covers sites up to 1500 m, and is superseded by that of 2025: check which one applies to you. "
        + "Drifts at steps and obstructions are not covered, a national annex may differ, and this is no proof of compliance.";

    /// <summary>Of a duopitch roof's second slope; that of the first by default.</summary>
    public double? SecondPitchDegrees { get; init; }

    /// <summary>The site's exposure to wind.</summary>
    public Exposure Exposure { get; init; }

    /// <summary>Whether guards or a parapet keep the snow from sliding off.</summary>
    public bool SnowIsHeld { get; init; }

    /// <summary>C_t. It is 1, except for a roof that lets through so much heat that snow melts on it.</summary>
    public double ThermalCoefficient { get; init; } = 1;

    /// <summary>C_e.</summary>
    public double ExposureCoefficient =>
        Exposure switch
        {
            Exposure.Windswept => 0.8,
            Exposure.Sheltered => 1.2,
            _ => 1,
        };

    /// <summary>μ1 of table 5.2: 0.8 up to 30°, falling to 0 at 60°, and never below 0.8 where snow is held.</summary>
    public double ShapeCoefficient(double pitchDegrees)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(pitchDegrees);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(pitchDegrees, 90);
        if (SnowIsHeld)
        {
            return FullShapeCoefficient;
        }

        double staying = (SlidingEndsDegrees - pitchDegrees) / (SlidingEndsDegrees - SlidingBeginsDegrees);
        return FullShapeCoefficient * Math.Clamp(staying, 0, 1);
    }

    /// <summary>s = μ·C_e·C_t·s_k, eq. (5.1), for each case that the shape calls for.</summary>
    public IReadOnlyList<LoadCase> Cases(GroundLoad ground)
    {
        double LoadOn(double pitch) =>
            ShapeCoefficient(pitch) * ExposureCoefficient * ThermalCoefficient * ground.KilonewtonsPerSquareMetre;

        double first = LoadOn(Shape == RoofShape.Flat ? 0 : PitchDegrees);
        double second = LoadOn(SecondPitchDegrees ?? PitchDegrees);
        if (Shape != RoofShape.Duopitch)
        {
            return [new("undrifted", [first])];
        }

        return
        [
            new("undrifted", [first, second]),
            new("drifted, half on slope 1", [first / 2, second]),
            new("drifted, half on slope 2", [first, second / 2]),
        ];
    }
}
