using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using FlowShop.Formats.Cells;
using FlowShop.Formats.Json;
using FlowShop.Formats.Projects;
using FlowShop.Formats.Schedules;

namespace FlowShop.Formats.Handovers;

/// <summary>Finds the <see cref="Handover"/> in a written plan. That needs no problem, since the problem is read with its settings.</summary>
internal static class HandoverReader
{
    private const int HeaderBytes = 1 << 14;

    private static readonly ConditionalWeakTable<TableSource, Handover> Known = [];
    private static readonly ConditionalWeakTable<Handover, Problem> Problems = [];

    /// <summary>A file that has none gives an empty one.</summary>
    /// <exception cref="FlowShopException">It is damaged.</exception>
    public static Handover Of(TableSource plan, long maxBytes = InputBytes.Limit) => Known.GetValue(plan, _ => Read(plan, maxBytes));

    /// <summary>The problem that a handover holds, if any.</summary>
    /// <exception cref="FlowShopException">It is damaged.</exception>
    public static Problem? ProblemIn(Handover handover, string source) => handover.Problem is not { } json ? null : Problems.GetValue(handover, _ =>
    {
        try
        {
            Instance read = ProblemJson.Read(Encoding.UTF8.GetBytes(json.GetRawText()), source);
            return new(read.Plant with { Jobs = read.Jobs, Machines = read.Machines, Factories = read.Factories, TimeUnit = read.Scale.Unit });
        }
        catch (FlowShopException error)
        {
            throw Damaged(source, error);
        }
    });

    private static FlowShopException Damaged(string source, Exception? cause = null) => new(
        $"{source}: what it passes on to the next plan is damaged. Use the file as it was written, "
        + $"or delete its \"{HandoverWriter.Name.ToLowerInvariant()}\" and give its settings again.", cause);

    private static Handover Read(TableSource plan, long maxBytes)
    {
        ReadOnlySpan<byte> bytes = TextEncodings.WithoutMark(plan.Content.Span);
        if (InputBytes.IsWorkbook(bytes))
        {
            // A CSV plan may have been saved as a workbook.
            List<Sheet> sheets = Workbook.Read(plan.Content, plan.Name, maxBytes);
            return FromParts(sheets.Find(sheet => sheet.Name == HandoverWriter.Name)?.Rows.Select(row => row[0].Text) ?? sheets.SelectMany(Column), plan.Name);
        }

        if (bytes.TrimStart(" \t\r\n"u8) is [(byte)'{', ..] && TextEncodings.IsUtf8(bytes))
        {
            return ProjectFile.Recognises(bytes) || !bytes.Contains((byte)'"') ? new([]) : FromJson(new JsonCursor(bytes, plan.Name), plan.Name);
        }

        // The handover is ASCII, so any encoding will do for a text that has no mark.
        string name = HandoverWriter.Name.ToLowerInvariant();
        bool Names(string text) => text.Contains(name, StringComparison.OrdinalIgnoreCase);
        if (TextEncodings.MarkOf(plan.Content.Span) is null && !Names(Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, HeaderBytes)])))
        {
            return new([]);
        }

        string whole = InputBytes.Decode(plan.Content.Span, plan.Name, Encoding.Latin1);
        return FromParts(Names(whole) ? Column(ScheduleTables.Cells(whole, plan.Name)) : [], plan.Name);
    }

    private static IEnumerable<string> Column(Sheet table) =>
        table.Rows.Select(row => ScheduleTables.Find(row, HandoverWriter.Name.ToLowerInvariant())).FirstOrDefault(found => found is not null) is { } column
            ? table.Rows.Select(row => row[column].Text)
            : [];

    /// <summary>Without a handover, the goal and the rule on passing still count. The makespan was most likely never chosen.</summary>
    private static Handover FromJson(JsonCursor json, string source)
    {
        List<Setting> aims = [];
        json.Next();
        for (HashSet<string> keys = []; json.NextKey(keys) is { } key && key is not ("operations" or "closest");)
        {
            if (key.Equals(HandoverWriter.Name, StringComparison.OrdinalIgnoreCase))
            {
                return Parse(json.Raw(), source);
            }

            string? goal = key == "objective" && json.Token == JsonTokenType.String ? GoalOptions.Known(json.Text(key))?.ToString() : null;
            aims.AddRange(goal is not null && goal != Objective.Makespan.Name() ? [new(SettingsSheet.Objective, goal)] : []);
            aims.AddRange(key == "passingAllowed" && json.Token == JsonTokenType.True ? [new(SettingsSheet.NonPermutation, "yes")] : []);
            json.Skip();
        }

        return new(aims);
    }

    private static Handover FromParts(IEnumerable<string> cells, string source)
    {
        string[][] parts = [.. cells.Where(cell => cell.StartsWith("part ", StringComparison.Ordinal)).Select(cell => cell.Split(": ", 2))
            .OrderBy(part => part[0].Length).ThenBy(part => part[0], StringComparer.Ordinal)];
        bool IsInPlace(string[] part, int index) => part is [var number, [.., '|']] && number == Invariant($"part {index + 1} of {parts.Length}");
        return parts.Length == 0 ? new([])
            : parts.Select(IsInPlace).Contains(false) ? throw Damaged(source)
            : Parse(Encoding.UTF8.GetBytes(string.Concat(parts.Select(part => part[1][..^1]))), source);
    }

    private static Handover Parse(ReadOnlySpan<byte> json, string source)
    {
        try
        {
            Handover handover = JsonSerializer.Deserialize(json, HandoverJson.Default.Handover) ?? throw Damaged(source);
            Diary diary = handover.Diary ?? Diary.Empty;
            IEnumerable<object?> items = [.. handover.Settings, .. diary.Work, .. diary.Former, .. diary.Carried, .. diary.Closed, .. diary.Yields,
                .. diary.SetFor.Values];
            IEnumerable<decimal?> Figures() => diary.Work.SelectMany(work => (decimal?[])[work.Start, work.End, work.Planned, work.Actual])
                .Concat(diary.Former.Concat(diary.Closed).SelectMany(order => (decimal?[])[order.Due, order.Done])).Append(diary.Since);
            return items.Contains(null) || Figures().Any(figure => figure is { } known && !Numbers.Fits(known)) ? throw Damaged(source) : handover;
        }
        catch (JsonException error)
        {
            throw Damaged(source, error);
        }
    }
}
