using FlowShop.Benchmarking;
using Temporalio.Api.History.V1;
using Temporalio.Client;
using Temporalio.Exceptions;
using Temporalio.Worker;

namespace FlowShop.Cluster.Tests;

/// <summary>Workers that come and go, or differ from the client. Each test has a task queue of its own.</summary>
[Collection(nameof(TestCluster))]
public sealed class WorkerTests(TestCluster cluster) : IDisposable
{
    private readonly string queue = Guid.NewGuid().ToString("N");
    private readonly Scratch scratch = new();
    private readonly List<string> notes = [];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_worker_that_has_gone_counts_for_no_cores_though_the_server_still_lists_it()
    {
        Server server = await ConnectAsync();
        using Child living = Worker("--slots", "3"), killed = Worker("--slots", "5");
        await ListedAsync(server, 2);
        var roster = new Roster(server) { Patience = TimeSpan.FromMinutes(2) };
        Assert.Equal(8, await roster.CountCoresAsync(withCommands: false, default));

        killed.Kill();

        Assert.Equal(3, await new Roster(server) { Patience = TimeSpan.FromSeconds(8) }.CountCoresAsync(withCommands: false, default));
        Assert.Equal(2, (await server.PollersAsync(default)).Count());
    }

    [Fact]
    public async Task A_worker_of_an_earlier_release_is_named_and_gets_no_run_and_a_client_of_one_is_told()
    {
        Server server = await ConnectAsync();
        var roster = new Roster(server) { Patience = TimeSpan.FromMinutes(2) };
        using var earlier = new TemporalWorker(server.Client, new TemporalWorkerOptions(queue) { Identity = "7@lab slots=4" }.AddWorkflow<RefusalWorkflow>());
        await earlier.ExecuteAsync(async () =>
        {
            await ListedAsync(server, 1);
            string refusal = (await Assert.ThrowsAsync<FlowShopException>(() => roster.CountCoresAsync(withCommands: false, default))).Message;
            Assert.Contains("7@lab (an earlier one)", refusal, StringComparison.Ordinal);

            // It would fail any batch that it took.
            using Child current = Worker("--slots", "1");
            await ListedAsync(server, 2);
            Assert.Equal(1, await roster.CountCoresAsync(withCommands: false, default));
            Assert.Equal([refusal], notes);
            Assert.Equal(1286, (await RunAsync(server, new() { Name = "neh", Algorithm = "neh" }, new Journal(null))).Value);

            var failure = await Assert.ThrowsAsync<WorkflowFailedException>(() => server.Client.ExecuteWorkflowAsync("FlowShopBatch", [], new(queue, queue)));
            Assert.Contains("the client an earlier one", failure.InnerException!.Message, StringComparison.Ordinal);
        });
    }

    [Fact]
    public async Task A_command_runs_only_where_it_is_allowed_and_a_clean_stop_costs_it_no_attempt()
    {
        Server server = await ConnectAsync();
        string begun = scratch.PathOf("begun"), script = $"if [ -e '{begun}' ]; then seq 20; else touch '{begun}'; sleep 600; fi";
        var own = new Configuration { Name = "mine", Algorithm = "auto", Budget = new() { Seconds = 600 }, Program = new([Needs.Program("sh"), "-c", script]) };
        using (Child unwilling = Worker())
        {
            Assert.Contains("--allow-commands", (await RunAsync(server, own, new Journal(null))).Error, StringComparison.Ordinal);
            Assert.False(File.Exists(begun));
            Stop(unwilling);
        }

        var journal = new Journal(null);
        Task<RunOutcome> run = RunAsync(server, own, journal);
        using Child first = Worker("--allow-commands");
        first.Await(() => File.Exists(begun));
        string batch = journal.Batches[0];
        Stop(first);
        using Child second = Worker("--allow-commands");

        Assert.Equal(1448, (await run).Value);
        IEnumerable<HistoryEvent> history = (await server.Client.GetWorkflowHandle(batch).FetchHistoryAsync()).Events;
        Assert.Equal([1, 1], history.Select(entry => entry.ActivityTaskStartedEventAttributes?.Attempt).OfType<int>());
    }

    private static void Stop(Child worker)
    {
        const int Terminate = 15;
        Needs.That(!OperatingSystem.IsWindows(), "signals");
        Assert.Equal(0, Posix.Signal(worker.Id, Terminate));
        worker.Ends();
    }

    private static async Task ListedAsync(Server server, int workers)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(4));
        while ((await server.PollersAsync(patience.Token)).Count() < workers)
        {
            await Task.Delay(100, patience.Token);
        }
    }

    private static async Task<RunOutcome> RunAsync(Server server, Configuration configuration, Journal journal)
    {
        List<RunOutcome> outcomes = [];
        await new ClusterRunner(server, journal, new(InFlight: 100, TimeSpan.FromMinutes(2), WithOrders: false))
            .RunAsync([new(new("ta001", Taillard.Instance(1)), configuration, 1)], (_, outcome) => outcomes.Add(outcome), default);
        return Assert.Single(outcomes);
    }

    private Task<Server> ConnectAsync() => cluster.Ready().ConnectAsync(queue, notes.Add);

    private Child Worker(params string[] flags) => cluster.Run(["worker", "--task-queue", queue, .. flags]);
}
