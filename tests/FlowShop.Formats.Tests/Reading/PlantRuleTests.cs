using static FlowShop.Formats.Tests.Reading.Input;

namespace FlowShop.Formats.Tests.Reading;

public class PlantRuleTests
{
    // A Monday, with eight working hours a day.
    private const string Week = "start-at 2027-03-01T08:00;shifts 8-16;work-days mon-fri;", Jobs = "Order,Cut (h),Oven (h),Due\nA,1,3,2027-03-02 10:00";

    [Theory]
    [InlineData("Due,Hard deadline\nA,1,9,yes\nB,1,8,\nC,1,7,no", "25,,")]
    [InlineData("Due,Hard deadline\nA,1,9,1\nB,1,8,0\nC,1,7,x", "25,,7")]
    [InlineData("Due,Deadline\nA,1,9,1\nB,1,,12\nC,1,7,", "1,28,")]
    [InlineData("Deadline\nA,1,9\nB,1,8\nC,1,7", ",,")]
    [InlineData("Hard deadline\nA,1,2027-03-01\nB,1,2027-03-02 10:00\nC,1,", "16,26,")]
    public void A_deadline_is_a_time_a_date_or_yes(string rest, string expected) =>
        Assert.Equal(expected, string.Join(',', Read("Order,Cut (h)," + rest, Flags(Week)).Problem.Jobs.Select(job => job.Deadline)));

    [Theory]
    [InlineData("Order,Cut,Pack,Predecessor\n1,9,5,0\n2,2,5,1\n3,1,9,\"1, 2\"", "|1|1+2")]
    [InlineData("Order,Cut,After order\nOak top,9,-\nB,2,oak top\nC,1,B; Oak top", "|Oak top|B+Oak top")]
    [InlineData("Machine,A,B,C\nCut,1,2,3\nPack,1,2,3\nPredecessors,,A,A B", "|A|A+B")]
    [InlineData("Job,Machine,Time,Predecessor\nA,Cut,1,\nA,Pack,2,\nB,Cut,3,A\nB,Pack,4,", "|A")]
    [InlineData("Job,Machine,Time,Predecessor\nA,Cut,1,\nA,Pack,2,Cut\nB,Cut,3,\nB,Pack,4,Cut", "|")]
    public void Predecessors_are_names_of_jobs(string text, string expected) =>
        Assert.Equal(expected, string.Join('|', Read(text).Problem.Jobs.Select(job => string.Join('+', job.After))));

    [Fact]
    public void Batches_are_counted_or_cut_from_the_quantity()
    {
        Assert.Equal([4, 5, 1, 1000],
            Read("Order,Transfer batch,Qty,Cut\nA,25,100,1\nB,25,101,1\nC,,50,1\nD,1,5000,1").Problem.Jobs.Select(job => job.Batches));
        Job second = Read("Order,Cut,Transfer batches,Behind\nA,1,,\nB,1,3,A").Problem.Jobs[1];
        Assert.Equal((3, "A"), (second.Batches, second.Behind[0]));
    }

    [Theory]
    [InlineData("Oven=2027-03-02 9:00..12:00", 25, 28)]
    [InlineData("Oven=2027-03-02", 16, 40)]
    [InlineData("oven=05.03.2027 14:00..08.03.2027", 102, 184)]
    [InlineData("Oven=2027-03-01 15:00..9:00", 7, 25)]
    [InlineData("Oven=8..16", 24, 32)]
    [InlineData("2027-02-01..2027-03-01 10:00", 0, 2)]
    [InlineData("Cut,Oven=3-4.5", 3, 4.5)]
    public void Downtime_is_on_the_wall_and_its_plain_numbers_count_working_time(string text, decimal from, decimal to) =>
        Assert.Equal([new(from, to)], Read(Jobs, Flags($"{Week}downtime {text}")).Problem.Machines[1].Downtime);

    [Theory]
    [InlineData("Machine,From,To,Reason\nOven,2027-03-02 09:00,2027-03-02 12:00,Service")]
    [InlineData("Machine,Date,Start time,End time\nOven,02.03.2027,9:00,12:00")]
    [InlineData("Resource,Start,Hours\nOven,2027-03-02 09:00,3")]
    [InlineData("Machine,From (min),To (min)\nOven,540,720")]
    public void A_sheet_gives_downtime(string rows)
    {
        Problem problem = Read(Workbook(("Jobs", Jobs), ("Maintenance", rows)), Flags(Week)).Problem;
        Assert.Equal([new(25, 28)], problem.Machines[1].Downtime);
        Assert.Empty(problem.Machines[0].Downtime);
    }

    [Fact]
    public void A_machines_own_shifts_change_only_its_day_of_work()
    {
        const string jobs = "Order,Cut,Oven,Due\nA,1 day,1 day,2027-03-02 10:00\nMin wait,1 day,,";
        const string flags = Week + "time-unit hours;holidays 2027-05-03;downtime Cut=2027-03-02 9:00..12:00";
        ReadResult sheet = Read(Workbook(("Jobs", jobs), ("Machines", "Machine,Shifts,Holidays\nOven,6-22,05.04.2027")), Flags(flags));
        Assert.Equal("Cut minWait=24,Oven | A 8 16 due=26 | Hours", Show(sheet.Problem));
        Assert.Equal([new(25, 28)], sheet.Problem.Machines[0].Downtime);
        Assert.Equal(new WorkingHours { Shifts = "6-22", WorkDays = "mon-fri", Holidays = "2027-05-03,2027-04-05" }, sheet.Problem.Machines[1].Calendar);
        ReadResult typed = Read(jobs, Flags(flags + ";machine-shifts Oven=6-22;machine-holidays Oven=2027-04-05"));
        Assert.Equal(ProblemWriter.ToJson(sheet.Problem), ProblemWriter.ToJson(typed.Problem));
        Assert.Equal("Cut minWait=24,Oven | A 8 8 due=26 | Hours", Show(Read(jobs, Flags(flags)).Problem));
    }

