using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using FlowShop.Benchmarking;
using Temporalio.Client;

namespace FlowShop.Cluster.Tests;

/// <summary>What holds without a Temporal server.</summary>
public class ServerlessTests
{
    [Theory]
    [InlineData("bench", "ta001")]
    [InlineData("solve", "ta001", "--time", "1")]
    [InlineData("worker")]
    public void An_unreachable_server_is_reported_at_once(params string[] command)
    {
        // The port is ours, and nothing listens on it.
        using var reserved = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        reserved.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        using var child = Child.Tool("FlowShop.Cluster", [.. command, "--address", $"{reserved.LocalEndPoint}"]);

        Assert.Contains($"Cannot use the Temporal server at {reserved.LocalEndPoint}. Nothing listens there.", child.Ends(2).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_default_is_loopback_and_a_key_is_only_sent_under_TLS()
    {
        Assert.Equal("127.0.0.1:7233", Read().TargetHost);
        Assert.Equal("secret", Read("--api-key", "secret").ApiKey);
        Assert.False(Read("--api-key", "secret").Tls!.Disabled);
        Assert.False(Read("--tls").Tls!.Disabled);
        Assert.Throws<FlowShopException>(() => Read("--address", "no-port"));
    }

    [Fact]
    public void The_variables_of_Temporals_own_tools_stand_in_for_flags_that_are_not_given()
    {
        static (string?, string) Target(string address, string space, params string[] args) =>
            ReadWith(new() { ["TEMPORAL_ADDRESS"] = address, ["TEMPORAL_NAMESPACE"] = space }, args) is var options
                ? (options.TargetHost, options.Namespace) : default;

        Assert.Equal(("127.0.0.1:1", "lab"), Target("127.0.0.1:1", "lab"));
        Assert.Equal(("127.0.0.1:2", "own"), Target("127.0.0.1:1", "lab", "--address", "127.0.0.1:2", "--namespace", "own"));
        Assert.Equal(("127.0.0.1:7233", "default"), Target("", ""));
        Assert.StartsWith("TEMPORAL_ADDRESS cannot be", Assert.Throws<FlowShopException>(() => Target("no-port", "")).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_largest_batch_and_round_stay_within_Temporals_limits()
    {
        var parcel = new Parcel(Parcel.HashOf([]), new byte[Parcel.MostInline], 0);
        Algorithm widest = Catalogue.Algorithms.MaxBy(algorithm => algorithm.Parameters.Count)!;
        var configuration = new Configuration { Name = new('n', 200), Algorithm = widest.Name, Parameters = widest.Parameters.ToDictionary(each => each.Name, _ => new string('v', 20)) };
        var request = new RunRequest { Id = parcel.Hash, Problem = parcel, Configuration = configuration, Seed = long.MinValue, HeartbeatTimeout = TimeSpan.FromDays(1) };

        Assert.InRange(JsonSerializer.SerializeToUtf8Bytes(request).Length * ClusterRunner.BatchSize, 0, 512 * 1024);
        Assert.InRange(JsonSerializer.SerializeToUtf8Bytes(request with { Start = parcel }).Length * Islands.Most, 0, 3_600_000);
    }

    [Fact]
    public void A_round_gets_its_share_of_the_time_that_is_left_and_a_proof_ends_the_search()
    {
        var configuration = new Configuration { Name = "", Algorithm = "ig", Budget = new() { Seconds = 100 } };
        var request = new RunRequest { Id = "", Problem = new("", [], 0), Configuration = configuration, Seed = 1, HeartbeatTimeout = TimeSpan.Zero };
        static RunReply Reply(int value, int bound) => new(new() { Value = value, LowerBound = bound }, new($"{value}", [], 0));

        Islands state = new Islands { Request = request, Count = 2, Rounds = 5 }.After([Reply(9, 5), Reply(7, 3)], seconds: 40);

        Assert.Equal([("7", 15m), ("7", 15m)], state.NextRound().Select(next => (next.Start!.Hash, next.Configuration.Budget.Seconds!.Value)));
        Assert.False(state.IsOver);
        Assert.True(state.After([Reply(7, 3)], seconds: 101).IsOver);
        Assert.True(state.After([Reply(5, 3)], seconds: 50).IsOver);
    }

    [Fact]
    public void Rounds_compare_all_ranks_and_go_on_from_a_closest_plan()
    {
        Configuration ranked = new Configuration { Name = "", Algorithm = "auto" }.With(Goal.Parse("late-jobs,makespan"));
        var request = new RunRequest { Id = "", Problem = new("", [], 0), Configuration = ranked, Seed = 1, HeartbeatTimeout = TimeSpan.Zero };
        static RunReply Reply(int second) => new(new() { Value = 0, LowerBound = 0, LaterValues = [second] }, new($"{second}", [], 0));

        Islands broken = new Islands { Request = request, Count = 2, Rounds = 5 }.After([new(new() { Infeasible = false }, new("closest", [], 0))], 1);
        Islands state = broken.After([Reply(9), Reply(7)], 2).After([Reply(8)], 3);

        Assert.Equal(("closest", false), (broken.Request.Start!.Hash, broken.IsOver));
        Assert.Equal(("7", false), (state.Request.Start!.Hash, state.IsOver));
    }

    private static TemporalClientConnectOptions Read(params string[] args) => ReadWith([], args);

    private static TemporalClientConnectOptions ReadWith(Dictionary<string, string> variables, params string[] args)
    {
        var flags = new ServerFlags(variables.GetValueOrDefault);
        return flags.Read(flags.AddTo(new Command("any")).Parse(args));
    }
}
