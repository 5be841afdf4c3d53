using System.Text;
using static FlowShop.Formats.Tests.Reading.Input;

namespace FlowShop.Formats.Tests.Reading;

public class TableTests
{
    private const string Clean = "Cut,Paint | A 1.5 20 | B 3 4 | C 5 7";

    [Theory]
    [InlineData("Job,Cut,Paint\nA,1.5,20\nB,3,4\nC,5,7")]
    [InlineData("Job;Cut;Paint\r\nA;1,5;20\r\nB;3;4\r\nC;5;7\r\n")]
    [InlineData("Job\tCut\tPaint\rA\t1,5\t20\rB\t3\t4\rC\t5\t7\r")]
    [InlineData("sep=;\nJob;Cut;Paint\nA;1.5;20\nB;3;4\nC;5;7")]
    [InlineData("| Job | Cut | Paint |\n|---|---:|---|\n| A | 1.5 | 20 |\n| B | 3 | 4 |\n| C | 5 | 7 |")]
    [InlineData("```csv\nJob,Cut,Paint\nA,1.5,20\nB,3,4\nC,5,7\n```")]
    [InlineData("Job,Cut,Paint\n,-,-\nA,1.5,20\nB,3,4\nC,5,7")]
    [InlineData("Job Cut Paint\nA 1,5 20\nB 3 4\nC 5 7")]
    [InlineData("     Cut  Paint\nA    1.5     20\nB      3      4\nC      5      7")]
    [InlineData("\"Job\", \"Cut\", \"Paint\"\n\"A\", \"1,5\", \"20\"\n \"B\" ,3 , 4\nC,\u00A05,7.00")]
    [InlineData("Job,Cut,Paint,\nA,1.5,20,\nB,3,4,\nC,5,7,\n,,,\n")]
    [InlineData(",,,\n,Job,Cut,Paint\n,A,1.5,20\n,,,\n,B,3,4\n\n,C,5,7")]
    [InlineData("Plan for week 12, hall 3\nMade on 2027-03-01\n\nJob,Cut,Paint\nA,1.5,20\nB,3,4\nC,5,7")]
    [InlineData("Plan,,\nWeek:,12,\nJob,Cut,Paint\nA,1.5,20\nB,3,4\nC,5,7\n,,\nExported,,")]
    [InlineData("# made by a script\nJob,Cut,Paint\nA,1.5,20\n#X,9,9\nB,3,4\n// C is late\nC,5,7")]
    [InlineData("# job,Cut,Paint\nA,1.5,20\nB,3,4\nC,5,7")]
    [InlineData("Job,Cut,Paint,Total\nA,1.5,20,21.5\nB,3,4,7\nC,5,7,12\nTotal,9.5,31,40.5")]
    [InlineData("Job,Cut,Paint,\nA,1.5,20,21.5\nB,3,4,7\nC,5,7,12\n,9.5,31,40.5")]
    [InlineData("Pekerjaan,Cut,Paint,Jumlah\nA,1.5,20,21.5\nB,3,4,7\nC,5,7,12\nJumlah,9.5,31,40.5")]
    [InlineData("Job,Cut,Paint\nA,1.5,20\nJob,Cut,Paint\nB,3,4\nRush orders:,,\nC,5,7")]
    [InlineData("Job,Times,,Note\n,Cut,Paint,\nA,1.5,20,x\nB,3,4,\nC,5,7,")]
    [InlineData("Cut,Paint\nA,1.5,20\nB,3,4\nC,5,7")]
    [InlineData(",job,Cut,Paint\n0,A,1.5,20\n1,B,3,4\n2,C,5,7")]
    [InlineData("No,Cut,Customer,Paint,Order name\n1,1.5,Acme,20,A\n2,3,Acme,4,B\n3,5,Bolt,7,C")]
    [InlineData("Job,Cut,Paint,Weight (kg),Price,Entered\nA,1.5,20,3,9,2027-01-05\nB,3,4,3,9,2027-01-06\nC,5,7,3,9,2027-01-06")]
    [InlineData("Machine,A,B,C\nCut,1.5,3,5\nPaint,20,4,7")]
    [InlineData("Machine \\ Job,A,B,C,Sum\nCut,1.5,3,5,9.5\nPaint,20,4,7,31")]
    [InlineData("job,machine,time\nA,Cut,1.5\nA,Paint,20\nB,Cut,3\nB,Paint,4\nC,Cut,5\nC,Paint,7")]
    [InlineData("Auftrag;Maschine;Dauer\nA;Cut;1,5\nB;Cut;3\nC;Cut;5\nA;Paint;20\nB;Paint;4\nC;Paint;7")]
    [InlineData("Order,Step,Work center,Duration\nA,20,Paint,20\n,10,Cut,1.5\nB,10,Cut,3\n,20,Paint,4\nC,1,Cut,5\n,2,Paint,7")]
    [InlineData("A,Cut,1.5\nA,Paint,20\nB,Cut,3\nB,Paint,4\nC,Cut,5\nC,Paint,7")]
    [InlineData("Job,Machine,Time,Machine,Time\nA,Cut,1.5,Paint,20\nB,Cut,3,Paint,4\nC,Cut,5,Paint,7")]
    public void A_table_as_people_save_it_equals_the_clean_one(string text) => Assert.Equal(Clean, Show(Read(text).Problem));

