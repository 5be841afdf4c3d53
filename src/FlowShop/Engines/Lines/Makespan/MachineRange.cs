namespace FlowShop.Engines.Lines.Makespan;

/// <summary>The machines that one piece of a job runs on, both ends included.</summary>
internal readonly record struct MachineRange(int First, int Last)
{
    public bool Contains(int machine) => machine >= First && machine <= Last;
}
