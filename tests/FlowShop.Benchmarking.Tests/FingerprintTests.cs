namespace FlowShop.Benchmarking.Tests;

public sealed class FingerprintTests
{
    private static readonly ProblemDefinition Basis = new()
    {
        Jobs = [new() { Times = [2, 1.5m], Family = "red" }, new() { Times = [3, 4], Family = "white" }],
        Machines = [new(), new() { FamilySetups = Changeover(5) }],
    };

    /// <summary>The fields that no value of a schedule depends on.</summary>
    private static readonly string[] Labels = ["ProblemDefinition.Name", "ProblemDefinition.TimeUnit", "Job.Name", "Job.Details", "Machine.Name"];

    /// <summary>For every other field, the basis with that field changed.</summary>
    private static readonly Dictionary<string, ProblemDefinition> Changes = new()
    {
        ["ProblemDefinition.Jobs"] = Basis with { Jobs = [Basis.Jobs[1], Basis.Jobs[0]] },
        ["ProblemDefinition.Machines"] = Basis with { Machines = null },
        ["ProblemDefinition.Factories"] = Basis with { Factories = 2 },
        ["ProblemDefinition.Precision"] = Basis with { Precision = 0 },
        ["Job.Times"] = WithJob(job => job with { Times = [2, null] }),
        ["Job.Release"] = WithJob(job => job with { Release = 1 }),
        ["Job.Due"] = WithJob(job => job with { Due = 0 }),
        ["Job.Weight"] = WithJob(job => job with { Weight = 2 }),
        ["Job.Family"] = Basis with { Jobs = [Basis.Jobs[0] with { Family = "white" }, Basis.Jobs[1] with { Family = "red" }] },
        ["Machine.MinIdle"] = WithMachine(new() { MinIdle = 1 }),
        ["Machine.MaxIdle"] = WithMachine(new() { MaxIdle = 1 }),
        ["Machine.MinWait"] = WithMachine(new() { MinWait = 1 }),
        ["Machine.MaxWait"] = WithMachine(new() { MaxWait = 1 }),
        ["Machine.Buffer"] = WithMachine(new() { Buffer = 1 }),
        ["Machine.Setups"] = WithMachine(new() { Setups = [[0, 1], [2, 0]] }),
        ["Machine.FamilySetups"] = WithMachine(new() { FamilySetups = Changeover(1) }),
        ["Machine.AvailableFrom"] = WithMachine(new() { AvailableFrom = 1 }),
    };

    [Fact]
    public void Every_field_of_a_problem_is_a_label_or_changes_the_fingerprint()
    {
        Assert.Empty(Fields(typeof(ProblemDefinition), []).Except(Labels).Except(Changes.Keys));
        Assert.Distinct(Changes.Values.Append(Basis).Select(Of));
    }

    [Fact]
    public void Labels_and_trailing_zeros_do_not_count() =>
        Assert.Equal(Of(Basis), Of(WithJob(job => job with { Name = "A", Times = [2.00m, 1.50m] }) with { Name = "Week 9", TimeUnit = TimeUnit.Hours }));

    /// <summary>The settable properties of a type of the model, and of those that they lead to.</summary>
    private static IEnumerable<string> Fields(Type type, HashSet<Type> seen) =>
        type.HasElementType ? Fields(type.GetElementType()!, seen)
        : type.Assembly != typeof(Problem).Assembly ? type.GenericTypeArguments.SelectMany(argument => Fields(argument, seen))
        : !seen.Add(type) ? []
        : type.GetProperties().Where(property => property.CanWrite).SelectMany(property => $"{type.Name}.{property.Name}" is var name && Labels.Contains(name)
            ? [name]
            : Fields(property.PropertyType, seen).Prepend(name));

    private static string Of(ProblemDefinition definition) => Fingerprint.Of(new Problem(definition));

    private static ProblemDefinition WithJob(Func<Job, Job> change) => Basis with { Jobs = [change(Basis.Jobs[0]), Basis.Jobs[1]] };

    private static ProblemDefinition WithMachine(Machine machine) => Basis with { Machines = [machine, Basis.Machines![1]] };

    private static Dictionary<string, IReadOnlyDictionary<string, decimal>> Changeover(decimal time) =>
        new() { ["red"] = new Dictionary<string, decimal> { ["white"] = time } };
}
