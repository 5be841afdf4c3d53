using System.Diagnostics;
using FlowShop.Bounds;
using FlowShop.Engines.General;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Solving;

/// <summary>
/// Searches a shop with one calendar as its <see cref="FoldedProblem"/>, which has the faster kernels and the stronger trees. For the
/// makespan and for counts, the same orders are best on both clocks, and that search is the whole solve. A sum of times, a wait or work
/// that may not pause counts closed hours too; the folded search then gives the search on the wall its start and, where it can, a bound.
/// </summary>
internal sealed class Fold
{
    /// <summary>
    /// The budget's share for a start: where the wall anneals anew, where it refines one order, and where it can do little since jobs
    /// pass. Fitted on generated weeks.
    /// </summary>
    private const double SpareShare = 0.5, OrderShare = 0.85, PassingShare = 0.95;

    /// <summary>Up to this many operations, the folded search's schedules are valued on the wall even if nobody watches.</summary>
    private const int MostFollowed = 100_000;

    private readonly Run run;
    private readonly Timetable hours;
    private readonly PlanEvaluator evaluator;
    private readonly Arrangement arrangement;

    // The latest schedule of the folded search that was valued on the wall, and the best of those.
    private Solution? seen, shown;

    private Fold(Run run, Timetable hours)
    {
        (this.run, this.hours) = (run, hours);
        evaluator = new(run, mostRounds: null);
        arrangement = new(run.Shop);
        KeepsRules = FoldedProblem.KeepsRules(run.Shop);
    }

    /// <summary>Whether the search on the wall has nothing to add.</summary>
    public bool IsSettled { get; private set; }

    /// <summary>Whether the same orders are best on both clocks.</summary>
    public bool IsExact => KeepsRules && KeepsOrder(run.Aim.Rank);

    private bool KeepsRules { get; }

    private long? FirstBound => field ??= GeneralBound.Of(run);

    /// <summary>Null where folding would not help. A later rank is folded only if the earlier ones hold it in just the same way then.</summary>
    public static Fold? For(Run run, bool hasWall) =>
        !run.Aim.IsOwn && FoldedProblem.HoursOf(run.Shop) is { } hours && new Fold(run, hours) is var fold
        && (run.Aim.Rank == 0 || (fold.KeepsRules && Enumerable.Range(0, run.Aim.Rank).All(rank => fold.KeepsOrder(rank) || fold.AllowsNoLateness(rank))))
        && (fold.IsExact || !hasWall || !(GeneralEngine.SettlesSum(run) || run.Shop.HasAny(Constraints.Units)))
        ? fold
        : null;

    /// <summary>Leaves the run with a schedule, and returns its start as that was completed.</summary>
    /// <param name="search">Searches a folded run, from the given orders if there are any, and returns that run's start.</param>
    /// <param name="hasWall">Whether the run's algorithm can search on the wall.</param>
    public Solution? Search(Func<Run, MachineOrders?, Solution?> search, bool hasWall)
    {
        double share = IsExact || !hasWall ? 1 : GoalTuning.HasTimeToSpare(run) ? SpareShare : run.Options.NonPermutation ? PassingShare : OrderShare;
        Run folded = Folded(share, grace: 0);
        Solution? start = search(folded, null) is { } completed ? OnTheWall(completed.Orders) : null;
        if (start is not null)
        {
            run.Lead.Offer(start);
        }

        Take(folded, grace: 0);
        bool isConstructed = Outcome.ReasonOf(folded) == StopReason.Finished && folded.Options.Iterations != 0 && run.Best!.Value < RankObjective.Broken;
        IsSettled = !hasWall || ((IsExact || isConstructed) && !Outcome.IsProved(folded));

        // The greatest lateness can be less only if, with due dates that much later, no job of the folded shop is late.
        for (long before = RankObjective.Broken; IsOnly(Objective.MaxLateness) && !IsSettled && run.Best!.Value < before && run.Lead.HasBudget();)
        {
            before = run.Best.Value;
            long grace = before - 1;
            folded = Folded(share, grace);
            search(folded, run.Best.Orders);
            Take(folded, grace);
        }

        if (IsSettled && folded.StoppedBy == StopReason.TimeLimit)
        {
            run.Stop(StopReason.TimeLimit);
        }

        return start;
    }

    private IReadOnlyList<GoalTerm> Terms(int rank) => run.Request.Goal.Ranks[rank];

    private bool IsOnly(Objective objective) => run.Aim.Rank == 0 && Terms(0) is [var only] && only.Objective == objective;

    /// <summary>Whether a rank's value on the wall rises and falls with its folded one.</summary>
    private bool KeepsOrder(int rank) => Terms(rank) is [{ Objective: Objective.Makespan }]
        || Terms(rank).All(term => term.Objective is Objective.LateJobs or Objective.TotalSetup or Objective.MovedOperations);

    private bool AllowsNoLateness(int rank) => run.Aim.Caps[rank] == 0 && Terms(rank) is [{ Objective: Objective.TotalTardiness }];

