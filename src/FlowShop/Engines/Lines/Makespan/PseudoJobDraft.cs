using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.Makespan;

/// <summary>
/// A non-permutation schedule of a plain flow shop as one list of pieces of jobs (the pseudo-jobs of Benavides and Ritt
/// 2018), priced for makespan in O(nm). A machine's order is that of the pieces that touch it.
/// </summary>
/// <remarks>
/// The list keeps one rule: no piece begins below the last machine of the piece before it. The machines' loads then
/// rise from the first machine to the latest piece's last, so a piece loses nothing by waiting for the machines above
/// it, and the list has exactly the makespan of a permutation of jobs with no time on the machines that they lack.
/// Every schedule has such a list, and every insertion keeps the rule.
/// </remarks>
internal sealed class PseudoJobDraft : Draft
{
    private readonly Shop shop;
    private readonly int[] frozenJobs;
    private readonly VectorWidth width;
    private readonly MakespanPricer pricer;
    private readonly MachineRange whole;
    private int[] jobs;
    private MachineRange[] ranges;
    private int count;
    private long? value;

    public PseudoJobDraft(Shop shop, int[] frozenJobs, VectorWidth width)
    {
        (this.shop, this.frozenJobs, this.width, whole) = (shop, frozenJobs, width, new(0, shop.Machines - 1));
        int capacity = (shop.Jobs * 5 / 4) + 32;
        (jobs, ranges, pricer) = (new int[capacity], new MachineRange[capacity], new MakespanPricer(shop, width, capacity));
        Clear();
    }

    public override int Length => count - Frozen;

    public override long Value
    {
        get
        {
            if (value is null)
            {
                pricer.Ready(Jobs, Ranges);
                value = pricer.Makespan;
            }

            return value.Value;
        }
    }

    public ReadOnlySpan<int> Jobs => jobs.AsSpan(0, count);

    public ReadOnlySpan<MachineRange> Ranges => ranges.AsSpan(0, count);

    public MakespanKernel Kernel => pricer.Ready(Jobs, Ranges);

    private int Frozen => frozenJobs.Length;

    public override int JobAt(int slot) => jobs[Frozen + slot];

    public override void Clear()
    {
        count = 0;
        value = 0;
        pricer.Invalidate();
        Array.ForEach(frozenJobs, Append);
    }

    public override void Load(MachineOrders orders)
    {
        (count, value) = (0, null);
        pricer.Invalidate();
        foreach ((int job, MachineRange range) in PseudoJobs.Of(orders, shop))
        {
            Put(count, job, range);
        }

        Restore(0);
    }

    public override MachineOrders ToOrders() => PseudoJobs.ToOrders(Jobs, Ranges, shop.Machines);

    public override Draft Clone()
    {
        var clone = new PseudoJobDraft(shop, frozenJobs, width);
        clone.CopyFrom(this);
        return clone;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void CopyFrom(Draft other)
    {
        var source = (PseudoJobDraft)other;
        Reserve(source.count);
        source.Jobs.CopyTo(jobs);
        source.Ranges.CopyTo(ranges);
        (count, value) = (source.count, source.value);
        pricer.CopyFrom(source.pricer);
    }

    public override void Append(int job)
    {
        pricer.Invalidate();
        Put(count, job, whole);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Remove(int job)
    {
        int first = Jobs.IndexOf(job), position = first;
        while (Take(position).Last < whole.Last)
        {
            position += Jobs[position..].IndexOf(job);
        }

        Restore(first);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Placement? Price(int job, in Choice choice) => pricer.Price(Jobs, Ranges, job, Frozen, choice);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Insert(int job, in Placement placement)
    {
        Place(job, whole, placement);
        value = placement.Value;
    }

    /// <summary>Each takes over the other's pieces.</summary>
    public override void Swap(int first, int second)
    {
        (int one, int other) = (JobAt(first), JobAt(second));
        foreach (ref int job in jobs.AsSpan(0, count))
        {
            job = job == one ? other : job == other ? one : job;
        }

        value = null;
        pricer.Invalidate();
    }

    public override bool Turns(int slot) => Kernel.Turns(Frozen + slot);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Placement? PriceAdjacentSwaps(in Choice choice) =>
        Kernel.PriceAdjacentSwaps(Frozen, choice) is var best && best.Value < pricer.Makespan ? best : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void SwapAdjacent(in Placement swap)
    {
        int job = jobs[swap.Position + 1];
        Place(job, Take(swap.Position + 1), swap);
        Restore(swap.Position);
    }

    /// <summary>Puts a piece before the one at the position: on all its machines, only after the change, or only up to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Place(int job, MachineRange range, in Placement placement)
    {
        int position = placement.Position, cut = placement.Machine;
        if (placement.Passing == Passing.None)
        {
            Put(position, job, range);
        }
        else if (placement.Passing == Passing.Delayed)
        {
            Put(position + 1, job, range with { First = cut + 1 });
            Put(position, job, range with { Last = cut });
        }
        else
        {
            int passed = jobs[position];
            MachineRange both = Take(position);
            Put(position, passed, both with { First = cut + 1 });
            Put(position, job, range);
            Put(position, passed, both with { Last = cut });
        }
    }

    /// <summary>
    /// Restores the list's rule from a position on. A piece moves ahead of those that end above it, which changes no
    /// machine's order, and joins its job's previous piece if it meets it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Restore(int from)
    {
        for (int position = Math.Max(1, from); position < count; position++)
        {
            if (ranges[position].First <= ranges[position - 1].Last)
            {
                continue;
            }

            int job = jobs[position], place = position;
            MachineRange range = Take(position);
            while (ranges[place - 1].Last < range.First)
            {
                if (jobs[--place] == job)
                {
                    range = range with { First = Take(place).First };
                    position--;
                    break;
                }
            }

            Put(place, job, range);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Put(int position, int job, MachineRange range)
    {
        Reserve(count + 1);
        Jobs[position..].CopyTo(jobs.AsSpan(position + 1));
        Ranges[position..].CopyTo(ranges.AsSpan(position + 1));
        (jobs[position], ranges[position], value) = (job, range, null);
        count++;
        pricer.Insert(position, job, range);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private MachineRange Take(int position)
    {
        MachineRange range = ranges[position];
        pricer.Remove(position, jobs[position], range);
        Jobs[(position + 1)..].CopyTo(jobs.AsSpan(position));
        Ranges[(position + 1)..].CopyTo(ranges.AsSpan(position));
        (count, value) = (count - 1, null);
        return range;
    }

    private void Reserve(int pieces)
    {
        if (pieces > jobs.Length)
        {
            Array.Resize(ref jobs, 2 * pieces);
            Array.Resize(ref ranges, 2 * pieces);
        }
    }
}
