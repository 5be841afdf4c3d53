using System.Runtime.CompilerServices;

namespace FlowShop;

/// <summary>A <see cref="Station"/> in ticks, with the rules that say when an operation may start on it.</summary>
internal sealed class StationTicks
{
    /// <summary>The time of a job that cannot come here, and the job before the first.</summary>
    public const int None = -1;

    public required Station Source { get; init; }

    /// <summary>By job.</summary>
    public required long[] Times { get; init; }

    /// <summary>Whether these are also the times in <see cref="Shop.Times"/>, where a job's lie together and so stay in the cache.</summary>
    public required bool HasShopTimes { get; init; }

    public required SetupTable? Setups { get; init; }

    /// <summary>By job, the changeover if it comes first; null if there never is one.</summary>
    public required long[]? FirstSetups { get; init; }

    /// <summary>A changeover of just this length is forbidden; <see cref="None"/> if none is.</summary>
    public required long StandIn { get; init; }

    /// <summary>No changeover or operation that has not started begins sooner.</summary>
    public required long Opens { get; init; }

    public required long MinIdle { get; init; }

    public required long? MaxIdle { get; init; }

    public required Openings? Openings { get; init; }

    public required bool Pauses { get; init; }

    /// <summary>The share of a usual week for which it is open.</summary>
    public double Openness => Openings is { Week: > 0 } open ? (double)open.WeekWork / open.Week : 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Setup(int before, int job) => before == None ? FirstSetups?[job] ?? 0 : Setups is { } table ? table[before, job] : 0;

    /// <summary>By how much a changeover breaks the rules: its whole length if it is forbidden.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Breach(long setup) => setup == StandIn ? setup : 0;

    /// <summary>The open time since 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long WorkAt(long time) => Openings is { } open ? open.WorkAt(time) : time;

    /// <inheritdoc cref="Openings.StartAt"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long StartAt(long work) => Openings is { } open ? open.StartAt(work) : work;

    /// <inheritdoc cref="Openings.After"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long After(long time, long work) => Openings is { } open ? open.After(time, work) : time + work;

    /// <summary>The job's first start and end from a time on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (long Start, long End) Place(int job, long time) => PlaceWork(Times[job], time);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (long Start, long End) PlaceWork(long work, long time) => Openings is { } open ? open.Place(time, work, Pauses) : (time, time + work);

    /// <summary>When the station is ready for a job, after the one before has ended, the station has rested and the changeover is done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long ReadyAt(int before, long ended, long setup) =>
        before == None ? After(Opens, setup) : ended >= Opens ? After(ended, setup + MinIdle) : Math.Max(After(Opens, setup), Rested(ended, setup));

    /// <summary>The station had rested before a changeover that has begun. That rest is booked as the last part of it, and may so begin before 0.</summary>
    public long RestBegins(long changeoverEnd) => MinIdle == 0 ? changeoverEnd : WorkAt(changeoverEnd) - MinIdle is var work && work < 0 ? work : StartAt(work);

    /// <summary>As <see cref="WorkAt"/>, for an end in the past, which may lie before 0.</summary>
    public long WorkAtEnd(long ended) => ended < 0 ? ended : WorkAt(ended);

    /// <summary>The least time from which <see cref="Place"/> makes the job end no sooner than this.</summary>
    public long StartToEndBy(int job, long end) =>
        Times[job] == 0 ? end : Openings is { } open ? open.StartAt(open.WorkAt(end - 1) + 1 - Times[job]) : end - Times[job];

    private long Rested(long ended, long setup) => After(Math.Max(0, ended), Math.Max(0, Math.Min(0, ended) + setup + MinIdle));
}
