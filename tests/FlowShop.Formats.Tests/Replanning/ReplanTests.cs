using System.Text;
using System.Text.Json.Nodes;
using ClosedXML.Excel;
using FlowShop.Formats.Cells;
using FlowShop.Formats.Tests.Reading;
using FlowShop.Formats.Tests.Writing;

namespace FlowShop.Formats.Tests.Replanning;

/// <summary>The old plan is A, B, C: Cut 0–60, 60–120, 120–180, and Print 60–160, 160–260, 260–360.</summary>
public class ReplanTests
{
    private const string Orders = "Job,Qty,Cut,Print,Due\nA,10,6,10,400\nB,10,6,10,400\nC,10,6,10,400\n";

    private static readonly ReadOptions Monday = new() { TimeUnit = TimeUnit.Minutes, Calendar = WorkCalendar.Parse("2027-03-01 06:00") };

    public static TheoryData<ResultFormat> Formats => [ResultFormat.Json, ResultFormat.Csv, ResultFormat.Xlsx];

    [Theory]
    [InlineData("", "A Cut 0-60, A Print 60-160, B Cut 60-120, C Cut 120-180", null)]
    [InlineData("Job,Machine,Time left\nA,Print,45", "A Cut 0-60, A Print 60-175, B Cut 60-120, C Cut 120-180", null)]
    [InlineData("order;machine;time left (h)\na;print;0,5", "A Cut 0-60, A Print 60-160, B Cut 60-120, C Cut 120-180", null)]
    [InlineData("Job,Machine,Quantity left\nA,Print,8", "A Cut 0-60, A Print 60-210, B Cut 60-120, C Cut 120-180", null)]
    [InlineData("Job,Machine,Quantity done\nA,Print,90%", "A Cut 0-60, A Print 60-140, B Cut 60-120, C Cut 120-180", null)]
    [InlineData("Job,Machine,Status\nA,Print,done", "A Cut 0-60, A Print 60-130, B Cut 60-120, C Cut 120-180", null)]
    [InlineData("Job,Machine,Status\nC,Cut,not begun", "A Cut 0-60, A Print 60-160, B Cut 60-120", null)]
    [InlineData("Job,Machine,Status\nB,Cut,Not started", "A Cut 0-60, A Print 60-160", "not begun: \"C\" on \"Cut\"")]
    [InlineData("Job,Machine,Status\nB,Cut,not begun\nC,Cut,running", "A Cut 0-60, A Print 60-160, C Cut 120-180", null)]
    [InlineData("Job,Machine,End\nA,Cut,2027-03-01 07:20", "A Cut 0-80, A Print 80-180, B Cut 80-140", "not begun: \"C\" on \"Cut\"")]
    [InlineData("Job,Machine,Start\nC,Cut,7:50", "A Cut 0-60, A Print 60-160, B Cut 60-110, C Cut 110-170", "time of day")]
    [InlineData("Job,Machine,Start,End\nA,Cut,0,70\nB,Cut,60,120", "A Cut 0-70, B Cut 60-120, A Print 70-170, C Cut 120-180", "overlap")]
    [InlineData("Job,Machine,Status,Start\nC,Cut,not begun,\nC,Print,running,125",
        "A Cut 0-60, C Cut 0-60, A Print 60-125, B Cut 60-120, C Print 125-225", "skip")]
    public void Actuals_correct_the_plan(string actuals, string past, string? note)
    {
        Replan replan = Read(Orders, actuals: actuals);
        Assert.Equal(past, Past(replan));
        string notes = string.Join('\n', replan.Notes);
        Assert.True(note is null ? notes.Length == 0 : notes.Contains(note, StringComparison.Ordinal), notes);
    }

