using System.CommandLine;
using FlowShop.Formats;
using FlowShop.Web;
using FlowShop.Web.Projects;

namespace FlowShop.Cli.Commands;

internal static class ServeCommand
{
    private const int DefaultPort = 5170;

    public static Command Create()
    {
        var plan = new Argument<string?>("PLAN") { Description = "An exported plan to copy into the data folder and open.", Arity = ArgumentArity.ZeroOrOne };
        Option<string?> data = Flags.Text("--data", "FOLDER", "Where plans are saved. Default: FlowShop in your folder for application data.");
        NumberFlag port = Flags.Whole("--port", "N", "The port on 127.0.0.1; 0 takes any free one. Default: 5170.", most: ushort.MaxValue);
        Option<bool> open = Flags.Switch("--open", "Open the page in the default browser.");
        NumberFlag upload = Flags.Whole("--max-upload", "MB", "The largest file that is accepted. Default: 32.", least: 1, most: 256);
        NumberFlag time = Flags.Whole("--max-time", "SECONDS", "The longest that one solve may run. Default: 600.", least: 1, most: 604_800);
        NumberFlag solves = Flags.Whole("--max-solves", "N", "How many solves may run at once. Default: 2.", least: 1, most: 1024);
        var command = new Command("serve", "Serve the web page and the HTTP API, on this computer only.") { plan };
        return command.AddAll(data, port, open, upload, time, solves).HandleAsync((args, terminal) =>
        {
            var defaults = new ServerOptions();
            var options = new ServerOptions
            {
                DataFolder = args.GetValue(data) ?? DefaultFolder(),
                Port = (int)(port.Read(args) ?? DefaultPort),
                MaxUploadBytes = ((long?)upload.Read(args) << 20) ?? defaults.MaxUploadBytes,
                MaxSolveTime = time.Read(args) is { } seconds ? TimeSpan.FromSeconds((long)seconds) : defaults.MaxSolveTime,
                MaxSolves = (int?)solves.Read(args) ?? defaults.MaxSolves,
                Log = terminal.Fail,
            };
            options.Validate();
            return Serve(options, args.GetValue(plan), args.GetValue(open), terminal);
        });
    }

    /// <summary>The root of a download that a desktop started. A second start opens the page of the first.</summary>
    public static Command ForDoubleClick()
    {
        var plan = new Argument<string?>("PLAN") { Arity = ArgumentArity.ZeroOrOne };
        return new Command("flowshop") { plan }.HandleAsync(async (args, terminal) =>
        {
            string folder = DefaultFolder();
            string? id = Import(args.GetValue(plan), folder);
            PrivateFiles.MakeFolder(folder);
            using FileStream? claim = DoubleClick.Claim(folder);
            if (claim is null && DoubleClick.Address(folder) is { } running)
            {
                using var store = new ProjectStore(new() { DataFolder = folder });
                Browser.Open(new(running, PlanSecret.Page(store.OpenPrivately(), id)), folder, terminal);
                return ExitCode.Done;
            }

            await using FlowShopServer server = await StartOnAnyPort(new() { DataFolder = folder, Port = DefaultPort, Log = terminal.Fail });
            if (claim is not null)
            {
                DoubleClick.Announce(folder, server.Address);
            }

            return await Run(server, id, folder, open: true, terminal);
        });
    }

    private static string DefaultFolder() =>
        Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "FlowShop");

    private static string? Import(string? plan, string folder) => plan is null ? null : FlowShopServer.Import(plan, folder);

    private static async Task<FlowShopServer> StartOnAnyPort(ServerOptions options)
    {
        try
        {
            return await FlowShopServer.StartAsync(options, CancellationToken.None);
        }
        catch (FlowShopException)
        {
            return await FlowShopServer.StartAsync(options with { Port = 0 }, CancellationToken.None);
        }
    }

    private static async Task<int> Serve(ServerOptions options, string? plan, bool open, Terminal terminal)
    {
        string? id = Import(plan, options.DataFolder!);
        await using FlowShopServer server = await FlowShopServer.StartAsync(options, CancellationToken.None);
        return await Run(server, id, options.DataFolder!, open, terminal);
    }

    private static async Task<int> Run(FlowShopServer server, string? plan, string folder, bool open, Terminal terminal)
    {
        var address = new Uri(server.Address, PlanSecret.Page(server.Secret, plan));
        CancellationToken interrupted = terminal.Cancellation;
        terminal.Out.WriteLine($"FlowShop is at {address}");
        terminal.Out.WriteLine($"Plans are saved in {SafeText.Of(Path.GetFullPath(folder))}");
        terminal.Out.WriteLine("Press Ctrl-C to stop.");
        terminal.Out.Flush();
        if (open)
        {
            Browser.Open(address, folder, terminal);
        }

        await Task.Delay(Timeout.Infinite, interrupted).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return ExitCode.Done;
    }
}
