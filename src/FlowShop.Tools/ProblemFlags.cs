using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text;
using FlowShop.Formats;
using FlowShop.Formats.Projects;
using FlowShop.Formats.Replanning;

namespace FlowShop.Cli;

/// <summary>The argument that names a problem, and the flags that settle how it is read or add constraints to it.</summary>
internal sealed class ProblemFlags
{
    public const string StandardInput = "standard input";

    private readonly Option[] flags = [.. ReadingOptions.All.Select(FlagOf)];
    private readonly Option<bool> remember = Flags.Switch(
        "--save-settings", $"Keep these flags and answers beside the sheet, in NAME{SettingsFile.Ending}. Sheets of that name are then read with them.");

    public Argument<string> Problem { get; } =
        new("PROBLEM") { Description = "A table (CSV, xlsx), a JSON or benchmark file, a saved plan, - for standard input, or ta001 … ta120." };

    /// <summary>Adds the argument and all the flags.</summary>
    public void AddTo(Command command)
    {
        command.Add(Problem);
        AddOptionsTo(command);
        command.Add(remember);
    }

    /// <summary>Adds the flags alone, for a command that names its problems in another way.</summary>
    public void AddOptionsTo(Command command) => command.AddAll(flags);

    /// <summary>Reads the problem that the argument names, with the settings that are kept beside it, and prints the reader's notes.</summary>
    /// <param name="args">The command line.</param>
    /// <param name="terminal">Where to print.</param>
    /// <param name="oldPlan">The plan whose settings it goes on with, as the command line names it.</param>
    /// <param name="takesAims">Whether those include its goal and its rule on passing.</param>
    public GivenProblem Read(ParseResult args, Terminal terminal, string? oldPlan = null, bool takesAims = true)
    {
        string path = args.GetRequiredValue(Problem);
        bool isSheet = File.Exists(path) && Path.GetExtension(path).ToLowerInvariant() is not (".json" or ProjectFile.Extension);
        string? kept = isSheet ? SettingsFile.PathFor(path) : null;
        TableSource? plan = oldPlan == "-" && path != "-" ? new(StandardInput, InputBytes.FromStream(terminal.In, StandardInput))
            : Path.Exists(oldPlan) ? TableSource.Load(oldPlan)
            : null;
        ReadOptions options = Options(args) with
        {
            Now = Given(args, "--now")?.Text,
            OldPlan = plan,
            TakesAims = takesAims,
            CarryOver = Given(args, "--carry-over") is not null,
        };
        if (File.Exists(kept) && Given(args, "--settings") is null)
        {
            options = options with { Settings = TableSource.Load(kept) };
        }

        ReadResult input = path == "-" ? ProblemReader.Read(terminal.In, StandardInput, options) : ProblemReader.Read(path, options);
        terminal.Notes(input.Notes);
        if (args.GetValue(remember))
        {
            Save(args, terminal, input,
                kept ?? throw new FlowShopException("--save-settings needs a sheet in a file. JSON and saved plans hold their settings."));
        }

        return new GivenProblem(input, path) { Loaded = plan is null ? null : (oldPlan!, input.Saved is null ? input.Options.OldPlan ?? plan : plan) };
    }

    /// <summary>What the flags say, and for the rest what a file says.</summary>
    public ReadOptions Options(ParseResult args, OptionValues? written = null) => Values(args, written).ToOptions();

    /// <summary>The encoding alone, for which no file that another flag names is read.</summary>
    public Encoding? Encoding(ParseResult args, OptionValues? written) =>
        Values(args, written)[TextEncodings.Option] is { } name ? TextEncodings.Find(name.Text) : null;

    /// <summary>A flag by its name, if the command has it and it was typed.</summary>
    private static Setting? Given(ParseResult args, string flag) =>
        args.CommandResult.Children.OfType<OptionResult>().FirstOrDefault(each => each.Option.Name == flag && !each.Implicit) is { } typed
            ? new(flag[2..], typed.Tokens is [.., var last] ? last.Value : "yes")
            : null;

