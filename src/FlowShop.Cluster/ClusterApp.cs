using System.CommandLine;
using FlowShop.Benchmarking;
using FlowShop.Cli;

namespace FlowShop.Cluster;

/// <summary>The flowshop-cluster tool.</summary>
internal static class ClusterApp
{
    public static int Run(string[] args, Terminal terminal)
    {
        var root = new Command("flowshop-cluster", "Runs campaigns and long solves on many machines, through a Temporal server. Start one with: temporal server start-dev")
        {
            WorkerCommand.Create(),
            Bench(),
            IslandsCommand.Create(),
        };
        return CommandRunner.Run(root, args, terminal);
    }

    private static Command Bench()
    {
        var bench = new CampaignCommand();
        var flags = new ServerFlags();
        NumberFlag inFlight = Flags.Whole(
            "--in-flight", "N", "The most runs that are queued or running. Keep it above twice the workers' cores. The default is 2000.", ClusterRunner.BatchSize, 100_000);
        Command command = bench.Create("Run a campaign on the workers, as `flowshop bench` does on one machine.", async (args, terminal, campaign) =>
        {
            var options = new ClusterRunner.Options((int?)inFlight.Read(args) ?? 2000, flags.ReadHeartbeatTimeout(args), args.GetValue(bench.SaveOrders));
            Server server = await flags.ConnectAsync(args, terminal);
            await new Roster(server).CountCoresAsync(campaign.Configurations.Any(each => each.Program is not null), terminal.Cancellation);
            return (IRunner)new ClusterRunner(server, new Journal(args.GetValue(bench.Campaign.Trial.Results)), options);
        });
        return flags.AddTo(command.AddAll(inFlight, flags.HeartbeatTimeout));
    }
}
