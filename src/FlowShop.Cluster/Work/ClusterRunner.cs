using System.Collections.Concurrent;
using System.Text;
using FlowShop.Benchmarking;
using FlowShop.Formats;
using Temporalio.Api.Enums.V1;
using Temporalio.Api.History.V1;
using Temporalio.Client;

namespace FlowShop.Cluster;

/// <summary>Hands a campaign's runs to the workers in batches, so many at a time, and collects each outcome as it comes.</summary>
internal sealed class ClusterRunner(Server server, Journal journal, ClusterRunner.Options options) : IRunner
{
    /// <summary>Temporal allows a workflow 2,000 pending activities, 51,200 events and 2 MB of input; a run takes up to 6 events and 4 KB.</summary>
    public const int BatchSize = 100;

    private static readonly TimeSpan Renewal = TimeSpan.FromDays(1);

    private readonly ConcurrentDictionary<string, (Parcel Parcel, DateTime Sent)> problems = new();

    public async Task RunAsync(IReadOnlyList<PlannedRun> runs, Action<PlannedRun, RunOutcome> finished, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var room = new SemaphoreSlim(options.InFlight);
        List<Task> tasks = [];
        async Task StopAllIfItFails(Task task)
        {
            await task.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await (task.IsCompletedSuccessfully ? Task.CompletedTask : stop.CancelAsync());
            await task;
        }

        async Task HandOutAsync()
        {
            KeyValuePair<string, PlannedRun>[] all = [.. runs.Select(run => KeyValuePair.Create(IdOf(run), run))];
            var waiting = new Dictionary<string, PlannedRun>(all);
            List<(string Id, Dictionary<string, PlannedRun> Runs)> left = await AdoptAsync(waiting, stop.Token);
            tasks.AddRange(left.Select(batch => StopAllIfItFails(CollectAsync(batch.Id, batch.Runs, finished, stop.Token))));
            foreach (KeyValuePair<string, PlannedRun>[] chunk in all.Where(run => waiting.ContainsKey(run.Key)).Chunk(BatchSize))
            {
                for (int taken = 0; taken < chunk.Length; taken++)
                {
                    await room.WaitAsync(stop.Token);
                }

                var batch = new Dictionary<string, PlannedRun>(chunk);
                tasks.Add(StopAllIfItFails(CollectAsync(await StartAsync(batch, stop.Token), batch, finished + ((_, _) => room.Release()), stop.Token)));
            }
        }

        try
        {
            Task handOut = StopAllIfItFails(HandOutAsync());
            await handOut.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await Task.WhenAll([handOut, .. tasks]);
        }
        finally
        {
            await Task.WhenAll(journal.Batches.Select(EndAsync));
        }
    }

    private static string IdOf(PlannedRun run) => Parcel.HashOf(Encoding.UTF8.GetBytes(Invariant($"{run.Key.Instance}\n{run.Key.Problem}\n{run.Key.Settings}\n{run.Seed}")));

    /// <summary>Takes out of the waiting runs those that a killed client already handed out.</summary>
    private async Task<List<(string, Dictionary<string, PlannedRun>)>> AdoptAsync(Dictionary<string, PlannedRun> waiting, CancellationToken cancellation)
    {
        List<(string, Dictionary<string, PlannedRun>)> adopted = [];
        int forgotten = 0;
        journal.Load();
        foreach (string id in journal.Batches)
        {
            try
            {
                WorkflowExecutionStartedEventAttributes beginning = await server.BeginningAsync(id, cancellation);
                if (beginning.TaskQueue.Name != server.WorkQueue)
                {
                    // Its workers may be gone for good. What they finished is collected, and the rest is handed out again.
                    await server.TryTerminateAsync(id);
                }

                var batch = (await server.DecodeAsync<RunRequest[]>(beginning.Input))
                    .Select(request => request.Id).Where(waiting.ContainsKey).ToDictionary(run => run, run => waiting[run]);
                batch.Keys.ToList().ForEach(run => waiting.Remove(run));
                adopted.Add((id, batch));
            }
            catch (Exception error) when (Server.IsNotFound(error))
            {
                journal.Remove(id);
                forgotten++;
            }
        }

        if (forgotten > 0)
        {
            server.Note($"The server no longer has {Figures.Count(forgotten, "workflow")} of this campaign, so their runs are done again. "
                + "It keeps finished ones only for the namespace's retention period.");
        }

        return adopted;
    }

