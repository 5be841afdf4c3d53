namespace FlowShop.Engines.Lines.PerMachine;

/// <summary>An operation in its machine's order, with the two arcs that leave its start.</summary>
internal struct OperationStep
{
    /// <summary>To the start of the machine's next operation: its time, the minimum idle time and the setup.</summary>
    public long Gap;

    /// <summary>To the start of the job's next operation, or to the job's completion plus its delivery time.</summary>
    public long Leave;

    public int Job;

    /// <summary>Its place in the machine's row, which also lists the jobs that skip the machine.</summary>
    public int Position;
}

/// <summary>The setup between the operations around a place, and the two that replace it when a job goes there.</summary>
internal struct PlaceSetups
{
    public long Direct, Before, After;
}

/// <summary>An <see cref="InsertionWindow"/> on one machine: all that a sweep reads, without a managed object to look up.</summary>
internal unsafe struct MachineStretch
{
    /// <summary>The operations between the cuts. The inserted job goes before one from the low to the high, inclusive.</summary>
    public OperationStep* First, Low, High, End;

    /// <summary>One per place from the low on; null on a machine without setups.</summary>
    public PlaceSetups* Setups;

    /// <summary>When the machine is ready for the first operation.</summary>
    public long Free;

    /// <summary>The inserted job's arcs, without a setup.</summary>
    public long Gap, Leave;

    /// <summary>With a maximum idle time, how far it is above the minimum.</summary>
    public long Slack;

    public int Job;

    /// <summary>Whether the inserted job visits the machine, and whether the machine has a maximum idle time.</summary>
    public bool Visits, Pulled;
}
