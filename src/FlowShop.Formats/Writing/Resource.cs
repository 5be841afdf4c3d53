namespace FlowShop.Formats;

/// <summary>What does one operation at a time: a machine in a factory. It is a row of every chart and table of machines.</summary>
/// <param name="Row">Its place in <see cref="Plan.Resources"/>.</param>
/// <param name="Name">What people call it.</param>
/// <param name="Measures">Where it stands, and how it spends its time.</param>
/// <param name="First">The index of its first operation in the schedule. The others follow that one.</param>
/// <param name="Operations">Its operations, in processing order.</param>
internal sealed record Resource(int Row, string Name, MachineMeasures Measures, int First, IReadOnlyList<Operation> Operations)
{
    public int Factory => Measures.Factory;

    public int Machine => Measures.Machine;

    /// <summary>The indices of its operations in the schedule.</summary>
    public IEnumerable<int> Indices => Enumerable.Range(First, Operations.Count);
}
