using static FlowShop.Formats.Tests.Reading.Input;

namespace FlowShop.Formats.Tests.Reading;

/// <summary>Dates, statuses and steps as an ERP writes them.</summary>
public class ErpExportTests
{
    private const string Start = "start-at 2028-05-01T00:00;time-unit hours";
    private const string Steps = "Order,Op,Work center,Time\nGate,10,Cut,3\nGate,20,Bend,6\nGate,20,Drill,2\nPost,10,Cut,1\nPost,20,Bend,2";

    [Theory]
    [InlineData("Customer due date", "Material availability date")]
    [InlineData("Basic finish date", "Materials ready")]
    [InlineData("Requested delivery date", "Material due date")]
    [InlineData("Eckendtermin", "Materialverfügbarkeit")]
    [InlineData("Fecha requerida", "Llegada de material")]
    [InlineData("NEED_BY_DATE", "Earliest start date")]
    public void Due_dates_and_material_dates_are_understood(string due, string material)
    {
        const string expected = "Cut,Pack | A 1 2 release=24 due=72 | B 3 4 | Hours";
        Assert.Equal(expected, Show(Read($"Order,Cut,Pack,{due},{material}\nA,1,2,2028-05-03,2028-05-02\nB,3,4,,", Flags(Start)).Problem));
        Assert.Equal(expected, Show(Read($"Machine,A,B\nCut,1,3\nPack,2,4\n{due},2028-05-03,\n{material},2028-05-02,", Flags(Start)).Problem));
        byte[] book = Workbook(
            ("Orders", $"Order,{due},{material}\nA,2028-05-03,2028-05-02\nB,,"), ("Routes", "Order,Machine,Time\nA,Cut,1\nA,Pack,2\nB,Cut,3\nB,Pack,4"));
        Assert.Equal(expected, Show(Read(book, Flags(Start)).Problem));
    }

    [Theory]
    [InlineData("Order,Cut,Due,Requested date\nA,1,2028-05-03,2028-05-01", "Cut | A 1 due=72 | Hours")]
    [InlineData("Order,Cut,Order date,Payment due\nA,1,2028-05-03,2028-05-01", "Cut | A 1 | Hours")]
    [InlineData("Order,Cut,Tooling status\nA,1,Complete", "Cut | A 1 | Hours")]
    [InlineData("Order,Cut,Material available\nA,1,yes", "Cut | A 1 | Hours")]
    [InlineData("Order,Cut,Release,Material ETA\nA,1,2028-05-03,2028-05-02\nB,1,2028-05-02,2028-05-04", "Cut | A 1 release=48 | B 1 release=72 | Hours")]
    [InlineData("Order,Cut,Release\nA,1,0\nB,1,2028-05-02\nC,1,2 h", "Cut | A 1 | B 1 release=24 | C 1 release=2 | Hours")]
    public void Other_columns_keep_their_meaning(string table, string expected) => Assert.Equal(expected, Show(Read(table, Flags(Start)).Problem));

    [Theory]
    [InlineData("Due", "4.5")]
    [InlineData("Due", "0")]
    [InlineData("Due", "14:30")]
    [InlineData("Release", "46875")]
    [InlineData("Hard deadline", "12")]
    public void A_number_among_dates_is_an_error_at_its_cell(string header, string number) =>
        Refused(() => Read($"Order,Cut,{header}\nA,1,03.05.2028\nB,1,{number}", Flags(Start)), $"row 3, column \"{header}\"", $"\"{number}\" is no date");

    [Theory]
    [InlineData("Order,Cut,Status,After\nA,1,Released,B\nB,2,Completed,\nC,,cancelled,\nD,4,,\"A, C\"")]
    [InlineData("Order,Cut,System status,After\nA,1,REL PRT,B\nB,2,REL CNF TECO,\nC,tbd,DLFL,\nD,4,CRTD,\"A, C\"")]
    [InlineData("Pedido,Cut,Estado,After\nA,1,En curso,B\nB,2,Terminado,\nC,3,Anulado,\nD,4,Abierto,\"A, C\"")]
    [InlineData("Order,Cut,SO line status,After\nA,1,Open,B\nB,2,Closed,\nC,3,Closed,\nD,4,,\"A, C\"")]
    [InlineData("Order,Cut,Done,After\nA,1,no,B\nB,2,yes,\nC,3,x,\nD,4,,\"A, C\"")]
    [InlineData("Machine,A,B,C,D\nCut,1,2,3,4\nStatus,Open,Closed,Void,Open\nAfter,B,,,\"A, C\"")]
    [InlineData("Order,Machine,Time,Status,After\nA,Cut,1,Open,B\nB,Cut,2,Done,\nC,Cut,3,Cancelled,\nD,Cut,4,Open,\"A, C\"")]
    public void Cancelled_and_completed_orders_are_not_planned(string table)
    {
        ReadResult read = Read(table);
        Assert.Equal("Cut | A 1 | D 4", Show(read.Problem));
        Assert.Equal(["", "A"], read.Problem.Jobs.Select(job => string.Join(' ', job.After)));
        Noted(read, "not planned: \"B\"");
    }

