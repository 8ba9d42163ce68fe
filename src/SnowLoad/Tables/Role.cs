namespace SnowLoad.Tables;

/// <summary>What a column can stand for, with its titles in English, German, French and Italian.</summary>
/// <param name="Name">Its key under <c>[stations.columns]</c>.</param>
/// <param name="Titles">Folded as by <see cref="Header.Fold"/>, the most telling first.</param>
internal sealed record Role(string Name, IReadOnlyList<string> Titles)
{
    private const string StationIds =
        "climateid stationabbr stationid stationsid stationnumber stationno stationnr stationsnummer stationsnr stationcode "
        + "idstation codestation numerostation numposte idstazione codicestazione siteid staid hzbnummer hzbnr";

    private const string StationWords = "station stn site messstelle poste stazione location standort lieu localita";

    /// <summary>In a table of observations, where a plain "id" may well number the rows.</summary>
    public static Role Station { get; } = Of("station", $"{StationIds} {StationWords} id code codice");

    /// <summary>In a list of stations, where "station" beside "id" is the name.</summary>
    public static Role Id { get; } =
        Of("station", $"{StationIds} id code codice identifiant kennung nummer number numero {StationWords} nr");

    public static Role StationName { get; } =
        Of(
            "name",
            $"name stationname stationsname staname sitename nom nomstation nomusuel nome nomestazione ort {StationWords}");

    public static Role Date { get; } =
        Of(
            "date",
            "date datum data datetime timestamp messdatum observationdate obsdate dateheure dataora datumzeit "
                + "zeitstempel zeitpunkt "
                + "referencetimestamp time zeit day tag jour giorno");

    public static Role Year { get; } = Of("year", "year jahr annee anno yyyy yr an");

    public static Role Month { get; } = Of("month", "month monat mois mese mm mon mo");

    public static Role Day { get; } = Of("day", "day tag jour giorno dd dy");

    public static Role Time { get; } = Of("time", "time zeit uhrzeit heure ora hour stunde");

    public static Role Depth { get; } =
        Of(
            "depth",
            "hs snowdepth depth snowheight snowonground snowdepthonground heightofsnow totalsnowdepth snwd snd sd sh "
                + "schneehohe schneehoehe "
                + "gesamtschneehohe gesamtschneehoehe schneetiefe hauteurdeneige hauteurneige hauteurdelaneige "
                + "hauteurtotaledeneige epaisseurdeneige "
                + "epaisseurneige neigeausol altezzaneve altezzadellaneve altezzadineve altezzadelmantonevoso "
                + "nevealsuolo altezzanevealsuolo");

    public static Role Snowfall { get; } =
        Of(
            "snowfall",
            "snowfall newsnow freshsnow newsnowdepth hn totalsnow neuschnee neuschneehohe neuschneehoehe "
                + "neuschneemenge schneefall neigefraiche "
                + "chutedeneige chutesdeneige nevefresca nevicata");

    /// <summary>Could be depth or snowfall.</summary>
    public static Role Snow { get; } = Of("snow", "snow schnee neige neve");

    public static Role Value { get; } = Of("value", "value wert messwert valeur valore");

    /// <summary>Says for each row what its value is.</summary>
    public static Role Variable { get; } =
        Of("variable", "variable parameter element datatype messgroesse parametre parametro variabile");

    public static Role Swe { get; } =
        Of(
            "swe",
            "swe snowwaterequivalent waterequivalent wesd maxswe swemax peakswe schneewasseraquivalent "
                + "schneewasseraequivalent wasseraquivalent "
                + "wasseraequivalent schneewasserwert wasserwert equivalenteneau equivalenteneaudelaneige een equivalenteinacqua"
        );

    public static Role Temperature { get; } =
        Of(
            "temperature",
            "tavg tmean temperature temp airtemperature meantemperature meantemp ta temperatur lufttemperatur temperatura");

    public static Role Precipitation { get; } =
        Of(
            "precipitation",
            "precip precipitation precipitations prcp rr niederschlag precipitazione precipitazioni rain rainfall "
                + "regen pluie pioggia");

    public static Role Longitude { get; } =
        Of("lon", "lon longitude long lng lange laenge langengrad laengengrad geolaenge longitudine stationcoordinateswgs84lon");

    public static Role Latitude { get; } =
        Of("lat", "lat latitude breite breitengrad geobreite latitudine stationcoordinateswgs84lat");

    public static Role Elevation { get; } =
        Of(
            "elevation",
            "elevation elev altitude alt hohe hoehe seehohe seehoehe stationshohe stationshoehe meereshohe meereshoehe "
                + "quota altitudine hght "
                + "stationheight height z");

    public static Role Winter { get; } =
        Of("winter", "winter hiver inverno season saison stagione wateryear year jahr annee anno");

    public static Role Load { get; } = Of("load", "load snowload schneelast last charge chargedeneige carico cariconeve sk");

    public static Role Fold { get; } = Of("fold", "fold group block gruppe groupe pli gruppo");

    /// <summary>The roles whose column a configuration can name.</summary>
    public static IReadOnlyList<Role> Nameable { get; } =
    [
        Station, StationName, Date, Year, Month, Day, Depth, Swe, Temperature, Precipitation, Longitude, Latitude, Elevation,
        Winter, Load,
    ];

    /// <summary>
    /// Whether free text names this quantity: by a long title anywhere, or by a short one as a word of its own.
    /// </summary>
    public bool IsNamedIn(string text)
    {
        // "Total snow" is a day's snowfall, and "total snow depth" is not.
        string folded = Header.Fold(text).Replace("totalsnowdepth", "snowdepth", StringComparison.Ordinal);
        string[] words = [.. text.Split(['_', ' ', '.', '-', ',', ';', ':', '\t', '(', '[']).Select(Header.Fold)];
        return Titles.Any(title => title.Length > 6 ? folded.Contains(title, StringComparison.Ordinal) : words.Contains(title));
    }

    public static Role Of(string name, string titles) => new(name, titles.Split(' '));
}
