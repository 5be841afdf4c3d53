using System.CommandLine;
using FlowShop.Cli;
using FlowShop.Formats;
using Temporalio.Worker;

namespace FlowShop.Cluster;

internal static class WorkerCommand
{
    public static Command Create()
    {
        var flags = new ServerFlags();
        NumberFlag slots = Flags.Whole("--slots", "N", "How many runs go at once. The default is one per core.", 1, 4096);
        NumberFlag heartbeat = Flags.Number("--heartbeat", "SECONDS", "How often a run tells the server that it is alive. The default is 5.", 0.1m, 3600);
        return flags.AddTo(new Command("worker", "Take runs from the server until Ctrl-C.").AddAll(slots, heartbeat)).HandleAsync(async (args, terminal) =>
        {
            int count = (int?)slots.Read(args) ?? Environment.ProcessorCount;
            var interval = TimeSpan.FromSeconds((double?)heartbeat.Read(args) ?? 5);
            Server server = await flags.ConnectAsync(args, terminal);
            using var activity = new RunActivity(server, Math.Max(count, Environment.ProcessorCount), interval);
            using var worker = new TemporalWorker(server.Client, Configure(server.Queue, count, interval).AddAllActivities(activity));
            terminal.Note($"Taking {Figures.Count(count, "run")} at a time from task queue \"{server.Queue}\" at {server.Client.Connection.Options.TargetHost}.");
            try
            {
                await worker.ExecuteAsync(terminal.Cancellation);
            }
            catch (OperationCanceledException)
            {
                terminal.Note("Stopped. Unfinished runs go to other workers.");
            }

            return ExitCode.Done;
        });
    }

    private static TemporalWorkerOptions Configure(string queue, int slots, TimeSpan heartbeat) => new TemporalWorkerOptions(queue)
    {
        Identity = Server.Identity(slots),
        MaxConcurrentActivities = slots,
        MaxHeartbeatThrottleInterval = heartbeat,

        // A workflow's steps go to the worker that took the last; if that one has died, they soon go to any.
        StickyQueueScheduleToStartTimeout = TimeSpan.FromSeconds(2),

        // The listener that polices workflow code sees every task of the process, and takes time from the runs.
        DisableWorkflowTracingEventListener = true,
        MaxCachedWorkflows = 200,
    }.AddWorkflow<BatchWorkflow>().AddWorkflow<IslandsWorkflow>().AddWorkflow<PartWorkflow>();
}
