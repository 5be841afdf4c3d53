using FlowShop.Vectors;

namespace FlowShop.Runtime;

/// <summary>What the drafts of one solve are for.</summary>
/// <param name="Shop">The shop.</param>
/// <param name="Objective">What they price.</param>
/// <param name="Frozen">Per factory, the jobs that stay first.</param>
/// <param name="Width">The vector width of their kernels.</param>
internal sealed record DraftSpec(Shop Shop, Objective Objective, int[][] Frozen, VectorWidth Width)
{
    /// <summary>The jobs that a search may move, in index order.</summary>
    public int[] MovableJobs() => [.. Enumerable.Range(0, Shop.Jobs).Except(Frozen.SelectMany(jobs => jobs))];
}
