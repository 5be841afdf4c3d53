using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.Makespan;

/// <summary>
/// Keeps a <see cref="MakespanKernel"/> in step with a draft's sequence, and in a lane type that holds its values. A
/// solve starts in 16 bits whenever each machine's load fits them, and moves to a type that holds the sum of all times
/// the first time that a value it needs reaches the ceiling.
/// </summary>
internal sealed class MakespanPricer
{
    private readonly Shop shop;
    private readonly VectorWidth width;
    private LaneType type;
    private MakespanKernel kernel;
    private bool stale = true;
    private long? makespan;

    public MakespanPricer(Shop shop, VectorWidth width, int capacity)
    {
        (this.shop, this.width) = (shop, width);
        long[] loads = new long[shop.Machines];
        for (int cell = 0; cell < shop.Times.Length; cell++)
        {
            loads[cell % shop.Machines] += shop.Times[cell];
        }

        type = loads.Max() < ushort.MaxValue ? LaneType.Bits16 : VectorWidths.TypeFor(shop.Horizon);
        kernel = MakespanKernel.Create(shop, width, type, capacity);
    }

    /// <summary>The makespan, as of the last <see cref="Ready"/>.</summary>
    public long Makespan => makespan.GetValueOrDefault();

    /// <summary>The sequence changed in a way that the kernel was not told.</summary>
    public void Invalidate() => (stale, makespan) = (true, null);

    public void CopyFrom(MakespanPricer other) => (stale, makespan) = (other.stale || !kernel.TryCopyFrom(other.kernel), null);

    public void Insert(int position, int job, MachineRange range)
    {
        (stale, makespan) = (stale || kernel.Length == kernel.Capacity, null);
        if (!stale)
        {
            kernel.Insert(position, job, range);
        }
    }

    public void Remove(int position, int job, MachineRange range)
    {
        makespan = null;
        if (!stale)
        {
            kernel.Remove(position, job, range);
        }
    }

    /// <summary>The kernel, with exact heads and tails for the draft's sequence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MakespanKernel Ready(ReadOnlySpan<int> jobs, ReadOnlySpan<MachineRange> ranges = default)
    {
        while (makespan is null)
        {
            if (stale)
            {
                kernel = jobs.Length > kernel.Capacity ? MakespanKernel.Create(shop, width, type, jobs.Length * 3 / 2) : kernel;
                kernel.Rebuild(jobs, ranges);
                stale = false;
            }

            long value = kernel.Refresh();
            makespan = Widens(value) ? null : value;
        }

        return kernel;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Placement? Price(ReadOnlySpan<int> jobs, ReadOnlySpan<MachineRange> ranges, int job, int frozen, in Choice choice)
    {
        Placement best;
        do
        {
            best = Ready(jobs, ranges).Price(job, frozen, choice);
        }
        while (Widens(best.Value));
        return best.Value >= choice.Below ? null : best;
    }

    /// <summary>Whether the value is clipped. If so the kernel is now wider, and the work must be done again.</summary>
    public bool Widens(long value)
    {
        if (value < kernel.Ceiling)
        {
            return false;
        }

        type = VectorWidths.TypeFor(shop.Horizon);
        kernel = MakespanKernel.Create(shop, width, type, kernel.Capacity);
        Invalidate();
        return true;
    }
}
