namespace SnowLoad.Climate;

/// <summary>How far a task has come.</summary>
public enum ClimateTaskState
{
    /// <summary>Its file is missing or out of date, and Slurm does not have it.</summary>
    Missing = 0,

    /// <summary>Slurm has it, waiting or running.</summary>
    InSlurm = 1,

    /// <summary>It left a log, but no file.</summary>
    Failed = 2,

    /// <summary>Its file is there and up to date.</summary>
    Done = 3,
}

/// <summary>One task of a climate run.</summary>
/// <param name="Stage"><c>maxima</c>, <c>fits</c> or <c>join</c>.</param>
/// <param name="Index">Its number within the stage.</param>
/// <param name="Subject">What it works on, for people.</param>
/// <param name="State">How far it has come.</param>
/// <param name="Log">The path of its log, which may not exist.</param>
public sealed record ClimateTaskStatus(string Stage, int Index, string Subject, ClimateTaskState State, string Log);
