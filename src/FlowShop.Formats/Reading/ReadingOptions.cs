using FlowShop.Formats.Calendars;
using FlowShop.Formats.Replanning;
using FlowShop.Formats.Tables;

namespace FlowShop.Formats;

/// <summary>
/// The one table of options that settle how a problem is read, or add to it. An entry here is a flag of every command that
/// reads problems, a query parameter of the HTTP API, a key of campaign files and a line of the API's catalogue.
/// </summary>
internal static class ReadingOptions
{
    public static IReadOnlyList<ReadingOption> All { get; } =
    [
        .. In(
            OptionGroup.Rules,
            Several("setups", OptionKind.File, "[MACHINE=]FILE", "Changeovers", "A table of changeovers between jobs or families.",
                (read, value) => read with { Setups = [.. value.Texts.Select(text => SetupSource.Load(text, value.Files))] }),
            Choice("changeovers", ["longest", "sum"], "Several changeovers at once",
                "Where a machine has tables for several columns, such as the allergen and the format: whether the longest time counts, or their sum.",
                (read, index) => read with { ChangeoversAddUp = index == 1 }),
            Several("stage", OptionKind.Text, "NAME=MACHINES|COUNT", "Parallel machines",
                "A stage with parallel machines, as in \"Press=Press A,Press B\" or Pack=2; none keeps a header's machines in series.",
                (read, value) => read with { Stages = Filled(value) }),
            PerMachine("speed", "MACHINE=FACTOR", "Speed", "Press B=0.8", "How fast a machine is, as in \"Press B=0.8\". Its times are divided by that."),
            PerMachine("set-for", "[MACHINE=]FAMILY", "Set up for", "Mixer=white", "The family or job that a machine is set up for at first."),
            Zero("no-idle", "max-idle", "No idling", "No machine idles between operations."),
            Time("min-idle", "Least idle", "Every machine rests at least this long between operations.", (shop, time) => shop with { MinIdle = time }),
            Time("max-idle", "Greatest idle", "Every machine stands at most this long between operations.", (shop, time) => shop with { MaxIdle = time }),
            Zero("no-wait", "max-wait", "No waiting", "No job waits between machines."),
            Time("min-wait", "Least wait", "Every job waits at least this long between machines.", (shop, time) => shop with { MinWait = time }),
            Time("max-wait", "Greatest wait", "Every job waits at most this long between machines.", (shop, time) => shop with { MaxWait = time }),
            Zero("blocking", "buffer", "Blocking", "There are no buffers: a finished job blocks its machine."),
            Count("buffer", 0, int.MaxValue, "Jobs that fit between machines", "At most this many jobs wait behind each machine.",
                (shop, count) => shop with { Buffer = count }),
            Count("factories", 1, Limits.MaxFactories, "Identical lines", "The number of identical lines.", (shop, count) => shop with { Factories = count })),
        .. In(
            OptionGroup.Calendar,
            Choice("time-unit", ["seconds", "minutes", "hours", "days"], "Times are in", "The unit of the times: seconds, minutes, hours or days.",
                (read, index) => read with { TimeUnit = (TimeUnit)index }) with { Form = "UNIT" },
            new("start-at", OptionKind.Date, "DATE", "Start",
                "When the plan starts, as in 2027-03-01T06:00. Without a time, it starts with the first shift. Results then have dates.", Calendar),
            new("shifts", OptionKind.Text, "HOURS", "Shifts",
                "Working hours, as in 8-12,13-17 or \"mon-thu 8-17, fri 8-13\". The default is all day.", Hours),
            new("work-days", OptionKind.Text, "DAYS", "Working days", "Working days, as in mon-fri. The default is every day.", Hours),
            Several("holidays", OptionKind.Text, "DATES", "Holidays", "Closed dates, as in 2027-05-01,2027-08-02..2027-08-13.", Hours),
            Several("downtime", OptionKind.Text, "[MACHINE=]FROM..TO", "Downtime",
                "When a machine is closed, as in \"Press=2027-03-03 8:00..12:00\", Press=2027-03-03 or Press=30..45.",
                (read, value) => read with { Downtime = [.. Filled(value).Except([Handovers.Takeover.None])] }),
            Several("extra-hours", OptionKind.Text, "[MACHINE=]WHEN", "Extra hours",
                "Overtime, as in \"Oven=2027-03-06 8:00..12:00\", or shifts from a date on, as in \"Press=2027-03-08..2027-03-19 14-22\".",
                (read, value) => read with { ExtraHours = Filled(value) }) with { Example = "Oven=2027-03-06 8:00..12:00" },
            PerMachine("machine-work-days", "MACHINE=DAYS", "A machine's working days", "Oven=mon-sat", "A machine's own working days, as in Oven=mon-sat."),
            PerMachine("machine-shifts", "MACHINE=HOURS", "A machine's shifts", "Oven=22-6",
                "A machine's own hours, as in Oven=22-6 or Oven=24/7. With Oven=none it is open only in its extra hours."),
            PerMachine("machine-holidays", "MACHINE=DATES", "A machine's holidays", "Oven=2027-05-03", "Further dates on which a machine is closed."),
            PerMachine("no-pause", "MACHINE|all", "Work may not pause on", "Oven",
                "An operation begins there only if it can end before the machine closes."),
            new("clock-time", OptionKind.Switch, "", "Plain numbers count closed hours too",
                "A plain number for a due date, a release or a downtime counts every hour since the start, and not only the shop's working time.",
                (read, _) => read with { ClockTime = true })),
        .. In(
            OptionGroup.Layout,
            new("yes", OptionKind.Switch, "", "Take the suggested answers", "Give every question about the input the answer that is suggested.",
                (read, _) => read with { AcceptSuggestions = true }),
            new("settings", OptionKind.File, "FILE|none", "Settings", "A table of flags and their values, which fills in those that are not given.",
                (read, value) => read with { Settings = value.Text == "none" ? null : new(value.Text, value.Files.Read(value.Text)) }),
            new(TextEncodings.Option, OptionKind.Text, "NAME", "Encoding", "The encoding of text files that are not UTF-8, as in windows-1252.",
                (read, value) => read with { Encoding = TextEncodings.Find(value.Text) }) { Choices = TextEncodings.Usual },
            Choice("rows", ["jobs", "machines"], "Rows are", "What the rows of the table or matrix are.", (read, index) => read with { Rows = (RowKind)index }),
            new("instance", OptionKind.Text, "NAME|NUMBER", "Instance", "Which instance of a file with several.",
                (read, value) => read with { Instance = value.Text }),
            new("sheet", OptionKind.Text, "NAME|NUMBER", "Sheet", "Which sheet of a workbook holds the jobs.",
                (read, value) => read with { Sheet = value.Text }),
            Several("join", OptionKind.File, "FILE", "Further tables", "A further file with orders, routings, machines or changeovers.",
                (read, value) => read with { Joined = [.. value.Texts.Select(file => new TableSource(file, value.Files.Read(file)))] }),
            Several("setup-sheet", OptionKind.Text, "NAME|none", "Sheet of changeovers", "A sheet that holds changeovers, though its name does not say so.",
                (read, value) => read with { SetupSheets = value.Texts }),
            Several(SheetRoles.Option, OptionKind.Text, "NAME=ROLE", "Further sheet",
                "What a further sheet or file holds: downtime, shifts, overtime, or unused.",
                (read, value) => read with { SheetRoles = Filled(value) }) with { Choices = SheetRoles.All },
            Choice("header", ["yes", "no"], "First row is a header", "Whether the table's first row is a header.",
                (read, index) => read with { Header = index == 0 }),
            Several("column", OptionKind.Text, "ROLE=HEADER", "Column", "What a column or row holds, as in due=\"Ship by\", ignore=#4 or \"ignore=row 9\".",
                (read, value) => read with { Columns = Array.ConvertAll(value.Texts, ColumnChoice.Parse) }),
            Several(ActualsColumns.Option, OptionKind.Text, "ROLE=HEADER", "Column of actuals",
                "What a column of actuals holds: done, left, time-left, start, end, status, or ignore.", (read, value) =>
                    read with { ActualsColumns = Filled(value) }),
            Choice("priority", ["1-highest", "1-lowest"], "Priorities", "Whether priority 1 is the highest or the lowest.",
                (read, index) => read with { Priority = (PriorityOrder)index }),
            Several("status", OptionKind.Text, "STATUS=plan|skip", "Order status", "Whether orders of a status are planned, as in \"On hold=skip\".",
                (read, value) => read with { Statuses = Filled(value) }) with { Choices = ["plan", "skip"] },
            Choice("same-step", ["alternatives", "in-turn"], "Rows with one step",
                "Whether a job needs only one of two operations with the same step number, or both in turn.",
                (read, index) => read with { SameStep = (SameStep)index }),
            Choice(CarryOver.RepeatOption, CarryOver.RepeatChoices, "Orders with a finished order's name",
                "When a week is carried over: whether such an order is new, is the finished one, or is new only if it has another due date.",
                (read, index) => read with { RepeatedOrders = (RepeatedOrder)index }),
            Choice("time-alone", ["time-of-day", "after-start"], "A time without a date",
                "Whether a due date or a release such as 14:30 is a time on the plan's first day, or that long after the start.",
                (read, index) => read with { TimesOfDay = index == 0 }),
            Choice("unlisted-changeover", ["longest", "none", "forbidden"], "Unlisted changeovers",
                "What a changeover takes for which its table gives no time: the table's longest or none, or that it is forbidden.",
                (read, index) => read with { UnlistedChangeover = (UnlistedChangeover)index }),
            Choice("decimal", ["point", "comma"], "Decimal mark", "The table's decimal mark.", (read, index) => read with { DecimalComma = index == 1 }),
            new("precision", OptionKind.Whole, "DECIMALS", "Decimals", "Round all times to this many decimals.",
                (read, value) => read with { Precision = (int)value.Number }) { Range = new(0, 28, Whole: true) },
            Choice("date-order", ["day-first", "month-first"], "Dates", "How to read 01/02/2027: day-first or month-first.",
                (read, index) => read with { DateOrder = (DateOrder)index }) with { Form = "ORDER" }),
    ];

