using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace SnowLoad.Reports.Page;

/// <summary>
/// Markup that is safe to send. It is made from interpolated strings, in which everything but other markup is escaped, so
/// the compiler checks the templates and a user's text cannot become a tag. No engine has to start first.
/// </summary>
internal sealed record Html(string Markup)
{
    public static Html None { get; } = new("");

    public static Html Of(Template template) => new(template.ToString());

    public static Html If(bool condition, Func<Html> content) => condition ? content() : None;

    public static Html Picture(byte[] png, string description) =>
        Of($"""<img alt="{description}" src="data:image/png;base64,{new Html(Convert.ToBase64String(png))}">""");

    public static Html List(IEnumerable<string> items) => Of($"<ul>{items.Select(item => Of($"<li>{item}</li>"))}</ul>");

    /// <summary>
    /// The first column is text, and so is any whose title begins with a space. The others are aligned as numbers.
    /// </summary>
    public static Html Table<T>(string[] titles, IEnumerable<T> rows, Func<T, FormattableString[]> cellsOf)
    {
        string Class(int column) => column == 0 || titles[column].StartsWith(' ') ? "text" : "number";
        string Text(FormattableString cell) => cell.GetArguments().Any(value => value is double.NaN) ? "–" : Invariant(cell);
        Html Title(string title, int column) => Of($"""<th class="{Class(column)}">{title.Trim()}</th>""");
        Html Cell(FormattableString cell, int column) => Of($"""<td class="{Class(column)}">{Text(cell)}</td>""");
        return Of($"""
            <div class="table" tabindex="0"><table><thead><tr>{titles.Select(Title)}</tr></thead>
            <tbody>{rows.Select(row => Of($"<tr>{cellsOf(row).Select(Cell)}</tr>"))}</tbody></table></div>
            """);
    }

    /// <summary>A <see cref="Table"/> whose cells are text already.</summary>
    public static Html TextTable(string[] titles, IEnumerable<IReadOnlyList<string>> rows) =>
        Table(titles, rows, row => [.. row.Select(cell => (FormattableString)$"{cell}")]);

    [InterpolatedStringHandler]
    internal readonly struct Template(int literalLength, int formattedCount)
    {
        private readonly StringBuilder _text = new(literalLength + (16 * formattedCount));

        public void AppendLiteral(string markup) => _text.Append(markup);

        public void AppendFormatted(Html html) => _text.Append(html.Markup);

        public void AppendFormatted(IEnumerable<Html> parts) => _text.AppendJoin('\n', parts.Select(part => part.Markup));

        public void AppendFormatted(string? text) => _text.Append(WebUtility.HtmlEncode(text));

        public void AppendFormatted(double number, string? format = null) =>
            _text.Append(number.ToString(format, CultureInfo.InvariantCulture));

        public override string ToString() => _text.ToString();
    }
}
