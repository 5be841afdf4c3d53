using FlowShop.Drafts;
using FlowShop.Engines.Lines.PerMachine;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Trees.PassingTrees;

/// <summary>Branch and bound over one order per machine, for every objective and every constraint that such orders allow.</summary>
internal static class PassingExact
{
    /// <summary>The search recurses once per operation, and is far from a proof long before this many.</summary>
    private const int MostOperations = 1200;

    /// <summary>A tree of up to this many nodes is searched before a better first schedule could pay for itself.</summary>
    private const int QuickNodes = 50_000;

    private static readonly Parameter Strategy = Parameter.Choice(
        "passing-search",
        "With passing: "
        + "depth first with dominance in bounded memory, or Idzikowski, Rudy and Gnatowski's best-first search for makespan. Default: depth-first.",
        "depth-first",
        "best-first");

    public static Parameter[] Parameters => [Strategy];

    public static string? Refusal(Variant variant, Settings settings) =>
        settings.Word(Strategy) is not null && !variant.NonPermutation ? $"the parameter {Strategy.Name} for permutation schedules"
        : settings.Word(Strategy) == "best-first" && variant.Objective != Objective.Makespan
        ? $"{Strategy.Name}=best-first with objective {variant.Objective.Name()}"
        : null;

    /// <summary>Whether some permutation is optimal among all machine orders, so that a permutation's bound or proof carries over.</summary>
    public static bool PermutationsSuffice(Run run)
    {
        (Shop shop, Objective objective) = (run.Shop, run.Objective);
        bool first = PassingNodes.FirstTwoShare(shop, objective),
            last = PassingNodes.LastServesInTurn(shop, objective) && !shop.HasAny(Constraints.SkippedMachines);
        return Support.KernelPassing.Covers(run.Variant) && (shop.Jobs == 1 || shop.Machines <= 1 + (first ? 1 : 0) + (last ? 1 : 0));
    }

    /// <summary>
    /// Whether a proof has a fair chance within seconds: the tree has at most 10^60 leaves for a maximum, or 10^25 for a sum. Where jobs
    /// skip machines the count overstates the tree, and on generated weeks a sum's tree paid up to 10^36.
    /// </summary>
    public static bool WithinReach(Run run)
    {
        Shop shop = run.Shop;
        int machines = shop.Machines - (PassingNodes.FirstTwoShare(shop, run.Objective) ? 1 : 0) - (PassingNodes.LastServesInTurn(shop, run.Objective) ? 1 : 0);
        double orders = Enumerable.Range(1, shop.Jobs - run.Spec.Frozen[0].Length).Sum(count => Math.Log10(count));
        int mostForSum = shop.HasAny(Constraints.SkippedMachines) ? 36 : 25;
        return Fits(run) && orders * Math.Max(1, machines) <= (run.Objective.IsSum() ? mostForSum : 60);
    }

    public static void Solve(Run run, Engine engine)
    {
        bool bestFirst = run.Settings.Word(Strategy) == "best-first";
        if (Fits(run) && !bestFirst && TryQuickly(run, until: 0.2))
        {
            return;
        }

        var draft = new PerMachineDraft(run.Spec);
        Neh.Insert(draft, Priority.Default(run), default, run.Lead);
        run.Lead.Offer(draft);
        if (!Fits(run))
        {
            run.Notes.Add(Invariant($"The tree over machine orders takes up to {PassingNodes.MostJobs} jobs and {MostOperations} operations, ")
                + "so this schedule comes from iterated greedy.");
            Improve(run, engine, until: 1);
        }
        else if (bestFirst)
        {
            var budget = new PassingBudget(run.Lead, until: 1);
            run.RaiseBound(PassingBestFirst.Search(run.Lead, budget, run.Best!.Value));
            CountNodes(run, budget.Nodes);
        }
        else
        {
            Improve(run, engine, until: Math.Min(0.5, run.Lead.Fraction + WarmUp(run)));
            TryProve(run, until: 1);
        }
    }

    /// <summary>
    /// Searches on all threads for a better schedule than the run's, which must have one, until this share of the budget.
    /// It raises the run's bound, and returns whether that is a proof.
    /// </summary>
    public static bool TryProve(Run run, double until)
    {
        if (Fits(run) && !TryQuickly(run, until) && run.Lead.HasBudget(until))
        {
            long incumbent = run.Best!.Value;
            int[] claims = new int[run.Shop.Jobs * run.Shop.Jobs];
            long[] bounds = new long[run.Workers.Length], nodes = new long[run.Workers.Length];
            run.Parallel(worker =>
            {
                var budget = new PassingBudget(worker, until);
                bounds[worker.Index] = new PassingTree(worker, budget, claims).Search(incumbent);
                nodes[worker.Index] = budget.Nodes;
            });
            run.RaiseBound(bounds.Min());
            CountNodes(run, nodes.Sum());
        }

        return run.LowerBound >= run.Best!.Value;
    }

    private static bool Fits(Run run) =>
        Support.KernelPassing.Covers(run.Variant) && run.Shop.Jobs <= PassingNodes.MostJobs && run.Shop.Times.Length <= MostOperations;

    private static bool TryQuickly(Run run, double until)
    {
        var budget = new PassingBudget(run.Lead, until, QuickNodes);
        run.RaiseBound(new PassingTree(run.Lead, budget, claims: null).Search(run.Best?.Value ?? long.MaxValue));
        CountNodes(run, budget.Nodes);
        return run.LowerBound >= run.Best?.Value;
    }

    /// <summary>The share of the budget for finding a good first schedule: a fifth, but no more than a millisecond or 20 iterations per operation.</summary>
    private static double WarmUp(Run run) => Math.Min(
        0.2, run.SearchTime is { } time
            ? run.Shop.Times.Length / Math.Max(1, time.TotalMilliseconds)
            : 20.0 * run.Shop.Times.Length / Math.Max(1, run.Options.Iterations ?? 1));

    private static void Improve(Run run, Engine engine, double until)
    {
        if (run.Lead.HasBudget(until))
        {
            new GreedyTeam(run, engine.Passing, engine.PassingGreedy(), until).Search(until);
        }
    }

    private static void CountNodes(Run run, long nodes) => run.Statistics["nodes"] = run.Statistics.GetValueOrDefault("nodes") + nodes;
}
