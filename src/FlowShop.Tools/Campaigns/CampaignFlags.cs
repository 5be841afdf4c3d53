using System.CommandLine;
using FlowShop.Benchmarking;
using FlowShop.Formats;

namespace FlowShop.Cli;

/// <summary>The flags that describe a campaign, or cut down that of a file.</summary>
internal sealed class CampaignFlags
{
    private readonly Option<string?> data = Flags.Text("--data", "FOLDER", "Where a campaign file's paths start. The default is the file's own folder.");

    private readonly Option<string[]>
        algorithm = Flags.Texts("--algorithm", "NAME,...", "The algorithms to compare. The default is auto."),
        set = Flags.Texts("--set", "KEY=VALUE,...", "Set a parameter of the algorithms that have it. Several values make a configuration each. May be repeated."),
        pick = Flags.Texts("--configuration", "NAME", "Keep the configurations with this name, which may have wildcards. May be repeated."),
        bestKnown = Flags.Texts("--best-known", "FILE", "A CSV table of reference values by instance name. The default is the built-in values. May be repeated.");

    private readonly NumberFlag
        seeds = Flags.Whole("--seeds", "N", "How many runs each configuration gets on each instance. The default is 1.", least: 1),
        firstSeed = Flags.Whole("--seed", "N", "The first seed. The default is 1.", long.MinValue, long.MaxValue - int.MaxValue),
        scale = Flags.Number("--budget-scale", "FACTOR", "Multiply every budget by this.", most: 1e6m);

    public TrialFlags Trial { get; } = new();

    public void AddTo(Command command)
    {
        Trial.AddTo(command, algorithm, set, seeds, firstSeed);
        command.AddAll(bestKnown, data, pick, scale);
    }

    public BestKnown ReadBestKnown(ParseResult args) => new(args.GetValue(bestKnown) ?? []);

    /// <summary>Reads and checks everything, and runs nothing.</summary>
    public Campaign Read(ParseResult args, Terminal terminal)
    {
        string[] sources = Trial.Sources(args);
        string? path = sources is [var first, ..] && CampaignFile.IsOne(first) ? first : null;
        CampaignFile file = path is null ? new() : CampaignFile.Read(path, args.GetValue(data));
        string folder = args.GetValue(data) ?? Path.GetDirectoryName(path) ?? "";
        Configuration[] configurations = ReadConfigurations(args, file);

        // Paths on the command line start where the user is; those of the file start at the data folder.
        string[] named = path is null ? sources : sources[1..];
        List<BenchInstance> instances = named.Length > 0
            ? Trial.Load(args, terminal, named, path is null ? folder : "", file.Reading)
            : Trial.Load(args, terminal, file.Instances, folder, file.Reading);
        string Locate(string table) => Path.Combine(Path.GetDirectoryName(path)!, table) is var beside && File.Exists(beside) ? beside : Path.Combine(folder, table);
        string[] tables = args.GetValue(bestKnown) is { Length: > 0 } given ? given : [.. file.BestKnown.Select(Locate)];
        var references = new BestKnown(tables);
        instances.ForEach(instance => instance.Reference = references.Find(instance, configurations[0].Objective));
        if (tables.Length > 0 && instances.FindAll(instance => instance.Reference is null or { Source: BestKnown.BuiltInSource }) is [var unlisted, ..] all)
        {
            terminal.Note($"The best known values given lack {Figures.Count(all.Count, "instance")}, such as {unlisted.Name}.");
        }

        var campaign = new Campaign(instances, configurations, (int?)seeds.Read(args) ?? file.Seeds, (long?)firstSeed.Read(args) ?? 1) { Title = file.Title };
        foreach (Configuration twin in configurations.Except(campaign.Configurations))
        {
            terminal.Note($"Configuration \"{twin.Name}\" is left out, since an earlier one has the same settings.");
        }

        return campaign;
    }

    private static string[] Split(string list) => list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private Configuration[] ReadConfigurations(ParseResult args, CampaignFile file)
    {
        string[] algorithms = [.. (args.GetValue(algorithm) ?? []).SelectMany(Split)];
        if (algorithms.Length > 0 && file.Configurations.Count > 0)
        {
            throw new FlowShopException("The campaign file names its own algorithms. Choose among its configurations with --configuration.");
        }

        IReadOnlyList<Configuration> listed = file.Configurations.Count > 0
            ? file.Configurations
            : [.. algorithms.DefaultIfEmpty("auto").Select(Catalogue.Find).Select(known => new Configuration { Name = known.Name, Algorithm = known.Name })];
        listed = Configuration.Pick(listed, args.GetValue(pick) ?? []);

        // A parameter that no algorithm has goes to all of them, so that the solver refuses it and lists those that there are.
        var values = args.Pairs(set).GroupBy(pair => pair.Key, (key, pairs) => KeyValuePair.Create(key, pairs.SelectMany(pair => Split(pair.Value)).ToArray())).ToArray();
        static bool Has(Configuration configuration, string key) => Catalogue.Find(configuration.Algorithm).Parameters.Any(parameter => parameter.Name == key);
        decimal factor = scale.Read(args) ?? 1;
        return
        [
            .. listed.SelectMany(configuration => configuration.Sweep(values.Where(value => Has(configuration, value.Key) || !listed.Any(other => Has(other, value.Key)))))
                .Select(configuration => Trial.Apply(args, configuration))
                .Select(configuration => configuration with { Budget = configuration.Budget.Scale(factor).Validated() }),
        ];
    }
}
