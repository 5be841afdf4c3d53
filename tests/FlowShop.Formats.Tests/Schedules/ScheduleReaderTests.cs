using System.Globalization;
using ClosedXML.Excel;
using FlowShop.Formats.Tests.Writing;

namespace FlowShop.Formats.Tests.Schedules;

public class ScheduleReaderTests
{
    private static readonly Schedule Small = Plans.InOrder(Plans.Small);

    public static TheoryData<ResultFormat> Formats => [ResultFormat.Json, ResultFormat.Csv, ResultFormat.Xlsx];

    [Theory]
    [MemberData(nameof(Formats))]
    public void What_is_written_reads_back_as_a_schedule_and_as_a_start(ResultFormat format)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            for (int seed = 0; seed < 60; seed++)
            {
                CultureInfo.CurrentCulture = new CultureInfo(seed % 4 < 2 ? "de-DE" : "pl-PL");
                Schedule schedule = Plans.Random(seed);
                Plan plan = Plans.SometimesDated(seed, schedule);
                StartInput start = ScheduleReader.ReadStart(schedule.Problem, plan.Bytes(format), "plan");

                Assert.Equal(schedule.Operations, ScheduleReader.Read(schedule.Problem, plan.Bytes(format), "plan", plan.Calendar).Schedule.Operations);
                Assert.Equal(schedule.Operations, Schedule.FromOrders(schedule.Problem, start.Orders)!.Operations);
                Assert.Empty(start.Notes);
            }
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Awkward_names_and_times_read_back(ResultFormat format)
    {
        Problem[] problems =
        [
            Plans.Awkward,
            new([new() { Times = [1.125m, 2.375m] }, new() { Times = [1.25m, 0] }]),
            new([new() { Times = [123456789012.123456m, 0.000001m] }, new() { Times = [1, 1] }]),
            new([new() { Name = "2 1 3 4 5 6", Times = [1] }, new() { Name = "1;2;3;4;5;6;7", Times = [2] }]),
        ];
        foreach (Schedule schedule in problems.Select(Plans.InOrder))
        {
            Assert.Equal(schedule.Operations, ScheduleReader.Read(schedule.Problem, new Plan(schedule).Bytes(format), "plan").Schedule.Operations);
        }
    }

    [Theory]
    [InlineData("""{"operations": [{"end": 3, "start": 1, "machine": "M1", "job": "A", "x": {"job": [1]}}, {"job": "A", "machine": "M2", "start": 7.5, "end": 9.5}], "value": 0}""")]
    [InlineData("Plan of Monday;;;\r\nMachine;Job;Start;End\r\nM2;a;7,5;9,5\r\nM1;A;1;3\r\n")]
    public void Times_count_as_given(string text) =>
        Assert.Equal([new(0, 0, 1, 3), new(0, 1, 7.5m, 9.5m)], Read(Plans.Named("A"), text).Schedule.Operations);

    [Theory]
    [InlineData("job;machine;start;end;starts_at;ends_at\r\nA;M1;0;1,125;05.03.2027 08:00;05.03.2027 09:07\r\n", 0)]
    [InlineData("job,machine,start,end,starts_at,ends_at\r\nA,M1,0,1.125,3/5/2027 8:00,3/5/2027 9:07\r\n", 1)]
    public void Our_csv_reads_back_after_a_spreadsheet_saved_it(string text, int notes)
    {
        ScheduleInput input = Read(new Problem([new() { Name = "A", Times = [1.125m] }]) { TimeUnit = TimeUnit.Hours }, text, Plans.Office);

        Assert.Equal((new Operation(0, 0, 0, 1.125m), notes), (Assert.Single(input.Schedule.Operations), input.Notes.Count));
    }

    [Fact]
    public void Work_that_runs_through_closed_hours_is_too_short()
    {
        var problem = new Problem([new() { Name = "A", Times = [2] }]) { TimeUnit = TimeUnit.Hours };
        IReadOnlyList<Violation> Check(string end) => Checker.Check(Read(problem, $"job,machine,start,end\nA,M1,2027-03-05 11:00,2027-03-05 {end}", Plans.Office).Schedule);

        Assert.Empty(Check("14:00"));
        Assert.Equal(ViolationKind.Duration, Assert.Single(Check("13:00")).Kind);
    }

