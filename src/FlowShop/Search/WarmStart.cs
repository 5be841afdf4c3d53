using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.Search;

/// <summary>The schedules that a run has before its algorithm does anything.</summary>
internal static class WarmStart
{
    /// <summary>Completes the caller's start, if there is one, and makes it the incumbent.</summary>
    public static Solution? Offer(Engine engine) => engine.Run.Options.Start is { } start ? Offer(engine, start, engine.Run.Request.MissingJobs) : null;

    public static Solution? Offer(Engine engine, MachineOrders start, int[] missing)
    {
        Run run = engine.Run;
        Draft draft = start.IsPermutation ? engine.Permutation() : engine.Passing();
        draft.Load(start);
        Neh.Insert(draft, Priority.Workable(run, Neh.LongestFirst(run.Shop, missing)), default, run.Lead);
        run.Lead.Offer(draft);
        return run.Lead.Best;
    }

    /// <summary>The jobs as listed, dealt out to the factories: what a solve returns if it is stopped before it has anything else.</summary>
    public static Solution Unsearched(Run run)
    {
        Shop shop = run.Shop;
        var orders = MachineOrders.FromFactories(Enumerable.Range(0, shop.Factories).Select(factory =>
            MachineOrders.Wrap(Enumerable.Range(0, shop.Jobs).Where(job => job % shop.Factories == factory).ToArray())));
        return new Solution(orders, Timing.ValueOf(shop, run.Objective, orders));
    }
}
