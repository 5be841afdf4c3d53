using System.Collections.Concurrent;
using System.Text.Json;
using FlowShop.Benchmarking;
using FlowShop.Formats;
using Temporalio.Api.Enums.V1;

namespace FlowShop.Cluster.Tests;

[Collection(nameof(TestCluster))]
public sealed class ClusterTests(TestCluster cluster) : IDisposable
{
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(6);
    private static readonly Configuration Greedy = new() { Name = "ig", Algorithm = "ig", Budget = new() { Iterations = 3 } };

    private readonly Scratch scratch = new();

    private string Results => scratch.PathOf("runs.csv");

    private int Saved => File.Exists(Results) ? ResultsFile.Read(Results).Count : 0;

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task A_campaign_survives_a_killed_worker_server_and_client_and_equals_the_local_one()
    {
        string[] command = ["bench", "ta021..ta024", "--algorithm", "ig", "--iterations", "1500", "--seeds", "30", "--save-orders", "--heartbeat-timeout", "6", "--results", Results];
        DateTime began = DateTime.UtcNow;
        using (Child first = cluster.Ready().Run(command))
        {
            first.Await(() => Saved >= 5);
            cluster.Workers[0].Dispose();
            cluster.Workers.RemoveAt(0);
            first.Await(() => Saved >= 15);
            cluster.KillServer();
            int beforeRestart = Saved;
            Assert.InRange(beforeRestart, 15, 115);
            cluster.Ready();
            first.Await(() => Saved >= beforeRestart + 5);
            Assert.Empty(first.Out);
        }

        using Child second = cluster.Run(command);
        second.Ends();

        BenchInstance[] instances = [.. Enumerable.Range(21, 4).Select(number => new BenchInstance($"ta0{number}", Taillard.Instance(number)))];
        var campaign = new Campaign(instances, [Greedy with { Budget = new() { Iterations = 1500 } }], seeds: 30);
        Assert.Equal(await RunAsync(new LocalRunner(1, withOrders: true), campaign.Runs), ResultsFile.Read(Results).Select(TestCluster.Essence).Order());
        Assert.Contains("120 runs.", second.Out, StringComparison.Ordinal);
        Assert.False(File.Exists(Results + ".cluster"));

        // The second client collected the first's batches, and started none of its own.
        Assert.Equal(2, await (await cluster.ConnectAsync()).Client.ListWorkflowsAsync($"WorkflowType = 'FlowShopBatch' AND StartTime > '{began:O}'").CountAsync());
    }

