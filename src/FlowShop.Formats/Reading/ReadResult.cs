using System.Text;
using System.Text.Json.Serialization;

namespace FlowShop.Formats;

/// <summary>A problem, and how its input was understood.</summary>
public sealed record ReadResult
{
    /// <summary>The problem.</summary>
    public required Problem Problem { get; init; }

    /// <summary>The layout in words for a person, such as <c>table, jobs in rows</c>.</summary>
    public required string Layout { get; init; }

    /// <summary>The instance's name as tables of best-known values spell it; for other input, the problem's name or the file's.</summary>
    public required string InstanceName { get; init; }

    /// <summary>Turns the problem's times into dates; null unless the input or the options give a start.</summary>
    public WorkCalendar? Calendar => Problem.Definition is { StartAt: { } start } given ? new(start, given.Calendar) : null;

    /// <summary>Every assumption that was made and everything that was not used, a sentence each.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The <see cref="Notes"/> as data. Those that are warnings need a look before the plan is used.</summary>
    public IReadOnlyList<Message> Messages => Notes.Messages();

    /// <summary>The names of all the instances in the input.</summary>
    public IReadOnlyList<string> Instances { get; init; } = [];

    /// <summary>The number of the built-in instance, unless options changed it so that <see cref="Taillard.BestKnown"/> does not apply.</summary>
    public int? TaillardNumber { get; init; }

    /// <summary>What the rows were taken for; null where <see cref="ReadOptions.Rows"/> has no say.</summary>
    public RowKind? Rows { get; init; }

    /// <summary>The table as it was understood; null if the input was not a table.</summary>
    public TablePreview? Table { get; init; }

    /// <summary>The <see cref="ReadOptions.Encoding"/> that it was read with, which holds for its schedules and actuals too.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The options that it was read with, settings and answers included. They hold for its actuals too.</summary>
    internal ReadOptions Options { get; init; } = new();

    /// <summary>The flags that stand for those options, of which a later one goes before an earlier.</summary>
    internal IReadOnlyList<Setting> Settings { get; init; } = [];

    /// <summary>The settings that its plans pass on.</summary>
    internal IReadOnlyList<Setting> Lasting { get; init; } = [];

    /// <inheritdoc cref="Instance.TypedHours"/>
    internal IReadOnlyDictionary<Setting, Setting[]> TypedHours { get; init; } = new Dictionary<Setting, Setting[]>();

    /// <summary>The file and the caller's options, to read it again with the settings of an old plan.</summary>
    internal (TableSource File, ReadOptions Options)? Source { get; init; }

    /// <inheritdoc cref="Instance.Completed"/>
    internal IReadOnlySet<string> Completed { get; init; } = new HashSet<string>();

    /// <summary>The jobs that wait for orders of the old plan, with all their links. The problem has those only once it has the orders.</summary>
    internal IReadOnlyList<Job> Waiting { get; init; } = [];

    /// <inheritdoc cref="Instance.Unplanned"/>
    internal IReadOnlySet<string> Unplanned { get; init; } = new HashSet<string>();

    /// <summary>How the orders' times go with their quantities.</summary>
    internal Tables.Quantities Quantities { get; init; } = Tables.Quantities.None;

    /// <summary>The orders that an old plan has added to those of the sheet, as a problem; null if none has been asked.</summary>
    internal ProblemDefinition? Carried { get; init; }

    internal string[] CarriedNames => [.. (Carried?.Jobs ?? []).Select(job => job.Name)];

    /// <inheritdoc cref="Instance.OrdersFile"/>
    internal string? OrdersFile { get; init; }

    /// <summary>How the times of one order follow from its table.</summary>
    internal Tables.WorkedOrder? Example { get; init; }

    /// <summary>What plain numbers for moments count; null without a start.</summary>
    internal Calendars.Counting? Counting { get; init; }

    /// <summary>What turns those into the problem's times; null without dates.</summary>
    internal WorkingTime? Numbers => Problem.Definition is { StartAt: { } start, TimeUnit: { } unit } ? Counting?.In(start, unit) : null;

