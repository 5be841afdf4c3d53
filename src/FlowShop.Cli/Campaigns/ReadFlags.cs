using System.CommandLine;
using FlowShop.Formats;

namespace FlowShop.Cli;

/// <summary>How to read a campaign's instances, and the constraints to set on all their machines.</summary>
internal sealed class ReadFlags
{
    private readonly Option<string?> rows = Flags.Text("--rows", "jobs|machines", "What the rows of a square matrix stand for.").AcceptOnlyFromAmong("jobs", "machines");

    private readonly Option<bool>
        noWait = Flags.Switch("--no-wait", "No job waits between machines."),
        noIdle = Flags.Switch("--no-idle", "No machine idles between jobs."),
        blocking = Flags.Switch("--blocking", "There are no buffers.");

    private readonly NumberFlag
        minIdle = Flags.Number("--min-idle", "TIME", "Every machine's least idle time."),
        maxIdle = Flags.Number("--max-idle", "TIME", "Every machine's greatest idle time."),
        minWait = Flags.Number("--min-wait", "TIME", "The least wait behind every machine."),
        maxWait = Flags.Number("--max-wait", "TIME", "The greatest wait behind every machine."),
        buffer = Flags.Whole("--buffer", "N", "The buffer behind every machine."),
        factories = Flags.Whole("--factories", "N", "The number of identical lines.", least: 1);

    public void AddTo(Command command) => command.AddAll(rows, noWait, noIdle, blocking, minIdle, maxIdle, minWait, maxWait, buffer, factories);

    public ReadOptions Read(ParseResult args) => new()
    {
        Rows = args.GetValue(rows) is { } kind ? Enum.Parse<RowKind>(kind, ignoreCase: true) : null,
        Overrides = new()
        {
            MinIdle = minIdle.Read(args),
            MaxIdle = args.GetValue(noIdle) ? 0 : maxIdle.Read(args),
            MinWait = minWait.Read(args),
            MaxWait = args.GetValue(noWait) ? 0 : maxWait.Read(args),
            Buffer = args.GetValue(blocking) ? 0 : (int?)buffer.Read(args),
            Factories = (int?)factories.Read(args),
        },
    };
}
