using System.Formats.Tar;
using System.Globalization;
using System.IO.Compression;
using nietras.SeparatedValues;
using static FlowShop.Formats.Tests.Reading.Input;

namespace FlowShop.Formats.Tests.Reading;

/// <summary>The readers against the public benchmarks, their published values and schedules, and the sample inputs.</summary>
public class ReferenceDataTests
{
    [Fact]
    public void Built_in_instances_equal_all_three_Taillard_layouts()
    {
        Dictionary<string, ReadResult> original = Directory.GetFiles(Benchmarks("taillard/original")).SelectMany(file =>
            ProblemReader.ReadAll(file)).ToDictionary(result => result.InstanceName);
        Assert.Equal(120, original.Count);
        foreach ((string name, ReadResult result) in original)
        {
            Problem builtIn = ProblemReader.Read(name).Problem;
            foreach (ReadResult other in new[] { result, ProblemReader.Read(Benchmarks($"taillard/single/{name}.txt")),
                ProblemReader.Read(Benchmarks($"taillard/plain/{name}.txt")) })
            {
                Assert.True(SameTimes(builtIn, other.Problem), name);
                Assert.Equal(name, other.InstanceName);
            }
        }

        Noted(ProblemReader.Read(Benchmarks("taillard/plain/ta021.txt")), "square");
    }

    [Fact]
    public void Neh_equals_the_published_values()
    {
        Dictionary<string, string> published = Rows("benchmarks/best-known/neh-makespan.csv").ToDictionary(row => row["instance"], row => row["benavides2018"]);
        string[] inputs = [.. Enumerable.Range(1, 120).Select(number => $"ta{number:000}"), .. Directory.GetFiles(Benchmarks("vrf/small"))];
        Assert.Equal(360, inputs.Length);
        foreach (ReadResult read in inputs.Select(input => ProblemReader.Read(input)))
        {
            Result result = Solver.Solve(read.Problem, new() { Algorithm = "neh", Threads = 1, Iterations = 1 });
            Assert.Equal((read.InstanceName, Number(published[read.InstanceName])), (read.InstanceName, result.Value));
        }
    }

    [Theory]
    [InlineData("taillard-makespan", 120)]
    [InlineData("taillard-flowtime", 120)]
    [InlineData("vrf-large-makespan", 240)]
    [InlineData("distributed-makespan", 600)]
    [InlineData("distributed-nonpermutation-makespan", 600)]
    public void Published_schedules_evaluate_to_their_values(string file, int count)
    {
        Dictionary<string, Dictionary<string, string>> published = Rows($"benchmarks/solutions/{file}.csv").ToDictionary(row => row["instance"]);
        IEnumerable<ReadResult> instances = file.StartsWith("vrf", StringComparison.Ordinal) ? Archive.Instances(Benchmarks("vrf/large.tar.gz"))
            : published.Keys.Select(name => ProblemReader.Read(
                Benchmarks($"{(name[0] == 't' ? "taillard/single" : name[0] == 'I' ? "distributed/small" : "distributed/large")}/{name}.txt")));
        foreach (ReadResult read in instances)
        {
            Dictionary<string, string> row = published[read.InstanceName];
            MachineOrders orders = MachineOrders.FromFactories(row["order"].Split('|').Select(factory => MachineOrders.FromMachines(factory.Split('/')
                .Select(order => order.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(job => (int)Number(job) - 1)))));
            decimal? value =
                Schedule.FromOrders(read.Problem, orders)!.ValueOf(row["objective"] == "makespan" ? Objective.Makespan : Objective.TotalCompletion);
            Assert.Equal((read.InstanceName, Number(row["value"])), (read.InstanceName, value));
            count--;
        }

        Assert.Equal(0, count);
    }

    [Theory]
    [InlineData("orlib/single", "orlib-nonpermutation-makespan", 31, Constraints.None)]
    [InlineData("demirkol/single", "demirkol-nonpermutation-makespan", 40, Constraints.None)]
    [InlineData("tardiness/vallada", "vallada-total-tardiness", 540, Constraints.None)]
    [InlineData("setups", "setups-makespan", 48, Constraints.Setups)]
    [InlineData("distributed/large", "distributed-makespan", 720, Constraints.Factories)]
    public void Every_instance_has_the_name_and_size_of_its_table(string folder, string table, int count, Constraints constraints)
    {
        Dictionary<string, Dictionary<string, string>> known = Rows($"benchmarks/best-known/{table}.csv").ToDictionary(row => row["instance"]);
        string[] files = Directory.GetFiles(Benchmarks(folder), "*.txt");
        Assert.Equal(count, files.Length);
        foreach (ReadResult read in files.Select(file => ProblemReader.Read(file)))
        {
            Dictionary<string, string> row = known[read.InstanceName];
            Assert.Equal(
                (Number(row["jobs"]), Number(row["machines"]), constraints), (read.Problem.Jobs.Count, read.Problem.Machines.Count, read.Problem.Constraints));
            Assert.Equal(folder == "tardiness/vallada", read.Problem.Jobs.All(job => job.Due is not null));
            Assert.True(constraints == Constraints.None
                || SameTimes(read.Problem, ProblemReader.Read(read.InstanceName.Split('_').First(part => part[1] == 'a')).Problem), read.InstanceName);
        }
    }

