namespace SnowLoad.Climate;

/// <summary>A task of a climate run failed, or Slurm refused it. The message names the task and its log.</summary>
public sealed class TaskFailedException(string message, Exception? cause = null) : Exception(message, cause);
