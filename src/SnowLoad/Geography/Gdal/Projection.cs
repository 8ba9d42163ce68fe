using System.Collections.Concurrent;

namespace SnowLoad.Geography.Gdal;

/// <summary>
/// Takes points from one coordinate system to another. Threads may share it: each borrows a transformation of its own.
/// </summary>
internal sealed class Projection(Crs from, Crs to) : IDisposable
{
    private readonly ConcurrentStack<TransformationHandle> _idle = [];

    /// <summary>Transforms in place. A point that cannot be transformed becomes NaN.</summary>
    public void Apply(Span<double> x, Span<double> y)
    {
        if (x.IsEmpty || from == to)
        {
            return;
        }

        TransformationHandle transformation = _idle.TryPop(out TransformationHandle? idle) ? idle : Create();
        int[] success = new int[x.Length];
        _ = Native.OCTTransformEx(transformation, x.Length, x, y, 0, success);
        _idle.Push(transformation);
        for (int i = 0; i < x.Length; i++)
        {
            if (success[i] == 0 || !double.IsFinite(x[i] + y[i]))
            {
                x[i] = y[i] = double.NaN;
            }
        }
    }

    public (double X, double Y) Apply(double x, double y)
    {
        Apply(new Span<double>(ref x), new Span<double>(ref y));
        return (x, y);
    }

    public void Dispose()
    {
        while (_idle.TryPop(out TransformationHandle? transformation))
        {
            transformation.Dispose();
        }
    }

    private TransformationHandle Create()
    {
        using ReferenceHandle source = from.Open(), target = to.Open();
        return Native.OCTNewCoordinateTransformation(source, target) is { IsInvalid: false } transformation
            ? transformation
            : throw new InputException(
                $"GDAL cannot transform from {from.Name} to {to.Name}: {GdalLibrary.LastError}. Reproject the file.");
    }
}
