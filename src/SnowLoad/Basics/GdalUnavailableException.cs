namespace SnowLoad;

/// <summary>The GDAL library, which all rasters and coordinates need, is not installed. The message says how to get it.</summary>
/// <param name="message">What was looked for, and the remedy.</param>
public sealed class GdalUnavailableException(string message) : Exception(message);
