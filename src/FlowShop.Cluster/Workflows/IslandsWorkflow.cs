using FlowShop.Benchmarking;
using FlowShop.Formats;
using Temporalio.Exceptions;
using Temporalio.Workflows;

namespace FlowShop.Cluster;

/// <summary>A search on islands, between two rounds.</summary>
internal sealed record Islands
{
    /// <summary>Their requests of one round must fit in one message to the server, of 4 MB.</summary>
    public const int Most = 500;

    private const int MostSteps = 1000;

    /// <summary>What every island is asked, with the whole search's budget and the best orders so far as its start.</summary>
    public required RunRequest Request { get; init; }

    public required int Count { get; init; }

    public required int Rounds { get; init; }

    public int RoundsDone { get; init; }

    /// <summary>When a worker first took the search up.</summary>
    public DateTime? Began { get; init; }

    public double Seconds { get; init; }

    public decimal? Value { get; init; }

    public IReadOnlyList<decimal> LaterValues { get; init; } = [];

    /// <summary>Whether an island has proved the goal's later ranks too.</summary>
    public bool LaterProved { get; init; }

    /// <summary>Whether an island has proved that there is no schedule.</summary>
    public bool Infeasible { get; init; }

    /// <summary>The best orders so far or, while there is no <see cref="Value"/>, those of a closest plan.</summary>
    public Parcel? Best { get; init; }

    public decimal? LowerBound { get; init; }

    public long Iterations { get; init; }

    public IReadOnlyList<Step> History { get; init; } = [];

    public bool IsProved => Value <= LowerBound && (LaterValues.Count == 0 || LaterProved);

    public bool IsOver =>
        RoundsDone >= Rounds || IsProved || Infeasible || (RoundsDone > 0 && (decimal)Seconds >= Request.Configuration.Budget.Seconds);

    /// <summary>Each island gets a seed of its own and an equal share of what is left of the budget.</summary>
    public IEnumerable<RunRequest> NextRound()
    {
        Budget whole = Request.Configuration.Budget;
        int left = Rounds - RoundsDone;
        var share = new Budget
        {
            Seconds = whole.Seconds is { } limit ? Math.Round(Math.Max(0, limit - (decimal)Seconds) / left, 3) : null,
            Iterations = (whole.Iterations / Rounds) + (RoundsDone < whole.Iterations % Rounds ? 1 : 0),
        };
        return Enumerable.Range(0, Count).Select(island => Request with
        {
            Id = Invariant($"island-{island + 1}"),
            Configuration = Request.Configuration with { Budget = share },
            Seed = unchecked(Request.Seed + ((((long)RoundsDone * Count) + island) << 32)),
        });
    }

    /// <summary>
    /// The state after a round, with its best, the first among equals, unless that is worse than the best so far. Moved operations are counted
    /// against the start, so where the goal has them every round begins there.
    /// </summary>
    public Islands After(IReadOnlyList<RunReply> replies, double seconds)
    {
        static decimal[] Ranks(decimal? first, IReadOnlyList<decimal> later) => [first ?? decimal.MaxValue, .. later];
        RunReply best = replies.Append(new(new() { Value = Value, LaterValues = LaterValues }, Best)).MinBy(
            reply => Ranks(reply.Outcome.Value, reply.Outcome.LaterValues), Comparer<decimal[]>.Create((one, other) => one.SequenceCompareTo(other)))!;
        decimal? value = best.Outcome.Value;
        return this with
        {
            Request = Request.Configuration.Goal.Parts().Contains(Objective.MovedOperations) ? Request : Request with { Start = best.Order },
            Best = best.Order,
            RoundsDone = RoundsDone + 1,
            Seconds = seconds,
            Value = value,
            LaterValues = best.Outcome.LaterValues,
            LaterProved = replies.Any(reply => reply.Outcome.LaterProved),
            Infeasible = replies.Any(reply => reply.Outcome.Infeasible == true),
            LowerBound = replies.Select(reply => reply.Outcome.LowerBound).Append(LowerBound).Max(),
            Iterations = Iterations + replies.Sum(reply => reply.Outcome.Iterations ?? 0),
            History = value == Value ? History : [.. History.TakeLast(MostSteps - 1), new Step(seconds, value!.Value)],
        };
    }
}

/// <summary>One round of a search on islands. The next round is a new run of the workflow, so its history stays short however long the search.</summary>
[Workflow("FlowShopIslands")]
internal sealed class IslandsWorkflow
{
    [WorkflowRun]
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1822", Justification = "Temporal calls it on an instance.")]
    public async Task<Islands> RunAsync(Islands state)
    {
        DateTime began = state.Began ?? Workflow.UtcNow;
        RunReply[] replies = [.. (await BatchWorkflow.RunAllAsync(state.NextRound())).OfType<RunReply>()];
        RunReply[] solved = Array.FindAll(replies, reply => reply.Outcome.Value is not null || reply.Outcome.Infeasible is not null);
        if (solved.Length == 0)
        {
            throw new ApplicationFailureException(replies.FirstOrDefault()?.Outcome.Error ?? "No worker could finish an island.");
        }

        Islands next = state.After(solved, (Workflow.UtcNow - began).TotalSeconds) with { Began = began };
        return next.IsOver ? next : throw Workflow.CreateContinueAsNewException((IslandsWorkflow workflow) => workflow.RunAsync(next));
    }
}
