namespace SnowLoad.Tables;

/// <summary>What a column can stand for, with its titles in the languages of the snowy countries.</summary>
internal sealed class Role
{
    /// <summary>A longer title is recognised anywhere in a text; one up to this length only as a word of its own.</summary>
    private const int LongestShortTitle = 6;

    /// <summary>The longest that a unit at the end of a title can be, as in "mm of water equivalent".</summary>
    private const int LongestUnit = 24;

    private const string StationIds =
        "climateid climateidentifier idclimatologique stationabbr stationid stationsid stationnumber stationno stationnr "
        + "stationsnummer stationsnr stationcode stationidentifier stationtriplet stnid idstation codestation numerostation "
        + "numposte idstazione codicestazione siteid sitecode staid hzbnummer hzbnr locationid sourceid wsi "
        + "stasjonsnummer stasjonsid klimatnummer kodstacji staniceid idstanice indicativo codiestacio codigoestacion "
        + "istasyonno fmisid индексвмо индексстанции 地点番号 観測所番号 지점 지점번호 区站号";

    private const string StationWords =
        "station stn site messstelle poste stazione location standort lieu localita stasjon asema havaintoasema stacja stanice "
        + "stanica postaja allomas statia estacion estacio estacao istasyon jaam stacija stotis stod станция 地点 観測所 站点";

    /// <summary>Ids that stand for the station only where nothing more telling does.</summary>
    private const string OtherIds = "idsensore sensorid gaugeid wmoid wmo abbr";

    private readonly Dictionary<string, int> _ranks = [];

    /// <param name="name">Its key under <c>[stations.columns]</c>.</param>
    /// <param name="titles">Folded as by <see cref="Header.Fold"/>, the most telling first.</param>
    public Role(string name, IReadOnlyList<string> titles)
    {
        Name = name;
        Titles = titles;
        for (int rank = 0; rank < titles.Count; rank++)
        {
            _ranks.TryAdd(titles[rank], rank);
        }
    }

    /// <summary>In a table of observations, where a plain "id" may well number the rows.</summary>
    public static Role Station { get; } = Label("station", $"{StationIds} {StationWords} {OtherIds} id code codice");

    /// <summary>In a list of stations, where "station" beside "id" is the name.</summary>
    public static Role Id { get; } =
        Label("station", $"{StationIds} id code codice identifiant kennung nummer number numero {StationWords} nr {OtherIds}");

    public static Role StationName { get; } =
        Label(
            "name",
            "name stationname stationsname staname sitename fullname nom nomstation nomdelastation nomusuel nome nomestazione "
                + "stationsbezeichnung ort navn namn stationsnamn nimi nazwa nazwastacji nazev nazov jmenostanice nombre "
                + $"название 地点名 観測所名 지점명 {StationWords}");

    public static Role Date { get; } =
        Label(
            "date",
            "date datum data datetime timestamp messdatum observationdate obsdate measuredate localdate dateheure dataora "
                + "datumzeit zeitstempel zeitpunkt referencetimestamp referencetime validtime aaaammjj yyyymmdd dato fecha "
                + "paivamaara kuupaev datums dagsetning tarih дата 年月日 年月日時 日付 일시 날짜 日期 "
                + "time zeit tid day tag jour giorno");

    /// <summary>In a list of stations, the first day at a place.</summary>
    public static Role Since { get; } = Label("since", "begindate startdate vondatum validfrom startdatum datedebut 시작일");

    public static Role Year { get; } = Label("year", "year jahr annee anno yyyy yr an ar vuosi rok ano leto ev yil год 年 년");

    public static Role Month { get; } =
        Label("month", "month monat mois mese mm mon mo maned manad kuukausi miesiac mesic mesiac mesec mes honap ay месяц 月 월");

    public static Role Day { get; } = Label("day", "day tag jour giorno dd dy dag paiva dzien den dan dia nap gun день 日 일");

    public static Role DayOfYear { get; } = Label("day_of_year", "doy dayofyear yday julianday jday tagdesjahres jourjulien");

    public static Role Time { get; } = Label("time", "time zeit uhrzeit heure ora hour stunde tid hora klo godzina 時");

    public static Role Minute { get; } = Label("minute", "minute minuto");

