using FlowShop.Drafts;
using FlowShop.Engines.JobOrder;
using FlowShop.Runtime;

namespace FlowShop.Engines.General;

/// <summary>One job order of a shop with one factory, in which every place is priced by the general timing.</summary>
internal sealed class TimedLine(Run run, FrozenOperations frozen) : PermutationDraft(run.Shop, run.Spec.Frozen[0])
{
    private readonly TimedPricer pricer = new(run, frozen);
    private readonly int[] trial = new int[run.Shop.Jobs];
    private readonly long[] prices = new long[run.Shop.Jobs];

    public override void PriceAll(int job, Span<long> values)
    {
        for (int position = Frozen; position <= Order.Length; position++)
        {
            Order[..position].CopyTo(trial);
            Order[position..].CopyTo(trial.AsSpan(position + 1));
            trial[position] = job;
            values[position - Frozen] = pricer.Time(trial.AsSpan(0, Order.Length + 1));
        }
    }

    public override Placement? Price(int job, in Choice choice)
    {
        PriceAll(job, prices);
        return Choose(prices.AsSpan(0, Length + 1), choice);
    }

    protected override PermutationDraft CreateEmpty() => new TimedLine(run, frozen);

    protected override long Evaluate() => pricer.Time(Order);

    protected override void Replaced()
    {
    }
}
