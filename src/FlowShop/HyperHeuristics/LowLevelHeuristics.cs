using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Engines.Lines.SetupsBlocking;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.HyperHeuristics;

/// <summary>The 15 heuristics on one problem. Each returns a draft that holds its result until the next call; frozen jobs stay first.</summary>
internal sealed class LowLevelHeuristics
{
    private readonly Worker worker;
    private readonly Rng rng;
    private readonly HyFlexEdition edition;
    private readonly Crossovers crossovers;
    private readonly BeamReinsertion beam;
    private readonly Descent descent;

    // The plain makespan's draft moves jobs fastest, but the one with a lane per machine takes on a whole new order faster.
    private readonly PermutationDraft draft, loader;

    // The order being made, with the frozen jobs; then the movable jobs and their slots, in no order.
    private readonly int[] order, jobs, slots;
    private readonly long[] prices;

    public LowLevelHeuristics(Engine engine, Worker worker, HyFlexEdition edition)
    {
        (this.worker, rng, this.edition) = (worker, worker.Rng, edition);
        DraftSpec spec = worker.Run.Spec;
        draft = engine.Line();
        loader = (worker.Run.Variant.PlainMakespan ? SetupBlockingEngine.For(worker.Run)?.Line() : null) ?? draft;
        jobs = spec.MovableJobs();
        (order, slots) = ([.. spec.Frozen[0], .. jobs], [.. Enumerable.Range(0, jobs.Length)]);
        (crossovers, beam, prices) = (new(order.Length), new(order.Length), new long[order.Length]);
        descent = Descent.Screened(draft, worker, default);
    }

    public PermutationDraft Load(ReadOnlySpan<int> complete)
    {
        loader.Load(complete);
        return loader;
    }

    /// <summary>NEH on a random order.</summary>
    public PermutationDraft Initialise()
    {
        rng.Shuffle<int>(jobs);
        return Rebuild(jobs);
    }

    /// <summary>Only a crossover reads the mate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PermutationDraft Apply(Operator kind, ReadOnlySpan<int> source, ReadOnlySpan<int> mate, double intensity, double depth)
    {
        if (jobs.Length < 2)
        {
            return Load(source);
        }

        int frozen = draft.Frozen;
        switch (kind)
        {
            case < Operator.Neh:
                source.CopyTo(order);
                Mutate(kind, order.AsSpan(frozen), intensity);
                return Load(order);
            case Operator.Neh:
                return Rebuild(source[frozen..]);
            case Operator.BeamReinsert:
                ReadOnlySpan<int> removed = Ruin(Load(source), intensity);
                beam.Insert(loader, removed, Share(depth, Math.Max(1, removed.Length)), worker);
                return loader;
            case >= Operator.OrderCrossover:
                Cross(kind, source[frozen..], mate[frozen..], order.AsSpan(frozen));
                return Load(order);
            default:
                if (!source.SequenceEqual(draft.Order))
                {
                    draft.Load(source);
                }

                Improve(kind, intensity, depth);
                return draft;
        }
    }

    private PermutationDraft Rebuild(ReadOnlySpan<int> priority)
    {
        draft.Clear();
        Neh.Insert(draft, priority, default, worker);
        return draft;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mutate(Operator kind, Span<int> child, double intensity)
    {
        switch (kind)
        {
            case Operator.Move:
                ReadOnlySpan<int> ends = Sample(slots, 2);
                (int from, int to, int job) = (ends[0], ends[1], child[ends[0]]);
                (from < to ? child[(from + 1)..(to + 1)] : child[to..from]).CopyTo(child[(from < to ? from : to + 1)..]);
                child[to] = job;
                break;
            case Operator.Swap:
                ReadOnlySpan<int> pair = Sample(slots, 2);
                (child[pair[0]], child[pair[1]]) = (child[pair[1]], child[pair[0]]);
                break;
            case Operator.Shuffle:
                rng.Shuffle(child);
                break;
            default:
                ReadOnlySpan<int> some = Sample(slots, 2 + (int)(intensity * (child.Length - 2)));
                for (int last = some.Length - 1; last > 0; last--)
                {
                    int other = some[rng.Next(last + 1)];
                    (child[some[last]], child[other]) = (child[other], child[some[last]]);
                }

                break;
        }
    }

    private void Cross(Operator kind, ReadOnlySpan<int> first, ReadOnlySpan<int> second, Span<int> child)
    {
        (int one, int other) = (rng.Next(child.Length), rng.Next(child.Length));
        (int from, int until) = (Math.Min(one, other), Math.Max(one, other) + 1);
        switch (kind)
        {
            case Operator.OrderCrossover:
                crossovers.Order(first, second, from, until, child);
                break;
            case Operator.MappedCrossover:
                crossovers.PartiallyMapped(first, second, from, until, child);
                break;
            case Operator.PrecedenceCrossover:
                crossovers.PrecedencePreserving(first, second, rng, child);
                break;
            default:
                crossovers.Order(first, second, 0, 1 + rng.Next(child.Length - 1), child);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Improve(Operator kind, double intensity, double depth)
    {
        switch (kind)
        {
            case Operator.Reinsert:
                Neh.Insert(draft, Ruin(draft, intensity), default, worker);
                break;
            case Operator.BestDescent:
                descent.Improve();
                break;
            case Operator.FirstDescent:
                DescendByFirstGain();
                break;
            default:
                Pass(Sample(jobs, Share(depth, jobs.Length)), firstGain: kind == Operator.FirstPass);
                break;
        }
    }

    /// <summary>From 1 at a share of 0 to the whole count at 1.</summary>
    private static int Share(double share, int count) => 1 + (int)(share * (count - 1));

    private ReadOnlySpan<int> Ruin(PermutationDraft from, double intensity)
    {
        ReadOnlySpan<int> removed = Sample(jobs, edition.Ruined(intensity, jobs.Length));
        foreach (int job in removed)
        {
            from.Remove(job);
        }

        return removed;
    }

    /// <summary>Goes round the order until no job gains. Where the draft has a screen, only jobs that will gain are priced.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DescendByFirstGain()
    {
        int stride = draft.Screener is not null ? Draft.ScreenSize : 1;
        for (int slot = 0, clean = 0; clean < jobs.Length && !worker.Stopped; slot = slot + stride < jobs.Length ? slot + stride : 0)
        {
            bool gained = (draft.Screener is { } screen ? screen.Screen(slot) : draft.JobAt(slot)) is { } job && MoveToFirstGain(job);
            clean = gained ? 0 : clean + stride;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pass(ReadOnlySpan<int> sample, bool firstGain)
    {
        for (int index = 0; index < sample.Length && !worker.Stopped; index++)
        {
            if (firstGain)
            {
                MoveToFirstGain(sample[index]);
            }
            else
            {
                draft.Remove(sample[index]);
                draft.InsertBest(sample[index], default);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MoveToFirstGain(int job)
    {
        var home = new Placement(draft.Value, draft.Order.IndexOf(job));
        draft.Remove(job);
        draft.PriceAll(job, prices);
        int slot = prices.AsSpan(0, jobs.Length).IndexOfAnyExceptInRange(home.Value, long.MaxValue);
        draft.Insert(job, slot < 0 ? home : new Placement(prices[slot], draft.Frozen + slot));
        return slot >= 0;
    }

    /// <summary>Moves a uniform sample to the front of the items, and returns it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> Sample(int[] items, int count)
    {
        for (int index = 0; index < count; index++)
        {
            int other = index + rng.Next(items.Length - index);
            (items[index], items[other]) = (items[other], items[index]);
        }

        return items.AsSpan(0, count);
    }
}
