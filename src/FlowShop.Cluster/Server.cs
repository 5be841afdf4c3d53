using FlowShop.Benchmarking;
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
internal sealed class Server(ITemporalClient client, string queue, Action<string> note)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15), Pause = TimeSpan.FromSeconds(1);

    private int away;

    public ITemporalClient Client => client;

    public string Queue => queue;

    public Action<string> Note => note;

    /// <summary>
    /// Where work goes. Each release has its own, since a worker of another would drop the fields that it does not know. All workers also poll
    /// <see cref="Queue"/> itself, so that a client finds them.
    /// </summary>
    public string WorkQueue => $"{queue}@{Trial.Version}";

    /// <param name="options">Where and how to connect.</param>
    /// <param name="queue">The task queue.</param>
    /// <param name="note">Told of outages.</param>
    /// <param name="cancellation">Ends the wait.</param>
    /// <param name="tlsCause">What turned TLS on, if the user did not ask for it.</param>
    /// <exception cref="FlowShopException">The server does not answer, or refuses us.</exception>
    public static async Task<Server> ConnectAsync(
        TemporalClientConnectOptions options, string queue, Action<string> note, string? tlsCause, CancellationToken cancellation)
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
            bool Says(params string[] words) => words.Any(word => error.Message.Contains(word, StringComparison.Ordinal));

            // A server without TLS answers the handshake in plain text, or hangs up.
            string cause = error is TimeoutException ? "It does not answer."
                : Says("ConnectionRefused") ? "Nothing listens there. Start one with `temporal server start-dev`, or give --address."
                : options.Tls is not null && error is not RpcException && Says("InvalidContentType", "UnexpectedEof", "ConnectionReset")
                    ? "It does not seem to speak TLS"
                        + (tlsCause is null ? "." : $", which the key in {tlsCause} implies. For a server without TLS, give no key.")
                : error.Message;
            throw new FlowShopException($"Cannot use the Temporal server at {options.TargetHost}. {cause}", error);
        }
    }

    public static RpcOptions Rpc(CancellationToken cancellation) => new() { CancellationToken = cancellation };

    public static bool IsNotFound(Exception error) => error is RpcException { Code: StatusCode.NotFound };

    /// <summary>The identities of the workers that have polled in the last few minutes.</summary>
    public async Task<IEnumerable<string>> PollersAsync(CancellationToken cancellation) =>
        (await PersistAsync(() => DescribeQueueAsync(cancellation), cancellation)).Pollers.Select(poller => poller.Identity).Distinct();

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

    public async Task<T> InputAsync<T>(string workflow, CancellationToken cancellation) =>
        await DecodeAsync<T>((await BeginningAsync(workflow, cancellation)).Input);

    /// <summary>How the workflow's latest run was started. It is read from the history, so no worker need be free to answer.</summary>
    public async Task<WorkflowExecutionStartedEventAttributes> BeginningAsync(string workflow, CancellationToken cancellation)
    {
        var request = new GetWorkflowExecutionHistoryRequest { Namespace = client.Options.Namespace, Execution = new() { WorkflowId = workflow }, MaximumPageSize = 1 };
        HistoryEvent first = (await PersistAsync(() => client.WorkflowService.GetWorkflowExecutionHistoryAsync(request, Rpc(cancellation)), cancellation)).History.Events[0];
        return first.WorkflowExecutionStartedEventAttributes;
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

    private Task<DescribeTaskQueueResponse> DescribeQueueAsync(CancellationToken cancellation) => client.WorkflowService.DescribeTaskQueueAsync(
        new() { Namespace = client.Options.Namespace, TaskQueue = new() { Name = queue }, TaskQueueType = TaskQueueType.Workflow },
        new() { CancellationToken = cancellation, Timeout = Patience });
}
