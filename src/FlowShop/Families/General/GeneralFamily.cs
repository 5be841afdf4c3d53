using FlowShop.Drafts;
using FlowShop.Families.Batches;
using FlowShop.Families.Plants;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Families.General;

/// <summary>
/// Solves whatever the general timing can time, for any goal. A new rule works here on the day that it is added, and the other
/// families only make it faster. Its settings were fitted on generated weeks.
/// </summary>
internal class GeneralFamily(Run run) : Family(run)
{
    /// <summary>The decimal logarithm of the most leaves that <c>auto</c> tries to settle.</summary>
    private const double ProvableSize = 13;

    /// <summary>The same where jobs skip single machines and pass: for a first rank, and for a later one, whose tree the earlier ranks cut.</summary>
    private const double SkippingSize = 19, LaterSkippingSize = 27;

    /// <summary>The share of the annealing that goes to the <see cref="Sketch"/>.</summary>
    private const double SketchShare = 0.5;

    /// <summary>Up to this many operations, timing every move in full is quick enough to search by.</summary>
    private const int SmallShop = 100;

    private readonly Lock gate = new();
    private Func<MovePricer>? newMoves;

    /// <summary>Whether the run is a sum on a line so short that its tree may be settled. Ten times the time settles about two more jobs.</summary>
    public static bool SettlesSum(Run run) => LineFronts.Fits(run) && PlaceBound.Helps(run)
        && GeneralTree.Size(run, new(run)) <= ProvableSize + (2.5 * Math.Log10(Math.Max(1, run.SearchTime?.TotalSeconds ?? 1)));

    /// <summary>Chooses the family of a simpler shop.</summary>
    public Func<Run, Family>? Kernels { get; init; }

    protected Pins Pins { get; } = new(run);

    public override int Fixed => Pins.Placed.Length;

    /// <summary>A telling change of the value.</summary>
    protected double Heat => GoalTuning.Heat(Run, Run.Aim.Rank);

    /// <summary>Whether <c>auto</c> tries for a proof.</summary>
    protected virtual bool IsProvable => SettlesSum(Run) || GeneralTree.Size(Run, Pins) <= (SkipsAndPasses, Run.Aim.Rank) switch
    {
        (false, _) => ProvableSize,
        (true, 0) => SkippingSize,
        (true, _) => LaterSkippingSize,
    };

    private bool SkipsAndPasses => Run.Options.NonPermutation && Shop.HasAny(Constraints.SkippedMachines) && !Shop.HasAny(Constraints.Units);

    private ChangeoverTour[] Tours => field ??= ChangeoverTour.Of(Run, Pins, Kinds);

    public override PermutationDraft Line(int factory = 0) => new TimedLine(Run, Pins);

    public override Draft Permutation() => new GeneralDraft(Run, Pins, passing: false);

    public override Draft Passing() => new GeneralDraft(Run, Pins, passing: true);

    public override MovePricer Moves()
    {
        lock (gate)
        {
            newMoves ??= MoveKernelMaker.For(Run, passing: false) is { } make ? () => make(null)
                : PlantSetting.For(Run, Pins) ?? (() => new TimedPricer(Run, Pins));
        }

        return newMoves();
    }

    public override AnnealingSettings? PassingAnnealing() =>
        MoveKernelMaker.For(Run, passing: true) is { } make ? Tuning.PassingAnnealing(Annealing()) with { Pricer = make } : null;

    /// <summary>By the mean start of each job's operations, which for a permutation of one line is its own order.</summary>
    public override int[] OrderOf(MachineOrders orders)
    {
        Arrangement arrangement = Pins.Load(new(Shop), orders);
        IEnumerable<int> jobs = arrangement.Row(0).ToArray().Union(Enumerable.Range(0, Shop.Jobs));
        if (Shop.HasAny(Constraints.Units | Constraints.Factories) || !orders.IsPermutation)
        {
            var timing = new GeneralTiming(Shop, mostRounds: 0);
            timing.Run(arrangement);
            jobs = jobs.OrderBy(job =>
                Enumerable.Range(job * Shop.Machines, Shop.Machines).Where(cell => Shop.Plant.IsPending(cell)).Select(timing.Start).DefaultIfEmpty().Average());
        }

        return FirstOrders.Arranged(Run, Pins, jobs, begunFirst: false);
    }

    public override void Construct() => Dispatch(until: 0.2);

    public override Solution Unsearched()
    {
        var pricer = new TimedPricer(Run, Pins);
        int[] order = FirstOrders.Arranged(Run, Pins, Enumerable.Range(0, Shop.Jobs));
        return new(pricer.ToOrders(order), pricer.ValueOf(order));
    }

    public override GreedySettings PermutationGreedy() => new(4, 0.2 * Heat, Descent.None) { Cooling = 0.2 };

    public override GreedySettings PassingGreedy() => PermutationGreedy() with { Removals = 2 };

    public override AnnealingSettings Annealing() => GoalTuning.Annealing(Run);

    public override long Bound() => Math.Max(RootBounds.Of(Run, Pins, Tours), LineFronts.Fits(Run) ? new LineFronts(Run).Bound() : long.MinValue);