    [Theory]
    [InlineData("A,1,2\nB,3,4", "M1,M2 | A 1 2 | B 3 4")]
    [InlineData("Job,M1\nA,1\nB,3", "M1 | A 1 | B 3")]
    [InlineData("Job,M1,M2\nA,1,2", "M1,M2 | A 1 2")]
    [InlineData("M1\tM2\n3\t2\n1\t1\n4\t4\n5\t6", "M1,M2 | J1 3 2 | J2 1 1 | J3 4 4 | J4 5 6")]
    [InlineData("M1\tM2\tM3\n3\t\t2\n1\t1\t9", "M1,M2,M3 | J1 3 - 2 | J2 1 1 9")]
    [InlineData("Job,1,2,3\nM1,4,5,6\nM2,7,8,9", "M1,M2 | 1 4 7 | 2 5 8 | 3 6 9")]
    [InlineData(",J1,J2\nSaw,4,5\nGlue,7,8", "Saw,Glue | J1 4 7 | J2 5 8")]
    [InlineData(",0,1\n0,4,5\n1,7,8", "0,1 | 0 4 5 | 1 7 8")]
    [InlineData("Machine 1: 4 5 6\nMachine 2: 7 8 9", "Machine 1,Machine 2 | J1 4 7 | J2 5 8 | J3 6 9")]
    [InlineData("M1: 4, 5, 6\nM2: 7, 8, 9", "M1,M2 | J1 4 7 | J2 5 8 | J3 6 9")]
    [InlineData("3 2\nM1 4 5 6\nM2 7 8 9", "M1,M2 | J1 4 7 | J2 5 8 | J3 6 9")]
    [InlineData("Job 1 4 5\nJob 2 7 8", "M1,M2 | Job 1 4 5 | Job 2 7 8")]
    [InlineData("Job Cut Paint\nOak table 4 5\nDesk 7 8", "Cut,Paint | Oak table 4 5 | Desk 7 8")]
    [InlineData("Job        Rough cut  Paint\nTable 12   4          5\nDesk       7          -", "Rough cut,Paint | Table 12 4 5 | Desk 7 -")]
    [InlineData("0,4,1,5\n0,7,1,8\n0,2,1,3", "M1,M2 | J1 4 5 | J2 7 8 | J3 2 3")]
    [InlineData("A 1 4 2 5 3 9\nB 1 7 2 8 3 6", "M1,M2,M3 | A 4 5 9 | B 7 8 6")]
    [InlineData("3,2\n4,5,6\n7,8,9", "M1,M2 | J1 4 7 | J2 5 8 | J3 6 9")]
    [InlineData("2;3;\n4;5;6,5\n7;8;9", "M1,M2,M3 | J1 4 5 6.5 | J2 7 8 9")]
    [InlineData("Job,Cut,Finish,Process\n12\" pipe,1,2,3\n\"a \"\"b\"\", c\",4,5,6\n#17,7,8,9",
        "Cut,Finish,Process | 12\" pipe 1 2 3 | a \"b\", c 4 5 6 | #17 7 8 9")]
    [InlineData("Job,\"Rough\ncut\"\nTotal care kit,1\n007,2", "Rough cut | Total care kit 1 | 007 2")]
    [InlineData("SO#,Cut\n52001,4\n52007,5\n52004,6", "Cut | 52001 4 | 52007 5 | 52004 6")]
    [InlineData("Job,Saw,Saw\nA,1,2\nA,3,4\nA (2),5,6\n,7,9", "Saw,Saw (2) | A 1 2 | A (3) 3 4 | A (2) 5 6 | J4 7 9")]
    [InlineData("Job,M1,M2,M3\nA,0,,1\nB,-,n/a,2", "M1,M2,M3 | A 0 - 1 | B - - 2")]
    [InlineData("Job;M1;M2\nA;1.250,5;2 000\nB;1.250;0,125", "M1,M2 | A 1250.5 2000 | B 1250 0.125")]
    [InlineData("Job,M1,M2\nA,\"1,250\",2.5\nB,1.250,1e3", "M1,M2 | A 1250 2.5 | B 1.25 1000")]
    [InlineData("Job,M1,M2\nA,0:30,26:05\nB,1h30,45 min", "M1,M2 | A 30 1565 | B 90 45 | Minutes")]
    [InlineData("Job,M1,M2\nA,0:00:30,0:02", "M1,M2 | A 30 120 | Seconds")]
    [InlineData("Job,Cut (mm:ss)\nA,1:30", "Cut (mm:ss) | A 90 | Seconds")]
    [InlineData("Job,Cut (min),Cure [h],due_hours\nA,20,1.5,3", "Cut,Cure | A 20 90 due=180 | Minutes")]
    [InlineData("Job,Cut,Cure\n,min,h\nA,20,1.5", "Cut,Cure | A 20 90 | Minutes")]
    [InlineData("Job,Cut,Qty,Weight\n-,[min/piece],pcs,-\nA,20,2,3", "Cut | A 40 weight=3 | Minutes")]
    [InlineData("Job,Cut,Family\nOak\u00A0table,1,White\nB,2,white", "Cut | Oak table 1 family=White | B 2 family=White")]
    [InlineData("Qty,Job,Weight,M1,Release date,Family,M2,Due date\n3,A,2,1.5,4,red,,-7\n,B,,2,,,3,",
        "M1,M2 | A 4.5 - release=4 due=-7 weight=2 family=red | B 2 3")]
    [InlineData("Job,Cut,Paint,Due\nA,1,2,9\nB,3,4,8\nMin idle,1,,\nMax wait,,0,\nBuffer,2,unlimited,",
        "Cut minIdle=1 buffer=2,Paint maxWait=0 | A 1 2 due=9 | B 3 4 due=8")]
    [InlineData(",A,B,Max idle\nCut,1,3,0\nPaint,2,4,\nDue date,9,8,\nFamily,x,y,", "Cut maxIdle=0,Paint | A 1 2 due=9 family=x | B 3 4 due=8 family=y")]
    [InlineData("job,machine,time,due,qty,max idle\nA,Cut,1,9,2,0\nA,Paint,2,9,2,\nB,Cut,3,8,1,0\nB,Drill,5,,,\nB,Paint,4,,,",
        "Cut maxIdle=0,Drill,Paint | A 2 - 4 due=9 | B 3 5 4 due=8")]
    public void Each_layout_gives_its_problem(string text, string expected) => Assert.Equal(expected, Show(Read(text).Problem));

