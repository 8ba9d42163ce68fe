using System.Buffers.Binary;
using static SnowLoad.Tests.Reading.Sample;

namespace SnowLoad.Tests.Reading;

public class LimitTests : ReadingTest
{
    [Fact]
    public void AnEndlessLineIsRefused() =>
        Assert.Contains("longer than the limit", Refusal(Clean + new string('7', Limits.LineCharacters + 100_000)));

    [Fact]
    public void TooManyColumnsAreRefused() =>
        Assert.Contains("100,000 columns", Refusal("date" + new string(',', Limits.Columns)));

    [Fact]
    public void AStrayYearIsLeftOutOrRefused()
    {
        AssertSample(ReadOne($"{Clean}0202-01-01,5"));
        Assert.Contains("years 1700 to 2200", Warnings);
        Assert.Contains("300 years", Refusal($"{Clean}1701-01-01,5"));
    }

    [Fact]
    public void AGzipFileThatUnpacksPastTheLimitIsRefused()
    {
        byte[] megabyte = Gzip(Utf8(string.Concat(Enumerable.Repeat(new string(' ', (1 << 16) - 1) + "\n", 16))));
        byte[] start = Gzip(Utf8(ServiceFiles.All["ghcn-dly"].Text));
        Assert.Contains("limit of 128 MB", Refusal([.. start, .. Enumerable.Repeat(megabyte, 130).SelectMany(bytes => bytes)]));
    }

    [Fact]
    public void AZipFileThatStatesASizePastTheLimitIsRefused()
    {
        byte[] zip = Zip(("a.csv", Utf8(Clean)));
        BinaryPrimitives.WriteInt32LittleEndian(zip.AsSpan(zip.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24), 1 << 30);
        Assert.Contains("limit of 128 MB", Refusal(zip));
    }

    [Fact]
    public void DeeplyNestedArchivesAreRefused() => Assert.Contains("nested", Refusal(Gzip(Gzip(Gzip(Gzip(Utf8(Clean)))))));

    [Fact]
    public void AnArchiveCutAnywhereIsRefused()
    {
        foreach (byte[] packed in new[] { Gzip(Utf8(Clean)), Zip(("a.csv", Utf8(Clean))) })
        {
            Assert.All(Enumerable.Range(4, packed.Length - 4), length => Assert.Contains("cut short", Refusal(packed[..length])));
        }
    }

    [Theory]
    [InlineData("a column per station")]
    [InlineData("short rows under a wide header")]
    [InlineData("a station column")]
    public void MemoryGrowsInStepWithTheInput(string form)
    {
        long Allocated(int size)
        {
            string Each(Func<int, string> part) => string.Concat(Enumerable.Range(0, size).Select(part));
            string wide = "date" + Each(i => $",S{i} (cm)") + "\n2019-11-30" + Each(_ => ",5") + "\n";
            string path = Folder.Write(
                "a.csv",
                form switch
                {
                    "a column per station" => wide,
                    "a station column" => "station,date,hs_cm\n" + Each(i => $"S{i},2020-01-02,5\n"),
                    _ => wide + Each(i => $"{Start.AddDays(i):O},5\n"),
                });
            using var store = new Stations.SeriesStore();
            long before = GC.GetAllocatedBytesForCurrentThread();
            Assert.Equal(size, Stations.Reading.FileContents.Read(path, Tables.TableOptions.None, store).Pieces.Count);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.InRange(Allocated(4000) / (double)Allocated(1000), 1, 5);
    }
}
