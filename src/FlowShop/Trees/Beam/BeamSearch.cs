using FlowShop.Runtime;
using FlowShop.Vectors;

namespace FlowShop.Trees.Beam;

/// <summary>
/// Iterative beam search (after Libralesso, Focke, Secardin and Jost 2022): passes of growing width, each pruned by the
/// run's best value. It is kept across calls, uses all the run's workers, and is called outside <see cref="Run.Parallel"/>.
/// </summary>
internal sealed class BeamSearch
{
    private const int Growth = 4;

    // Below this much work a level, in operations, a thread costs more in waiting than it saves.
    private const int LeastWorkPerThread = 400_000;

    private readonly Run run;
    private readonly bool proves;
    private readonly ReducedShop line;
    private readonly BeamGuide guide;
    private readonly BeamKernel kernel;
    private readonly BeamPrices prices;
    private readonly BeamLeader leader;
    private readonly BeamBudget budget;
    private readonly int window;
    private int[] lastOrder;
    private int learningPasses;
    private long learned = long.MaxValue;

    /// <summary>Offers a first schedule at once, by a dispatching rule.</summary>
    /// <param name="run">A run that <see cref="ReducedShop.Support"/> covers.</param>
    /// <param name="proves">False where jobs may pass: then a complete search raises no bound.</param>
    /// <param name="lanes">Tests force a wider lane type.</param>
    public BeamSearch(Run run, bool proves = true, LaneType lanes = LaneType.Bits16)
    {
        (this.run, this.proves, line) = (run, proves && !run.Options.NonPermutation, new ReducedShop(run.Shop, run.Objective, run.Request.Frozen[0]));
        (guide, prices, leader) = (BeamGuide.For(line), new BeamPrices(line.Jobs, line.Machines), new BeamLeader(line.Machines));
        (lastOrder, window) = (guide.Dispatch(), Math.Min(line.Jobs, BeamKernel.MostColumns));
        long[] ends = new long[line.Jobs];
        long value = line.Value(lastOrder, ends);
        Best = Last = new Solution(line.ToOrders(lastOrder), value + line.Shift);
        run.Lead.Offer(Best);

        // A lane holds the times of any order about as good as this one, and prices of some finesse for idle times.
        double largest = Math.Max(1.15 * (line.IsSum && line.Jobs > 0 ? ends[^1] : value), 400 * line.MeanTime);
        LaneType type = largest < ushort.MaxValue ? LaneType.Bits16 : VectorWidths.TypeFor(8 * largest);
        kernel = BeamKernel.Create(line, run.Spec.Width, type > lanes ? type : lanes);
        budget = new BeamBudget(run, line.Jobs, line.Machines, window);
        MostWidth = (int)Math.Clamp((run.MemoryLimit - ((line.Jobs + 1L) * BeamTrail.BytesPerEntry)) / kernel.BytesPerNode, 1, BeamKernel.MostNodes);
    }

    /// <summary>The best order that it has found itself, whether or not that beat the run's.</summary>
    public Solution Best { get; private set; }

    /// <summary>The order that the latest pass ended with.</summary>
    public Solution Last { get; private set; }

    /// <summary>Whether a pass left nothing out, so that no permutation is better than the run's best.</summary>
    public bool Complete { get; private set; }

    /// <summary>The width of the latest pass; 0 before the first.</summary>
    public int Width { get; private set; }

    /// <summary>The widest pass that the memory limit allows.</summary>
    public int MostWidth { get; }

    /// <summary>The most bytes that the nodes of any pass have held.</summary>
    public long PeakBytes => kernel.PeakBytes;

    /// <summary>The nodes expanded so far.</summary>
    public long Nodes { get; private set; }

    /// <summary>
    /// Searches until about this share of the budget is spent: a few narrow passes, then one as wide as the rest allows.
    /// It returns early if it is complete, or as wide as it may be. The first call makes at least the pass of width 1.
    /// </summary>
    public void Search(double until = 1, int? mostWidth = null)
    {
        int most = Math.Min(MostWidth, mostWidth ?? MostWidth);
        while (!Complete && !run.Lead.Stopped && Width < most && (Width == 0 || run.Lead.HasBudget(until)))
        {
            double affordable = Width == 0 ? 1 : budget.Width(0, until);
            if (Width > 0 && affordable < 1.5 * Width)
            {
                return;
            }

            if (Width == 1 && learningPasses++ < guide.LearningPasses && affordable > 3 * Growth)
            {
                Pass(1, until);
                continue;
            }

            // The narrow passes give the wide one its cutoff, its guide and its pace, for a small part of its cost.
            double next = Math.Max(1.0, (double)Growth * Width);
            bool last = Width > 0 && affordable < Growth * Growth * next / 2;
            Pass((int)Math.Min(most, last ? 1.3 * affordable : next), until);
        }
    }

    /// <summary>One pass of at most this width. It narrows as far as it must to end by that share of the budget.</summary>
    public void Pass(int width, double until = 1)
    {
        Width = width = Math.Clamp(width, 1, MostWidth);
        long cutoff = run.Best!.Value - line.Shift;
        if (line.Jobs == 0)
        {
            Prove();
            return;
        }

        long work = (long)width * line.Machines * ((window / 2) + 64);
        int parts = (int)Math.Clamp(Math.Min(work / LeastWorkPerThread, width / 16), 1, run.Workers.Length);

        // The guide learns from its own last order, and once from each better one that another search has found.
        Solution best = run.Best;
        int[] reference = best.Value < Math.Min(Best.Value, learned) ? line.OrderOf(best.Orders) : lastOrder;
        learned = best.Value;
        kernel.Begin(guide.Begin(reference, width), window, width / parts * parts, parts);
        try
        {
            bool complete = Descend(width, cutoff, parts, until);
            Keep(kernel.BestOrder());
            if (complete)
            {
                Prove();
            }
        }
        finally
        {
            kernel.End();
        }
    }

    /// <summary>Builds the levels, and says whether that settled every order under the cutoff.</summary>
    private bool Descend(int width, long cutoff, int parts, double until)
    {
        int level = 0;
        bool going = true, complete = false, pruned = true;
        void Prepare()
        {
            kernel.Survey(leader, bothSides: guide.OnlySide is null);
            guide.Price(leader, kernel.Candidates, prices);
            kernel.Prepare(prices, (int)Math.Clamp(budget.Width(level, until), 1, width), cutoff);
        }

        bool NextLevel()
        {
            Nodes += kernel.Count;
            budget.Spend(level, kernel.Count);
            if (kernel.Advance())
            {
                level++;
                complete |= level == line.Jobs && pruned && !kernel.Lossy;
            }
            else
            {
                // Nothing beats the cutoff. A narrow beam without one finishes the best nodes, as a start for other searches.
                complete |= pruned && !kernel.Lossy;
                (going, pruned, cutoff, width) = (pruned, false, long.MaxValue, 1 + (width / 16));
            }

            going &= level < line.Jobs && !run.Lead.Stopped;
            if (going)
            {
                Prepare();
            }

            return going;
        }

        budget.Begin();
        Prepare();
        Lockstep.Repeat(run, parts, worker => kernel.Expand(worker.Index, worker), NextLevel);
        return complete;
    }

    private void Keep(int[] order)
    {
        Last = new Solution(line.ToOrders(order), line.Value(order) + line.Shift);
        (Best, lastOrder) = (Last.Value < Best.Value ? Last : Best, order);
        run.Lead.Offer(Last);
    }

    private void Prove()
    {
        Complete = true;
        if (proves)
        {
            run.RaiseBound(run.Best!.Value);
        }
    }
}