    [Theory]
    [InlineData("Order no,Due date,Ready time,Priority,Quantity,Product family", "Crew,Minimum idle time,Max. idle")]
    [InlineData("Pedido,Fecha de entrega,Liberación,Peso,Cantidad,Familia", "Máquina,Tiempo de inactividad mínimo,Ocio máximo")]
    [InlineData("Ordem,Prazo,Data de liberação,Prioridade,Qtde,Família", "Máquina,Tempo ocioso mínimo,Ociosidade máxima")]
    [InlineData("Auftragsnummer,Fälligkeit,Freigabe,Gewicht,Stückzahl,Rüstgruppe", "Maschine,Min. Leerlauf,Maximaler Stillstand")]
    [InlineData("N° commande,Date d'échéance,Date de disponibilité,Poids,Quantité,Famille", "Poste,Inactivité min,Temps d'arrêt maximal")]
    [InlineData("Nr zlecenia,Termin realizacji,Gotowość,Waga,Ilość,Rodzina", "Maszyna,Min. przestój,Maksymalny przestój")]
    [InlineData("Pekerjaan,Jatuh tempo,Waktu rilis,Bobot,Jumlah,Keluarga", "Mesin,Waktu menganggur minimum,Menganggur maksimum")]
    public void Headers_are_known_in_seven_languages(string jobFields, string machineFields)
    {
        Assert.Equal("X | 7 12 release=2 due=9 weight=3 family=5", Show(Read($"{jobFields},X\n7,9,2,3,4,5,3").Problem));
        Assert.Equal("X minIdle=1 maxIdle=2 | A 3 | B 4", Show(Read($"{machineFields},A,B\nX,1,2,3,4").Problem));
    }

