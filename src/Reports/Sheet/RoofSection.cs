using SnowLoad.Codes;

namespace SnowLoad.Reports.Sheet;

/// <summary>The part of the sheet on a roof.</summary>
internal sealed class RoofSection(RoofLoads loads, Phrases text)
{
    private readonly Units _units = text.Units;
    private readonly Roof _roof = loads.Roof;

    public void Write(SheetColumn page)
    {
        string limit = _units.Elevation(Eurocode.HighestSiteM);
        string[] titles = loads.AccidentalGround is null
            ? [text["roof_case"], text["roof_persistent"]]
            : [text["roof_case"], text["roof_persistent"], text["roof_accidental"]];
        page.Heading(text["roof", ("unit", _units.LoadUnit)]);
        page.Paragraph(string.Join("; ", Description()) + ".");
        page.Table(0.5f, titles, loads.Cases.Select(Row));
        if (loads is { OutOfScope: not null, ElevationM: { } elevation })
        {
            string beyond = text["roof_out_of_scope", ("elevation", _units.Elevation(elevation)), ("limit", limit)];
            page.Paragraph(text["caution", ("text", beyond)], colour: SheetColumn.Alarm);
        }

        page.Note(text["roof_caveat", ("limit", limit)]);
    }

    private IEnumerable<string> Description()
    {
        string pitch = string.Join(" / ", loads.Pitches.Select(degrees => _units.Number(degrees, "0.#")));
        yield return text[$"roof_{_roof.Shape.ToString().ToLowerInvariant()}", ("pitch", pitch)];
        if (_roof.SnowIsHeld)
        {
            yield return text["roof_held"];
        }

        yield return "μ1 = "
            + string.Join(" / ", loads.Pitches.Select(one => _units.Number(_roof.ShapeCoefficient(one), "0.00")));
        yield return $"Ce = {_units.Number(_roof.ExposureCoefficient)}";
        yield return $"Ct = {_units.Number(_roof.ThermalCoefficient)}";
        yield return $"sk = {_units.Load(loads.Ground.KilonewtonsPerSquareMetre)}";
        yield return loads is { AccidentalGround: { } load, AccidentalCoefficient: { } coefficient }
            ? $"sAd = {_units.Number(coefficient)}·sk = {_units.Load(load.KilonewtonsPerSquareMetre)}"
            : text["roof_no_accidental"];
    }

    /// <summary>The first case is the undrifted one, and each further one has half the load on one slope.</summary>
    private string[] Row((LoadCase Persistent, LoadCase? Accidental) pair, int index)
    {
        string Slopes(LoadCase one) => string.Join(" / ", one.SlopeLoads.Select(_units.BareLoad));
        string name = index == 0 ? text["roof_undrifted"] : text["roof_drifted", ("slope", _units.Number(index))];
        return pair.Accidental is null
            ? [name, Slopes(pair.Persistent)]
            : [name, Slopes(pair.Persistent), Slopes(pair.Accidental)];
    }
}
