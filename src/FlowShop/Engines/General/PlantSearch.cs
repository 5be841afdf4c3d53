using FlowShop.Drafts;
using FlowShop.Engines.Sequences;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Engines.General;

/// <summary>The phases in which the general engine improves a schedule, and their shares of the budget. Fitted on generated weeks and plants.</summary>
internal sealed class PlantSearch(GeneralEngine engine, FrozenOperations frozen)
{
    /// <summary>The share of the order's annealing that goes to the <see cref="Sketch"/>, and that share where no kernel prices the shop itself.</summary>
    private const double SketchShare = 0.5, LoneSketchShare = 0.85;

    /// <summary>Up to this many operations, a job order is soon as good as it gets.</summary>
    private const int SmallShop = 100;

    private readonly Run run = engine.Run;

    /// <summary>The share of the budget in which one job order shapes the plan, before operations are moved.</summary>
    public double OrderShare { get; } = OrderShareOf(engine.Run);

    public void Improve(double until)
    {
        AnnealingSettings? passing = run.Options.NonPermutation && OrderShare > 0 ? engine.PassingAnnealing() : null;
        double rest = (1 - OrderShare) / (passing is null ? 1 : 2);
        Phase.Run(
            run,
            until,
            new(OrderShare, AnnealOrder),
            new(passing is null ? 0 : rest, end => OrderWalk.Search(engine, passing!, end)),
            new(rest, end => AnnealOperations(keepsShape: OrderShare > 0, end)));
    }

    public void AnnealOperations(bool keepsShape, double until) =>
        SequenceSearch.Anneal(engine, frozen, keepsShape || run.HasGoodStart || run.Aim.Rank > 0, until);

    private static double OrderShareOf(Run run) => run.Shop switch
    {
        var shop when !SequenceSearch.Fits(shop) => 1,
        _ when run.Aim.Counts(CostBasis.Moves) => 0,
        { Factories: 1 } when !run.Options.NonPermutation => 1,
        var shop when shop.HasAny(Constraints.Units | Constraints.Factories) && SequenceSetting.Times(run) =>
            SequenceSetting.WaitsHaveRoom(shop, times: 1) ? 0 : 0.5,
        { Times.Length: <= SmallShop } => 0.4,
        { Jobs: <= Tuning.FewJobs } => 0.6,
        _ => 0.8,
    };

    private void AnnealOrder(double until)
    {
        if (!AnnealFromSketch(until))
        {
            OrderWalk.Search(engine, engine.Annealing(), until);
        }
    }

    /// <summary>A sketch's order may break a limit at first. False if there is no sketch, or a short search does not mend that.</summary>
    private bool AnnealFromSketch(double until)
    {
        double share = run.Shop.HasAny(Constraints.ForbiddenChangeovers) ? LoneSketchShare : SketchShare;
        int[]? order = run.HasGoodStart ? (GoalTuning.HasTimeToSpare(run) ? null : engine.OrderOf(run.Best!.Orders))
            : engine.Kernels is { } kernels ? Sketch.Anneal(run, frozen, kernels, run.Lead.Share(share, until))
            : null;
        if (order is null)
        {
            return false;
        }

        MovePricer pricer = engine.Moves();
        var start = new Solution(pricer.ToOrders(order), pricer.ValueOf(order));
        var warm = new AnnealingSettings(0.1 * engine.Annealing().Temperature, Cooling: 0.1);
        var walks = new OrderWalk[run.Workers.Length];
        (double began, double mended) = (run.Lead.Fraction, run.Lead.Share(0.2, until));
        run.Lead.Offer(start);
        run.Parallel(worker => Annealing.Cool(worker, walks[worker.Index] = new(worker, engine, start.Orders, warm), warm, (began, until), mended));
        if (!Array.Exists(walks, walk => walk.BestValue < RankObjective.Broken))
        {
            return false;
        }

        run.Parallel(worker => Annealing.Cool(worker, walks[worker.Index], warm, (began, until), until));
        return true;
    }
}
