using System.Text;
using System.Text.Json;

namespace FlowShop.Benchmarking;

/// <summary>A campaign as it is written down, before its instances are read: the format flowshop-campaign/1.</summary>
internal sealed record CampaignFile
{
    private const string Format = "flowshop-campaign/1";

    private static readonly string[] ConfigurationKeys = ["algorithm", "set", "nonPermutation", "threads", "budget", "command", "grace"];

    public string? Title { get; init; }

    /// <summary>Names, ranges and paths, as <see cref="InstanceSet"/> takes them.</summary>
    public IReadOnlyList<string> Instances { get; init; } = [];

    public IReadOnlyList<string> BestKnown { get; init; } = [];

    public OptionValues? Reading { get; init; }

    public IReadOnlyList<Configuration> Configurations { get; init; } = [];

    /// <summary>What the top of the file gives every configuration, and so one that the command line adds.</summary>
    public Configuration Common { get; init; } = new() { Name = "", Algorithm = "auto" };

    public int Seeds { get; init; } = 1;

    /// <summary>Whether the file says that it is a campaign, of any version.</summary>
    public static bool IsOne(string path) =>
        path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) && new FileInfo(path) is { Exists: true, Length: < 1 << 20 }
        && Files.ReadAscii(path).Contains("\"flowshop-campaign/", StringComparison.Ordinal);

    /// <summary>Reads a campaign whose paths start at the data folder, or else at its own.</summary>
    public static CampaignFile Read(string path, string? data = null, Encoding? encoding = null)
    {
        try
        {
            var options = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = 32 };
            using var document = JsonDocument.Parse(Files.ReadText(path, encoding), options);
            return Read(new JsonPlace(path, "", document.RootElement), data ?? Path.GetDirectoryName(path) ?? "");
        }
        catch (JsonException exception)
        {
            throw new FlowShopException(Invariant($"{path}, line {exception.LineNumber + 1}, column {exception.BytePositionInLine + 1}: this is not valid JSON."), exception);
        }
    }

    private static CampaignFile Read(JsonPlace root, string data)
    {
        if (root["format"]?.Text() is var format and not Format)
        {
            throw root.Fault(format is null ? $"a campaign begins with \"format\": \"{Format}\"" : $"the format is \"{format}\", and this release reads campaigns in \"{Format}\"");
        }

        string[] own = ["format", "title", "instances", "bestKnown", "constraints", "objective", "seeds", "configurations"];
        root.Allow([.. own, .. ConfigurationKeys, .. Keys(rules: false)]);
        var common = new Configuration { Name = "", Algorithm = "auto" }.With(root["objective"]?.As(Goal.Parse) ?? Goal.Of(default));
        JsonPlace[] listed = root["configurations"]?.Items() ?? [];
        Array.ForEach(listed, entry => entry.Allow(["name", .. ConfigurationKeys]));
        if (listed.Length > 0 && root["command"] is { } stray)
        {
            throw stray.Fault("beside a list of configurations, a command must be one of them");
        }

        common = ReadShared(root, common);
        return new CampaignFile
        {
            Common = common,
            Title = root["title"]?.Text(),
            Instances = root["instances"]?.Texts() ?? [],
            BestKnown = root["bestKnown"]?.Texts() ?? [],
            Reading = ReadReading(root, data),
            Seeds = (int?)root["seeds"]?.Whole(1, int.MaxValue) ?? 1,
            Configurations = [.. listed.DefaultIfEmpty(root).SelectMany(entry => ReadConfigurations(root, entry, common))],
        };
    }

    /// <summary>What an entry leaves out, it takes from the top of the file.</summary>
    private static IReadOnlyList<Configuration> ReadConfigurations(JsonPlace root, JsonPlace entry, Configuration common)
    {
        JsonPlace? Find(string key) => entry[key] ?? root[key];
        if (entry["command"] is { } command)
        {
            return [ReadProgram(entry, command, Find("grace")?.Number(0, OwnProgram.MostGrace), ReadShared(entry, common))];
        }

        var values = new OrderedDictionary<string, string[]>();
        foreach ((string name, JsonPlace value) in (root["set"]?.Members() ?? []).Concat(entry["set"]?.Members() ?? []))
        {
            values[name] = value.Texts();
        }

        string algorithm = Find("algorithm")?.As(Catalogue.Find).Name ?? common.Algorithm;
        return (ReadShared(entry, common) with { Name = entry["name"]?.Text() ?? algorithm, Algorithm = algorithm }).Sweep(values);
    }

    /// <summary>The settings that an algorithm and someone's own program both have.</summary>
    private static Configuration ReadShared(JsonPlace entry, Configuration common) => common with
    {
        NonPermutation = entry["nonPermutation"]?.Flag() ?? common.NonPermutation,
        Threads = (int?)entry["threads"]?.Whole(1, int.MaxValue) ?? common.Threads,
        Budget = entry["budget"] is { } budget ? ReadBudget(budget) : common.Budget,
    };

    /// <summary>A command is a list of words or a line. Without the key "name" it is a line that begins with its name, as after the flag.</summary>
    private static Configuration ReadProgram(JsonPlace entry, JsonPlace command, decimal? grace, Configuration shared)
    {
        if ((entry["algorithm"] ?? entry["set"]) is { } clash)
        {
            throw clash.Fault("a command has no algorithm or parameters. Write its settings among its arguments");
        }

        string[] words = command.Texts();
        (string name, OwnProgram program) = entry["name"]?.Text() is { } given && !string.IsNullOrWhiteSpace(given)
            ? (given, command.Checked(() => command.IsList ? OwnProgram.Of(words) : OwnProgram.Parse(words[0])))
            : command.IsList ? throw entry.Fault("a command needs a \"name\"") : command.As(OwnProgram.ParseNamed);
        return shared with { Name = name, Program = program with { Grace = grace } };
    }

    private static Budget ReadBudget(JsonPlace place)
    {
        place.Allow("seconds", "timeFactor", "timeFactorM2", "secondsBySize", "iterations");
        var budget = new Budget
        {
            Seconds = place["seconds"]?.Number(),
            TimeFactor = place["timeFactor"]?.Number(),
            TimeFactorM2 = place["timeFactorM2"]?.Number(),
            SecondsBySize = place["secondsBySize"]?.Members().ToDictionary(size => size.Name, size => size.Value.Number()),
            Iterations = place["iterations"]?.Whole(0, long.MaxValue),
        };
        return place.Checked(budget.Validated);
    }

    /// <summary>The shop's rules stand under "constraints", and the other reading options at the top.</summary>
    private static OptionValues ReadReading(JsonPlace root, string data)
    {
        root["constraints"]?.Allow(Keys(rules: true));
        var values = new OptionValues(option => option.Key, OptionFiles.Under(data));
        foreach (ReadingOption option in ReadingOptions.All)
        {
            if ((option.Group == OptionGroup.Rules ? root["constraints"] : root)?[option.Key] is { } place)
            {
                string[] texts = option.Kind == OptionKind.Switch ? [place.Flag() ? "yes" : "no"] : option.Repeats ? place.Texts() : [place.Text()];
                place.Checked(() => values.Add(option, texts));
            }
        }

        return values;
    }

    private static string[] Keys(bool rules) => [.. ReadingOptions.All.Where(option => option.Group == OptionGroup.Rules == rules).Select(option => option.Key)];
}
