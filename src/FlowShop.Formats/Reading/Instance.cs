using FlowShop.Formats.Cells;
using FlowShop.Formats.Tables;

namespace FlowShop.Formats;

/// <summary>What a reader found, before options are applied and the library validates it.</summary>
internal sealed class Instance(string layout, IReadOnlyList<Job> jobs)
{
    public string Layout { get; set; } = layout;

    public IReadOnlyList<Job> Jobs { get; set; } = jobs;

    /// <summary>By job, how a table's times follow from its quantity.</summary>
    public IReadOnlyList<Lot> Lots { get; set; } = [];

    /// <summary>The headings of the times and of the jobs' fields, in the table with the times.</summary>
    public IReadOnlyList<Heading> Headings { get; init; } = [];

    /// <summary>A role with which the table with the times must be read again, since the orders have shown what that column is.</summary>
    public ColumnChoice? Correction { get; set; }

    /// <summary>The orders that their status leaves out of the plan.</summary>
    public HashSet<string> Unplanned { get; init; } = [];

    /// <summary>Those of them that are done.</summary>
    public HashSet<string> Completed { get; init; } = [];

    public Handovers.EarlierNames Earlier { get; set; } = Handovers.EarlierNames.None;

    /// <inheritdoc cref="Priorities.Question"/>
    public Question? PriorityQuestion { get; set; }

    public Changeovers Changeovers { get; } = new();

    /// <summary>The jobs' fields that a table has given.</summary>
    public HashSet<ColumnRole> Fields { get; init; } = [];

    public Machine[] Machines { get; set; } = [.. Enumerable.Repeat(new Machine(), jobs.Count > 0 ? jobs[0].Times.Count : 0)];

    public int Factories { get; set; } = 1;

    /// <summary>What the content says of the clock and of the past; its other members are not used.</summary>
    public ProblemDefinition Plant { get; set; } = new() { Jobs = [] };

    /// <summary>The name that the content gives, if any.</summary>
    public string? Name { get; set; }

    public TimeScale Scale { get; set; } = new(null, true);

    public RowKind? Rows { get; set; }

    public TablePreview? Table { get; set; }

    public int? TaillardNumber { get; init; }

    public List<Message> Notes { get; } = [];

    /// <summary>The workbook's sheets of changeovers, which are read once the time unit is settled.</summary>
    public List<Sheet> SetupSheets { get; } = [];

    public IReadOnlyList<Sheet> Progress { get; set; } = [];

    /// <summary>The tables that were read, whose unused columns are looked over at the end.</summary>
    public List<Leftovers> Leftovers { get; } = [];

    /// <summary>The headers of the columns without a role that have found a use, as a quantity or as the labels of changeovers.</summary>
    public HashSet<string> UsedDetails { get; } = [];

    /// <summary>Of several files, the one that lists the orders.</summary>
    public string? OrdersFile { get; set; }

    /// <summary>For each flag of downtime or extra hours that has any effect, what a plan passes on in its place.</summary>
    public Dictionary<Setting, Setting[]> TypedHours { get; } = [];

    /// <summary>The columns that assign jobs to machines.</summary>
    public List<Heading> Assignments { get; init; } = [];

    public List<Sheet> MachineSheets { get; } = [];

    public List<Sheet> HoursSheets { get; } = [];

    /// <summary>The machines that the table marks as parallel. They are joined once the orders' quantities have multiplied their times.</summary>
    public List<StageGroup> Groups { get; init; } = [];

    public string MachineName(int index) => Machines[index].Name.Length > 0 ? Machines[index].Name : Invariant($"M{index + 1}");

    public string[] JobNames() => [.. Jobs.Select((job, index) => job.Name.Length > 0 ? job.Name : Invariant($"J{index + 1}"))];

    public string[] MachineNames() => [.. Enumerable.Range(0, Machines.Length).Select(MachineName)];
}
