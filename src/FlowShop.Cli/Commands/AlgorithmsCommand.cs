using System.CommandLine;
using FlowShop.Formats.Writing;
using static System.FormattableString;

namespace FlowShop.Cli.Commands;

/// <summary><c>flowshop algorithms</c>: the catalogue as text, JSON or Markdown tables.</summary>
internal sealed class AlgorithmsCommand
{
    private readonly Argument<string?> name = new("NAME") { Description = "One algorithm to show with its parameters.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<bool> json = Flags.Switch("--json", "Print the catalogue as JSON.");
    private readonly Option<bool> markdown = Flags.Switch("--markdown", "Print tables of what combines with what.");

    public static Command Create()
    {
        var algorithms = new AlgorithmsCommand();
        var command = new Command("algorithms", "List the algorithms, their parameters and what they support.") { algorithms.name };
        return command.AddAll(algorithms.json, algorithms.markdown).Handle(algorithms.Run);
    }

    private static void WriteDetails(Algorithm algorithm, Terminal terminal)
    {
        terminal.Out.Wrap($"{algorithm.Name}: ", algorithm.Summary.Split(' '), terminal.Width);
        foreach (bool passing in (bool[])[false, true])
        {
            terminal.Out.WriteLine();
            terminal.Out.WriteLine(passing ? "Non-permutation schedules" : "Permutation schedules");
            string[] objectives = Support.Objectives(algorithm, passing), constraints = Support.Constraints(algorithm, passing);
            terminal.Out.Wrap("  Objectives   ", List(objectives), terminal.Width);
            terminal.Out.Wrap("  Constraints  ", List(constraints), terminal.Width);
        }

        terminal.Out.WriteLine();
        terminal.Out.WriteLine(algorithm.Parameters.Count == 0 ? "It has no parameters." : "Parameters");
        foreach (Parameter parameter in algorithm.Parameters)
        {
            string values = parameter.Choices.Count > 0
                ? string.Join('|', parameter.Choices)
                : Invariant($"{(parameter.IsInteger ? "N" : "X")}, from {parameter.Minimum} to {parameter.Maximum}");
            terminal.Out.WriteLine($"  --set {parameter.Name}={values}");
            terminal.Out.Wrap("      ", parameter.Summary.Split(' '), terminal.Width);
        }

        static string[] List(string[] names) => (names.Length == 0 ? "none" : string.Join(", ", names)).Split(' ');
    }

    private static void WriteList(Terminal terminal)
    {
        int indent = Catalogue.Algorithms.Max(algorithm => algorithm.Name.Length) + 2;
        foreach (Algorithm algorithm in Catalogue.Algorithms)
        {
            string parameters = algorithm.Parameters.Count == 0
                ? ""
                : $" Parameters: {string.Join(", ", algorithm.Parameters.Select(parameter => parameter.Name))}.";
            terminal.Out.Wrap(algorithm.Name.PadRight(indent), (algorithm.Summary + parameters).Split(' '), terminal.Width);
        }

        terminal.Out.WriteLine();
        terminal.Out.WriteLine("`flowshop algorithms NAME` explains one's parameters and says what it supports.");
    }

    private static void WriteJson(IEnumerable<Algorithm> algorithms, Stream stream)
    {
        using var json = new JsonLines(stream);
        json.Open('{');
        json.List("algorithms", algorithms, algorithm =>
        {
            json.Open('{');
            json.Key("name").Text(algorithm.Name);
            json.Key("summary").Text(algorithm.Summary);
            foreach (bool passing in (bool[])[false, true])
            {
                json.Key(passing ? "nonPermutation" : "permutation").OpenLine('{');
                json.List("objectives", Support.Objectives(algorithm, passing), json.Text);
                json.List("constraints", Support.Constraints(algorithm, passing), json.Text);
                json.Close();
            }

            json.Objects("parameters", algorithm.Parameters, parameter =>
            {
                json.Key("name").Text(parameter.Name);
                json.Key("type").Text(parameter.Choices.Count > 0 ? "choice" : parameter.IsInteger ? "integer" : "number");
                if (parameter is { Minimum: { } least, Maximum: { } most })
                {
                    json.Key("minimum").Number(least);
                    json.Key("maximum").Number(most);
                }
                else
                {
                    json.List("choices", parameter.Choices, json.Text);
                }

                json.Key("summary").Text(parameter.Summary);
            });
            json.Close();
        });
        json.Close();
    }

    private int Run(ParseResult args, Terminal terminal)
    {
        Algorithm? chosen = args.GetValue(name) is { } given ? Catalogue.Find(given) : null;
        IReadOnlyList<Algorithm> algorithms = chosen is null ? Catalogue.Algorithms : [chosen];
        switch (args.GetValue(json), args.GetValue(markdown), chosen)
        {
            case (true, true, _):
                throw new FlowShopException("Give --json or --markdown, not both.");
            case (true, _, _):
                WriteJson(algorithms, terminal.OutStream);
                break;
            case (_, true, _):
                Support.WriteMarkdown(algorithms, terminal.Out);
                break;
            case (_, _, null):
                WriteList(terminal);
                break;
            default:
                WriteDetails(chosen, terminal);
                break;
        }

        return ExitCode.Done;
    }
}
