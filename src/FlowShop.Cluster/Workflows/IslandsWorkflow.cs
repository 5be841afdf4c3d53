using FlowShop.Benchmarking;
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

    public decimal? LowerBound { get; init; }

    public long Iterations { get; init; }

    public IReadOnlyList<Step> History { get; init; } = [];

    public bool IsOver => RoundsDone >= Rounds || Value <= LowerBound || (RoundsDone > 0 && (decimal)Seconds >= Request.Configuration.Budget.Seconds);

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

    /// <summary>The state after a round. A start is never worsened, so the round's best, the first among equals, is the best of all.</summary>
    public Islands After(IReadOnlyList<RunReply> replies, double seconds)
    {
        RunReply best = replies.MinBy(reply => reply.Outcome.Value)!;
        decimal value = best.Outcome.Value!.Value;
        return this with
        {
            Request = Request with { Start = best.Order },
            RoundsDone = RoundsDone + 1,
            Seconds = seconds,
            Value = value,
            LowerBound = replies.Select(reply => reply.Outcome.LowerBound).Append(LowerBound).Max(),
            Iterations = Iterations + replies.Sum(reply => reply.Outcome.Iterations ?? 0),
            History = value == Value ? History : [.. History.TakeLast(MostSteps - 1), new Step(seconds, value)],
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
        RunReply[] solved = Array.FindAll(replies, reply => reply.Outcome.Value is not null);
        if (solved.Length == 0)
        {
            throw new ApplicationFailureException(replies.FirstOrDefault()?.Outcome.Error ?? "No worker could finish an island.");
        }

        Islands next = state.After(solved, (Workflow.UtcNow - began).TotalSeconds) with { Began = began };
        return next.IsOver ? next : throw Workflow.CreateContinueAsNewException((IslandsWorkflow workflow) => workflow.RunAsync(next));
    }
}
