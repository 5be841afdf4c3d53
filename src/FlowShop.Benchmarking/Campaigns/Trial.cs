using System.Collections.Concurrent;
using System.Diagnostics;
using System.Reflection;
using System.Runtime;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FlowShop.Benchmarking;

/// <summary>Carries out one run, the same way on this machine and on a cluster's worker.</summary>
internal static class Trial
{
    private const int MostWarmUpRuns = 5;

    // The runtime begins to optimise hot methods after 100 ms without new ones, which a warm-up run must outlast.
    private static readonly TimeSpan Probe = TimeSpan.FromMilliseconds(20), WarmUpRun = TimeSpan.FromMilliseconds(150), QuietCompiler = TimeSpan.FromMilliseconds(5);
    private static readonly ConcurrentDictionary<object, bool> WarmedUp = new();

    public static string Version { get; } = typeof(Solver).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion.Split('+') switch
    {
        [var number, var commit] => $"{number}+{commit[..Math.Min(commit.Length, 10)]}",
        var parts => parts?[0] ?? "",
    };

    public static string Machine { get; } = Invariant(
        $"{Environment.MachineName} ({RuntimeInformation.RuntimeIdentifier} {Figures.Count(Environment.ProcessorCount, "core")} {VectorBits}-bit vectors .NET {Environment.Version})");

    private static int VectorBits => Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : Vector128.IsHardwareAccelerated ? 128 : 64;

    /// <summary>A failure is an outcome like any other. The solver has checked the schedule behind every value.</summary>
    /// <exception cref="OperationCanceledException">The run was cut short, so its value means nothing.</exception>
    public static RunOutcome Run(Problem problem, SolverOptions options, bool withOrder, CancellationToken cancellation)
    {
        RunOutcome outcome;
        var watch = new Stopwatch();
        try
        {
            WarmUp(problem, options, cancellation);
            watch.Start();
            outcome = Describe(Solver.Solve(problem, options, cancellation), withOrder);
        }
        catch (NoScheduleException none)
        {
            string closest = withOrder ? OrderText.Format(none.Conflict.Closest) : "";
            outcome = Failure(none.Message) with { Infeasible = none.Conflict.IsProved, Order = closest, Seconds = Math.Round(watch.Elapsed.TotalSeconds, 4) };
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            outcome = Failure(exception.Message);
        }

        cancellation.ThrowIfCancellationRequested();
        return outcome;
    }

    /// <summary>The value in each rank of a schedule that someone else made.</summary>
    /// <param name="schedule">The schedule.</param>
    /// <param name="goal">What to value.</param>
    /// <param name="nonPermutation">Whether jobs may pass each other.</param>
    /// <param name="remedy">How the user allows that.</param>
    /// <exception cref="FlowShopException">It is invalid.</exception>
    public static decimal[] CheckedValues(Schedule schedule, Goal goal, bool nonPermutation, string remedy) =>
        Checker.Check(schedule, nonPermutation) is [var first, ..]
            ? throw new FlowShopException(
                $"The schedule is invalid. {first.Message}{(first.Kind == ViolationKind.Permutation ? $" {remedy} to let jobs pass." : "")}")
            : [.. goal.ValuesOf(schedule).Select(value => value ?? throw new FlowShopException(
                $"The objective {goal} needs {(goal.Parts().Contains(Objective.MovedOperations) ? "an earlier plan" : "due dates")}."))];

    public static RunOutcome Success(Schedule schedule, IReadOnlyList<decimal> values, bool withOrder)
    {
        var measures = Measures.Of(schedule);
        return Stamp(new RunOutcome
        {
            Value = values[0],
            LaterValues = [.. values.Skip(1)],
            Reordering = Math.Round(100 * measures.ReorderingIndex, 3),
            Buffer = measures.BufferSize,
            Order = withOrder ? OrderText.Format(schedule) : "",
        });
    }

    public static RunOutcome Failure(string error) => Stamp(new RunOutcome { Error = CsvTable.OneLine(error[..Math.Min(error.Length, 500)]) });

    /// <summary>The first step, and the last of each half octave of time: enough for a plot with a logarithmic time axis.</summary>
    internal static Step[] Thin(IEnumerable<Improvement> history)
    {
        Step[] steps = [.. history.Select(step => new Step(Math.Round(step.Elapsed.TotalSeconds, 4), step.Value))];
        double Slot(int index) => Math.Floor(2 * Math.Log2(Math.Max(steps[index].Seconds, 1e-4)));
        return [.. steps.Where((_, index) => index == 0 || index == steps.Length - 1 || Slot(index) != Slot(index + 1))];
    }

    /// <summary>
    /// Compiling takes a fair part of a short run. So each configuration and size, which may take other paths and kernels,
    /// first gets a brief discarded run, and longer ones for as long as they keep the compiler busy.
    /// </summary>
    private static void WarmUp(Problem problem, SolverOptions options, CancellationToken cancellation)
    {
        string parameters = string.Concat(options.Parameters ?? new Dictionary<string, string>());
        object key = (options.Algorithm, parameters, options.GoalOf(), options.NonPermutation, problem.Constraints, problem.Jobs.Count, problem.Machines.Count);
        for (int round = 0; !WarmedUp.ContainsKey(key); round++)
        {
            TimeSpan before = JitInfo.GetCompilationTime();
            try
            {
                Solver.Solve(problem, options with { TimeLimit = round == 0 ? Probe : WarmUpRun }, cancellation);
            }
            catch (NoScheduleException)
            {
                // The real run has more time to find one.
            }

            if (round == MostWarmUpRuns || JitInfo.GetCompilationTime() - before < QuietCompiler)
            {
                WarmedUp[key] = true;
            }
        }
    }

    private static RunOutcome Describe(Result result, bool withOrder) => Success(result.Schedule, result.Values, withOrder) with
    {
        LowerBound = result.LowerBound,
        LaterProved = result.Values.Count > 1 && result.Status == Status.Optimal,
        Seconds = Math.Round(result.Elapsed.TotalSeconds, 4),
        Iterations = result.Iterations,
        History = Thin(result.History),
    };

    private static RunOutcome Stamp(RunOutcome outcome) => outcome with { Version = Version, Machine = Machine, Finished = Invariant($"{DateTime.UtcNow:s}Z") };
}
