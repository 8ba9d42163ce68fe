using System.Buffers;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.WebUtilities;

namespace SnowLoad.Service;

/// <summary>Writes the bodies of responses.</summary>
internal static class Answers
{
    public const string JsonType = "application/json; charset=utf-8";

    /// <summary>Enough for a site.</summary>
    private const int UsualJsonBytes = 2048;

    public static async Task Bytes(HttpContext http, string type, ReadOnlyMemory<byte> body)
    {
        http.Response.ContentType = type;
        http.Response.ContentLength = body.Length;
        await http.Response.Body.WriteAsync(body, http.RequestAborted);
    }

    public static Task Json(HttpContext http, JsonNode json, string type = JsonType)
    {
        var bytes = new ArrayBufferWriter<byte>(UsualJsonBytes);
        Write(json, bytes);
        return Bytes(http, type, bytes.WrittenMemory);
    }

    public static void Write(JsonNode json, IBufferWriter<byte> target)
    {
        using var writer = new Utf8JsonWriter(target);
        json.WriteTo(writer);
    }

    /// <summary>An error in the form of RFC 9457.</summary>
    public static Task Problem(HttpContext http, int status, string detail, JsonObject? members = null)
    {
        JsonObject problem = members ?? [];
        problem.Insert(0, "title", ReasonPhrases.GetReasonPhrase(status));
        problem.Insert(1, "status", status);
        problem.Insert(2, "detail", detail);
        http.Response.StatusCode = status;
        return Json(http, problem, "application/problem+json");
    }
}
