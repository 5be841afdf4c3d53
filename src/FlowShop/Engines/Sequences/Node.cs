using System.Runtime.InteropServices;

namespace FlowShop.Engines.Sequences;

/// <summary>Whom an operation's end concerns. The first two are the usual cases, and are timed without reading the arcs.</summary>
internal enum Handover : byte
{
    /// <summary>Only its job's next operation, which waits for nothing else, after the machine's own wait.</summary>
    NextStep,

    /// <summary>Only its job's completion.</summary>
    Completion,

    /// <summary>Its followers, and the completion if it is its job's last.</summary>
    Arcs,
}

/// <summary>An operation in its seat's sequence, or either end of a sequence, in one cache line. Times count the seat's open time.</summary>
[StructLayout(LayoutKind.Sequential, Size = 64)]
internal struct Node
{
    /// <summary>Ends never fall along a sequence. One that has <see cref="Moved"/> has that of the node before it until it is timed.</summary>
    public long End;

    /// <summary>When its job is there.</summary>
    public long Arrival;

    public long Time;

    /// <summary>The changeover before it.</summary>
    public long Setup;

    public int Next, Previous;

    /// <summary><see cref="StationTicks.None"/> while it is lifted.</summary>
    public int Seat;

    /// <summary>At the head of a sequence, the job that started last there, if any.</summary>
    public int Job;

    /// <summary>The job's class in the seat's table of changeovers.</summary>
    public int Class;

    /// <summary>By the latest <see cref="Outlook"/>: how much later it may end at no cost, and what each tick of delay costs at once.</summary>
    public float Slack, Pressure;

    public Handover Handover;

    public bool Moved;

    /// <summary>Whether a freeze holds it, so that it stays where it is and nothing goes before it.</summary>
    public bool IsHeld;

    public readonly long Start => End - Time;
}
