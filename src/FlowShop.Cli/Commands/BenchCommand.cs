using System.CommandLine;
using FlowShop.Benchmarking;

namespace FlowShop.Cli.Commands;

internal static class BenchCommand
{
    public static Command Create()
    {
        var bench = new CampaignCommand();
        NumberFlag parallel = bench.Campaign.Trial.Parallel;
        return bench.Create("Run instances × configurations × seeds, and compare the configurations.", (args, _, campaign) =>
        {
            // A program that is missing is refused now, and not once for each of its runs.
            foreach (Configuration configuration in campaign.Configurations)
            {
                configuration.Program?.Locate();
            }

            return Task.FromResult<IRunner>(new LocalRunner((int?)parallel.Read(args) ?? 1, args.GetValue(bench.SaveOrders)));
        }).AddAll(parallel);
    }
}
