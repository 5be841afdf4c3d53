using FlowShop.Bounds;
using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.Search;

/// <summary>
/// A kind of shop and objective that is priced and searched in its own way. One is chosen per solve, and holds the tables that
/// all its drafts share. Every draft begins with only its frozen jobs.
/// </summary>
internal abstract class Engine(Run run)
{
    public Run Run => run;

    public JobKinds Kinds => field ??= new JobKinds(Shop);

    protected DraftSpec Spec => run.Spec;

    protected Shop Shop => run.Shop;

    /// <summary>A draft of one factory's job order.</summary>
    public abstract PermutationDraft Line(int factory = 0);

    /// <summary>A draft of a permutation schedule of the whole shop.</summary>
    public virtual Draft Permutation() => Line();

    /// <summary>A draft in which jobs may pass each other.</summary>
    public abstract Draft Passing();

    /// <summary>Makes drafts of one job order from which a dispatcher lets jobs pass, if that is how insertion works here; else null.</summary>
    public virtual Func<Draft>? Dispatched => null;

    /// <summary>What annealing prices its moves with, on a shop with one factory.</summary>
    public virtual MovePricer Moves() => new DraftMovePricer(Line(), Shop.Jobs);

    public virtual AnnealingSettings Annealing() => Tuning.Annealing(run);

    /// <summary>How many jobs at the front of an order annealing leaves alone.</summary>
    public virtual int Fixed => Spec.Frozen[0].Length;

    /// <summary>Whether <see cref="Moves"/> are priced on vectors.</summary>
    public virtual bool HasFastMoves => false;

    /// <summary>For an annealing that lets jobs pass, from a good permutation; null if the engine has none.</summary>
    public virtual AnnealingSettings? PassingAnnealing() => null;

    /// <summary>Offers a first permutation.</summary>
    public virtual void Construct() => new InsertionConstruction(Priority.Default(run)).Offer(this);

    /// <summary>For a search on permutations that must find its own way from the run's best schedule.</summary>
    public virtual GreedySettings PermutationGreedy() => Tuning.Permutation(run);

    public virtual GreedySettings PassingGreedy() => Tuning.Passing(run);

    /// <summary>Offers orders by quick rules, as far as this share of the time limit allows.</summary>
    public void Dispatch(double until, MovePricer? pricer = null) => Offer(RuledOrders(until), pricer ?? Moves());

    /// <summary>The job order that annealing goes on from, given complete orders.</summary>
    public virtual int[] OrderOf(MachineOrders orders) => orders.Jobs();

    /// <summary>What a solve returns if it is stopped before it has anything else.</summary>
    public virtual Solution Unsearched() => WarmStart.Unsearched(run);

    /// <summary>Runs the engine's own search for <c>auto</c> or <c>exact</c>, if it has one in place of the usual.</summary>
    public virtual bool TrySolve(bool exact) => false;

    /// <summary>The bound that every result carries.</summary>
    public virtual long Bound() => LowerBounds.Of(run);

    /// <summary>A costlier bound, for searches that may end in a proof.</summary>
    public virtual long StrongBound() => LowerBounds.Strong(run);

    /// <summary>At least one order, and more until this share of the time limit is spent.</summary>
    protected virtual IEnumerable<int[]> RuledOrders(double until) => Dispatching.Orders(this, until);

    protected void Offer(IEnumerable<int[]> orders, MovePricer pricer)
    {
        foreach (int[] order in orders)
        {
            if (pricer.ValueOf(order) is long value && run.Lead.Improves(value))
            {
                run.Lead.Offer(new Solution(pricer.ToOrders(order), value));
            }
        }
    }
}
