namespace SnowLoad.Stations;

/// <summary>
/// A layout of station files that SnowLoad does not know. Derive from this, and hand an instance to the configuration.
/// Such formats are tried before SnowLoad's own, and are called from several threads at once.
/// </summary>
public abstract class StationFormat
{
    /// <summary>
    /// As <c>inspect</c> prints it, such as "acme" or "acme-daily". The part before a hyphen names the service: where two
    /// services use the same id, their stations are kept apart.
    /// </summary>
    public abstract string Name { get; }

    /// <summary>Whether the file is in this format. Every file is offered, so decide quickly, by its first lines.</summary>
    public abstract bool Recognises(StationFile file);

    /// <summary>
    /// The stations in a recognised file. A station that comes more than once is merged, as it is across files.
    /// For a faulty file, throw <see cref="StationFile.Error"/>.
    /// </summary>
    public abstract IEnumerable<ObservedStation> Read(StationFile file);
}
