using Temporalio.Workflows;

namespace FlowShop.Cluster;

/// <summary>Holds a part of a <see cref="Parcel"/> as its input. The server keeps it through the start delay, and then as it keeps any history.</summary>
[Workflow("FlowShopData")]
internal sealed class PartWorkflow
{
    [WorkflowRun]
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1822", Justification = "Temporal calls it on an instance.")]
    public Task<int> RunAsync(byte[] part) => Task.FromResult(part.Length);
}
