using System.CommandLine;
using System.Text;
using FlowShop.Benchmarking;
using FlowShop.Formats;

namespace FlowShop.Cli;

/// <summary>The flags that every experiment has: its instances, what a run solves for, its budget, and where runs are saved.</summary>
internal sealed class TrialFlags
{
    private const decimal MostTime = 1e9m;

    private readonly SolverFlags solver = new();
    private readonly ProblemFlags reading = new();

    private readonly Argument<string[]> instances = new("INSTANCES")
    {
        Description = "Built-in names, ranges such as ta051..ta060, files, FILE#INSTANCE, folders and wildcards.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string[]> only = Flags.Texts("--only", "NAME", "Keep the instances with this name, which may have wildcards or be a range. May be repeated.");

    private readonly NumberFlag
        maxJobs = Flags.Whole("--max-jobs", "N", "Keep the instances with at most N jobs.", least: 1),
        every = Flags.Whole("--every", "N", "Keep every Nth instance, from the first.", least: 1),
        perSize = Flags.Whole("--per-size", "N", "Keep the first N instances of each size.", least: 1),
        timeFactor = Flags.Number("--time-factor", "MS", "A time limit of MS × jobs × machines milliseconds.", most: MostTime),
        timeFactorM2 = Flags.Number("--time-factor-m2", "MS", "A time limit of MS × jobs × machines² milliseconds.", most: MostTime),
        threads = Flags.Whole("--threads", "N", "How many threads each run has. The default is 1.", least: 1);

    public Option<string?> Results { get; } = Flags.Text("--results", "FILE", "A CSV file that gets each run as it ends. Runs that it already holds are not repeated.");

    /// <summary>For the commands that carry out their runs on this machine.</summary>
    public NumberFlag Parallel { get; } = Flags.Whole("--parallel", "N", "How many runs go at once. The default is 1; more than the machine's real cores distorts timed runs.", 1, 4096);

    public void AddTo(Command command, params ReadOnlySpan<Option> algorithmFlags)
    {
        command.Add(instances);
        command.AddAll(algorithmFlags).AddAll(solver.Objective, solver.NonPermutation, solver.Time, timeFactor, timeFactorM2, solver.Iterations, threads, Results);
        command.AddAll(only, maxJobs, every, perSize);
        reading.AddOptionsTo(command);
    }

    public string[] Sources(ParseResult args) => args.GetValue(instances) ?? [];

    /// <summary>The encoding that the flags name, or else a campaign file.</summary>
    public Encoding? Encoding(ParseResult args, OptionValues? written = null) => reading.Encoding(args, written);

    public List<BenchInstance> Load(ParseResult args, Terminal terminal, IEnumerable<string> sources, string folder = "", OptionValues? written = null)
    {
        var filter = new InstanceFilter
        {
            Only = args.GetValue(only) ?? [],
            MaxJobs = (int?)maxJobs.Read(args) ?? int.MaxValue,
            Every = (int?)every.Read(args) ?? 1,
            PerSize = (int?)perSize.Read(args) ?? int.MaxValue,
        };
        return InstanceSet.Load(sources, folder, reading.Options(args, written), filter, terminal.Note);
    }

    /// <summary>The configuration with whatever the flags give in place of its own.</summary>
    public Configuration Apply(ParseResult args, Configuration configuration)
    {
        Budget budget = new Budget
        {
            Seconds = solver.Time.Read(args),
            TimeFactor = timeFactor.Read(args),
            TimeFactorM2 = timeFactorM2.Read(args),
            Iterations = (long?)solver.Iterations.Read(args),
        }.Validated();
        return configuration.With(args.GetValue(solver.Objective) is { } goal ? Goal.Parse(goal) : configuration.Goal) with
        {
            NonPermutation = configuration.NonPermutation || args.GetValue(solver.NonPermutation),
            Budget = budget.IsEmpty ? configuration.Budget : budget,
            Threads = (int?)threads.Read(args) ?? configuration.Threads,
        };
    }
}