    [Fact]
    public void Clock_times_must_agree_with_the_calendar_or_are_said_to_be_unchecked()
    {
        string csv = new Plan(Small) { Calendar = WorkCalendar.Parse("2027-03-05 08:00") }.Text(ResultFormat.Csv);

        Assert.Contains("\"B\" on machine \"Mix\" has its end at 6 and at Fri 2027-03-05 14:00", Assert.Throws<InvalidScheduleException>(() => Read(Plans.Small, csv, Plans.Office)).Message);
        Assert.Contains("not checked", Assert.Single(Read(Plans.Small, csv).Notes));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_start_from_yesterday_drops_what_is_gone_and_leaves_out_what_is_new(ResultFormat format)
    {
        var today = new Problem(Plans.Named("New", "C", "A").Jobs, [new() { Name = "Mix" }, new() { Name = "Cure" }]);
        StartInput start = ScheduleReader.ReadStart(today, new Plan(Small).Bytes(format), "plan");

        Assert.Equal([2, 1], start.Orders.JobOrder());
        Assert.Collection(start.Notes, note => Assert.EndsWith("dropped: \"B\".", note), note => Assert.EndsWith("dropped: \"Pour\".", note));
    }

    [Fact]
    public void A_job_that_a_passing_start_has_only_in_part_is_placed_anew()
    {
        StartInput start = ScheduleReader.ReadStart(Plans.Small, "Mix: A B C | Pour: C A");

        Assert.Equal([[0, 2], [2, 0]], [start.Orders.OnMachine(0), start.Orders.OnMachine(1)]);
        Assert.Contains("placed anew: \"B\"", Assert.Single(start.Notes));
    }

    [Theory]
    [InlineData("Order,Saw,Drill\nC,1,2\nGone,3,3\nA,2,1\nB,3,1\n")]
    [InlineData("Week 9\n\nNo\tCustomer\tJob\n1\tAcme\tC\n2\tAcme\tA\n3\tB\tB\n")]
    public void A_table_gives_the_order_of_its_rows(string table) => Assert.Equal([2, 0, 1], ScheduleReader.ReadStart(Plans.Small, Plans.Stream(table), "table").Orders.JobOrder());

    [Fact]
    public void A_rearranged_job_list_is_noticed_and_counts_on_its_own()
    {
        using var book = new XLWorkbook(new Plan(Small).Bytes(ResultFormat.Xlsx));
        book.Worksheet("Jobs").Range("A2:H4").Sort(1, XLSortOrder.Descending);
        StartInput Start()
        {
            var saved = new MemoryStream();
            book.SaveAs(saved);
            return ScheduleReader.ReadStart(Plans.Small, new MemoryStream(saved.ToArray()), "plan.xlsx");
        }

        Assert.Contains("has been rearranged", Assert.Single(Start().Notes));
        book.Worksheet("Mix").Delete();
        book.Worksheet("Pour").Delete();
        Assert.Equal([2, 1, 0], Start().Orders.JobOrder());
    }

    [Theory]
    [InlineData("", "plan: the input is empty")]
    [InlineData("""{"format": "flowshop-problem/1"}""", "the format is \"flowshop-problem/1\"")]
    [InlineData("""{"value": 6}""", "needs the key \"operations\"")]
    [InlineData("""{"operations": [{"job": "A", "machine": "Mix", "sta""", "malformed or cut short")]
    [InlineData("""{"operations": [{"job": "A", "start": 0}]}""", "operation 1 has no \"machine\"")]
    [InlineData("""{"operations": [{"job": "A", "machine": "Mix", "start": "soon"}]}""", "\"start\" must be a number")]
    [InlineData("""{"operations": [{"job": "A", "machine": "Mix", "start": 7e28}]}""", "past the limit")]
    [InlineData("""{"operations": [{"job": "A", "machine": "Mix", "factory": 2}]}""", "operation 1: there is no factory 2")]
    [InlineData("job,machine,start,end\nA,Mix,0,2\nZ,Mix,2,3", "plan, row 3: the problem has no job \"Z\"")]
    [InlineData("job,machine,start,end\nA,Saw,0,2", "row 2: the problem has no machine \"Saw\"")]
    [InlineData("job,machine,start,end\nA,Mix,0,two", "row 2, column \"end\": \"two\" is not a number or a date")]
    [InlineData("job,machine,start,end\nA,Mix,0,2\nB,Mix,,", "\"B\" on machine \"Mix\" has no start")]
    [InlineData("job,machine,start,end\nA,Mix,0,2\nB,Mix,3", "row 3")]
    [InlineData("job,machine,start,end\nA,Mix,0,2\nA,Pour,2,3,5", "row 3")]
    [InlineData("job,machine,start,end\nA,Mix,2027-03-05 08:00,2027-03-05 10:00", "--start-at")]
    [InlineData("job,machine,start,end\nA,Mix,3/5/2027 8:00,3/5/2027 10:00", "can be read in two ways")]
    [InlineData("<svg xmlns=\"http://www.w3.org/2000/svg\"/>", "cannot be read back")]
    public void Bad_input_names_its_place(string text, string expected) =>
        Assert.Contains(expected, Assert.ThrowsAny<FlowShopException>(() => Read(Plans.Small, text)).Message);

    [Fact]
    public void Mutated_files_give_a_schedule_or_a_clean_error()
    {
        var plan = new Plan(Small) { Calendar = Plans.Office };
        byte[][] files = [.. new[] { plan.Bytes(ResultFormat.Json), plan.Bytes(ResultFormat.Csv), plan.Bytes(ResultFormat.Xlsx), Plans.Stream("Mix: A, B, C\nPour: 1. A → C; [B]") }.Select(file => file.ToArray())];
        var random = new Random(1);
        int read = 0;
        for (int round = 0; round < 1200; round++)
        {
            List<byte> bytes = [.. files[round % files.Length]];
            for (int edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
            {
                int at = random.Next(bytes.Count);
                bytes.RemoveRange(at, Math.Min(bytes.Count - at, random.Next(3) * random.Next(8)));
                bytes.InsertRange(at, random.GetItems<byte>("0999e-.,;:|\"[]{} \n\0A"u8, random.Next(4)));
            }

            Exception? start = Record.Exception(() => ScheduleReader.ReadStart(Plans.Small, new MemoryStream([.. bytes]), "plan"));
            Exception? check = Record.Exception(() => Checker.Check(ScheduleReader.Read(Plans.Small, new MemoryStream([.. bytes]), "plan", Plans.Office).Schedule));
            Assert.True((start, check) is (null or FlowShopException, null or FlowShopException), $"Round {round}: {start} {check}");
            read += check is null ? 1 : 0;
        }

        Assert.InRange(read, 20, 1100);
    }

    private static ScheduleInput Read(Problem problem, string text, WorkCalendar? calendar = null) => ScheduleReader.Read(problem, Plans.Stream(text), "plan", calendar);
}
