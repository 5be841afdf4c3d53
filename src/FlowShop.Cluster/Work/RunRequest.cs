using FlowShop.Benchmarking;
using Temporalio.Workflows;

namespace FlowShop.Cluster;

/// <summary>All that a worker needs for one run. It stays under 8 KB, whatever the problem's size.</summary>
internal sealed record RunRequest
{
    /// <summary>A run that takes this many workers down with it is given up.</summary>
    public const int MostAttempts = 8;

    /// <summary>The kind of failure by which a worker that is stopped gives a run back. The run is then scheduled anew, so it costs no attempt.</summary>
    public const string HandedBack = "FlowShopHandedBack";

    /// <summary>Unique within its workflow.</summary>
    public required string Id { get; init; }

    public required Parcel Problem { get; init; }

    public required Configuration Configuration { get; init; }

    public required long Seed { get; init; }

    public required TimeSpan HeartbeatTimeout { get; init; }

    public bool WithOrder { get; init; }

    /// <summary>The orders to start from, as <see cref="OrderText"/>.</summary>
    public Parcel? Start { get; init; }

    public int Freeze { get; init; }

    public long? MemoryLimit { get; init; }

    /// <summary>Called in a workflow. An iteration budget has no time limit, so only silence shows that a run is lost.</summary>
    public Task<RunReply> ScheduleAsync() => Workflow.ExecuteActivityAsync((RunActivity activity) => activity.RunAsync(this), new ActivityOptions
    {
        ActivityId = Id,
        StartToCloseTimeout = TimeSpan.FromDays(3650),
        HeartbeatTimeout = HeartbeatTimeout,
        RetryPolicy = new() { MaximumAttempts = MostAttempts, BackoffCoefficient = 1.5f },
        DisableEagerActivityExecution = true,
    });
}

/// <summary>A run's outcome, with its orders, which may be large, apart.</summary>
internal sealed record RunReply(RunOutcome Outcome, Parcel? Order);
