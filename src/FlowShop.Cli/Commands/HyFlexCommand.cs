using System.CommandLine;

namespace FlowShop.Cli.Commands;

internal static class HyFlexCommand
{
    public static Command Create() => new("hyflex");
}
