using FlowShop.Solving;

namespace FlowShop.Search;

/// <summary>The starts and settings that suit particular constraints better than those of the plain shop do.</summary>
internal static class ConstrainedTuning
{
    /// <summary>Offers a first permutation; false if the usual construction should.</summary>
    public static bool Construct(Run run) => run.Stopped && run.Best is not null;

    public static GreedySettings Permutation(Run run, GreedySettings plain) => run.Shop.Constraints == Constraints.None ? plain : plain with { };
}
