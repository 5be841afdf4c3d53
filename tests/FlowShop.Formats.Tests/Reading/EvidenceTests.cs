using System.Text;
using static FlowShop.Formats.Tests.Reading.Input;

namespace FlowShop.Formats.Tests.Reading;

/// <summary>Columns and rows that only look like machines and jobs, and those that only look doubtful.</summary>
public class EvidenceTests
{
    private const string Plain = "Cut,Weld | 1 12 20 | 2 9 31 | 3 25 14 | 4 17 8 | 5 11 22";
    private const string Rows = "Job,Cut,Weld,Pack\nA1,12,20,9\nA2,9,31,14\nA3,25,14,11\nA4,17,8,13\n";
    private const string Routes = "Cut,Weld | A 5 7 | B 3 9 | C 8 2";

    [Theory]
    [InlineData("Net revenue", "410 150 275 620 90")]
    [InlineData("First pass yield", "0.97 0.9 0.85 1 0.99")]
    [InlineData("AUFTRAGSWERT", "410 150 275 620 90")]
    [InlineData("Scrap %", "3 5 2 8 4")]
    [InlineData("Zxq", "77102 77102 K_31 40118 40963")]
    [InlineData("Zxq", "4711023 4711987 4800341 4711023 4902218")]
    [InlineData("Zxq", "007 012 007 120 031")]
    [InlineData("销售利润", "410 150 275 620 90")]
    public void A_column_is_left_out_where_the_evidence_agrees(string header, string cells)
    {
        ReadResult result = Read(With(header, cells));
        Assert.Equal(Plain, Show(result.Problem));
        Noted(result, $"\"{header}\" is no machine");
        Assert.Equal([new(header, cells.Split(' ')[0])], result.Problem.Jobs[0].Details);
    }

    [Theory]
    [InlineData("Zxq", "410 150 275 620 90", "far larger")]
    [InlineData("Zxq", "2200 2200 2200 2200 2200", "far larger")]
    [InlineData("Zxq", "0.97 0.9 0.85 1 0.99", "shares")]
    [InlineData("Zxq", "0 1 1 0 1", "zeros or ones")]
    [InlineData("Zxq", "- 1 1 - 3", "other jobs")]
    [InlineData("Successor", "- 1 - - -", "does not sound")]
    [InlineData("Weekly demand", "10 20 15 30 12", "does not sound")]
    [InlineData("Delivery week", "10 12 11 10 14", "does not sound")]
    [InlineData("Coating thickness", "410 150 275 620 90", "far larger")]
    [InlineData("Shift", "2 2 2 2 2", "the same for every job")]
    public void A_doubtful_column_is_a_question_with_both_answers(string header, string cells, string cause)
    {
        var question = Assert.IsType<AmbiguousInputException>(Refused(() => Read(With(header, cells)), $"\"{header}\"", cause));
        Assert.Equal([$"time={header}", $"ignore={header}"], question.Choices.TakeLast(2));
        Assert.Equal(Plain, Show(Read(With(header, cells), Options($"column ignore={header}")).Problem));
        Assert.Equal(3, Read(With(header, cells), Options($"column time={header}")).Problem.Machines.Count);
    }

    [Theory]
    [InlineData("Cure", "410 150 275 620 90")]
    [InlineData("Trocknen", "1440 1440 1440 1440 1440")]
    [InlineData("Zxq (min)", "410 150 275 620 90")]
    [InlineData("Zxq", "30 30 30 30 30")]
    [InlineData("Zxq", "41 15 27 62 9")]
    [InlineData("Cut to length", "4 5 2 6 9")]
    [InlineData("Material prep", "4 5 2 6 9")]
    [InlineData("Temperature test", "4 5 2 6 9")]
    [InlineData("切割时间", "4 5 2 6 9")]
    public void A_machine_that_is_merely_unusual_needs_no_flag(string header, string cells) =>
        Assert.Equal(3, Read(With(header, cells)).Problem.Machines.Count);

