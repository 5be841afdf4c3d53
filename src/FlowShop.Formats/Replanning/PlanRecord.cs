using System.Text.Json;
using FlowShop.Formats.Calendars;
using FlowShop.Formats.Cells;
using FlowShop.Formats.Json;
using FlowShop.Formats.Schedules;
using FlowShop.Formats.Tables;
using FlowShop.Formats.Writing;

namespace FlowShop.Formats.Replanning;

/// <summary>What a stored plan says of an operation besides its start and its end.</summary>
internal readonly record struct Mark(string? State, decimal? Paused, decimal? SetupStart, decimal? SetupEnd);

/// <summary>What a stored plan says besides its operations' times: when it was made, what had begun or was frozen, and its job order.</summary>
internal sealed class PlanRecord
{
    public const string NowLabel = "Now", NowAtLabel = "Now at", State = "State", Paused = "Paused", Position = "Position";
    public const string Done = "done", Running = "running", Frozen = "frozen";

    public Moment Now { get; private set; }

    /// <summary>By the names of job and machine, for the operations that have any.</summary>
    public List<(string Job, string Machine, Mark Mark)> Marks { get; } = [];

    /// <summary>The jobs' names in the order in which they were written.</summary>
    public List<string> Order { get; private set; } = [];

    /// <summary>The tables of operations, and their headers.</summary>
    public List<(Sheet Sheet, Row Header)> Tables { get; } = [];

    /// <summary>What a JSON plan's list of jobs says of each.</summary>
    public Dictionary<string, (string? Family, Moment Due)> Jobs { get; } = [];

    /// <summary>Reads a key of the JSON document, if it is one of the record's.</summary>
    public bool Read(string key, ref JsonCursor json)
    {
        if (key == "now" && json.Token == JsonTokenType.Number)
        {
            Now = Now with { Time = json.Number("\"now\"") };
        }
        else if (key == "nowAt" && json.Token == JsonTokenType.String)
        {
            Now = Now with { Clock = CalendarText.Clock(json.Text("\"nowAt\"")!) };
        }
        else if (key == "jobs" && json.Token == JsonTokenType.StartArray)
        {
            while (json.NextItem())
            {
                ReadJob(ref json);
            }
        }
        else
        {
            return false;
        }

        return true;
    }

    public void Add(string job, string machine, Mark mark)
    {
        if (mark != default)
        {
            Marks.Add((job, machine, mark));
        }
    }

    /// <summary>Reads the record's columns of a table of operations.</summary>
    public void Read(Sheet sheet, Row header, Row[] body, int job, int machine, List<Message> notes)
    {
        Tables.Add((sheet, header));
        int? state = ScheduleTables.Find(header, State), paused = ScheduleTables.Find(header, Paused), position = ScheduleTables.Find(header, Position);
        int? setupStart = ScheduleTables.Find(header, "setupstart"), setupEnd = ScheduleTables.Find(header, "setupend");
        foreach (Row row in (state ?? paused ?? setupStart) is null ? [] : body)
        {
            decimal? Number(int? column) => NumberStyle.Either(row[column ?? -1].Text) is { } number && Numbers.Fits(number) ? number : null;
            Add(row[job].Text, row[machine].Text, new(row[state ?? -1].Text.ToLowerInvariant(), Number(paused), Number(setupStart), Number(setupEnd)));
        }

        if (ScheduleTables.Find(header, NowLabel) is { } now && body is [var first, ..] && NumberStyle.Either(first[now].Text) is not null)
        {
            int?[] columns = [now, ScheduleTables.Find(header, "nowat")];
            Now = new TimeCells(sheet, header, columns.OfType<int>().Select(column => first[column]), notes).At(first, columns);
        }

        ReadOrder(body, job, position);
    }

