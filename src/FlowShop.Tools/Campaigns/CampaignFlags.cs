using System.CommandLine;
using FlowShop.Benchmarking;
using FlowShop.Formats;

namespace FlowShop.Cli;

/// <summary>The flags that describe a campaign, or cut down that of a file.</summary>
internal sealed class CampaignFlags
{
    private readonly Option<string?> data = Flags.Text("--data", "FOLDER", "Where a campaign file's paths start. The default is the file's own folder.");

    private readonly Option<bool> allowPrograms = Flags.Switch("--allow-commands", "Run the commands that the campaign file names.");

    private readonly Option<string[]>
        algorithm = Flags.Texts("--algorithm", "NAME,...", "The algorithms to compare. The default is auto, unless there is a --command."),
        programs = Flags.Texts(
            "--command", "\"NAME=PROGRAM ARG...\"",
            "Compare your own program, which prints an order or a schedule. {problem}, {seed}, {seconds} and {objective} are filled in. May be repeated."),
        set = Flags.Texts("--set", "KEY=VALUE,...", "Set a parameter of the algorithms that have it. Several values make a configuration each. May be repeated."),
        pick = Flags.Texts("--configuration", "NAME", "Keep the configurations with this name, which may have wildcards. May be repeated."),
        bestKnown = Flags.Texts("--best-known", "FILE", "A CSV table of reference values by instance name. The default is the built-in values. May be repeated.");

    private readonly NumberFlag
        seeds = Flags.Whole("--seeds", "N", "How many runs each configuration gets on each instance. The default is 1.", least: 1),
        firstSeed = Flags.Whole("--seed", "N", "The first seed. The default is 1.", long.MinValue, long.MaxValue - int.MaxValue),
        grace = Flags.Number(
            "--grace", "SECONDS", "How long a command may pass its time limit. The default is 2, or a tenth of the limit if that is more.",
            most: OwnProgram.MostGrace),
        scale = Flags.Number("--budget-scale", "FACTOR", "Multiply every budget by this.", most: 1e6m);

    public TrialFlags Trial { get; } = new();

    public void AddTo(Command command)
    {
        Trial.AddTo(command, algorithm, set, programs, seeds, firstSeed);
        command.AddAll(bestKnown, data, pick, scale, allowPrograms, grace);
    }

    public BestKnown ReadBestKnown(ParseResult args) => new(args.GetValue(bestKnown) ?? [], Trial.Encoding(args));

    /// <summary>Reads and checks everything, and runs nothing.</summary>
    /// <param name="args">The command line.</param>
    /// <param name="terminal">Where notes go.</param>
    /// <param name="toRun">Whether it will be run, so that a file's commands need the user's consent.</param>
    public Campaign Read(ParseResult args, Terminal terminal, bool toRun)
    {
        string[] sources = Trial.Sources(args);
        string? path = sources is [var first, ..] && CampaignFile.IsOne(first) ? first : null;
        CampaignFile file = path is null ? new() : CampaignFile.Read(path, args.GetValue(data), Trial.Encoding(args));
        string folder = args.GetValue(data) ?? Path.GetDirectoryName(path) ?? "";
        Configuration[] configurations = ReadConfigurations(args, file, path is null ? null : Path.GetDirectoryName(Path.GetFullPath(path)));
        foreach (Configuration own in configurations.Where(configuration => configuration.Program is not null))
        {
            // Only the commands of a file have a folder.
            if (toRun && own.Program!.Folder is not null && !args.GetValue(allowPrograms))
            {
                throw new FlowShopException(
                    $"{path} runs a program: {own.Program}. If you trust the file, add --allow-commands; --dry-run lists all its commands.");
            }

            if (!own.Program!.Words.Any(word => word.Contains(OwnProgram.ProblemMark, StringComparison.Ordinal)))
            {
                terminal.Note($"The command \"{own.Name}\" has no {OwnProgram.ProblemMark}, so it is not told which problem to solve.");
            }
        }

        // Paths on the command line start where the user is; those of the file start at the data folder.
        string[] named = path is null ? sources : sources[1..];
        List<BenchInstance> instances = named.Length > 0
            ? Trial.Load(args, terminal, named, path is null ? folder : "", file.Reading)
            : Trial.Load(args, terminal, file.Instances, folder, file.Reading);
        string Locate(string table) => Path.Combine(Path.GetDirectoryName(path)!, table) is var beside && File.Exists(beside) ? beside : Path.Combine(folder, table);
        string[] tables = args.GetValue(bestKnown) is { Length: > 0 } given ? given : [.. file.BestKnown.Select(Locate)];
        var references = new BestKnown(tables, Trial.Encoding(args, file.Reading));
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

    private Configuration[] ReadConfigurations(ParseResult args, CampaignFile file, string? home)
    {
        string[] algorithms = [.. (args.GetValue(algorithm) ?? []).SelectMany(Split)];
        if (algorithms.Length > 0 && file.Configurations.Count > 0)
        {
            throw new FlowShopException("The campaign file names its own algorithms. Choose among its configurations with --configuration.");
        }

        Configuration[] added =
            [.. (args.GetValue(programs) ?? []).Select(OwnProgram.ParseNamed).Select(own => file.Common with { Name = own.Name, Program = own.Program })];
        IEnumerable<string> names = algorithms.Length > 0 || added.Length > 0 ? algorithms : ["auto"];
        IReadOnlyList<Configuration> listed = file.Configurations.Count > 0
            ? [.. file.Configurations.Select(each => each with { Program = each.Program is { } program ? program with { Folder = home } : null }), .. added]
            : [.. names.Select(Catalogue.Find).Select(known => new Configuration { Name = known.Name, Algorithm = known.Name }), .. added];
        listed = Configuration.Pick(listed, args.GetValue(pick) ?? []);

        // A parameter that no algorithm has goes to all of them, so that the solver refuses it and lists those that there are.
        var values = args.Pairs(set).GroupBy(pair => pair.Key, (key, pairs) => KeyValuePair.Create(key, pairs.SelectMany(pair => Split(pair.Value)).ToArray())).ToArray();
        if (values.Length > 0 && listed.All(configuration => configuration.Program is not null))
        {
            throw new FlowShopException("--set is for FlowShop's algorithms. Write a command's settings among its arguments.");
        }

        static bool Has(Configuration configuration, string key) =>
            configuration.Program is null && Catalogue.Find(configuration.Algorithm).Parameters.Any(parameter => parameter.Name == key);
        IReadOnlyList<Configuration> Expand(Configuration configuration) => configuration.Program is { } program
            ? [configuration with { Program = program with { Grace = grace.Read(args) ?? program.Grace } }]
            : configuration.Sweep(values.Where(value => Has(configuration, value.Key) || !listed.Any(other => Has(other, value.Key))));
        decimal factor = scale.Read(args) ?? 1;
        return
        [
            .. listed.SelectMany(Expand)
                .Select(configuration => Trial.Apply(args, configuration))
                .Select(configuration => configuration with { Budget = configuration.Budget.Scale(factor).Validated() }),
        ];
    }
}
