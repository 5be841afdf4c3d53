using System.CommandLine;

namespace FlowShop.Cli.Commands;

internal static class BenchCommand
{
    public static Command Create() => new("bench");
}
