using System.Text;

namespace FlowShop.Formats;

/// <summary>What the rows of a table or matrix stand for.</summary>
public enum RowKind
{
    /// <summary>Each row is a job.</summary>
    Jobs,

    /// <summary>Each row is a machine.</summary>
    Machines,
}

/// <summary>How to read a date such as 01/02/2027.</summary>
public enum DateOrder
{
    /// <summary>The first of February.</summary>
    DayFirst,

    /// <summary>The second of January.</summary>
    MonthFirst,
}

/// <summary>Which end of a column of priorities is the urgent one.</summary>
public enum PriorityOrder
{
    /// <summary>Priority 1 counts most.</summary>
    OneHighest,

    /// <summary>A larger number counts more, as a weight does.</summary>
    OneLowest,
}

/// <summary>What a changeover takes for which a table gives no time.</summary>
public enum UnlistedChangeover
{
    /// <summary>As long as the longest in that table.</summary>
    Longest,

    /// <summary>No time.</summary>
    None,

    /// <summary>It is not allowed.</summary>
    Forbidden,
}

/// <summary>What two operations of a job with the same step number are.</summary>
public enum SameStep
{
    /// <summary>The job needs only one of them.</summary>
    Alternatives,

    /// <summary>The job needs both, in the order of their rows.</summary>
    InTurn,
}

/// <summary>What an order of a new week's sheet is, if a finished order had its name.</summary>
public enum RepeatedOrder
{
    /// <summary>A new order if it has another due date, and else the finished one.</summary>
    ByDueDate,

    /// <summary>A new order.</summary>
    New,

    /// <summary>The finished order, which the sheet still lists.</summary>
    Finished,
}

/// <summary>Settles what a file leaves open, and adds to it. What is left unset is worked out from the content.</summary>
public sealed record ReadOptions
{
    /// <summary>The encoding of the text files that are neither UTF-8 nor have a byte order mark (<c>--encoding</c>). Unset, those are refused.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Whether rows are jobs or machines (<c>--rows</c>).</summary>
    public RowKind? Rows { get; init; }

    /// <summary>The name, or the number from 1, of the instance to read from a file with several (<c>--instance</c>).</summary>
    public string? Instance { get; init; }

    /// <summary>The name, or the number from 1, of the workbook's sheet that holds the jobs (<c>--sheet</c>).</summary>
    public string? Sheet { get; init; }

    /// <summary>Whether a table's first row is a header (<c>--header yes|no</c>).</summary>
    public bool? Header { get; init; }

    /// <summary>Roles for columns, in place of what their headers suggest (<c>--column</c>).</summary>
    public IReadOnlyList<ColumnChoice> Columns { get; init; } = [];

    /// <summary>Whether 1,250 is one and a quarter (<c>--decimal comma|point</c>).</summary>
    public bool? DecimalComma { get; init; }

    /// <summary>The order of day and month in dates (<c>--date-order day-first|month-first</c>).</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>
    /// The problem's time unit (<c>--time-unit</c>). Plain numbers are taken to be in it; a table's times that state another unit are
    /// converted.
    /// </summary>
    public TimeUnit? TimeUnit { get; init; }

    /// <summary>The start and the shop's hours, in place of the file's (<c>--start-at</c>). Without it, a table's dates are refused.</summary>
    public WorkCalendar? Calendar { get; init; }

    /// <summary>
    /// Whether a plain number for a moment, such as a due date of 480, counts every hour since the start and not only the shop's working
    /// time (<c>--clock-time</c>).
    /// </summary>
    public bool ClockTime { get; init; }

    /// <summary>Parallel machines (<c>--stage</c>), each as <c>Press=Press A,Press B</c> or <c>Pack=2</c>.</summary>
    public IReadOnlyList<string> Stages { get; init; } = [];

    /// <summary>When machines are closed (<c>--downtime</c>), each as <c>Press A=2027-03-03 8:00..12:00</c> or <c>Cut=30..45</c>.</summary>
    public IReadOnlyList<string> Downtime { get; init; } = [];

    /// <summary>
    /// When machines are open despite their calendar (<c>--extra-hours</c>), each as <c>Oven=2027-03-06 8:00..12:00</c> or
    /// <c>Press=2027-03-08..2027-03-19 14-22</c>.
    /// </summary>
    public IReadOnlyList<string> ExtraHours { get; init; } = [];

    /// <summary>Tables of changeovers to add to the problem (<c>--setups</c>).</summary>
    public IReadOnlyList<SetupSource> Setups { get; init; } = [];

    /// <summary>Further files with orders, routings, machines or changeovers (<c>--join</c>).</summary>
    public IReadOnlyList<TableSource> Joined { get; init; } = [];

    /// <summary>Sheets that hold changeovers though nothing in them says so, or <c>none</c> (<c>--setup-sheet</c>).</summary>
    public IReadOnlyList<string> SetupSheets { get; init; } = [];

    /// <summary>Whether priority 1 is the highest (<c>--priority 1-highest|1-lowest</c>).</summary>
    public PriorityOrder? Priority { get; init; }

    /// <summary>What a changeover takes for which its table gives no time (<c>--unlisted-changeover longest|none|forbidden</c>).</summary>
    public UnlistedChangeover? UnlistedChangeover { get; init; }