    [Theory]
    [InlineData("Job,Cut,Weld,Due,Zxq\nA,1,2,9,4\nB,3,4,8,5", "", "due date stands between", "ignore=Zxq", 2, 2)]
    [InlineData(Rows + "Downtime start,,60,", "", "does not sound like one", "ignore=Downtime start", 4, 3)]
    [InlineData("Job,Cut,Weld\nA,1,2\nB,3,4\nPM start,9,\nPM end,12,", "column ignore=PM end", "does not sound like one", "ignore=PM start", 2, 2)]
    [InlineData(Rows + "Zxq,1,3,2", "", "as small as counts", "ignore=Zxq", 4, 3)]
    [InlineData(Rows + "A9,63,73,47", "", "sums", "ignore=A9", 4, 3)]
    [InlineData(Rows + "Zxq,15.75,18.25,11.75", "", "means", "ignore=Zxq", 4, 3)]
    [InlineData(Rows + "\nZxq,480,480,960", "", "empty line", "ignore=Zxq", 4, 3)]
    [InlineData("4 9 5\n6 2 7\n3 8 1\n\n20 31 45", "rows machines", "row 5", "due=row 5", 3, 3)]
    [InlineData("Machine,A,B,C,D\nCut,4,9,5,6\nWeld,6,2,7,3\nZxq,200,310,450,120", "", "far larger", "quantity=Zxq", 4, 2)]
    [InlineData("Job,Cut (min),Cure (hod)\nA,20,2", "", "unit", "time=#3 (h)", 1, 2)]
    [InlineData("Job,Qty,Plate,Press (min/pc)\nA,100,30,0.1", "", "per piece", "per-order=Plate", 1, 2)]
    [InlineData("Zxq,Wvu,Foo,Bar\nA,x,1,5\nA,y,7,2\nB,x,3,9\nB,y,4,4\nC,x,8,6\nC,y,2,1", "", "may be an operation", "detail=Wvu", 6, 2)]
    public void A_question_offers_the_answer_that_settles_it(string text, string flags, string cause, string answer, int jobs, int machines)
    {
        Assert.Contains(answer, Assert.IsType<AmbiguousInputException>(Refused(() => Read(text, Options(flags)), cause)).Choices);
        Problem problem = Read(text, Options($"{flags};column {answer}")).Problem;
        Assert.Equal((jobs, machines), (problem.Jobs.Count, problem.Machines.Count));
    }

    [Theory]
    [InlineData(Rows + "Maintenance kit,5,9,12", 5)]
    [InlineData(Rows + "\nRush,15,9,12", 5)]
    [InlineData(Rows + "A5,1,3,2", 5)]
    [InlineData(Rows + "Machines,1,1,1", 4)]
    [InlineData(Rows + "\nExported by,Anna,,", 4)]
    [InlineData("Product,Size,Cut,Paint\nDesk,S,1,2\nDesk,L,3,4\nChair,S,5,6\nChair,L,7,9\nShelf,S,2,2\nShelf,L,3,5", 6)]
    [InlineData("Order,Part,Zxq,Foo,Bar\nA,x,red,1,2\nB,x,blue,3,4\nC,y,red,5,6\nD,y,blue,7,9", 4)]
    public void Jobs_that_are_merely_unusual_need_no_flag(string text, int jobs) => Assert.Equal(jobs, Read(text).Problem.Jobs.Count);

    [Theory]
    [InlineData("Job,Cut,Zxq\nA,1,?\nB,2,?\nC,3,4", "row 2, column \"Zxq\"")]
    [InlineData("Job,Cut,Paint\nA,1,open\nB,2,open", "row 2, column \"Paint\"")]
    [InlineData(Rows + "\nA5,soon,,", "row 7, column \"Cut\"")]
    [InlineData("Job,Cut,Paint\nA,1,Err:502\nB,2,#NOM?", "row 2, column \"Paint\"")]
    public void A_time_that_is_still_to_come_drops_no_machine_and_no_job(string text, string place)
    {
        var error = Assert.IsType<UnreadableTableException>(Refused(() => Read(text), place));
        Assert.Equal(ColumnRole.Time, error.Table.Columns[2].Role);
    }

