using System.Text;
using static FlowShop.Formats.Tests.Reading.Input;

namespace FlowShop.Formats.Tests.Reading;

public class SetupTests
{
    private const string Jobs = "Job,Cut,Paint,Family\nA,1,2,white\nB,3,4,red\nC,5,6,white";
    private const string None = "0 0 0/0 0 0/0 0 0", ByJob = "0 1 2/3 0 4/5 6 0", ByFamily = "0 7 0/9 0 9/0 7 0";

    [Theory]
    [InlineData("0 1 2\n3 0 4\n5 6 0", ByJob, ByJob)]
    [InlineData(",A,B,C\nA,,1,2\nB,3,-,4\nC,5,6,x", ByJob, ByJob)]
    [InlineData("Changeovers\nfrom\\to;C;a;B\nB;4;3;0\nC;0;5;6\nA;2;0;1", ByJob, ByJob)]
    [InlineData("A,B,C\n0,1,2\n3,0,4\n5,6,0", ByJob, ByJob)]
    [InlineData("A,0,1,2\nB,3,0,4\nC,5,6,0", ByJob, ByJob)]
    [InlineData("from/to,1,2,3\n1,0,1,2\n2,3,0,4\n3,5,6,0", ByJob, ByJob)]
    [InlineData(",1,2,3\n1,0,1,2\n2,3,0,4\n3,5,6,0", ByJob, ByJob)]
    [InlineData(",white,red\nwhite,0,7\nred,9,0", ByFamily, ByFamily)]
    [InlineData("Paint,white,red\nwhite,0,7\nred,9,0", None, ByFamily)]
    [InlineData("From,To,Setup time\nwhite,red,7\nred,white,9", ByFamily, ByFamily)]
    [InlineData("Machine,From,To,Time\n,white,red,7\n,red,white,9\nCut,white,white,1\nCut,white,red,0\nCut,red,white,-", "1 0 1/0 0 0/1 0 1", ByFamily)]
    public void A_second_table_gives_the_changeovers(string table, string cut, string paint)
    {
        Problem problem = Read(Jobs, With((null, table))).Problem;
        Assert.Equal((cut, paint), (Setups(problem, 0), Setups(problem, 1)));
    }

    [Fact]
    public void A_table_for_one_machine_goes_before_one_for_all()
    {
        Problem problem = Read(Jobs, With(("paint", ",white,red\nwhite,0,7\nred,9,0"), (null, "0 1 2\n3 0 4\n5 6 0"))).Problem;
        Assert.Equal((ByJob, ByFamily), (Setups(problem, 0), Setups(problem, 1)));
    }

    [Fact]
    public void Setups_are_converted_to_the_unit_of_the_jobs()
    {
        Assert.Equal("0 90/30 0", Setups(Read("Job,Cut (min)\nA,1\nB,2", With((null, "From,To,Time (h)\nA,B,1.5\nB,A,0:30"))).Problem, 0));
        Refused(() => Read("Job,Cut\nA,1\nB,2", With((null, "From,To,Time\nA,B,0:30"))), "setups.csv, row 2", "--time-unit");
    }

    [Theory]
    [InlineData(null, "Total 0", "no times")]
    [InlineData(null, "0 1\n3 0", "2 rows and 2 columns", "3 jobs")]
    [InlineData(null, "0 1 2\n3 0 4", "2 rows and 3 columns")]
    [InlineData(null, "0 1 2 3\n3 0 4 1\n1 1 0 1\n1 1 1 0", "4 rows and 4 columns")]
    [InlineData(null, ",A,B\nA,0,1\nB,3,0", "does not know the job \"C\"")]
    [InlineData(null, ",A,B,D\nA,0,1,2\nB,3,0,4\nD,5,6,0", "does not know the job \"C\"")]
    [InlineData(null, ",X,Y\nX,0,1\nY,3,0", "does not know the families \"white\", \"red\"")]
    [InlineData(null, ",white,red\nwhite,0,7", "no time from \"red\" to \"white\"")]
    [InlineData(null, ",white,blue\nwhite,0,7\nblue,9,0", "does not know the family \"red\"")]
    [InlineData(null, ",whiet,red\nwhiet,0,7\nred,9,0", "row 2", "\"whiet\" is an unknown family")]
    [InlineData(null, ",white,red\nwhite,0,-7\nred,9,0", "row 2, column \"red\"", "negative")]
    [InlineData(null, "From,To,Time\nA,B,1\nA,B,2", "row 3", "twice")]
    [InlineData(null, "Machine,From,To,Time\nOven,A,B,1", "row 2", "no machine \"Oven\"")]
    [InlineData("Oven", "From,To,Time\nA,B,1", "no machine \"Oven\"")]
    public void A_bad_table_names_the_place(string? machine, string table, params string[] parts) =>
        Refused(() => Read(Jobs, With((machine, table))), ["setups.csv", .. parts]);

    [Fact]
    public void Two_tables_for_one_machine_are_refused() =>
        Refused(() => Read(Jobs, With(("Cut", "From,To,Time\nA,B,1"), ("1", "From,To,Time\nB,A,1"))), "machine \"Cut\" are also given");

    [Fact]
    public void A_short_list_cannot_ask_for_huge_matrices() =>
        Refused(() =>
            Read("Job,Cut\n" + string.Concat(Enumerable.Range(0, 8000).Select(job => $"A{job},1\n")), With((null, "From,To,Time\nA1,A2,1"))), "limit");

    [Fact]
    public void The_examples_read_as_their_files_say()
    {
        string folder = Path.Combine(Needs.Root, "examples");
        ReadResult orders = ProblemReader.Read(Path.Combine(folder, "orders.csv"));
        Assert.StartsWith("Saw,Drill,Sand,Paint,Assemble | Oak table 45 20 55 40 35 due=420 weight=3 |", Show(orders.Problem), StringComparison.Ordinal);
        Assert.Empty(orders.Notes);
        Problem line = ProblemReader.Read(Path.Combine(folder, "paint-line.csv"),
            new() { Setups = [SetupSource.Load(Path.Combine(folder, "paint-line-setups.csv"))] }).Problem;
        Assert.Equal((10, 50, 0), (line.Setup(1, 0, 1), line.Setup(1, 1, 0), line.Setup(0, 1, 0)));
        Assert.Equal("Cure", SetupSource.Load("Cure=" + Path.Combine(folder, "paint-line-setups.csv")).Machine);
    }

    private static ReadOptions With(params (string? Machine, string Text)[] tables) =>
        new() { Setups = [.. tables.Select(table => new SetupSource("setups.csv", Encoding.UTF8.GetBytes(table.Text)) { Machine = table.Machine })] };
}
