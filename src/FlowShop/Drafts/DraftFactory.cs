using FlowShop.Kernels;

namespace FlowShop.Drafts;

/// <summary>Chooses the representation and the kernel for a shop and an objective. Every draft begins with only its frozen jobs.</summary>
/// <param name="Shop">The shop.</param>
/// <param name="Objective">What the drafts price.</param>
/// <param name="Frozen">Per factory, the jobs that stay first.</param>
/// <param name="Width">The vector width of the kernels.</param>
internal sealed record DraftFactory(Shop Shop, Objective Objective, int[][] Frozen, VectorWidth Width)
{
    /// <summary>With no frozen job, at the machine's best width.</summary>
    public DraftFactory(Shop shop, Objective objective)
        : this(shop, objective, [.. Enumerable.Repeat<int[]>([], shop.Factories)], VectorWidths.Best)
    {
    }

    /// <summary>A published scalar form to price permutations with, in place of the vector kernels.</summary>
    public Acceleration? Acceleration { get; init; }

    /// <summary>Whether this is the makespan of a shop without constraints.</summary>
    public bool PlainMakespan => Objective == Objective.Makespan && Shop.Constraints == Constraints.None;

    /// <summary>The jobs that a search may move, in index order.</summary>
    public int[] MovableJobs() => [.. Enumerable.Range(0, Shop.Jobs).Except(Frozen.SelectMany(jobs => jobs))];

    /// <summary>A draft of a permutation schedule of the whole shop.</summary>
    public Draft Permutation() => Shop.Factories > 1 ? ConstrainedDrafts.Factories(this) : Line();

    /// <summary>A draft of one factory's job order.</summary>
    public PermutationDraft Line(int factory = 0) =>
        Shop.HasAny(Constraints.MaxIdle) ? OrderDrafts.Line(this, factory)
        : Shop.HasAny(~(Constraints.Releases | Constraints.Factories)) ? ConstrainedDrafts.Line(this, factory)
        : Acceleration is { } scalar ? new ScalarDraft(Shop, Objective, Frozen[factory], scalar)
        : Objective == Objective.Makespan && !Shop.HasAny(Constraints.Releases) ? new MakespanDraft(Shop, Frozen[factory], Width)
        : new CandidateDraft(Shop, Objective, Frozen[factory], Width, new PlainLineMaker(Shop));

    /// <summary>A draft in which jobs may pass each other.</summary>
    public Draft Passing() => PlainMakespan ? new PseudoJobDraft(Shop, Frozen[0], Width) : OrderDrafts.Passing(this);
}
