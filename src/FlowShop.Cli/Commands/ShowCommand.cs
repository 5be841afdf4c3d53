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
        var tables = new ProblemTables(given.Problem);
        TextTable.Of(tables.Jobs(jobs, machines)).Write(terminal.Out);
        if (given.Problem.Jobs.Count > jobs || tables.Machines.Length > machines)
        {
            terminal.Out.WriteLine($"These are the first {Figures.Count(Math.Min(given.Problem.Jobs.Count, jobs), "job")} on the "
                + $"first {Figures.Count(Math.Min(tables.Machines.Length, machines), "machine")}; --full lists all.");
        }

        foreach (PlanTable? further in (PlanTable?[])[tables.Rules(machines), tables.ExtraHours(jobs), tables.Downtime(jobs), tables.Started(jobs)])
        {
            if (further is not null)
            {
                terminal.Out.WriteLine();
                TextTable.Of(further).Write(terminal.Out);
            }
        }

        if (tables.Machines.Sum(machine => machine.Rules.Downtime.Count) > jobs || tables.Machines.Sum(machine => machine.Rules.ExtraHours.Count) > jobs
            || given.Problem.Started.Count > jobs)
        {
            terminal.Out.WriteLine($"Each list ends after {Figures.Count(jobs, "row")}; --full lists all.");
        }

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
        Line("Calendar", given.Input.Calendar?.ToString());
        Array.ForEach([.. tables.Hours(machines)], hours => Line("Own hours", hours));
        Line("Now", tables.Now);
        WriteWork(given.Input, machines, terminal.Out, terminal.Width);
        return ExitCode.Done;
    }

    /// <summary>One order worked out in full, and the load of the first machines.</summary>
    public static void WriteWork(ReadResult input, int most, TextWriter output, int width)
    {
        Problem problem = input.Problem;
        if (input.Example is { } example)
        {
            output.WriteLine();
            output.WriteLine(SafeText.Of($"{example.Job}, worked out:"));
            Array.ForEach([.. example.Sentences()], step => output.Wrap("  ", SafeText.Of(step).Split(' '), width));
        }

        if (Workload.Until(problem) is not { } until)
        {
            return;
        }

        var table = new TextTable("Machine", "Work", "Open", "Load") { Figures = { 1, 2 } };
        foreach (Workload load in Workload.Of(problem).Take(most))
        {
            table.Add(load.Label, Workload.Hours(load.Work, problem), Workload.Hours(load.Open!.Value, problem), load.Percent);
        }

        output.WriteLine();
        output.WriteLine($"Work without changeovers, against the open time {until}:");
        table.Write(output);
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
