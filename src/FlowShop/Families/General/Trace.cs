using System.Runtime.CompilerServices;
using FlowShop.Runtime;

namespace FlowShop.Families.General;

/// <summary>The last operation on a seat.</summary>
internal readonly record struct SeatState(long End, int Job)
{
    /// <summary>The seat is open from the end until then. It may be 0 where that is not known.</summary>
    public long OpenUntil { get; init; }
}

/// <summary>One timed operation.</summary>
internal struct OperationRun
{
    public long Start, End;
    public int Seat;

    /// <summary>Whether its machine held it up, and not its job.</summary>
    public bool Queued;
}

/// <summary>A job order as it was timed: the state before each position and after the last, and each position's operations.</summary>
internal sealed class Trace(Run run)
{
    private readonly int seats = run.Shop.Plant.Seats, terms = run.Aim.Terms.Length, machines = run.Shop.Machines;
    private readonly SeatState[] states = new SeatState[(run.Shop.Jobs + 1) * run.Shop.Plant.Seats];
    private readonly long[] totals = new long[(run.Shop.Jobs + 1) * run.Aim.Terms.Length];
    private readonly OperationRun[] runs = new OperationRun[run.Shop.Times.Length];

    public long[] Breaches { get; } = new long[run.Shop.Jobs + 1];

    public long[] Completions { get; } = new long[run.Shop.Jobs];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<SeatState> SeatsAt(int position) => states.AsSpan(position * seats, seats);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<long> TotalsAt(int position) => totals.AsSpan(position * terms, terms);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<OperationRun> RunsAt(int position) => runs.AsSpan(position * machines, machines);

    /// <summary>Takes on another's positions from this one on.</summary>
    public void CopyFrom(Trace other, int first)
    {
        static void Copy<T>(T[] from, T[] to, int at) => from.AsSpan(at).CopyTo(to.AsSpan(at));
        Copy(other.states, states, first * seats);
        Copy(other.totals, totals, first * terms);
        Copy(other.runs, runs, first * machines);
        Copy(other.Breaches, Breaches, first);
        Copy(other.Completions, Completions, first);
    }
}
