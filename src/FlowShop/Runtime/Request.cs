using FlowShop.Vectors;

namespace FlowShop.Runtime;

/// <summary>A problem and options that have been checked against each other, with the defaults filled in.</summary>
internal sealed class Request
{
    private const int MaxThreads = 1024;

    public Request(Problem problem, SolverOptions options)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Given = problem;
        CheckBudget(options);
        Problem = ForObjective(problem, options.Objective);
        Variant = new Variant(options.Objective, options.NonPermutation, problem.Constraints);
        if (Variant.Refusal() is { } refusal)
        {
            throw new FlowShopException(refusal);
        }

        MissingJobs = options.Start is { } start ? OrdersValidation.MissingJobs(problem, start) : [];
        Frozen = FrozenJobs(problem, options);
        long operations = (long)problem.Jobs.Count * problem.Machines.Count;
        Options = options with
        {
            TimeLimit = options.TimeLimit ?? (options.Iterations is null ? TimeSpan.FromMilliseconds(Math.Clamp(operations, 1000, 30_000)) : null),
            Threads = options.Threads ?? Environment.ProcessorCount,
        };
    }

    public Problem Given { get; }

    /// <summary>What is searched: the given problem, or a rounded copy where its decimals are too many for the objective.</summary>
    public Problem Problem { get; }

    public SolverOptions Options { get; }

    public Variant Variant { get; }

    /// <summary>The jobs that the start lacks.</summary>
    public int[] MissingJobs { get; }

    /// <summary>Per factory, the jobs that stay first.</summary>
    public int[][] Frozen { get; init; }

    /// <summary>Tests force a width; a solve takes the machine's best.</summary>
    public VectorWidth Width { get; init => field = WidestWidth = value; } = VectorWidths.Best;

    public VectorWidth WidestWidth { get; private init; } = VectorWidths.Widest;

    private static void CheckBudget(SolverOptions options)
    {
        string? fault = options switch
        {
            { TimeLimit.Ticks: < 0 } => "The time limit cannot be negative.",
            { Iterations: < 0 } => "The number of iterations cannot be negative.",
            { Threads: < 1 or > MaxThreads } => Invariant($"The number of threads is {options.Threads}; it must be from 1 to {MaxThreads}."),
            { MemoryLimit: < 1 } => "The memory limit must be above 0.",
            { Freeze: < 0 } => "The number of jobs to freeze cannot be negative.",
            { Freeze: > 0, Start: null } => "Freezing jobs needs a start order that says which come first.",
            { NonPermutation: false, Start.IsPermutation: false } =>
                "Jobs pass each other in the start schedule. Allow non-permutation schedules, or start from one job order.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new FlowShopException(fault);
        }
    }

    private static Problem ForObjective(Problem problem, Objective objective)
    {
        string name = objective.Name();
        if (objective.NeedsDueDates()
            && Enumerable.Range(0, problem.Jobs.Count).Where(job => problem.Jobs[job].Due is null).ToArray() is { Length: > 0 } undated)
        {
            throw new FlowShopException($"Objective {name} needs a due date for every job. These have none: {OrdersValidation.NameJobs(problem, undated)}.");
        }

        return Rounding.For(problem, objective)
            ?? throw new FlowShopException($"The value of {name} could pass the limit of 2^62 steps. Round the times and weights, or use a larger unit.");
    }

    private static int[][] FrozenJobs(Problem problem, SolverOptions options)
    {
        int[][] frozen = [.. Enumerable.Repeat<int[]>([], problem.Factories)];
        if (options is not { Freeze: > 0, Start: { } start })
        {
            return frozen;
        }

        for (int factory = 0; factory < start.Factories; factory++)
        {
            int[] first = frozen[factory] = [.. start.Jobs(factory).Take(options.Freeze)];
            for (int machine = 0; machine < problem.Machines.Count; machine++)
            {
                bool Visits(int job) => !problem.Shop.Skips(job, machine);
                int[] visitors = [.. first.Where(Visits)];
                if (!start.Row(machine, factory).Where(Visits).Take(visitors.Length).SequenceEqual(visitors))
                {
                    throw new FlowShopException(
                        Invariant(
                            $"The start's first {options.Freeze} jobs do not come first, in that order, on machine \"{problem.Machines[machine].Name}\". ")
                        + "Freeze fewer jobs, or start from one job order.");
                }
            }
        }

        int longest = frozen.Max(jobs => jobs.Length);
        return longest == options.Freeze
            ? frozen
            : throw new FlowShopException(Invariant($"Cannot freeze {options.Freeze} jobs: the start order has only {longest}."));
    }
}
