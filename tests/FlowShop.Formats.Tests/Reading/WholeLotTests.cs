using static FlowShop.Formats.Tests.Reading.Input;

namespace FlowShop.Formats.Tests.Reading;

public class WholeLotTests
{
    private const string Kiln = "Order,Qty,Form (min/pc),Kiln (min/order),Glaze (min/pc),Box (min/pc),Transfer batch\nMugs,40,3,90,2,2,10";

    [Theory]
    [InlineData(Kiln, "")]
    [InlineData("Order,Qty,Form,Kiln,Glaze,Box,Transfer batches\nMugs,40,3,90,2,2,4", "column per-order=Kiln")]
    [InlineData("Order,Machine,Setup,Time,Qty,Transfer batch\nMugs,Form,0,3,40,10\nMugs,Kiln,90,0,,\nMugs,Glaze,0,2,,\nMugs,Box,0,2,,", "")]
    [InlineData("Machine,Mugs\nQty,40\nForm,3\nKiln per lot,90\nGlaze,2\nBox,2\nTransfer batch,10", "")]
    [InlineData("Order,Qty,Form,Kiln A per lot,Kiln B per lot,Glaze,Box,Transfer batch\nMugs,40,3,90,95,2,2,10", "stage Kiln")]
    public void A_time_per_order_takes_and_releases_the_whole_lot(string table, string flags)
    {
        Problem problem = Read(ProblemWriter.ToJson(Read(table, Flags(flags)).Problem)).Problem;
        Assert.Equal([false, true, false, false], problem.Machines.Select(machine => machine.Whole));
        Result result = Solver.Solve(problem, new() { Iterations = 10, Threads = 1 });
        Assert.Equal([(0, 120), (120, 210), (210, 290), (230, 310)], result.Schedule.Operations.Select(each => ((int)each.Start, (int)each.End)).Order());
        Assert.Equal(310, result.LowerBound);
    }

    [Fact]
    public void A_sheet_of_machines_says_which_take_the_whole_lot() => Assert.Equal(
        [false, false, true, false],
        Read(Workbook(("Jobs", Kiln), ("Machines", "Machine,Whole lot\nKiln,no\nGlaze,yes"))).Problem.Machines.Select(machine => machine.Whole));

    [Fact]
    public void The_checker_refuses_batches_that_pass_through_it()
    {
        Problem whole = Read(Kiln).Problem, open = new(whole.Definition with { Machines = [.. whole.Machines.Select(each => each with { Whole = false })] });
        Schedule overlapping = Schedule.FromOrders(open, MachineOrders.FromPermutation([0]))!;
        Assert.Equal(
            [ViolationKind.Precedence, ViolationKind.Precedence], Checker.Check(new Schedule(whole, overlapping.Operations)).Select(each => each.Kind));
    }
}
