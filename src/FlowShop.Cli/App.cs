using System.CommandLine;
using FlowShop.Cli.Commands;

namespace FlowShop.Cli;

/// <summary>The flowshop tool.</summary>
internal static class App
{
    public static int Run(string[] args, Terminal terminal)
    {
        if (DoubleClick.Applies(args))
        {
            return CommandRunner.Run(ServeCommand.ForDoubleClick(), ["--", .. args], terminal);
        }

        var root = new Command("flowshop", "Orders jobs through a line of machines. Try: flowshop solve ta001")
        {
            SolveCommand.Create(),
            CheckCommand.Create(),
            ExplainCommand.Create(),
            HistoryCommand.Create(),
            ShowCommand.Create(),
            AlgorithmsCommand.Create(),
            GenerateCommand.Create(),
            BenchCommand.Create(),
            TuneCommand.Create(),
            HyFlexCommand.Create(),
            ServeCommand.Create(),
        };
        return CommandRunner.Run(root, args, terminal);
    }
}
