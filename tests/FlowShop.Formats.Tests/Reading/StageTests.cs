using System.Globalization;
using static FlowShop.Formats.Tests.Reading.Input;

namespace FlowShop.Formats.Tests.Reading;

public class StageTests
{
    private const string Presses = "Order,Cut,Press 1,Press 2,Pack\nA,1,3,4,5\nB,2,,6,7", Line = "Order,Cut,Press,Pack\nA,1,3,5\nB,2,6,7";
    private const string Grouped = "Cut,Press[Press 1/Press 2],Pack | A 1 3/4 5 | B 2 -/6 7", Twice = "Cut,Press[Press 1/Press 2],Pack | A 1 3/3 5 | B 2 6/6 7";

    /// <summary>As in <c>Cut,Press[X/Y] | A 1 3/-</c>, with each job's time on each machine.</summary>
    internal static string Plant(ReadResult read)
    {
        Problem problem = read.Problem;
        static string Text(decimal? time) => time?.ToString(CultureInfo.InvariantCulture) ?? "-";
        static string Times(Job job, Machine stage, decimal? time) => stage.Units is not { } units ? Text(time) : string.Join('/', units.Select(unit =>
            Text(job.UnitTimes is { } own && units.Any(each => own.ContainsKey(each.Name))
                ? (own.TryGetValue(unit.Name, out decimal its) ? its : null) : time)));
        return string.Join(" | ", problem.Jobs.Select(job =>
            $"{job.Name} {string.Join(' ', problem.Machines.Zip(job.Times, (stage, time) => Times(job, stage, time)))}")
            .Prepend(string.Join(',', problem.Machines.Select(stage =>
                stage.Name + (stage.Units is { } units ? $"[{string.Join('/', units.Select(unit => unit.Name))}]" : "")))));
    }

