using System.Net;
using System.Net.Sockets;
using System.Runtime.Versioning;

namespace FlowShop.Cli.Tests;

public sealed class ServeTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    [SupportedOSPlatform("linux")]
    public void The_browser_is_given_a_private_file_and_no_secret_on_its_command_line()
    {
        Needs.That(OperatingSystem.IsLinux(), "Linux");
        string opener = scratch.Write("xdg-open", "#!/bin/sh\necho \"$@\" > \"$HOME/given.tmp\"; mv \"$HOME/given.tmp\" \"$HOME/given\"\n");
        File.SetUnixFileMode(opener, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        string script = "HOME=\"$0\" PATH=\"$0:$PATH\" exec \"$1\" \"$2\" serve --port 0 --open --data \"$0/plans\"";

        using var child = new Child(Needs.Program("bash"), "-c", script, scratch.Folder, host, typeof(App).Assembly.Location);
        child.Await(() => File.Exists(scratch.PathOf("given")));

        string given = File.ReadAllText(scratch.PathOf("given")).Trim();
        Assert.Equal(scratch.PathOf("plans/open-flowshop.html"), given);
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(given));
        Assert.Contains($"/#secret={File.ReadAllText(scratch.PathOf("plans/.secret"))}", File.ReadAllText(given), StringComparison.Ordinal);
    }

    [Fact]
    public void It_says_where_it_listens_and_ends_cleanly_on_an_interrupt()
    {
        Cli.Outcome outcome = Cli.RunWith("", ["serve", "--port", "0", "--data", scratch.Folder], terminal => terminal.Interrupt()).Succeeds();

        Assert.Matches($@"^FlowShop is at http://127\.0\.0\.1:[1-9]\d*/#secret={File.ReadAllText(scratch.PathOf(".secret"))}\n", outcome.Out);
    }

    [Fact]
    public void A_port_that_is_taken_is_refused_by_number()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();
        string port = FormattableString.Invariant($"{((IPEndPoint)taken.LocalEndpoint).Port}");

        Cli.Run("serve", "--port", port, "--data", scratch.Folder).IsRefused($"port {port}", "another port");
    }
}
