using System.CommandLine;

namespace FlowShop.Cli.Commands;

internal static class TuneCommand
{
    public static Command Create() => new("tune");
}