    public static Role Depth { get; } =
        Of(
            "depth",
            "hs snowdepth depth snowheight snowonground snowdepthonground heightofsnow totalsnowdepth snwd snd sd sh "
                + "snowongrnd snowthickness surfacesnowthickness snowcoverdepth snowpackdepth depthofsnow snowdp sde "
                + "schneehohe schneehoehe gesamtschneehohe gesamtschneehoehe schneetiefe "
                + "hauteurdeneige hauteurneige hauteurdelaneige hauteurtotaledeneige epaisseurdeneige epaisseurneige neigeausol "
                + "altezzaneve altezzadellaneve altezzadineve altezzadelmantonevoso nevealsuolo altezzanevealsuolo "
                + "snodybde snodjupn snodjup snedybde snjodypt lumensyvyys lumepaksus sniegasegasbiezums sniegodangosstoris "
                + "sneeuwhoogte sneeuwdikte wysokoscpokrywysnieznej gruboscpokrywysnieznej pokrywasniezna "
                + "celkovavyskasnehovepokryvky vyskasnehovepokryvky vyskasnehovejpokryvky vyskasnehu celkovavyskasnehu "
                + "visinasnezneodeje sneznaodeja visinasnega visinasnijega hovastagsag grosimeastratuluidezapada stratdezapada "
                + "espesordenieve espesornieve alturadenieve profundidaddenieve gruixneu gruixdeneu alturadeneve "
                + "karyuksekligi karkalinligi высотаснежногопокрова высотаснега висотасніговогопокриву "
                + "最深積雪 積雪深 積雪 적설 최심적설 일최심적설 积雪深度 雪深");

    public static Role Snowfall { get; } =
        Of(
            "snowfall",
            "snowfall newsnow freshsnow newsnowdepth hn hnw totalsnow neuschnee neuschneehohe neuschneehoehe neuschneemenge "
                + "schneefall neigefraiche neigetotale chutedeneige chutesdeneige nevefresca nevicata nysno nysnodybde "
                + "novysnih vyskanovehosnehu swiezospadlysnieg novisneg nievenueva nievereciente neunova "
                + "降雪 降雪量 降雪量合計 신적설 일최심신적설");

    /// <summary>Could be depth or snowfall.</summary>
    public static Role Snow { get; } = Of("snow", "snow schnee neige neve sno sne lumi snieg snih sneh sneg nieve neu снег 雪");

    public static Role Value { get; } =
        Of("value", "value wert messwert valeur valore datavalue val valor verdi varde arvo hodnota wartosc значение");

    /// <summary>Says for each row what its value is.</summary>
    public static Role Element { get; } =
        Label(
            "element",
            "element variable parameter datatype elementid attr attribute param var sensortype messgroesse messgrosse "
                + "parametre parametro variabile prvek");

    /// <summary>Says for each row what unit its value has.</summary>
    public static Role UnitOfRow { get; } = Label("unit", "unit units einheit unite unita unitamisura enhet");

    public static Role Swe { get; } =
        Of(
            "swe",
            "swe snowwaterequivalent waterequivalent wesd wteq maxswe swemax peakswe snowdepthwaterequivalent snowwatercontent "
                + "totalsnowswe surfacesnowamount "
                + "schneewasseraquivalent schneewasseraequivalent wasseraquivalent wasseraequivalent "
                + "schneewasserwert wasserwert equivalenteneau equivalenteneaudelaneige een equivalenteinacqua "
                + "equivalenteenagua vannekvivalent snoensvannekvivalent vattenekvivalent lumenvesiarvo vodnihodnota "
                + "vodnihodnotasnehu vodnahodnota zapaswody запасводы запасводывснеге 積雪水量 雪水当量");

    public static Role Temperature { get; } =
        Of(
            "temperature",
            "tavg tmean temperature temp airtemperature meantemperature meantemp ta temperatur lufttemperatur temperatura "
                + "averagetemperature middeltemperatur teplota температура 平均気温 평균기온");

    public static Role Precipitation { get; } =
        Of(
            "precipitation",
            "precip precipitation precipitations prcp rr niederschlag precipitazione precipitazioni rain rainfall "
                + "regen pluie pioggia nedbor nederbord srazky opad precipitacion осадки 降水量 일강수량");

    /// <summary>What else a weather station measures. It has no bearing on the snow load.</summary>
    public static Role OtherWeather { get; } =
        Of(
            "weather",
            "tmin tmax tobs tn tx tair airtemp airtc tc tss tsg dewpoint rh humidity feuchte luftfeuchte luftfeuchtigkeit "
                + "humidite umidita wind windspeed winddir winddirection ws wd wspd wdir wpgt awnd wsf wdf wt vw dw gust "
                + "relativehumidity pressure airpressure pres baro bp luftdruck pression pressione radiation solarradiation "
                + "solar iswr rswr ilwr strahlung sun sunshine tsun cloud clouds cloudcover visibility fog hail thunder soil "
                + "batt battery volts voltage");

    /// <summary>Free text about a row, and the names of its winter.</summary>
    public static Role Remark { get; } =
        Of(
            "remark",
            "remark remarks note notes comment comments bemerkung bemerkungen kommentar remarque commentaire "
                + "winter season saison wateryear hyear hjahr weekday");

