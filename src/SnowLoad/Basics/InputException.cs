namespace SnowLoad;

/// <summary>The input or the call is wrong. The message says where, what was found, and what to do.</summary>
public class InputException : Exception
{
    /// <summary>Creates the error.</summary>
    public InputException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }
}
