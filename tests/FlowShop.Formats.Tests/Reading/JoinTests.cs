using System.Text;
using static FlowShop.Formats.Tests.Reading.Input;

namespace FlowShop.Formats.Tests.Reading;

/// <summary>Orders, routings, machines and changeovers on several sheets or in several files.</summary>
public class JoinTests
{
    private const string Routing = "Part,Machine,Setup,Time\nDesk,Cut,10,2\nDesk,Paint,,3\nChair,Cut,5,1\nChair,Paint,,4\nShelf,Cut,,6";
    private const string Orders = "Order,Part,Qty,Due,Zxq\nS1,Chair,10,90,700\nS2,desk,2,50,150\nS3,Chair,1,70,320";
    private const string Joined = "Cut,Paint | S1 15 40 due=90 | S2 14 6 due=50 | S3 6 4 due=70";
    private const string Jobs = "Job,Cut,Paint,Shade\nA,10,20,white\nB,30,40,red";

    [Theory]
    [InlineData("Orders", "Routings", "")]
    [InlineData("Sheet1", "Sheet2", "")]
    [InlineData("Orders", "Routings", "sheet Orders")]
    [InlineData("Orders", "Routings", "sheet Routings")]
    public void Orders_take_the_times_of_their_products(string orders, string routing, string flags)
    {
        ReadResult result = Read(Workbook((orders, Orders), (routing, Routing)), Options(flags));
        Assert.Equal(Joined, Show(result.Problem));
        Assert.Equal([new("Part", "Chair"), new("Qty", "10"), new("Zxq", "700")], result.Problem.Jobs[0].Details);
        Noted(result, "no row for \"Shelf\"");
    }

    [Fact]
    public void Files_are_joined_whichever_comes_first()
    {
        Assert.Equal(Joined, Show(Read(Orders, Join(Routing)).Problem));
        Problem problem = Read(Routing, Join(Orders, "Machine,Buffer\nCut,2", "From,To,Time\nDesk,Chair,7\nChair,Desk,0\nShelf,Desk,9")).Problem;
        Assert.StartsWith("Cut buffer=2,Paint | S1 15 40 due=90 family=Chair |", Show(problem), StringComparison.Ordinal);
        Assert.Equal("0 0 0/7 0 7/0 0 0", Setups(problem, 0));
    }

    [Fact]
    public void A_role_reaches_the_sheet_that_has_the_column() =>
        Assert.Equal(700, Read(Workbook(("Orders", Orders), ("Routings", Routing)), Options("column weight=Zxq")).Problem.Jobs[0].Weight);

    [Fact]
    public void A_sheet_of_fields_adds_them_and_drops_no_job() =>
        Assert.Equal("Cut,Paint | A 10 20 | B 30 40 due=80",
            Show(Read(Workbook(("Jobs", Jobs), ("Due dates", "Job,Due\nB,80"), ("Shipped", "Job,Qty\nA,5\nB,7"))).Problem));

    [Theory]
    [InlineData("Stock", "Part,Qty\nDesk,40\nChair,7")]
    [InlineData("Materials", "Part,Material,Qty\nDesk,oak,4\nDesk,glue,1\nChair,oak,2")]
    public void A_sheet_about_something_else_changes_no_job(string name, string rows) =>
        Assert.Equal("Cut,Paint | Desk 12 3 | Chair 6 4 | Shelf 6 -", Show(Read(Workbook(("Routings", Routing), (name, rows))).Problem));

    [Fact]
    public void A_first_column_of_amounts_does_not_name_the_orders() => Assert.Equal(
        "Cut,Paint | Desk 12 3 due=9 | Chair 6 4 due=8",
            Show(Read(Workbook(("Jobs", "Sale value,Due,Job\n410,9,Desk\n150,8,Chair"), ("Routings", Routing))).Problem));