    /// <summary>Whether the times of several tables for one machine add up (<c>--changeovers sum</c>). Unset, the longest counts.</summary>
    public bool? ChangeoversAddUp { get; init; }

    /// <summary>What further sheets hold (<c>--sheet-role</c>), each as <c>Calendar=shifts</c>, or with downtime, overtime or unused.</summary>
    public IReadOnlyList<string> SheetRoles { get; init; } = [];

    /// <summary>Whether each question gets the answer that it suggests, with a note (<c>--yes</c>).</summary>
    public bool AcceptSuggestions { get; init; }

    /// <summary>A table with a row for each flag and its value, which fills in what these options leave unset (<c>--settings</c>).</summary>
    public TableSource? Settings { get; init; }

    /// <summary>
    /// A written plan to go on from. Its goal, calendar, downtime and other settings fill in what neither these options nor a table of
    /// settings give.
    /// </summary>
    public TableSource? OldPlan { get; init; }

    /// <summary>What an order is that has the name of one that a carry-over finds finished. Unset, that is asked.</summary>
    public RepeatedOrder? RepeatedOrders { get; init; }

    /// <summary>Roles for the columns of actuals (<c>--actuals-column</c>), each as <c>done=Good parts</c> or <c>ignore=Scrap</c>.</summary>
    public IReadOnlyList<string> ActualsColumns { get; init; } = [];

    /// <summary>What two rows of a job with one step number are (<c>--same-step alternatives|in-turn</c>).</summary>
    public SameStep? SameStep { get; init; }

    /// <summary>
    /// With a start, whether a due date or another moment such as 14:30 is a time of day, and not a time after the start
    /// (<c>--time-alone time-of-day|after-start</c>).
    /// </summary>
    public bool? TimesOfDay { get; init; }

    /// <summary>Whether orders of a status are planned (<c>--status</c>), each as <c>On hold=skip</c> or <c>Approved=plan</c>.</summary>
    public IReadOnlyList<string> Statuses { get; init; } = [];

    /// <summary>The decimals that all times are rounded to (<c>--precision</c>). Unset, only times that cannot be kept exact are rounded.</summary>
    public int? Precision { get; init; }

    /// <summary>The most rows in <see cref="TablePreview.Cells"/>. A preview of more than twelve also ends at 50,000 cells.</summary>
    public int PreviewRows { get; init; } = 12;

    /// <summary>Constraints to set on every machine, in place of the file's.</summary>
    public ShopOverrides? Overrides { get; init; }

    /// <summary>The most bytes of input, counted after unpacking. It can only lower the limit of 256 MB.</summary>
    public long MaxBytes { get; init; } = InputBytes.Limit;

    /// <summary>Hours that were given without a start, which the file must then have.</summary>
    internal WorkingHours? Hours { get; init; }

    /// <summary>The options that give single machines a rule, by name and in the order in which they apply.</summary>
    internal IReadOnlyList<(string Flag, string Text)> MachineRules { get; init; } = [];

    /// <summary>The hours of the machines that have their own, by name, once a first reading has shown that some do.</summary>
    internal IReadOnlyDictionary<string, WorkingHours>? OwnHours { get; init; }

    /// <summary>What plain numbers for moments count, once that is settled or where a saved plan says.</summary>
    internal Calendars.Counting? Counting { get; init; }

    /// <summary>The flags that these options were made from, if any. A saved plan fills in what they leave unset.</summary>
    internal OptionValues? Values { get; init; }

    /// <summary>The way to the files that settings name.</summary>
    internal OptionFiles Files { get; init; } = OptionFiles.None;

    /// <summary>The goal that settings give.</summary>
    internal Goal? Goal { get; init; }

    /// <summary>Whether settings let jobs pass each other.</summary>
    internal bool? Passing { get; init; }

    /// <summary>The rows of the settings that were applied.</summary>
    internal IReadOnlyList<Setting> Standing { get; init; } = [];

    /// <summary>What is to be said of those.</summary>
    internal IReadOnlyList<Message> Notes { get; init; } = [];

    /// <summary>A re-plan's now, as it was typed.</summary>
    internal string? Now { get; init; }

    /// <summary>Whether a new week begins, so that the old plan's start does not hold.</summary>
    internal bool CarryOver { get; init; }

    /// <summary>Whether the old plan's goal and rule on passing are taken over too.</summary>
    internal bool TakesAims { get; init; } = true;

    /// <summary>The flags that stand for the options as the caller gave them.</summary>
    internal IReadOnlyList<Setting> Given { get; init; } = [];

    /// <summary>The settings that came from the old plan.</summary>
    internal IReadOnlyList<Setting> TakenOver { get; init; } = [];

    /// <summary>Whether the input is JSON, which states its whole shop.</summary>
    internal bool IsJson { get; init; }

    internal Handovers.EarlierNames Earlier { get; init; } = Handovers.EarlierNames.None;

    /// <summary>The last day on which a weekly start may fall. From three days before the next one on, that is the week to be planned.</summary>
    internal DateOnly LatestStart => DateOnly.FromDateTime(Now is null ? DateTime.Today.AddDays(3) : Calendars.CalendarText.Clock(Now) ?? DateTime.Today);

    /// <summary>What turns such numbers into times; null without dates.</summary>
    internal WorkingTime? NumbersIn(TimeUnit? unit) => Calendar is { } calendar && unit is { } known ? Counting?.In(calendar.Start, known) : null;
}