    /// <summary>Reads pairs of a name and a text, as a query has them. A misspelt constraint must not be ignored, so an unknown name is refused.</summary>
    /// <exception cref="FlowShopException">A name or a value is wrong, or a file cannot be read.</exception>
    public static ReadOptions Parse(IEnumerable<(string Name, string Text)> pairs, OptionFiles files)
    {
        var values = new OptionValues(option => $"Parameter {option.Name}", files);
        foreach (IGrouping<string, string> texts in pairs.GroupBy(pair => pair.Name, pair => pair.Text, StringComparer.OrdinalIgnoreCase))
        {
            ReadingOption known = Find(texts.Key) ?? throw new FlowShopException(
                $"There is no parameter {Wording.Quote(texts.Key)}. The reading options are: {string.Join(", ", All.Select(option => option.Name))}.");
            values.Add(known, [.. texts]);
        }

        return values.ToOptions();
    }

    public static ReadingOption? Find(string name) => All.FirstOrDefault(option => option.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Asks for the unit of a problem that is to be shown on the clock, but does not say what its times count.</summary>
    public static Question NeedsUnit() => AsksUnit("Real dates need the unit of the problem's times: seconds, minutes, hours or days.");

    public static Question AsksUnit(Message cause) => new Question(cause, "time-unit", "minutes", "hours", "seconds", "days").PickingFirst();

    public static Question NeedsStart(Message place, DateTime? earliest = null) => AsksStart($"{place} is a date, so the plan needs a start.", earliest);

    /// <summary>It suggests today or, if the input's dates lie in a later week, the Monday of that.</summary>
    public static Question AsksStart(Message cause, DateTime? earliest = null)
    {
        DateTime? monday = earliest?.Date.AddDays(-(((int)earliest.Value.DayOfWeek + 6) % 7));
        return new(cause, "start-at")
        {
            Suggested = Invariant($"{(monday > DateTime.Today ? monday : DateTime.Today):yyyy-MM-dd}"),
            Remedy = "Say when it starts with --start-at, as in --start-at 2027-03-01T06:00.",
        };
    }

    private static ReadOptions Calendar(ReadOptions read, OptionValue start) =>
        read with { Calendar = WorkCalendar.Parse(start.Text, start.Others["shifts"]?.Text, start.Others["work-days"]?.Text, start.Others["holidays"]?.Text) };

    private static ReadOptions Hours(ReadOptions read, OptionValue value) => read.Calendar is not null || value.Text.Length == 0 ? read : read with
    {
        Hours = CalendarText.Typed(value.Others["shifts"]?.Text, value.Others["work-days"]?.Text, value.Others["holidays"]?.Text),
    };

    private static IEnumerable<ReadingOption> In(OptionGroup group, params ReadingOption[] options) => options.Select(option => option with { Group = group });

    private static ReadingOption Several(
        string name, OptionKind kind, string form, string label, string help, Func<ReadOptions, OptionValue, ReadOptions> apply) =>
        new(name, kind, form, label, help, apply) { Repeats = true };

    private static string[] Filled(OptionValue value) => Array.FindAll(value.Texts, text => !string.IsNullOrWhiteSpace(text));

    private static ReadingOption PerMachine(string name, string form, string label, string example, string help)
    {
        ReadOptions Apply(ReadOptions read, OptionValue value) =>
            read with { MachineRules = [.. read.MachineRules, .. Filled(value).Select(text => (name, text))] };
        return Several(name, OptionKind.Text, form, label, help, Apply) with { Example = example };
    }

    private static ReadingOption Choice(string name, string[] words, string label, string help, Func<ReadOptions, int, ReadOptions> apply) =>
        new(name, OptionKind.Choice, string.Join('|', words), label, help, (read, value) => apply(read, (int)value.Number)) { Choices = words };

    private static ReadingOption Zero(string name, string limit, string label, string help) =>
        new(name, OptionKind.Switch, "", label, help, (read, _) => read) { ZeroOf = limit };

    private static ReadingOption Time(string name, string label, string help, Func<ShopOverrides, decimal, ShopOverrides> apply) =>
        new(name, OptionKind.Number, "TIME", label, help, (read, value) => read with { Overrides = apply(read.Overrides ?? new(), value.Number) })
        {
            Range = new(0, 1L << 62, Whole: false),
        };

    private static ReadingOption Count(string name, int least, int most, string label, string help, Func<ShopOverrides, int, ShopOverrides> apply) =>
        Time(name, label, help, (shop, count) => apply(shop, (int)count)) with { Kind = OptionKind.Whole, Form = "N", Range = new(least, most, Whole: true) };
}