    [Theory]
    [InlineData("2027-03-02", 42)]
    [InlineData("2027-03-02T06:30:00", 24.5)]
    [InlineData("2.3.2027 06:30", 24.5)]
    [InlineData("13/03/27", 306)]
    [InlineData("3/13/2027 6:00 PM", 300)]
    [InlineData("02-Mar-2027", 42)]
    [InlineData("\"Tuesday, March 2, 2027\"", 42)]
    [InlineData("2 de marzo de 2027", 42)]
    [InlineData("2027-02-28 06:00", -24)]
    public void A_due_date_becomes_time_after_the_start(string date, double hours) =>
        Assert.Equal((decimal)hours, Read($"Job,Cut (h),Due\nA,1,{date}", Options("start-at 2027-03-01T06:00")).Problem.Jobs[0].Due);

    [Theory]
    [InlineData(",")]
    [InlineData(";")]
    public void Spaces_in_dates_do_not_pass_for_separators(string separator) => Assert.Equal("Cut | 7 1 release=8 due=10 | Hours", Show(Read(
        "Job,Cut (h),Release,Due,Entered\n7,1,2027-03-01 08:00,2027-03-01 10:00,2027-02-01 09:00".Replace(",", separator, StringComparison.Ordinal),
            Options("start-at 2027-03-01")).Problem));

    [Theory]
    [InlineData(46448)]
    [InlineData(20271302)]
    public void A_date_that_lost_its_format_is_not_taken_for_a_time(int code)
    {
        Refused(() => Read($"Job,Cut (min),Due\nA,1,{code}", Options("start-at 2027-03-01")), "row 2", "lost its format");
        Noted(Read($"Job,Cut (min),Due\nA,1,{code}"), "lost its format");
        Assert.Equal(code, Read($"Job,Cut (min),Due (min)\nA,1,{code}", Options("start-at 2027-03-01")).Problem.Jobs[0].Due);
    }

