using static FlowShop.Formats.Tests.Reading.Input;

namespace FlowShop.Formats.Tests.Reading;

public class LayoutTests
{
    private const string Plain = "M1,M2 | J1 4 7 | J2 5 8 | J3 6 9", Due = "M1,M2 | J1 4 7 due=20 | J2 5 8 due=-3 | J3 6 9 due=30";
    private const string Caption = "number of jobs, number of machines, initial seed, upper bound and lower bound :\n";

    [Theory]
    [InlineData("3 2\n4 5 6\n7 8 9", Plain)]
    [InlineData("3 2\r\n4 7\r\n\r\n5 8\r\n6 9\r\n", Plain)]
    [InlineData("# a comment\n3\n2\n4\t7\t\n5\t8 # slow\n6\t9", Plain)]
    [InlineData(Caption + "3 2 12345 99 1\nprocessing times :\n4 5 6\n7 8 9", Plain)]
    [InlineData(Caption + "3 2 12345 99 1\nprocessing times :\n4 5\n6\n7 8\n9", Plain)]
    [InlineData(Caption + "2 2 12345 99 1\nprocessing times :\n4 5\n7 8", "M1,M2 | J1 4 7 | J2 5 8")]
    [InlineData("Jobs: 3\nMachines: 2\n4 7\n5 8\n6 9", Plain)]
    [InlineData("m = 2\nn = 3\n4 5 6\n7 8 9", Plain)]
    [InlineData("jobs,machines\n3,2\n4,7\n5,8\n6,9", Plain)]
    [InlineData("n m\n3 2\n4 7\n5 8\n6 9", Plain)]
    [InlineData("3 2 873654221 99 1\n4 5 6\n7 8 9", Plain)]
    [InlineData("3 2\n0 4 1 7\n0 5 1 8\n0 6 1 9", Plain)]
    [InlineData("3 2\n1 4 2 7\n1 5 2 8\n1 6 2 9", Plain)]
    [InlineData("3 2\n1 4 0 7\n1 5 0 8\n1 6 0 9", "M2,M1 | J1 4 7 | J2 5 8 | J3 6 9")]
    [InlineData("4 2\n0 4 1 7\n0 5 1 8", "M1,M2 | J1 0 0 | J2 4 5 | J3 1 1 | J4 7 8")]
    [InlineData("3 2\n1 4 2 7 20\n1 5 2 8 -3\n1 6 2 9 30", Due)]
    [InlineData("3\n2\n20 -3 30\n4 7\n5 8\n6 9", Due)]
    [InlineData("2\n2\n20 30\n4 7\n5 8", "M1,M2 | J1 4 7 due=20 | J2 5 8 due=30")]
    [InlineData("3\n2\n777\n0\n20\n4 7\n1\n-3\n5 8\n2\n30\n6 9", Due)]
    [InlineData("2 2\n0 4 1 7\n0 5 1 8\nReldue\n-1 20 -1 3\n2 30 -1 -1", "M1,M2 | J1 4 7 due=20 weight=3 | J2 5 8 release=2 due=30")]
    [InlineData("2 1\n4\n5.5", "M1 | J1 4 | J2 5.5")]
    [InlineData("1 3\n4 5 6", "M1,M2,M3 | J1 4 5 6")]
    public void Each_layout_is_recognised_by_its_content(string text, string expected) => Assert.Equal(expected, Show(Read(text).Problem));

    [Theory]
    [InlineData("2\n2\n4 7\n5 8\n0 1\n2 0\n0 3\n4 0")]
    [InlineData("2 2\n0 4 1 7\n0 5 1 8\nSSD\nM0\n0 1\n2 0\nM1\n0 3\n4 0")]
    public void The_row_of_a_setup_matrix_is_the_job_before(string text)
    {
        Problem problem = Read(text).Problem;
        Assert.Equal(("M1,M2 | J1 4 7 | J2 5 8", "0 1/2 0", "0 3/4 0"), (Show(problem), Setups(problem, 0), Setups(problem, 1)));
    }

