namespace FlowShop.Web.Api;

[Description("An uploaded problem, and how it was read. Everywhere else a job or a machine is its index in these lists.")]
internal sealed record ProblemView(
    string Id,
    TimeUnit? TimeUnit,
    int Factories,
    [property: Description("The kinds of constraint present, such as setups or max-wait.")] IReadOnlyList<string> Constraints,
    IReadOnlyList<JobView> Jobs,
    IReadOnlyList<string> Machines,
    LayoutView Layout,
    [property: Description("Every assumption that was made, and everything that was not used.")] IReadOnlyList<string> Notes,
    IReadOnlyList<VariantView> Variants)
{
    private const int SampleJobs = 12;

    public static ProblemView Of(string id, Upload upload)
    {
        (Problem problem, ReadResult read) = (upload.Problem, upload.Read);
        return new(
            id,
            problem.TimeUnit,
            problem.Factories,
            [.. Enum.GetValues<Constraints>().Where(kind => (problem.Constraints & kind) != 0).Select(kind => Query.NameOf(kind))],
            [.. problem.Jobs.Select(job => new JobView(job.Name, job.Release, job.Due, DueAt(upload, job), job.Weight, job.Family))],
            [.. problem.Machines.Select(machine => machine.Name)],
            new(read.Layout, read.Rows, read.Instances, read.InstanceName, read.Table, [.. problem.Jobs.Take(SampleJobs).Select(job => job.Times)]),
            read.Notes,
            [.. Enum.GetValues<Objective>().SelectMany(objective => (VariantView[])[VariantView.Of(problem, objective, false), VariantView.Of(problem, objective, true)])]);
    }

    private static DateTime? DueAt(Upload upload, Job job) => job.Due is { } due ? upload.Calendar?.DueOf(due, upload.Problem.TimeUnit!.Value) : null;
}

internal sealed record JobView(
    string Name,
    decimal Release,
    decimal? Due,
    [property: Description("With a calendar, the last working moment at which the job is on time, on the shop's clock.")] DateTime? DueAt,
    decimal Weight,
    string? Family);

internal sealed record LayoutView(
    string Description,
    [property: Description("What the rows were taken for; null where the layout leaves no choice.")] RowKind? Rows,
    IReadOnlyList<string> Instances,
    string Instance,
    [property: Description("The top of the table with each column's role; null if the file is not a table.")] TablePreview? Table,
    [property: Description("The times that came of it, for the first twelve jobs. A null skips the machine.")] IReadOnlyList<IReadOnlyList<decimal?>> Times);

[Description("Whether the problem can be solved for an objective, with or without passing.")]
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
            Solver.Validate(problem, new() { Objective = objective, NonPermutation = nonPermutation });
            return new(objective, nonPermutation, [.. Catalogue.Algorithms.Where(each => each.Supports(objective, nonPermutation, problem.Constraints)).Select(each => each.Name)], null);
        }
        catch (FlowShopException refusal)
        {
            return new(objective, nonPermutation, [], refusal.Message);
        }
    }
}
