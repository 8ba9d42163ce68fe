using System.Text;
using SnowLoad.Pipeline;
using SnowLoad.Reports.Differences;
using SnowLoad.Reports.Maps;
using SnowLoad.Reports.Page;
using SnowLoad.Runs;

namespace SnowLoad.Reports;

/// <summary>Two runs' difference, for people.</summary>
public static class DifferenceReport
{
    private const int RowsInText = 10, RowsOnPage = 20;

    /// <summary>difference.png and report.html. Hand this method to <see cref="DiffPipeline.Run"/>.</summary>
    public static IEnumerable<ExtraFile> Files(RunDifference difference)
    {
        var account = new DifferenceAccount(difference);
        var picture = new Lazy<byte[]>(() => Png(difference, account));
        yield return new ExtraFile("difference.png", () => picture.Value);
        yield return new ExtraFile("report.html", () => Encoding.UTF8.GetBytes(PageOf(account, picture.Value).Markup));
    }

    /// <summary>What <c>snowload diff</c> prints.</summary>
    public static string Text(RunDifference difference)
    {
        var account = new DifferenceAccount(difference);
        IEnumerable<string> tables = account.Causes().Concat(account.Effects()).SelectMany(LinesOf);
        return string.Join('\n', [account.Title, .. account.Summary(), "", .. tables]);
    }

    private static IEnumerable<string> LinesOf(Listing listing)
    {
        if (listing.Rows.Count == 0)
        {
            return [listing.IfEmpty, ""];
        }

        string[][] rows = [Array.ConvertAll(listing.Titles, title => title.Trim()), .. listing.Rows.Take(RowsInText)];
        string Padded(string cell, int column)
        {
            int width = rows.Max(row => row[column].Length);
            return column == 0 || listing.Titles[column].StartsWith(' ') ? cell.PadRight(width) : cell.PadLeft(width);
        }

        string[] rest = listing.Rows.Count > RowsInText ? [Invariant($"  and {listing.Rows.Count - RowsInText:N0} more")] : [];
        return [listing.Heading, .. rows.Select(row => $"  {string.Join("   ", row.Select(Padded))}".TrimEnd()), .. rest, ""];
    }

    private static byte[] Png(RunDifference difference, DifferenceAccount account)
    {
        // Rounded loads change by whole steps, which lie on the breaks. A fall must then look as strong as a rise.
        const float OffTheBreaks = 1.001f;
        float[] cells = Array.ConvertAll(difference.View["difference"].Values, change => change * OffTheBreaks);
        float[] shown = account.Units.InLoadUnit(cells), onMap = difference.View["on_map"].Values;
        string caption = $"{difference.Compared}.\nRed: raised. Blue: lowered. Grey: no value in one run or both.";
        return new MapPicture(difference.View, onMap, framed: onMap, stations: [])
            .Png(shown, ClassScale.ForChanges(shown), account.Title, $"Difference ({account.Units.LoadUnit})", caption);
    }

    private static Html PageOf(DifferenceAccount account, byte[] picture) => Html.Of($"""
        <!DOCTYPE html>
        <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
        <link rel="icon" href="data:,"><title>{account.Title}</title>
        <style>{Lookup.PageBlocks.Asset("report.css")}</style></head>
        <body><main><h1>{account.Title}</h1>
        {account.Summary().Select(sentence => Html.Of($"<p>{sentence}</p>"))}
        <section>{Html.Picture(picture, "Map of the new loads less the old ones")}</section>
        <section><h2>What differs in how they were made</h2>{account.Causes().Select(MarkupOf)}</section>
        <section><h2>Where the loads differ</h2>{account.Effects().Select(MarkupOf)}</section>
        <p class="quiet">changes.csv, regions.csv, bands.csv and stations.csv have every row, and difference.tif every cell.</p>
        </main></body></html>

        """);

    private static Html MarkupOf(Listing listing)
    {
        if (listing.Rows.Count == 0)
        {
            return Html.Of($"<h3>{listing.Heading}</h3><p>{listing.IfEmpty}</p>");
        }

        int rest = listing.Rows.Count - RowsOnPage;
        return Html.Of($"""
            <h3>{listing.Heading}</h3>
            {Html.TextTable(listing.Titles, listing.Rows.Take(RowsOnPage))}
            {Html.If(rest > 0, () => Html.Of($"""<p class="quiet">And {rest:N0} more.</p>"""))}
            """);
    }
}
