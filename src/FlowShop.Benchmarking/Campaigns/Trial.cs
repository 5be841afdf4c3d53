using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FlowShop.Benchmarking;

/// <summary>Carries out one run, the same way on this machine and on a cluster's worker.</summary>
internal static class Trial
{
    private static readonly TimeSpan FirstWarmUp = TimeSpan.FromMilliseconds(250), LaterWarmUp = TimeSpan.FromMilliseconds(20);
    private static readonly ConcurrentDictionary<object, bool> WarmedUp = new();

    public static string Version { get; } = typeof(Solver).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion.Split('+') switch
    {
        [var number, var commit] => $"{number}+{commit[..Math.Min(commit.Length, 10)]}",
        var parts => parts?[0] ?? "",
    };

    public static string Machine { get; } = Invariant(
        $"{Environment.MachineName} ({RuntimeInformation.RuntimeIdentifier} {Numerals.Count(Environment.ProcessorCount, "core")} {VectorBits}-bit vectors .NET {Environment.Version})");

    private static int VectorBits => Vector512.IsHardwareAccelerated ? 512 : Vector256.IsHardwareAccelerated ? 256 : Vector128.IsHardwareAccelerated ? 128 : 64;

    /// <summary>A failure is an outcome like any other. The solver has checked the schedule behind every value.</summary>
    /// <exception cref="OperationCanceledException">The run was cut short, so its value means nothing.</exception>
    public static RunOutcome Run(Problem problem, Configuration configuration, long seed, bool withOrder, CancellationToken cancellation)
    {
        RunOutcome outcome;
        try
        {
            SolverOptions options = configuration.ToOptions(problem, seed);
            WarmUp(problem, configuration, options);
            outcome = Describe(Solver.Solve(problem, options, cancellation), withOrder);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            outcome = Failure(exception.Message);
        }

        cancellation.ThrowIfCancellationRequested();
        return outcome;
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
    /// Compiling takes a fair part of a short run, so a discarded run goes first: a longer one for each algorithm, and
    /// a brief one for each configuration and size, which may take other paths and kernels.
    /// </summary>
    private static void WarmUp(Problem problem, Configuration configuration, SolverOptions options)
    {
        void Once(object key, TimeSpan longest)
        {
            if (!WarmedUp.ContainsKey(key))
            {
                Solver.Solve(problem, options with { TimeLimit = options.TimeLimit < longest ? options.TimeLimit : longest });
                WarmedUp[key] = true;
            }
        }

        Once((options.Algorithm, options.Objective, options.NonPermutation, problem.Constraints), FirstWarmUp);
        Once((configuration.ToSettings(), problem.Constraints, problem.Jobs.Count, problem.Machines.Count), LaterWarmUp);
    }

    private static RunOutcome Describe(Result result, bool withOrder)
    {
        var measures = Measures.Of(result.Schedule);
        return Stamp(new RunOutcome
        {
            Value = result.Value,
            LowerBound = result.LowerBound,
            Seconds = Math.Round(result.Elapsed.TotalSeconds, 4),
            Iterations = result.Iterations,
            Reordering = Math.Round(100 * measures.ReorderingIndex, 3),
            Buffer = measures.BufferSize,
            History = Thin(result.History),
            Order = withOrder ? OrderText.Format(result.Schedule) : "",
        });
    }

    private static RunOutcome Stamp(RunOutcome outcome) => outcome with { Version = Version, Machine = Machine, Finished = Invariant($"{DateTime.UtcNow:s}Z") };
}