    [Theory]
    [InlineData("Job,Machine,Start,End\nA,Cut,0,50\nB,Cut,70,60", "row 3: it ends at Mon 2027-03-01 07:00, before its start")]
    [InlineData("Job,Machine,Status\nZ,Cut,done", "row 2: the problem has no job \"Z\"")]
    [InlineData("Job,Machine,Status\nA,Saw,done", "row 2: the problem has no machine \"Saw\"")]
    [InlineData("Job,Machine,Start\nB,Print,2027-03-01 09:00", "row 2: it starts at Mon 2027-03-01 09:00, after now")]
    [InlineData("Job,Machine,Status,End\nA,Print,done,131", "row 2: it is done, but ends")]
    [InlineData("Job,Machine,Status\nA,Cut,maybe", "row 2, column \"Status\": \"maybe\" is not")]
    [InlineData("Job,Machine,Quantity left\nA,Print,11", "from 0 to 10")]
    [InlineData("Job,Machine,Time left\nA,Print,-5", "is negative")]
    [InlineData("Job,Remark\nA,fine", "no table of actuals")]
    public void Bad_actuals_name_their_row(string actuals, string message) => Input.Refused(() => Read(Orders, actuals: actuals), "actuals.csv", message);

    [Theory]
    [InlineData("tomorrow", "is not a moment")]
    [InlineData("2027-02-28 10:00", "before the start of the plan")]
    [InlineData(null, "needs the time now")]
    public void A_bad_now_is_refused(string? now, string message) => Input.Refused(() => Read(Orders, now: now), message);

    [Fact]
    public void Running_work_pauses_for_a_breakdown_and_keeps_its_old_quantity()
    {
        Problem grown = Input.Read(Orders.Replace(",10,6", ",20,6", StringComparison.Ordinal), Monday).Problem;
        var broken = new Problem(grown.Definition with { Machines = [grown.Machines[0], grown.Machines[1] with { Downtime = [new(100, 200)] }] });
        Replan replan = Replan.From(broken, Old().Schedule, 170);
        Assert.Equal("A Cut 0-60, A Print 60-260, B Cut 60-120, C Cut 120-180", Past(replan));
        Assert.Equal(660, replan.Delayed!.ValueOf(Objective.Makespan));
    }