    /// <summary>What else the input holds, if it is a saved plan.</summary>
    internal Projects.SavedInput? Saved { get; init; }

    /// <summary>The tables that the changeovers came from, for jobs that join the problem later.</summary>
    internal Tables.Changeovers Changeovers { get; init; } = new();

    /// <summary>The workbook's sheets of actuals.</summary>
    internal IReadOnlyList<Cells.Sheet> Progress { get; init; } = [];

    /// <summary>The re-plan that gave the problem its past.</summary>
    internal Replan? Replan { get; private init; }

    /// <summary>Whether priority 1 is the highest, while that is open because nothing depends on it.</summary>
    internal Question? PriorityQuestion { get; init; }

    /// <summary>Asks whether priority 1 is the highest once the weights matter: with due dates, or for a goal that weighs completions.</summary>
    internal ReadResult NeedPriorities(Goal? goal = null) => PriorityQuestion is { } question
        && (Problem.Jobs.Any(job => (job.Due ?? job.Deadline) is not null)
            || goal?.Ranks.SelectMany(rank => rank).Any(term => term.Objective == Objective.TotalCompletion) == true)
            ? throw UnreadableTableException.With(question.Asked(), Table!)
            : this;

    internal ReadResult With(Replan replan) =>
        this with { Problem = replan.Problem, Replan = replan, Notes = Notes.And(replan.Notes), TaillardNumber = null, Progress = [] };
}

/// <summary>The top of a table, and the role of each of its columns.</summary>
public sealed record TablePreview
{
    /// <summary>The columns that hold anything, from left to right.</summary>
    public required IReadOnlyList<TableColumn> Columns { get; init; }

    /// <summary>
    /// The text of the first rows below the header (see <see cref="ReadOptions.PreviewRows"/>), with one cell per entry of
    /// <see cref="Columns"/>.
    /// </summary>
    public required IReadOnlyList<IReadOnlyList<string>> Cells { get; init; }

    /// <summary>How each row of <see cref="Cells"/> was understood.</summary>
    public IReadOnlyList<TableRow> Rows { get; init; } = [];

    /// <summary>The numbers of the columns that are not used for planning, and travel with the jobs as text.</summary>
    public IReadOnlyList<int> Details { get; init; } = [];

    /// <summary>The number of rows below the header.</summary>
    public int RowCount { get; init; }

    /// <summary>Whether the first row was taken for a header.</summary>
    public bool HasHeader { get; init; }

    /// <summary>The sheet that was read; null for text.</summary>
    public string? Sheet { get; init; }

    /// <summary>All the workbook's sheets that hold anything.</summary>
    public IReadOnlyList<string> Sheets { get; init; } = [];

    /// <summary>The row or cell that an error or a question names, if it is in this table.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TableCell? Fault { get; init; }

    /// <summary>What messages call the table.</summary>
    internal string? Place { get; init; }
}

/// <summary>A row of a table, or one of its cells.</summary>
/// <param name="Row">Its row's place in the sheet, from 1.</param>
/// <param name="Column">Its column's place in the sheet, from 1; null for the whole row.</param>
public sealed record TableCell(int Row, int? Column);

/// <summary>How a column was understood.</summary>
/// <param name="Number">Its place in the sheet, from 1, as <see cref="ColumnChoice"/> takes it after <c>#</c>.</param>
/// <param name="Header">Its header, or an empty string.</param>
/// <param name="Role">What it was taken to hold.</param>
public sealed record TableColumn(int Number, string Header, ColumnRole Role);

/// <summary>How a row was understood.</summary>
/// <param name="Number">Its place in the sheet, from 1, as <see cref="ColumnChoice"/> takes it after <c>row</c>.</param>
/// <param name="Role"><see cref="ColumnRole.Time"/> for a job, a machine or an operation; else the field that it holds.</param>
public sealed record TableRow(int Number, ColumnRole Role);
