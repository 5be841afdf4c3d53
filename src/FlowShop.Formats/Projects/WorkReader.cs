using System.Text.Json;
using FlowShop.Formats.Calendars;

namespace FlowShop.Formats.Projects;

/// <summary>What a saved plan holds besides its problem.</summary>
/// <param name="Work">The work that was read.</param>
/// <param name="Added">The jobs that the planner added, which have no place in the order of the file.</param>
/// <param name="NumbersDiffer">Whether plain numbers were counted by another calendar than the present one.</param>
internal sealed record SavedInput(Work Work, IReadOnlyList<string> Added, bool NumbersDiffer);

/// <summary>Makes the problem of a piece of work: its file, read by its options, with its edits and its past.</summary>
internal static class WorkReader
{
    /// <summary>Reads a project in place of a problem. Flags that are given go before those that it saved.</summary>
    public static ReadResult Read(ReadOnlyMemory<byte> bytes, string name, ReadOptions given)
    {
        if (given.Values is null && given != new ReadOptions { MaxBytes = given.MaxBytes, Encoding = given.Encoding })
        {
            throw new FlowShopException($"{name}: a saved plan says itself how it is read. Read it without options.");
        }

        Work work = ProjectFile.Parse(bytes, name).Work;

        // Only a flag overrules the plan's own encoding. One that comes from another file's options fills in for none.
        if (given.Encoding is { } encoding && (given.Values is not null || EncodingOf(work) is null))
        {
            work = Respelling.Apply(work, encoding.WebName);
        }

        ReadResult read = Read(work, Options(work, given.Values) with { MaxBytes = given.MaxBytes }, work.Search ?? new());
        return read with { Layout = $"saved plan; {read.Layout}" };
    }

    /// <exception cref="FlowShopException">An option is unknown or wrong.</exception>
    public static ReadOptions Options(Work work, OptionValues? given = null)
    {
        SourceFile? Find(string name) => work.Files?.FirstOrDefault(file => file.Name == name);
        var files = new OptionFiles(
            name => Find(name) is not null,
            name => Find(name)?.Content ?? throw new FlowShopException($"The plan names the file {Wording.Quote(name)}, but does not hold it."));
        var saved = new OptionValues(option => option.Label, files);
        foreach ((string name, string[]? texts) in Flags(work))
        {
            saved.Add(
                ReadingOptions.Find(name) ?? throw new FlowShopException($"The plan has the option {Wording.Quote(name)}, which needs a newer FlowShop."),
                texts ?? throw new FlowShopException($"The option {Wording.Quote(name)} is neither a text nor a list of texts."));
        }

        var values = new OptionValues(option => option.Label, files);
        values.FallBackOn(given ?? saved);
        values.FallBackOn(saved);
        return values.ToOptions();
    }

    /// <summary>With settings of a search, the problem has their goal and their rule on passing.</summary>
    public static ReadResult Read(Work work, ReadOptions options, SearchSettings? search = null)
    {
        SourceFile source = work.Source ?? throw new FlowShopException("The plan has no source.");
        ReadResult File(Counting? counting) =>
            ProblemReader.Read(new MemoryStream(source.Content, writable: false), source.Name, options with { Counting = counting });
        options = work is { Numbers: null } and ({ Plan: not null } or { Progress: not null })
            ? options with { Calendar = options.Calendar?.FromMidnight }
            : options;
        TableSource? plan = work.Progress is { Plan: var file } ? new(file.Name, file.Content) : null;
        options = plan is null ? options : options with { Earlier = new(plan, options.MaxBytes) };
        ReadResult read = File(work.Numbers?.ToCounting());
        if (work.Numbers is null && read is { Problem.Definition.HasOwnHours: true, Counting: { Hours: not null } shop })
        {
            read = File(new(shop.From, null));
        }

        Replanning.StoredPlan? old = plan is null ? null : Replanning.StoredPlan.Of(plan, read.Encoding);
        IReadOnlyList<JobEdit> edits = work.Edits?.Jobs ?? [];
        read = old is null ? read
            : Replanning.CarriedOrders.Add(read, old, work.Progress!.CarryOver, edits.Where(edit => edit.Added).Select(edit => edit.Name));
        var editor = new Editor(read);
        Problem problem = editor.Apply(work.Edits);
        read = read with
        {
            Problem = search?.Over(problem) ?? problem,
            Notes = read.Notes.And(editor.Notes.Sentences()),
            TaillardNumber = problem == read.Problem ? read.TaillardNumber : null,
            Saved = new(work, editor.Added, false),
            Source = null,
            Lasting = [.. read.Lasting, .. editor.Hours],
            Unplanned = read.Unplanned.Concat(edits.Where(edit => edit.Cancelled).Select(edit => edit.Name)).ToHashSet(),
        };
        read.NeedPriorities();
        read = work.Progress?.Apply(read, old!, options.MaxBytes) ?? read;
        if (read is not { Counting: { IsUsed: true } kept, Calendar: { } calendar }
            || kept.IsSameAs(new(calendar.Start, read.Table is null ? kept.Hours : options.ClockTime ? null : calendar.Hours)))
        {
            return read;
        }

        string note = $"Dates that are given as plain numbers count as they did when the plan was made: {new WorkCalendar(kept.From, kept.Hours)}.";
        return read with { Notes = read.Notes.And([note]), Saved = new(work, editor.Added, true) };
    }

    /// <summary>The name of the encoding that the work's options give, if any.</summary>
    public static string? EncodingOf(Work work) => Flags(work).LastOrDefault(flag => flag.Name == TextEncodings.Option).Texts?.FirstOrDefault();

    /// <summary>The work's options. Texts are null where the value is of another kind.</summary>
    public static IEnumerable<(string Name, string[]? Texts)> Flags(Work work) =>
        (work.Reading ?? []).Concat(work.Shop ?? []).Select(flag => (flag.Key, Texts(flag.Value)));

    private static string[]? Texts(JsonElement value)
    {
        JsonElement[] items = value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()] : [value];
        return Array.TrueForAll(items, item => item.ValueKind == JsonValueKind.String) ? Array.ConvertAll(items, item => item.GetString()!) : null;
    }
}