    [Theory]
    [InlineData(Presses, "stage Press=Press 1,press 2", Grouped)]
    [InlineData(Presses, "stage Press", Grouped)]
    [InlineData("Order,Cut,Press 1,Press 2,Pack\nA,1,3,4,5\nB,2,0,6,7", "stage Press", Grouped)]
    [InlineData("Order,Cut,Press,,Pack\n,,1,2,\nA,1,3,4,5\nB,2,,6,7", "", Grouped)]
    [InlineData("Order,Cut,Press,Press,Pack\n,,Press 1,Press 2,\nA,1,3,4,5\nB,2,,6,7", "", Grouped)]
    [InlineData(",,Press,,Pack\n" + Presses, "", Grouped)]
    [InlineData("Stage,Cut,Press,Press,Pack\nMachine,Cut,Press 1,Press 2,Pack\nA,1,3,4,5\nB,2,,6,7", "", Grouped)]
    [InlineData("Stage,Machine,A,B\nCut,Cut,1,2\nPress,Press 1,3,\nPress,Press 2,4,6\nPack,Pack,5,7", "", Grouped)]
    [InlineData("Job,Step,Machine,Time\nA,1,Cut,1\nA,2,Press 1,3\nA,2,Press 2,4\nA,3,Pack,5\nB,1,Cut,2\nB,2,Press 2,6\nB,3,Pack,7", "", Grouped)]
    [InlineData("Order,Op,Resource,Minutes\nA,10,Cut,1\nA,20,Press 1,3\nA,20,Press 2,4\nA,30,Pack,5\nB,10,Cut,2\nB,20,Press 2,6\nB,30,Pack,7", "", Grouped)]
    [InlineData("Job,Stage,Machine,Time\nA,Cut,Cut,1\nA,Press,Press 1,3\nA,Press,Press 2,4\nA,Pack,Pack,5\nB,Cut,Cut,2\nB,Press,Press 2,6\nB,Pack,Pack,7",
        "", Grouped)]
    [InlineData("Job,Stage,Machine,Time\nA,1,Saw,1\nA,2,P1,2\nB,1,Saw,3\nB,2,P2,4", "", "Saw,Stage 2[P1/P2] | A 1 2/- | B 3 -/4")]
    [InlineData("Job,Machine,Time\nA,Cut,1\nA,Press 1 or Press 2,3\nA,Pack,5\nB,Cut,2\nB,Press 2/Press 1,6\nB,Pack,7", "", Twice)]
    [InlineData("Job,Machine,Time\nA,Cut,1\nA,Press 1,3\nA,Press 2,3\nA,Pack,5\nB,Cut,2\nB,Press 2,6\nB,Press 1,6\nB,Pack,7", "stage Press", Twice)]
    [InlineData(Line, "stage Press=2", Twice)]
    [InlineData(Line, "stage Press=Press 1,Press 2", Twice)]
    [InlineData(Line + "\nNumber of machines,1,2,1", "", Twice)]
    [InlineData("Order,Cut,Press,Pack\nMachines,1,2,\nA,1,3,5\nB,2,6,7", "", Twice)]
    [InlineData("Stage,Machines,A,B\nCut,1,1,2\nPress,2,3,6\nPack,1,5,7", "", Twice)]
    [InlineData(Line, "stage Press=Old,New;speed New=2", "Cut,Press[Old/New],Pack | A 1 3/1.5 5 | B 2 6/3 7")]
    [InlineData(Presses, "stage Press;stage Press 1=2", "Cut,Press[Press 1 1/Press 1 2/Press 2],Pack | A 1 3/3/4 5 | B 2 -/-/6 7")]
    [InlineData("Order,Qty,Press 1,Press 2\nA,10,3,4", "stage Press", "Press[Press 1/Press 2] | A 30/40")]
    [InlineData("Order,Cut,Finishing,\n,,Sand,Paint\nA,1,3,4", "", "Cut,Sand,Paint | A 1 3 4")]
    [InlineData("Order,Cut,Press,\n,,Old,New\nA,1,3,4", "stage none", "Cut,Old,New | A 1 3 4")]
    [InlineData("Job,Machine,Time\nA,Cut/Fold,1\nA,Pack,5\nB,Cut/Fold,2\nB,Pack,7", "", "Cut/Fold,Pack | A 1 5 | B 2 7")]
    [InlineData("3 2\n1 2\n4 5 6\n7 8 9", "", "M1[M1 1],M2[M2 1/M2 2] | J1 4 7/7 | J2 5 8/8 | J3 6 9/9")]
    [InlineData("3\n2\n1 2\n4 7\n5 8\n6 9", "", "M1[M1 1],M2[M2 1/M2 2] | J1 4 7/7 | J2 5 8/8 | J3 6 9/9")]
    public void A_table_or_a_flag_makes_stages(string text, string flags, string expected) => Assert.Equal(expected, Plant(Read(text, Flags(flags))));

    [Theory]
    [InlineData(Presses, "Machine,Stage\nCut,Cut\nPress 1,Press\nPress 2,Press\nPress 3,Press\nPack,Pack", Grouped)]
    [InlineData(Presses, "Stage,Machine\n1,Cut\n2,Press 1\n2,Press 2\n3,Pack", "Cut,Press[Press 1/Press 2],Pack | A 1 3/4 5 | B 2 -/6 7")]
    [InlineData(Presses, "Stage,Machine,Count\nPress,Press 1,2\nPress,Press 2,2", Grouped)]
    [InlineData(Line, "Stage,Machine,Count\nPress,Old,2\nPress,New,1", "Cut,Press[Old 1/Old 2/New],Pack | A 1 3/3/3 5 | B 2 6/6/6 7")]
    [InlineData(Line, "Stage,Count\nCut,1\nPress,2", Twice)]
    [InlineData(Line, "Stage,Machine,Speed\nCut,Saw,1\nPress,Old,50%\nPress,New,1.5", "Cut,Press[Old/New],Pack | A 1 6/2 5 | B 2 12/4 7")]
    public void A_sheet_of_machines_makes_stages(string jobs, string machines, string expected) =>
        Assert.Equal(expected, Plant(Read(Workbook(("Jobs", jobs), ("Machines", machines)))));

