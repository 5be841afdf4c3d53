using System.Globalization;
using System.Text.Json;
using ClosedXML.Excel;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;

namespace FlowShop.Formats.Tests.Writing;

public class ResultWriterTests
{
    private static readonly Plan Dated = new(Plans.InOrder(Plans.Small), Objective.TotalTardiness) { Calendar = Plans.Office };

    public static TheoryData<ResultFormat> Formats => [.. Enum.GetValues<ResultFormat>()];

    [Fact]
    public void Json_holds_the_figures_of_a_worked_example()
    {
        JsonElement json = JsonSerializer.Deserialize<JsonElement>(Dated.Text(ResultFormat.Json));
        void Has(string expected, JsonElement actual) => Assert.Equal(expected, actual.GetRawText());

        Has("9", json.GetProperty("value"));
        Has("""{"makespan": 12, "total-completion": 53, "total-tardiness": 9, "earliness-tardiness": 20, "max-lateness": 3, "late-jobs": 3, "total-setup": 1}""",
            json.GetProperty("objectives"));
        Has("""["A", "B", "C"]""", json.GetProperty("order"));
        Has("""{"name": "Pour", "busy": 7.5, "setup": 0, "idle": 2.5, "utilisation": 0.625, "bufferSize": 0}""", json.GetProperty("machines")[1]);
        Has("""{"machine": "Pour", "block": "R", "jobs": ["B", "C"]}""", json.GetProperty("criticalPath")[1]);
        Has(
            """{"job": "B", "machine": "Mix", "start": 3, "end": 6, "setup": 1, "setupStart": 2, "setupEnd": 3,"""
            + """ "startsAt": "2027-03-05T11:00:00", "endsAt": "2027-03-05T15:00:00"}""",
            json.GetProperty("operations")[1]);
        Has(
            """{"name": "C", "start": 6, "completion": 12, "due": 9, "lateness": 3, "changes": 0,"""
            + """ "startsAt": "2027-03-05T15:00:00", "endsAt": "2027-03-08T12:00:00", "dueAt": "2027-03-08T09:00:00"}""",
            json.GetProperty("jobs")[2]);
        Assert.False(json.TryGetProperty("lowerBound", out _));
    }

    [Fact]
    public void Json_says_who_passes_whom()
    {
        var plan = new Plan(Schedule.FromOrders(Plans.Small, MachineOrders.FromMachines([[0, 1, 2], [0, 2, 1]]))!);
        JsonElement json = JsonSerializer.Deserialize<JsonElement>(plan.Text(ResultFormat.Json));

        Assert.False(json.GetProperty("permutation").GetBoolean());
        Assert.False(json.TryGetProperty("order", out _));
        Assert.Equal("""{"job": "C", "passes": "B", "afterMachine": "Mix"}""", Assert.Single(json.GetProperty("passes").EnumerateArray()).GetRawText());
        Assert.Equal(1 / 3.0, json.GetProperty("reorderingIndex").GetDouble());
        Assert.Equal([0, 1, 1], json.GetProperty("jobs").EnumerateArray().Select(job => job.GetProperty("changes").GetInt32()));
    }

    [Fact]
    public void The_stored_sample_still_opens_and_all_its_keys_are_still_written()
    {
        static IEnumerable<string> Keys(JsonElement json) => json.ValueKind switch
        {
            JsonValueKind.Object => json.EnumerateObject().SelectMany(key => Keys(key.Value).Select(inner => $"{key.Name}.{inner}").Append(key.Name)),
            JsonValueKind.Array => json.EnumerateArray().SelectMany(Keys),
            _ => [],
        };

        foreach (string extension in (string[])["json", "csv"])
        {
            string path = Path.Combine(Needs.Root, "tests/FlowShop.Formats.Tests/Samples", $"flowshop-schedule-1.{extension}");
            Assert.Equal(Dated.Schedule.Operations, ScheduleReader.Read(Plans.Small, path, Plans.Office).Schedule.Operations);
        }

        var options = new SolverOptions { Objective = Objective.TotalTardiness, Start = Dated.Schedule.Orders, Freeze = 3, Iterations = 0, Threads = 1 };
        string written = new Plan(Solver.Solve(Plans.Small, options)) { Calendar = Plans.Office }.Text(ResultFormat.Json);
        string stored = File.ReadAllText(Path.Combine(Needs.Root, "tests/FlowShop.Formats.Tests/Samples/flowshop-schedule-1.json"));
        Assert.Empty(Keys(JsonSerializer.Deserialize<JsonElement>(stored)).Except(Keys(JsonSerializer.Deserialize<JsonElement>(written))));
    }

    [Fact]
    public void Csv_has_a_row_per_operation()
    {
        Assert.Equal(
            "job,machine,start,end,setup,setup_start,setup_end\nA,Mix,0,2,0,,\nB,Mix,3,6,1,2,3\nC,Mix,6,7,0,,\n"
            + "A,Pour,2,3.5,0,,\nB,Pour,6,10,0,,\nC,Pour,10,12,0,,\n",
            new Plan(Dated.Schedule).Text(ResultFormat.Csv));
    }

    [Fact]
    public void Csv_has_a_byte_order_mark_only_if_a_name_needs_it()
    {
        Assert.Equal('j', new Plan(Plans.InOrder(Plans.Named("Lodz"))).Text(ResultFormat.Csv)[0]);
        Assert.Equal('\ufeff', new Plan(Plans.InOrder(Plans.Named("Łódź"))).Text(ResultFormat.Csv)[0]);
    }

    [Fact]
    public void No_csv_cell_is_a_formula_whichever_separator_a_spreadsheet_assumes()
    {
        string[] cells = new Plan(Plans.InOrder(Plans.Awkward)).Text(ResultFormat.Csv).Split(',', ';', '\n');

        Assert.Contains("'=1+1", cells);
        Assert.DoesNotContain(cells, cell => cell.TrimStart('"', ' ') is ['=' or '+' or '-' or '@', ..]);
    }

