using System.Globalization;
using SnowLoad.Stations;
using SnowLoad.Tables;

namespace SnowLoad.Tests.Reading;

public class AddedFormatTests : ReadingTest
{
    [Fact]
    public void AFormatFromOutsideIsReadBesideOurOwn()
    {
        string packed = Folder.Write("one.gz", Sample.Gzip(Sample.Utf8("ACME 7 11.5 47.25\n2020-01-03 120\n2020-01-01 80\n")));
        string plain = Folder.Write("two.csv", "station,date,hs_cm\n7,2020-01-04,13\n");

        using StationArchive archive = ReadWithAcme(packed, plain);

        ArchivedStation station = Assert.Single(archive.Stations);
        Assert.Equal(("7", "acme+table"), (station.Station.Id, station.Format));
        Assert.Equal(new Position(11.5, 47.25), station.Station.Position);
        Assert.Equal([8, double.NaN, 12, 13], station.Series.Unpack().DepthCm);
    }

    [Theory]
    [InlineData("ACME 7 11.5 147\n2020-01-03 120\n", "no place on Earth")]
    [InlineData("ACME 7 11.5 47\n0020-01-03 120\n", "0020-01-03")]
    public void WhatItHandsBackIsChecked(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => ReadWithAcme(Folder.Write("a.txt", text))).Message);

    private static StationArchive ReadWithAcme(params string[] paths)
    {
        var settings = new StationSettings([], paths, null, 30, TableOptions.None) { Formats = [new Acme()] };
        return StationArchive.Read(paths, [], settings, new RunContext());
    }

    private sealed class Acme : StationFormat
    {
        public override string Name => "acme";

        public override bool Recognises(StationFile file) =>
            file.FirstLines is [var first, ..] && first.StartsWith("ACME ", StringComparison.Ordinal);

        public override IEnumerable<ObservedStation> Read(StationFile file)
        {
            string[] head = file.FirstLines[0].Split(' ');
            IEnumerable<ObservedDay> days = file.ReadLines().Skip(1).Select(line =>
                new ObservedDay(DateOnly.Parse(line[..10], CultureInfo.InvariantCulture), Number(line[11..]) / 10));
            yield return new ObservedStation(head[1], days) { Longitude = Number(head[2]), Latitude = Number(head[3]) };
        }

        private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }
}
