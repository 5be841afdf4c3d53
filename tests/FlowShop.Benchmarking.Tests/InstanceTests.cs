using FlowShop.Formats;

namespace FlowShop.Benchmarking.Tests;

public sealed class InstanceTests : IDisposable
{
    private const string Tiny = "3 2\n1 2 3\n4 5 6\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Names_ranges_folders_and_wildcards_are_found_in_natural_order()
    {
        Directory.CreateDirectory(scratch.PathOf("set"));
        Array.ForEach(["set/p10.txt", "set/p9.txt", "set/q1.txt", "set/README.md", "set/.hidden"], name => scratch.Write(name, Tiny));
        File.Copy(Given.Sample("results-1.csv"), scratch.PathOf("set/runs.csv"));
        File.Copy(Given.Sample("campaign-1.json"), scratch.PathOf("set/study.json"));

        Assert.Equal(["ta009", "ta010", "ta011", "ta120"], Names(new(), "ta009..ta011", "ta120", "ta010"));
        Assert.Equal(["p9", "p10", "q1"], Names(new(), "set"));
        Assert.Equal(["p9", "p10"], Names(new(), "set/p*.txt"));
        Assert.Equal(["p9", "p10"], Names(new(), "set/p9.txt..p10.txt"));
    }

    [Fact]
    public void A_file_gives_all_its_instances_or_the_one_named()
    {
        scratch.Write("both.txt", $"instance one\n{Tiny}instance two\n{Tiny}");

        Assert.Equal(["one", "two"], Names(new(), "both.txt"));
        Assert.Equal(["two"], Names(new(), "both.txt#two"));
    }

    [Fact]
    public void Filters_cut_a_set_down()
    {
        Assert.Equal(["ta001", "ta002", "ta011", "ta012"], Names(new() { PerSize = 2 }, "ta001..ta020"));
        Assert.Equal(["ta001", "ta016"], Names(new() { Every = 15, MaxJobs = 20 }, "ta001..ta040"));
        Assert.Equal(["ta001", "ta003", "ta004", "ta011"], Names(new() { Only = ["ta0?1", "ta003..ta004"] }, "ta001..ta020"));
    }

    [Theory]
    [InlineData("missing.txt", "missing.txt: there is no such file")]
    [InlineData("ta119..ta121", "ta121")]
    [InlineData("ta010..ta001", "upward")]
    [InlineData("*.nothing", "no files")]
    public void A_missing_instance_is_named(string source, string message) => Given.Refused(() => Names(new(), "ta001", source), message);

    [Fact]
    public void A_table_goes_before_the_built_in_values_which_hold_only_for_the_unchanged_problem()
    {
        var table = new BestKnown([scratch.Write("best.csv", "instance,jobs,machines,upper_bound\nTA001,20,5,1300\nta002,20,5,\nta003,5,20,7\n")]);
        BenchInstance renamed = new("mine", Taillard.Instance(1)), blocked = new("ta002", new ShopOverrides { Buffer = 0 }.Apply(Taillard.Instance(2)));

        Assert.Equal(new Reference(1300, "best.csv"), table.Find(Given.Builtin(1), Objective.Makespan));
        Assert.Equal(1300, table.Find(renamed, Objective.Makespan)!.Value);
        Assert.Equal(1359, table.Find(Given.Builtin(2), Objective.Makespan)!.Value);
        Assert.Equal(15151, table.Find(Given.Builtin(2), Objective.TotalCompletion)!.Value);
        Assert.Null(table.Find(blocked, Objective.Makespan));
        Given.Refused(() => table.Find(Given.Builtin(3), Objective.Makespan), "ta003", "5 jobs");
        Given.Refused(() => _ = new BestKnown([scratch.Write("other.csv", "name,cost\n")]), "other.csv", "upper_bound");
    }

    [Theory]
    [InlineData("taillard/original/tai20_20.txt", "taillard-makespan-benavides-ritt", 10)]
    [InlineData("vrf/small/VFR10_5_*", "vrf-small-makespan-2015", 10)]
    [InlineData("orlib/flowshop1.txt", "orlib-nonpermutation-makespan", 31)]
    [InlineData("demirkol/FCmax.txt", "demirkol-nonpermutation-makespan", 40)]
    [InlineData("tardiness/vallada/tt001.txt..tt003.txt", "vallada-total-tardiness", 3)]
    [InlineData("setups/SSD10_ta00*", "setups-makespan", 2)]
    [InlineData("distributed/large/Ta001_*", "distributed-makespan", 6)]
    public void Public_instances_are_found_in_the_public_tables(string source, string table, int count)
    {
        var references = new BestKnown([Needs.Shared($"benchmarks/best-known/{table}.csv")]);

        List<BenchInstance> instances = InstanceSet.Load([source], Needs.Shared("benchmarks"), new(), new(), _ => { });

        Assert.Equal(Enumerable.Repeat($"{table}.csv", count), instances.Select(instance => references.Find(instance, Objective.Makespan)?.Source));
    }

    [Theory]
    [InlineData(200, 203, 1.5)]
    [InlineData(-200, -198, 1)]
    [InlineData(0, 0, 0)]
    [InlineData(0, 7, 100)]
    [InlineData(0, -7, -100)]
    public void Deviation_is_defined_for_every_reference(int reference, int value, double expected) => Assert.Equal(expected, new Reference(reference, "").Deviation(value));

    private string[] Names(InstanceFilter filter, params string[] sources) => [.. InstanceSet.Load(sources, scratch.Folder, new(), filter, _ => { }).Select(instance => instance.Name)];
}