    [Fact]
    public void Dates_are_on_the_wall_and_one_date_shows_the_order_for_all()
    {
        var options = new ReadOptions { Calendar = WorkCalendar.Parse("2027-03-05 08:00", "8:00-16:00", "mon-fri"), TimeUnit = TimeUnit.Hours };
        ReadResult result = Read("Job,Cut,Release,Due\nA,1 day,08/03/2027,08/03/2027\nB,1,25/02/2027,09/03/2027 10:00", options);
        Assert.Equal("Cut | A 8 release=64 due=88 | B 1 due=98 | Hours", Show(result.Problem));
        Noted(result, "end of that day");
    }

    [Theory]
    [InlineData("4 5 6\n7 8 9", "rows", "rows jobs", "M1,M2,M3 | J1 4 5 6 | J2 7 8 9")]
    [InlineData("4,5\n7,8", "rows", "rows machines", "M1,M2 | J1 4 7 | J2 5 8")]
    [InlineData("Job;M1\nA;1.250", "decimal", "decimal comma", "M1 | A 1250")]
    [InlineData("Job,M1\nA,\"1,250\"", "decimal", "decimal comma", "M1 | A 1.25")]
    [InlineData("Job,M1,M2\nA,2,1:30", "time-unit", "time-unit hours", "M1,M2 | A 2 1.5 | Hours")]
    [InlineData("Job,M1 (h),Due\nA,2,2027-03-01 08:00", "start-at", "start-at 2027-03-01", "M1 | A 2 due=8 | Hours")]
    [InlineData("Job,M1,Due,Delivery\nA,2,5,6", "column", "column due=Delivery", "M1 | A 2 due=6")]
    [InlineData("Job,M1,Customer due\nA,2,5", "column", "column due=customer due", "M1 | A 2 due=5")]
    [InlineData("job,p1,p2,d\nA,2,3,5", "column", "column due=d", "p1,p2 | A 2 3 due=5")]
    [InlineData("Job,Cut,Weld,Work\nA,1,2,3\nB,3,4,7\nC,2,2,4\nD,5,1,6", "column", "column ignore=Work", "Cut,Weld | A 1 2 | B 3 4 | C 2 2 | D 5 1")]
    [InlineData("Job,M1,M2,Setup\nA,2,3,5", "column", "column ignore=Setup", "M1,M2 | A 2 3")]
    [InlineData("Job,M1,Buffer\nA,2,5", "column", "column machine=Buffer", "M1,Buffer | A 2 5")]
    [InlineData("Job,M1,\nA,2,5", "column", "column time=#3", "M1,M2 | A 2 5")]
    [InlineData("job,machine,time\nA,M1,1\nA,M10,3\nA,M2,2", "column", "column step=machine", "M1,M2,M10 | A 1 2 3")]
    public void An_ambiguous_table_names_the_option_that_settles_it(string text, string option, string flags, string expected)
    {
        var error = Assert.IsType<AmbiguousInputException>(Refused(() => Read(text), "in.txt", $"--{option}"));
        Assert.Equal(option, error.Option);
        Assert.NotEmpty(error.Table!.Cells);
        Assert.Equal(expected, Show(Read(text, Options(flags)).Problem));
    }

    [Fact]
    public void A_date_that_reads_both_ways_is_not_guessed()
    {
        const string text = "Job,Cut (days),Due\nA,1,01/02/2027", start = "start-at 2027-01-01";
        Refused(() => Read(text, Options(start)), "row 2", "--date-order");
        Assert.Equal(32, Read(text, Options($"{start};date-order day-first")).Problem.Jobs[0].Due);
        Assert.Equal(2, Read(text, Options($"{start};date-order month-first")).Problem.Jobs[0].Due);
        Refused(() => Read("Job,Cut,Due\nA,1,2027-01-02", Options(start)), "--time-unit");
    }

