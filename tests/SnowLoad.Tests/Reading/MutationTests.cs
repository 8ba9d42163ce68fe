using SnowLoad.Stations;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Tests.Reading;

public class MutationTests
{
    private const int Seeds = 250;

    private static readonly byte[][] Insertions =
    [
        .. (
            "\"|,|;|\t|\n|\r| |-|.|:|=|#|(|)|[|\0|\uFEFF|é|T|NaN|1e999|-1e308|99999999999999999999|0000|13|\"\"|\n\n|date|cm"
            + "|9999-12-31|0001-01-01|[DATA]|Werte:")
            .Split('|')
            .Select(Sample.Utf8),
    ];

    private static readonly Dictionary<string, byte[]> Originals = new([
        .. ServiceFiles.All.Select(file => KeyValuePair.Create(file.Key, Sample.Utf8(file.Value.Text))),
        .. (
            "clean|German|UTF-16|gzip|zip|workbook|row of units|year, month and day|day of the year|spaces|R's default|"
            + "Shift-JIS|a row per element|a column of units|"
            + "dates as MMMM d, yyyy|dates as M/d/yyyy 7:00 'AM'")
            .Split('|')
            .Select(form => KeyValuePair.Create(form, TableForms.All[form])),
        new("a column per station", Sample.Utf8(Sample.Table("date;hs_A_cm;B (mm)", (date, cm) => $"{date:O};{cm};{cm * 10}"))),
        new("tar", Sample.Tar("a.csv", Sample.Utf8(Sample.Clean))),
        new("DWD list", Sample.Utf8(ServiceFiles.DwdList)),
        new("ECA&D list", Sample.Utf8(ServiceFiles.EcadList)),
        new("GeoSphere list", Sample.Utf8(ServiceFiles.GeoSphereList)),
        new("GHCN list", Sample.Utf8(ServiceFiles.GhcnList)),
    ]);

    public static TheoryData<string> Names => [.. Originals.Keys];

    [Theory(Timeout = 300_000)] // Only so that a hang fails.
    [MemberData(nameof(Names))]
    public Task ADamagedFileIsReadOrRefusedByName(string name) =>
        Task.Run(() =>
        {
            using var folder = new Scratch();
            using var store = new SeriesStore();
            for (int seed = 0; seed < Seeds; seed++)
            {
                string path = folder.Write($"mutant{seed}", Mutate(Originals[name], new Random(seed)));
                Exception? error = Record.Exception(() =>
                    Assert.All(FileContents.Read(path, TableOptions.None, store).Pieces, piece =>
                        Assert.DoesNotContain(piece.Series.Unpack().DepthCm, double.IsInfinity)));
                Assert.True(
                    error is null || (error is InputException && error.Message.Contains("mutant")), $"seed {seed}: {error}");
            }
        });

    private static byte[] Mutate(byte[] original, Random random)
    {
        List<byte> bytes = [.. original];
        for (int edits = random.Next(1, 5); edits > 0 && bytes.Count > 0; edits--)
        {
            // Half of the edits fall near the start, where the header is.
            int at = random.Next(random.Next(2) == 0 ? bytes.Count : Math.Min(bytes.Count, 400));
            int length = random.Next(Math.Min(40, bytes.Count - at)) + 1;
            switch (random.Next(8))
            {
                case 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 1:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 2 or 3:
                    bytes.RemoveRange(at, length);
                    break;
                case 4:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                default:
                    bytes.InsertRange(at, Insertions[random.Next(Insertions.Length)]);
                    break;
            }
        }

        return [.. bytes];
    }
}