    /// <summary>Words that make a title one about a value, and not of the value itself.</summary>
    public static Role Qualifier { get; } =
        Of(
            "qualifier",
            "flag flags qc qa quality code status attributes unit units change diff difference delta anomaly error std "
                + "stdev normal count days duration date time cover fraction");

    public static Role Longitude { get; } =
        Of(
            "lon",
            "lon longitude long lng lange laenge langengrad laengengrad geolaenge longitudine stationcoordinateswgs84lon "
                + "longitud lengdegrad dlugoscgeograficzna zemepisnadelka geogr1 долгота 経度 경도 经度");

    public static Role Latitude { get; } =
        Of(
            "lat",
            "lat latitude breite breitengrad geobreite latitudine stationcoordinateswgs84lat "
                + "latitud breddegrad szerokoscgeograficzna zemepisnasirka geogr2 широта 緯度 위도 纬度");

    public static Role Elevation { get; } =
        Of(
            "elevation",
            "elevation elev altitude alt alti hohe hoehe seehohe seehoehe stationshohe stationshoehe meereshohe meereshoehe "
                + "quota altitudine altitud hoh moh nadmorskavyska wysokoscnpm 標高 노장해발고도 hght stationheight height z");

    public static Role Winter { get; } =
        Of("winter", "winter hiver inverno season saison stagione wateryear year jahr annee anno vinter zima rok");

    public static Role Load { get; } = Of("load", "load snowload schneelast last charge chargedeneige carico cariconeve sk");

    public static Role Fold { get; } = Of("fold", "fold group block gruppe groupe pli gruppo");

    /// <summary>The roles whose column a configuration can name.</summary>
    public static IReadOnlyList<Role> Nameable { get; } =
    [
        Station, StationName, Date, Year, Month, Day, DayOfYear, Time, Element, Depth, Swe, Temperature, Precipitation,
        Longitude, Latitude, Elevation, Winter, Load,
    ];

    /// <summary>Its key under <c>[stations.columns]</c>.</summary>
    public string Name { get; }

    /// <summary>Folded as by <see cref="Header.Fold"/>, the most telling first.</summary>
    public IReadOnlyList<string> Titles { get; }

    private bool TakesUnit { get; init; } = true;

    public static Role Of(string name, string titles) => new(name, titles.Split(' '));

    /// <summary>
    /// Whether a folded title is one of this role's, alone or followed by a unit. Rank 0 is the most telling title.
    /// </summary>
    public (int Rank, string Unit)? Match(string key)
    {
        Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> ranks = _ranks.GetAlternateLookup<ReadOnlySpan<char>>();

        // A title of one letter takes no unit: "zm" is not "z" in metres.
        int shortest = TakesUnit ? Math.Max(Math.Min(key.Length, 2), key.Length - LongestUnit) : key.Length;
        for (int length = key.Length; length >= shortest; length--)
        {
            if (ranks.TryGetValue(key.AsSpan(0, length), out int rank) && UnitIn(key[length..]) is { } unit)
            {
                return (rank, unit);
            }
        }

        return null;
    }

    /// <summary>Whether a folded word is one of the titles, as it stands.</summary>
    public bool HasTitle(string folded) => _ranks.ContainsKey(folded);

    /// <summary>Whether a title, or a cell that serves as one, is one of this role's.</summary>
    public bool IsTitle(string title) => new Header([title], TableOptions.None).Has(this);

    /// <summary>Whether free text names this quantity: by a long title anywhere, or by a short one as a word.</summary>
    public bool IsNamedIn(string text)
    {
        // "Total snow" is a day's snowfall, and "total snow depth" is not.
        string folded = Header.Fold(text).Replace("totalsnowdepth", "snowdepth", StringComparison.Ordinal);
        if (Titles.Any(title => title.Length > LongestShortTitle && folded.Contains(title, StringComparison.Ordinal)))
        {
            return true;
        }

        return Header.Words(text).Exists(word => word.Length <= LongestShortTitle && _ranks.ContainsKey(word));
    }

    /// <summary>A role that is no quantity, so that "Station C" is not "station" in °C.</summary>
    private static Role Label(string name, string titles) => new(name, titles.Split(' ')) { TakesUnit = false };

    /// <summary>What is left of a title after its name: nothing, a unit, or "in" and a unit. Null for anything else.</summary>
    private static string? UnitIn(string rest)
    {
        if (rest.Length == 0 || Unit.IsKnown(rest))
        {
            return rest;
        }

        return rest is ['i' or 'e', 'n', .. var unit] && Unit.IsKnown(unit) ? unit : null;
    }
}
