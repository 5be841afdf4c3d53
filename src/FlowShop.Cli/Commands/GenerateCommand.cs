using System.CommandLine;
using System.Globalization;
using FlowShop.Formats;

namespace FlowShop.Cli.Commands;

/// <summary><c>flowshop generate</c>: a random problem, the time-coupling benchmark set, or the template workbook.</summary>
internal sealed class GenerateCommand
{
    private static readonly OrderedDictionary<string, Constraints> WeekParts = new(StringComparer.OrdinalIgnoreCase)
    {
        ["setups"] = Constraints.Setups,
        ["skips"] = Constraints.SkippedMachines,
        ["releases"] = Constraints.Releases,
        ["buffers"] = Constraints.Buffers,
        ["waits"] = Constraints.MaxWait,
        ["units"] = Constraints.Units,
        ["shifts"] = Constraints.Downtime,
        ["set-for"] = Constraints.InitialSetups | Constraints.Setups,
        ["deadlines"] = Constraints.Deadlines,
        ["precedence"] = Constraints.Precedence,
        ["batches"] = Constraints.Batches,
        ["plain"] = Constraints.None,
    };

    private readonly NumberFlag jobs = Flags.Whole("--jobs", "N", "The number of jobs.", 1);
    private readonly NumberFlag machines = Flags.Whole("--machines", "M", "The number of machines.", 1);
    private readonly NumberFlag seed =
        Flags.Whole("--seed", "N", "The seed (default 1). One of Taillard's, with its size, gives his instance.", 1, int.MaxValue - 1);
    private readonly Option<string?> times = Flags.Text("--times", "LOW-HIGH", "The range of the processing times (default 1-99).");
    private readonly Option<bool> couplings = Flags.Switch("--couplings", "Give each machine a minimum and a maximum idle time from that range.");
    private readonly NumberFlag tardiness =
        Flags.Number("--tardiness", "FACTOR", "Add due dates; the higher the factor, the earlier they are (usually 0.2 to 0.6).", 0, 1);
    private readonly NumberFlag dueRange = Flags.Number("--due-range", "RANGE", "How far the due dates spread (default 0.6).", 0, 2);
    private readonly NumberFlag maxSetup = Flags.Whole("--max-setup", "TIME", "Add changeovers between jobs, from 1 to this time.", 1);
    private readonly Option<string?> units = Flags.Text("--units", "N|LOW-HIGH", "Make each machine a stage with this many parallel machines.");
    private readonly Option<bool> unequal = Flags.Switch("--unequal", "Give parallel machines times of their own, and jobs that they cannot do.");
    private readonly Option<string?> week = Flags.Text(
        "--week", "PARTS", $"Make a plant's week, with product families and due dates. List its parts with commas: {string.Join(", ", WeekParts.Keys)}.");
    private readonly Option<bool> couplingSet = Flags.Switch("--coupling-set", "Write the 600 time-coupling instances into the folder given with --output.");
    private readonly Option<bool> template = Flags.Switch("--template", "Write a workbook to fill in (default name: flowshop-template.xlsx).");
    private readonly Option<string?> output = Flags.Text("--output", "FILE", "Where to write. Without it, a random problem goes to standard output as JSON.");

    private Option[] RandomFlags => [jobs, machines, seed, times, couplings, tardiness, dueRange, maxSetup, units, unequal, week];

    public static Command Create()
    {
        var flags = new GenerateCommand();
        Command command = new Command("generate", "Make a random problem, a benchmark set, or a template workbook.")
            .AddAll([.. flags.RandomFlags, flags.couplingSet, flags.template, flags.output]);
        command.Handle(flags.Run);
        return command;
    }

    private static void WriteTemplate(string? given, Terminal terminal)
    {
        const string usual = "flowshop-template.xlsx";
        if (given is null && File.Exists(usual))
        {
            throw new FlowShopException($"{usual} exists, and may hold your data. Give a name with --output.");
        }

        OutputFile.Write(WithExtension(given ?? usual, ".xlsx"), ProblemTemplate.Write);
        terminal.Note($"Wrote {given ?? usual}. Fill it in, and pass it to \"flowshop solve\".");
    }