    [Theory]
    [InlineData("1,4,5\n2,7,8\n3,1,1", "", "M1,M2 | 1 4 5 | 2 7 8 | 3 1 1", "assumed to hold an id")]
    [InlineData("1,4,5\n2,7,8\n3,1,1", "column time=#1", "M1,M2,M3 | J1 1 4 5 | J2 2 7 8 | J3 3 1 1", "Rows were taken to be jobs")]
    [InlineData("1.0,4,5\n2.0,7,8\n3.0,1,1", "", "M1,M2 | 1.0 4 5 | 2.0 7 8 | 3.0 1 1", "assumed to hold an id")]
    [InlineData("1 2 3\n4 5 6", "rows jobs", "M1,M2,M3 | J1 1 2 3 | J2 4 5 6", "--header yes")]
    [InlineData("1 2 3\n4 5 6", "header yes", "1,2,3 | J1 4 5 6", "Rows were taken to be jobs")]
    [InlineData(",A,B\nCut,1,2", "rows machines", "Cut | A 1 | B 2", "")]
    [InlineData("Job,Cut,Ship,Memo\nA,1,9,x", "column due=Ship", "Cut | A 1 due=9", "\"Memo\" was not used")]
    [InlineData("Job,M1,M2,Extra\nA,1,2,9", "", "M1,M2,Extra | A 1 2 9", "\"Extra\" was read as a machine")]
    [InlineData("Job,A,B\nCut,1,2", "", "A,B | Cut 1 2", "--rows machines")]
    [InlineData("Job,Cut,Weight\nA,1,Heavy", "", "Cut | A 1", "\"Weight\" was not used")]
    [InlineData("Job,Cut,Penalty\nA,1,2", "", "Cut | A 1 weight=2", "larger number counts more")]
    [InlineData("Job,Cut,Qty\nA,2,3", "", "Cut | A 6", "per piece")]
    [InlineData("Job,Cut,Qty\nA,2,3", "column ignore=Qty", "Cut | A 2", "\"Qty\" was not used")]
    [InlineData("Job,Cut,Paint\nA,0,1", "", "Cut,Paint | A 0 1", "still queues")]
    [InlineData("Job,Cut\nA,1\nA,2", "", "Cut | A 1 | A (2) 2", "\"A (2)\"")]
    [InlineData("Plan\nJob,Cut\nA,1", "", "Cut | A 1", "Row 1 (\"Plan\")")]
    [InlineData("Job,Cut\nA,1\nTotal,1", "", "Cut | A 1", "taken for a total")]
    public void Assumptions_are_noted_and_options_override_them(string text, string flags, string expected, string note)
    {
        ReadResult result = Read(text, Options(flags));
        Assert.Equal(expected, Show(result.Problem));
        if (note.Length == 0)
        {
            Assert.Empty(result.Notes);
        }
        else
        {
            Noted(result, note);
        }
    }

