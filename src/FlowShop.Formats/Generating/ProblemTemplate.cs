using FlowShop.Formats.Writing;

namespace FlowShop.Formats;

/// <summary>A workbook for a planner to fill in: a few sample jobs, empty sheets for machines, changeovers and hours, and a sheet of help.</summary>
public static class ProblemTemplate
{
    private static readonly object?[][] Jobs =
    [
        [
            "Job", "Cut (min)", "Drill (min)", "Paint (min)", "Pack (min)", "Due (min)", "Release time (min)", "Weight", "Quantity", "Family",
            "Hard deadline", "After", "Behind", "Transfer batch",
        ],
        ["Table", 30, 15, 40, 10, 150, 0, 2, 1, "white"],
        ["Chair", 5, 5, 10, 2, 180, 0, 1, 4, "red"],
        ["Shelf", 20, null, 25, 5, 90, 0, 1, 1, "white"],
        ["Cabinet", 45, 30, 35, 15, 240, 30, 3, 1, "red"],
    ];

    private static readonly string[] Machines =
    [
        "Machine", "Min idle (min)", "Max idle (min)", "Min wait (min)", "Max wait (min)", "Buffer", "Available from (min)",
        "Stage", "Count", "Speed", "Shifts", "Working days", "Holidays", "Can pause", "Set for",
    ];

    private static readonly string[] Settings = ["start-at", "shifts", "work-days", "holidays", "objective"];

    private static readonly object?[][] Help =
    [
        ["Sheet", "Column", "What to enter"],
        ["Jobs", "Job", "A row per job, with its name. Replace the sample rows."],
        ["Jobs", "Cut, Drill, …", "A column per machine, in the order of the line; rename, add or delete them. "
            + "A blank skips the machine. The unit in brackets may be s, min, h or days, or a rate such as pcs/h."],
        ["Jobs", "Due", "Optional. When the job should be done: a time after the start, or a date if you give the plan a start."],
        ["Jobs", "Release time", "Optional. The job's earliest start, in the same form."],
        ["Jobs", "Weight", "Optional. A job with a larger weight counts more."],
        ["Jobs", "Quantity", "Optional. The times are per piece, and are multiplied by it."],
        ["Jobs", "Family", "Optional. Jobs of one family need no changeover between them."],
        ["Jobs", "Hard deadline", "Optional. A date that the job must meet, or yes if its due date is one."],
        ["Jobs", "After", "Optional. The jobs that must be complete before this one starts, with commas between them."],
        ["Jobs", "Behind", "Optional. The jobs that this one follows on every machine."],
        ["Jobs", "Transfer batch", "Optional. How many pieces may move on together before the whole lot is done."],
        ["Machines", "Machine", "Optional. A row for each machine that has limits, named as on the sheet Jobs. A blank is no limit."],
        ["Machines", "Min idle, Max idle", "How long the machine must rest, and may stand, between two jobs."],
        ["Machines", "Min wait, Max wait", "How long a job must wait, and may wait, between this machine and its next."],
        ["Machines", "Buffer", "How many finished jobs fit behind the machine."],
        ["Machines", "Available from", "The machine's earliest start."],
        ["Machines", "Stage", "Machines with the same stage are parallel, and a job visits one of them. Give each a column on the sheet Jobs, "
            + "blank where it cannot do the job, or give the stage one column for all."],
        ["Machines", "Count", "The number of equal parallel machines."],
        ["Machines", "Speed", "The machine's times are divided by it: with 2 it is twice as fast."],
        ["Machines", "Shifts, Working days", "The machine's own hours, such as 6:00-14:00, 14:30-22:00 and mon-sat. The plan then needs a start."],
        ["Machines", "Holidays", "Dates on which it is closed besides the shop's, such as 2027-05-03, 2027-08-02..2027-08-13."],
        ["Machines", "Can pause", "No, if an operation must end before the machine closes."],
        ["Machines", "Set for", "The family that it is set up for at the start."],
        ["Setups", "Machine", "Optional. The machine that has the changeover. A blank is for all machines without rows of their own."],
        ["Setups", "From, To, Time", "Two families or two jobs, and the changeover from the first to the second. "
            + "List both directions, with 0 where there is none."],
        ["Downtime", "Machine", "Optional. The machine or stage that is closed. A blank closes all."],
        ["Downtime", "From, To", "Dates with the time of day, or times after the start. A date alone is the whole day."],
        ["Extra hours", "Machine", "Optional. The machine or stage that is open outside its shifts. A blank opens all."],
        ["Extra hours", "From, To", "For overtime, dates with the time of day. For further shifts, their first and last day; without a last, a year."],
        ["Extra hours", "Shifts", "Further shifts, such as 14:00-22:00 for each working day, or sat 7:00-12:00."],
        ["Settings", "Setting, Value", "Optional. A flag of the command without its dashes, and its value: start-at 2027-03-01 06:00 weekly, shifts 6-14, "
            + "work-days mon-fri, objective late-jobs."],
    ];

    /// <summary>Writes the xlsx file and leaves the stream open.</summary>
    public static void Write(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var book = new WorkbookWriter(stream);
        book.AddTable("Jobs", Table(Jobs), pinsFirstColumn: true);
        book.AddTable("Machines", new(Machines, []));
        book.AddTable("Setups", new(["Machine", "From", "To", "Time (min)"], []));
        book.AddTable("Downtime", new(["Machine", "From", "To"], []));
        book.AddTable("Extra hours", new(["Machine", "From", "To", "Shifts"], []));
        book.AddTable("Settings", new(["Setting", "Value"], Settings.Select(object?[] (name) => [name, null])));
        book.AddTable("Help", Table(Help));
        book.Finish();
    }

    private static PlanTable Table(object?[][] rows) =>
        new([.. rows[0].Cast<string>()], rows.Skip(1).Select(row =>
            rows[0].Select((_, column) => row.ElementAtOrDefault(column)).Select(cell => cell is int number ? (decimal)number : cell).ToArray()));
}