    public override long StrongBound() => Run.LowerBound;

    /// <summary>Whether it proves, within the run's budget, that no schedule is valid.</summary>
    public bool Refutes() => Bound() >= Aim.Broken || (GeneralTree.Fits(Shop) && new GeneralTree(Run.Lead, Pins) { TakesFirst = true }.Search(1) >= Aim.Broken);

    /// <summary>A small shop gets a short search, for a cutoff, and then the tree.</summary>
    public override bool TrySolve(bool exact)
    {
        Construct();
        if (Run.LowerBound < Aim.Broken && GeneralTree.Fits(Shop) && (exact || IsProvable))
        {
            Improve(until: Run.Lead.Share(Math.Min(0.2, 0.02 / Run.SearchTime?.TotalSeconds ?? (20.0 / Run.Options.Iterations) ?? 0)));
            (long? least, Run.Statistics["nodes"]) = Run.Lead.Stopped ? (null, 0) : Prove(Run.Lead.Share(exact ? 0.95 : 0.6));
            Run.RaiseBound(least ?? Run.LowerBound);
        }

        // Once no schedule can be valid, the search is only for the closest.
        double brief = Math.Min(1, 0.1 / Run.SearchTime?.TotalSeconds ?? (100.0 / Run.Options.Iterations) ?? 0);
        Improve(until: Run.LowerBound >= Aim.Broken ? Run.Lead.Share(brief) : 1);
        return true;
    }

    protected override IEnumerable<int[]> RuledOrders(double until) => Tours
        .Select(tour => FirstOrders.Arranged(Run, Pins, tour.Jobs.Union(Enumerable.Range(0, Shop.Jobs))))
        .Concat(FirstOrders.Of(Run, Pins))
        .Concat(Shop.Factories > 1 ? [] : base.RuledOrders(until).Skip(1).Select(order => FirstOrders.Arranged(Run, Pins, order)))
        .TakeWhile((_, index) => index <= Tours.Length || (!Run.Lead.Stopped && Run.TimeFraction < until));

    /// <summary>The least value, if a tree is settled before this share of the budget is spent.</summary>
    protected virtual (long? Least, long Nodes) Prove(double until)
    {
        var tree = new GeneralTree(Run.Lead, Pins);
        return (tree.Search(until), tree.Nodes);
    }

    /// <summary>Anneals the job order, and then what that does not say.</summary>
    protected virtual void Improve(double until)
    {
        (bool moves, bool small) = (Run.Aim.Counts(CostBasis.Moves), Shop.Times.Length <= SmallShop);
        AnnealingSettings? passing = Run.Options.NonPermutation ? PassingAnnealing() : null;

        // The longer the order, the more it needs of the budget, and the less a move that is timed in full can do.
        double share = moves ? 0.3
            : !Run.Options.NonPermutation && Shop.Factories == 1 ? 1
            : small ? 0.4
            : Shop.Jobs <= Tuning.FewJobs ? 0.65
            : passing is null ? 0.92 : 0.8;
        double ordered = Run.Lead.Share(share, until);
        if (!AnnealFromSketch(ordered))
        {
            AnnealingTeam.Search(this, Annealing(), ordered);
        }

        if (passing is not null)
        {
            AnnealingTeam.Search(this, passing, small ? Run.Lead.Share(0.5, until) : until);
        }

        Reseat(new((moves || small ? 0.3 : 0.1) * Heat, Cooling: 0.08), until);
    }

    /// <summary>Anneals orders per machine, units and factories from the run's best schedule, on every thread.</summary>
    protected void Reseat(AnnealingSettings settings, double until)
    {
        if (Run.Lead.HasBudget(until) && Run.Best is { Orders: var start })
        {
            Run.Parallel(worker => new Reseating(worker, Pins, settings).Search(start, until));
        }
    }

    /// <summary>A sketch's order may break a limit at first. False if there is no sketch, or a short search does not mend that.</summary>
    private bool AnnealFromSketch(double until)
    {
        int[]? order = Run.HasGoodStart ? (!GoalTuning.HasTimeToSpare(Run) && Run.Lead.HasBudget(until) ? OrderOf(Run.Best!.Orders) : null)
            : Kernels is null ? null
            : Sketch.Anneal(Run, Pins, Kernels, Run.Lead.Share(SketchShare, until));
        if (order is null)
        {
            return false;
        }

        (MovePricer pricer, double mended) = (Moves(), Run.Lead.Share(0.2, until));
        var start = new Solution(pricer.ToOrders(order), pricer.ValueOf(order));
        var (warm, searches) = (new AnnealingSettings(0.1 * Annealing().Temperature, Cooling: 0.1), new Annealing[Run.Workers.Length]);
        Run.Lead.Offer(start);
        Run.Parallel(worker => (searches[worker.Index] = new(worker, this, start, warm, until)).Search(mended));
        if (!Array.Exists(searches, search => search.BestValue < Aim.Broken))
        {
            return false;
        }

        Run.Parallel(worker => searches[worker.Index].Search(until));
        return true;
    }
}
