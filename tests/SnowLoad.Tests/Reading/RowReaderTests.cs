using CsCheck;
using SnowLoad.Files;
using SnowLoad.Tables;

namespace SnowLoad.Tests.Reading;

public class RowReaderTests
{
    private static readonly Gen<string> Cell = Gen.Frequency(
        (20, Gen.String[Gen.Char["ab1 é"], 0, 12]),
        (4, Gen.String[Gen.Char["a,\" "], 0, 12].Select(text => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"")),
        (1, Gen.Const("\"two\r\nlines\"")),
        (1, Gen.Const("15'00\"")));

    [Fact]
    public void RowsCellsAndLinesSurviveAnyLineEndAndBufferBoundary() =>
        Gen.Select(Cell.Array[2, 5].Array[1, 1500], Gen.Int[0, 2], Gen.Int[0, 40_000], Gen.Bool)
            .Sample(
                (rows, kind, padding, ended) =>
                {
                    string end =
                        kind == 0 ? "\n"
                        : kind == 1 ? "\r\n"
                        : "\r";
                    rows[0][0] = new string('x', padding);
                    byte[] bytes = Sample.Utf8(string.Join(end, rows.Select(row => string.Join(',', row))) + (ended ? end : ""));
                    using var reader = new RowReader(new Document("a", "a", () => new MemoryStream(bytes)), ',', 0);
                    int line = 1;
                    foreach (string[] row in rows)
                    {
                        Assert.True(reader.MoveNext());
                        Assert.Equal(row, Enumerable.Range(0, reader.Count).Select(i => reader[i].ToString()));
                        Assert.Equal(line, reader.Line);
                        line += 1 + row.Count(cell => cell.Contains('\n'));
                    }

                    Assert.False(reader.MoveNext());
                },
                seed: "0N0XIzNsQ0O2",
                iter: 100,
                threads: 1);
}