    [Theory]
    [InlineData("orlib/flowshop1.txt", "orlib/single", 31)]
    [InlineData("demirkol/FCmax.txt", "demirkol/single", 40)]
    public void A_collection_equals_its_single_files(string file, string folder, int count)
    {
        IReadOnlyList<ReadResult> all = ProblemReader.ReadAll(Benchmarks(file));
        Assert.Equal(count, all.Count);
        Assert.All(all, read => Assert.True(SameTimes(read.Problem, ProblemReader.Read(Benchmarks($"{folder}/{read.InstanceName}.txt")).Problem)));
    }

    [Theory]
    [InlineData("fernandez-viagas-framinan", "fernandez-viagas-framinan-big", 480, 240)]
    [InlineData("naderi-ruiz-roshanaei", "naderi-ruiz-roshanaei", 1441, 1440)]
    public void Every_hybrid_instance_has_the_size_of_its_table_and_a_load_within_its_best_makespan(string folder, string table, int files, int listed)
    {
        Dictionary<string, Dictionary<string, string>> known = Rows($"benchmarks/hybrid/best-known/{table}.csv").ToDictionary(row => row["instance"]);
        using var packed = new GZipStream(File.OpenRead(Benchmarks($"hybrid/{folder}/instances.tar.gz")), CompressionMode.Decompress);
        using var archive = new TarReader(packed);
        while (archive.GetNextEntry() is { } entry)
        {
            if (entry.DataStream is null || !entry.Name.EndsWith(".txt", StringComparison.Ordinal))
            {
                continue;
            }

            ReadResult read = ProblemReader.Read(entry.DataStream, entry.Name);
            Problem problem = read.Problem;
            Assert.StartsWith("hybrid", read.Layout, StringComparison.Ordinal);
            files--;
            if (known.TryGetValue(read.InstanceName, out Dictionary<string, string>? row))
            {
                decimal load = problem.Machines.Index().Max(stage => problem.Jobs.Sum(job => job.Times[stage.Index]!.Value) / stage.Item.Units!.Count);
                Assert.Equal((Number(row["jobs"]), Number(row["stages"])), (problem.Jobs.Count, problem.Machines.Count));
                Assert.InRange(load, 1, Number(row["upper_bound"]));
                listed--;
            }
        }

        Assert.Equal((0, 0), (files, listed));
    }

    [Fact]
    public void Due_dates_are_read_from_the_lateness_and_Reldue_files()
    {
        IReadOnlyList<ReadResult> lateness = ProblemReader.ReadAll(Benchmarks("demirkol/FLmax.txt"));
        Assert.Equal((160, "fl_20_15_1_1_2", 1459, 161),
            (lateness.Count, lateness[0].InstanceName, lateness[0].Problem.Jobs[0].Due, lateness[0].Problem.Jobs[0].Times[^1]));
        Assert.Contains(lateness.SelectMany(read => read.Problem.Jobs), job => job.Due < 0);
        Problem reldue = ProblemReader.Read(Benchmarks("tardiness/reldue-sample/DD_Ta055.txt")).Problem;
        Assert.True(SameTimes(Taillard.Instance(55), reldue) && reldue.Jobs.All(job => job.Due > 0));
    }

    [Fact]
    public void The_sample_inputs_give_their_answers_or_a_clear_refusal()
    {
        Dictionary<string, string> refusals = new()
        {
            ["opl.dat"] = "FlowShop reads",
            ["ampl.dat"] = "FlowShop reads",
            ["json-matrix.json"] = "FlowShop reads",
            ["bare-matrix.txt"] = "--rows",
            ["taillard-two-instances.txt"] = "2 instances",
            ["two-machines-in-a-stage.json"] = "stage 2 has 2 parallel machines",
        };
        static Problem Sample(string file, string flags = "") => ProblemReader.Read(Needs.Shared($"inputs/{file}"), Options(flags)).Problem;
        List<Dictionary<string, string>> rows = Rows("inputs/expected.csv");
        Assert.True(rows.Count > refusals.Count);
        foreach (Dictionary<string, string> row in rows)
        {
            if (refusals.TryGetValue(row["file"], out string? part))
            {
                Refused(() => Sample(row["file"]), part);
                continue;
            }

            Problem problem = Sample(row["file"]);
            Assert.Equal(
                (row["file"], Number(row["jobs"]), Number(row["machines"]), Number(row["best_permutation"])),
                (row["file"], problem.Jobs.Count, problem.Machines.Count, Best(problem, Objectives.Parse(row["objective"]))));
        }

        Assert.Equal((236, 223), (Best(Sample("bare-matrix.txt", "rows jobs")), Best(Sample("bare-matrix.txt", "rows machines"))));
        Assert.Equal((464, 455), (Best(Sample("taillard-two-instances.txt", "instance 1")), Best(Sample("taillard-two-instances.txt", "instance 2"))));
    }

