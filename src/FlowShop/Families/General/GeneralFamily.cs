using FlowShop.Drafts;
using FlowShop.Families.Batches;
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

    /// <summary>The share of the annealing that goes to the <see cref="Sketch"/>.</summary>
    private const double SketchShare = 0.5;

    private readonly Lazy<Func<Rng?, MovePricer>?> newKernel = new(() => MoveKernelMaker.For(run));
    private bool? reusesPrefixes;

    /// <summary>Chooses the family of a simpler shop.</summary>
    public Func<Run, Family>? Kernels { get; init; }

    protected Pins Pins { get; } = new(run);

    /// <summary>Whether <c>auto</c> tries for a proof.</summary>
    protected virtual bool IsProvable => GeneralTree.Size(Run, Pins) <= ProvableSize;

    public override PermutationDraft Line(int factory = 0) => new TimedLine(Run, Pins);

    public override Draft Permutation() => new GeneralDraft(Run, Pins, passing: false);

    public override Draft Passing() => new GeneralDraft(Run, Pins, passing: true);

    public override MovePricer Moves() => newKernel.Value?.Invoke(null)
        ?? ((reusesPrefixes ??= PrefixPricer.Suits(Run, Pins)) ? new PrefixPricer(Run, Pins) : new TimedPricer(Run, Pins));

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

        return [.. Spec.Frozen[0], .. Precedences.Sorted(Run.Request.Problem.Jobs, jobs).Except(Spec.Frozen[0])];
    }

    public override void Construct() => Dispatch(until: 0.2);

    public override void Dispatch(double until)
    {
        MovePricer pricer = Moves();
        foreach (int[] order in FirstOrders.Of(Run).TakeWhile((_, index) => index == 0 || (!Run.Lead.Stopped && Run.TimeFraction < until)))
        {
            if (pricer.ValueOf(order) is long value && Run.Lead.Improves(value))
            {
                Run.Lead.Offer(new Solution(pricer.ToOrders(order), value));
            }
        }
    }

    public override Solution Unsearched()
    {
        var pricer = new TimedPricer(Run, Pins);
        int[] order = FirstOrders.Arranged(Run, Enumerable.Range(0, Shop.Jobs));
        return new(pricer.ToOrders(order), pricer.ValueOf(order));
    }

    public override GreedySettings PermutationGreedy() => new(4, 0.2 * Annealing().Temperature, Descent.None) { Cooling = 0.2 };

    public override GreedySettings PassingGreedy() => PermutationGreedy() with { Removals = 2 };

    public override AnnealingSettings Annealing()
    {
        // A job takes longer on the wall than at work.
        double time = Shop.MeanTime * Shop.Plant.Stations.Average(station => station.Openings is { Week: > 0 } open ? (double)open.Week / open.WeekWork : 1);
        double weight = Shop.Weight.Average(), setup = Shop.Plant.Stations.Max(station => station.Setups?.Longest ?? 0);
        double Of(ObjectiveForm form) => form.Basis switch
        {
            CostBasis.Jobs => !form.IsSum ? 0.4 * time : form.IsConvex ? 4 * weight * time : 0.3 * weight,
            CostBasis.Changeovers => 0.4 * setup,
            CostBasis.Moves => 1,
        };
        double temperature = Run.Aim.IsOwn ? 0.5 * Math.Min(Run.Best?.Value ?? 0, Aim.Broken / 2) / Shop.Jobs
            : Run.Aim.Terms.Where(term => term.Rank == Run.Aim.Rank).Sum(term => term.Factor * Of(term.Form));
        return new(temperature * (Run.Options.Start is null ? 1 : 0.5), Cooling: Run.Aim.IsOwn ? 0.005 : 0.04);
    }

    public override long Bound() => RootBounds.Of(Run, Pins);

    public override long StrongBound() => Run.LowerBound;

    /// <summary>Whether it proves, within the run's budget, that no schedule is valid.</summary>
    public bool Refutes() => Bound() >= Aim.Broken || (GeneralTree.Fits(Shop) && new GeneralTree(Run.Lead, Pins) { TakesFirst = true }.Search(1) >= Aim.Broken);

    /// <summary>A small shop gets a short search, for a cutoff, and then the tree.</summary>
    public override bool TrySolve(bool exact)
    {
        Construct();
        if (Run.LowerBound < Aim.Broken && GeneralTree.Fits(Shop) && (exact || IsProvable))
        {
            Improve(until: Part(Math.Min(0.2, 0.02 / Run.SearchTime?.TotalSeconds ?? (20.0 / Run.Options.Iterations) ?? 0)));
            (long? least, Run.Statistics["nodes"]) = Run.Lead.Stopped ? (null, 0) : Prove(Part(exact ? 0.95 : 0.6));
            Run.RaiseBound(least ?? Run.LowerBound);
        }

        // Once no schedule can be valid, the search is only for the closest.
        double brief = Math.Min(1, 0.1 / Run.SearchTime?.TotalSeconds ?? (100.0 / Run.Options.Iterations) ?? 0);
        Improve(until: Run.LowerBound >= Aim.Broken ? Part(brief) : 1);
        return true;
    }

    /// <summary>The least value, if a tree is settled before this share of the budget is spent.</summary>
    protected virtual (long? Least, long Nodes) Prove(double until)
    {
        var tree = new GeneralTree(Run.Lead, Pins);
        return (tree.Search(until), tree.Nodes);
    }

    /// <summary>Anneals the job order, and then what that does not say.</summary>
    protected virtual void Improve(double until)
    {
        bool reseats = Run.Options.NonPermutation || Shop.Factories > 1 || Run.Aim.Counts(CostBasis.Moves);
        double began = Run.Lead.Fraction, share = !reseats ? 1 : Run.Aim.Counts(CostBasis.Moves) ? 0.3 : Shop.Times.Length <= 100 ? 0.4 : 0.8;
        AnnealingSettings settings = Annealing();
        AnnealFromSketch(settings, began + (share * (until - began)));
        AnnealingTeam.Search(this, settings, began + (share * (until - began)));
        Reseat(new(0.3 * settings.Temperature, 2 * settings.Cooling), until);
    }

    /// <summary>Anneals orders per machine, units and factories from the run's best schedule, on every thread.</summary>
    protected void Reseat(AnnealingSettings settings, double until)
    {
        if (Run.Lead.HasBudget(until) && Run.Best is { Orders: var start })
        {
            Run.Parallel(worker => new Reseating(worker, Pins, settings).Search(start, until));
        }
    }

    /// <summary>A sketch's order may break a limit at first. If a short search does not mend that, the rest of the budget is left.</summary>
    private void AnnealFromSketch(AnnealingSettings usual, double until)
    {
        double began = Run.Lead.Fraction;
        if (Kernels is null || Sketch.Anneal(Run, Pins, Kernels, began + (SketchShare * (until - began))) is not { } order)
        {
            return;
        }

        MovePricer pricer = Moves();
        var start = new Solution(pricer.ToOrders(order), pricer.ValueOf(order));
        var (warm, searches) = (new AnnealingSettings(0.1 * usual.Temperature, Cooling: 0.1), new Annealing[Run.Workers.Length]);
        Run.Lead.Offer(start);
        Run.Parallel(worker => (searches[worker.Index] = new(worker, this, start, warm, until)).Search(began + ((SketchShare + 0.1) * (until - began))));
        if (Array.Exists(searches, search => search.Current.Value < Aim.Broken))
        {
            Run.Parallel(worker => searches[worker.Index].Search(until));
        }
    }

    private double Part(double share) => Run.Lead.Fraction + (share * (1 - Run.Lead.Fraction));
}
