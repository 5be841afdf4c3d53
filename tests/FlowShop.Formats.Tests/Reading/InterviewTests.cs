using System.Text;
using static FlowShop.Formats.Tests.Reading.Sheets;

namespace FlowShop.Formats.Tests.Reading;

/// <summary>What could change the plan is used or asked about, all at once, and settings remember the answers.</summary>
public class InterviewTests
{
    private const string Line = "Order,Cut (min),Pack (min)|A,100,200|B,50,80";
    private const string Open = "Order,Cut (h),LFDAT,Priority,Status|A,1,2040-03-06,1,Open|B,2,2040-03-07,3,On hold|C,2,2040-03-07,2,Open";

    [Theory]
    [InlineData("Order,Cut (h),LFDAT|A,1,2027-06-09|B,2,2027-06-10", "column due=LFDAT")]
    [InlineData("Order,Cut (h),LFDAT|A,1,20270609|B,2,20270610", "column due=LFDAT")]
    [InlineData("Order,Cut (h),Due week|A,1,2027-W24|B,2,2027-W25", "column detail=Due week")]
    [InlineData("Order,Cut (h),Delivery week|A,1,2027-W24|B,2,2027-W25", "column detail=Delivery week")]
    [InlineData("Auftrag;Eckstarttermin;Eckendtermin;Sägen (min)|1;14.06.2027;15.06.2027;60|2;13.06.2027;16.06.2027;60", "column release=Eckstarttermin")]
    [InlineData("Order,Qty,Mix (min/pc),Fill (min/pc),Pallets|A,100,1,1,2|B,200,1,1,4", "column ignore=Pallets")]
    [InlineData("Order,Line,Mix (h),Line 1,Line 2|A,Line 1,5,7,8|B,Line 2,3,9,9", "column assigned=Line")]
    [InlineData("Order,Quantity,Pallets,Cut (min),Pack (min)|A,500,2,0.1,0.2|B,900,4,0.2,0.1|C,100,1,0.3,0.2", "column ignore=Pallets")]
    [InlineData("Order,Qty,Qty delivered,Cut (min)|A,100,40,1|B,50,0,2", "column ignore=Qty delivered")]
    [InlineData("Order,Order qty,Open qty,Cut (min)|A,100,60,1|B,50,50,2", "column quantity=Open qty")]
    [InlineData(
        "Order,Machine,Run (h),Queue time (h),Move time (h),Crew size|A,Saw,1,2,0.5,2|A,Drill,2,4,0.5,1|B,Saw,3,2,0.5,2|B,Drill,1,4,0.5,1",
        "column ignore=#4;column min-wait=#5;column ignore=Crew size")]
    public void A_column_that_could_matter_is_asked_about(string table, string picks)
    {
        Assert.Equal(picks, Picks(() => Read(table, Start)));
        Assert.Equal(Input.Show(Read(table, $"{Start};{picks}").Problem), Input.Show(Read(table, $"{Start};yes yes").Problem));
    }

    [Theory]
    [InlineData("machines: Machine,Hours per day,Cost per hour,Asset no|Cut,8,55,100234|Pack,16,40,100871", "column ignore=Hours per day")]
    [InlineData("machines: Machine,Buffer,In service|Cut,1,yes|Pack,2,no", "column ignore=In service")]
    [InlineData("machines: Machine,Status|Cut,Active|Pack,Out of service", "column ignore=Status")]
    [InlineData("shifts: Machine,Weekday,From,To,Break (min)|Cut,Monday,06:00,14:00,30", "column ignore=Break (min)")]
    [InlineData("setups: From,To,Cleaning (min),Setup (min)|A,B,60,15|B,A,10,15", "column ignore=Cleaning (min)")]
    [InlineData("people: Resource,Count,Shifts|Operators,9,6-14|Cleaners,1,6-22", "sheet-role people=unused")]
    public void So_is_one_in_a_further_table(string file, string picks) => Assert.Equal(picks, Picks(() => Read(Line, Start, file)));

    [Theory]
    [InlineData("Order,Plant,Operation,Work center,Duration")]
    [InlineData("Auftrag,Werk,Vorgang,Arbeitsplatz,Vorgabewert")]
    [InlineData("AUFNR,WERKS,VORNR,ARBPL,VGW02")]
    public void A_constant_code_is_no_time(string header) =>
        Assert.Equal("5 7|3 9", Minutes(Read($"{header}|100,1000,10,Saw,5|100,1000,20,Drill,7|101,1000,10,Saw,3|101,1000,20,Drill,9")));

    [Fact]
    public void Numbered_work_centres_are_the_machines() => Assert.Equal("100,200,300 | A 5 6 7 | B 8 - 9 | Minutes", Input.Show(
        Read("Prod. Order No.,Operation No.,Work Center No.,Run Time (min)|A,10,100,5|A,20,200,6|A,30,300,7|B,10,100,8|B,20,300,9").Problem));

