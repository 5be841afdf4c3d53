using System.Text;
using FlowShop.Formats.Projects;
using static FlowShop.Formats.Tests.Reading.Input;

namespace FlowShop.Formats.Tests.Reading;

public class UnlistedChangeoverTests
{
    private const string Jobs = "Job,Family,Mix\nA,fish,5\nB,plain,5", Washes = ",fish,plain,soy\nfish,0,70,60\nplain,10,0,15\nsoy,40,45,0";

    private static readonly string[] Choices = ["longest", "none", "forbidden"];

    [Theory]
    [InlineData("none")]
    [InlineData("-")]
    [InlineData("n/a")]
    [InlineData("0")]
    [InlineData("no")]
    [InlineData("NULL")]
    public void A_label_is_a_value_whatever_it_says(string label)
    {
        string[] tables =
        [
            $"From/To,{label},fish\n{label},0,10\nfish,70,0", $",fish,{label}\nfish,0,70\n{label},10,0", $"From,To,Time\n{label},fish,10\nfish,{label},70",
            $"Old,New,Minutes\n{label},fish,10\nfish,{label},70",
        ];
        foreach (string table in tables)
        {
            foreach (string header in (string[])["Family", "Allergen"])
            {
                Assert.Equal("0 70/10 0", Setups(Read(Book($"Job,{header},Mix\nA,fish,5\nB,{label},5", table)).Problem, 0));
            }

            Assert.Equal(15, Makespan(Read(Book("Job,Family,Mix\nA,fish,5", table, ("Machines", $"Machine,Set for\nMix,{label}")))));
            Assert.Equal(75, Makespan(Read(Book($"Job,Allergen,Mix\nB,{label},5", table), Flags("set-for fish"))));
        }
    }

    [Fact]
    public void A_dash_that_labels_nothing_is_a_blank()
    {
        Assert.Null(Read("Job,Family,Mix\nA,-,5").Problem.Jobs[0].Family);
        Assert.Null(Read(Book(Jobs, Washes, ("Machines", "Machine,Set for\nMix,-"))).Problem.Machines[0].SetFor);
    }

    [Theory]
    [InlineData(Jobs + "\nC,celery,5", Washes, "family \"celery\"", "0 70 70/10 0 70/70 70 0", "0 70 0/10 0 0/0 0 0")]
    [InlineData(Jobs + "\nC,,5\nD,-,5", Washes, "without a family (\"C\", \"D\")", "0 70 70 70/10 0 70 70/70 70 70 70/70 70 70 70", null)]
    [InlineData("Job,Sauce,Mix\nA,fish,5\nB,celery,5", Washes, "family \"celery\"", "0 70/70 0", "0 0/0 0")]
    [InlineData(Jobs, "From,To,Time\nplain,fish,10", "from \"fish\" to \"plain\"", "0 10/10 0", "0 0/10 0")]
    [InlineData(Jobs, ",fish,plain\nfish,,\nplain,10,", "from \"fish\" to \"plain\"", "0 10/10 0", "0 0/10 0")]
    [InlineData(Jobs, ",fish,plain\nfish,0,n/a\nplain,10,0", "from \"fish\" to \"plain\"", "0 10/10 0", "0 0/10 0")]
    [InlineData("Job,Mix\nA,5\nB,5\nC,5", ",A,B\nA,0,3\nB,4,0", "job \"C\"", "0 3 4/4 0 4/4 4 0", "0 3 0/4 0 0/0 0 0")]
    public void A_changeover_without_a_time_is_a_question(string jobs, string table, string cause, string longest, string? none)
    {
        byte[] book = Book(jobs, table);
        Asked(() => Read(book), "unlisted-changeover", Choices, cause);
        Problem problem = Read(book, Flags("unlisted-changeover longest")).Problem;
        Assert.Equal(Off(longest), Off(Setups(problem, 0)));
        Assert.Equal(none ?? "0 70 0 0/10 0 0 0/0 0 0 0/0 0 0 0", Setups(Read(book, Flags("unlisted-changeover none")).Problem, 0));
    }

