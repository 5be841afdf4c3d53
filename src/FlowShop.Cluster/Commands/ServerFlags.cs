using System.CommandLine;
using System.Text;
using FlowShop.Benchmarking;
using FlowShop.Cli;
using FlowShop.Formats;
using Temporalio.Client;

namespace FlowShop.Cluster;

/// <summary>The flags that say which Temporal server to use, and how to sign in to it.</summary>
/// <param name="environment">The value of an environment variable.</param>
internal sealed class ServerFlags(Func<string, string?> environment)
{
    private const string DefaultAddress = "127.0.0.1:7233",
        AddressVariable = "TEMPORAL_ADDRESS", SpaceVariable = "TEMPORAL_NAMESPACE", KeyVariable = "TEMPORAL_API_KEY";

    private readonly Option<bool> tls = Flags.Switch("--tls", "Connect with TLS. An API key or any other --tls flag implies it.");

    private readonly Option<string?>
        address = Flags.Text("--address", "HOST:PORT", $"The Temporal server. The default is {AddressVariable}, or else {DefaultAddress}."),
        space = Flags.Text("--namespace", "NAME", $"The Temporal namespace. The default is {SpaceVariable}, or else default."),
        queue = Flags.Text("--task-queue", "NAME", "The queue that workers and campaigns share. The default is flowshop."),
        apiKey = Flags.Text("--api-key", "KEY", $"The API key. Prefer the variable {KeyVariable}, since other users can see a command line."),
        authority = Flags.Text("--tls-ca", "FILE", "The PEM certificate that signed the server's. The default is the system's store."),
        certificate = Flags.Text("--tls-cert", "FILE", "A PEM client certificate."),
        privateKey = Flags.Text("--tls-key", "FILE", "Its PEM private key."),
        serverName = Flags.Text("--tls-server-name", "NAME", "The name in the server's certificate, if it is not that of the address.");

    public ServerFlags()
        : this(Environment.GetEnvironmentVariable)
    {
    }

    /// <summary>For the commands that hand out runs.</summary>
    public NumberFlag HeartbeatTimeout { get; } =
        Flags.Number("--heartbeat-timeout", "SECONDS", "How long a worker may be silent before its runs go to another. The default is 20.", 1, 86_400);

    public Command AddTo(Command command) => command.AddAll(address, space, queue, apiKey, tls, authority, certificate, privateKey, serverName);

    public TimeSpan ReadHeartbeatTimeout(ParseResult args) => TimeSpan.FromSeconds((double?)HeartbeatTimeout.Read(args) ?? 20);

    public TemporalClientConnectOptions Read(ParseResult args)
    {
        byte[]? Pem(Option<string?> option) => args.GetValue(option) is { } path ? Encoding.UTF8.GetBytes(Files.ReadAscii(path)) : null;
        var security = new TlsOptions { ServerRootCACert = Pem(authority), ClientCert = Pem(certificate), ClientPrivateKey = Pem(privateKey), Domain = args.GetValue(serverName) };
        if ((security.ClientCert is null) != (security.ClientPrivateKey is null))
        {
            throw new FlowShopException("Give --tls-cert and --tls-key together.");
        }

        string target = args.GetValue(address) ?? Variable(AddressVariable) ?? DefaultAddress;
        if (target.Split(':') is not [_, .., var port] || target.AsSpan().ContainsAny("/@ ") || Figures.Parse(port) is not (>= 1 and <= 65535))
        {
            string source = args.GetValue(address) is null ? AddressVariable : address.Name;
            throw new FlowShopException($"{source} cannot be \"{target}\". Write it as HOST:PORT, as in {DefaultAddress}.");
        }

        string? key = (args.GetValue(apiKey) ?? Variable(KeyVariable))?.Trim() is { Length: > 0 } given ? given : null;
        return new(target)
        {
            Namespace = args.GetValue(space) ?? Variable(SpaceVariable) ?? "default",
            ApiKey = key,
            Tls = key is not null || AsksForTls(args) ? security : null,
        };
    }

    /// <param name="args">The command line.</param>
    /// <param name="terminal">Where notes go.</param>
    /// <param name="withLog">Whether Temporal may print its own warnings. They go to standard output, so a command that has results there does without.</param>
    public Task<Server> ConnectAsync(ParseResult args, Terminal terminal, bool withLog = false)
    {
        TemporalClientConnectOptions options = Read(args);
        options.Runtime = withLog ? null : new(new() { Telemetry = new() { Logging = new(new("off")) } });
        string? tlsCause = AsksForTls(args) ? null : args.GetValue(apiKey) is null ? KeyVariable : apiKey.Name;
        return Server.ConnectAsync(options, args.GetValue(queue) ?? "flowshop", terminal.Note, tlsCause, terminal.Cancellation);
    }

    private bool AsksForTls(ParseResult args) =>
        args.GetValue(tls) || (args.GetValue(authority) ?? args.GetValue(certificate) ?? args.GetValue(serverName)) is not null;

    /// <summary>An empty variable counts as not set.</summary>
    private string? Variable(string name) => environment(name)?.Trim() is { Length: > 0 } value ? value : null;
}
