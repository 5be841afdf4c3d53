using System.Text.Json;
using System.Text.Json.Serialization;

namespace FlowShop.Formats.Projects;

/// <summary>Reads flowshop-project/1. An unknown key is an error, so that an older release never saves a plan without what a newer one put in it.</summary>
internal static class ProjectFile
{
    public const string Format = "flowshop-project/1", Extension = ".flowshop";

    private const string Family = "flowshop-project/";
    private const int LongestName = 200;

    /// <summary>Whether the bytes start as a project of any version does.</summary>
    public static bool Recognises(ReadOnlySpan<byte> bytes) =>
        TextEncodings.WithoutMark(bytes).TrimStart(" \t\r\n"u8) is [(byte)'{', ..]
        && bytes[..Math.Min(bytes.Length, 100)].IndexOf("\"flowshop-project/"u8) >= 0;

    /// <exception cref="FlowShopException">The file is damaged, newer, or no project.</exception>
    public static Project Parse(ReadOnlyMemory<byte> bytes, string name)
    {
        bytes = bytes[^TextEncodings.WithoutMark(bytes.Span).Length..];
        try
        {
            using var document = JsonDocument.Parse(bytes, new() { MaxDepth = Json.JsonCursor.MaxDepth, AllowDuplicateProperties = false });
            JsonElement root = document.RootElement;
            string format = root.ValueKind == JsonValueKind.Object && root.TryGetProperty("format", out JsonElement stated) ? stated.ToString() : "";
            if (format != Format)
            {
                throw new FlowShopException(format.StartsWith(Family, StringComparison.Ordinal)
                    ? $"{name}: this plan was saved by a newer FlowShop, as {Wording.Quote(format)}. This release reads {Format}, and leaves the file as it is."
                    : $"{name}: this is not a saved plan, whose format is {Format}.");
            }

            Project project = root.Deserialize(ProjectJson.Default.Project)!;
            return Fault(project, root) is { } fault ? throw Damaged(name, fault) : project;
        }
        catch (JsonException error) when (error.Path is null)
        {
            throw Damaged(name, "it is cut short or is not JSON");
        }
        catch (JsonException error)
        {
            throw new FlowShopException(
                $"{name}: this plan is damaged, or was saved by a newer FlowShop: {Wording.Quote(error.Path!.TrimStart('$', '.'))} is unknown, incomplete "
                + "or of the wrong kind. The file is left as it is.",
                error);
        }
        catch (InvalidOperationException)
        {
            throw Damaged(name, "some of its text is not Unicode");
        }
    }

    private static FlowShopException Damaged(string name, string fault) => new($"{name}: this plan is damaged: {fault}. The file is left as it is.");

    private static string? Fault(Project project, JsonElement root)
    {
        if (HasNullItem(root))
        {
            return "one of its lists holds a null";
        }

        Scenario[] all = [new(project.Name, project.Work), .. project.Scenarios ?? []];
        return project.Work.Source is null ? "it has no source"
            : Array.Exists(all, each => each.Name.Length is 0 or > LongestName) ? Invariant($"a name must have from 1 to {LongestName} characters")
            : Array.Exists(all, each => each.Work.Search?.Parameters?.ContainsValue(null!) == true) ? "a parameter has no value"
            : all.SelectMany(each => new[] { each.Work.Plan?.Units, each.Work.CurrentUnits }).Any(units => units?.ContainsValue(null!) == true)
                ? "a machine has no list of jobs"
            : all.SelectMany(each => WorkReader.Flags(each.Work)).FirstOrDefault(flag => flag.Texts is null).Name is { } odd
                ? $"the option {Wording.Quote(odd)} is neither a text nor a list of texts"
            : null;
    }

    private static bool HasNullItem(JsonElement element) => element.ValueKind switch
    {
        JsonValueKind.Array => element.EnumerateArray().Any(item => item.ValueKind == JsonValueKind.Null || HasNullItem(item)),
        JsonValueKind.Object => element.EnumerateObject().Any(property => HasNullItem(property.Value)),
        _ => false,
    };
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(Project))]
internal sealed partial class ProjectJson : JsonSerializerContext;
