using System.Numerics;
using System.Runtime.CompilerServices;

namespace SnowLoad.Swe.Layered;

/// <summary>Δsnow's stack of layers, advanced a day at a time. Layer 0 lies on the ground. Not thread-safe.</summary>
public sealed class DeltaSnowPack
{
    private const double Gravity = 9.81;
    private const double SecondsPerDay = 86400;
    private const double DensityTolerance = 1e-10;

    // The vector loops run past the top layer, over lanes of no thickness and no mass. This keeps 0/0 out of them.
    private const double Tiny = 1e-300;

    // Vector.Exp falls back to scalar code near underflow. Beyond this exponent the result does not matter.
    private const double GreatestExponent = 200;

    // A multiple of every vector width.
    private const int FirstCapacity = 64;

    // A little over a year. Only a glacier's layers are older.
    private const int TabulatedAges = 400;

    private static readonly double[] MaximumDensityByAge = TabulateMaximumDensity();

    private readonly DeltaSnowParameters _parameters;
    private double[] _thickness = [];
    private double[] _predicted = [];
    private double[] _mass = [];
    private double[] _massBelow = [];
    private double[] _maximumDensity = [];
    private int[] _age = [];
    private double _depthM;

    /// <summary>Bare ground.</summary>
    /// <exception cref="ArgumentException">The parameters are none that snow can have, as with densities in g/cm³.</exception>
    public DeltaSnowPack(DeltaSnowParameters parameters)
    {
        if (!parameters.ArePossible)
        {
            throw new ArgumentException("Give densities of 5 to 1000 kg/m³, and no negative parameter.", nameof(parameters));
        }

        _parameters = parameters;
        Grow(FirstCapacity);
    }

    /// <summary>The number of layers.</summary>
    public int LayerCount { get; private set; }

    /// <summary>The mass of all layers, in mm of water.</summary>
    public double SweMm { get; private set; }

    /// <summary>The mass that left the pack in the last step, in mm of water.</summary>
    public double RunoffMm { get; private set; }

    /// <summary>Each layer's thickness. Valid until the next step.</summary>
    public ReadOnlySpan<double> ThicknessM => _thickness.AsSpan(0, LayerCount);

    /// <summary>Each layer's mass in kg/m², which is mm of water. Valid until the next step.</summary>
    public ReadOnlySpan<double> MassMm => _mass.AsSpan(0, LayerCount);

    /// <summary>Each layer's age, 1 on the day of its fall. Valid until the next step.</summary>
    public ReadOnlySpan<int> AgeDays => _age.AsSpan(0, LayerCount);

    /// <summary>Removes all snow.</summary>
    public void Clear()
    {
        Array.Clear(_thickness, 0, LayerCount);
        Array.Clear(_predicted, 0, LayerCount);
        Array.Clear(_mass, 0, LayerCount);
        LayerCount = 0;
        SweMm = RunoffMm = _depthM = 0;
    }

    /// <summary>Advances by one day, to the depth observed on it.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The depth is negative or not finite.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SnowProcess Step(double depthCm)
    {
        if (depthCm is not (>= 0 and < double.PositiveInfinity))
        {
            throw new ArgumentOutOfRangeException(nameof(depthCm), depthCm, "A snow depth is a finite number of 0 or more.");
        }

        if (depthCm < SnowSeries.TraceCm)
        {
            double melted = SweMm;
            Clear();
            RunoffMm = melted;
            return SnowProcess.NoSnow;
        }

        double depthM = depthCm / 100;
        RunoffMm = 0;
        SnowProcess process = SnowProcess.FirstSnow;
        if (LayerCount == 0)
        {
            AddLayer(depthM);
        }
        else
        {
            double surplusM = depthM - Settle();
            Age();
            if (surplusM > _parameters.ToleranceM)
            {
                process = Bury(depthM, surplusM);
            }
            else if (surplusM >= -_parameters.ToleranceM)
            {
                process = Scale(depthM / _depthM);
            }
            else
            {
                process = Drench(depthM, -surplusM);
            }
        }

        _depthM = depthM;
        return process;
    }

