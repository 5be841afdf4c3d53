using System.Reflection;
using FlowShop.Web.Hosting;
using Microsoft.AspNetCore.Mvc;

namespace FlowShop.Web.Api;

/// <summary>How to read an upload. Each parameter has the name and the values of the command's flag.</summary>
internal sealed class ReadQuery
{
    private static readonly string[] Known = [.. typeof(ReadQuery).GetProperties().Select(property => property.GetCustomAttribute<FromQueryAttribute>()!.Name!)];

    [FromQuery(Name = "name"), Description("The file's name, for messages and reports.")]
    public string? Name { get; init; }

    [FromQuery(Name = "rows"), Description("jobs or machines.")]
    public string? Rows { get; init; }

    [FromQuery(Name = "instance"), Description("The name or number of an instance, in a file with several.")]
    public string? Instance { get; init; }

    [FromQuery(Name = "sheet"), Description("The name or number of the sheet with the jobs.")]
    public string? Sheet { get; init; }

    [FromQuery(Name = "header"), Description("Whether the first row is a header: yes or no.")]
    public string? Header { get; init; }

    [FromQuery(Name = "column"), Description("ROLE=HEADER or ROLE=#NUMBER. May be repeated.")]
    public string[]? Column { get; init; }

    [FromQuery(Name = "decimal"), Description("comma or point.")]
    public string? DecimalMark { get; init; }

    [FromQuery(Name = "date-order"), Description("day-first or month-first.")]
    public string? DateOrder { get; init; }

    [FromQuery(Name = "time-unit"), Description("seconds, minutes, hours or days.")]
    public string? TimeUnit { get; init; }

    [FromQuery(Name = "min-idle"), Description("Every machine's least idle time between operations.")]
    public string? MinIdle { get; init; }

    [FromQuery(Name = "max-idle"), Description("Every machine's greatest idle time; 0 is no-idle.")]
    public string? MaxIdle { get; init; }

    [FromQuery(Name = "min-wait"), Description("A job's least wait between machines.")]
    public string? MinWait { get; init; }

    [FromQuery(Name = "max-wait"), Description("A job's greatest wait between machines; 0 is no-wait.")]
    public string? MaxWait { get; init; }

    [FromQuery(Name = "buffer"), Description("How many jobs may wait behind each machine; 0 is blocking.")]
    public string? Buffer { get; init; }

    [FromQuery(Name = "factories"), Description("The number of identical lines.")]
    public string? Factories { get; init; }

    [FromQuery(Name = "start-at"), Description("The clock time of time 0, such as 2027-03-01T06:00. It needs a time unit.")]
    public string? StartAt { get; init; }

    [FromQuery(Name = "shifts"), Description("Working hours, such as 8:00-12:00,13:00-17:00.")]
    public string? Shifts { get; init; }

    [FromQuery(Name = "work-days"), Description("Working days, such as mon-fri.")]
    public string? WorkDays { get; init; }

    [FromQuery(Name = "holidays"), Description("Closed dates, such as 2027-05-01,2027-08-02..2027-08-13.")]
    public string? Holidays { get; init; }

    /// <summary>A misspelt constraint must not be ignored.</summary>
    public static void RefuseUnknown(IQueryCollection query)
    {
        if (query.Keys.Except(Known, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            throw new FlowShopException($"There is no parameter \"{unknown}\". There are: {string.Join(", ", Known)}.");
        }
    }

    public Upload Read(Stream content, long maxUnpackedBytes)
    {
        WorkCalendar? calendar = Calendar();
        ReadResult read = ProblemReader.Read(content, string.IsNullOrWhiteSpace(Name) ? "upload" : Name, new()
        {
            Rows = Query.Choice<RowKind>("rows", Rows),
            Instance = Instance,
            Sheet = Sheet,
            Header = Query.Choice("header", Header, ("yes", true), ("no", false)),
            Columns = [.. (Column ?? []).Select(ColumnChoice.Parse)],
            DecimalComma = Query.Choice("decimal", DecimalMark, ("comma", true), ("point", false)),
            DateOrder = Query.Choice<DateOrder>("date-order", DateOrder),
            TimeUnit = Query.Choice<TimeUnit>("time-unit", TimeUnit),
            Calendar = calendar,
            MaxBytes = maxUnpackedBytes,
            Overrides = new()
            {
                MinIdle = Query.Number("min-idle", MinIdle),
                MaxIdle = Query.Number("max-idle", MaxIdle),
                MinWait = Query.Number("min-wait", MinWait),
                MaxWait = Query.Number("max-wait", MaxWait),
                Buffer = Query.Whole("buffer", Buffer),
                Factories = Query.Whole("factories", Factories),
            },
        });
        return calendar is null || read.Problem.TimeUnit is not null
            ? new(read, calendar)
            : throw new QuestionException("Real dates need the unit of the table's times.", new("time-unit", [.. Enum.GetValues<TimeUnit>().Select(unit => Query.NameOf(unit))], read.Table));
    }

    private WorkCalendar? Calendar() =>
        StartAt is not null ? WorkCalendar.Parse(StartAt, Shifts, WorkDays, Holidays)
        : (Shifts ?? WorkDays ?? Holidays) is null ? null
        : throw new QuestionException("Shifts, working days and holidays need a start date.", new("start-at", [], null));
}
