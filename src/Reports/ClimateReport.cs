using System.Text;
using SnowLoad.Climate;
using SnowLoad.Pipeline;
using SnowLoad.Reports.Page;
using SnowLoad.Reports.Plots;

namespace SnowLoad.Reports;

/// <summary>The files of a climate run that are for people.</summary>
public static class ClimateReport
{
    /// <summary>report.html and its pictures. Hand this method to <see cref="ClimateJob.Run"/>.</summary>
    public static IEnumerable<ExtraFile> Files(ClimateResult run)
    {
        ClimatePicture[] pictures = [.. ClimatePlots.Of(run)];
        return
        [
            .. pictures.Select(picture => new ExtraFile($"{picture.Name}.png", () => picture.Png.Value)),
            new ExtraFile("report.html", () => Encoding.UTF8.GetBytes(new ClimatePage(run, pictures).Render())),
        ];
    }
}
