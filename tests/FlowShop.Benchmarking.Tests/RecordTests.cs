using FlowShop.Formats;
using FlowShop.Formats.Tests.Reading;
using FlowShop.Records;
using Record = FlowShop.Records.Record;

namespace FlowShop.Benchmarking.Tests;

/// <summary>The schedules in benchmarks/records are what they claim to be.</summary>
public class RecordTests
{
    private static readonly string Folder = Path.Combine(Needs.Root, "benchmarks", "records");

    public static TheoryData<string> Tables => [.. Directory.GetFiles(Folder, "*.csv").Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Tables))]
    public void Each_schedule_has_its_value_and_beats_the_table(string table)
    {
        List<Record> records = RecordFile.Read(Path.Combine(Folder, table));
        bool staged = table.StartsWith("fernandez", StringComparison.Ordinal) || table.StartsWith("naderi", StringComparison.Ordinal);
        var known = new BestKnown([Needs.Shared($"benchmarks/{(staged ? "hybrid/" : "")}best-known/{table}")]);
        var instances = Instances(table).IntersectBy(records.Select(record => record.Instance), instance => instance.Name).ToDictionary(instance => instance.Name);
        Objective objective = table.Contains("flowtime") ? Objective.TotalCompletion : table.Contains("tardiness") ? Objective.TotalTardiness : Objective.Makespan;
        ShopOverrides shop = table.Contains("blocking") ? new() { Buffer = 0 } : new();

        Assert.NotEmpty(records);
        Assert.Contains($"| `{table}` | {records.Count} |", File.ReadAllText(Path.Combine(Folder, "README.md")));
        Assert.All(records, record =>
        {
            Problem problem = shop.Apply(instances[record.Instance].Problem);
            MachineOrders orders = OrderText.Parse(ShortOrders.Expand(record.Orders));

            Assert.Equal(problem.Factories, orders.Factories);
            Assert.True(orders.IsPermutation || staged || table.Contains("nonpermutation"));
            Assert.All(Enumerable.Range(0, problem.Machines.Count), machine => Assert.Equal(
                Enumerable.Range(0, problem.Jobs.Count), Enumerable.Range(0, orders.Factories).SelectMany(factory => orders.OnMachine(machine, factory)).Order()));
            Assert.Equal(record.Value, staged ? Makespan(problem, orders) : LongestPath.Value(problem, objective, orders));
            Assert.Equal(new Reference(record.TableValue, table), known.Find(instances[record.Instance], objective));
            Assert.True(record.Value < record.TableValue);
        });
    }

    [Theory]
    [InlineData("3 1 2", "3 1 2")]
    [InlineData("1 2 3 / 1 2 3 / 2 1 3 / 3 2 1", "1 2 3 / / 1 / 2 1")]
    [InlineData("2 4 / 4 2 | 3 1 / 3 1", "2 4 / 1 | 3 1 /")]
    public void Later_machines_are_written_as_their_changes(string orders, string shortened)
    {
        Assert.Equal(shortened, ShortOrders.Shorten(orders));
        Assert.Equal(orders, ShortOrders.Expand(shortened));
    }

    [Fact]
    public void Only_the_best_run_below_the_table_is_kept()
    {
        using var scratch = new Scratch();
        string table = scratch.Write("known.csv", "instance,upper_bound\na,90\nb,90\n"), path = scratch.PathOf("records.csv");
        static RunRecord Run(string instance, decimal? value, string order)
        {
            RunRecord run = Given.Run(instance, "auto", value);
            return run with { Outcome = run.Outcome with { Order = order } };
        }

        Assert.Equal(1, RecordFile.Keep(path, table, [Run("a", 89, "1 2"), Run("a", 88, "2 1"), Run("a", null, ""), Run("b", 90, "1 2"), Run("unlisted", 1, "1 2")]));
        Assert.Equal(0, RecordFile.Keep(path, table, [Run("a", 88, "1 2")]));
        Given.Refused(() => RecordFile.Keep(path, table, [Run("b", 80, "")]), "--save-orders");
        Assert.Equal([new Record("a", 88, 90, "2 1")], RecordFile.Read(path));
    }

    /// <summary>Each job of a stage's list takes the first of the machines on which it starts soonest.</summary>
    private static decimal Makespan(Problem problem, MachineOrders orders)
    {
        decimal[] ends = new decimal[problem.Jobs.Count];
        foreach ((int stage, Machine machine) in problem.Machines.Index())
        {
            decimal[] free = new decimal[machine.Units!.Count];
            foreach (int job in orders.OnMachine(stage))
            {
                decimal start = Math.Max(ends[job], free.Min());
                ends[job] = free[Array.FindIndex(free, time => time <= start)] = start + problem.Jobs[job].Times[stage]!.Value;
            }
        }

        return ends.Max();
    }

    private static IEnumerable<BenchInstance> Instances(string table)
    {
        static IEnumerable<BenchInstance> Plain(string source) => InstanceSet.Load([source], Needs.Shared("benchmarks"), new(), new(), _ => { });
        static IEnumerable<BenchInstance> Packed(string folder, Predicate<string>? wanted = null) =>
            Directory.GetFiles(Needs.Shared("benchmarks/" + folder), "*.tar.gz")
            .SelectMany(path => Archive.Instances(path, wanted)).Select(read => new BenchInstance(read.InstanceName, read.Problem));
        HashSet<string> names = [.. RecordFile.Read(Path.Combine(Folder, table)).Select(record => record.Instance)];
        bool Kept(string file) => names.Contains(Path.GetFileNameWithoutExtension(file));

        return table.Split('-') switch
        {
            ["taillard", ..] => Plain("ta001..ta120"),
            ["vrf", "small", ..] => Plain("vrf/small"),
            ["vrf", "large", ..] => Packed("vrf"),
            ["setups", ..] => Plain("setups").Concat(Packed("setups")),
            ["fernandez", ..] => Packed("hybrid/fernandez-viagas-framinan", Kept),
            ["naderi", ..] => Packed("hybrid/naderi-ruiz-roshanaei", Kept),
            ["vallada", ..] => Plain("tardiness/vallada"),
            ["distributed", ..] => Plain("distributed/large"),
            var words => Plain(words[0] + "/single"),
        };
    }
}