    [Theory]
    [InlineData(ResultFormat.Json)]
    [InlineData(ResultFormat.Csv)]
    [InlineData(ResultFormat.Svg)]
    [InlineData(ResultFormat.Html)]
    public void No_terminal_escape_gets_into_a_text_file(ResultFormat format)
    {
        string text = new Plan(Plans.InOrder(Plans.Awkward)) { Notes = ["\u009b2J"] }.Text(format);

        Assert.Contains("\\u001b", text, StringComparison.Ordinal);
        Assert.DoesNotContain(text, letter => letter == '\u202e' || (char.IsControl(letter) && letter != '\n'));
    }

    [Fact]
    public void A_workbook_has_real_numbers_and_dates_and_a_dispatch_list_per_machine()
    {
        using var book = new XLWorkbook(Dated.Bytes(ResultFormat.Xlsx));

        Assert.Equal(["Summary", "Jobs", "Machines", "Mix", "Pour"],
            book.Worksheets.Where(sheet => sheet.Visibility == XLWorksheetVisibility.Visible).Select(sheet => sheet.Name));
        Assert.Equal(9, book.Worksheet("Summary").Column(1).CellsUsed(cell => cell.GetText() == "Total tardiness").Single().CellRight().GetDouble());
        IXLCell Under(string sheet, string header, int row) => book.Worksheet(sheet).Row(1).CellsUsed(cell => cell.GetText() == header).Single().CellBelow(row);
        Assert.Equal(3, Under("Jobs", "Lateness", 3).Value.GetNumber());
        Assert.Equal(3.5, Under("Pour", "End", 1).Value.GetNumber());
        Assert.Equal(new DateTime(2027, 3, 8, 10, 0, 0), Under("Pour", "Ends at", 2).Value.GetDateTime(), TimeSpan.FromMilliseconds(1));
        Assert.Equal(0.625, Under("Machines", "Utilisation", 2).Value.GetNumber());
    }

    [Fact]
    public void A_workbook_is_valid_and_keeps_names_as_text()
    {
        string[] machines = ["Jobs", "jobs", "History", "'quoted' it's", "[]", new string('x', 40), new string('x', 41), "a\u001bb<&>"];
        var problem = new Problem(Plans.AwkwardNames.Select(
            name => new Job { Name = name, Times = [.. machines.Select(_ => 1m)] }), machines.Select(name => new Machine { Name = name }));
        var plan = new Plan(Plans.InOrder(problem));
        using SpreadsheetDocument document = SpreadsheetDocument.Open(plan.Bytes(ResultFormat.Xlsx), isEditable: false);
        using var book = new XLWorkbook(plan.Bytes(ResultFormat.Xlsx));

        Assert.Empty(new OpenXmlValidator().Validate(document).Select(error => $"{error.Path?.XPath}: {error.Description}"));
        Assert.Equal(3 + machines.Length, book.Worksheets.Count);
        Assert.Equal(Plans.AwkwardNames, book.Worksheet("Jobs").Column(2).CellsUsed().Skip(1).Select(cell => cell.Value.GetText()));
        Assert.DoesNotContain(book.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void The_culture_changes_nothing(ResultFormat format)
    {
        string Under(string culture)
        {
            CultureInfo before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            try
            {
                if (format != ResultFormat.Xlsx)
                {
                    return Dated.Text(format);
                }

                using var zip = new System.IO.Compression.ZipArchive(Dated.Bytes(format));
                return string.Concat(zip.Entries.Select(entry => new StreamReader(entry.Open()).ReadToEnd()));
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }

        Assert.All((string[])["de-DE", "pl-PL", "tr-TR", "ar-SA"], culture => Assert.Equal(Under(""), Under(culture)));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_plan_past_the_calendar_is_refused_before_the_first_byte(ResultFormat format)
    {
        var problem = new Problem([new() { Times = [1e9m] }]) { TimeUnit = TimeUnit.Days };
        using var stream = new MemoryStream();

        Assert.Contains("9999", Assert.Throws<FlowShopException>(
            () => ResultWriter.Write(new Plan(Plans.InOrder(problem)) { Calendar = Plans.Office }, format, stream)).Message);
        Assert.Equal(0, stream.Length);
    }

    [Fact]
    public void A_plan_needs_what_its_objective_and_its_calendar_need()
    {
        Schedule schedule = Plans.InOrder(Plans.Named("A"));

        Assert.Contains("no job has one", Assert.Throws<FlowShopException>(() => new Plan(schedule, Objective.MaxLateness)).Message);
        Assert.Contains("unit", Assert.Throws<FlowShopException>(() => new Plan(schedule) { Calendar = Plans.Office }).Message);
    }

    [Fact]
    public void A_calendar_is_refused_if_the_plan_cannot_run_under_it_or_its_problem_has_another()
    {
        var problem = new Problem(Plans.Small.Jobs, [new() { MaxWait = 1 }, new()]) { TimeUnit = TimeUnit.Hours };
        WorkCalendar always = WorkCalendar.Parse("2027-03-05");
        string Refusal(Problem of) => Assert.Throws<FlowShopException>(() => new Plan(Plans.InOrder(of)) { Calendar = Plans.Office }).Message;

        Assert.Contains("waits 64, more than the maximum wait of 1", Refusal(problem));
        Assert.Contains("has another calendar", Refusal(new(problem.Definition with { StartAt = always.Start })));
        Assert.Contains("2027-03-05T02:00:00", new Plan(Plans.InOrder(problem)) { Calendar = always }.Text(ResultFormat.Json));
    }
}
