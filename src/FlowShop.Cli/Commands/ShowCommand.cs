using System.CommandLine;
using FlowShop.Formats;
using FlowShop.Formats.Writing;

namespace FlowShop.Cli.Commands;

/// <summary><c>flowshop show</c>: how a file was read.</summary>
internal sealed class ShowCommand
{
    private const int MostJobs = 25, MostMachines = 20;

    private readonly ProblemFlags problem = new();
    private readonly Option<bool> json = Flags.Switch("--json", "Print the problem as flowshop-problem/1.");
    private readonly Option<bool> full = Flags.Switch("--full", "List all jobs and machines of a large problem.");

    public static Command Create()
    {
        var show = new ShowCommand();
        Command command = new Command("show", "Show how a problem's file was read.").AddAll(show.json, show.full);
        show.problem.AddTo(command);
        return command.Handle(show.Run);
    }

    private static void WriteJobs(GivenProblem given, TextWriter writer, int mostJobs, int mostMachines)
    {
        Problem problem = given.Problem;
        object? When(decimal? due) => due is { } time ? given.Calendar?.DueOf(time, problem.TimeUnit!.Value) : null;

        TextTable.Of(PlanTable.Of(
            problem.Jobs.Take(mostJobs),
            [
                new("Job", job => job.Name),
                .. problem.Machines.Take(mostMachines).Select((machine, index) =>
                    new PlanTable.Column<Job>(machine.Name, job => job.Times[index] ?? (object)"–")),
                new("Release", job => job.Release, problem.Constraints.HasFlag(Constraints.Releases)),
                new("Due", job => job.Due, problem.Jobs.Any(job => job.Due is not null)),
                new("Due at", job => When(job.Due), problem.Jobs.Any(job => When(job.Due) is not null)),
                new("Weight", job => job.Weight, problem.Jobs.Any(job => job.Weight != 1)),
                new("Family", job => job.Family, problem.Jobs.Any(job => job.Family is not null)),
                .. JobDetails.Columns<Job>(JobDetails.Names(problem), job => job),
            ])).Write(writer);
        if (problem.Jobs.Count > mostJobs || problem.Machines.Count > mostMachines)
        {
            writer.WriteLine($"These are the first {Figures.Count(Math.Min(problem.Jobs.Count, mostJobs), "job")} on the "
                + $"first {Figures.Count(Math.Min(problem.Machines.Count, mostMachines), "machine")}; --full lists all.");
        }
    }

    private static void WriteMachines(Problem problem, TextWriter writer, int most)
    {
        PlanTable.Column<Machine> Limit(string header, Func<Machine, object?> value) =>
            new(header, value, problem.Machines.Any(machine => value(machine) is not (null or 0m)));

        PlanTable table = PlanTable.Of(
            problem.Machines.Take(most),
            new("Machine", machine => machine.Name),
            Limit("Available from", machine => machine.AvailableFrom),
            Limit("Min idle", machine => machine.MinIdle),
            Limit("Max idle", machine => machine.MaxIdle is { } limit ? Figures.Text(limit) : null),
            Limit("Min wait", machine => machine.MinWait),
            Limit("Max wait", machine => machine.MaxWait is { } limit ? Figures.Text(limit) : null),
            Limit("Buffer", machine => machine.Buffer is { } limit ? Figures.Text(limit) : null),
            Limit("Setups", machine => machine.Setups is not null ? "by job" : machine.FamilySetups is not null ? "by family" : null));
        if (table.Header.Length > 1)
        {
            writer.WriteLine();
            TextTable.Of(table).Write(writer);
        }
    }

    private int Run(ParseResult args, Terminal terminal)
    {
        GivenProblem given = problem.Read(args, terminal);
        if (args.GetValue(json))
        {
            ProblemWriter.Write(given.Problem, terminal.OutStream);
            return ExitCode.Done;
        }

        (int jobs, int machines) = args.GetValue(full) ? (int.MaxValue, int.MaxValue) : (MostJobs, MostMachines);
        terminal.Out.WriteLine(given.Introduction);
        terminal.Out.WriteLine();
        WriteJobs(given, terminal.Out, jobs, machines);
        WriteMachines(given.Problem, terminal.Out, machines);
        terminal.Out.WriteLine();
        void Line(string label, string? text)
        {
            if (text is not null)
            {
                terminal.Out.Wrap(label.PadRight(13), text.Split(' '), terminal.Width);
            }
        }

        Line("Sheet", given.Input.Table?.Sheet);
        Line("Columns", given.Input.Table is { } table ? string.Join(", ", Roles(table)) : null);
        Line("Constraints", given.Problem.Constraints == Constraints.None ? "none" : string.Join(", ", Support.Names(given.Problem.Constraints)));
        Line("Calendar", given.Calendar?.ToString());
        return ExitCode.Done;
    }

    /// <summary>Each column with its role, as <c>--column</c> would give it. A long run of time columns is one entry.</summary>
    private static IEnumerable<string> Roles(TablePreview table)
    {
        IReadOnlyList<TableColumn> columns = table.Columns;
        static string Name(TableColumn column) => column.Header.Length > 0 ? column.Header : $"#{Figures.Text(column.Number)}";

        for (int first = 0, last = 0; first < columns.Count; first = ++last)
        {
            while (columns[first].Role == ColumnRole.Time && last + 1 < columns.Count && columns[last + 1].Role == ColumnRole.Time)
            {
                last++;
            }

            ColumnRole role = columns[first].Role == ColumnRole.Ignore && table.Details.Contains(columns[first].Number)
                ? ColumnRole.Detail
                : columns[first].Role;
            yield return $"{role.Name()}={Name(columns[first])}{(last > first ? $" … {Name(columns[last])}" : "")}";
        }
    }
}