    private static void Save(ParseResult args, Terminal terminal, ReadResult input, string path)
    {
        string[] aims = [SettingsSheet.Objective, SettingsSheet.Permutation, SettingsSheet.NonPermutation];
        IEnumerable<Setting> chosen = aims.Select(name => Given(args, $"--{name}")).OfType<Setting>();
        OutputFile.Write(path, stream => SettingsFile.Write(stream, input, chosen, Path.GetDirectoryName(path) ?? ""));
        terminal.Note($"The settings are kept in {path}. Sheets beside it whose names differ only in digits are read with them.");
    }

    private OptionValues Values(ParseResult args, OptionValues? written)
    {
        var values = new OptionValues(option => $"--{option.Name}", OptionFiles.Under(""));
        foreach ((int index, ReadingOption option) in ReadingOptions.All.Index())
        {
            values.Add(option, flags[index] switch
            {
                Option<bool> on => args.GetValue(on) ? [""] : [],
                Option<string[]> several => args.GetValue(several) ?? [],
                var one => args.GetValue((Option<string?>)one) is { } text ? [text] : [],
            });
        }

        if (written is not null)
        {
            values.FallBackOn(written);
        }

        return values;
    }

    private static Option FlagOf(ReadingOption option) =>
        option.Kind == OptionKind.Switch ? Flags.Switch($"--{option.Name}", option.FullHelp)
        : option.Repeats ? Flags.Texts($"--{option.Name}", option.Form, option.FullHelp)
        : Flags.Text($"--{option.Name}", option.Form, option.FullHelp);
}

/// <summary>A problem as the command line gave it.</summary>
internal sealed record GivenProblem(ReadResult Input, string Path)
{
    public Problem Problem => Input.Problem;

    /// <summary>The problem's name and size, and how it was read.</summary>
    public string Heading => SafeText.Of($"{Input.InstanceName}: {Formats.Writing.PlanSummary.Size(Problem)} ({Input.Layout})");

    /// <summary>The heading and, for a table, what was taken for the machines.</summary>
    public string Introduction => Input.Table is null ? Heading
        : Heading + Environment.NewLine + SafeText.Of($"Machines in line: {Wording.List([.. Problem.Machines.Select(machine => machine.Name)], 20)}");

    /// <summary>The plan that it was read with, by its name on the command line. That may be a pipe, which can be read only once.</summary>
    public (string Name, TableSource File)? Loaded { get; init; }

    /// <summary>The schedule that an argument names.</summary>
    public StoredPlan? PlanIn(string? source, Terminal terminal) =>
        source is null ? null
        : Loaded is var (name, file) && name == source ? StoredPlan.Of(file, Input.Encoding)
        : source != "-" ? StoredPlan.Of(source, Input.Encoding)
        : Path == "-" ? throw new FlowShopException("The problem and the schedule cannot both come from standard input.")
        : StoredPlan.Of(terminal.In, ProblemFlags.StandardInput, Input.Encoding);

    public Plan PlanOf(Result result, IReadOnlyList<string>? notes = null) =>
        new(result) { Input = Input, Replan = Input.Replan, BestKnown = BestKnown(result.Goal), Notes = Input.Notes.And(notes) };

    public Plan PlanOf(NoScheduleException failure, IReadOnlyList<string>? notes = null) =>
        new(failure) { Input = Input, Replan = Input.Replan, Notes = Input.Notes.And(notes) };

    public Plan PlanOf(Schedule schedule, Goal goal, IReadOnlyList<string> notes, MachineOrders? start = null) =>
        new(schedule, goal) { Input = Input, Replan = Input.Replan, BestKnown = BestKnown(goal), Notes = Input.Notes.And(notes), Start = start };

    private decimal? BestKnown(Goal goal) =>
        Input.TaillardNumber is { } number && goal.Objective is { } objective ? Taillard.BestKnown(number, objective) : null;
}
