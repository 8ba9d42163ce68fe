using System.Buffers;
using System.Globalization;
using System.Text;

namespace SnowLoad.Files;

/// <summary>
/// The code pages of text that is not Unicode. One is recognised only by a whole word that tables of snow or stations
/// hold, since the frequencies of letters say too little about a few names.
/// </summary>
internal static class CodePages
{
    private static readonly (int CodePage, string[] Words)[] TellingWords =
    [
        (932, ["年月日", "積雪", "ダウンロード", "緯度", "地点"]),
        (949, ["지점", "일시", "적설", "위도"]),
        (936, ["积雪", "雪深", "纬度"]),
        (1251, ["Дата", "дата", "ДАТА", "Высота", "высота", "Станция", "станци", "Широта", "широта", "Месяц", "Висота"]),
        (1250, ["Měsíc", "měsíc", "Výška", "výška", "Šířka", "šířka", "Wysokość", "wysokość", "Miesiąc", "Dzień", "Višina"]),
        (1254, ["Yüksekliği", "yüksekliği", "Kalınlığı", "kalınlığı", "İstasyon"]),
        (1252, ["Schneehöhe", "Seehöhe", "Länge", "Snødybde", "Snödjup", "Année", "année", "épaisseur", "Località", "Höhe"]),
    ];

    public static Encoding Western { get; } = Of(1252);

    public static Encoding CentralEuropean { get; } = Of(1250);

    /// <summary>Bytes that mean the same in western and central Europe, such as ä, é and °, or are no letter in either.</summary>
    public static SearchValues<byte> Unambiguous { get; } =
        SearchValues.Create(Western.GetBytes("äöüÄÖÜßáéíóúýÁÉÍÓÚÝâîôÂÎÔëËçÇšžŠŽ°µ²§©®«»±·×\u00A0–—‘’‚“”„…•€†‡‰"));

    /// <summary>By a name such as windows-1250, cp1250 or shift_jis, or by its number. Null if there is none such.</summary>
    public static Encoding? Named(string name)
    {
        string key = name.Trim().ToLowerInvariant();
        string digits = key.Replace("windows", "", StringComparison.Ordinal).TrimStart('c', 'p', '-', '_');
        if (int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number > 0)
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(number);
        }

        return key switch
        {
            "utf-8" or "utf8" or "utf-16" or "ascii" => Encoding.UTF8,
            "latin1" or "latin-1" or "iso-8859-1" => Western,
            _ => CodePagesEncodingProvider.Instance.GetEncoding(key),
        };
    }

    /// <summary>The code page in which the start of a text holds a telling word, or null.</summary>
    public static Encoding? Recognise(ReadOnlySpan<byte> start)
    {
        foreach ((int codePage, string[] words) in TellingWords)
        {
            Encoding encoding = Of(codePage);
            foreach (string word in words)
            {
                if (start.IndexOf(encoding.GetBytes(word)) >= 0)
                {
                    return encoding;
                }
            }
        }

        return null;
    }

    private static Encoding Of(int codePage) => CodePagesEncodingProvider.Instance.GetEncoding(codePage)!;
}
