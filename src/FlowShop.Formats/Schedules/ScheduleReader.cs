using System.Text;
using System.Text.Unicode;
using FlowShop.Formats.Cells;
using FlowShop.Formats.Json;
using FlowShop.Formats.Projects;
using FlowShop.Formats.Schedules;

namespace FlowShop.Formats;

/// <summary>Orders to start a solve from, and how their input was understood.</summary>
/// <param name="Orders">The value for <see cref="SolverOptions.Start"/>. It may lack jobs, which the solver inserts.</param>
/// <param name="Notes">What was assumed, and which jobs were dropped because the problem does not have them.</param>
public sealed record StartInput(MachineOrders Orders, IReadOnlyList<string> Notes);

/// <summary>A schedule as it was given, and how its input was understood.</summary>
/// <param name="Schedule">The schedule. It may break the problem's rules: <see cref="Checker"/> tells.</param>
/// <param name="Notes">What was assumed.</param>
public sealed record ScheduleInput(Schedule Schedule, IReadOnlyList<string> Notes);

/// <summary>
/// Reads the JSON, CSV and xlsx that <see cref="ResultWriter"/> writes, a table that lists jobs in order, and orders as a
/// person types them: names or numbers from 1, in one order, or one per machine or factory.
/// </summary>
public static class ScheduleReader
{
    private const string Typed = "the order";

    /// <summary>Reads a file or, if no file has that name, the text itself. Text from a stranger belongs in a stream instead.</summary>
    /// <exception cref="FlowShopException">The input is unreadable, or names none of the problem's jobs.</exception>
    public static StartInput ReadStart(Problem problem, string pathOrOrder) => Load(problem, pathOrOrder).ToStart();

    /// <summary>Reads a stream to its end and leaves it open. Messages call it <paramref name="name"/>.</summary>
    /// <exception cref="FlowShopException">The input is unreadable, or names none of the problem's jobs.</exception>
    public static StartInput ReadStart(Problem problem, Stream stream, string name) => Load(problem, stream, name).ToStart();

    /// <summary>
    /// Reads a file or, if no file has that name, the text itself. An order without times starts every operation as early as it
    /// can. The calendar is needed only for the dates of a schedule whose problem has none.
    /// </summary>
    /// <exception cref="FlowShopException">The input is unreadable, does not belong to the problem, or is an order that gives no schedule.</exception>
    public static ScheduleInput Read(Problem problem, string pathOrOrder, WorkCalendar? calendar = null) => Load(problem, pathOrOrder).ToSchedule(calendar);

    /// <summary>As the other overload, from a stream that is read to its end and left open. Messages call it <paramref name="name"/>.</summary>
    /// <exception cref="FlowShopException">The input is unreadable, does not belong to the problem, or is an order that gives no schedule.</exception>
    public static ScheduleInput Read(Problem problem, Stream stream, string name, WorkCalendar? calendar = null) => Load(problem, stream, name).ToSchedule(calendar);

    /// <summary>Reads a file under the encoding that the problem was read with.</summary>
    /// <exception cref="FlowShopException">The input is unreadable, or names none of the problem's jobs.</exception>
    public static StartInput ReadStart(ReadResult input, TableSource file) => Load(input, file).ToStart();

    /// <summary>Reads a file under the encoding and the calendar that the problem was read with.</summary>
    /// <exception cref="FlowShopException">The input is unreadable, does not belong to the problem, or is an order that gives no schedule.</exception>
    public static ScheduleInput Read(ReadResult input, TableSource file) => Load(input, file).ToSchedule(input.Calendar);

    internal static GivenSchedule Load(Problem problem, string pathOrOrder)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(pathOrOrder);
        if (Path.Exists(pathOrOrder))
        {
            return Recognise(new GivenSchedule(problem, pathOrOrder), InputBytes.FromFile(pathOrOrder));
        }

