namespace SnowLoad.Service;

/// <summary>A request that gets a problem in place of an answer.</summary>
internal sealed class RefusalException(int status, string detail) : Exception(detail)
{
    public int Status => status;

    public static RefusalException WrongCall(string detail) => new(StatusCodes.Status400BadRequest, detail);
}
