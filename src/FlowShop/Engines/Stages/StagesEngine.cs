using FlowShop.Drafts;
using FlowShop.Engines.General;
using FlowShop.Engines.Sequences;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Engines.Stages;

/// <summary>
/// Stages with parallel machines. It anneals one job order under a dispatcher, which settles the shape of the schedule, and then
/// the orders of single stages or machines, which a dispatcher cannot reach. Its settings were fitted on generated shops.
/// </summary>
internal sealed class StagesEngine(StageLine line) : GeneralEngine(line.Run)
{
    /// <summary>Each thread has its own tables of changeovers, of at most this many entries.</summary>
    private const int MostSetupCells = 1 << 22;

    /// <summary>The most operations of a plain line for which <c>auto</c> tries the tree.</summary>
    private const int MostProvable = 36;

    /// <summary>The jobs squared times the operations, up to which NEH takes some hundredths of a second.</summary>
    private const double MostInsertionWork = 2e7;

    /// <summary>The share of the budget for the job order: before operations are moved, and before the stages of a plain line are swept.</summary>
    private const double DispatchedShare = 0.6, PlainShare = 0.35;

    public override Func<Draft> Dispatched => () => new DispatchedDraft(line);

    protected override bool IsProvable => base.IsProvable || (StageTree.Suits(line) && Shop.Times.Length <= MostProvable);

    public static StagesEngine? For(Run run) =>
        run.Shop.HasAny(Constraints.Units) && OrderKernel.Support.Covers(run.Variant) && run.Spec.Frozen[0].Length == 0
        && !run.Aim.IsOwn && !run.Aim.Counts(CostBasis.Moves) && new StageLine(run) is { SetupCells: <= MostSetupCells } line ? new(line) : null;

    /// <summary>A count of late jobs gives a short annealing little direction, so it starts from NEH where that is quick.</summary>
    public override void Construct()
    {
        base.Construct();
        if (!Run.Objective.Form().IsConvex && Math.Pow(Shop.Jobs, 2) * Shop.Times.Length <= MostInsertionWork)
        {
            new InsertionConstruction(Priority.Default(Run)).Offer(this);
        }
    }

    public override long Bound() =>
        Math.Max(base.Bound(), StageBound.Support.Covers(Run.Variant) && Run.Affords(KernelCost) ? StageBound.Of(line) : long.MinValue);

    public override GreedySettings PassingGreedy() => PermutationGreedy();

    protected override (long? Least, long Nodes) Prove(double until)
    {
        if (!StageTree.Suits(line))
        {
            return base.Prove(until);
        }

        var tree = new StageTree(Run.Lead, line);
        return (tree.Search(until), tree.Nodes);
    }

    /// <summary>Machines without changeovers or hours are best left to a dispatcher while the plan takes its shape.</summary>
    protected override void Improve(double until)
    {
        if (line.IsPlain)
        {
            Phase.Run(Run, until, new Phase(1, ImprovePlain));
        }
        else if (Shop.HasAny(Constraints.Setups | Constraints.Downtime))
        {
            base.Improve(until);
        }
        else
        {
            double share = SequenceSearch.Fits(Shop) ? DispatchedShare : 1;
            Phase.Run(Run, until, new(share, AnnealDispatched), new(1 - share, end => Phases.AnnealOperations(keepsShape: true, end)));
        }
    }

    private void AnnealDispatched(double until)
    {
        int[] order = OrderOf(Run.Best!.Orders);
        Run.Parallel(worker => new DispatchWalk(worker, line, narrow: false).Cool(order, mirrored: false, new(Heat, 0.1), until));
    }

    /// <summary>Each thread sweeps the stages from the best job order that it has found itself.</summary>
    private void ImprovePlain(double until)
    {
        bool narrow = OrderKernel.IsNarrow(line, Run.Best!.Value);
        int[] order = OrderOf(Run.Best.Orders);
        double raced = Run.Lead.Share(PlainShare, until);
        Run.Parallel(worker =>
        {
            var orders = new DispatchWalk(worker, line, narrow);
            orders.Race(order, new(0.2 * Shop.MeanTime, 0.15), raced);
            Search.Annealing.Cool(worker, new StageSweep(worker, line, narrow, orders.BestSchedule()), new(1.2 * Shop.MeanTime, 0.22), until);
        });
    }
}
