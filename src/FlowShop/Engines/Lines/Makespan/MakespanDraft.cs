using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.Makespan;

/// <summary>A permutation priced for the makespan of a plain flow shop: O(nm) an insertion, in vector lanes.</summary>
internal sealed class MakespanDraft(Shop shop, int[] frozenJobs, VectorWidth width) : PermutationDraft(shop, frozenJobs), IScreen
{
    private readonly MakespanPricer pricer = new(shop, width, shop.Jobs);
    private readonly MachineRange whole = new(0, shop.Machines - 1);
    private readonly long[] screened = new long[ScreenSize];

    public override IScreen Screener => this;

    private MakespanKernel Kernel => pricer.Ready(Order);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Placement? Price(int job, in Choice choice) => pricer.Price(Order, default, job, Frozen, choice with { Straight = true });

    public override void PriceAll(int job, Span<long> values)
    {
        values = values[..(Length + 1)];
        do
        {
            Kernel.PriceAll(job, Frozen, values);
        }
        while (values.Contains(Kernel.Ceiling) && pricer.Widens(Kernel.Ceiling));
    }

    /// <summary>
    /// The best makespan of each job from this slot on when it is moved elsewhere. Only values below <see cref="Draft.Value"/> are
    /// sure to be exact.
    /// </summary>
    public void PriceRelocations(int firstSlot, Span<long> values) => Kernel.PriceRelocations(Frozen + firstSlot, Frozen, values);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int? Screen(int firstSlot)
    {
        Span<long> values = screened.AsSpan(0, Math.Min(ScreenSize, Length - firstSlot));
        PriceRelocations(firstSlot, values);
        (long Value, int? Job) best = (Value, null);
        for (int index = 0; index < values.Length; index++)
        {
            best = values[index] < best.Value ? (values[index], JobAt(firstSlot + index)) : best;
        }

        return best.Job;
    }

    public override bool Turns(int slot) => Kernel.Turns(Frozen + slot);

    public override int? FindImprovingSwap(int distance, int firstSlot) => Kernel.FindImprovingSwap(distance, Frozen + firstSlot) - Frozen;

    public override Placement? PriceAdjacentSwaps(in Choice choice) =>
        Kernel.PriceAdjacentSwaps(Frozen, choice with { Straight = true }) is var best && best.Value < Value
            ? best with { Position = best.Position - Frozen }
            : null;

    protected override PermutationDraft CreateEmpty() => new MakespanDraft(Shop, FrozenJobs, width);

    protected override long Evaluate()
    {
        pricer.Ready(Order);
        return pricer.Makespan;
    }

    protected override void Replaced() => pricer.Invalidate();

    protected override void Copied(PermutationDraft source) => pricer.CopyFrom(((MakespanDraft)source).pricer);

    protected override void Removed(int position, int job) => pricer.Remove(position, job, whole);

    protected override void Inserted(int position, int job) => pricer.Insert(position, job, whole);

    protected override void Swapped(int first, int second) => ReplaySwap(first, second);
}
