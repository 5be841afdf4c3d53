using FlowShop.Benchmarking;
using Temporalio.Converters;
using Temporalio.Exceptions;
using Temporalio.Workflows;

namespace FlowShop.Cluster;

/// <summary>Shows that a worker is there, however busy its cores are. Every release must answer it.</summary>
[Workflow("FlowShopRollCall")]
internal sealed class RollCallWorkflow
{
    [WorkflowRun]
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1822", Justification = "Temporal calls it on an instance.")]
    public Task<bool> RunAsync() => Task.FromResult(true);
}

/// <summary>Meets whatever comes on the plain task queue, which only a client of the first release sends there, and says why it is not done.</summary>
[Workflow(Dynamic = true)]
internal sealed class RefusalWorkflow
{
    [WorkflowRun]
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1822", Justification = "Temporal calls it on an instance.")]
    public Task RunAsync(IRawValue[] input) => throw new ApplicationFailureException($"A worker runs release {Trial.Version}, and the client an earlier one.");
}