    private Run Folded(double share, long grace)
    {
        Problem problem = FoldedProblem.Of(run.Request.Problem, hours, run.Shop.ToTime(grace));
        long Cap(long cap, int rank)
        {
            decimal exact = Terms(rank) is [{ Objective: Objective.Makespan } only]
                ? only.Weight * run.Shop.Grid.Exact(hours.Open(0, run.Shop.ToTime(cap)))
                : cap * RankObjective.StepOf(run.Shop, Terms(rank));
            return (long)(exact / RankObjective.StepOf(problem.Shop, Terms(rank)));
        }

        Run? folded = null;
        SolverOptions options = run.Options with
        {
            Goal = run.Request.Goal,
            Start = run.Request.GivenStart,
            TimeLimit = run.SearchTime is { } limit ? share * (limit > run.Elapsed ? limit - run.Elapsed : TimeSpan.Zero) : null,
            Iterations = run.Options.Iterations is { } most ? (long)((decimal)share * Math.Max(0, most - run.Lead.Iterations)) : null,
            Progress = run.Options.Progress is null && (IsExact || run.Repeatable || run.Shop.Times.Length > MostFollowed) ? null
                : part => Report(folded!, part, share, grace),
        };
        var request = new Request(problem, options, [.. run.Aim.Caps.Select(Cap)]) { Width = run.Request.Width };
        return folded = new(request, Stopwatch.GetTimestamp()) { Parent = run };
    }

    private Solution OnTheWall(MachineOrders orders) => new(orders, evaluator.Value(arrangement.Load(orders)));

    /// <summary>The least value on the wall of a schedule with this folded value; null if that is not known.</summary>
    private long? Unfolded(Run folded, long value, long grace = 0)
    {
        Shop shop = run.Shop;
        long Ticks() => (long)Math.Ceiling(value * folded.Aim.Step / run.Aim.Step);
        return value >= RankObjective.Broken ? RankObjective.Broken : Terms(run.Aim.Rank) switch
        {
            [{ Objective: Objective.Makespan }] => (long)Math.Ceiling(shop.InTicks(hours.EndAfter(0, folded.Shop.ToTime(Math.Max(0, value)))!.Value)),
            [{ Objective: Objective.MaxLateness }] => value > 0 ? grace + Ticks() : null,
            var terms => terms.Any(term => term.Objective == Objective.MaxLateness) ? null : Ticks(),
        };
    }

    /// <summary>Whether every valid schedule is one of the folded shop too, so that a bound of that holds.</summary>
    private bool IsRelaxedBy(Run folded)
    {
        (Shop shop, Shop other) = (run.Shop, folded.Shop);
        bool sameLimits = !shop.HasAny(Constraints.Progress) || shop.Plant.PastLimits.AreWithin(other.Plant.PastLimits);
        bool sameSteps = !shop.HasAny(Constraints.Batches) || shop.Tick == other.Tick;
        return sameLimits && sameSteps && !shop.HasAny(Constraints.MinWait) && folded.Request.Problem == folded.Request.Given
            && (KeepsRules || Terms(run.Aim.Rank).All(term => term.Objective.Form().IsRegular));
    }

    private void Take(Run folded, long grace)
    {
        Solution best = OnTheWall(folded.Best!.Orders);
        if (IsExact)
        {
            TimeSpan began = run.Elapsed - folded.Elapsed;
            run.Recall(folded.Improvements.Select(each => (began + each.Elapsed, Value: Unfolded(folded, each.Value)!.Value))
                .Where(each => each.Value >= best.Value));
            run.PermutationValue = folded.PermutationValue is { } permutation ? Math.Max(best.Value, Unfolded(folded, permutation)!.Value) : null;
        }

        run.Lead.Offer(best);
        Array.ForEach(run.Workers, worker => worker.Spend(folded.Workers[worker.Index].Iterations));
        run.Notes.AddRange(folded.Notes);
        foreach ((string name, double figure) in folded.Statistics)
        {
            run.Statistics[name] = figure;
        }

        if (IsRelaxedBy(folded) && Unfolded(folded, folded.LowerBound, grace) is { } bound)
        {
            run.RaiseBound(bound);
        }
    }

    /// <summary>Reports the folded search's best as it is on the wall. Under a time limit, the run keeps whatever was shown.</summary>
    private void Report(Run folded, SolverProgress part, double share, long grace)
    {
        if (folded.Latest is { } latest && latest != seen)
        {
            seen = latest;
            Solution valued = IsExact ? latest with { Value = Unfolded(folded, latest.Value)!.Value } : OnTheWall(latest.Orders);
            shown = ((Solution?[])[shown, run.Best, valued]).MinBy(each => each?.Value ?? long.MaxValue);
            if (!IsExact && !run.Repeatable)
            {
                run.Lead.Offer(valued);
            }
        }

        if (shown is { Value: < RankObjective.Broken } && run.Options.Progress is { } progress)
        {
            long bound = Math.Max(run.LowerBound, (IsRelaxedBy(folded) ? Unfolded(folded, folded.LowerBound, grace) : null) ?? FirstBound!.Value);
            progress(part with
            {
                Elapsed = run.Elapsed,
                Fraction = Math.Min(1, Math.Max(run.Lead.Fraction, run.Repeatable ? part.Fraction * share : 0)),
                Iterations = run.Iterations + part.Iterations,
                Value = run.Aim.ToValue(shown.Value),
                LowerBound = run.Aim.ToValue(bound),
                Orders = shown.Orders,
            });
        }
    }
}
