using System.CommandLine;
using FlowShop.Formats;

namespace FlowShop.Cli;

/// <summary>The argument that names a problem, and the flags that settle how it is read or add constraints to it.</summary>
internal sealed class ProblemFlags
{
    public const string StandardInput = "standard input";

    private readonly Option<string?> rows = Flags.Text("--rows", "jobs|machines", "What the rows of the table or matrix are.");
    private readonly Option<string?> instance = Flags.Text("--instance", "NAME|NUMBER", "Which instance of a file with several.");
    private readonly Option<string?> sheet = Flags.Text("--sheet", "NAME|NUMBER", "Which sheet of a workbook holds the jobs.");
    private readonly Option<string?> header = Flags.Text("--header", "yes|no", "Whether the table's first row is a header.");
    private readonly Option<string[]> column = Flags.Texts("--column", "ROLE=HEADER", "What a column holds, as in due=\"Ship by\" or ignore=#4. May be repeated.");
    private readonly Option<string?> decimalMark = Flags.Text("--decimal", "point|comma", "The table's decimal mark.");
    private readonly Option<string?> dateOrder = Flags.Text("--date-order", "ORDER", "How to read 01/02/2027: day-first or month-first.");

    private readonly Option<string[]> setups = Flags.Texts("--setups", "[MACHINE=]FILE", "A table of changeovers between jobs or families. May be repeated.");
    private readonly Option<bool> noIdle = Flags.Switch("--no-idle", "No machine idles between operations.");
    private readonly NumberFlag minIdle = Flags.Number("--min-idle", "TIME", "Every machine rests at least this long between operations.");
    private readonly NumberFlag maxIdle = Flags.Number("--max-idle", "TIME", "Every machine stands at most this long between operations.");
    private readonly Option<bool> noWait = Flags.Switch("--no-wait", "No job waits between machines.");
    private readonly NumberFlag minWait = Flags.Number("--min-wait", "TIME", "Every job waits at least this long between machines.");
    private readonly NumberFlag maxWait = Flags.Number("--max-wait", "TIME", "Every job waits at most this long between machines.");
    private readonly Option<bool> blocking = Flags.Switch("--blocking", "There are no buffers: a finished job blocks its machine.");
    private readonly NumberFlag buffer = Flags.Whole("--buffer", "N", "At most this many jobs wait behind each machine.");
    private readonly NumberFlag factories = Flags.Whole("--factories", "N", "The number of identical lines.", least: 1, most: Limits.MaxFactories);

    private readonly Option<string?> timeUnit = Flags.Text("--time-unit", "UNIT", "The unit of the times: seconds, minutes, hours or days.");
    private readonly Option<string?> startAt = Flags.Text("--start-at", "DATE", "The clock time of time 0, as in 2027-03-01T06:00. Results then have dates.");
    private readonly Option<string?> shifts = Flags.Text("--shifts", "HOURS", "Working hours, as in 8-12,13-17 or \"mon-thu 8-17, fri 8-13\". The default is all day.");
    private readonly Option<string?> workDays = Flags.Text("--work-days", "DAYS", "Working days, as in mon-fri. The default is every day.");
    private readonly Option<string[]> holidays = Flags.Texts("--holidays", "DATES", "Closed dates, as in 2027-05-01,2027-08-02..2027-08-13. May be repeated.");

    public Argument<string> Problem { get; } = new("PROBLEM") { Description = "A table (CSV, xlsx), a JSON or benchmark file, - for standard input, or ta001 … ta120." };

    /// <summary>Adds the argument and all the flags.</summary>
    public void AddTo(Command command)
    {
        command.Add(Problem);
        AddOptionsTo(command);
    }

    /// <summary>Adds the flags alone, for a command that names its problems in another way.</summary>
    public void AddOptionsTo(Command command) => command.AddAll(
        setups, noIdle, minIdle, maxIdle, noWait, minWait, maxWait, blocking, buffer, factories,
        timeUnit, startAt, shifts, workDays, holidays,
        rows, instance, sheet, header, column, decimalMark, dateOrder);

