namespace FlowShop.Formats;

/// <summary>What a column of a table holds.</summary>
public enum ColumnRole
{
    /// <summary>Nothing that is used.</summary>
    Ignore,

    /// <summary>The jobs' names.</summary>
    Job,

    /// <summary>The machines' names, where each row is a machine or an operation.</summary>
    Machine,

    /// <summary>Processing times: one machine's where rows are jobs, one job's where rows are machines.</summary>
    Time,

    /// <summary><see cref="FlowShop.Job.Due"/>.</summary>
    Due,

    /// <summary><see cref="FlowShop.Job.Release"/>.</summary>
    Release,

    /// <summary><see cref="FlowShop.Job.Weight"/>.</summary>
    Weight,

    /// <summary>The number of pieces, by which the job's times are multiplied.</summary>
    Quantity,

    /// <summary><see cref="FlowShop.Job.Family"/>.</summary>
    Family,

    /// <summary><see cref="FlowShop.Machine.MinIdle"/>.</summary>
    MinIdle,

    /// <summary><see cref="FlowShop.Machine.MaxIdle"/>.</summary>
    MaxIdle,

    /// <summary><see cref="FlowShop.Machine.MinWait"/>.</summary>
    MinWait,

    /// <summary><see cref="FlowShop.Machine.MaxWait"/>.</summary>
    MaxWait,

    /// <summary><see cref="FlowShop.Machine.Buffer"/>.</summary>
    Buffer,

    /// <summary><see cref="FlowShop.Machine.AvailableFrom"/>.</summary>
    AvailableFrom,

    /// <summary>The operation's place in its job's route, where each row is an operation.</summary>
    Step,

    /// <summary>Text that travels with the job, in <see cref="FlowShop.Job.Details"/>.</summary>
    Detail,

    /// <summary>A time that is added once per job to a machine's time, whatever the quantity.</summary>
    Fixed,

    /// <summary>One machine's processing times, which the quantity does not multiply.</summary>
    PerOrder,

    /// <summary><see cref="FlowShop.Job.Deadline"/>: a time, a date, or "yes" for the job's due date.</summary>
    Deadline,

    /// <summary><see cref="FlowShop.Job.After"/>.</summary>
    After,

    /// <summary><see cref="FlowShop.Job.Behind"/>.</summary>
    Behind,

    /// <summary><see cref="FlowShop.Job.Batches"/>.</summary>
    Batches,

    /// <summary>The most pieces in a transfer batch, by which the quantity is divided.</summary>
    BatchSize,

    /// <summary>The number of a stage's equal parallel machines.</summary>
    Count,

    /// <summary>One machine's processing times for each <see cref="ProcessBatch"/> that the quantity fills or begins.</summary>
    PerBatch,

    /// <summary>The most pieces of a product that are made in one batch.</summary>
    ProcessBatch,

    /// <summary>The order's status, which says whether it is still to be planned.</summary>
    Status,

    /// <summary>One machine's processing times, given as the pieces that it makes in a unit of time.</summary>
    Rate,

    /// <summary>The unit of its row's times, such as <c>h</c>, <c>pcs/h</c> or <c>min/100</c>.</summary>
    Unit,

    /// <summary>The number of pieces that its row's times are for.</summary>
    BaseQuantity,

    /// <summary>The pieces of one cycle. Its row's times count once for each cycle that the quantity fills or begins.</summary>
    Cycle,

    /// <summary>A share by which its row's times per piece and per batch are divided.</summary>
    Efficiency,

    /// <summary>Further machines that can do the operation of its row.</summary>
    Alternative,

    /// <summary>The machines of a stage to which the job is limited.</summary>
    Assigned,
}

/// <summary>The roles' names on the command line.</summary>
public static class ColumnRoles
{
    /// <summary>The role's name, such as <c>due</c> or <c>min-idle</c>.</summary>
    public static string Name(this ColumnRole role) => role switch
    {
        ColumnRole.MinIdle => "min-idle",
        ColumnRole.MaxIdle => "max-idle",
        ColumnRole.MinWait => "min-wait",
        ColumnRole.MaxWait => "max-wait",
        ColumnRole.AvailableFrom => "available-from",
        ColumnRole.PerOrder => "per-order",
        ColumnRole.BatchSize => "batch-size",
        ColumnRole.PerBatch => "per-batch",
        ColumnRole.ProcessBatch => "process-batch",
        ColumnRole.BaseQuantity => "base-quantity",
        _ => role.ToString().ToLowerInvariant(),
    };

    internal static bool IsOfJob(this ColumnRole role) =>
        role is (>= ColumnRole.Due and <= ColumnRole.Family) or ColumnRole.ProcessBatch or ColumnRole.Status or ColumnRole.Assigned || role.IsRule();

    /// <summary>Whether it says what the times in its row are.</summary>
    internal static bool IsTerm(this ColumnRole role) => role is >= ColumnRole.Unit and <= ColumnRole.Efficiency;

    internal static bool IsRule(this ColumnRole role) => role is >= ColumnRole.Deadline and <= ColumnRole.BatchSize;

    internal static bool IsOfMachine(this ColumnRole role) => role is (>= ColumnRole.MinIdle and <= ColumnRole.AvailableFrom) or ColumnRole.Count;
}

/// <summary>Gives a column its role.</summary>
/// <param name="Role">What the column holds.</param>
/// <param name="Column">
/// The column's header in any letter case, a row's label, <c>#3</c> for the sheet's third column, or <c>row 7</c>. A unit in brackets behind
/// a column, as in <c>Cure (h)</c>, says what its plain numbers are.
/// </param>
public sealed record ColumnChoice(ColumnRole Role, string Column)
{
    /// <summary>Whether it comes from standing settings, so that this week's table may lack the column.</summary>
    internal bool IsStanding { get; init; }

    /// <summary>Reads <c>ROLE=HEADER</c>, as in <c>due=Ship by</c> or <c>ignore=#4</c>.</summary>
    /// <exception cref="FlowShopException">The text has another form, or names no role.</exception>
    public static ColumnChoice Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        ColumnRole[] roles = Enum.GetValues<ColumnRole>();
        string[] parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        int index = Array.FindIndex(roles, role =>
            role.ToString().Equals(parts[0].Replace("-", "", StringComparison.Ordinal), StringComparison.OrdinalIgnoreCase));
        return index >= 0 && parts is [_, { Length: > 0 } column]
            ? new(roles[index], column)
            : throw new FlowShopException($"{new Flag("column")} {Wording.Quote(text)} must be ROLE=HEADER or ROLE=#NUMBER, with one of these roles: "
                + $"{string.Join(", ", roles.Select(ColumnRoles.Name))}.");
    }
}
