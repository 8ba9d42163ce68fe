using System.CommandLine;
using SnowLoad.Pipeline;
using SnowLoad.Reports;

namespace SnowLoad.Cli.Commands;

/// <summary>What the processes and batch scripts of 'climate' call.</summary>
internal sealed class ClimateTaskCommand : Verb
{
    private readonly Argument<string> _plan, _stage;
    private readonly Argument<int> _element;

    public ClimateTaskCommand()
        : base("climate-task", "Does one task of a climate run. 'climate' calls it.")
    {
        Hidden = true;
        _plan = Positional<string>("PLAN", "The plan, in the tasks' folder.");
        _stage = Positional<string>("STAGE", "maxima, fits or join.");
        _element = Positional<int>("INDEX", "The index in the stage's job array.");
    }

    public override int Run(Call call)
    {
        call.RefuseOverrides();
        return call.Work(context =>
        {
            ClimateJob.RunTask(call.Get(_plan), call.Get(_stage), call.Get(_element), ClimateReport.Files, context);
            return App.Done;
        });
    }
}