    [Fact]
    public void The_sheets_that_are_easy_to_misread_give_their_answers_or_a_question()
    {
        static string Path(string start) => Directory.GetFiles(Needs.Shared("inputs/misreads"), $"{start}*").Single();
        static ReadResult Sample(string start, ReadOptions? options = null) => ProblemReader.Read(Path(start), options);
        foreach (Dictionary<string, string> row in Rows("inputs/misreads/expected.csv"))
        {
            ReadOptions options = row["flags"].Split(' ') is ["--setups", string file]
                ? new() { Setups = [SetupSource.Load(Path(file))] }
                : Options(row["flags"].TrimStart('-'));
            if (row["file"] == "04-machine-count-row.csv")
            {
                Assert.Equal([1, 3, 2], Sample(row["file"]).Problem.Machines.Select(stage => stage.Units?.Count ?? 1));
                continue;
            }

            if (row["best_permutation"] == "ask")
            {
                var question = Assert.IsType<AmbiguousInputException>(Refused(() => Sample(row["file"], options), "--column"));
                Assert.Contains(question.Choices, choice => choice.StartsWith("ignore=", StringComparison.Ordinal));
                continue;
            }

            Problem problem = Sample(row["file"], options).Problem;
            decimal best =
                Solver.Solve(problem, new() { Objective = Objectives.Parse(row["objective"]), Algorithm = "exact", Threads = 1, Iterations = 100_000 }).Value;
            Assert.Equal(
                (row["file"], Number(row["jobs"]), Number(row["machines"]), Number(row["best_permutation"])),
                (row["file"], problem.Jobs.Count, problem.Machines.Count, Math.Round(best, 6)));
        }

        Refused(() => Sample("16"), "sheet \"Plan\", row 2", "\"tbd\"");
        Noted(Sample("17"), "\"black\" has no job");
        Refused(() => Sample("18"), "row 2, column \"Paint\"", "\"tbd\"");
        Refused(() => Sample("19"), "row 6, column \"Saw\"", "\"tbd\"");
        Assert.Equal("0 30 0/60 0 60/0 30 0", Setups(Sample("20").Problem, 0));
        Assert.Equal((5, 10), (Sample("21").Problem.Jobs[1].Release, Sample("21").Problem.Jobs[1].Due));
        Refused(() => Sample("22"), "row 2, column \"Weld\"", "never calculated");
        Refused(() => Sample("23"), "row 3, column \"Weld\"", "#ERROR!");
        Noted(Sample("24"), "\"Old oven\" is hidden");
        Noted(Sample("25"), "3 (\"B\")");
        Assert.Equal([120, 90, 1500], Sample("26").Problem.Jobs[0].Times);
    }

    private static decimal Best(Problem problem, Objective objective = Objective.Makespan)
    {
        static IEnumerable<int[]> Orders(int jobs) =>
            jobs == 0 ? [[]] : Orders(jobs - 1).SelectMany(order => Enumerable.Range(0, jobs).Select(at => (int[])[.. order[..at], jobs - 1, .. order[at..]]));
        return Orders(problem.Jobs.Count).Min(order => Schedule.FromOrders(problem, MachineOrders.FromPermutation(order))!.ValueOf(objective)!.Value);
    }

    private static string Benchmarks(string path) => Needs.Shared($"benchmarks/{path}");

    private static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);

    private static bool SameTimes(Problem left, Problem right) =>
        left.Jobs.Count == right.Jobs.Count && left.Jobs.Zip(right.Jobs).All(pair => pair.First.Times.SequenceEqual(pair.Second.Times));

    private static List<Dictionary<string, string>> Rows(string file)
    {
        using SepReader reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromFile(Needs.Shared(file));
        List<Dictionary<string, string>> rows = [];
        while (reader.MoveNext())
        {
            rows.Add(reader.Header.ColNames.ToDictionary(name => name, name => reader.Current[name].ToString()));
        }

        return rows;
    }
}
