using FlowShop.Web.Hosting;

namespace FlowShop.Web.Api;

[Description("An uploaded problem, and how it was read. Everywhere else a job or a machine is its index in these lists.")]
internal sealed record ProblemView(
    string Id,
    TimeUnit? TimeUnit,
    int Factories,
    [property: Description("The kinds of constraint present, such as setups or max-wait.")] IReadOnlyList<string> Constraints,
    IReadOnlyList<JobView> Jobs,
    [property: Description("The places in the line: machines, or stages of several.")] IReadOnlyList<string> Machines,
    [property: Description("Each machine that works by itself, stage by stage.")] IReadOnlyList<StationView> Stations,
    [property: Description("Whether it has dates. Its times are then those on the wall, in which closed hours pass.")] bool ClockTime,
    [property: Description("Nothing that has not started begins before this.")] decimal? Now,
    LayoutView Layout,
    [property: Description("Every assumption that was made, and everything that was not used.")] IReadOnlyList<string> Notes,
    [property: Description("The same notes, with their kinds.")] IReadOnlyList<MessageView> Messages,
    WorkedOrderView? Example,
    [property: Description("Null without due dates and without a start.")] LoadsView? Loads,
    IReadOnlyList<VariantView> Variants,
    [property: Description("For each algorithm that can solve it, with auto first.")] IReadOnlyList<DefaultView> Defaults)
{
    public const int MostRows = 1000;

    private const int LeastRows = 12, MostCells = 50_000;

    public static ProblemView Of(string id, Upload upload)
    {
        (Problem problem, ReadResult read) = (upload.Problem, upload.Read);
        int rows = Math.Clamp(MostCells / problem.Machines.Count, LeastRows, MostRows);
        return new(
            id,
            problem.TimeUnit,
            problem.Factories,
            [.. Enum.GetValues<Constraints>().Where(kind => (problem.Constraints & kind) != 0).Select(kind => Query.NameOf(kind))],
            [.. problem.Jobs.Select(job => JobView.Of(upload, job))],
            [.. problem.Machines.Select(machine => machine.Name)],
            [.. StationView.Of(problem)],
            read.Calendar is not null,
            problem.Definition.Now,
            new(read.Layout, read.Rows, read.Instances, read.InstanceName, read.Table,
                [.. problem.Jobs.Take(rows).Select(job => job.Times)], SetupsView.Of(problem)),
            Voice.Of(read.Notes),
            [.. read.Messages.Select(MessageView.Of)],
            WorkedOrderView.Of(read.Example),
            LoadsView.Of(problem),
            [.. Enum.GetValues<Objective>().SelectMany(objective =>
                (VariantView[])[VariantView.Of(problem, objective, false), VariantView.Of(problem, objective, true)])],
            [.. DefaultView.Of(upload)]);
    }
}

internal sealed record JobView(
    string Name,
    decimal Release,
    decimal? Due,
    [property: Description("With a calendar, the due date on the shop's clock. One that is a whole day ends at 00:00 of the next.")] DateTime? DueAt,
    decimal Weight,
    string? Family,
    [property: Description("The texts that travel with the job, by name.")] OrderedDictionary<string, string> Details,
    [property: Description("The job is complete by then, or there is no schedule.")] decimal? Deadline,
    DateTime? DeadlineAt,
    [property: Description("Whether a due date or a deadline at 00:00 was given as the day that ends then.")] bool EndOfDay,
    [property: Description("The names of the jobs that are complete before it starts.")] IReadOnlyList<string> After,
    [property: Description("The names of the jobs that it follows in each stage.")] IReadOnlyList<string> Behind,
    int Batches,
    [property: Description("Times by unit name. Of a stage that has any here, only those can do the job.")] IReadOnlyDictionary<string, decimal>? UnitTimes)
{
    public static JobView Of(Upload upload, Job job)
    {
        DateTime? At(decimal? time) => time is { } due ? upload.Read.Calendar?.TryDateOf(due, upload.Problem.TimeUnit!.Value) : null;
        return new(
            job.Name, job.Release, job.Due, At(job.Due), job.Weight, job.Family, new(job.Details),
            job.Deadline, At(job.Deadline), job.EndOfDay, job.After, job.Behind, job.Batches, job.UnitTimes);
    }
}

[Description("A machine, or one unit of a stage, with the rules that hold for it.")]
internal sealed record StationView(
    int Machine,
    [property: Description("The index among the stage's units; null where it has none.")] int? Unit,
    string Name,
    [property: Description("As [from, to]. A timeline's lanes have all closed time.")] decimal[][] Downtime,
    [property: Description("When it is open despite its calendar, as [from, to].")] decimal[][] ExtraHours,
    [property: Description("Its own calendar, or its stage's.")] WorkingHours? Calendar,
    bool Interruptible,
    string? SetFor,
    [property: Description("Whether it takes and releases the whole lot, though the job has transfer batches.")] bool Whole)
{
    public static IEnumerable<StationView> Of(Problem problem) => Stations.Of(problem.Machines).Select(each => new StationView(
        each.Machine, each.Unit, each.Rules.Name, Pairs(each.Rules.Downtime), Pairs(each.Rules.ExtraHours),
        each.Rules.Calendar, each.Rules.Interruptible, each.Rules.SetFor, each.Rules.Whole));

    public static decimal[][] Pairs(IEnumerable<TimeInterval> intervals) => [.. intervals.Select(decimal[] (each) => [each.From, each.To])];
}

