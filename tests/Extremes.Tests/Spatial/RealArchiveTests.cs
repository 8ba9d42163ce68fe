using SnowLoad.Extremes.Spatial;
using SnowLoad.Extremes.Tests.Support;

namespace SnowLoad.Extremes.Tests.Spatial;

/// <summary>Short records, partly observed years, and wrong stations and decades, in a country with known truth.</summary>
public class RealArchiveTests
{
    private static readonly Country Land = new(11) { Years = 60, SizeKm = 200, LocalSpread = 0.06 };
    private static readonly Network Sound = Land.Network(90);
    private static readonly Site[] Places = [.. Land.Sites(60).Select(place => place.Site)];
    private static readonly SpatialModel SoundModel = Fit(Sound);

    [Fact]
    public void ShortRecordsFromMildYearsGiveTheMapOfAllYears()
    {
        Network climate = Change((station, _) => Scaled(station, 0.6, first: 2016));
        Network cut = climate with
        {
            Stations = [.. climate.Stations.Select((station, i) => i % 6 == 0 ? station : Only(station, year => year >= 2016))],
        };
        Assert.InRange(MeanRatio(Fit(cut), Fit(climate)), 0.92, 1.08);
        Network alone = cut with { Stations = [.. cut.Stations.Where((_, i) => i % 6 > 0)] };
        Assert.InRange(MeanRatio(Fit(alone), Fit(climate)), 0, 0.8);
    }

    [Fact]
    public void BoundsMakeUpForHeavyYearsThatAreIncomplete()
    {
        var random = new Random(1);
        Network gappy = Change((station, _) =>
        {
            // Heavy years have gaps more often. A gap covers half of the season, and holds the maximum half of the time.
            double heavy = station.Maxima.Order().ElementAt(station.Maxima.Count * 2 / 3);
            LowerBound[] bounds =
            [
                .. station.Years.Zip(station.Maxima)
                    .Where(year => year.Second > 0 && random.NextDouble() < (year.Second > heavy ? 0.65 : 0.12))
                    .Select(year => new LowerBound(year.First, year.Second * Math.Min(1, 0.5 + random.NextDouble()), 0.5)),
            ];
            return Only(station, year => !bounds.Any(bound => bound.Year == year)) with { LowerBounds = bounds };
        });
        Network without = gappy with { Stations = [.. gappy.Stations.Select(station => station with { LowerBounds = [] })] };

        // Most heavy years are incomplete here, so a part of the bias stays.
        double biased = MeanRatio(Fit(without), SoundModel);
        Assert.InRange(biased, 0, 0.94);
        Assert.InRange(MeanRatio(Fit(gappy), SoundModel), biased + (1 - biased) / 3, 1.03);
    }

    [Theory]
    [InlineData("field", 0.39)]
    [InlineData("field", 2.54)]
    [InlineData("spline", 10)]
    public void AStationInTheWrongUnitIsNamedAndDoesNoHarm(string kind, double factor)
    {
        StationRecord station = Sound.Stations[3];
        SpatialModel model = Fit(Change((other, i) => i == 3 ? Scaled(other, factor) : other), kind);
        Finding finding = Assert.Single(model.Screening!.Findings);
        Assert.Equal((station.Id, FindingKind.Station), (finding.Station, finding.Kind));
        Assert.InRange(finding.Factor / factor, 0.7, 1.4);
        Assert.Equal(station.Years, finding.Years.Select(year => year.Year));

        SpatialModel without = Fit(Sound with { Stations = [.. Sound.Stations.Where(other => other != station)] }, kind);
        Assert.InRange(model.Level(station.Site).Level / without.Level(station.Site).Level, 0.97, 1.03);
    }

    [Fact]
    public void NeighboursThatShareAFaultAreAllNamed()
    {
        Site centre = Sound.Stations[0].Site;
        string[] wrong = [.. Sound.Stations.OrderBy(station => Distance(station.Site, centre)).Take(3).Select(s => s.Id).Order()];
        Screening screening = Screening.Run(Change((s, _) => wrong.Contains(s.Id) ? Scaled(s, 10) : s), 2);
        Assert.Equal(wrong, screening.Findings.Select(finding => finding.Station).Order());
    }

