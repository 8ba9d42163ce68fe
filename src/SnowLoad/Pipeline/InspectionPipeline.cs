using SnowLoad.Configuration;
using SnowLoad.Conversion;
using SnowLoad.Stations;

namespace SnowLoad.Pipeline;

/// <summary>What was understood of some files.</summary>
/// <param name="Stations">Those of the files that could be read.</param>
/// <param name="Errors">For each file that could not, where it is wrong and what to do.</param>
public sealed record InspectionResult(IReadOnlyList<StationInspection> Stations, IReadOnlyList<string> Errors);

/// <summary>The job of <c>snowload inspect</c>: reads depth files, and says what it found.</summary>
public static class InspectionPipeline
{
    /// <summary>Reads every depth file. A faulty one does not stop the others.</summary>
    /// <exception cref="InputException">A file is missing, or the station table or a setting is wrong.</exception>
    public static InspectionResult Run(MapConfiguration configuration, RunContext? context = null)
    {
        context ??= new RunContext();
        List<string> errors = [];
        using var network = StationNetwork.Open(configuration.Network, context, error => errors.Add(error.Message));
        foreach ((string file, List<Station> list) in network.Files.SelectMany(file => file.ListsOnTheirOwn))
        {
            context.Warn(new StationListOnly(file, list.Count));
        }

        return new InspectionResult([.. Inspection.Of(network, context).Select(found => new StationInspection(found))], errors);
    }
}

internal sealed record StationListOnly(string File, int Stations) : Notice("station_list_only", Severity.Note)
{
    public override string Message =>
        $"{File}: is a station list of {Wording.Count(Stations, "station")}, with no observations. "
        + "It is used for names and positions.";

    protected override IEnumerable<(string, object?)> Data => [("file", File), ("stations", Stations)];
}
