using FlowShop.Drafts;
using FlowShop.Families.General;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Families.ParallelMachines;

/// <summary>
/// Stages with parallel machines. It anneals one job order under a dispatcher, which settles the shape of the schedule, and then
/// the orders of single stages or machines, which a dispatcher cannot reach. Its settings were fitted on generated shops.
/// </summary>
internal sealed class ParallelMachinesFamily(StageLine line) : GeneralFamily(line.Run)
{
    /// <summary>Each thread has its own tables of changeovers, of at most this many entries.</summary>
    private const int MostSetupCells = 1 << 22;

    /// <summary>The most operations of a plain line for which <c>auto</c> tries the tree.</summary>
    private const int MostProvable = 36;

    /// <summary>The jobs squared times the operations, up to which NEH takes some hundredths of a second.</summary>
    private const double MostInsertionWork = 2e7;

    /// <summary>The share for one order on all stages, whose kernel is the faster with calendars and has a guide for a count.</summary>
    private const double ShortOrderShare = 0.4, LongOrderShare = 0.85;

    private static readonly bool[] Both = [true, false];

    public override Func<Draft> Dispatched => () => new DispatchedDraft(line);

    protected override bool IsProvable => base.IsProvable || (StageTree.Suits(line) && Shop.Times.Length <= MostProvable);

    public static ParallelMachinesFamily? For(Run run) =>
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

    public override long Bound() => Math.Max(base.Bound(), StageBound.Support.Covers(Run.Variant) ? StageBound.Of(line) : long.MinValue);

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

    protected override void Improve(double until)
    {
        if (Run.Lead.HasBudget(until) && Run.Best is not null)
        {
            (line.IsPlain ? (Action<double>)ImprovePlain : ImproveAny)(until);
        }
    }

    private void ImprovePlain(double until)
    {
        Solution start = Run.Best!;
        (bool narrow, int[] order, JobKinds kinds) = (OrderKernel.IsNarrow(line, start.Value), OrderOf(start.Orders), Kinds);
        RuledOrder[] starts = [new(new(ByArrival: true), order), new(new(ByArrival: true, Mirrored: true), [.. Enumerable.Reverse(order)])];
        (double time, double raced) = (Shop.MeanTime, Run.Lead.Share(0.35, until));
        Run.Parallel(worker =>
        {
            var annealing = new OrderAnnealing(worker, line, kinds, narrow);
            annealing.Race(starts, new(0.2 * time, 0.15), raced);
            new StageSweep(worker, line, narrow).Search(annealing.Schedule, new(1.2 * time, 0.22), until);
        });
    }

    private void ImproveAny(double until)
    {
        (JobKinds kinds, double temperature, double middle) = (Kinds, Heat, Run.Lead.Share(0.75, until));
        if (Shop.HasAny(Constraints.Downtime) || !Run.Objective.Form().IsConvex)
        {
            AnnealingTeam.Search(this, Annealing(), Run.Lead.Share(Shop.Jobs <= Tuning.FewJobs ? ShortOrderShare : LongOrderShare, until));
        }

        if (Run.Lead.HasBudget(middle))
        {
            int[] order = OrderOf(Run.Best!.Orders);
            RuledOrder[] starts = [.. from thrifty in Both from byArrival in Both select new RuledOrder(new(byArrival, thrifty), order)];
            Run.Parallel(worker => new OrderAnnealing(worker, line, kinds, narrow: false).Race(starts, new(temperature, 0.1), middle));
        }

        Arrangement best = new Arrangement(Shop).Load(Run.Best!.Orders);
        Run.Parallel(worker => new MachineAnnealing(worker, line).Search(best, new(0.1 * temperature, 0.1), until));
    }
}
