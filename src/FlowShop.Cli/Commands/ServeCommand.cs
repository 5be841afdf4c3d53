using System.CommandLine;

namespace FlowShop.Cli.Commands;

internal static class ServeCommand
{
    public static Command Create() => new("serve");
}