    [Fact]
    public async Task What_a_restarted_server_has_forgotten_is_handed_out_again()
    {
        Server server = await cluster.Ready().ConnectAsync();
        var campaign = new Campaign([new("stored", Taillard.Instance(111))], [Greedy with { Budget = new() { Seconds = 0.2m } }], seeds: 10);
        var done = new HashSet<long>();

        void Finished(PlannedRun run, RunOutcome outcome)
        {
            Assert.NotNull(outcome.Value);
            if (done.Add(run.Seed) && done.Count == 2)
            {
                cluster.KillServer(withItsState: true);
                cluster.Ready();
            }
        }

        await new ClusterRunner(server, new Journal(Results), new(InFlight: 100, Silence, WithOrders: false)).RunAsync(campaign.Runs, Finished, default);

        Assert.Equal(10, done.Count);
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    [Fact]
    public async Task An_interrupted_campaign_stops_its_runs_on_the_server()
    {
        Server server = await cluster.Ready().ConnectAsync();
        using var interruption = new CancellationTokenSource();
        var journal = new Journal(null);
        var campaign = new Campaign([new("ta051", Taillard.Instance(51))], [Greedy, Greedy with { Name = "long", Budget = new() { Seconds = 3600 } }]);
        string batch = "";
        void Finished(PlannedRun run, RunOutcome outcome)
        {
            batch = journal.Batches[0];
            interruption.Cancel();
        }

        await Assert.ThrowsAnyAsync<OperationCanceledException>(
            () => new ClusterRunner(server, journal, new(InFlight: 100, Silence, WithOrders: false)).RunAsync(campaign.Runs, Finished, interruption.Token));

        Assert.Equal(WorkflowExecutionStatus.Terminated, (await server.Client.GetWorkflowHandle(batch).DescribeAsync()).Status);
    }

    [Fact]
    public async Task Large_problems_every_constraint_and_a_failing_run_come_back_as_they_do_locally()
    {
        Server server = await cluster.Ready().ConnectAsync();
        Problem large = RandomProblems.Create(1, 1500, 100, longest: 1_000_000_000);
        Problem[] problems = [.. RandomProblems.Kinds.Select(kind => RandomProblems.Create(2, 8, 5, kind))];
        PlannedRun[] runs =
        [
            new(new("large", large), Greedy with { Algorithm = "edd" }, 1),
            new(new("passing", Taillard.Instance(111)), Greedy with { Algorithm = "neh", NonPermutation = true }, 1),
            new(new("failing", Taillard.Instance(1)), Greedy.With("colour", "red"), 1),
            new(new("threads", Taillard.Instance(21)), Greedy with { Threads = 2 }, 1),
            .. problems.Select(problem => new PlannedRun(new($"{problem.Constraints}", problem), Greedy with { Objective = Objective.TotalTardiness }, 1)),
        ];

        string[] remote = await RunAsync(new ClusterRunner(server, new Journal(null), new(InFlight: 100, Silence * 5, WithOrders: true)), runs);

        Assert.Equal(await RunAsync(new LocalRunner(1, withOrders: true), runs), remote);
        Assert.Single(remote, run => run.Contains("no parameter", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Data_past_the_limit_of_a_payload_travels_in_parts()
    {
        Server server = await cluster.Ready().ConnectAsync();
        byte[] noise = new byte[4_500_000];
        new Random(1).NextBytes(noise);
        string text = Convert.ToBase64String(noise);

        Parcel parcel = await Parcel.SendAsync(server, text, default);

        Assert.InRange(parcel.Parts, 10, 11);
        Assert.Equal(text, await parcel.OpenTextAsync(server, default));
    }

    [Fact]
    public async Task No_more_runs_than_asked_are_in_flight()
    {
        Server server = await cluster.Ready().ConnectAsync();
        var journal = new Journal(null);
        var campaign = new Campaign([new("small", RandomProblems.Create(1, 4, 2))], [Greedy], seeds: 130);
        int done = 0, whenSecondBatchBegan = 0;
        string? first = null;

        await new ClusterRunner(server, journal, new(InFlight: 100, Silence * 5, WithOrders: false)).RunAsync(
            campaign.Runs,
            (_, _) =>
            {
                first ??= journal.Batches[0];
                whenSecondBatchBegan += journal.Batches.SequenceEqual([first]) ? 1 : 0;
                Interlocked.Increment(ref done);
            },
            default);

        Assert.Equal(130, done);
        Assert.InRange(whenSecondBatchBegan, 30, 100);
    }

    [Fact]
    public async Task Heartbeats_keep_a_run_alive_while_it_fills_every_core()
    {
        Server server = await cluster.Ready().ConnectAsync();
        var journal = new Journal(null);
        var run = new PlannedRun(new("ta111", Taillard.Instance(111)), Greedy with { Threads = Environment.ProcessorCount, Budget = new() { Seconds = 8 } }, 1);
        string batch = "";

        await new ClusterRunner(server, journal, new(InFlight: 100, Silence, WithOrders: false)).RunAsync([run], (_, _) => batch = journal.Batches[0], default);

        Temporalio.Common.WorkflowHistory history = await server.Client.GetWorkflowHandle(batch).FetchHistoryAsync();
        Assert.Equal(1, history.Events.Single(entry => entry.ActivityTaskStartedEventAttributes is not null).ActivityTaskStartedEventAttributes.Attempt);
    }

    [Fact]
    public void Islands_go_on_from_the_best_of_each_round()
    {
        string problem = scratch.Write("problem.json", ProblemWriter.ToJson(Taillard.Instance(51)));
        using Child solve = cluster.Ready().Run("solve", problem, "--algorithm", "ig", "--iterations", "31", "--islands", "3", "--rounds", "3", "--seed", "5", "--json");

        Result? best = null;
        foreach ((int round, long iterations) in new long[] { 11, 10, 10 }.Index())
        {
            var options = new SolverOptions { Algorithm = "ig", Iterations = iterations, Threads = 1, Start = best?.Schedule.Orders };
            best = Enumerable.Range(3 * round, 3).Select(island => Solver.Solve(Taillard.Instance(51), options with { Seed = 5 + ((long)island << 32) })).MinBy(result => result.Value);
        }

        JsonElement json = JsonSerializer.Deserialize<JsonElement>(solve.Ends().Out);
        Assert.Equal((best!.Value, 93), (json.GetProperty("value").GetDecimal(), json.GetProperty("iterations").GetInt32()));
        Assert.Equal(best.Schedule.Operations.Select(operation => $"J{operation.Job + 1}"), json.GetProperty("operations").EnumerateArray().Select(each => each.GetProperty("job").GetString()));
    }

    [Fact]
    public async Task Islands_take_units_and_ranked_goals_and_name_a_conflict()
    {
        Server server = await cluster.Ready().ConnectAsync();
        Task<Result> Solve(decimal? deadline, SolverOptions options) => new IslandSearch(
            server,
            new([new() { Times = [2, 4], Deadline = 6 }, new() { Times = [3, 2], Deadline = deadline }], [new(), new() { Units = [new(), new()] }]),
            options with { Iterations = 100 },
            _ => { })
        {
            Rounds = 2,
            Count = 2,
            HeartbeatTimeout = Silence,
        }.SolveAsync(default);
        MachineOrders onePress = MachineOrders.FromPermutation([0, 1]).WithUnits([(0, 1, 1), (1, 1, 1)]);

        Result result = await Solve(null, new() { Goal = Goal.Parse("makespan,moved-operations"), Start = onePress });
        Conflict conflict = (await Assert.ThrowsAsync<NoScheduleException>(() => Solve(5, new()))).Conflict;

        Assert.Equal([7, 1], result.Values);
        Assert.Equal(8, result.StartValue);
        Assert.Equal(["J1", "J2"], conflict.Limits.Select(limit => limit.Job));
    }

    [Fact]
    public async Task An_interrupted_search_stops_on_the_server_and_returns_its_best_so_far()
    {
        Server server = await cluster.Ready().ConnectAsync();
        using var interruption = new CancellationTokenSource();
        decimal? seen = null;
        var search = new IslandSearch(server, Taillard.Instance(51), new() { Algorithm = "ig", TimeLimit = TimeSpan.FromHours(1) }, _ => { })
        {
            Rounds = 20_000,
            Count = 2,
            HeartbeatTimeout = Silence,
            Progress = state => interruption.CancelAfter((seen = state.Value) is null ? Timeout.Infinite : 0),
        };

        Result result = await search.SolveAsync(interruption.Token);

        Assert.Equal((StopReason.Cancelled, seen), (result.StopReason, result.Value));
        Assert.Empty(Checker.Check(result.Schedule));
        Assert.Equal(WorkflowExecutionStatus.Terminated, (await server.Client.GetWorkflowHandle(search.WorkflowId).DescribeAsync()).Status);
    }

    [Fact]
    public void A_server_behind_TLS_is_reached_with_its_authority_and_a_client_certificate_and_not_without()
    {
        using var gate = new TlsGate(cluster.Ready().Port, scratch);
        string[] command = ["bench", "ta001", "--algorithm", "neh", "--address", $"127.0.0.1:{gate.Port}", "--tls-server-name", TlsGate.Name, "--api-key", "secret"];

        using Child trusted = Child.Tool("FlowShop.Cluster", [.. command, "--tls-ca", gate.Certificate, "--tls-cert", gate.Certificate, "--tls-key", gate.Key]);
        using Child untrusted = Child.Tool("FlowShop.Cluster", [.. command, "--tls-cert", gate.Certificate, "--tls-key", gate.Key]);

        Assert.Contains("0.626", trusted.Ends().Out, StringComparison.Ordinal);
        Assert.Contains("Cannot use the Temporal server", untrusted.Ends(2).Error, StringComparison.Ordinal);
        Assert.DoesNotContain("secret", untrusted.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_key_for_a_server_without_TLS_is_named_as_the_cause()
    {
        using Child bench = cluster.Ready().Run("bench", "ta001", "--api-key", "secret");

        Assert.Contains("does not seem to speak TLS, which the key in --api-key implies", bench.Ends(2).Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Islands_that_send_the_same_large_order_at_once_never_share_a_workflow_id()
    {
        List<string> outages = [];
        Server server = await cluster.Ready().ConnectAsync(note: outages.Add);
        int[] jobs = [.. Enumerable.Range(1, 2000)];
        new Random(1).Shuffle(jobs);
        string order = string.Join(' ', jobs);

        Parcel[] parcels = await Task.WhenAll(Enumerable.Range(0, 24).Select(_ => Parcel.SendAsync(server, order, default)));
        Parcel[] problems =
            [await Parcel.SendAsync(server, Taillard.Instance(112), default, default), await Parcel.SendAsync(server, Taillard.Instance(112), default, default)];

        Assert.Equal(24, parcels.Where(parcel => parcel.Parts == 1).DistinctBy(parcel => parcel.Shelf).Count());
        Assert.Equal(Enumerable.Repeat(order, 24), await Task.WhenAll(parcels.Select(parcel => parcel.OpenTextAsync(server, default))));
        Assert.All(problems, problem => Assert.Equal(1, problem.Parts));
        Assert.Empty(outages);
    }

    [Fact]
    public void An_unknown_namespace_is_reported_before_any_run()
    {
        using Child bench = cluster.Ready().Run("bench", "ta001", "--namespace", "nowhere", "--results", Results);

        Assert.Contains("nowhere", bench.Ends(2).Error, StringComparison.Ordinal);
        Assert.False(File.Exists(Results));
    }

    private static async Task<string[]> RunAsync(IRunner runner, IReadOnlyList<PlannedRun> runs)
    {
        var finished = new ConcurrentBag<string>();
        await runner.RunAsync(runs, (run, outcome) => finished.Add(TestCluster.Essence(run.Record(outcome))), default);
        return [.. finished.Order()];
    }
}
