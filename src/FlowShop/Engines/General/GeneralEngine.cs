using FlowShop.Bounds;
using FlowShop.Drafts;
using FlowShop.Engines.JobOrder;
using FlowShop.Engines.Sequences;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Engines.General;

/// <summary>
/// Solves whatever the general timing can time, for any goal. A new rule works here on the day that it is added, and the other
/// engines only make it faster. Its settings were fitted on generated weeks.
/// </summary>
internal class GeneralEngine(Run run) : Engine(run)
{
    /// <summary>Setting up kernels or pooled bounds, and a first step with them, cost about this many general timings.</summary>
    protected const int KernelCost = 4;

    /// <summary>The decimal logarithm of the most leaves that <c>auto</c> tries to settle.</summary>
    private const double ProvableSize = 13;

    /// <summary>The same where jobs skip single machines and pass: for a first rank, and for a later one, whose tree the earlier ranks cut.</summary>
    private const double SkippingSize = 19, LaterSkippingSize = 27;

    /// <summary>The share of the time that first orders may take, and that share where the budget allows few moves, so that another is worth more.</summary>
    private const double FirstShare = 0.2, HastyFirstShare = 0.7;

    private readonly Lock gate = new();
    private Func<MovePricer>? newMoves;

    /// <summary>Whether the run is a sum on a line so short that its tree may be settled. Ten times the time settles about two more jobs.</summary>
    public static bool SettlesSum(Run run) => LineFronts.Fits(run) && PlaceBound.Helps(run)
        && GeneralTree.Size(run, new(run)) <= ProvableSize + (2.5 * Math.Log10(Math.Max(1, run.SearchTime?.TotalSeconds ?? 1)));

    /// <summary>Chooses the engine of a simpler shop.</summary>
    public Func<Run, Engine>? Kernels { get; init; }

    protected FrozenOperations Frozen { get; } = new(run);

    public override int Fixed => Frozen.Placed.Length;

    /// <summary>A telling change of the value.</summary>
    protected double Heat => GoalTuning.Heat(Run, Run.Aim.Rank);

    /// <summary>Whether <c>auto</c> tries for a proof.</summary>
    protected virtual bool IsProvable => SettlesSum(Run) || GeneralTree.Size(Run, Frozen) <= (SkipsAndPasses, Run.Aim.Rank) switch
    {
        (false, _) => ProvableSize,
        (true, 0) => SkippingSize,
        (true, _) => LaterSkippingSize,
    };

    protected PlantSearch Phases => field ??= new(this, Frozen);

    private bool SkipsAndPasses => Run.Options.NonPermutation && Shop.HasAny(Constraints.SkippedMachines) && !Shop.HasAny(Constraints.Units);

    private ChangeoverTour[] Tours => field ??= ChangeoverTour.Of(Run, Frozen, Kinds);

    private FirstOrders First => field ??= new(Run, Frozen);

    /// <summary>The order to time if there may be no second: it is likely to be valid, and then to be good.</summary>
    private int[] SafeOrder => field ??= First.ByDeadlines(Shop.Factories > 1 ? First.All().First() : Dispatching.Thrifty(this));

    /// <summary>
    /// An order that gives some jobs up for the sake of others looks better at first. But a search on operations finds it much easier to
    /// make a job late than to bring one back, so for tardiness it begins with the jobs by their dates.
    /// </summary>
    private bool BeginsByDates => Phases.OrderShare == 0 && Run.Objective == Objective.TotalTardiness && SequenceSearch.IsThorough(Run);

    public override PermutationDraft Line(int factory = 0) => new TimedLine(Run, Frozen);

    public override Draft Permutation() => new GeneralDraft(Run, Frozen, passing: false);

    public override Draft Passing() => new GeneralDraft(Run, Frozen, passing: true);

    public override MovePricer Moves()
    {
        lock (gate)
        {
            newMoves ??= MoveKernelMaker.For(Run, passing: false) is { } make ? () => make(null)
                : PlantSetting.For(Run, Frozen) ?? (() => new TimedPricer(Run, Frozen));
        }

        return newMoves();
    }

    public override AnnealingSettings? PassingAnnealing() =>
        MoveKernelMaker.For(Run, passing: true) is { } make ? Tuning.PassingAnnealing(Annealing()) with { Pricer = make } : null;

