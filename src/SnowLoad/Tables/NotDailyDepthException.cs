using SnowLoad.Files;

namespace SnowLoad.Tables;

/// <summary>
/// A file is sound, but is something other than daily snow depth. Among many files, it is skipped with this message.
/// </summary>
internal sealed class NotDailyDepthException(Document document, string what) : InputException($"{document.Name}: {what}")
{
    public static NotDailyDepthException Monthly(Document document) =>
        new(document, "is a monthly summary. The snow models need daily depths: download the daily data.");

    public static NotDailyDepthException Snowfall(Document document, string column) =>
        new(
            document,
            $"the column {Wording.Quote(column)} is snowfall (new snow), not the depth of the snow on the ground. "
                + "Download the total snow depth.");
}
