using System.Runtime.CompilerServices;

namespace FlowShop.Runtime;

/// <summary>Values arrangements for a run's aim by the general timing, on one thread.</summary>
/// <param name="run">The solve.</param>
/// <param name="mostRounds">A search takes orders that need more rounds than this for broken.</param>
internal sealed class PlanEvaluator(Run run, int? mostRounds = PlanEvaluator.SearchRounds)
{
    public const int SearchRounds = 48;

    private readonly RankObjective aim = run.Aim;
    private readonly long[] totals = new long[run.Aim.Terms.Length];
    private readonly bool countsSetups = run.Aim.Counts(CostBasis.Changeovers);
    private readonly MovedOperations? moves = run.Aim.Counts(CostBasis.Moves) ? new(run.Shop, run.Options.Start!) : null;

    public GeneralTiming Timing { get; } = new(run.Shop, mostRounds);

    /// <summary>The value over the operations present.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Value(Arrangement arrangement)
    {
        Timing.Run(arrangement);
        aim.Clear(totals);
        for (int job = 0; job < run.Shop.Jobs; job++)
        {
            if (Timing.Completion(job) is >= 0 and long completion)
            {
                aim.AddJob(totals, job, completion);
            }
        }

        AddOperations(totals);
        return aim.Value(totals, Timing.Breach);
    }

    /// <summary>Adds the changeovers and the moves of the operations that were timed last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddOperations(Span<long> sums)
    {
        long setups = 0;
        moves?.Clear();
        foreach (int cell in countsSetups || moves is not null ? Timing.Cells : [])
        {
            setups += Timing.SetupBefore(cell);
            moves?.Add(cell, Timing.SeatOf(cell));
        }

        aim.Add(sums, CostBasis.Changeovers, setups);
        aim.Add(sums, CostBasis.Moves, moves?.Count ?? 0);
    }

    /// <summary>An arrangement's orders, units and factories, with their value.</summary>
    public Solution Solve(Arrangement arrangement)
    {
        long value = Value(arrangement);
        return new(Timing.ToOrders(arrangement), value);
    }

    /// <summary>Hands the arrangement that was valued last to a worker, if it is its best.</summary>
    public void Offer(Worker worker, Arrangement arrangement, long value)
    {
        if (worker.Improves(value))
        {
            worker.Offer(new Solution(Timing.ToOrders(arrangement), value));
        }
    }
}