    /// <summary>By the mean start of each job's operations, which for a permutation of one line is its own order.</summary>
    public override int[] OrderOf(MachineOrders orders)
    {
        Arrangement arrangement = Frozen.Load(new(Shop), orders);
        IEnumerable<int> jobs = arrangement.Row(0).ToArray().Union(Enumerable.Range(0, Shop.Jobs));
        if (Shop.HasAny(Constraints.Units | Constraints.Factories) || !orders.IsPermutation)
        {
            var timing = new GeneralTiming(Shop, mostRounds: 0);
            timing.Run(arrangement);
            jobs = jobs.OrderBy(job =>
                Shop.CellsOf(job).Where(cell => Shop.Plant.IsPending(cell)).Select(timing.Start).DefaultIfEmpty().Average());
        }

        return First.Arranged(jobs, begunFirst: false);
    }

    /// <summary>Where no job order will be annealed, its kernels are not worth compiling for a few first orders.</summary>
    public override void Construct() => Dispatch(
        SequenceSearch.IsThorough(Run) ? FirstShare : HastyFirstShare, Phases.OrderShare > 0 && Run.Affords(KernelCost) ? Moves() : new TimedPricer(Run, Frozen));

    public override Solution Unsearched()
    {
        var pricer = new TimedPricer(Run, Frozen);
        long value = pricer.ValueOf(SafeOrder);
        return new(pricer.ToOrders(SafeOrder), value);
    }

    public override GreedySettings PermutationGreedy() => new(4, 0.2 * Heat, Descent.None) { Cooling = 0.2 };

    public override GreedySettings PassingGreedy() => PermutationGreedy() with { Removals = 2 };

    public override AnnealingSettings Annealing() => GoalTuning.Annealing(Run);

    public override long Bound() => !Run.Affords(KernelCost) ? GeneralBound.Of(Run)
        : Math.Max(RootBounds.Of(Run, Frozen, Tours), LineFronts.Fits(Run) ? new LineFronts(Run).Bound() : long.MinValue);

    public override long StrongBound() => Run.LowerBound;

    /// <summary>Whether it proves, within the run's budget, that no schedule is valid.</summary>
    public bool Refutes() => Bound() >= RankObjective.Broken
        || (GeneralTree.Fits(Shop) && new GeneralTree(Run.Lead, Frozen) { TakesFirst = true }.Search(1) >= RankObjective.Broken);

    /// <summary>A small shop gets a short search, for a cutoff, and then the tree.</summary>
    public override bool TrySolve(bool exact)
    {
        if (Phases.OrderShare < 1)
        {
            SequenceSearch.Precompiler.Begin();
        }

        Construct();
        if (Run.LowerBound < RankObjective.Broken && GeneralTree.Fits(Shop) && (exact || IsProvable))
        {
            Improve(until: Run.Lead.Share(Math.Min(0.2, 0.02 / Run.SearchTime?.TotalSeconds ?? (20.0 / Run.Options.Iterations) ?? 0)));
            (long? least, Run.Statistics["nodes"]) = Run.Lead.Stopped ? (null, 0) : Prove(Run.Lead.Share(exact ? 0.95 : 0.6));
            Run.RaiseBound(least ?? Run.LowerBound);
        }

        if (!Run.Affords(KernelCost))
        {
            Run.Stop(StopReason.TimeLimit);
        }

        // Once no schedule can be valid, the search is only for the closest.
        double brief = Math.Min(1, 0.1 / Run.SearchTime?.TotalSeconds ?? (100.0 / Run.Options.Iterations) ?? 0);
        Improve(until: Run.LowerBound >= RankObjective.Broken ? Run.Lead.Share(brief) : 1);

        // A short search that began by due dates may still miss a deadline that an order by deadlines keeps.
        if (BeginsByDates && Run.Best!.Value >= RankObjective.Broken && Run.Affords(2))
        {
            Offer([SafeOrder, First.ByDeadlines(First.All().First())], new TimedPricer(Run, Frozen));
        }

        return true;
    }

    protected override IEnumerable<int[]> RuledOrders(double until) => BeginsByDates ? First.All().Take(1)
        : Tours.Select(tour => First.Arranged(tour.Jobs.Union(Enumerable.Range(0, Shop.Jobs))))
            .Prepend(SafeOrder)
            .Concat(First.All())
            .Concat(Shop.Factories > 1 ? [] : base.RuledOrders(until).Skip(1).Select(First.Spaced))
            .TakeWhile((_, index) => index == 0 || (Run.Affords(2) && (index <= Tours.Length || (!Run.Lead.Stopped && Run.TimeFraction < until))));

    /// <summary>The least value, if a tree is settled before this share of the budget is spent.</summary>
    protected virtual (long? Least, long Nodes) Prove(double until)
    {
        var tree = new GeneralTree(Run.Lead, Frozen);
        return (tree.Search(until), tree.Nodes);
    }

    protected virtual void Improve(double until) => Phases.Improve(until);
}
