using System.Text;
using FlowShop.Cli;

namespace FlowShop.Cluster.Tests;

public sealed class ReleasedTests
{
    [Fact]
    public void Every_released_flag_remains() => Released.KeepsFlags("flowshop-cluster", command =>
    {
        using var help = new MemoryStream();
        using var terminal = new Terminal(Stream.Null, help, Stream.Null);
        Assert.Equal(0, ClusterApp.Run([command, "--help"], terminal));
        return Encoding.UTF8.GetString(help.ToArray());
    });
}
