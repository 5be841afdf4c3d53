using System.Text.RegularExpressions;
using FlowShop.Formats;
using Temporalio.Api.Common.V1;
using Temporalio.Api.Enums.V1;
using Temporalio.Api.History.V1;
using Temporalio.Api.WorkflowService.V1;
using Temporalio.Client;
using Temporalio.Converters;
using Temporalio.Exceptions;
using static Temporalio.Exceptions.RpcException;

namespace FlowShop.Cluster;

/// <summary>A Temporal server and one of its task queues. It must answer at the start; later outages are waited out.</summary>
internal sealed partial class Server(ITemporalClient client, string queue, Action<string> note)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15), Pause = TimeSpan.FromSeconds(1);

    private int away;

    public ITemporalClient Client => client;

    public string Queue => queue;

    /// <summary>How a worker names itself, which is how a client learns its cores.</summary>
    public static string Identity(int slots) => Invariant($"{Environment.ProcessId}@{Environment.MachineName} slots={slots}");

    /// <exception cref="FlowShopException">The server does not answer, or refuses us.</exception>
    public static async Task<Server> ConnectAsync(TemporalClientConnectOptions options, string queue, Action<string> note, CancellationToken cancellation)
    {
        try
        {
            var server = new Server(await TemporalClient.ConnectAsync(options).WaitAsync(Patience, cancellation), queue, note);
            await server.DescribeQueueAsync(cancellation);
            return server;
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or TimeoutException or RpcException)
        {
            cancellation.ThrowIfCancellationRequested();
            string cause = error is TimeoutException ? "It does not answer."
                : error.Message.Contains("ConnectionRefused", StringComparison.Ordinal) ? "Nothing listens there. Start one with `temporal server start-dev`, or give --address."
                : error.Message;
            throw new FlowShopException($"Cannot use the Temporal server at {options.TargetHost}. {cause}", error);
        }
    }

    public static RpcOptions Rpc(CancellationToken cancellation) => new() { CancellationToken = cancellation };

    public static bool IsNotFound(Exception error) => error is RpcException { Code: StatusCode.NotFound };

    /// <summary>The slots of the workers that have asked for runs in the last few minutes. It says so if there is none.</summary>
    public async Task<int> CountCoresAsync(CancellationToken cancellation)
    {
        DescribeTaskQueueResponse state = await PersistAsync(() => DescribeQueueAsync(cancellation), cancellation);
        if (state.Pollers.Count == 0)
        {
            note($"No worker has asked for runs on task queue \"{queue}\" lately. The runs wait until one does: start `flowshop-cluster worker`.");
        }

        return state.Pollers.Sum(poller => (int?)Figures.Parse(Slots().Match(poller.Identity).Value) ?? 1);
    }

    /// <summary>Repeats a call, which must be safe to repeat, for as long as the server is away or busy.</summary>
    public async Task<T> PersistAsync<T>(Func<Task<T>> call, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                T result = await call();
                Volatile.Write(ref away, 0);
                return result;
            }
            catch (RpcException error) when (!IsNotFound(error))
            {
                cancellation.ThrowIfCancellationRequested();
                if (error.Code is not (StatusCode.Unavailable or StatusCode.DeadlineExceeded or StatusCode.Cancelled or StatusCode.Unknown
                    or StatusCode.Internal or StatusCode.Aborted or StatusCode.ResourceExhausted))
                {
                    throw new FlowShopException($"The Temporal server refused a request: {error.Message}", error);
                }

                if (Interlocked.Exchange(ref away, 1) == 0)
                {
                    note($"The Temporal server is away or busy ({error.Code}). Waiting for it.");
                }

                await Task.Delay(Pause, cancellation);
            }
        }
    }

    /// <summary>The input of the workflow's latest run. It is read from the history, so no worker need be free to answer.</summary>
    public async Task<T> InputAsync<T>(string workflow, CancellationToken cancellation)
    {
        var request = new GetWorkflowExecutionHistoryRequest { Namespace = client.Options.Namespace, Execution = new() { WorkflowId = workflow }, MaximumPageSize = 1 };
        HistoryEvent first = (await PersistAsync(() => client.WorkflowService.GetWorkflowExecutionHistoryAsync(request, Rpc(cancellation)), cancellation)).History.Events[0];
        return await DecodeAsync<T>(first.WorkflowExecutionStartedEventAttributes.Input);
    }

    public Task<T> DecodeAsync<T>(Payloads payloads) => client.Options.DataConverter.ToSingleValueAsync<T>(payloads.Payloads_);

    /// <summary>Stops a workflow, and so its runs at their next heartbeat. False if the server could not be told.</summary>
    public async Task<bool> TryTerminateAsync(string workflow)
    {
        try
        {
            await client.GetWorkflowHandle(workflow).TerminateAsync("Stopped by its client.", new() { Rpc = new() { Timeout = TimeSpan.FromSeconds(3), Retry = false } });
            return true;
        }
        catch (RpcException error)
        {
            return IsNotFound(error);
        }
    }

    [GeneratedRegex("(?<=slots=)[0-9]{1,5}$")]
    private static partial Regex Slots();

    private Task<DescribeTaskQueueResponse> DescribeQueueAsync(CancellationToken cancellation) => client.WorkflowService.DescribeTaskQueueAsync(
        new() { Namespace = client.Options.Namespace, TaskQueue = new() { Name = queue }, TaskQueueType = TaskQueueType.Activity },
        new() { CancellationToken = cancellation, Timeout = Patience });
}