    [Theory]
    [InlineData(10, 2000)]
    [InlineData(0.1, 2000)]
    [InlineData(10, 2018)]
    public void WrongDecadesAtHalfOfARegionsStationsAreFound(double factor, int last)
    {
        static bool IsFaulty(StationRecord station, int i) => station.Site.EastKm < 80 && i % 2 == 0;
        SpatialModel model = Fit(Change((station, i) => IsFaulty(station, i) ? Scaled(station, factor, last: last) : station));
        IReadOnlyList<Finding> findings = model.Screening!.Findings;
        Assert.Equal(Sound.Stations.Where(IsFaulty).Select(station => station.Id), findings.Select(f => f.Station).Distinct());

        // Where few of a station's years are right, it may be named as a whole.
        Finding[] periods = [.. findings.DistinctBy(f => f.Station).Where(f => f.Kind == FindingKind.Period)];
        Assert.InRange(periods.Length, 0.7 * Sound.Stations.Where(IsFaulty).Count(), int.MaxValue);
        Assert.All(periods, one => Assert.Equal((factor > 1, true), (one.Score > 0, Math.Abs(one.LastYear - last) <= 2)));
        Assert.InRange(MeanRatio(model, SoundModel), 0.95, 1.05);
    }

    [Fact]
    public void ASnowHoleARegionsRecordYearAndATrendStay()
    {
        Assert.Empty(SoundModel.Screening!.Findings);
        StationRecord WithTrend(StationRecord s) =>
            s with { Maxima = [.. s.Maxima.Select((value, t) => value * Math.Exp(-0.02 * (s.Years[t] - 1971)))] };
        Assert.Empty(Screening.Run(Change((station, _) => WithTrend(station)), 2).Findings);
        Assert.Empty(Screening.Run(Change((station, _) => Scaled(station, 12, first: 2020, last: 2020)), 2).Findings);

        Site centre = Sound.Stations[0].Site;
        double Hole(Site site) => 1 + 1.2 * Math.Exp(-Math.Pow(Distance(site, centre) / 30, 2));
        SpatialModel model = Fit(Change((station, _) => Scaled(station, Hole(station.Site))));
        Assert.Empty(model.Screening!.Findings);
        Assert.InRange(model.Level(centre).Level / SoundModel.Level(centre).Level, 1.7, 2.5);
    }

    [Fact]
    public void OneStationsRecordYearAndAConfirmedPeriodStay()
    {
        Assert.Empty(Screening.Run(Change((station, i) => i == 5 ? Scaled(station, 10, 2020, 2020) : station), 2).Findings);

        StationRecord wrong = Scaled(Sound.Stations[5], 10, 2011, 2020);
        SpatialModel found = Fit(Change((other, i) => i == 5 ? wrong : other));
        StationRecord confirmed = wrong with { ConfirmedYears = [.. Enumerable.Range(2011, 10)] };
        SpatialModel kept = Fit(Change((other, i) => i == 5 ? confirmed : other));
        Finding finding = Assert.Single(found.Screening!.Findings);
        Assert.Equal((2011, 2020, false), (finding.FirstYear, finding.LastYear, finding.Overruled));
        Assert.True(kept.Screening!.Findings.Single(f => f.Kind == FindingKind.Period).Overruled);
        Assert.Equal(SoundModel.Observations - 10, found.Observations);
    }

    [Fact]
    public void AConfirmedStationAndASkippedCheckKeepTheStationInTheFit()
    {
        Site site = Sound.Stations[3].Site;
        Network high = Change((station, i) => i == 3 ? Scaled(station, 3) : station);
        SpatialModel confirmed = Fit(high with { Stations = [.. high.Stations.Select((s, i) => s with { Confirmed = i == 3 })] });
        SpatialModel skipped = Fit(high with { SkippedFindings = [FindingKind.Station] });
        Assert.True(Assert.Single(confirmed.Screening!.Findings).Overruled);
        Assert.Empty(skipped.Screening!.Findings);
        Assert.All([confirmed, skipped], one => Assert.InRange(one.Level(site).Level / SoundModel.Level(site).Level, 1.15, 3));
    }