    [Theory]
    [InlineData(" \n", "empty")]
    [InlineData("Job,Cut,Paint\n", "row 1", "no jobs")]
    [InlineData("Dear all\nsee you soon", "FlowShop reads")]
    [InlineData("Job,Cut,Paint\nA,1,2\nB,3,12 min?", "row 3, column \"Paint\"", "\"12 min?\" is not a duration")]
    [InlineData("Job,M1,M2\nA,x,y\nB,3,4", "row 2, column \"M1\"")]
    [InlineData("Job,Cut,Paint\nA,1,12 min?", "row 2, column \"Paint\"")]
    [InlineData("Job,Cut\nA,abc", "row 2, column \"Cut\"")]
    [InlineData("Cut,Paint\n1,2\n2x,3\n4,5", "row 3, column \"Cut\"")]
    [InlineData("Job,Cut,Paint\nA,1,#REF!\nB,3,#REF!", "row 2, column \"Paint\"")]
    [InlineData("Job,Cut,Paint\nA,1,2\nB,-3,4", "row 3, column \"Cut\"", "negative")]
    [InlineData("Job,Cut,Weight\nA,1,-2", "row 2, column \"Weight\"", "negative")]
    [InlineData("Job,Cut,Paint\nA,1,2\nB,3,4,5\nC,1,1", "row 3", "4 cells")]
    [InlineData("Job,Cut,Paint\nA,1,2\nB,3\nC,1,1", "row 3", "2 cells")]
    [InlineData("Job Cut Paint\nA 1 2\nB 3 4\nC x", "row 4")]
    [InlineData("Job,Cut,Paint\nA,1,2\nB", "row 3")]
    [InlineData("4 5 6\n7 8\n1 2 3", "row 2", "2 cells")]
    [InlineData("Job Cut Paint\nA 1 2\nB 3 4 5\nC 1 1", "row 3")]
    [InlineData("Job,Cut,Paint\nA,1,2\nB,,\nC,1,1", "row 3", "\"B\" has no operation")]
    [InlineData("Job,Cut,Paint\nA,1,2\nB,,", "row 3", "\"B\" has no operation")]
    [InlineData("Job,Cut\n\"A,1\nB,2", "row 2", "never closed")]
    [InlineData("Job,Cut\nA,1e25", "row 2", "limit")]
    [InlineData("Job,Cut\nA,1\nB,1e400", "row 3", "limit")]
    [InlineData("Job,Cut,Qty\nA,4e18,4e18", "row 2", "limit")]
    [InlineData("Job,Cut (pcs/h)\nA,20", "rate")]
    [InlineData("Machine,A,Min idle,Max idle\nMix,1,5,2", "\"Mix\"", "above the maximum")]
    [InlineData("job,machine,time\nA,Cut,1\nA,Paint,2\nB,Paint,3\nB,Cut,4", "row 5", "job shop")]
    [InlineData("job,machine,time\nA,Cut,1\nA,Paint,2\nA,Cut,3", "row 4", "second time")]
    [InlineData("job,machine,time,due\nA,Cut,1,5\nA,Paint,2,6", "row 3", "row 2")]
    public void Bad_input_names_the_place_and_the_cause(string text, params string[] parts) => Refused(() => Read(text), ["in.txt", .. parts]);

    [Theory]
    [InlineData("Job,M3,M1,M2\nA,1,2,3", true)]
    [InlineData("Machine,J1,J2\nStage 1,1,2\nStage 10,3,4\nStage 2,5,6", true)]
    [InlineData("Job,M1,M2,M10\nA,1,2,3", false)]
    [InlineData("Job,Saw 2,Drill 1\nA,1,2", false)]
    public void Machines_out_of_their_numbered_order_get_a_note(string text, bool noted) =>
        Assert.Equal(noted, Read(text).Notes.Any(note => note.Contains("not by their numbers", StringComparison.Ordinal)));

    [Fact]
    public void The_preview_shows_each_column_and_its_role()
    {
        ReadResult result = Read("Plan\n,Job,Cut,Note,Due\n" + string.Concat(Enumerable.Range(1, 20).Select(job => $",A{job},{job},x,9\n")));
        TablePreview table = result.Table!;
        Assert.Equal([new(2, "Job", ColumnRole.Job), new(3, "Cut", ColumnRole.Time),
            new(4, "Note", ColumnRole.Ignore), new TableColumn(5, "Due", ColumnRole.Due)], table.Columns);
        Assert.Equal(["A12", "12", "x", "9"], table.Cells[^1]);
        Assert.Equal((20, true, RowKind.Jobs), (table.RowCount, table.HasHeader, result.Rows));
    }

    [Fact]
    public void A_wrong_column_choice_lists_what_there_is()
    {
        Refused(() => Read("Job,Cut\nA,1", Options("column due=Ship")), "\"Ship\"", "\"Cut\"");
        Refused(() => ColumnChoice.Parse("late=Ship"), "min-idle");
        Assert.All(Enum.GetValues<ColumnRole>(), role => Assert.Equal(new(role, "a=b"), ColumnChoice.Parse($"{role.Name()}=a=b")));
    }
}
