using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Vectors;

namespace FlowShop.Engines.JobOrder;

/// <summary>
/// Most moves leave the critical paths alone, and so the value. This guide charges a little for the time of every machine that is
/// nearly critical at the window's end, so that the search gathers slack there for later moves to spend.
/// </summary>
internal sealed unsafe class SlackGuide<TLanes, T>(Shop shop, SuffixCost<TLanes, T> suffix, double points)
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    // Fitted on generated weeks: the slack that counts, in mean times, and the charge for delaying all machines against its true cost.
    private const double Slack = 4, SumPull = 0.15, MaximumPull = 1.5;

    /// <summary>Per machine, the time from which it is charged.</summary>
    private readonly AlignedBuffer<T> marks = new(shop.Machines);
    private double pull;

    /// <summary>Sets the marks once the suffix is taken, and returns the charge at its origin.</summary>
    public long Aim()
    {
        long longest = long.MinValue, slope = 0, slack = (long)(Slack * shop.MeanTime), overruns = 0;
        for (int machine = 0; machine < shop.Machines; machine++)
        {
            (longest, slope) = (Math.Max(longest, suffix.Origin(machine) + suffix.Factor(machine)), slope + suffix.Factor(machine));
        }

        for (int machine = 0; machine < shop.Machines; machine++)
        {
            long mark = Math.Max(0, (suffix.IsSum ? suffix.Origin(machine) : longest - suffix.Factor(machine)) - slack);
            marks.Start[machine] = Lane.From<T>(mark);
            overruns += Math.Max(0, suffix.Origin(machine) - mark);
        }

        pull = points * (suffix.IsSum ? SumPull * Math.Max(0, slope) : MaximumPull) / shop.Machines;
        return (long)(pull * overruns);
    }

    /// <summary>Adds to each lane's score the charge for how far its machines pass their marks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Charge(LineKernel<TLanes, T> line, Span<long> scores)
    {
        TLanes overruns = default;
        for (int machine = 0; machine < marks.Length; machine++)
        {
            overruns += TLanes.Excess(*line.Clock(machine), TLanes.Broadcast(marks.Start[machine]));
        }

        TLanes all = overruns;
        for (int lane = 0; lane < TLanes.Count; lane++)
        {
            scores[lane] += (long)(pull * Lane.ToLong(((T*)&all)[lane]));
        }
    }
}
