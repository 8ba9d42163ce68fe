using Microsoft.Win32.SafeHandles;

namespace SnowLoad.Geography.Gdal;

internal abstract class GdalHandle(Action<nint> release) : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true)
{
    protected override bool ReleaseHandle()
    {
        release(handle);
        return true;
    }
}

internal sealed class DatasetHandle() : GdalHandle(Native.GDALClose);

internal sealed class ReferenceHandle() : GdalHandle(Native.OSRRelease);

internal sealed class TransformationHandle() : GdalHandle(Native.OCTDestroyCoordinateTransformation);

internal sealed class FeatureHandle() : GdalHandle(Native.OGR_F_Destroy);
