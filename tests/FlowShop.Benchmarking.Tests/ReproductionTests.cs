using FlowShop.Formats;

namespace FlowShop.Benchmarking.Tests;

/// <summary>The committed campaigns stay valid as the catalogue changes.</summary>
public class ReproductionTests
{
    private static readonly string Folder = Path.Combine(Needs.Root, "benchmarks", "campaigns");

    public static TheoryData<string> Names => [.. Directory.GetFiles(Folder, "*.json").Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_solver_takes_every_configuration(string name)
    {
        var file = CampaignFile.Read(Path.Combine(Folder, name));
        Problem plain = name is "time-couplings-small.json" or "weeks.json" ? RandomProblems.Create(1, 4, 4) : Taillard.Instance(1);
        Problem problem = name.StartsWith("time-couplings", StringComparison.Ordinal) ? new ShopOverrides { MinIdle = 1, MaxIdle = 2 }.Apply(plain) : plain;

        var campaign = new Campaign([new("sample", problem)], file.Configurations);

        Assert.Equal(file.Configurations, campaign.Configurations);
        Assert.DoesNotContain(file.Configurations, configuration => configuration.Budget.IsEmpty);
        Assert.Contains($"`{name}`", File.ReadAllText(Path.Combine(Folder, "README.md")), StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Its_tables_exist_and_list_its_instances(string name)
    {
        var file = CampaignFile.Read(Path.Combine(Folder, name));
        string data = Needs.Shared("benchmarks");
        string[] tables = [.. file.BestKnown.Select(table => Path.Combine(table.Contains('/') ? data : Folder, table))];

        // The large VRF set and the hybrid one must be unpacked first, and the time couplings and weeks generated.
        string[] absent = ["vrf/large", "hybrid/", "time-", "weeks"];
        string[] atHand = [.. file.Instances.Where(source => !absent.Any(prefix => source.StartsWith(prefix, StringComparison.Ordinal)))];
        List<BenchInstance> instances = atHand.Length == 0 ? [] : InstanceSet.Load(atHand, data, file.Reading!.ToOptions(), new() { PerSize = 1, MaxJobs = 50 }, _ => { });

        var references = new BestKnown(tables);
        Assert.All(instances, instance => Assert.Equal(
            tables.Select(Path.GetFileName).SingleOrDefault(BestKnown.BuiltInSource), references.Find(instance, file.Configurations[0].Objective)?.Source));
    }
}