    [Fact]
    public void The_template_takes_every_rule()
    {
        using var stream = new MemoryStream();
        ProblemTemplate.Write(stream);
        using var book = new ClosedXML.Excel.XLWorkbook(stream);
        book.Worksheet("Jobs").Cell("K3").InsertData(new object[][] { ["yes", "Table", "Shelf", 2] });
        book.Worksheet("Machines").Cell("A2").InsertData(new object[] { "Paint", "Left", "Right" });
        book.Worksheet("Machines").Cell("H2").InsertData(
            new object[][] { ["", 2, "", "6:00-14:00", "mon-sat", "2027-03-02", "no", "red"], ["Pack"], ["Pack", "", 2] });
        book.Worksheet("Downtime").Cell("A2").InsertData(new object[][] { ["Left", new DateTime(2027, 3, 1, 9, 0, 0), new DateTime(2027, 3, 1, 10, 0, 0)] });
        using var filled = new MemoryStream();
        book.SaveAs(filled);
        ReadResult read = Read(filled.ToArray(), Flags(Week));
        Assert.StartsWith("Cut,Drill,Paint[Paint 1/Paint 2],Pack[Left/Right] | Table 30 15 40/40 10/5", StageTests.Plant(read), StringComparison.Ordinal);
        (Job chair, Machine paint) = (read.Problem.Jobs[1], read.Problem.Machines[2]);
        Assert.Equal((180, "Table", "Shelf", 2), (chair.Deadline, chair.After[0], chair.Behind[0], chair.Batches));
        Assert.Equal((false, "red", "mon-sat"), (paint.Interruptible, paint.SetFor, paint.Calendar!.WorkDays));
        Assert.Equal([new(60, 120)], read.Problem.Machines[3].Units![0].Downtime);
    }

    [Theory]
    [InlineData("", 8, 9)]
    [InlineData("clock-time yes", 8, 9)]
    public void Paint_dries_over_the_weekend(string flag, int day, int hour)
    {
        ReadResult read = Read("Order,Paint (h),Pack (h)\nA,2,1\nMin wait,12,", Flags($"start-at 2027-03-05T14:00;shifts 8-16;work-days mon-fri;{flag}"));
        decimal end = Solver.Solve(read.Problem).Schedule.Operations.Max(operation => operation.End);
        Assert.Equal(new DateTime(2027, 3, day, hour, 0, 0), read.Calendar!.DateOf(end, TimeUnit.Hours));
    }

    [Theory]
    [InlineData("Order,Cut,Predecessor\nA,1,\nB,1,Z", "", "row 3, column \"Predecessor\"", "no job \"Z\"", "detail=Predecessor")]
    [InlineData("Order,Cut,Predecessor\nA,1,B\nB,1,A", "", "cycle", "\"A\", \"B\", \"A\"")]
    [InlineData("Order,Cut,Due,Hard deadline\nA,1,,yes", "", "row 2, column \"Hard deadline\"", "has none")]
    [InlineData("Order,Cut,Hard deadline\nA,1,soon", "", "row 2", "\"soon\"")]
    [InlineData("Order,Cut,Transfer batch\nA,1,25", "", "no quantity", "batches=Transfer batch")]
    [InlineData("Order,Cut,Transfer batches\nA,1,2.5", "", "row 2", "from 1 to the limit of 1,000")]
    [InlineData(Jobs, Week + "downtime Kiln=1..2", "--downtime \"Kiln=1..2\"", "no machine \"Kiln\"")]
    [InlineData(Jobs, Week + "downtime Cut=2027-03-04..2027-03-02", "--downtime", "ends before it begins")]
    [InlineData(Jobs, Week + "downtime Cut=5..2", "ends before it begins")]
    [InlineData(Jobs, Week + "downtime Cut=2027-03-04 9:00", "has no end")]
    [InlineData(Jobs, Week + "downtime Cut=", "lacks a value")]
    [InlineData(Jobs, Week + "machine-shifts Oven=late", "--machine-shifts \"Oven=late\"")]
    [InlineData(Jobs, Week + "machine-shifts Oven=8-10;no-pause Oven", "\"A\"", "no shift is that long")]
    [InlineData("Order,Cut (h)\nA,1", "machine-shifts Cut=8-10", "--start-at")]
    [InlineData("Order,Cut (h)\nA,1", "downtime Cut=2027-03-04", "--start-at")]
    public void Bad_rules_name_the_place(string text, string flags, params string[] parts) => Refused(() => Read(text, Flags(flags)), parts);

    [Theory]
    [InlineData("Downtime", "Machine,From,To\nCut,1,2\nKiln,1,2", "sheet \"Downtime\", row 3", "no machine \"Kiln\"")]
    [InlineData("Downtime", "Machine,From,To\nCut,2027-03-03 10:00,2027-03-03 09:00", "row 2", "ends before it begins")]
    [InlineData("Machines", "Machine,Shifts\nCut,6-14\nOven,6-25", "row 3", "not a shift")]
    [InlineData("Machines", "Machine,Can pause\nCut,no\nOven,maybe", "row 3, column \"Can pause\"")]
    [InlineData("Machines", "Machine,Count\nCut,1\nOven,0", "row 3, column \"Count\"")]
    public void Bad_sheets_name_the_place(string name, string rows, params string[] parts) =>
        Refused(() => Read(Workbook(("Jobs", Jobs), (name, rows)), Flags(Week)), parts);
}