    [Theory]
    [InlineData("3  2  1\n2\n\t0\t4\t1\t7\n\t0\t9\t1\t5\n\t0\t6\t1\t9\nSSD\nM0\n0 8 1\n8 0 8\n8 8 0\nM1\n0 3 3\n4 0 4\n5 5 0\n")]
    [InlineData("3 2 1\r\n2\r\n0 4 1 7\r\n0 9 1 5\r\n0 6 1 9\r\n\r\nSSD\r\nM0\r\n0 8 1\r\n8 0 8\r\n8 8 0\r\nM1\r\n0 3 3\r\n4 0 4\r\n5 5 0")]
    public void A_size_that_ends_in_one_stage_has_unrelated_machines(string text)
    {
        Problem problem = Read(text).Problem;
        Assert.Equal(["M1", "M2"], Assert.Single(problem.Machines).Units!.Select(unit => unit.Name));
        Assert.Equal([(4m, 7m), (9m, 5m), (6m, 9m)], problem.Jobs.Select(job => (job.UnitTimes!["M1"], job.UnitTimes["M2"])));

        // The first and the third job share the first machine, in that order.
        Assert.Equal(4 + 1 + 6, Solver.Solve(problem, new() { Algorithm = "exact" }).Value);
        Refused(() => Read(text[..text.LastIndexOf("5 5 0", StringComparison.Ordinal)]), "setups", "cut short");
    }

    [Fact]
    public void A_line_of_its_own_gives_the_factories()
    {
        Problem problem = Read("3 2\n2\n\t0\t4\t1\t7\n\t0\t5\t1\t8\n\t0\t6\t1\t9").Problem;
        Assert.Equal((Plain, 2), (Show(problem), problem.Factories));
    }

    [Theory]
    [InlineData("2 2\n4 5\n7 8", "M1,M2 | J1 4 5 | J2 7 8", "M1,M2 | J1 4 7 | J2 5 8")]
    [InlineData("3 2\n4 5 6 7 8 9", "M1,M2 | J1 4 5 | J2 6 7 | J3 8 9", Plain)]
    public void A_matrix_that_reads_both_ways_is_not_guessed(string text, string byJobs, string byMachines)
    {
        Assert.Equal("rows", Assert.IsType<AmbiguousInputException>(Refused(() => Read(text), "--rows jobs", "--rows machines")).Option);
        Assert.Equal(byJobs, Show(Read(text, Options("rows jobs")).Problem));
        Assert.Equal(byMachines, Show(Read(text, Options("rows machines")).Problem));
    }

    [Fact]
    public void Rows_settles_a_size_that_gives_the_machines_first()
    {
        Noted(Read("2 3\n4 5 6\n7 8 9"), "--rows machines");
        Assert.Equal(Plain, Show(Read("2 3\n4 5 6\n7 8 9", Options("rows machines")).Problem));
    }

    [Fact]
    public void One_of_several_instances_is_chosen_by_name_or_number()
    {
        const string text =
            "Two cases, 1 each.\n+++\ninstance one\n+++\nSmall 1x2\n1 2\n0 4 1 7\n+++\ninstance two\n+++\nSmall 1x2\n1 2\n0 5 1 8\n+++ END OF DATA +++";
        Assert.Equal(["one", "two"], Assert.IsType<AmbiguousInputException>(Refused(() => Read(text), "2 instances", "--instance")).Choices);
        Assert.Equal("M1,M2 | J1 5 8", Show(Read(text, Options("instance TWO")).Problem));
        Assert.Equal("one", Read(text, Options("instance 1")).InstanceName);
        Refused(() => Read(text, Options("instance 3")), "no instance \"3\"");
        Assert.Equal(Plain, Show(Read("3 2\n1 1 1\n2 2 2\n3 2\n4 5 6\n7 8 9", Options("instance 2")).Problem));
    }