    private static void WriteSet(string? folder, Terminal terminal)
    {
        try
        {
            Directory.CreateDirectory(folder ?? throw new FlowShopException("--coupling-set needs a folder: add --output FOLDER."));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new FlowShopException($"Cannot make the folder {folder}: {error.Message}", error);
        }

        int count = 0;
        foreach (Problem problem in ProblemGenerator.TimeCouplingSet())
        {
            terminal.Status(problem.Name);
            OutputFile.Write(Path.Combine(folder, problem.Name + ".json"), stream => ProblemWriter.Write(problem, stream));
            count++;
        }

        terminal.Note($"Wrote {Figures.Count(count, "instance")} to {folder}.");
    }

    private static string WithExtension(string path, string extension) =>
        path.EndsWith(extension, StringComparison.OrdinalIgnoreCase)
            ? path
            : throw new FlowShopException($"--output cannot be \"{path}\". Give a name that ends in {extension}.");

    private static (int Low, int High) Range(Option flag, string text) =>
        text.Replace("..", "-", StringComparison.Ordinal).Split('-') is { Length: 1 or 2 } ends && (ends.Length == 2 || flag.Name == "--units")
        && int.TryParse(ends[0], NumberStyles.None, CultureInfo.InvariantCulture, out int low)
        && int.TryParse(ends[^1], NumberStyles.None, CultureInfo.InvariantCulture, out int high)
            ? (low, high)
            : throw new FlowShopException($"{flag.Name} cannot be \"{text}\". Give two whole numbers, as in 1-99.");

    private static Constraints Parts(string text) => text.Split(',', StringSplitOptions.TrimEntries).Aggregate(
        Constraints.None,
        (parts, word) => parts | (WeekParts.TryGetValue(word, out Constraints part)
            ? part
            : throw new FlowShopException($"--week has no part \"{word}\". Give some of {string.Join(", ", WeekParts.Keys)}, as in setups,releases.")));

    private int Run(ParseResult args, Terminal terminal)
    {
        Option[] given = Array.FindAll([template, couplingSet, .. RandomFlags], flag => args.GetResult(flag) is { Implicit: false });
        if (given is [Option first, Option second, ..] && (first == template || first == couplingSet))
        {
            throw new FlowShopException($"{first.Name} cannot be combined with {second.Name}.");
        }

        string? path = args.GetValue(output);
        if (args.GetValue(template))
        {
            WriteTemplate(path, terminal);
        }
        else if (args.GetValue(couplingSet))
        {
            WriteSet(path, terminal);
        }
        else if (path is null)
        {
            ProblemWriter.Write(ProblemGenerator.Generate(Options(args)), terminal.OutStream);
        }
        else
        {
            OutputFile.Write(WithExtension(path, ".json"), stream => ProblemWriter.Write(ProblemGenerator.Generate(Options(args)), stream));
        }

        return 0;
    }

    private GeneratorOptions Options(ParseResult args)
    {
        if (jobs.Read(args) is not { } jobCount || machines.Read(args) is not { } machineCount)
        {
            throw new FlowShopException("Give a size, as in --jobs 20 --machines 5, or one of --template and --coupling-set.");
        }

        if (dueRange.Read(args) is not null && tardiness.Read(args) is null)
        {
            throw new FlowShopException("--due-range needs --tardiness, which adds the due dates.");
        }

        var options = new GeneratorOptions { Jobs = (int)jobCount, Machines = (int)machineCount };
        (int low, int high) = args.GetValue(times) is { } text ? Range(times, text) : (options.MinTime, options.MaxTime);
        (int fewest, int most) = Range(units, args.GetValue(units) ?? "1");
        return options with
        {
            Seed = (int?)seed.Read(args) ?? options.Seed,
            MinTime = low,
            MaxTime = high,
            TimeCouplings = args.GetValue(couplings),
            TardinessFactor = tardiness.Read(args),
            DueDateRange = dueRange.Read(args) ?? options.DueDateRange,
            MaxSetup = (int?)maxSetup.Read(args),
            MinUnits = fewest,
            MaxUnits = most,
            UnequalUnits = args.GetValue(unequal),
            Week = args.GetValue(week) is { } parts ? Parts(parts) : null,
        };
    }
}
