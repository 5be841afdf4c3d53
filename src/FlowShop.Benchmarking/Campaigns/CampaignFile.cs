using System.Text.Json;

namespace FlowShop.Benchmarking;

/// <summary>A campaign as it is written down, before its instances are read: the format flowshop-campaign/1.</summary>
internal sealed record CampaignFile
{
    private const string Format = "flowshop-campaign/1";

    private static readonly string[] ConfigurationKeys = ["algorithm", "set", "nonPermutation", "threads", "budget"];

    public string? Title { get; init; }

    /// <summary>Names, ranges and paths, as <see cref="InstanceSet"/> takes them.</summary>
    public IReadOnlyList<string> Instances { get; init; } = [];

    public IReadOnlyList<string> BestKnown { get; init; } = [];

    public ReadOptions Reading { get; init; } = new();

    public IReadOnlyList<Configuration> Configurations { get; init; } = [];

    public int Seeds { get; init; } = 1;

    /// <summary>Whether the file says that it is a campaign, of any version.</summary>
    public static bool IsOne(string path) =>
        path.EndsWith(".json", StringComparison.OrdinalIgnoreCase) && new FileInfo(path) is { Exists: true, Length: < 1 << 20 }
        && Files.ReadText(path).Contains("\"flowshop-campaign/", StringComparison.Ordinal);

    public static CampaignFile Read(string path)
    {
        try
        {
            var options = new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = 32 };
            using var document = JsonDocument.Parse(Files.ReadText(path), options);
            return Read(new JsonPlace(path, "", document.RootElement));
        }
        catch (JsonException exception)
        {
            throw new FlowShopException(Invariant($"{path}, line {exception.LineNumber + 1}, column {exception.BytePositionInLine + 1}: this is not valid JSON."), exception);
        }
    }

    private static CampaignFile Read(JsonPlace root)
    {
        if (root["format"]?.Text() is var format and not Format)
        {
            throw root.Fault(format is null ? $"a campaign begins with \"format\": \"{Format}\"" : $"the format is \"{format}\", and this release reads campaigns in \"{Format}\"");
        }

        root.Allow(["format", "title", "instances", "bestKnown", "rows", "constraints", "objective", "seeds", "configurations", .. ConfigurationKeys]);
        var common = new Configuration { Name = "", Algorithm = "auto", Objective = root["objective"]?.As(Objectives.Parse) ?? default };
        JsonPlace[] listed = root["configurations"]?.Items() ?? [];
        Array.ForEach(listed, entry => entry.Allow(["name", .. ConfigurationKeys]));
        return new CampaignFile
        {
            Title = root["title"]?.Text(),
            Instances = root["instances"]?.Texts() ?? [],
            BestKnown = root["bestKnown"]?.Texts() ?? [],
            Reading = new ReadOptions { Rows = root["rows"]?.As(ReadRows), Overrides = root["constraints"] is { } constraints ? ReadConstraints(constraints) : null },
            Seeds = (int?)root["seeds"]?.Whole(1, int.MaxValue) ?? 1,
            Configurations = [.. listed.DefaultIfEmpty(root).SelectMany(entry => ReadConfigurations(root, entry, common))],
        };
    }

    /// <summary>What an entry leaves out, it takes from the top of the file.</summary>
    private static IReadOnlyList<Configuration> ReadConfigurations(JsonPlace root, JsonPlace entry, Configuration common)
    {
        JsonPlace? Find(string key) => entry[key] ?? root[key];
        var values = new OrderedDictionary<string, string[]>();
        foreach ((string name, JsonPlace value) in (root["set"]?.Members() ?? []).Concat(entry["set"]?.Members() ?? []))
        {
            values[name] = value.Texts();
        }

        string algorithm = Find("algorithm")?.As(Catalogue.Find).Name ?? common.Algorithm;
        Configuration configuration = common with
        {
            Name = entry["name"]?.Text() ?? algorithm,
            Algorithm = algorithm,
            NonPermutation = Find("nonPermutation")?.Flag() ?? false,
            Threads = (int?)Find("threads")?.Whole(1, int.MaxValue) ?? 1,
            Budget = Find("budget") is { } budget ? ReadBudget(budget) : new(),
        };
        return configuration.Sweep(values);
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

    private static ShopOverrides ReadConstraints(JsonPlace place)
    {
        place.Allow("minIdle", "maxIdle", "minWait", "maxWait", "buffer", "factories");
        return new ShopOverrides
        {
            MinIdle = place["minIdle"]?.Number(),
            MaxIdle = place["maxIdle"]?.Number(),
            MinWait = place["minWait"]?.Number(),
            MaxWait = place["maxWait"]?.Number(),
            Buffer = (int?)place["buffer"]?.Whole(0, int.MaxValue),
            Factories = (int?)place["factories"]?.Whole(1, Limits.MaxFactories),
        };
    }

    private static RowKind ReadRows(string text) => text switch
    {
        "jobs" => RowKind.Jobs,
        "machines" => RowKind.Machines,
        _ => throw new FlowShopException($"\"{text}\" is neither jobs nor machines."),
    };
}