    [Theory]
    [InlineData(ResultFormat.Json)]
    [InlineData(ResultFormat.Xlsx)]
    public void A_machine_stays_set_up_for_a_job_that_has_left_the_sheet(ResultFormat format)
    {
        static ReadResult Shop(string jobs) => Input.Read(
            $$"""{ "machines": [{ "name": "Press", "familySetups": { "red": { "white": 30 }, "white": { "red": 5 } } }], "jobs": [{{jobs}}] }""");
        const string red = """{ "name": "A", "family": "red", "times": [10] },""";
        const string rest = """{ "name": "B", "family": "white", "times": [10] }, { "name": "C", "family": "red", "times": [10] }""";
        Replan replan = Replan.Read(Shop(rest), new() { Now = "10", OldPlan = File(new(Plans.InOrder(Shop(red + rest).Problem)), format) });
        Assert.Equal(50, replan.Delayed!.Completion(0));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Under_another_start_the_dates_hold(ResultFormat format)
    {
        Replan From(string start) => Replan.Read(
            Input.Read(Orders, Monday with { Calendar = WorkCalendar.Parse(start) }), new() { Now = "2027-03-01 08:10", OldPlan = File(Old(), format) });
        Assert.Equal("A Cut 60-120, A Print 120-220, B Cut 120-180, C Cut 180-240", Past(From("2027-03-01 05:00")));
        Replan later = From("2027-03-01 08:10");
        Assert.Equal("A Cut 0-60, A Print 60-160, B Cut 60-120, C Cut 120-180", Past(later));
        Assert.Equal(Monday.Calendar!.Start, later.Problem.Definition.StartAt);
    }

    [Theory]
    [InlineData("job,machine,start,end,paused,state,now\nA,Cut,0,70,0,done,90\nB,Cut,70,150,20,running,90\nA,Print,90,190,0,frozen,90")]
    [InlineData("""
        { "format": "flowshop-schedule/1", "now": 90, "freeze": 1, "frozen": ["A"], "operations": [
          { "job": "A", "machine": "Cut", "start": 0, "end": 70, "paused": 0, "state": "done" },
          { "job": "B", "machine": "Cut", "start": 70, "end": 150, "paused": 20, "state": "running" },
          { "job": "A", "machine": "Print", "start": 90, "end": 190, "paused": 0, "state": "frozen" } ] }
        """)]
    public void A_stored_replan_opens_with_its_past_and_work_resumes_once_its_downtime_is_gone(string stored)
    {
        Replan replan = Replan.Read(Input.Read(Orders, Monday), new() { OldPlan = new("plan", Encoding.UTF8.GetBytes(stored)) });
        Assert.Equal((90, "A Cut 0-70, B Cut 70-130"), (replan.Problem.Definition.Now, Past(replan)));
    }

    [Fact]
    public void A_CSV_plan_that_is_saved_as_a_workbook_still_passes_on_its_settings()
    {
        ReadResult input = Input.Read(Orders, Monday with { Downtime = ["Print=100..200"] });
        using var book = new XLWorkbook();
        Sheet csv = DelimitedText.Read(new Plan(Plans.InOrder(input.Problem)) { Input = input }.Text(ResultFormat.Csv), "plan.csv");
        book.AddWorksheet("plan").FirstCell().InsertData(csv.Rows.Select(row => row.Cells.Select(cell => cell.Text).ToArray()));
        using var saved = new MemoryStream();
        book.SaveAs(saved);
        Replan replan = Replan.Read(Input.Read(Orders), new() { Now = "2027-03-01 08:10", OldPlan = new("plan.xlsx", saved.ToArray()) });
        Assert.Equal([new(100, 200)], replan.Problem.Machines[1].Downtime);
    }

    [Fact]
    public void A_quantity_left_on_a_dispatch_list_counts_from_what_has_arrived()
    {
        // Half of A arrives at Print, which then takes 50, from 60. At 70, four of its five pieces are left.
        Replan replan = Read(Orders, now: "60", actuals: "Job,Machine,Status,Quantity done\nA,Cut,done,5");
        using var book = new XLWorkbook(new Plan(replan.Delayed!) { Replan = replan }.Bytes(ResultFormat.Xlsx));
        book.Worksheet("Print").Row(1).CellsUsed(cell => cell.GetText() == "Quantity left").Single().CellBelow().Value = 4;
        using var saved = new MemoryStream();
        book.SaveAs(saved);
        Assert.Contains("A Print 60-110", Past(Replan.Read(Input.Read(Orders, Monday), new() { Now = "70", OldPlan = new("plan.xlsx", saved.ToArray()) })));
    }

    [Fact]
    public void Filled_in_dispatch_lists_and_a_progress_sheet_read_back()
    {
        using var book = new XLWorkbook(Old().Bytes(ResultFormat.Xlsx));
        IXLCell Cell(string sheet, int row, string header) =>
            book.Worksheet(sheet).Cell(row, book.Worksheet(sheet).Row(1).CellsUsed().Single(cell => cell.GetText() == header).Address.ColumnNumber);
        Cell("Print", 2, "Quantity left").Value = 5;
        Cell("Cut", 3, "Actual end").Value = new DateTime(2027, 3, 1, 8, 5, 0);
        Cell("Cut", 4, "Progress").Value = "not begun";
        using var saved = new MemoryStream();
        book.SaveAs(saved);
        var filled = new TableSource("plan.xlsx", saved.ToArray());

        const string past = "A Cut 0-60, A Print 60-180, B Cut 60-125";
        ReadResult input = Input.Read(Orders, Monday);
        Assert.Equal(past, Past(Replan.Read(input, new() { Now = "130", OldPlan = filled })));
        Assert.Equal(past, Past(Replan.Read(input, new() { Now = "130", Actuals = [filled] })));
        Input.Refused(() => Replan.Read(input, new() { OldPlan = filled }), "has actuals", "--now");

        byte[] orders = Input.Workbook(
            ("Progress", "Job,Machine,Status,End,Time left\nA,Print,running,,50\nB,Cut,done,125\nC,Cut,not begun"), ("Week", Orders));
        Assert.Equal(past, Past(Replan.Read(Input.Read(orders, Monday), new() { Now = "130", OldPlan = File(Old(), ResultFormat.Csv) })));
    }

    [Fact]
    public void The_result_says_what_moved_became_late_and_was_saved()
    {
        const string today = "Job,Cut,Print,Due,Weight\nA,60,100,400,1\nB,60,100,300,1\nC,60,100,300,5\nRush,1,1,900,1\n";
        Plan Solve(string? span)
        {
            Replan replan = Read(today, now: "2027-03-01 09:10", actuals: "Job,Machine,Time left\nA,Print,10", span: span);
            var goal = Goal.Parse("late-jobs,moved-operations");
            SolverOptions options = new() { Goal = goal, Start = replan.Start, Freeze = replan.Freeze, Iterations = 20, Threads = 1 };
            return new(Solver.Solve(replan.Problem, options)) { Replan = replan };
        }

        JsonNode changes = JsonNode.Parse(Solve(null).Text(ResultFormat.Json))!["changes"]!;
        Assert.Equal((5, 1), ((int)changes["oldValue"]!, (int)changes["movedOperations"]!));
        Assert.Equal(["B", "C", "Rush"], ((string[])["becameLate", "saved", "new"]).Select(key => (string?)changes[key]!.AsArray().Single()));
        Assert.Contains("became late", Solve(null).Text(ResultFormat.Html), StringComparison.Ordinal);
        using var book = new XLWorkbook(Solve(null).Bytes(ResultFormat.Xlsx));
        Assert.Equal("B", book.Worksheet("Changes").Cell(2, 1).GetText());

        Plan frozen = Solve("15 min");
        JsonNode json = JsonNode.Parse(frozen.Text(ResultFormat.Json))!;
        Assert.Equal((5, "B"), ((int)json["value"]!, (string?)json["frozen"]!.AsArray().Single()));
        Assert.Contains("that keeps the 1 frozen job in place", frozen.Text(ResultFormat.Html), StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void With_skipped_machines_a_plan_reads_back_in_its_job_order(ResultFormat format)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            Problem problem = RandomPlants.Create(seed, 7, 4, Constraints.SkippedMachines);
            int[] order = [.. Enumerable.Range(0, 7)];
            new Random(seed).Shuffle(order);
            var plan = new Plan(Schedule.FromOrders(problem, MachineOrders.FromPermutation(order))!);
            Assert.Equal(order, ScheduleReader.ReadStart(problem, plan.Bytes(format), "plan").Orders.JobOrder());
            Assert.Equal(order, ScheduleReader.Read(problem, plan.Bytes(format), "plan").Schedule.Orders.JobOrder());
        }
    }

    private static Plan Old() => new(Plans.InOrder(Input.Read(Orders, Monday).Problem)) { Calendar = Monday.Calendar };

    private static TableSource File(Plan plan, ResultFormat format) => new("plan", plan.Bytes(format).ToArray());

    private static Replan Read(string orders, string? now = "2027-03-01 08:10", string actuals = "", string? span = null) => Replan.Read(
        Input.Read(orders, Monday),
        new()
        {
            Now = now,
            OldPlan = File(Old(), ResultFormat.Json),
            Actuals = actuals.Length == 0 ? [] : [new("actuals.csv", Encoding.UTF8.GetBytes(actuals))],
            FreezeFor = span,
        });

    private static string Past(Replan replan) => string.Join(", ", replan.Problem.Definition.Started.OrderBy(each => (each.Start, each.Job))
        .Select(each => FormattableString.Invariant($"{each.Job} {each.Machine} {each.Start:0.##}-{each.End:0.##}")));
}
