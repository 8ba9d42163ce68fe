using static SnowLoad.Tests.Reading.Sample;

namespace SnowLoad.Tests.Reading;

/// <summary>The sample winter in each service's layout, with that service's codes, and made-up station lists.</summary>
internal static class ServiceFiles
{
    public const string DwdList = """
        Stations_id von_datum bis_datum Stationshoehe geoBreite geoLaenge Stationsname Bundesland
        ----------- --------- --------- ------------- --------- --------- ------------ ----------
        00042 19500101 20200301            800     47.5000   10.2500 Bad Höhe, Alm                Bayern
        """;

    public const string EcadList = """
        EUROPEAN CLIMATE ASSESSMENT & DATASET

        STAID,STANAME   ,CN,      LAT,       LON,HGHT

           42,HILL      ,GB,+51:15:00,-000:30:00,  80
        """;

    public const string GeoSphereList = """
        id,Synopstationsnummer,Stationsname,Länge [°E],Breite [°N],Höhe [m],Startdatum
        42,,Alm,13.5,47.25,949.0,1983-05-01 00:00:00+00:00
        """;

    public const string GhcnList = "XXC00000042  44.5000 -110.2500 2100.0 WY HIGH MEADOW                    GSN";

    /// <summary>By the format's name, and after a space the layout's. Each has the id of its station.</summary>
    public static IReadOnlyDictionary<string, (string Id, string Text)> All { get; } =
        new Dictionary<string, (string, string)>
        {
            ["ehyd"] = (
                "100042",
                Table(
                    """
                    Messstelle:   ;Älpele
                    HZB-Nummer:   ;100042
                    Höhe:
                     gültig seit: ;Höhe [m ü.A.]:
                      01.02.1970  ;659
                      21.12.2005  ;666
                    Geographische Koordinaten (Referenzellipsoid: Bessel 1841):
                      01.02.1970  ;12 00 00   ;46 00 00
                      21.12.2005  ;12 30 00   ;46 45 00
                    Exportzeitreihe: ;Schneehöhe,I,,T,1,O,Z,0,,,
                    Einheit:      ;cm
                    Werte:
                    """,
                    (date, cm) => $"{date:dd.MM.yyyy} 07:00:00   ;  {(cm is null ? "Lücke" : Comma(cm == 0 ? 0.001 : cm))}")),
            ["geosphere"] = (
                "42",
                Table("time,station,rr,shneu_manu,sh_manu,tl_mittel", (date, cm) =>
                    $"{date:O}T00:00+00:00,42,2.5,7,{(cm == 0 ? -1 : cm)},-5")),
            ["dwd-kl"] = (
                "00042",
                Table("STATIONS_ID;MESS_DATUM;QN_4; RSK;SHK_TAG; TMK;eor", (date, cm) =>
                    $"         42;{date:yyyyMMdd};    1;   2.5;  {cm ?? -999};  -5.0;eor")),
            ["meteoswiss-nbcn"] = (
                "ABC",
                Table("station/location;date;nto000d0;hto000d0;rre150d0;tre200d0", (date, cm) =>
                    $"ABC;{date:yyyyMMdd};88;{(object?)cm ?? "-"};2.5;-5")),
            ["meteoswiss-ogd preview"] = (
                "ABC", Table("station;termin;nat_abbr;hns000d0;hto000d0", (date, cm) => $"17;{date:yyyyMMdd}000000;ABC;7;{cm}")),
            ["meteoswiss-ogd released"] = (
                "ABC", Table("station_abbr;reference_timestamp;hto000d0", (date, cm) => $"ABC;{date:dd.MM.yyyy} 00:00;{cm}")),
            ["ecad"] = (
                "42",
                Table(
                    "EUROPEAN CLIMATE ASSESSMENT & DATASET\n\nThis is the blended series of station HILL (STAID: 42)\n"
                        + "\n SOUID,    DATE,   SD, Q_SD",
                    (date, cm) => $"100007,{date:yyyyMMdd},  {cm ?? 300},    {(cm is null ? 1 : 0)}")),
            ["ghcn-dly"] = (
                "XXC00000042",
                Dly("SNWD", cm => cm is null ? " 3000 G7" : Invariant($"{cm * 10}  7").PadLeft(8))
                    + Dly("SNOW", _ => "   70  7")
                    + Dly("PRCP", _ => "   25  7")
                    + Dly("TMIN", _ => "  -80  7")
                    + Dly("TMAX", _ => "  -20  7")),
            ["ghcn-cdo metric"] = (
                "X42",
                Table(
                    "\"STATION\",\"NAME\",\"LATITUDE\",\"LONGITUDE\",\"ELEVATION\",\"DATE\",\"PRCP\",\"SNWD\","
                        + "\"SNWD_ATTRIBUTES\",\"TAVG\"",
                    (date, cm) =>
                        $"X42,\"A, US\",44.5,-110.25,2100,{date:O},2.5,{cm * 10 ?? 3000},\",{(cm is null ? "G" : "")},7\",-5.0")),
            ["ghcn-cdo standard"] = (
                "XXC00000042",
                Table("STATION,DATE,PRCP,SNOW,SNWD", (date, cm) => $"XXC00000042,{date:O},0.15,3.0,{cm / 2.54:0.000000}")),
            ["snotel"] = (
                "42",
                Table(
                    "#\n# High Meadow (42)\n# Wyoming  SNOTEL Site - 10000 ft\n#\n"
                        + "Date,Snow Water Equivalent (in),Snow Depth (in),Air Temperature Average (degF)",
                    (date, cm) => $"{date:O},2.0,{cm / 2.54:0.000000},23")),
            ["eccc preamble"] = (
                "70A0042",
                Table(
                    "\"Station Name\",\"LAC\"\n\"Latitude\",\"45.50\"\n\"Longitude\",\"-73.25\"\n\"Elevation\",\"72.60\"\n"
                        + "\"Climate Identifier\",\"70A0042\"\n\n"
                        + "\"Date/Time\",\"Total Snow (cm)\",\"Snow on Grnd (cm)\",\"Snow on Grnd Flag\"",
                    (date, cm) => $"\"{date:O}\",\"7.0\",\"{cm}\",\"{(cm == 0 ? "T" : "")}\"")),
            ["eccc rows"] = (
                "0700042",
                Table(
                    "Longitude (x),Latitude (y),Station Name,Climate ID,Date/Time,Mean Temp (°C),Total Precip "
                        + "(mm),Snow on Grnd (cm)",
                    (date, cm) => $"-73.25,45.50,LAC,0700042,{date:O},-5,2.5,{cm}")),
            ["smhi"] = (
                "64042",
                Table(
                    """
                    Stationsnamn;Klimatnummer;Mäthöjd (meter över marken)
                    Åby;64042;0.0

                    Parameternamn;Beskrivning;Enhet
                    Snödjup;momentanvärde;metre

                    Tidsperiod (fr.o.m);Tidsperiod (t.o.m);Höjd (meter över havet);Latitud;Longitud
                    1981-10-01 00:00:00;2020-03-31 23:59:59;166.0;56.75;14.5

                    Datum;Tid (UTC);Snödjup;Kvalitet;;Tidsutsnitt:
                    """,
                    (date, cm) => $"{date:O};06:00:00;{(cm == 0 ? -0.02 : cm / 100):0.000};Y")),
            ["fmi English"] = (
                "Kylä",
                Table("\"Observation station\",Year,Month,Day,\"Time [Local time]\",\"Snow depth [cm]\"", (date, cm) =>
                    $"Kylä,{date.Year},{date.Month},{date.Day},02:00,{(cm == 0 ? -1 : cm)}")),
            ["fmi Finnish"] = (
                "a",
                Table("Vuosi,Kk,Pv,Klo,Aikavyöhyke,Lumensyvyys (cm)", (date, cm) =>
                    $"{date.Year},{date.Month},{date.Day},00:00,UTC,{(cm == 0 ? -1 : cm)}")),
            ["smet"] = (
                "ABC2",
                Table(
                    """
                    SMET 1.1 ASCII
                    [HEADER]
                    station_id = ABC2
                    latitude = 46.75
                    longitude = 9.5
                    altitude = 2390
                    nodata = -999
                    tz = 1
                    fields = timestamp TA HS
                    units_offset = 0 273.15 0
                    units_multiplier = 1 1 0.01
                    [DATA]
                    """,
                    (date, cm) => $"{date:O}T06:00 -6 99\n{date:O}T07:00\t-4 {cm ?? -999} # read")),
            ["ghcn-rows"] = (
                "XXC00000042",
                Rows((date, cm) =>
                    $"""
                    XXC00000042,{date:yyyyMMdd},SNOW,70,,,7,
                    XXC00000042,{date:yyyyMMdd},SNWD,{cm * 10 ?? 3000},,{(cm is null ? "G" : "")},7,0700
                    XXC00000042,{date:yyyyMMdd},PRCP,25,,,7,
                    XXC00000042,{date:yyyyMMdd},TAVG,-50,,,7,
                    """)),
            ["gsod"] = (
                "01042099999",
                Table("STATION,DATE,LATITUDE,LONGITUDE,ELEVATION,NAME,TEMP,PRCP,SNDP", (date, cm) =>
                    $"01042099999,{date:O},70.75,-8.5,9.0,\"ØY, NO\",23.0,99.99,{cm / 2.54 ?? 999.9:0.000000}")),
            ["eccc-geomet"] = (
                "0700042",
                Table(
                    "x,y,ID,STATION_NAME,SNOW_ON_GROUND,CLIMATE_IDENTIFIER,LOCAL_DATE,MEAN_TEMPERATURE,TOTAL_PRECIPITATION",
                    (date, cm) => $"-73.25,45.5,{date:yyyy.M.d},LAC,{cm},0700042,{date:O} 00:00:00,-5,2.5")),
            ["meteoswiss-extract"] = (
                "ABC", Table("stn;time;hns000d0;hto000d0", (date, cm) => $"ABC;{date:yyyyMMdd};7;{(object?)cm ?? "-"}")),
            ["seklima"] = (
                "SN42",
                Table("Navn;Stasjon;Tid(norsk normaltid);Snødybde;Nedbør (døgn);Middeltemperatur (døgn)", (date, cm) =>
                    $"Fjellby;SN42;{date:dd.MM.yyyy};{(cm is null ? "-" : Comma(cm == 0 ? -1 : cm))};2,5;-5")
                    + "Data er gyldig per 01.03.2020;;;;;\n"),
            ["seklima English"] = (
                "SN42",
                Table("Name;Station;Time(norwegian mean time);Snow depth", (date, cm) => $"Fjellby;SN42;{date:dd.MM.yyyy};{cm}")),
            ["meteofrance"] = (
                "05042001",
                Table("NUM_POSTE;NOM_USUEL;LAT;LON;ALTI;AAAAMMJJ;HNEIGEF;NEIGETOTX;NEIGETOT06;QNEIGETOT06", (date, cm) =>
                    $"5042001;LE COL;45.250000;6.500000;1500;{date:yyyyMMdd};7;99;{cm ?? 300};{(cm is null ? 2 : 9)}")),
            ["jma"] = (
                "山村",
                Table(
                    """
                    ダウンロードした時刻：2020/03/01 10:00:00

                    ,山村,山村,山村,山村,山村,山村,山村,山村,山村
                    年月日,降雪量合計(cm),最深積雪(cm),最深積雪(cm),最深積雪(cm),最深積雪(cm),最深積雪(cm),平均気温(℃),平均気温(℃),降水量の合計(mm)
                    ,,,,,時分,時分,,,
                    ,,,現象なし情報,品質情報,,品質情報,,品質情報,
                    """,
                    (date, cm) => $"{date:yyyy/M/d},7,{cm ?? 300},0,{(cm is null ? 2 : 8)},,1,-5,8,2.5")),
            ["jma symbols"] = (
                "山村",
                Table(",,,山村\n年,月,日,最深積雪(cm)", (date, cm) =>
                    $"{date:yyyy,M,d},{(cm == 0 ? "--" : Invariant($"{(object?)cm ?? "///"} )"))}")),
            ["kma"] = (
                "42", Table("지점,지점명,일시,적설(cm),3시간신적설(cm)", (date, cm) => $"42,산골,{date:O} 06:00,{cm},7")),
            ["imgw climate"] = ("249000042", Rows((date, cm) => $"{Imgw(date)},.0,8,.0,8,-5.0,,.0,8,2.5,,S,{ImgwDepth(cm)}")),
            ["imgw precipitation"] = ("249000042", Rows((date, cm) => $"{Imgw(date)},2.5,,S,{ImgwDepth(cm)},7,,,8,,8")),
            ["chmi"] = (
                "X1HORA42",
                Table(
                    """
                    METADATA
                    Stanice ID;Jméno stanice;Začátek měření;Konec měření;Zeměpisná délka;Zeměpisná šířka;Nadmořská výška
                    X1HORA42;Hůrka;01.01.1961;31.12.1999;15,4;50,7;700
                    X1HORA42;Hůrka;01.01.2000;31.12.2020;15,5;50,75;750,5

                    PRVEK
                    Celková výška sněhové pokrývky [SCE.07:00, cm]

                    DATA
                    Rok;Měsíc;Den;Hodnota;Příznak
                    """,
                    (date, cm) => $"{date:yyyy;MM;d};{Comma(cm ?? 300)};{(cm is null ? "U" : "")}")),
            ["chmi-open"] = (
                "0-203-0-42",
                Table("STATION,ELEMENT,TIMEFUNC,DT,VALUE,FLAG,QUALITY,", (date, cm) =>
                    $"""
                    0-203-0-42,SNO,06:00,{date:O}T06:00Z,7,,0.0,
                    0-203-0-42,SCE,06:00,{date:O}T06:00Z,{cm ?? 300},,{(cm is null ? 1 : 0)}.0,
                    """)),
            ["cdec"] = (
                "ABC",
                Table("STATION_ID,DURATION,SENSOR_NUMBER,SENSOR_TYPE,DATE TIME,OBS DATE,VALUE,DATA_FLAG,UNITS", (date, cm) =>
                    $"""
                    ABC,D,18,SNOW DP,{date:yyyyMMdd} 0000,,{(cm ?? 300) / 2.54:0.0000000000},{(cm is null ? "N" : " ")},INCHES
                    ABC,D,30,TEMP AV,{date:yyyyMMdd} 0000,,23, ,DEG F
                    """)),
            ["openmeteo"] = (
                "a",
                Table(
                    "latitude,longitude,elevation,utc_offset_seconds,timezone\n47.25,11.5,620.0,0,GMT\n\n"
                        + "time,temperature_2m (°C),precipitation (mm),snowfall (cm),snow_depth (m)",
                    (date, cm) => $"{date:O}T06:00,-5,2.5,7,{cm / 100 ?? double.NaN:0.000}")
                    + "\ntime,a,b,c,snowfall_sum (cm)\n2019-12-02,1,1,1,9\n"),
            ["meteostat"] = (
                "a", Table("date,tavg,prcp,snow (mm),wpgt", (date, cm) => $"{date:O} 00:00:00,-5,2.5,{cm * 10},20")),
            ["matiu"] = (
                "Haut_Village",
                Table("Provider,Name,Date,HN,HS,HS_after_gapfill", (date, cm) => $"FR,Haut_Village,{date:O},7,{cm},{cm ?? 52}")),
        };

    /// <summary>In which the service writes a file that is not Unicode.</summary>
    public static int CodePageOf(string layout) =>
        layout.Split(' ')[0] switch
        {
            "jma" => 932,
            "kma" => 949,
            "imgw" or "chmi" => 1250,
            _ => 1252,
        };

    private static string Imgw(DateOnly date) => Invariant($"\"249000042\",\"ŁĄKA\",\"{date:yyyy}\",\"{date:MM}\",\"{date:dd}\"");

    private static string ImgwDepth(double? cm) =>
        cm switch
        {
            null => "0,\"8\"",
            0 => ",\"9\"",
            _ => Invariant($"{cm},\"\""),
        };

    private static string Dly(string element, Func<double?, string> group) =>
        string.Concat(
            Depths.Index()
                .GroupBy(
                    day => Invariant($"{Start.AddDays(day.Index):yyyyMM}"),
                    day => double.IsNaN(day.Item) ? (double?)null : day.Item)
                .Select(month =>
                    $"XXC00000042{month.Key}{element}"
                    + string.Concat(month.Select(group).Concat(Enumerable.Repeat("-9999   ", 31 - month.Count())))
                    + "\n"));
}