    [Fact]
    public void A_rate_beside_given_times_is_no_factor()
    {
        byte[] bytes = Workbook(("Jobs", Line), ("Machines", "Machine,Count,Speed (pcs/h)\nCut,1,1200\nPress,2,10"));
        Asked(() => Read(bytes), "column", ["ignore=Speed (pcs/h)"], "holds rates");
        Assert.Equal(Twice, Plant(Read(bytes, new() { AcceptSuggestions = true })));
    }

    [Fact]
    public void Numbered_machines_stay_a_series_with_a_note()
    {
        ReadResult read = Read(Presses);
        Assert.Equal(4, read.Problem.Machines.Count);
        Noted(read, "--stage \"Press=Press 1,Press 2\"");
        Assert.DoesNotContain(Read("Job,M1,M2\nA,1,2").Notes.Concat(Read(Presses, Flags("stage Press")).Notes),
            note => note.Contains("one after", StringComparison.Ordinal));
    }

    [Fact]
    public void Limits_and_changeovers_go_to_the_machine_or_to_its_stage()
    {
        byte[] book = Workbook(
            ("Jobs", "Order,Family,Press 1,Press 2,Pack\nA,red,3,4,5\nB,blue,,6,7\nMin idle,,1,2,\nMin wait,,4,,"),
            ("Machines", "Machine,Stage,Set for,Can pause\nPress 1,Press,Green,no\nPress 2,Press,,yes"),
            ("Setups", "Machine,From,To,Time\nPress,red,blue,5\nPress,green,red,9\nPress 2,red,blue,7\nPress 2,blue,red,0"));
        Machine press = Read(book).Problem.Machines[0];
        (MachineUnit first, MachineUnit second) = (press.Units![0], press.Units[1]);
        Assert.Equal((4, 1, 2, false, null), (press.MinWait, first.MinIdle, second.MinIdle, first.Interruptible, second.Interruptible));
        Assert.Equal((5, 9, 7), (press.FamilySetups!["red"]["blue"], press.FamilySetups[first.SetFor!]["red"], second.FamilySetups!["red"]["blue"]));
        press = Read(book, Flags("min-idle 3")).Problem.Machines[0];
        Assert.Equal((3, null), (press.MinIdle, press.Units![1].MinIdle));
    }

    [Theory]
    [InlineData(Presses, "stage Press=Press 1,Press 9", "--stage", "no machine \"Press 9\"", "\"Press 2\"")]
    [InlineData(Presses, "stage Press=Press 1,Press 1", "--stage", "listed twice")]
    [InlineData(Presses, "stage Press;stage Other=Press 1,Cut", "\"Press 1\" is in stage \"Press\"")]
    [InlineData(Presses, "stage Ends=Cut,Pack", "side by side")]
    [InlineData(Presses, "stage Pack=0", "--stage \"Pack=0\"", "from 1 to 100")]
    [InlineData(Presses, "stage Pack=101", "from 1 to 100")]
    [InlineData(Presses, "stage Press;stage Press=3", "2 machines by name")]
    [InlineData(Presses, "stage Oven", "fewer than two")]
    [InlineData(Presses, "speed Cut=0", "--speed \"Cut=0\"")]
    [InlineData(Presses + "\nMin wait,,1,2,", "stage Press", "least wait", "belongs to their stage")]
    [InlineData(Line + "\nMachines,1,0,1", "", "row 4, column \"Press\"", "from 1 to the limit of 100")]
    [InlineData("3 2\n1 0\n4 5 6\n7 8 9", "", "line 2", "stage 2 has 0 machines")]
    [InlineData("3 2\n1 2\n4 5 6", "", "cut short")]
    public void Bad_stages_name_the_place(string text, string flags, params string[] parts) => Refused(() => Read(text, Flags(flags)), parts);
}