        var given = new GivenSchedule(problem, Typed);
        bool looksLikePath = Path.GetExtension(pathOrOrder).ToUpperInvariant() is ".JSON" or ".CSV" or ".TSV" or ".TXT" or ".XLSX" or ".XLS"
            || (pathOrOrder.AsSpan().ContainsAny('/', '\\') && !pathOrOrder.AsSpan().ContainsAny(" ,;|\n"));
        return looksLikePath && !problem.Jobs.Any(job => job.Name.AsSpan().ContainsAny("./\\") && pathOrOrder.Contains(job.Name, StringComparison.OrdinalIgnoreCase))
            ? throw new FlowShopException($"{pathOrOrder}: there is no such file.")
            : Recognise(given, Encoding.UTF8.GetBytes(pathOrOrder));
    }

    private static GivenSchedule Load(Problem problem, Stream stream, string name)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return Recognise(new GivenSchedule(problem, name), InputBytes.FromStream(stream, name));
    }

    private static GivenSchedule Load(ReadResult input, TableSource file)
    {
        ArgumentNullException.ThrowIfNull(input);
        ArgumentNullException.ThrowIfNull(file);
        return Recognise(new GivenSchedule(input.Problem, file.Name), file.Content, input.Encoding);
    }

    /// <summary>The plan that the page shows for a saved project, by the names of its jobs.</summary>
    private static GivenSchedule FromProject(GivenSchedule given, ReadOnlyMemory<byte> bytes, Encoding? encoding)
    {
        ReadResult read = WorkReader.Read(bytes, given.Source, new() { Encoding = encoding });
        (Problem problem, Work work) = (read.Problem, read.Saved!.Work);
        Fitted fitted = new Fitting(read).Fit(work, (work.Search ?? new()).ToOptions());
        MachineOrders orders = fitted.Orders;
        IEnumerable<(int Job, int Machine)> frozen = Enumerable.Range(0, orders.Factories).SelectMany(factory => orders.JobOrder(factory).Take(fitted.Freeze))
            .SelectMany(job => problem.Machines.Select((_, machine) => (job, machine))).Union(fitted.Held);
        given.Record.Marks.AddRange(frozen.Select(each =>
            (problem.Jobs[each.Job].Name, problem.Machines[each.Machine].Name, default(Replanning.Mark) with { State = Replanning.PlanRecord.Frozen })));
        bool single = orders.IsPermutation && !problem.Constraints.HasFlag(Constraints.Units);
        string?[] machines = single ? [null] : [.. problem.Machines.Select(machine => machine.Name)];
        foreach ((int factory, int row) in Enumerable.Range(0, orders.Factories).SelectMany(factory => machines.Select((_, row) => (factory, row))))
        {
            foreach (int index in single ? orders.JobOrder(factory) : orders.OnMachine(row, factory))
            {
                (string job, string? unit) = (problem.Jobs[index].Name, orders.UnitOf(index, row) is { } on ? problem.Machines[row].Units?[on].Name : null);
                (string, int?)? machine = machines[row] is { } name ? (name, given.Machines.Find(name)) : null;
                given.Add(() => given.Source, (job, given.Jobs.Find(job)), machine, factory + 1, unit: unit);
            }
        }

        return given;
    }

    internal static GivenSchedule Recognise(GivenSchedule given, ReadOnlyMemory<byte> bytes, Encoding? encoding = null)
    {
        if (ProjectFile.Recognises(bytes.Span))
        {
            return FromProject(given, bytes, encoding);
        }

        if (InputBytes.IsWorkbook(bytes.Span))
        {
            IReadOnlyList<Sheet> sheets = SheetReader.Read(bytes, given.Source, encoding);
            if (!ScheduleTables.Read(given, sheets))
            {
                TypedOrders.Read(given, string.Join('\n', sheets[0].Rows.Select(row => string.Join('\t', row.Cells.Select(cell => cell.Text)))));
            }

            return given;
        }

        // The JSON of a large schedule is tens of megabytes, and needs no decoding as we write it.
        if (bytes.Span.StartsWith("{\n  \""u8) && Utf8.IsValid(bytes.Span))
        {
            ScheduleJsonReader.Read(given, new JsonCursor(bytes.Span, given.Source));
            return given;
        }

        string text = InputBytes.Decode(bytes.Span, given.Source, encoding);
        ReadOnlySpan<char> start = text.AsSpan().TrimStart();
        if (start.StartsWith("<svg ") || start.StartsWith("<!DOCTYPE html", StringComparison.OrdinalIgnoreCase))
        {
            throw new FlowShopException($"{given.Source}: a chart or a report cannot be read back. Use the schedule's JSON, CSV or xlsx file.");
        }

        if (start is ['{', ..] && start[1..].TrimStart() is ['"' or '}', ..])
        {
            ScheduleJsonReader.Read(given, new JsonCursor(Encoding.UTF8.GetBytes(text), given.Source));
        }
        else if (TypedOrders.FromSummary(text, given.Source) is { } orders)
        {
            TypedOrders.Read(given, orders);
        }
        else if (!start.TrimEnd().ContainsAny('\n', '\r') || !ScheduleTables.Read(given, [ScheduleTables.Cells(text, given.Source)]))
        {
            TypedOrders.Read(given, text);
        }

        return given;
    }
}

/// <summary>The input was understood, and is no valid schedule.</summary>
internal sealed class InvalidScheduleException(ViolationKind kind, Message message) : FlowShopException(message)
{
    public Violation Violation { get; } = Violation.Of(kind, message);

    /// <summary>The limits that clash, if the input is an order that no timing fits.</summary>
    public Conflict? Conflict { get; private init; }

    public static InvalidScheduleException Of(Conflict conflict) => new(
        conflict.Limits is [var first, ..] ? first.Kind : ViolationKind.Precedence,
        Writing.PlanWords.Dated($"No timing of these orders meets the problem's limits. These clash: {conflict.Detail()}.", conflict.Closest.Problem))
    {
        Conflict = conflict,
    };
}