    [Fact]
    public void LevelsLevelOffBelowTheCeilingAndTheLimitsStayWide()
    {
        double typical = Places.Average(site => SoundModel.Level(site).Level);
        var ceiling = new Ceiling(From: typical, Limit: 2 * typical);
        SpatialModel model = Stored.FromJson(Fit(Sound with { Ceiling = ceiling }).ToJson());
        Assert.All(Places.Append(Places[0] with { ElevationM = 8000 }), site =>
        {
            ReturnLevel free = SoundModel.Level(site), held = model.Level(site);
            double levelled = free.Level <= typical ? free.Level : typical * (1 + Math.Tanh(free.Level / typical - 1));

            // Near the ceiling, a part of the allowance for uncertainty goes too.
            Assert.InRange(held.Level / levelled, free.Level < typical / 2 ? 0.99 : 0.8, 1 + 1e-4);
            Assert.True(held.Upper / held.Lower >= free.Upper / free.Lower - 1e-9);
        });
        Assert.Throws<ArgumentException>(() => Fit(Sound with { Ceiling = new(From: 2, Limit: 1) }));
    }

    [Fact]
    public void MountainsAboveARegionsValleyStationsAreFlaggedAndRaised()
    {
        // The east has no station above 700 m, and the west has.
        Network valleys = Sound with { Stations = [.. Sound.Stations.Where(s => s.Site.EastKm < 70 || s.Site.ElevationM < 700)] };
        SpatialModel model = Fit(valleys);
        Site west = valleys.Stations.MaxBy(station => station.Site.ElevationM)!.Site, east = west with { EastKm = 190 };
        Assert.Equal((Extrapolation.None, Extrapolation.AboveStations), (model.Assess(west), model.Assess(east)));

        // Beside the map of all stations, the limits lie further apart, and the level higher within them.
        ReturnLevel known = SoundModel.Level(east), unknown = model.Level(east);
        Assert.InRange(Math.Log(unknown.Upper / unknown.Lower) / Math.Log(known.Upper / known.Lower), 1.2, 5);
        Assert.InRange(unknown.Level / unknown.Lower / (known.Level / known.Lower), 1.2, 5);
    }

    [Fact]
    public void TheFarTailFollowsTheLargeMaximaNotTheManySmallOnes()
    {
        // Squaring a maximum with a light tail gives a very skewed bulk under a tail that is still light.
        var country = new Country(12) { Years = 300, Shape = -0.2, LocalSpread = 0.03, ClimatologySpread = 0 };
        Network network = country.Network(50);
        SpatialModel model = Fit(network with
        {
            Stations = [.. network.Stations.Select(s => s with { Maxima = [.. s.Maxima.Select(value => value * value)] })],
        });
        double ratio = country.Sites(50).Average(place =>
            model.Level(place.Site, 1000).Level / model.Level(place.Site, 10).Level
            / Math.Pow(place.Truth.ReturnLevel(1000) / place.Truth.ReturnLevel(10), 2));
        Assert.InRange(ratio, 0.92, 1.15);
    }

    [Theory]
    [InlineData(1900, 0, 0.5)]
    [InlineData(1900, 1, 1.5)]
    [InlineData(2030, 1, 0.5)]
    public void AnImpossibleBoundIsRefused(int year, double value, double share) =>
        Assert.Throws<ArgumentException>(() => Fit(Change((s, _) => s with { LowerBounds = [new(year, value, share)] })));

    private static SpatialModel Fit(Network network, string kind = "field") => SpatialModels.Find(kind)!.Fit(network, 2);

    private static Network Change(Func<StationRecord, int, StationRecord> change) =>
        Sound with { Stations = [.. Sound.Stations.Select(change)] };

    private static StationRecord Scaled(StationRecord s, double factor, int first = 0, int last = 9999) =>
        s with { Maxima = [.. s.Maxima.Select((x, t) => s.Years[t] >= first && s.Years[t] <= last ? factor * x : x)] };

    private static StationRecord Only(StationRecord s, Func<int, bool> keep) =>
        s with { Years = [.. s.Years.Where(keep)], Maxima = [.. s.Maxima.Where((_, t) => keep(s.Years[t]))] };

    private static double Distance(Site a, Site b) => double.Hypot(a.EastKm - b.EastKm, a.NorthKm - b.NorthKm);

    private static double MeanRatio(SpatialModel model, SpatialModel other) => Math.Exp(
        Places.Select(site => Math.Log(model.Level(site).Level / other.Level(site).Level)).Where(double.IsFinite).Average());
}
