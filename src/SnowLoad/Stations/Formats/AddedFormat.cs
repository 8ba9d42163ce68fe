using SnowLoad.Files;
using SnowLoad.Stations.Reading;

namespace SnowLoad.Stations.Formats;

/// <summary>Lets a format from outside the library stand beside the services' own, and checks what it hands back.</summary>
internal static class AddedFormat
{
    public static SeriesFormat Of(StationFormat format) =>
        new(format.Name, document => format.Recognises(new StationFile(document)), intake => Read(format, intake));

    private static void Read(StationFormat format, Intake intake)
    {
        foreach (ObservedStation observed in format.Read(new StationFile(intake.Document)))
        {
            SeriesBuilder station = intake.Station(Describe(observed, intake.Document));
            foreach (ObservedDay day in observed.Days)
            {
                if (day.Date.Year is < Limits.FirstYear or > Limits.LastYear)
                {
                    throw new InputException(
                        $"{intake.Document.Name}: station {observed.Id} has the date {day.Date:O}, outside the limit of "
                            + $"the years {Limits.FirstYear} to {Limits.LastYear}. Correct the date.");
                }

                station.Add(Quantity.Depth, day.Date.DayNumber, ValueOf(day.DepthCm));
                station.Add(Quantity.Swe, day.Date.DayNumber, ValueOf(day.SweMm));
                station.Add(Quantity.Temperature, day.Date.DayNumber, ValueOf(day.TemperatureC));
                station.Add(Quantity.Precipitation, day.Date.DayNumber, ValueOf(day.PrecipitationMm));
            }
        }
    }

    private static double ValueOf(double? value) => value is { } number && double.IsFinite(number) ? number : double.NaN;

    private static Station Describe(ObservedStation observed, Document document)
    {
        if (string.IsNullOrWhiteSpace(observed.Id))
        {
            throw new InputException($"{document.Name}: a station has no id. The format must give each station one.");
        }

        Position? position = null;
        if (observed is { Longitude: { } longitude, Latitude: { } latitude })
        {
            bool onEarth = Math.Abs(longitude) <= 180 && Math.Abs(latitude) <= 90;
            if (!onEarth)
            {
                throw new InputException(
                    Invariant($"{document.Name}: station {observed.Id} is at longitude {longitude} and latitude {latitude}, ")
                        + "which is no place on Earth. Give WGS 84 degrees.");
            }

            position = new Position(longitude, latitude);
        }

        double elevation = ValueOf(observed.ElevationM);
        return new Station(observed.Id, observed.Name, position, double.IsNaN(elevation) ? null : elevation);
    }
}
