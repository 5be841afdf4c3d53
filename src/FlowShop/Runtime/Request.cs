using FlowShop.Vectors;

namespace FlowShop.Runtime;

/// <summary>A problem and options that have been checked against each other, with the defaults filled in.</summary>
internal sealed class Request
{
    private const int MaxThreads = 1024;

    /// <param name="problem">The problem.</param>
    /// <param name="options">The options.</param>
    /// <param name="caps">The values, in ticks, that the first ranks of the goal have reached. The request is for the next.</param>
    public Request(Problem problem, SolverOptions options, long[]? caps = null)
    {
        ArgumentNullException.ThrowIfNull(problem);
        bool endless = options.TimeLimit == Timeout.InfiniteTimeSpan;
        options = options with
        {
            NonPermutation = options.NonPermutation || problem.Shop.HasAny(Constraints.Units),
            TimeLimit = endless ? null : options.TimeLimit ?? (options.Iterations is null ? DefaultTime(problem) : null),
            Threads = options.Threads ?? Environment.ProcessorCount,
        };
        CheckBudget(options);
        (Given, GivenStart, Goal) = (problem, options.Start, options.Goal ?? Goal.Of(options.Objective));
        Problem = ForGoal(problem, Goal, options);
        Aim = new RankObjective(Problem.Shop, Goal, caps ?? []);
        MissingJobs = options.Start is { } start ? OrdersValidation.MissingJobs(problem, start) : [];
        options = Freezing.WithHeldCells(problem, options);
        (MachineOrders? ahead, Frozen, Pinned) = Freezing.Of(Problem, options);

        Objective lead = Goal.Ranks[Aim.Rank] is [var first, ..] ? first.Objective : Objective.TotalCompletion;
        bool single = Aim.Rank == 0 && Goal.Ranks[0] is [{ Weight: 1 }];
        Variant = new(lead, options.NonPermutation, problem.Shop.Constraints | (single ? 0 : Variant.Mix) | (Pinned.Length > 0 ? Variant.Freeze : 0));
        Options = options with { Objective = lead, Start = ahead };
        bool sharedBuffer = Problem.Shop.HasAny(Constraints.Units) && Problem.Shop.Buffer.Max() > 0;
        if ((Variant.Refusal() ?? (sharedBuffer ? "No algorithm supports parallel machines together with a buffer above 0." : null)) is { } refusal)
        {
            throw new FlowShopException(refusal);
        }
    }

    public Problem Given { get; }

    /// <summary>The start in whose job order the freeze counts. That of <see cref="Options"/> may have lost the past, and so that order.</summary>
    public MachineOrders? GivenStart { get; }

    /// <summary>What is searched: the given problem, or a rounded copy where its decimals are too many for the goal.</summary>
    public Problem Problem { get; }

    /// <summary>Its objective is the first of the rank that is minimised.</summary>
    public SolverOptions Options { get; }

    public Goal Goal { get; }

    public RankObjective Aim { get; }

    public Variant Variant { get; init; }

    /// <summary>The jobs that the start lacks.</summary>
    public int[] MissingJobs { get; }

    /// <summary>Per factory, the jobs that stay first on all machines.</summary>
    public int[][] Frozen { get; init; }

    /// <summary>In place of <see cref="Frozen"/> where jobs pass: the cells that keep their places.</summary>
    public int[] Pinned { get; }

    /// <summary>What the result is to say of how the options were filled in.</summary>
    public IReadOnlyList<Message> Notes { get; init; } = [];

    /// <summary>Whether the time limit is only the most that it may take, and the search ends once it no longer pays.</summary>
    public bool IsPatient { get; init; }

    /// <summary>Tests force a width; a solve leaves it to the machine.</summary>
    public VectorWidth? Width { get; init; }

    public VectorWidth BestWidth => Width ?? VectorWidths.Best;

    public VectorWidth WidestWidth => Width ?? VectorWidths.Widest;

    public static TimeSpan DefaultTime(Problem problem) => TimeSpan.FromMilliseconds(Math.Clamp(problem.Shop.Times.Length, 1000, 30_000));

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
            { FrozenOperations.Count: > 0, Start: null } => "Freezing operations needs a start that says where they are.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new FlowShopException(fault);
        }
    }

    private static Problem ForGoal(Problem problem, Goal goal, SolverOptions options)
    {
        foreach (Objective objective in goal.Ranks.SelectMany(terms => terms).Select(term => term.Objective))
        {
            string? lack = objective.NeedsDueDates() && !problem.Shop.HasDueDates ? "a due date, and no job has one"
                : objective.Form().Basis == CostBasis.Moves && options.Start is null ? "an earlier plan to start from, which it counts against"
                : null;
            if (lack is not null)
            {
                throw new FlowShopException($"{new Phrase($"Objective {objective.Name()}", "The goal that you chose")} needs {lack}.");
            }
        }

        return Rounding.For(problem, shop => RankObjective.Fits(shop, goal))
            ?? throw new FlowShopException($"The value of {goal} could pass the limit of 2^62 steps. Round the times and weights, or use a larger unit.");
    }
}
