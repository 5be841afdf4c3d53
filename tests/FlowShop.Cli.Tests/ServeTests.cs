using System.Net;
using System.Net.Sockets;

namespace FlowShop.Cli.Tests;

public sealed class ServeTests
{
    [Fact]
    public void It_says_where_it_listens_and_ends_cleanly_on_an_interrupt()
    {
        Cli.Outcome outcome = Cli.RunWith("", ["serve", "--port", "0"], terminal => terminal.Interrupt()).Succeeds();

        Assert.Matches(@"^FlowShop is at http://127\.0\.0\.1:[1-9]\d*/\n", outcome.Out);
    }

    [Fact]
    public void A_port_that_is_taken_is_refused_by_number()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();
        string port = FormattableString.Invariant($"{((IPEndPoint)taken.LocalEndpoint).Port}");

        Cli.Run("serve", "--port", port).IsRefused($"port {port}", "another port");
    }
}