internal sealed record LayoutView(
    string Description,
    [property: Description("What the rows were taken for; null where the layout leaves no choice.")] RowKind? Rows,
    IReadOnlyList<string> Instances,
    string Instance,
    [property: Description("The top of the table with each column's role; null if the file is not a table.")] TablePreview? Table,
    [property: Description("The times that came of it, for up to 1,000 jobs or 50,000 cells. "
        + "A null skips the machine.")] IReadOnlyList<IReadOnlyList<decimal?>> Times,
    [property: Description("The first twelve different tables of changeovers.")] IReadOnlyList<SetupsView> Setups);

[Description("The changeovers that some machines share. The row is the job or family before, the column the one after.")]
internal sealed record SetupsView(
    IReadOnlyList<string> Machines,
    bool ByFamily,
    [property: Description("The first 30 jobs or families.")] IReadOnlyList<string> Labels,
    [property: Description("How many there are in all.")] int Count,
    [property: Description("A null is a changeover that is forbidden.")] IReadOnlyList<IReadOnlyList<decimal?>> Times)
{
    private const int MostLabels = 30, MostTables = 12;

    public static List<SetupsView> Of(Problem problem)
    {
        int[] jobs = [.. Enumerable.Range(0, problem.Jobs.Count)];
        int[] families = [.. jobs.Where(job => problem.Jobs[job].Family is not null).DistinctBy(job => problem.Jobs[job].Family)];
        SetupsView View(Machine machine)
        {
            bool byFamily = machine.Setups is null;
            int[] all = byFamily ? families : jobs, shown = [.. all.Take(MostLabels)];
            string[] labels = Array.ConvertAll(shown, job => byFamily ? problem.Jobs[job].Family! : problem.Jobs[job].Name);
            decimal? Setup(int from, int to) => (machine.Setups?[from][to]
                ?? machine.FamilySetups!.GetValueOrDefault(problem.Jobs[from].Family!)?.GetValueOrDefault(problem.Jobs[to].Family!) ?? 0)
                is var time and not Machine.Forbidden ? time : null;
            return new([machine.Name], byFamily, labels, all.Length, Array.ConvertAll(shown, from => Array.ConvertAll(shown, to => Setup(from, to))));
        }

        // Tables that are cut short may differ where they are not shown.
        return [.. Stations.Of(problem.Machines).Select(each => each.Rules).Where(machine => machine.Setups is not null || machine.FamilySetups is not null)
            .Select(View)
            .GroupBy(view => (view.ByFamily, view.Count > MostLabels ? view.Machines[0] : string.Join(' ', view.Times.SelectMany(row => row))))
            .Select(same => same.First() with { Machines = [.. same.Select(view => view.Machines[0])] }).Take(MostTables)];
    }
}

[Description("The goal and the rule on passing of a solve with this algorithm that gives neither.")]
internal sealed record DefaultView(string Algorithm, string Objective, bool NonPermutation)
{
    public static IEnumerable<DefaultView> Of(Upload upload) =>
        from algorithm in Catalogue.Algorithms
        let options = new SolverOptions { Algorithm = algorithm.Name, Start = upload.Read.Replan?.Start }.For(upload.Problem)
        let constraints = Stations.ConstraintsOf(upload.Problem)
        where algorithm.Supports(options.Objective, options.NonPermutation || constraints.HasFlag(Constraints.Units), constraints)
        select new DefaultView(algorithm.Name, options.GoalOf().ToString(), options.NonPermutation);
}

[Description("Whether the problem can be solved for an objective, with or without passing. Moved operations need a start too.")]
internal sealed record VariantView(
    Objective Objective,
    bool NonPermutation,
    [property: Description("The algorithms that can.")] IReadOnlyList<string> Algorithms,
    [property: Description("Why none can, or null.")] string? Refusal)
{
    public static VariantView Of(Problem problem, Objective objective, bool nonPermutation)
    {
        try
        {
            MachineOrders? start = objective == Objective.MovedOperations ? MachineOrders.FromPermutation([]) : null;
            Solver.Validate(problem, new() { Objective = objective, NonPermutation = nonPermutation, Start = start });
            bool passing = nonPermutation || problem.Constraints.HasFlag(Constraints.Units);
            return new(objective, nonPermutation,
                [.. Catalogue.Algorithms.Where(each => each.Supports(objective, passing, Stations.ConstraintsOf(problem))).Select(each => each.Name)], null);
        }
        catch (FlowShopException refusal)
        {
            return new(objective, nonPermutation, [], Voice.Of(refusal.Detail));
        }
    }
}
