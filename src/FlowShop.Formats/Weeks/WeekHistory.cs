using System.Text.Json;
using System.Text.Json.Serialization;
using FlowShop.Formats.Calendars;
using FlowShop.Formats.Projects;
using FlowShop.Formats.Writing;

namespace FlowShop.Formats;

/// <summary>The weeks that have been carried over, oldest first. It is a file of its own, flowshop-history/1, so that no plan grows with it.</summary>
/// <param name="Weeks">The weeks.</param>
public sealed record WeekHistory(IReadOnlyList<Week> Weeks)
{
    internal const string FormatName = "flowshop-history/1", Ending = ".history.json";

    [JsonInclude]
    [JsonPropertyOrder(-1)]
    internal string Format { get; set; } = FormatName;

    /// <summary>Reads a history, or that of a saved plan.</summary>
    /// <exception cref="FlowShopException">The file is unreadable, or is neither.</exception>
    public static WeekHistory Read(string path)
    {
        ReadOnlyMemory<byte> bytes = InputBytes.FromFile(path);
        if (ProjectFile.Recognises(bytes.Span))
        {
            return new(ProjectFile.Parse(bytes, path).Weeks ?? []);
        }

        FlowShopException Wrong(Exception? cause) => new($"{path}: this is not a history in the format {FormatName}. The file is left as it is.", cause);
        try
        {
            WeekHistory? history = JsonSerializer.Deserialize(TextEncodings.WithoutMark(bytes.Span), HistoryJson.Default.WeekHistory);
            return history is { Format: FormatName, IsWhole: true } ? history : throw Wrong(null);
        }
        catch (JsonException error)
        {
            throw Wrong(error);
        }
    }

    /// <summary>The history with a further week. A week that is carried over once more takes the place of what was kept of it.</summary>
    public WeekHistory With(Week week) => new([.. Weeks.Where(other => other.From != week.From), week]);

    /// <summary>Writes it as .json or, for people, as a workbook in .xlsx.</summary>
    /// <exception cref="FlowShopException">The path has another extension, or cannot be written.</exception>
    public void Write(string path) => OutputFile.Write(path, Path.GetExtension(path).ToLowerInvariant() switch
    {
        ".json" => WriteJson,
        ".xlsx" => WriteWorkbook,
        _ => throw new FlowShopException($"Cannot write {path}: a history is written as .json or .xlsx."),
    });

    internal bool IsWhole => Weeks.All(week => week is not null && !week.Orders.Contains(null) && !week.Machines.Contains(null));

    internal void WriteJson(Stream stream) => JsonSerializer.Serialize(stream, this, HistoryJson.Default.WeekHistory);

    internal void WriteWorkbook(Stream stream)
    {
        using var book = new WorkbookWriter(stream);
        book.AddTable("Weeks", ByWeek());
        book.AddTable("Machines", ByMachine());
        book.AddTable("Orders", PlanTable.Of(
            Weeks.SelectMany(week => week.Orders, (week, order) => (Week: week, Order: order)),
            new("Week from", row => Cell(row.Week.From)),
            new("Order", row => row.Order.Name),
            new("Finished", row => Cell(row.Order.End)),
            new("Due", row => Cell(row.Order.Due)),
            new("Lateness", row => row.Order.Lateness),
            new("Unit", row => row.Week.TimeUnit),
            new(PlanTable.Late, row => row.Order.Lateness > 0 ? "late" : null)));
        book.Finish();
    }

    internal PlanTable ByWeek() => PlanTable.Of(
        Weeks,
        new("From", week => Cell(week.From)),
        new("To", week => Cell(week.To)),
        new("Finished", week => (decimal)week.Orders.Count),
        new("Of those late", week => (decimal)week.Orders.Count(order => order.Lateness > 0)),
        new("On time", week => week.OnTime()),
        new("Carried over", week => (decimal)week.Open),
        new("Of those overdue", week => (decimal)week.OpenLate));

    internal PlanTable ByMachine() => PlanTable.Of(
        Weeks.SelectMany(week => week.Machines, (week, machine) => (Week: week, Machine: machine)),
        new("Week from", row => Cell(row.Week.From)),
        new("Machine", row => row.Machine.Name),
        new("Operations", row => (decimal)row.Machine.Operations),
        new("Planned", row => row.Machine.Planned),
        new("Actual", row => row.Machine.Actual),
        new("Unit", row => row.Week.TimeUnit),
        new("Actual of planned", row => row.Machine.Planned > 0 ? (double)row.Machine.Actual / (double)row.Machine.Planned : null));

    private static object? Cell(string? moment) => moment is null ? null
        : Figures.Parse(moment) is { } number ? number
        : CalendarText.Clock(moment) is not { } date ? moment
        : CalendarText.HasTime(moment) ? date
        : DateOnly.FromDateTime(date);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    WriteIndented = true,
    NewLine = "\n")]
[JsonSerializable(typeof(WeekHistory))]
internal sealed partial class HistoryJson : JsonSerializerContext;
