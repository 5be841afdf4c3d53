using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace FlowShop.Formats.Projects;

/// <summary>
/// Gives a piece of work another encoding. The work holds jobs, machines and families by name, as its files read before, so every name in it
/// is spelled anew. This goes over the work's JSON, so that it holds for every member that has a name in it.
/// </summary>
internal static partial class Respelling
{
    /// <summary>A plan that names no encoding may have been saved with each of its files read in one of these.</summary>
    private static readonly string[] Unnamed = ["windows-1252", "windows-1250", "windows-1251", "windows-1254", "gbk", "shift_jis"];

    /// <summary>The work, with the encoding among its options and its names as they read in that.</summary>
    public static Work Apply(Work work, string name) =>
        Apply(work, JsonSerializer.SerializeToNode(work, ProjectJson.Default.Work)!.AsObject(), name).Deserialize(ProjectJson.Default.Work)!;

    /// <summary>The JSON of the work, with the encoding among its options and its names as they read in that.</summary>
    /// <param name="work">The work.</param>
    /// <param name="json">The same as JSON, which is left as it is.</param>
    /// <param name="name">The encoding.</param>
    /// <exception cref="FlowShopException">There is no such encoding, or one of the files is no text in it.</exception>
    public static JsonObject Apply(Work work, JsonObject json, string name)
    {
        Encoding encoding = TextEncodings.Find(name);
        JsonNode? oldPlan = OldPlan(work);
        HashSet<string> held = [];
        string Hold(string text)
        {
            held.UnionWith(Pieces(text));
            return text;
        }

        Map(json, Hold);
        Map(oldPlan, Hold);
        Encoding[] earlier = [encoding, .. (WorkReader.EncodingOf(work) is { } stated ? [stated] : Unnamed).Select(TextEncodings.Find)];
        SourceFile[] files = [.. (work.Files ?? []).Prepend(work.Source).OfType<SourceFile>()];
        var spellings = files.SelectMany(file => Spellings(file, encoding, earlier, held)).DistinctBy(pair => pair.Key).ToDictionary();

        // Files keep their names, also where an option says MACHINE=FILE.
        string Spell(string text) => IsPlain(text) ? text
            : Array.Find(files, file => $"={text}".EndsWith($"={file.Name}", StringComparison.Ordinal)) is { Name.Length: > 0 } named
            ? Spell(text[..^named.Name.Length]) + named.Name
            : spellings.GetValueOrDefault(text) ?? Word().Replace(text, word => spellings.GetValueOrDefault(word.Value, word.Value));

        JsonObject spelt = Map(json, Spell)!.AsObject();
        (spelt["shop"] as JsonObject)?.Remove(TextEncodings.Option);
        (spelt["reading"] ??= new JsonObject())[TextEncodings.Option] = name;
        if (oldPlan is not null && Map(oldPlan, Spell) is { } plan && !JsonNode.DeepEquals(plan, oldPlan))
        {
            spelt["progress"]!["plan"]!["content"] = Convert.ToBase64String(Encoding.UTF8.GetBytes(plan.ToJsonString()));
        }

        return spelt;
    }

    /// <summary>From what the file's cells and words read as before, to what they read as now. Before is the encoding that gives most of those held.</summary>
    private static KeyValuePair<string, string>[] Spellings(SourceFile file, Encoding encoding, Encoding[] earlier, HashSet<string> held)
    {
        if (InputBytes.IsWorkbook(file.Content) || TextEncodings.IsUtf8(file.Content) || TextEncodings.MarkOf(file.Content) is not null)
        {
            return [];
        }

        string[] pieces = [.. Pieces(InputBytes.Decode(file.Content, file.Name, encoding)).Distinct()];
        KeyValuePair<string, string>[] Under(Encoding before) =>
        [
            .. from piece in pieces
               let misread = before.GetString(encoding.GetBytes(piece))
               from spelling in new[] { misread, misread.Trim() }.Distinct()
               where held.Contains(spelling)
               select KeyValuePair.Create(spelling, piece),
        ];
        return earlier.Select(Under).MaxBy(pairs => pairs.DistinctBy(pair => pair.Key).Count())!;
    }

    /// <summary>
    /// The cells and the words of a text that are not plain. A name may be a part of a cell or join several, which the words cover. The cells
    /// cover a double-byte encoding that took a space or a digit for a part of a letter.
    /// </summary>
    private static IEnumerable<string> Pieces(string text) => IsPlain(text) ? [] : text
        .Split([',', ';', '\t', '|', '"', '\r', '\n'], StringSplitOptions.TrimEntries)
        .Concat(Word().Matches(text).Select(word => word.Value))
        .Where(piece => !IsPlain(piece));

    /// <summary>Whether a text reads the same in every encoding. A question mark may stand for bytes that were no letter.</summary>
    private static bool IsPlain(string text) => Ascii.IsValid(text) && !text.Contains('?', StringComparison.Ordinal);

    /// <summary>The schedule of the work's progress, if it is JSON, as the page writes it.</summary>
    private static JsonNode? OldPlan(Work work)
    {
        try
        {
            return work.Progress is { } progress && TextEncodings.IsUtf8(progress.Plan.Content)
                ? JsonNode.Parse(progress.Plan.Content, documentOptions: new() { AllowDuplicateProperties = false })
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>A copy with every key and every text changed.</summary>
    private static JsonNode? Map(JsonNode? node, Func<string, string> change) => node switch
    {
        JsonObject members =>
            new JsonObject(members.Select(member => KeyValuePair.Create(change(member.Key), Map(member.Value, change))).DistinctBy(member => member.Key)),
        JsonArray items => new JsonArray([.. items.Select(item => Map(item, change))]),
        JsonValue value when value.TryGetValue(out string? text) => change(text),
        _ => node?.DeepClone(),
    };

    [GeneratedRegex(@"[?A-Za-z\u0080-\uFFFF]+")]
    private static partial Regex Word();
}