    [Theory]
    [InlineData("Zxq,Wvu,Foo,Bar\nA,10,Cut,5\nA,20,Weld,7\nB,10,Cut,3\nB,20,Weld,9\nC,10,Cut,8\nC,20,Weld,2")]
    [InlineData("Foo,Zxq,Bar\nCut,A,5\nCut,B,3\nCut,C,8\nWeld,A,7\nWeld,B,9\nWeld,C,2")]
    [InlineData("ID,Type of job,Machine used,Hourly rate,Time needed\n1,A,Cut,60,5\n2,A,Weld,85,7\n3,B,Cut,60,3\n4,B,Weld,85,9\n5,C,Cut,60,8\n6,C,Weld,85,2")]
    [InlineData("Order,Operation,Foo,Bar\nA,20,Weld,7\n,10,Cut,5\nB,10,Cut,3\n,30,Weld,9\nC,10,Cut,8\n,20,Weld,2")]
    [InlineData("工单号,工序,设备,加工时间\nA,1,Cut,5\nA,2,Weld,7\nB,1,Cut,3\nB,2,Weld,9\nC,1,Cut,8\nC,2,Weld,2")]
    public void A_row_per_operation_is_known_by_its_structure(string text) => Assert.Equal(Routes, Show(Read(text).Problem));

    [Fact]
    public void A_further_number_among_operations_is_a_question()
    {
        const string text = "Zxq,Plant,Wvu,Foo,Lot mass,Bar\nA,7,1,Cut,40,5\nA,7,2,Weld,40,7\nB,7,1,Cut,9,3\nB,7,2,Weld,9,9\nC,7,1,Cut,31,8\nC,7,2,Weld,31,2";
        Assert.Equal("ignore=Lot mass", Assert.Single(Questions(() => Read(text))).Suggested);
        Assert.Equal(Routes, Show(Read(text, Options("column ignore=Lot mass")).Problem));
    }

    [Fact]
    public void Operations_without_times_are_not_read_as_a_matrix() =>
        Refused(() => Read("Job type,Sequence order,Machine ID\nA,1,M1\nA,2,M2\nB,1,M1\nB,2,M2"), "no column holds processing times");

    [Fact]
    public void Two_columns_that_could_both_be_an_operations_time_are_a_question()
    {
        const string text = "Zxq,Wvu,Foo,Bar\nA,Cut,5,1\nA,Weld,7,6\nB,Cut,3,4\nB,Weld,9,4\nC,Cut,8,3\nC,Weld,2,9";
        Assert.Equal(["time=Foo", "time=Bar"], Assert.IsType<AmbiguousInputException>(Refused(() => Read(text))).Choices);
        Assert.Equal(Routes, Show(Read(text, Options("column time=Foo;column ignore=Bar")).Problem));
    }