    [Fact]
    public void What_cannot_be_joined_is_an_error()
    {
        Refused(() => Read(Routing, Join(Orders + "\nS4,Stool,1,9,9")), "row 5, column \"Part\"", "no times for \"Stool\"");
        Refused(() => Read(Jobs, Join("Name,Phone\nAnna,x12")), "more1.csv", "could not be joined");
        Refused(() => Read("""{ "jobs": [ { "times": [1] } ] }""", Join(Orders)), "not a table");
    }

    [Fact]
    public void A_bad_cell_never_hands_the_plan_to_another_sheet()
    {
        Refused(() => Read(Workbook(("Orders", Orders), ("Routings", Routing.Replace(",,3", ",,soon", StringComparison.Ordinal)))),
            "sheet \"Routings\", row 3", "\"soon\"");
        Refused(() => Read(Workbook(("Old", Jobs), ("New", Jobs.Replace("40", "-40", StringComparison.Ordinal)))), "sheet \"New\", row 3", "--sheet");
    }

    [Theory]
    [InlineData("Sheet2", ",A,B\nA,0,7\nB,9,0", "", "0 7/9 0")]
    [InlineData("Cleaning", ",A,B\nA,0,7\nB,9,0", "", "0 7/9 0")]
    [InlineData("Zxq", "Cut,A,B\nA,0,7\nB,9,0", "", "0 7/9 0")]
    [InlineData("Sheet2", ",A,B\nA,1,0.7\nB,0.9,1", "", "0 0/0 0")]
    [InlineData("Distances", ",Rome,Oslo\nRome,0,7\nOslo,9,0", "", "0 0/0 0")]
    [InlineData("Distances", ",A,B\nA,0,7\nB,9,0", "setup-sheet none", "0 0/0 0")]
    [InlineData("Distances", ",A,B\nA,0,7\nB,9,0", "setup-sheet Distances", "0 7/9 0")]
    [InlineData("Setups", ",A,Z,B\nA,0,1,7\nZ,2,0,3\nB,9,4,0", "", "0 7/9 0")]
    [InlineData("Setups", ",White,red,blue\nWhite,0,7,1\nred,9,0,2\nblue,3,4,0", "", "0 7/9 0")]
    [InlineData("Setups", "Foo,Bar,Zxq\nwhite,red,7\nred,white,9\nred,blue,4\nblue,white,2", "", "0 7/9 0")]
    public void A_square_sheet_holds_changeovers_only_with_evidence(string name, string rows, string flags, string expected) =>
        Assert.Equal(expected, Setups(Read(Workbook(("Jobs", Jobs), (name, rows)), Options(flags)).Problem, 0));

    [Fact]
    public void Doubt_about_changeovers_is_not_passed_over()
    {
        Refused(() => Read(Workbook(("Jobs", Jobs), ("Distances", ",A,B\nA,0,7\nB,9,0"))), "--setup-sheet none");
        Refused(() => Read(Workbook(("Jobs", Jobs.Replace("Shade", "Family", StringComparison.Ordinal)), ("Setups", "From,To,Time\nwhtie,red,7"))),
            "\"whtie\" is an unknown family");
    }

    private static ReadOptions Join(params string[] tables) =>
        new() { Joined = [.. tables.Select((table, index) => new TableSource($"more{index + 1}.csv", Encoding.UTF8.GetBytes(table)))] };

    [Fact]
    public void Further_tables_may_have_their_labels_in_the_last_column()
    {
        const string orders = "Order,Material,Due\nS1,P2,90\nS2,P1,50";
        Problem usual = Read(orders, Join("Material,Family,Cut\nP1,red,5\nP2,blue,6", "From/To,red,blue\nred,0,7\nblue,3,0")).Problem;
        Problem mirrored = Read(orders, Join("Cut,Family,Material\n5,red,P1\n6,blue,P2", "blue,red,From/To\n7,0,red\n0,3,blue")).Problem;
        Assert.Equal("0 3/7 0", Setups(mirrored, 0));
        Assert.Equal(Show(usual), Show(mirrored));
    }
}
