using System.Runtime.CompilerServices;

namespace FlowShop.Engines.Sequences;

/// <summary>One seat of a <see cref="SequencePlan"/>: its rules, the two ends of its list of nodes, and the part that is to be timed again.</summary>
internal sealed class Sequence(Shop shop, int seat, int head, QuickHours hours)
{
    private readonly SetupTable? setups = shop.Plant.StationOf(seat).Setups;
    private readonly long[]? firstSetups = shop.Plant.StationOf(seat).FirstSetups;

    public StationTicks Station { get; } = shop.Plant.StationOf(seat);

    /// <summary>Its calendar, if work may not pause in it.</summary>
    public Openings? WithoutPause { get; } = shop.Plant.StationOf(seat) is { Pauses: false } station ? station.Openings : null;

    public int Factory { get; } = shop.Plant.FactoryAt(seat);

    public long MinIdle { get; } = shop.Plant.StationOf(seat).MinIdle;

    public long MinWait { get; } = shop.MinWait[shop.Plant.StationOf(seat).Source.Machine];

    /// <summary>
    /// How long before an operation's start its arrival may have set that start. Work that may not pause can start much later than it
    /// arrives, just because it did not fit sooner.
    /// </summary>
    public long Leeway { get; } = shop.Plant.StationOf(seat) is { Pauses: false, Openings: not null } ? Limits.MaxTicks / 2 : 0;

    public int Head => head;

    public int Tail => head + 1;

    /// <summary>Of the nodes that are to be timed again: one with the least end, that end, and the greatest.</summary>
    public int FirstStale { get; set; }

    public long StaleFrom { get; set; } = long.MaxValue;

    public long StaleUntil { get; set; } = -Limits.MaxTicks;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ClassOf(int job) => job == StationTicks.None ? StationTicks.None : setups is null ? 0 : setups.ClassOf[job];

    /// <summary>The changeover from a node's class to a job and its class.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Setup(int from, int job, int to) =>
        (from | to) >= 0 ? setups?.Between(from, to) ?? 0 : to < 0 || firstSetups is null ? 0 : firstSetups[job];

    /// <summary>The open time before a moment on the wall.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Open(long moment) => hours.WorkAt(moment);

    /// <summary>The moment on the wall at which work starts after this much open time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long WallStart(long open) => hours.StartAt(open);

    /// <summary>The moment on the wall at which work of this length ends. Work of no length ends as it starts, in open hours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long WallEnd(long open, long time)
    {
        long last = (long)((ulong)-time >> 63);
        return hours.StartAt(open - last) + last;
    }
}
