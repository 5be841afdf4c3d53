using FlowShop.Formats.Writing;

namespace FlowShop.Formats;

/// <summary>A workbook for a planner to fill in: a few sample jobs, empty sheets for machines and changeovers, and a sheet of help.</summary>
public static class ProblemTemplate
{
    private static readonly object?[][] Jobs =
    [
        ["Job", "Cut (min)", "Drill (min)", "Paint (min)", "Pack (min)", "Due (min)", "Release time (min)", "Weight", "Quantity", "Family"],
        ["Table", 30, 15, 40, 10, 150, 0, 2, 1, "white"],
        ["Chair", 5, 5, 10, 2, 180, 0, 1, 4, "red"],
        ["Shelf", 20, null, 25, 5, 90, 0, 1, 1, "white"],
        ["Cabinet", 45, 30, 35, 15, 240, 30, 3, 1, "red"],
    ];

    private static readonly object?[][] Help =
    [
        ["Sheet", "Column", "What to enter"],
        ["Jobs", "Job", "A row per job, with its name. Replace the sample rows."],
        ["Jobs", "Cut, Drill, …", "A column per machine, in the order of the line; rename, add or delete them. "
            + "A blank skips the machine. The unit in brackets may be s, min, h or days."],
        ["Jobs", "Due", "Optional. When the job should be done: a time after the start, or a date if you give the plan a start."],
        ["Jobs", "Release time", "Optional. The job's earliest start, in the same form."],
        ["Jobs", "Weight", "Optional. A job with a larger weight counts more."],
        ["Jobs", "Quantity", "Optional. The times are per piece, and are multiplied by it."],
        ["Jobs", "Family", "Optional. Jobs of one family need no changeover between them."],
        ["Machines", "Machine", "Optional. A row for each machine that has limits, named as on the sheet Jobs. A blank is no limit."],
        ["Machines", "Min idle, Max idle", "How long the machine must rest, and may stand, between two jobs."],
        ["Machines", "Min wait, Max wait", "How long a job must wait, and may wait, between this machine and its next."],
        ["Machines", "Buffer", "How many finished jobs fit behind the machine."],
        ["Machines", "Available from", "The machine's earliest start."],
        ["Setups", "Machine", "Optional. The machine that has the changeover. A blank is for all machines without rows of their own."],
        ["Setups", "From, To, Time", "Two families or two jobs, and the changeover from the first to the second."],
    ];

    /// <summary>Writes the xlsx file and leaves the stream open.</summary>
    public static void Write(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var book = new WorkbookWriter(stream);
        book.AddTable("Jobs", Table(Jobs), pinsFirstColumn: true);
        book.AddTable(
            "Machines", new(["Machine", "Min idle (min)", "Max idle (min)", "Min wait (min)", "Max wait (min)", "Buffer", "Available from (min)"], []));
        book.AddTable("Setups", new(["Machine", "From", "To", "Time (min)"], []));
        book.AddTable("Help", Table(Help));
        book.Finish();
    }

    private static PlanTable Table(object?[][] rows) =>
        new([.. rows[0].Cast<string>()], rows.Skip(1).Select(row => Array.ConvertAll(row, cell => cell is int number ? (decimal)number : cell)));
}