    /// <summary>Reads the summary and the job list of a plan's workbook.</summary>
    public void Read(IReadOnlyList<Sheet> sheets)
    {
        Row? Fact(string label) =>
            sheets.FirstOrDefault(sheet => sheet.Name == ScheduleWorkbook.SummarySheet)?.Rows.FirstOrDefault(row => row[0].Text == label);
        if (Fact(NowLabel) is { } now)
        {
            Now = new(NumberStyle.Either(now[1].Text), CalendarText.Clock(Fact(NowAtLabel)?[1].Text ?? ""));
        }

        if (sheets.FirstOrDefault(sheet => sheet.Name == ScheduleWorkbook.JobsSheet)?.Rows is [var header, ..] rows
            && ScheduleTables.Find(header, "job") is { } job)
        {
            ReadOrder([.. rows.Skip(1)], job, ScheduleTables.Find(header, "#"));
        }
    }

    /// <summary>For each job, the texts that may be its family: a table shows that under the header of the sheet that it came from.</summary>
    public ILookup<string, string> Labels(IReadOnlySet<string> jobs) =>
        Jobs.Where(job => job.Value.Family is not null).Select(job => (Job: job.Key, Text: job.Value.Family!))
        .Concat(Tables.SelectMany(table => ScheduleTables.Find(table.Header, "job") is { } job
            ? table.Sheet.Rows.Where(row => jobs.Contains(row[job].Text)).SelectMany(row => row.Cells.Index()
                .Where(cell => cell.Index > job && cell.Item.Kind == CellKind.Text).Select(cell => (Job: row[job].Text, cell.Item.Text)))
            : [])).Distinct().ToLookup(label => label.Job, label => label.Text);

    /// <summary>The order of these jobs that agrees with the rows and is nearest to the written one; null if there is none, or none was written.</summary>
    public int[]? OrderOf(GivenSchedule given, IReadOnlyList<int> jobs, IEnumerable<IReadOnlyList<int>> rows) => Order.Count == 0 ? null
        : JobOrders.Common(rows, [.. Order.Select(given.Jobs.FindGuarded).OfType<int>().Intersect(jobs).Union(jobs)]);

    /// <summary>The schedule with the job order that was written, which its times leave open where jobs skip machines.</summary>
    public Schedule InWrittenOrder(GivenSchedule given, Schedule schedule)
    {
        if (Order.Count == 0 || !given.Problem.Constraints.HasFlag(Constraints.SkippedMachines) || !schedule.Orders.IsPermutation)
        {
            return schedule;
        }

        MachineOrders orders = schedule.Orders;
        return schedule.InOrder(MachineOrders.FromFactories(Enumerable.Range(0, orders.Factories).Select(factory => MachineOrders.FromPermutation(
            OrderOf(given, orders.Jobs(factory), Enumerable.Range(0, given.Problem.Machines.Count).Select(machine => orders.Row(machine, factory)))!))));
    }

    private void ReadOrder(Row[] rows, int job, int? position) =>
        Order = position is { } column ? [.. rows.OrderBy(row => NumberStyle.Either(row[column].Text)).Select(row => row[job].Text).Distinct()] : Order;

    private void ReadJob(ref JsonCursor json)
    {
        (string? name, string? family, Moment due, HashSet<string> keys) = (null, null, default, []);
        for (bool isObject = json.Token == JsonTokenType.StartObject; isObject && json.NextKey(keys) is { } key;)
        {
            name = key == "name" && json.Token == JsonTokenType.String ? json.Text(key) : name;
            family = key == "family" && json.Token == JsonTokenType.String ? json.Text(key) : family;
            due = key == "due" && json.Token == JsonTokenType.Number ? due with { Time = json.Number(key) } : due;
            due = key == "dueAt" && json.Token == JsonTokenType.String ? due with { Clock = CalendarText.Clock(json.Text(key)!) } : due;
            json.Skip();
        }

        json.Skip();
        Order.AddRange(name is null ? [] : [name]);
        if (name is not null)
        {
            Jobs[name] = (family, due);
        }
    }
}
