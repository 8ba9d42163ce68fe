namespace SnowLoad.Reports;

/// <summary>A name in a script that a picture or a sheet cannot show rightly.</summary>
/// <param name="Where">Such as "the sheet".</param>
/// <param name="Texts">The names, or the lines that hold them.</param>
internal sealed record UnprintableText(string Where, IReadOnlyList<string> Texts) : Notice("unprintable_text", Severity.Caution)
{
    public override string Message =>
        $"Letters may be missing, reversed or unjoined on {Where}, in: {Wording.Some(Texts, most: 3)}. "
        + "The font lacks them, or their script needs shaping. The pages for the browser show them rightly.";

    protected override IEnumerable<(string, object?)> Data => [("where", Where), ("texts", Texts)];
}
