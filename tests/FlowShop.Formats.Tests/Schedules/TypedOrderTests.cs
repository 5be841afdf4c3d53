using FlowShop.Formats.Tests.Writing;

namespace FlowShop.Formats.Tests.Schedules;

public class TypedOrderTests
{
    private static readonly Problem Furniture = Plans.Named("Desk", "Oak table", "Shelf, pine", "PO-17");

    [Theory]
    [InlineData("C A B")]
    [InlineData("c,a,b")]
    [InlineData("C; A; B;")]
    [InlineData("C -> A -> B")]
    [InlineData("C → A → B.")]
    [InlineData("C-A-B")]
    [InlineData("C - A - B")]
    [InlineData("3 1 2")]
    [InlineData("3-1-2")]
    [InlineData("(3, 1, 2)")]
    [InlineData("[\"C\", \"A\", \"B\"]")]
    [InlineData("[\n  3,\n  1,\n  2\n]")]
    [InlineData("{\"order\": [\"C\", \"A\", \"B\"]}")]
    [InlineData("Order: C, A,\n B")]
    [InlineData("Job\r\nC\r\nA\r\nB\r\n")]
    [InlineData("# for Monday\n3\n1\n2")]
    [InlineData("1. C\n2. A\n3. B")]
    [InlineData("C A B\nC A B")]
    [InlineData("Mix: C A B")]
    public void One_order_is_read_however_it_is_typed(string text)
    {
        ScheduleInput input = ScheduleReader.Read(Plans.Small, text);

        Assert.Equal([2, 0, 1], input.Schedule.Orders.JobOrder());
        Assert.True(input.Schedule.Orders.IsPermutation);
    }

    [Theory]
    [InlineData("PO-17, Oak table, Shelf, pine, Desk")]
    [InlineData("PO-17 Oak table Shelf, pine Desk")]
    [InlineData("po-17 \"Oak table\" \"Shelf, pine\" desk")]
    [InlineData("PO-17\nOak  table\nShelf, pine\nDesk")]
    public void Names_may_hold_separators(string text) => Assert.Equal([3, 1, 2, 0], ScheduleReader.Read(Furniture, text).Schedule.Orders.JobOrder());

    [Theory]
    [InlineData("Old Desk, PO-17, PO-18, Desk")]
    [InlineData("Old Desk\nPO-17\nPO-18\nDesk")]
    public void An_unknown_name_is_dropped_whole(string text)
    {
        StartInput start = ScheduleReader.ReadStart(Furniture, text);

        Assert.Equal([3, 0], start.Orders.JobOrder());
        Assert.EndsWith("dropped: \"Old Desk\", \"PO-18\".", Assert.Single(start.Notes));
    }

    [Theory]
    [InlineData("A B C | A C B")]
    [InlineData("1 2 3\n1 3 2")]
    [InlineData("[[1, 2, 3], [1, 3, 2]]")]
    [InlineData("pour: A, C,\n  B\nMix: A, B, C")]
    [InlineData("M1: 1 2 3; Machine 2: 1 3 2")]
    public void Each_machine_may_have_its_order(string text)
    {
        MachineOrders orders = ScheduleReader.ReadStart(Plans.Small, text).Orders;

        Assert.Equal([[0, 1, 2], [0, 2, 1]], [orders.OnMachine(0), orders.OnMachine(1)]);
    }

    [Theory]
    [InlineData("C A | B")]
    [InlineData("3 1\n2")]
    [InlineData("Factory 2: B\nFactory 1: C, A\nFactory 3:")]
    [InlineData("F1: C A; F2: B")]
    [InlineData("job,factory\nC,1\nB,2\nA,1")]
    public void Each_factory_may_have_its_order(string text)
    {
        MachineOrders orders = ScheduleReader.Read(new Problem(Plans.Small.Jobs, factories: 3), text).Schedule.Orders;

        Assert.Equal([[2, 0], [1], []], [orders.JobOrder(0), orders.JobOrder(1), orders.JobOrder(2)]);
    }

    [Fact]
    public void Names_that_are_numbers_come_before_numbers()
    {
        Assert.Equal([1, 2, 0], ScheduleReader.ReadStart(Plans.Named("3", "1", "2"), "1 2 3").Orders.JobOrder());
        Assert.Equal([0], ScheduleReader.ReadStart(Plans.Named("3", "4", "5"), "1 2 3").Orders.JobOrder());
        Assert.Contains("count the jobs from 1", Assert.Single(ScheduleReader.ReadStart(Plans.Named("101", "102"), "2 1").Notes));
    }

    [Theory]
    [InlineData("A B", ViolationKind.MissingOperation, "a job is missing: \"C\"")]
    [InlineData("A B C A", ViolationKind.ExtraOperation, "job \"A\" is listed twice")]
    [InlineData("Mix: A B C | Pour: A B", ViolationKind.MissingOperation, "machine \"Pour\" lacks \"C\"")]
    public void An_order_that_is_no_schedule_is_invalid(string text, ViolationKind kind, string expected)
    {
        Violation violation = Assert.Throws<InvalidScheduleException>(() => ScheduleReader.Read(Plans.Small, text)).Violation;

        Assert.Equal(kind, violation.Kind);
        Assert.Contains(expected, violation.Message);
    }

    [Theory]
    [InlineData("0 1 2", "no job number 0. Jobs are numbered from 1 to 3")]
    [InlineData("1 2 4", "no job number 4")]
    [InlineData("X Y", "no job \"X\". Its jobs are \"A\", \"B\", \"C\"")]
    [InlineData("A B C | A C B | C B A", "3 orders for 2 machines")]
    [InlineData("Saw: A B C", "\"Saw\" is neither a machine nor a factory")]
    [InlineData("Factory 2: A B C", "there is no factory 2")]
    [InlineData("plan 1.json", "plan 1.json: there is no such file")]
    [InlineData("plans/monday", "no such file")]
    [InlineData(",", "no job is listed")]
    public void Bad_orders_are_refused(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<FlowShopException>(() => ScheduleReader.ReadStart(Plans.Small, text)).Message);
}