    [Theory]
    [InlineData("Job,Qty,Plate (min/order),Press (min/pc)\nA,100,30,0.1", "", "Plate,Press | A 30 10 | Minutes")]
    [InlineData("Job,Qty,Plate per lot,Press\nA,100,30,0.1", "", "Plate per lot,Press | A 30 10")]
    [InlineData("Job,Qty,Setup,Press,Pack\nA,100,15,0.1,0.05\nB,10,15,,1", "", "Press,Pack | A 25 5 | B - 10")]
    [InlineData("Job,Qty,Press,Setup,Pack,Setup\nA,100,0.1,15,0.05,2", "", "Press,Pack | A 25 7")]
    [InlineData("Job,Press,Pack,Pack setup\nA,10,5,2", "", "Press,Pack | A 10 7")]
    [InlineData("Job,Qty,Press (h/order),Press (min/pc)\nA,100,1,0.1", "", "Press | A 70 | Minutes")]
    [InlineData("Job,Press,Pack,Qty\nA,1,2,10\nSetup,15,3,", "column fixed=Setup", "Press,Pack | A 25 23")]
    [InlineData("Job,Machine,Setup time,Run time,Qty\nA,Cut,15,0.1,100\nA,Weld,,2,100", "", "Cut,Weld | A 25 200")]
    [InlineData("Machine,A,B\nPlate (min/order),30,20\nPress (min/pc),1,2\nQty,10,5", "", "Plate,Press | A 30 10 | B 20 10 | Minutes")]
    [InlineData("Job,Cut,Weld\nA,0.30000000000000004,1166.6666666666667", "", "Cut,Weld | A 0.3 1166.666667")]
    [InlineData("Job,Cut (min),Weld (h)\nA,10,1.25", "precision 2;time-unit hours", "Cut,Weld | A 0.17 1.25 | Hours")]
    [InlineData("JOB,CUT (MIN),CURE (H)\nA,12,2", "", "CUT,CURE | A 12 120 | Minutes")]
    [InlineData("Ｊｏｂ，Cut（ｍｉｎ），Cure【h】\nA，１２，１．５", "", "Cut,Cure | A 12 90 | Minutes")]
    public void Times_add_up_as_the_headers_say(string text, string flags, string expected) => Assert.Equal(expected, Show(Read(text, Options(flags)).Problem));

    [Theory]
    [InlineData("订单号,下料(分钟),固化（小时）,订单数量,交货期(分),优先级", 936, "下料,固化")]
    [InlineData("製番,切断（分）,乾燥（時間）,個数,納期（分）,優先度", 932, "切断,乾燥")]
    [InlineData("Заказ,Резка (мин),Сушка (ч),Кол-во,Срок сдачи (мин),Приоритет", 1251, "Резка,Сушка")]
    [InlineData("İş emri,Kesim (dk),Fırın (saat),Adet,Teslim tarihi (dk),Öncelik", 1254, "Kesim,Fırın")]
    [InlineData("Commessa,Taglio (minuti),Forno (ore),Quantità,Scadenza (min),Priorità", 1252, "Taglio,Forno")]
    [InlineData("Werkorder,Zagen (minuten),Drogen (uur),Aantal,Leverdatum (min),Prioriteit", 1252, "Zagen,Drogen")]
    public void Headers_and_units_are_known_in_their_code_pages(string header, int page, string machines)
    {
        foreach (Encoding encoding in new[] { Encoding.UTF8, CodePagesEncodingProvider.Instance.GetEncoding(page)! })
        {
            ReadResult read = Read(encoding.GetBytes($"{header}\nA,5,1,2,300,3"), new() { Encoding = encoding });
            Assert.Equal($"{machines} | A 10 120 due=300 weight=3 | Minutes", Show(read.Problem));
        }
    }

    [Theory]
    [InlineData("No,Job,Customer,Cut,Weld,Qty,Total,Cost,Note\n1,A,Alder,1,2,5,3,9,=x\n2,B,,1,2,1,3,9,\n3,C,,1,2,1,3,9,", "column ignore=Cost")]
    [InlineData("Job,Customer,Machine,Time,Tool,Qty,Note\nA,Alder,Cut,1,T1,5,\nA,,Weld,2,T2,5,=x", "")]
    [InlineData("Machine,A,B\nCustomer,Alder,Birch\nCut,1,2\nQty,5,1\nNote,=x,", "")]
    public void Other_columns_travel_with_the_job(string text, string flags) =>
        Assert.Equal([new("Customer", "Alder"), new("Qty", "5"), new("Note", "=x")], Read(text, Options(flags)).Problem.Jobs[0].Details);

    private static string With(string header, string cells) =>
        $"Job,Cut,Weld,{header}\n" + string.Join('\n', Plain.Split(" | ").Skip(1).Zip(cells.Split(' '), (job, cell) => $"{job.Replace(' ', ',')},{cell}"));
}
