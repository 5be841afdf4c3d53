using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.SetupsBlocking;

/// <summary>Makespan with setups, blocking, minimum waits, minimum idle times and late machines: O(nm) an insertion.</summary>
internal sealed unsafe class SetupBlockingDraft<TLanes, T> : PermutationDraft, IScreen
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private readonly SetupBlockingTables<TLanes, T> tables;
    private readonly SetupBlockingRows<TLanes, T> rows;
    private readonly SetupBlockingScreen<TLanes, T> screen;
    private readonly long[] prices;
    private bool fresh;

    public SetupBlockingDraft(SetupBlockingTables<TLanes, T> tables, int[] frozenJobs)
        : base(tables.Folded.Shop, frozenJobs)
    {
        this.tables = tables;
        rows = new(tables);
        screen = new(tables, rows);
        prices = new long[Shop.Jobs];
    }

    public override IScreen? Screener => tables.Folded.FitsJobLanes ? this : null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void PriceAll(int job, Span<long> values)
    {
        Refresh();
        rows.Price(job, Frozen, values);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Placement? Price(int job, in Choice choice)
    {
        PriceAll(job, prices);
        return Choose(prices.AsSpan(0, Length + 1), choice);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int? Screen(int firstSlot)
    {
        Refresh();
        return screen.Screen(Order, Frozen, firstSlot, Value);
    }

    protected override PermutationDraft CreateEmpty() => new SetupBlockingDraft<TLanes, T>(tables, FrozenJobs);

    protected override long Evaluate()
    {
        Refresh();
        return Lane.ToLong(rows.Heads(Order.Length)[Shop.Machines - 1]) + tables.Folded.Offset;
    }

    protected override void Replaced() => Keep(0, 0);

    protected override void Copied(PermutationDraft source)
    {
        rows.CopyFrom(((SetupBlockingDraft<TLanes, T>)source).rows);
        fresh = false;
    }

    protected override void Removed(int position, int job) => Keep(position, Order.Length - position);

    protected override void Inserted(int position, int job) => Keep(position, Order.Length - position - 1);

    protected override void Swapped(int first, int second) => Keep(first, Order.Length - second - 1);

    private void Keep(int first, int last)
    {
        rows.Keep(first, last);
        fresh = false;
    }

    private void Refresh()
    {
        if (!fresh)
        {
            rows.Refresh(Order);
            fresh = true;
        }
    }
}

/// <summary>Makes the drafts of one folded shop, which share its tables.</summary>
internal sealed class SetupBlockingDraftMaker(SetupBlockingShop folded) : IKernelMaker<Func<int[], PermutationDraft>>
{
    public Func<int[], PermutationDraft> Make<TLanes, T>()
        where TLanes : unmanaged, ILanes<TLanes, T>
        where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
    {
        var tables = new SetupBlockingTables<TLanes, T>(folded);
        return frozenJobs => new SetupBlockingDraft<TLanes, T>(tables, frozenJobs);
    }
}
