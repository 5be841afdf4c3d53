using FlowShop.Formats;

namespace FlowShop.Cli;

/// <summary>
/// Compiling is most of a short run. So a spare core reads, solves and prints a tiny problem, and discards it. To be ahead of the real work,
/// it begins before the flags are parsed, and goes by a glance at them.
/// </summary>
internal static class Rehearsal
{
    // Large enough that no bound or tree settles it before the searches have run.
    private const int Jobs = 33, Machines = 12, Iterations = 3;

    private static readonly CancellationTokenSource Needless = new();

    public static void Begin(string[] args)
    {
        bool solves = args is ["solve", ..];
        bool reads = args is ["show" or "check" or "explain", var file, ..] && Path.GetExtension(file) is ".csv" or ".xlsx";
        if (Environment.ProcessorCount > 1 && (reads || solves))
        {
            new Thread(() =>
            {
                if (reads)
                {
                    Read(shows: args[0] == "show");
                }

                if (solves)
                {
                    Solve(args);
                }
            })
            { IsBackground = true }.Start();
        }
    }

    /// <summary>Tells it the problem. A plant takes other searches, and has the spare core compile those.</summary>
    public static void Expect(Problem problem)
    {
        if (problem.Machines.Any(machine => machine.Units is not null))
        {
            Needless.Cancel();
        }
    }

    private static void Read(bool shows)
    {
        ReadResult read = ProblemReader.Read(new MemoryStream("Job,Cut (min),Weld (min),Due\nA,1,2,3\nB,2,1.5,4\n"u8.ToArray()), "rehearsal");
        if (shows)
        {
            Commands.ShowCommand.WriteWork(read, read.Problem.Machines.Count, TextWriter.Null, width: 100);
        }
    }

    private static void Solve(string[] args)
    {
        string? ValueOf(string flag) => Array.IndexOf(args, flag) is >= 0 and int index && index + 1 < args.Length ? args[index + 1] : null;
        try
        {
            // Due dates most likely mean a plant's week. On a benchmark, the real solve compiles its bounds while this one compiles the beam.
            var goal = Goal.Parse(ValueOf("--objective") ?? "makespan");
            Constraints? week = goal.Parts().Any(Objectives.NeedsDueDates) ? Constraints.Setups | Constraints.Releases : null;
            var options = new SolverOptions
            {
                Algorithm = ValueOf("--algorithm") ?? (week is null ? "beam" : "auto"),
                Goal = goal,
                Iterations = Iterations,
                TimeLimit = TimeSpan.FromSeconds(1),
                Threads = 1,
            };
            var plan = new Plan(Solver.Solve(ProblemGenerator.Generate(new() { Jobs = Jobs, Machines = Machines, Week = week }), options, Needless.Token));
            if (args.Contains("--json"))
            {
                ResultWriter.Write(plan, ResultFormat.Json, Stream.Null);
            }
            else
            {
                new Summary(plan, TextWriter.Null, width: 100, full: false).Write();
            }
        }
        catch (FlowShopException)
        {
            // The real solve says what is wrong with the options.
        }
    }
}
