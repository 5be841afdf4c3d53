using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FlowShop.Cli.HyFlex;

/// <summary>JSON lines: each line that is not blank is a call, and gets one line with its result or its error.</summary>
internal static class HyFlexProtocol
{
    /// <summary>Room for an order of the most jobs that a problem may have.</summary>
    private const int MaxLineLength = 1 << 18;
    private const string Form = """Write one call a line, as {"call":"applyHeuristic","args":[7,0,1]}.""";

    // Answers never go into a page, so quotes in an error need not become \u0022.
    private static readonly JsonSerializerOptions Readable = new(JsonSerializerOptions.Default) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static void Serve(HyFlexCalls calls, TextReader input, TextWriter output)
    {
        var buffer = new StringBuilder();
        while (ReadLine(input, buffer) is { } line)
        {
            if (line.Length > MaxLineLength || !string.IsNullOrWhiteSpace(line))
            {
                output.Write(Answer(calls, line).ToJsonString(Readable) + "\n");
                output.Flush();
            }
        }
    }

    private static JsonObject Answer(HyFlexCalls calls, string line)
    {
        try
        {
            using JsonDocument request = line.Length <= MaxLineLength
                ? JsonDocument.Parse(line)
                : throw new FlowShopException($"The line is past the limit of {MaxLineLength} characters. {Form}");
            return new() { ["result"] = Invoke(calls, request.RootElement) };
        }
        catch (JsonException error)
        {
            return new() { ["error"] = $"The line is not JSON from byte {error.BytePositionInLine + 1} on. {Form}" };
        }
        catch (Exception error) when (error is FlowShopException or IOException or UnauthorizedAccessException)
        {
            return new() { ["error"] = error.Message };
        }
    }

    private static JsonNode? Invoke(HyFlexCalls calls, JsonElement request)
    {
        if (request.ValueKind != JsonValueKind.Object || !request.TryGetProperty("call", out JsonElement call) || Arguments.TextOf(call) is not { } name)
        {
            throw new FlowShopException($"The line names no call. {Form}");
        }

        request.TryGetProperty("args", out JsonElement args);
        return calls.Invoke(new Arguments(name, args.ValueKind switch
        {
            JsonValueKind.Undefined or JsonValueKind.Null => [],
            JsonValueKind.Array => [.. args.EnumerateArray()],
            _ => throw new FlowShopException($"\"args\" must be a list. {Form}"),
        }));
    }

    /// <summary>The next line, or null at the end. Of one past the limit, only enough is kept to show that.</summary>
    private static string? ReadLine(TextReader input, StringBuilder buffer)
    {
        buffer.Clear();
        int next;
        while ((next = input.Read()) is not ('\n' or -1))
        {
            if (buffer.Length <= MaxLineLength)
            {
                buffer.Append((char)next);
            }
        }

        return next < 0 && buffer.Length == 0 ? null : buffer.ToString();
    }
}