    /// <summary>Predicts each layer after a day of viscous compaction (equation 4), and returns the predicted depth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Settle()
    {
        var swe = new Vector<double>(SweMm);
        double rate = Gravity * SecondsPerDay / _parameters.Viscosity;
        Vector<double> depth = Vector<double>.Zero;
        for (int i = 0; i < LayerCount; i += Vector<double>.Count)
        {
            Vector<double> thickness = Lanes(_thickness, i);
            Vector<double> mass = Lanes(_mass, i);
            Vector<double> predicted = mass / Lanes(_maximumDensity, i);
            if (Vector.GreaterThanAny(thickness, predicted))
            {
                Vector<double> softness = Decay(_parameters.ViscosityExponent * Density(mass, thickness));
                Vector<double> load = Vector.MaxNative(swe - Lanes(_massBelow, i), Vector<double>.Zero);
                predicted = Vector.MaxNative(thickness / (Vector<double>.One + (load * rate * softness)), predicted);
            }

            predicted.CopyTo(_predicted, i);
            depth += predicted;
        }

        return Vector.Sum(depth);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Age()
    {
        for (int i = 0; i < LayerCount; i += Vector<int>.Count)
        {
            (new Vector<int>(_age, i) + Vector<int>.One).CopyTo(_age, i);
        }

        if (_parameters.MaximumDensity is null)
        {
            for (int i = 0; i < LayerCount; i++)
            {
                _maximumDensity[i] = MaximumDensityAt(_age[i]);
            }
        }
    }

    /// <summary>New snow presses the layers under it together, and makes up the observed depth.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SnowProcess Bury(double depthM, double newSnowM)
    {
        double stress = _parameters.OverburdenFactor * newSnowM * _parameters.NewSnowDensity * Gravity;
        var tolerance = new Vector<double>(DensityTolerance);
        Vector<double> depth = Vector<double>.Zero;
        for (int i = 0; i < LayerCount; i += Vector<double>.Count)
        {
            Vector<double> thickness = Lanes(_predicted, i);
            Vector<double> density = Density(Lanes(_mass, i), thickness);
            Vector<double> room = Lanes(_maximumDensity, i) - density;
            if (Vector.GreaterThanAny(room, tolerance))
            {
                Vector<double> exponent = _parameters.OverburdenExponent * density / Vector.MaxNative(room, tolerance);
                Vector<double> strain = Vector.ConditionalSelect(
                    Vector.GreaterThan(room, tolerance), stress * Decay(exponent), Vector<double>.Zero);
                thickness *= Vector<double>.One - strain;
            }

            thickness.CopyTo(_thickness, i);
            depth += thickness;
        }

        AddLayer(depthM - Vector.Sum(depth));
        if (stress >= 1)
        {
            RestoreCrushedLayers();
        }

        return SnowProcess.NewSnow;
    }

    /// <summary>
    /// The published strain is linear in the new snow, and past some 2.5 m in a day leaves a negative thickness. The masses
    /// stay as published, but such a layer gets its least possible thickness back from the new one.
    /// </summary>
    private void RestoreCrushedLayers()
    {
        for (int i = 0; i < LayerCount - 1; i++)
        {
            if (_thickness[i] <= 0)
            {
                double least = _mass[i] / _maximumDensity[i];
                _thickness[LayerCount - 1] -= least - _thickness[i];
                _thickness[i] = least;
            }
        }
    }

    /// <summary>Stretches or squeezes yesterday's layers. Mass that no longer fits moves to others, or runs off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SnowProcess Scale(double ratio)
    {
        Vector<double> excesses = Vector<double>.Zero;
        for (int i = 0; i < LayerCount; i += Vector<double>.Count)
        {
            Vector<double> thickness = Lanes(_thickness, i) * ratio;
            Vector<double> mass = Lanes(_mass, i);
            Vector<double> capacity = thickness * Lanes(_maximumDensity, i);
            Vector<long> overfull = Vector.GreaterThan(mass - capacity, thickness * DensityTolerance);
            Vector<double> kept = Vector.ConditionalSelect(overfull, capacity, mass);
            excesses += mass - kept;
            kept.CopyTo(_mass, i);
            thickness.CopyTo(_thickness, i);
        }

        double excess = Vector.Sum(excesses);
        if (excess > 0)
        {
            for (int i = LayerCount - 1; i >= 0 && excess > 0; i--)
            {
                double taken = double.ClampNative((_thickness[i] * _maximumDensity[i]) - _mass[i], 0, excess);
                _mass[i] += taken;
                excess -= taken;
            }

            RunoffMm = excess;
            AddUpMass();
        }

        return SnowProcess.Scaling;
    }

    /// <summary>Wets the layers to their maximum density from the top down. What is still too deep runs off.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SnowProcess Drench(double depthM, double tooDeepM)
    {
        (_thickness, _predicted) = (_predicted, _thickness);
        for (int i = LayerCount - 1; i >= 0 && tooDeepM > 0; i--)
        {
            double least = _mass[i] / _maximumDensity[i];
            double slack = _thickness[i] - least;
            _thickness[i] = slack <= tooDeepM ? least : _thickness[i] - tooDeepM;
            tooDeepM -= slack;
        }

        if (tooDeepM > 0)
        {
            double kept = depthM / (depthM + tooDeepM);
            for (int i = 0; i < LayerCount; i += Vector<double>.Count)
            {
                (Lanes(_thickness, i) * kept).CopyTo(_thickness, i);
                (Lanes(_mass, i) * kept).CopyTo(_mass, i);
                (Lanes(_massBelow, i) * kept).CopyTo(_massBelow, i);
            }

            RunoffMm = SweMm * (1 - kept);
            SweMm *= kept;
        }

        return SnowProcess.Drenching;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddLayer(double thicknessM)
    {
        if (LayerCount == _mass.Length)
        {
            Grow(2 * LayerCount);
        }

        int top = LayerCount++;
        _thickness[top] = thicknessM;
        _mass[top] = thicknessM * _parameters.NewSnowDensity;
        _massBelow[top] = SweMm;
        _age[top] = 1;
        _maximumDensity[top] = MaximumDensityAt(1);
        SweMm += _mass[top];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddUpMass()
    {
        double sum = 0;
        for (int i = 0; i < LayerCount; i++)
        {
            _massBelow[i] = sum;
            sum += _mass[i];
        }

        SweMm = sum;
    }

    /// <summary>The capacity stays a multiple of every vector width.</summary>
    private void Grow(int capacity)
    {
        Array.Resize(ref _thickness, capacity);
        Array.Resize(ref _predicted, capacity);
        Array.Resize(ref _mass, capacity);
        Array.Resize(ref _massBelow, capacity);
        Array.Resize(ref _maximumDensity, capacity);
        Array.Resize(ref _age, capacity);
        _maximumDensity.AsSpan(LayerCount).Fill(MaximumDensityAt(1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MaximumDensityAt(int age)
    {
        if (_parameters.MaximumDensity is { } constant)
        {
            return constant;
        }

        return age < TabulatedAges ? MaximumDensityByAge[age] : DeltaSnowParameters.MaximumDensityAtAge(age);
    }

    /// <summary>exp(−x) for x ≥ 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Decay(Vector<double> x) =>
        Vector.Exp(-Vector.MinNative(x, new Vector<double>(GreatestExponent)));

    private static double[] TabulateMaximumDensity() =>
        [.. Enumerable.Range(0, TabulatedAges).Select(DeltaSnowParameters.MaximumDensityAtAge)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Lanes(double[] values, int index) => Vector.LoadUnsafe(ref values[index]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Density(Vector<double> mass, Vector<double> thickness) =>
        mass / Vector.MaxNative(thickness, new Vector<double>(Tiny));
}