    /// <summary>Reads the problem that the argument names, and prints the reader's notes.</summary>
    public GivenProblem Read(ParseResult args, Terminal terminal)
    {
        ReadOptions options = Options(args);
        string path = args.GetRequiredValue(Problem);
        ReadResult input = path == "-" ? ProblemReader.Read(terminal.In, StandardInput, options) : ProblemReader.Read(path, options);
        if (options.Calendar is not null && input.Problem.TimeUnit is null)
        {
            throw new FlowShopException("--start-at needs the unit of the problem's times. Add --time-unit seconds, minutes, hours or days.");
        }

        terminal.Notes(input.Notes);
        return new GivenProblem(input, options.Calendar, path);
    }

    public ReadOptions Options(ParseResult args) => new()
    {
        Rows = (RowKind?)args.Choice(rows, "jobs", "machines"),
        Instance = args.GetValue(instance),
        Sheet = args.GetValue(sheet),
        Header = args.Choice(header, "no", "yes") is { } hasHeader ? hasHeader == 1 : null,
        Columns = Array.ConvertAll(args.GetValue(column) ?? [], ColumnChoice.Parse),
        DecimalComma = args.Choice(decimalMark, "point", "comma") is { } mark ? mark == 1 : null,
        DateOrder = (DateOrder?)args.Choice(dateOrder, "day-first", "month-first"),
        TimeUnit = (TimeUnit?)args.Choice(timeUnit, "seconds", "minutes", "hours", "days"),
        Calendar = Calendar(args),
        Setups = Array.ConvertAll(args.GetValue(setups) ?? [], SetupSource.Load),
        Overrides = new ShopOverrides
        {
            MinIdle = minIdle.Read(args),
            MaxIdle = ZeroOr(args, noIdle, maxIdle),
            MinWait = minWait.Read(args),
            MaxWait = ZeroOr(args, noWait, maxWait),
            Buffer = (int?)ZeroOr(args, blocking, buffer),
            Factories = (int?)factories.Read(args),
        },
    };

    private static decimal? ZeroOr(ParseResult args, Option<bool> zero, NumberFlag limit) =>
        !args.GetValue(zero) ? limit.Read(args)
        : limit.Read(args) is null or 0 ? 0
        : throw new FlowShopException($"{zero.Name} means {limit.Name} 0. Give only one of the two.");

    private WorkCalendar? Calendar(ParseResult args)
    {
        (string? hours, string? days, string closed) = (args.GetValue(shifts), args.GetValue(workDays), string.Join(',', args.GetValue(holidays) ?? []));
        return args.GetValue(startAt) is { } start ? WorkCalendar.Parse(start, hours, days, closed)
            : hours is null && days is null && closed.Length == 0 ? null
            : throw new FlowShopException("--shifts, --work-days and --holidays need --start-at, the clock time at which the plan begins.");
    }
}

/// <summary>A problem as the command line gave it.</summary>
internal sealed record GivenProblem(ReadResult Input, WorkCalendar? Calendar, string Path)
{
    public Problem Problem => Input.Problem;

    /// <summary>The problem's name and size, and how it was read.</summary>
    public string Heading => SafeText.Of($"{Input.InstanceName}: {Formats.Writing.PlanSummary.Size(Problem)} ({Input.Layout})");

    /// <summary>Standard input, for something other than the problem.</summary>
    public Stream OtherInput(Terminal terminal) => Path == "-" ? throw new FlowShopException("The problem and the schedule cannot both come from standard input.") : terminal.In;

    public Plan PlanOf(Result result, IReadOnlyList<string>? notes = null) =>
        new(result) { Calendar = Calendar, BestKnown = BestKnown(result.Options.Objective), Notes = [.. Input.Notes, .. notes ?? []] };

    public Plan PlanOf(Schedule schedule, Objective objective, IReadOnlyList<string> notes) =>
        new(schedule, objective) { Calendar = Calendar, BestKnown = BestKnown(objective), Notes = [.. Input.Notes, .. notes] };

    private decimal? BestKnown(Objective objective) => Input.TaillardNumber is { } number ? Taillard.BestKnown(number, objective) : null;
}
