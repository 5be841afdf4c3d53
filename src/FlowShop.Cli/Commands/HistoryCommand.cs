using System.CommandLine;
using FlowShop.Formats;

namespace FlowShop.Cli.Commands;

/// <summary><c>flowshop history</c>: the weeks that have been carried over.</summary>
internal sealed class HistoryCommand
{
    private readonly Argument<string> file = new("HISTORY") { Description = "The file that solve --carry-over keeps, or a saved plan." };
    private readonly Option<string[]> output = Flags.Texts("--output", "FILE", "Also write it as .xlsx, with every order, or as .json. May be repeated.");
    private readonly Option<bool> json = Flags.Switch("--json", "Print one JSON document in place of the tables.");
    private readonly Option<bool> full = Flags.Switch("--full", "List the machines of every week, and not only of the last.");

    public static Command Create()
    {
        var history = new HistoryCommand();
        var command = new Command("history", "Show each past week's share of orders on time, and its machines' planned against actual times.") { history.file };
        return command.AddAll(history.output, history.json, history.full).Handle(history.Run);
    }

    private int Run(ParseResult args, Terminal terminal)
    {
        var history = WeekHistory.Read(args.GetRequiredValue(file));
        foreach (string path in args.GetValue(output) ?? [])
        {
            ResultFlags.Protect(args.GetRequiredValue(file), path, "history's");
            terminal.Deliver(path, () => history.Write(path));
        }

        if (args.GetValue(json))
        {
            history.WriteJson(terminal.OutStream);
        }
        else if (history.Weeks is [.., Week last])
        {
            TextTable.Of(history.ByWeek()).Write(terminal.Out);
            terminal.Out.WriteLine();
            TextTable.Of((args.GetValue(full) ? history : new([last])).ByMachine()).Write(terminal.Out);
        }
        else
        {
            terminal.Out.WriteLine("No week has been carried over yet.");
        }

        return ExitCode.Done;
    }
}
