using System.Net;
using System.Net.Sockets;
using FlowShop.Benchmarking;
using Temporalio.Client;

namespace FlowShop.Cluster.Tests;

/// <summary>A real Temporal server on loopback, with its state on disk, and two worker processes of one slot each. It starts at first use.</summary>
public sealed class TestCluster : IDisposable
{
    private readonly Scratch scratch = new();
    private Child? server;

    public int Port { get; } = FreePort();

    public string Address => $"127.0.0.1:{Port}";

    internal List<Child> Workers { get; } = [];

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>Starts whatever is not running.</summary>
    public TestCluster Ready()
    {
        if (server is null)
        {
            server = new Child(
                Needs.Program("temporal"),
                "server", "start-dev", "--headless", "--ip", "127.0.0.1", "--port", $"{Port}", "--db-filename", scratch.PathOf("temporal.db"),
                "--log-level", "error",

                // As Temporal Cloud does, it allows about one start a second under one workflow id.
                "--dynamic-config-value", "history.enableWorkflowIdReuseStartTimeValidation=true");
            server.Await(() => server.Out.Contains(Address, StringComparison.Ordinal) || server.Out.Contains($"localhost:{Port}", StringComparison.Ordinal));
        }

        while (Workers.Count < 2)
        {
            Workers.Add(Run("worker", "--slots", "1", "--heartbeat", "0.5"));
        }

        Workers.ForEach(worker => worker.Await(() => worker.Error.Contains("Taking 1 run", StringComparison.Ordinal)));
        return this;
    }

    public void KillServer(bool withItsState = false)
    {
        server!.Dispose();
        server = null;
        Array.ForEach(withItsState ? Directory.GetFiles(scratch.Folder) : [], File.Delete);
    }

    public void Dispose()
    {
        Workers.ForEach(worker => worker.Dispose());
        server?.Dispose();
        scratch.Dispose();
    }

    internal Child Run(params string[] args) => Child.Tool("FlowShop.Cluster", [.. args, "--address", Address]);

    internal Task<Server> ConnectAsync(string queue = "flowshop", Action<string>? note = null) =>
        Server.ConnectAsync(new TemporalClientConnectOptions(Address), queue, note ?? (_ => { }), tlsCause: null, default);

    /// <summary>What must be equal wherever a run with an iteration budget is carried out.</summary>
    internal static string Essence(RunRecord run) =>
        $"{run.Key} {run.Outcome.Value} {run.Outcome.LowerBound} {run.Outcome.Iterations} {run.Outcome.Reordering} {run.Outcome.Buffer} {run.Outcome.Order} {run.Outcome.Error}";
}

/// <summary>The tests that share the one server, in turn.</summary>
[CollectionDefinition(nameof(TestCluster))]
public sealed class OneServer : ICollectionFixture<TestCluster>;