    [Theory]
    [InlineData("Order,Cut (h),Due|A,1,20270609|B,2,20270610", 66, 90)]
    [InlineData("Order,Cut (h),Basic finish date|A,1,46547|B,2,46548.5", 66, 78)]
    [InlineData("Order,Due date,Due time,Cut (h)|A,2027-06-09,10:00,1|B,2027-06-10,,2", 52, 90)]
    public void A_date_is_one_in_digits_as_a_serial_number_or_in_two_columns(string table, int first, int second) =>
        Assert.Equal([first, second], Read(table, Start).Problem.Jobs.Select(job => job.Due));

    [Fact]
    public void All_questions_come_together_with_their_cells()
    {
        IReadOnlyList<Question> questions = Input.Questions(() => Read(Open));
        Assert.Equal(["column", "priority", "start-at", "status"], questions.Select(question => question.Option).Order());
        Assert.Equal(["2040-03-06", "2040-03-07"], questions.Single(question => question.Option == "column").Cells);
        ReadResult read = Read(Open, "yes yes");
        Assert.Equal("Cut | A 1 due=48 weight=2 | C 2 due=72 | Hours", Input.Show(read.Problem));
        Assert.Equal(4, read.Messages.Count(note => note.Code == MessageCode.Answer));
    }

    [Fact]
    public void The_settings_that_are_written_read_the_next_export_though_its_columns_have_moved()
    {
        using var file = new MemoryStream();
        SettingsFile.Write(file, Read(Open, "yes yes;shifts 8-12,13-17"), [new("objective", "late-jobs")]);
        Problem next = Read(
            "Status,LFDAT,Order,Priority,Cut (h)|Open,2040-03-05,D,2,4|On hold,2040-03-05,E,1,1|Open,2040-03-06,F,1,1", "",
            $"orders.settings: {Encoding.UTF8.GetString(file.ToArray())}").Problem;
        Assert.Equal("Cut | D 4 due=16 | F 1 due=40 weight=2 | Hours", Input.Show(next));
        Assert.Equal(("late-jobs", "8-12,13-17"), (next.Definition.Goal?.ToString(), next.Definition.Calendar?.Shifts));
    }

    [Fact]
    public void A_sheet_of_settings_fills_in_what_the_flags_leave_unset()
    {
        byte[] book = Input.Workbook(("Orders", Line.Replace('|', '\n')),
            ("Settings", "Start,2027-06-07 06:00\nshifts,6-14\nmin-wait,5\nGoal,total-completion"));
        Problem problem = Input.Read(book, Input.Flags("min-wait 9")).Problem;
        Assert.Equal((new DateTime(2027, 6, 7, 6, 0, 0), "6-14", 9),
            (problem.Definition.StartAt, problem.Definition.Calendar?.Shifts, problem.Machines[0].MinWait));
    }

    [Theory]
    [InlineData("shifts,8-12,13-17")]
    [InlineData("Plant North|Setting;Value;Remark|shifts;8-12,13-17;summer")]
    [InlineData("Setting,Value,Remark|# until May|Shifts,\"8-12,13-17\",summer")]
    public void Settings_may_have_titles_and_remarks(string rows) =>
        Assert.Equal("8-12,13-17", Read(Line, Start, $"settings: {rows}").Problem.Definition.Calendar?.Shifts);

    [Theory]
    [InlineData("2027-03-01 06:00 weekly", "2027-02-01", "2027-03-01 06:00")]
    [InlineData("2027-03-01 06:00 weekly", "2027-03-14", "2027-03-08 06:00")]
    [InlineData("2027-03-01 weekly", "2027-03-15", "2027-03-15 00:00")]
    [InlineData("2027-03-01 06:00", "2027-03-15", "2027-03-01 06:00")]
    public void A_weekly_start_moves_on_to_the_week_of_now(string start, string now, string expected)
    {
        var settings = new TableSource("settings.csv", Encoding.UTF8.GetBytes($"start-at,{start}"));
        DateTime? read = Input.Read(Line.Replace('|', '\n'), new() { Settings = settings, Now = now }).Problem.Definition.StartAt;
        Assert.Equal(expected, FormattableString.Invariant($"{read:yyyy-MM-dd HH:mm}"));
    }

    [Theory]
    [InlineData("shifts,6-14|shifs,6-14", "row 2", "no setting \"shifs\"")]
    [InlineData("buffer,many", "row 1", "cannot be \"many\"")]
    [InlineData("join,../secret.csv", "row 1", "outside the folder")]
    [InlineData("setups,Cut=/etc/times.csv", "row 1", "outside the folder")]
    public void A_wrong_setting_names_its_row(string rows, params string[] parts) => Input.Refused(() => Read(Line, Start, $"settings: {rows}"), parts);

    [Fact]
    public void A_broken_cell_is_marked_in_its_table() => Assert.Equal(
        new(3, 3), Assert.IsType<UnreadableTableException>(Input.Refused(() => Read("Order,Cut (min),Pack (min)|A,1,2|B,5,8o"))).Table.Fault);
}
