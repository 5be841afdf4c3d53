using System.CommandLine;
using System.Text;
using FlowShop.Cli.HyFlex;
using FlowShop.HyperHeuristics;

namespace FlowShop.Cli.Commands;

internal static class HyFlexCommand
{
    public static Command Create()
    {
        NumberFlag seed = Flags.Whole("--seed", "N", "The seed of all random choices. Default: 1.", long.MinValue, long.MaxValue);
        Option<string?> edition = Flags.Text(
            "--edition", "module|report", "Whose numbering, formulas and instances to follow. Default: module, the released Java code.");
        var command = new Command(
            "hyflex",
            """Serve the HyFlex flow shop domain as JSON lines on standard input and output: {"call":"loadInstance","args":[0]} answers {"result":null}.""");
        return command.AddAll(seed, edition).Handle((args, terminal) =>
        {
            var calls = new HyFlexCalls(new HyFlexDomain((long?)seed.Read(args) ?? 1, Edition(args.GetValue(edition))), terminal.Note);
            using var input = new StreamReader(terminal.In, Encoding.UTF8, detectEncodingFromByteOrderMarks: true, leaveOpen: true);
            HyFlexProtocol.Serve(calls, input, terminal.Out);
            return ExitCode.Done;
        });
    }

    private static HyFlexEdition Edition(string? name) => name switch
    {
        null or "module" => HyFlexEdition.Module,
        "report" => HyFlexEdition.Report,
        _ => throw new FlowShopException($"--edition cannot be \"{name}\". Give module or report."),
    };
}
