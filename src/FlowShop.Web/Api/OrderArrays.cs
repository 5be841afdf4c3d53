namespace FlowShop.Web.Api;

/// <summary>Machine orders as the API sends and takes them.</summary>
internal static class OrderArrays
{
    public const string Meaning = "Job indices from 0. One entry per factory, each with one order for all machines or one order per machine: [[[2, 0, 1]]].";

    public const string UnitsMeaning = "By stage, then job: the index of the unit that does it. A null, or a list that ends early, leaves the choice to "
        + "the server. A machine without units has an empty list.";

    public static MachineOrders ToOrders(int[][][] factories, int?[][]? units = null) =>
        Array.Exists(factories, rows => rows is null || Array.Exists(rows, row => row is null))
            ? throw new FlowShopException($"The orders hold a null. {Meaning}")
            : WithUnits(MachineOrders.FromFactories(factories.Select(MachineOrders.FromMachines)), units);

    public static MachineOrders WithUnits(MachineOrders orders, int?[][]? units) => orders.WithUnits(
        from stage in (units ?? []).Index()
        from job in (stage.Item ?? []).Index()
        where job.Item is not null
        select (job.Index, stage.Index, job.Item!.Value));

    /// <summary>Null for a problem without units.</summary>
    public static int?[][]? UnitsOf(Problem problem, MachineOrders orders) => problem.Machines.All(machine => machine.Units is null) ? null :
    [
        .. problem.Machines.Select(int?[] (stage, machine) =>
            stage.Units is null ? [] : [.. Enumerable.Range(0, problem.Jobs.Count).Select(job => orders.UnitOf(job, machine))]),
    ];

    public static int[][][] Of(Problem problem, MachineOrders orders) =>
    [
        .. Enumerable.Range(0, problem.Factories).Select(int[][] (factory) =>
            factory >= orders.Factories ? [[]]
            : orders.IsPermutation ? [[.. orders.JobOrder(factory)]]
            : [.. Enumerable.Range(0, problem.Machines.Count).Select(machine => orders.OnMachine(machine, factory).ToArray())]),
    ];

    public static int[][] ToPairs(IEnumerable<(int Job, int Machine)> operations) => [.. operations.Select(int[] (each) => [each.Job, each.Machine])];

    public static (int Job, int Machine)[] FromPairs(int[][]? pairs) => Array.ConvertAll(pairs ?? [], pair =>
        pair is [int job, int machine] ? (job, machine) : throw new FlowShopException("A frozen operation is a list of its job and its machine."));
}

[Description("The orders that a schedule file or a typed job order holds.")]
internal sealed record GivenOrders(
    [property: Description(OrderArrays.Meaning)] int[][][] Orders,
    [property: Description(OrderArrays.UnitsMeaning)] int?[][]? Units,
    [property: Description("The jobs that they leave out. A solve that starts from these orders inserts them.")] IReadOnlyList<int> Missing,
    IReadOnlyList<string> Notes)
{
    public static GivenOrders Of(Problem problem, MachineOrders orders, IReadOnlyList<string> notes)
    {
        int[][][] arrays = OrderArrays.Of(problem, orders);
        int[] missing = [.. Enumerable.Range(0, problem.Jobs.Count).Except(arrays.SelectMany(rows => rows).SelectMany(row => row))];
        return new(arrays, OrderArrays.UnitsOf(problem, orders), missing, Hosting.Voice.Of(notes));
    }
}

internal record TimelineRequest
{
    public const string ClashMeaning = "The limits that a solve of this problem found to clash. A closest plan names them in place of those of its own orders.";

    [Description($"{OrderArrays.Meaning} The default is the order of the file.")]
    public int[][][]? Orders { get; init; }

    [Description(OrderArrays.UnitsMeaning)]
    public int?[][]? Units { get; init; }

    [Description("The orders that moved operations are counted against.")]
    public int[][][]? Start { get; init; }

    [Description("The units of the start.")]
    public int?[][]? StartUnits { get; init; }

    [Description("Whether orders that no timing fits give their closest plan, marked as not valid, in place of a refusal. "
        + "In a re-plan, one that breaks only deadlines and limits that count from the past is valid, and names them.")]
    public bool Closest { get; init; }

    [Description(ClashMeaning)]
    public Formats.Projects.Clash? Clash { get; init; }
}

internal sealed record ScheduleRequest(
    [property: Description($"The goal that the file reports. {SolveRequest.GoalMeaning}")] string? Objective = null,
    [property: Description("The bound that a solve of this problem and goal has proved, for the file to report.")] decimal? LowerBound = null,
    [property: Description("Whether that solve proved these orders best in every rank.")] bool Proved = false) : TimelineRequest;