    [Theory]
    [InlineData("3 2", "line 1", "cut short")]
    [InlineData("3 2\n4 5 6", "line 2", "1 of 2 rows")]
    [InlineData("3 2\n4 5 6\n7 8", "line 3", "2 numbers")]
    [InlineData("3 2\n4 5 6 1\n7 8", "line 2", "4 numbers")]
    [InlineData("3 2\n4 5 6\n7 8 9 1", "line 3", "4 numbers")]
    [InlineData("3 2\n4 5 6\n7 8 9\n1 2 3", "line 4", "too many")]
    [InlineData("3 2\n4 5 6\n7 8 9\n1 2x 3", "line 4")]
    [InlineData("3 2\n4 5 6\n7 x 9", "line 3", "\"x\"")]
    [InlineData("3 2\n4 x 6\n7 8 9", "line 2", "\"x\"")]
    [InlineData("3 2\n4 5 6\n7 -8 9", "line 3", "negative")]
    [InlineData("3 2\n4 5 6\n7 8 9\nDue dates\n20 30 40", "line 5")]
    [InlineData("2 2\n0 4 1 7\n1 5 0 8", "line 3", "job shop")]
    [InlineData("2 2\n0 4 1 7\n0 5 5 8", "line 3", "each machine once")]
    [InlineData("2 2\n0 4 1 7\n0 5 1 8 3", "line 3", "5 numbers")]
    [InlineData("3\n2\n4 7\n5 8\n6 9\n0 1 1\n1 0 1", "line 7", "setups")]
    [InlineData("3 2\n0\n0 4 1 7\n0 5 1 8\n0 6 1 9", "line 2", "factories")]
    [InlineData("3 2\n4 5 6\n7 8 79228162514264337593543950335", "line 3", "limit")]
    [InlineData("0 3\n4 5 6", "line 1", "at least one job")]
    [InlineData("param n := 3;", "AMPL", "FlowShop reads")]
    [InlineData("p = [[1, 2], [3, 4]];", "OPL", "FlowShop reads")]
    [InlineData("a\0\0b\u0001", "neither text nor a workbook")]
    public void Bad_input_names_the_line_and_the_cause(string text, params string[] parts) => Refused(() => Read(text), ["in.txt", .. parts]);

    [Theory]
    [InlineData("1000000000 5\n1 2 3 4 5", "20,000")]
    [InlineData("5 1000000000\n1 2 3 4 5", "500")]
    [InlineData("20000 500\n1 2 3", "2,000,000")]
    [InlineData("999999999999999999 5", "20,000")]
    [InlineData("1000000000\n5\n1 2 3 4 5", "20,000")]
    public void A_size_past_a_limit_allocates_nothing(string text, string limit)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Refused(() => Read(text), "line 1", limit);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 500_000);
    }

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        Refused(() => Read("3 2\n4 5 6\n7 8 9", new() { MaxBytes = 10 }), "limit of 10 bytes");
        Refused(() => Read("Job,Cut\n" + string.Concat(Enumerable.Repeat("A,1\n", 20_001))), "20,000");
        Refused(() => Read(
            "Job" + string.Concat(Enumerable.Range(1, 501).Select(machine => $",M{machine}")) + "\nA" + string.Concat(Enumerable.Repeat(",1", 501))), "500");
    }

    [Fact]
    public void Built_in_names_and_missing_files_are_told_apart()
    {
        ReadResult result = ProblemReader.Read("TA051");
        Assert.Equal((51, "ta051", 50, 20), (result.TaillardNumber, result.InstanceName, result.Problem.Jobs.Count, result.Problem.Machines.Count));
        Refused(() => ProblemReader.Read("ta121"), "ta001 to ta120");
        Refused(() => ProblemReader.Read("nowhere.csv"), "nowhere.csv", "no such file");
        Refused(() => ProblemReader.Read(Needs.Root), "folder");
    }

    [Fact]
    public void Overrides_reach_every_machine_and_end_the_claim_to_a_best_known_value()
    {
        var overrides = new ShopOverrides { MinIdle = 1, MaxIdle = 2, MinWait = 3, MaxWait = 4, Buffer = 5, Factories = 6 };
        const string expected = "M1 minIdle=1 maxIdle=2 minWait=3 maxWait=4 buffer=5,M2 minIdle=1 maxIdle=2 minWait=3 maxWait=4 buffer=5 | J1 4 7";
        foreach (Problem problem in new[] { Read("1 2\n0 4 1 7", new() { Overrides = overrides }).Problem, overrides.Apply(Read("1 2\n0 4 1 7").Problem) })
        {
            Assert.Equal((expected, 6, "in"), (Show(problem), problem.Factories, problem.Name));
        }

        Assert.Equal("Mix minIdle=1 maxIdle=2 | A 3", Show(Read("Machine,A,Min idle\nMix,3,1", new() { Overrides = new() { MaxIdle = 2 } }).Problem));
        Assert.Null(ProblemReader.Read("ta001", new() { Overrides = new() { MaxWait = 0 } }).TaillardNumber);
    }
}