    private async Task<string> StartAsync(Dictionary<string, PlannedRun> batch, CancellationToken cancellation)
    {
        List<RunRequest> requests = [];
        foreach ((string id, PlannedRun run) in batch)
        {
            if (!problems.TryGetValue(run.Instance.Fingerprint, out var problem) || DateTime.UtcNow - problem.Sent > Renewal)
            {
                problem = problems[run.Instance.Fingerprint] = (await Parcel.SendAsync(server, run.Instance.Problem, TimeSpan.Zero, cancellation), DateTime.UtcNow);
            }

            requests.Add(new()
            {
                Id = id,
                Problem = problem.Parcel,

                // A program runs in the worker's own folder, since ours means nothing there.
                Configuration = run.Configuration with { Program = run.Configuration.Program is { } program ? program with { Folder = null } : null },
                Seed = run.Seed,
                HeartbeatTimeout = options.HeartbeatTimeout,
                WithOrder = options.WithOrders,
            });
        }

        var start =
            new WorkflowOptions(journal.Add(), server.WorkQueue) { IdConflictPolicy = WorkflowIdConflictPolicy.UseExisting, Rpc = Server.Rpc(cancellation) };
        return (await server.PersistAsync(() => server.Client.StartWorkflowAsync((BatchWorkflow workflow) => workflow.RunAsync(requests.ToArray()), start), cancellation)).Id;
    }

    /// <summary>Follows a batch until each of its runs has an outcome. What a batch leaves undone, or a server forgets, is handed out again.</summary>
    private async Task CollectAsync(string id, Dictionary<string, PlannedRun> open, Action<PlannedRun, RunOutcome> finished, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                if (await server.PersistAsync(() => FollowAsync(id, open, finished, cancellation), cancellation))
                {
                    journal.Remove(id);
                    return;
                }
            }
            catch (Exception error) when (Server.IsNotFound(error))
            {
                problems.Clear();
            }

            await EndAsync(id);
            if (open.Count == 0)
            {
                return;
            }

            id = await StartAsync(open, cancellation);
        }
    }

    /// <summary>Reads the batch's history from its start, and on as it grows. True if the batch has nothing left to do.</summary>
    private async Task<bool> FollowAsync(string id, Dictionary<string, PlannedRun> open, Action<PlannedRun, RunOutcome> finished, CancellationToken cancellation)
    {
        bool followed = open.Count > 0;
        var scheduled = new Dictionary<long, string>();
        var fetch = new WorkflowHistoryEventFetchOptions { WaitNewEvent = true, Rpc = Server.Rpc(cancellation) };
        await using IAsyncEnumerator<HistoryEvent> events = server.Client.GetWorkflowHandle(id).FetchHistoryEventsAsync(fetch).GetAsyncEnumerator(cancellation);
        while (open.Count > 0 && await events.MoveNextAsync())
        {
            HistoryEvent entry = events.Current;
            if (entry.ActivityTaskScheduledEventAttributes is { } schedule)
            {
                scheduled[entry.EventId] = schedule.ActivityId;
            }
            else if (entry.WorkflowExecutionFailedEventAttributes is { } failed)
            {
                throw new FlowShopException($"A worker could not start the runs. {failed.Failure.Message}");
            }

            long? ended = entry.ActivityTaskCompletedEventAttributes?.ScheduledEventId ?? entry.ActivityTaskFailedEventAttributes?.ScheduledEventId
                ?? entry.ActivityTaskTimedOutEventAttributes?.ScheduledEventId;
            bool handedBack = entry.ActivityTaskFailedEventAttributes?.Failure.ApplicationFailureInfo?.Type == RunRequest.HandedBack;
            if (ended is { } origin && scheduled.Remove(origin, out string? key) && !handedBack && open.TryGetValue(key, out PlannedRun? run))
            {
                finished(run, await OutcomeAsync(entry, cancellation));
                open.Remove(key);
            }
        }

        return followed && open.Count == 0 && scheduled.Count == 0;
    }

    private async Task<RunOutcome> OutcomeAsync(HistoryEvent ending, CancellationToken cancellation)
    {
        if (ending.ActivityTaskCompletedEventAttributes is not { } completion)
        {
            return Trial.Failure(Invariant($"Given up after {RunRequest.MostAttempts} attempts: {ending.ActivityTaskFailedEventAttributes?.Failure.Message ?? "the worker fell silent."}"));
        }

        RunReply reply = await server.DecodeAsync<RunReply>(completion.Result);
        return reply.Order is { } order ? reply.Outcome with { Order = await order.OpenTextAsync(server, cancellation) } : reply.Outcome;
    }

    /// <summary>Frees the workers of whatever the batch still holds. It stays in the journal if the server could not be told.</summary>
    private async Task EndAsync(string id)
    {
        if (await server.TryTerminateAsync(id))
        {
            journal.Remove(id);
        }
    }

    /// <param name="InFlight">The most runs that are queued or running; at least one batch.</param>
    /// <param name="HeartbeatTimeout">How long a worker may be silent.</param>
    /// <param name="WithOrders">Whether outcomes hold their job orders.</param>
    internal sealed record Options(int InFlight, TimeSpan HeartbeatTimeout, bool WithOrders);
}
