using SnowLoad.Climate;
using SnowLoad.Extremes;
using SnowLoad.Reports.Plots;

namespace SnowLoad.Reports.Page;

/// <summary>report.html of a climate run: one file without scripts. It opens with the result and its limits.</summary>
internal sealed class ClimatePage(ClimateResult run, ClimatePicture[] pictures)
{
    private const int MostPlaces = 500;

    private bool HasFactors => run.Levels.Count > 0;

    private string Cell => run.Raster is null ? "place" : "cell";

    public string Render()
    {
        string title = $"{run.Name}: {(HasFactors ? "climate factors" : "snow loads of a model")}";
        (string Title, Html Body)[] sections =
        [
            ("Warnings", Warnings()),
            ("The factors", Html.If(HasFactors, Factors)),
            ("Pictures", Pictures()),
            ("The places", Html.If(run.Raster is null, Places)),
            ("Flags", Html.If(run.Flags.Count > 0, Flags)),
            ("The members", Members()),
            ("The method", Method()),
        ];
        return Html.Of(
            $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <link rel="icon" href="data:,"><title>{title}</title>
            <style>{Lookup.PageBlocks.Asset("report.css")}{Lookup.PageBlocks.Asset("answer.css")}</style></head>
            <body><main><header><h1>{title}</h1>
            <p class="quiet">run.json records the program's version, the settings and the inputs.</p></header>
            <div class="opening"><h2>The result</h2>{Result()}<h2>What the model cannot know</h2>{Limits()}</div>
            {sections.Where(part => part.Body != Html.None)
                .Select(part => Html.Of($"<section><h2>{part.Title}</h2>{part.Body}</section>"))}
            </main></body></html>

            """).Markup;
    }

    private Html Result()
    {
        (double least, _, double greatest) = run.RangeOf(HasFactors ? "climate_factor" : "s50");
        string basis = $"{Wording.Count(run.Members.Count, "member")}, {Wording.Count(run["s50"].Values.Count, Cell)}";
        if (!HasFactors)
        {
            return Html.Of($"<p>The 50-year load runs from <b>{least:0.00} to {greatest:0.00} kN/m²</b> ({basis}).</p>");
        }

        return Html.Of(
            $"""
            <p>The climate factor runs from <b>{least:0.00} to {greatest:0.00}</b> ({basis}). {run["climate_factor"].Description}.
            A falling load never lowers it, since a building also stands in today's climate.</p>
            """);
    }

    private Html Limits()
    {
        string size =
            run.CellKm is { } km ? Invariant($"A cell is about {km:0.#} km across") : "A model's value is that of a whole cell";
        string use = HasFactors
            ? "A factor is that of the cell's mean elevation. Snow often falls at low ground while it rises high up, so a "
                + "valley floor and the slopes above it may change differently. Use the factors on a map made from stations, "
                + "and do not design with the model's own loads."
            : "Its load can be far too high for a valley floor and far too low for the slopes above. Use it as a covariate of a "
                + "map made from stations, or check it against stations before any design.";
        return Html.Of(
            $"""
            <p>{size}, and has one elevation and one snow pack. A coarse model knows no valley, no slope and no drift. {use}</p>
            """);
    }

    private Html Warnings()
    {
        // The flags have a section of their own.
        Notice[] notices =
        [
            .. run.Notices.Where(notice => !run.Flags.Any(flag => notice.Code == $"climate_{flag.Name}"))
            .OrderByDescending(n => n.Severity),
        ];
        return Html.If(notices.Length > 0, () => Html.List(notices.Select(notice => notice.Message)));
    }

    private Html Factors()
    {
        string[] titles =
            ["Level", "Members", "Least", "Median", "Greatest", "Its sampling error", "The members' spread", "Agreement"];
        FormattableString[] Row(string level)
        {
            double Usual(string suffix) => run.RangeOf($"factor_{level}{suffix}").Median;
            (double least, double median, double greatest) = run.RangeOf($"factor_{level}");
            return
            [
                $"{run.TitleOf(level)}", $"{run.RangeOf($"factor_{level}_members").Greatest}", $"{least:0.00}", $"{median:0.00}",
                $"{greatest:0.00}", $"{Usual("_lower"):0.00} to {Usual("_upper"):0.00}",
                $"{Usual("_members_low"):0.00} to {Usual("_members_high"):0.00}", $"{100 * Usual("_agreement"):0} %",
            ];
        }

        return Html.Of(
            $"""
            <p>These are the raw factors from {run.TitleOf(run.Reference)}, which may be below 1.
            The table gives the members' median
            factor over all {Cell}s. Its last three columns are medians over the {Cell}s.</p>
            {Html.Table(titles, run.Levels, Row)}
            <p>The <b>sampling error</b> is that of having a limited number of winters: 90 % limits of the median.
            The <b>members' spread</b> is another thing:
            their {100 * (1 - run.Quantile):0.#} % and {100 * run.Quantile:0.#} % quantiles.
            It shows how far the models disagree, and includes each one's own sampling error.
            Neither includes an error that all models share. <b>Agreement</b> is the share of members with the median's sign.</p>
            """);
    }

    private Html Pictures() =>
        Html.Of(
            $"""
            {pictures.Select(picture => Html.Of($"""{Html.Picture(picture.Png.Value, picture.Description)}"""))}
            {Html.If(run.Raster is not null, () => Html.Of($"""<p class="quiet">Grey: no value of its own. North is up.</p>"""))}
            """);

    private Html Places()
    {
        string[] factors = HasFactors ? [.. run.Levels.Select(level => $"factor_{level}"), "climate_factor"] : [];
        string[] titles =
        [
            "Place",
            "s50 (kN/m²)",
            .. run.Levels.Select(run.TitleOf),
            HasFactors ? "Climate factor" : "Mean maximum (mm)",
            " Flags",
        ];
        FormattableString Number(string layer, int place) => $"{(double)run[layer].Values[place]:0.00}";
        FormattableString[] Row(int place)
        {
            IEnumerable<string> flags =
                run.Flags.Where(flag => ((int)run["flags"].Values[place] & flag.Bit) != 0).Select(flag => flag.Name);
            string[] layers = HasFactors ? ["s50", .. factors] : ["s50", "mean_max_swe_mm"];
            return [$"{run.Places[place]}", .. layers.Select(layer => Number(layer, place)), $"{string.Join(", ", flags)}"];
        }

        return Html.Of(
            $"""
            {Html.Table(titles, Enumerable.Range(0, Math.Min(MostPlaces, run.Places.Count)), Row)}
            <p class="quiet">places.csv has all places, and factors.csv each member's values.</p>
            """);
    }

    private Html Flags() =>
        Html.Table(
            ["Flag", "Count", " Meaning and rule"], run.Flags, flag => [$"{flag.Name}", $"{flag.Cells:N0}", $"{flag.Meaning}"]);

    private Html Members()
    {
        bool hasWarming = run.Members[0].WarmingC.Count > 0;
        string[] titles =
        [
            "Member",
            "Winters",
            "Whole winters",
            .. hasWarming ? ["Warming (°C)"] : Array.Empty<string>(),
            .. run.Levels.Select(run.TitleOf),
        ];
        FormattableString[] Row(ClimateMember member)
        {
            List<FormattableString> cells =
                [$"{member.Name}", $"{member.Winters[0]} to {member.Winters[^1]}", $"{member.Winters.Count}"];
            if (hasWarming)
            {
                cells.Add($"{member.WarmingC.Min():0.0} to {member.WarmingC.Max():0.0}");
            }

            return [.. cells, .. member.MedianFactors.Select(factor => (FormattableString)$"{factor:0.00}")];
        }

        return Html.Of(
            $"""
            {Html.Table(titles, run.Members, Row)}
            {Html.If(HasFactors,
                () => Html.Of($"""<p class="quiet">Under each level: the member's median factor over the {Cell}s.</p>"""))}
            """);
    }

    private Html Method()
    {
        string family = run.Distribution == Family.Gev ? "A GEV" : "A Gumbel";
        string over = "all its winters";
        if (HasFactors)
        {
            over = run.Members[0].WarmingC.Count > 0 ? "all its winters, with global warming as the covariate" : "each period";
        }

        List<string> steps =
        [
            $"Each whole winter gives one maximum of the snow's water equivalent for each member and {Cell}. "
                + "Below 1 mm it is snow-free.",
            $"{family} distribution and the share of snow-free winters are fitted by maximum likelihood to each member, over "
                + $"{over}.",
        ];
        if (HasFactors)
        {
            steps.Add(
                "A member's factor is its 50-year load at a level over its own at the reference, so that its bias cancels.");
        }

        if (HasFactors && run.SmoothingCells > 0)
        {
            steps.Add(
                $"Each member's factors are averaged over neighbours up to {Wording.Count(run.SmoothingCells, "cell")} away "
                    + "that have "
                    + "a similar amount of snow and a similar trend.");
        }

        return Html.List(steps);
    }
}
