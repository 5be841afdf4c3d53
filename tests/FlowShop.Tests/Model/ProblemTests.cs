namespace FlowShop.Tests.Model;

public class ProblemTests
{
    private static readonly Job A = new() { Name = "A", Times = [1, 2], Family = "red" }, B = new() { Name = "B", Times = [3, 4], Family = "white" };

    [Fact]
    public void Bad_data_is_refused_with_its_place_and_cause()
    {
        static Problem With(Machine mixer) => new([A, B], [mixer with { Name = "Mix" }, new()]);
        (Func<Problem> Make, string Message)[] cases =
        [
            (() => new([]), "at least one job"),
            (() => new([A with { Times = [] }]), "at least one machine"),
            (() => new([A, B with { Times = [1] }]), "Job \"B\" has 1 times, but there are 2 machines"),
            (() => new([A, B with { Times = [1, -2] }]), "Job \"B\", machine \"M2\": the time is -2"),
            (() => new([A, B with { Times = [null, null] }]), "Job \"B\" has no operation"),
            (() => new([A, B with { Weight = -1 }]), "Job \"B\": the weight is -1"),
            (() => new([A, B with { Release = -1 }]), "Job \"B\": the release date is -1"),
            (() => new([A, A]), "both named \"A\""),
            (() => new([A], factories: 0), "factories is 0"),
            (() => new([A with { Times = [decimal.MaxValue, 1] }]), "2^62"),
            (() => new([A with { Times = [1, decimal.MaxValue] }]), "2^62"),
            (() => new([A, B with { Due = decimal.MinValue }]), "2^62"),
            (() => new(Enumerable.Repeat(A with { Name = "" }, 20_000), [new() { Setups = [] }, new()]), "setup tables is past the limit"),
            (() => new([A with { Times = [4e18m, 4e18m] }]), "2^62"),
            (() => new([A with { Details = [new("Note", "x"), new("Note", "y")] }]), "Job \"A\": the detail \"Note\""),
            (() => new(new ProblemDefinition { Jobs = [A], Precision = -1 }), "The precision is -1"),
            (() => new(Enumerable.Repeat(A, 20_001)), "limit of 20,000"),
            (() => With(new() { MinIdle = 3, MaxIdle = 2 }), "Machine \"Mix\": the minimum idle time 3 is above the maximum 2"),
            (() => With(new() { MaxIdle = -1 }), "Machine \"Mix\": the maximum idle time is -1"),
            (() => With(new() { MinWait = 1, MaxWait = 0 }), "Machine \"Mix\": the minimum wait 1"),
            (() => With(new() { Buffer = -1 }), "Machine \"Mix\": the buffer size is -1"),
            (() => With(new() { Setups = [[0, 1]] }), "Machine \"Mix\": the setup matrix has 1 rows"),
            (() => With(new() { Setups = [[0, 1], [1]] }), "row 2 of the setup matrix (job \"B\")"),
            (() => With(new() { Setups = [[0, -1], [1, 0]] }), "setup from job \"A\" to job \"B\" is -1"),
            (() => With(new() { FamilySetups = Families("red", "whtie") }), "Machine \"Mix\": the family setups name the unknown family \"whtie\""),
        ];

        Assert.All(cases, bad => Assert.Contains(bad.Message, Assert.Throws<FlowShopException>(bad.Make).Message, StringComparison.Ordinal));
    }

    [Fact]
    public void A_problem_keeps_its_own_copy_and_names_the_unnamed()
    {
        decimal?[] times = [1, 2];
        var problem = new Problem([new Job { Times = times }]);
        times[0] = 9;

        Assert.Equal(("J1", "M2", 1), (problem.Jobs[0].Name, problem.Machines[1].Name, problem.Jobs[0].Times[0]));
    }

    [Fact]
    public void Limits_behind_the_last_machine_are_no_constraint() =>
        Assert.Equal(Constraints.None, new Problem([A, B], [new(), new() { MinWait = 1, MaxWait = 2, Buffer = 0 }]).Constraints);

    [Fact]
    public void Family_setups_have_a_direction_and_share_the_tick()
    {
        var problem = new Problem([A, B], [new() { FamilySetups = Families("red", "white") }, new()]);
        decimal? Makespan(params int[] order) => Schedule.FromOrders(problem, MachineOrders.FromPermutation(order))!.ValueOf(Objective.Makespan);

        Assert.Equal((10.5m, 9), (Makespan(0, 1), Makespan(1, 0)));
    }

    private static Dictionary<string, IReadOnlyDictionary<string, decimal>> Families(string from, string to) =>
        new() { [from] = new Dictionary<string, decimal> { [to] = 2.5m } };
}
