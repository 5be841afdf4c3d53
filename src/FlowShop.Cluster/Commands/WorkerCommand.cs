using System.CommandLine;
using FlowShop.Benchmarking;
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
        Option<bool> commands = Flags.Switch("--allow-commands", "Run campaigns' own commands. Whoever can use the namespace can then run any program as you.");
        var command = new Command("worker", "Take runs from the server until Ctrl-C.");
        return flags.AddTo(command.AddAll(slots, heartbeat, commands)).HandleAsync(async (args, terminal) =>
        {
            int count = (int?)slots.Read(args) ?? Environment.ProcessorCount;
            var interval = TimeSpan.FromSeconds((double?)heartbeat.Read(args) ?? 5);
            Server server = await flags.ConnectAsync(args, terminal, withLog: true);
            using var activity = new RunActivity(server, Math.Max(count, Environment.ProcessorCount), interval) { RunsCommands = args.GetValue(commands) };
            var badge = Badge.Create(Trial.Version, count, activity.RunsCommands);
            using TemporalWorker worker = new(server.Client, Configure(server.WorkQueue, badge, interval).AddAllActivities(activity)),
                listing = new(server.Client, Desk(server.Queue, badge).AddWorkflow<RefusalWorkflow>()),
                answering = new(server.Client, Desk(badge.OwnQueue, badge).AddWorkflow<RollCallWorkflow>());
            terminal.Note($"Taking {Figures.Count(count, "run")} at a time from task queue \"{server.Queue}\" at {server.Client.Connection.Options.TargetHost}.");
            try
            {
                await answering.ExecuteAsync(() => listing.ExecuteAsync(() => worker.ExecuteAsync(terminal.Cancellation)));
            }
            catch (OperationCanceledException)
            {
                terminal.Note("Stopped. Unfinished runs go to other workers.");
            }

            return ExitCode.Done;
        });
    }

    /// <summary>For a queue whose workflows end in their first step.</summary>
    private static TemporalWorkerOptions Desk(string queue, Badge badge) =>
        new(queue) { Identity = badge.Identity, MaxCachedWorkflows = 0, DisableWorkflowTracingEventListener = true };

    private static TemporalWorkerOptions Configure(string queue, Badge badge, TimeSpan heartbeat) => new TemporalWorkerOptions(queue)
    {
        Identity = badge.Identity,
        MaxConcurrentActivities = badge.Slots,
        MaxHeartbeatThrottleInterval = heartbeat,

        // A workflow's steps go to the worker that took the last; if that one has died, they soon go to any.
        StickyQueueScheduleToStartTimeout = TimeSpan.FromSeconds(2),

        // The listener that polices workflow code sees every task of the process, and takes time from the runs.
        DisableWorkflowTracingEventListener = true,
        MaxCachedWorkflows = 200,
    }.AddWorkflow<BatchWorkflow>().AddWorkflow<IslandsWorkflow>().AddWorkflow<PartWorkflow>();
}
