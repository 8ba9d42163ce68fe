using SnowLoad.Files;
using SnowLoad.Stations.Formats;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Reading;

/// <summary>A layout in which daily observations are handed out.</summary>
/// <param name="Name">As <c>inspect</c> prints it.</param>
/// <param name="Recognises">Decides from the first lines, never from the file's name.</param>
/// <param name="Read">Passes the observations to the intake.</param>
internal sealed record SeriesFormat(string Name, Func<Document, bool> Recognises, Action<Intake> Read)
{
    /// <summary>
    /// The services' formats, in the order in which they are tried. Any other table is a <see cref="PlainTable"/>.
    /// </summary>
    public static IReadOnlyList<SeriesFormat> Services { get; } =
    [
        Ehyd.Format, Smet.Format, GhcnDaily.Format, GhcnRows.Format, Imgw.Format, Ecad.Format, Smhi.Format, Snotel.Format,
        Dwd.Format, GeoSphere.Format, MeteoSwiss.ClimateNetwork, MeteoSwiss.OpenData, MeteoSwiss.Extract, Eccc.Format,
        Eccc.UpperCase, Fmi.Format, Gsod.Format, NoaaCsv.Format, SeKlima.Format, MeteoFrance.Format, Jma.Format, Kma.Format,
        Chmi.Blocks, Chmi.Rows, Cdec.Format, OpenMeteo.Format, Meteostat.Format, Matiu.Format,
    ];

    /// <summary>The first line that has all these titles, or null.</summary>
    public static TableLayout? Layout(Document document, params string[] titles) =>
        document.Mentions(titles[0])
            ? TableLayout.Find(document, TableOptions.None, header => titles.All(title => header.IndexOf(title) >= 0))
            : null;

    public static bool HasTitles(Document document, params string[] titles) => Layout(document, titles) is not null;
}
