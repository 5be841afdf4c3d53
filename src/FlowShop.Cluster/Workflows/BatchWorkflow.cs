using Temporalio.Exceptions;
using Temporalio.Workflows;

namespace FlowShop.Cluster;

/// <summary>
/// Some runs of a campaign, few enough to stay far within Temporal's limits on one workflow. The client reads each
/// outcome from the history as soon as it is there.
/// </summary>
[Workflow("FlowShopBatch")]
internal sealed class BatchWorkflow
{
    [WorkflowRun]
    [System.Diagnostics.CodeAnalysis.SuppressMessage("Performance", "CA1822", Justification = "Temporal calls it on an instance.")]
    public async Task RunAsync(RunRequest[] runs) => await RunAllAsync(runs);

    /// <summary>The replies of runs that go at once; null for one that no worker could finish.</summary>
    internal static Task<RunReply?[]> RunAllAsync(IEnumerable<RunRequest> runs) => Workflow.WhenAllAsync(runs.Select(async run =>
    {
        while (true)
        {
            try
            {
                return await run.ScheduleAsync();
            }
            catch (ActivityFailureException failure) when (!TemporalException.IsCanceledException(failure))
            {
                if (failure.InnerException is not ApplicationFailureException { ErrorType: RunRequest.HandedBack })
                {
                    return null;
                }
            }
        }
    }));
}