    [Fact]
    public void What_a_machine_is_set_for_must_be_known()
    {
        Assert.Equal(65, Makespan(Read(Book(Jobs, Washes), Flags("set-for SOY"))));
        Asked(() => Read(Book(Jobs, Washes), Flags("set-for celery")), "unlisted-changeover", Choices, "\"celery\"");
        Assert.Equal(90, Makespan(Read(Book(Jobs, Washes), Flags("set-for celery;unlisted-changeover longest"))));
    }

    [Theory]
    [InlineData("Job,Family,Mix,Pack\nA,fish,5,1\nB,plain,5,1\nC,celery,,1", "")]
    [InlineData("Job,Family,Mix,Pan\nA,fish,5,1\nB,plain,5,1\nC,celery,,1", "stage Cook=Mix,Pan")]
    public void A_family_that_never_visits_the_machine_needs_no_question(string jobs, string flags)
    {
        Machine stage = Read(Book(jobs, $"Mix{Washes}"), Flags(flags)).Problem.Machines[0];
        Assert.Equal(70, (stage.FamilySetups ?? stage.Units![0].FamilySetups!)["fish"]["plain"]);
    }

    [Fact]
    public void An_edit_gets_the_changeovers_of_the_table_or_a_question()
    {
        static JobEdit Added(string? family) => new("C", Added: true, Times: new() { ["Mix"] = 5 }, Family: family);
        Assert.Equal("0 70 60/10 0 15/40 45 0", Setups(Edited("", Added("Soy")), 0));
        Assert.Equal("0 15/45 0", Setups(Edited("", new("A", Cancelled: true), Added("soy")), 0));
        Asked(() => Edited("", Added("celery")), "unlisted-changeover", Choices, "\"celery\"");
        Asked(() => Edited("", Added(null)), "unlisted-changeover", Choices, "without a family (\"C\")");
        Asked(() => Edited("", new JobEdit("B", Family: "celery")), "unlisted-changeover", Choices, "\"celery\"");
        Assert.Equal("0 70/70 0", Setups(Edited("unlisted-changeover longest", new JobEdit("B", Family: "celery")), 0));
    }

    [Fact]
    public void An_order_that_is_completed_leaves_its_machine_set_up()
    {
        const string plan = "Job,Machine,Start,End,Family\nA,Mix,0,5,fish\nB,Mix,75,80,plain";
        ReadResult read = Read(Book("Job,Family,Mix,Status\nA,fish,5,Completed\nB,plain,5,Open", Washes));
        Replan replan = Replan.Read(read, new() { OldPlan = new("old.csv", Encoding.UTF8.GetBytes(plan)), Now = "5" });
        Assert.Equal(80, replan.Delayed!.ValueOf(Objective.Makespan));
    }

    [Fact]
    public void A_pair_that_JSON_does_not_list_takes_no_time() => Assert.Equal("0 9/0 0", Setups(Read("""
        { "format": "flowshop-problem/1", "machines": [ { "familySetups": { "fish": { "plain": 9 } } } ],
          "jobs": [ { "family": "fish", "times": [5] }, { "family": "plain", "times": [5] } ] }
        """).Problem, 0));

    /// <summary>Without the diagonal, since no job follows itself.</summary>
    private static IEnumerable<string> Off(string setups) => setups.Split('/').SelectMany((row, from) => row.Split(' ').Where((_, to) => to != from));

    private static byte[] Book(string jobs, string setups, params (string, string)[] more) => Workbook([("Jobs", jobs), ("Setups", setups), .. more]);

    private static decimal Makespan(ReadResult read) => Solver.Solve(read.Problem, new() { Iterations = 20, Threads = 1 }).Value;

    private static Problem Edited(string flags, params JobEdit[] edits) =>
        WorkReader.Read(new Work(new("week.xlsx", Book(Jobs, Washes)), Edits: new(edits)), Flags(flags)).Problem;
}