    [Theory]
    [InlineData("Orders", "Order,Product,Status,After\nA,Desk,Open,B\nB,Sofa,Shipped,", "Products", "Product,Cut (min)\nDesk,1")]
    [InlineData("Status", "Order,Status\nB,Shipped\nA,Open", "Jobs", "Order,Cut (min),After\nA,1,B\nB,2,")]
    [InlineData("Orders", "Order,After\nA,B\nB,", "Routes", "Order,Machine,Time (min),Status\nA,Cut,1,Open\nB,Cut,2,Shipped")]
    public void A_status_holds_across_sheets(string name, string orders, string other, string times)
    {
        Problem problem = Read(Workbook((name, orders), (other, times))).Problem;
        Assert.Equal(("Cut | A 1 | Minutes", 0), (Show(problem), problem.Jobs[0].After.Count));
    }

    [Fact]
    public void A_status_may_be_that_of_one_operation()
    {
        const string header = "Order,Machine,Time,Status\n", other = "\nB,Cut,3,\nB,Pack,4,";
        Assert.Equal("Cut,Pack | A - 2 | B 3 4", Show(Read($"{header}A,Cut,1,Done\nA,Pack,2,Open{other}").Problem));
        Assert.Equal("Cut,Pack | B 3 4", Show(Read($"{header}A,Cut,1,Cancelled\nA,Pack,2,{other}").Problem));
        Refused(() => Read($"{header}A,Cut,1,Done\nA,Pack,2,{other}"), "row 2", "this operation alone");
    }

    [Theory]
    [InlineData("On hold")]
    [InlineData("Not completed")]
    [InlineData("40")]
    public void A_status_that_is_not_known_is_a_question(string status)
    {
        string table = $"Order,Cut,Status\nA,1,Open\nB,2,{status}";
        Asked(() => Read(table), "status", [$"{status}=plan", $"{status}=skip"], "row 3, column \"Status\"");
        Assert.Equal("Cut | A 1 | B 2", Show(Read(table, Flags($"status {status}=plan")).Problem));
        Assert.Equal("Cut | A 1", Show(Read(table, Flags($"status {status}=skip")).Problem));
        Refused(() => Read(table, Flags($"status {status}=skip;status open=skip")), "no order is left");
    }

    [Fact]
    public void Two_machines_in_one_step_are_a_question()
    {
        Asked(() => Read(Steps), "same-step", ["alternatives", "in-turn"], "row 4", "\"Bend\" and \"Drill\"");
        Assert.Equal("Cut,Bend,Drill | Gate 3 6 2 | Post 1 2 -", Show(Read(Steps, Flags("same-step in-turn")).Problem));
        Assert.Equal(["Bend", "Drill"], Read(Steps, Flags("same-step alternatives")).Problem.Machines[1].Units!.Select(unit => unit.Name));
        Asked(() => Read("Order,Op,Machine,Time\nA,1,WC10,3\nA,2,WC20,6\nA,2,WC30,2"), "same-step", ["alternatives", "in-turn"]);
    }

    [Theory]
    [InlineData("Order,Op,Machine,Time\nA,10,Cut,3\nA,20,Press A,6\nA,20,Press B,2", "")]
    [InlineData("Order,Op,Stage,Machine,Time\nA,10,Cutting,Cut,3\nA,20,Printing,Offset,6\nA,20,Printing,Digital,2", "")]
    [InlineData("Order,Op,Machine,Time\nA,10,Cut,3\nA,20,Offset,6\nA,20,Digital,2", "stage Print=Offset,Digital")]
    public void Other_signs_make_them_alternatives(string table, string flags) =>
        Assert.Equal([1, 2], Read(table, Flags(flags)).Problem.Machines.Select(machine => machine.Units?.Count ?? 1));
}
