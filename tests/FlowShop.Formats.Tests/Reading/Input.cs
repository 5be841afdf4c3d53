using System.Globalization;
using System.Text;
using ClosedXML.Excel;

namespace FlowShop.Formats.Tests.Reading;

/// <summary>Makes input in memory, and puts a problem on one line for comparison.</summary>
internal static class Input
{
    public static ReadResult Read(string text, ReadOptions? options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static ReadResult Read(byte[] bytes, ReadOptions? options = null) => ProblemReader.Read(new MemoryStream(bytes), "in.txt", options);

    /// <summary>Options from flags as the messages give them, such as <c>rows jobs;column due=Ship</c>.</summary>
    public static ReadOptions Options(string flags) =>
        flags.Split(';', StringSplitOptions.RemoveEmptyEntries).Aggregate(new ReadOptions(), (options, flag) => flag.Split(' ', 2) switch
    {
        ["rows", string rows] => options with { Rows = Enum.Parse<RowKind>(rows, true) },
        ["instance", string name] => options with { Instance = name },
        ["sheet", string name] => options with { Sheet = name },
        ["header", string answer] => options with { Header = answer == "yes" },
        ["column", string choice] => options with { Columns = [.. options.Columns, ColumnChoice.Parse(choice)] },
        ["setup-sheet", string name] => options with { SetupSheets = [name] },
        ["precision", string decimals] => options with { Precision = int.Parse(decimals, CultureInfo.InvariantCulture) },
        ["decimal", string mark] => options with { DecimalComma = mark == "comma" },
        ["date-order", string order] => options with { DateOrder = order == "day-first" ? DateOrder.DayFirst : DateOrder.MonthFirst },
        ["time-unit", string unit] => options with { TimeUnit = Enum.Parse<TimeUnit>(unit, true) },
        ["start-at", string start] => options with { Calendar = WorkCalendar.Parse(start) },
        _ => throw new ArgumentException(flag),
    });

    /// <summary>The same through the table of options, as every command reads them.</summary>
    public static ReadOptions Flags(string flags) => ReadingOptions.Parse(
        flags.Split(';', StringSplitOptions.RemoveEmptyEntries).Select(flag => flag.Split(' ', 2)).Select(flag => (flag[0], flag[1])), OptionFiles.Under(""));

    /// <summary>As in <c>Cut,Paint | A 1 2 due=5 | B 3 -</c>.</summary>
    public static string Show(Problem problem)
    {
        static string Field(string name, decimal? value, decimal? usual = null) =>
            value == usual ? "" : string.Create(CultureInfo.InvariantCulture, $" {name}={value}");
        return string.Join(" | ", problem.Jobs
            .Select(job => $"{job.Name} {string.Join(' ', job.Times.Select(time => time?.ToString(CultureInfo.InvariantCulture) ?? "-"))}"
                + Field("release", job.Release, 0) + Field("due", job.Due)
                + Field("weight", job.Weight, 1) + (job.Family is null ? "" : $" family={job.Family}"))
            .Prepend(string.Join(',', problem.Machines.Select(machine => machine.Name + Field("minIdle", machine.MinIdle, 0) + Field("maxIdle", machine.MaxIdle)
                + Field("minWait", machine.MinWait, 0) + Field("maxWait", machine.MaxWait)
                + Field("buffer", machine.Buffer) + Field("from", machine.AvailableFrom, 0)))))
            + (problem.TimeUnit is { } unit ? $" | {unit}" : "");
    }

    /// <summary>A machine's changeovers, row by row, as in <c>0 1/2 0</c>.</summary>
    public static string Setups(Problem problem, int machine) => string.Join('/', Enumerable.Range(0, problem.Jobs.Count)
        .Select(from =>
            string.Join(' ', Enumerable.Range(0, problem.Jobs.Count).Select(to => problem.Setup(machine, from, to).ToString(CultureInfo.InvariantCulture)))));

    /// <summary>A workbook from sheets of comma-separated rows, in which numbers become number cells.</summary>
    public static byte[] Workbook(params (string Name, string Rows)[] sheets) => Workbook(_ => { }, sheets);

    public static byte[] Workbook(Action<XLWorkbook> change, params (string Name, string Rows)[] sheets)
    {
        using var workbook = new XLWorkbook();
        foreach ((string name, string rows) in sheets)
        {
            IXLWorksheet sheet = workbook.AddWorksheet(name);
            foreach ((int row, string line) in rows.Split('\n').Index())
            {
                foreach ((int column, string cell) in line.Split(',').Index().Where(cell => cell.Item.Length > 0))
                {
                    sheet.Cell(row + 1, column + 1).Value = double.TryParse(cell, CultureInfo.InvariantCulture, out double number) ? number : cell;
                }
            }
        }

        change(workbook);
        using var stream = new MemoryStream();
        workbook.SaveAs(stream);
        return stream.ToArray();
    }

    /// <summary>Asserts a refusal whose message has every part, and returns it.</summary>
    public static FlowShopException Refused(Func<object> read, params string[] parts)
    {
        FlowShopException error = Assert.ThrowsAny<FlowShopException>(read);
        Assert.True(parts.All(part => error.Message.Contains(part, StringComparison.Ordinal)), $"Expected {string.Join(" and ", parts)} in: {error.Message}");
        AssertNoFlags(error.Detail);
        return error;
    }

    /// <summary>Asserts that the input raises questions, and returns them.</summary>
    public static IReadOnlyList<Question> Questions(Func<object> read) => Assert.IsType<AmbiguousInputException>(Refused(read)).Questions;

    /// <summary>Asserts a question with this option and these choices, whose message has every part.</summary>
    public static void Asked(Func<object> read, string option, string[] choices, params string[] parts)
    {
        var question = Assert.IsType<AmbiguousInputException>(Refused(read, parts));
        Assert.Equal(option, question.Option);
        Assert.Equal(choices, question.Choices);
    }

    public static void Noted(ReadResult result, string part)
    {
        Assert.True(result.Notes.Any(note => note.Contains(part, StringComparison.Ordinal)), $"Expected {part} in: {string.Join(" / ", result.Notes)}");
        Assert.All(result.Messages, AssertNoFlags);
    }

    /// <summary>The page has no flags to type, so every message that a test meets is tried in its words too.</summary>
    private static void AssertNoFlags(Message message) => Assert.DoesNotMatch(" --(?!template)[a-z]", PageWords.Of(message).ToString());
}
