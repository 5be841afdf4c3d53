using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using FlowShop.Web;

namespace FlowShop.Cli.Commands;

internal static class ServeCommand
{
    private const int DefaultPort = 5170;

    public static Command Create()
    {
        NumberFlag port = Flags.Whole("--port", "N", "The port on 127.0.0.1; 0 takes any free one. Default: 5170.", most: ushort.MaxValue);
        Option<bool> open = Flags.Switch("--open", "Open the page in the default browser.");
        NumberFlag upload = Flags.Whole("--max-upload", "MB", "The largest file that is accepted. Default: 32.", least: 1, most: 256);
        NumberFlag time = Flags.Whole("--max-time", "SECONDS", "The longest that one solve may run. Default: 600.", least: 1, most: 604_800);
        NumberFlag solves = Flags.Whole("--max-solves", "N", "How many solves may run at once. Default: 2.", least: 1, most: 1024);
        return new Command("serve", "Serve the web page and the HTTP API, on this computer only.").AddAll(port, open, upload, time, solves).HandleAsync((args, terminal) =>
        {
            var defaults = new ServerOptions();
            var options = new ServerOptions
            {
                Port = (int)(port.Read(args) ?? DefaultPort),
                MaxUploadBytes = ((long?)upload.Read(args) << 20) ?? defaults.MaxUploadBytes,
                MaxSolveTime = time.Read(args) is { } seconds ? TimeSpan.FromSeconds((long)seconds) : defaults.MaxSolveTime,
                MaxSolves = (int?)solves.Read(args) ?? defaults.MaxSolves,
                Log = terminal.Fail,
            };
            return Serve(options, args.GetValue(open), terminal);
        });
    }

    private static async Task<int> Serve(ServerOptions options, bool open, Terminal terminal)
    {
        CancellationToken interrupted = terminal.Cancellation;
        await using FlowShopServer server = await FlowShopServer.StartAsync(options, CancellationToken.None);
        terminal.Out.WriteLine($"FlowShop is at {server.Address}");
        terminal.Out.WriteLine("Press Ctrl-C to stop.");
        terminal.Out.Flush();
        if (open)
        {
            OpenBrowser(server.Address, terminal);
        }

        await Task.Delay(Timeout.Infinite, interrupted).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return ExitCode.Done;
    }

    private static void OpenBrowser(Uri address, Terminal terminal)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address.AbsoluteUri) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            terminal.Note("No browser could be started. Open the address yourself.");
        }
    }
}
