using FlowShop.Formats.Cells;
using FlowShop.Formats.Tables;

namespace FlowShop.Formats.Replanning;

/// <summary>Gathers the time now, the old plan and the actuals from wherever they are given.</summary>
internal static class ReplanReader
{
    /// <summary>The re-plan, or null if nothing speaks of a time now.</summary>
    /// <param name="input">The problem.</param>
    /// <param name="options">The options, apart from their old plan.</param>
    /// <param name="stored">The old plan.</param>
    /// <param name="asStored">Whether the plan is itself under check. Without a new now, its own past then holds, whatever the sheets say.</param>
    /// <param name="maxBytes">The limit on an unpacked table.</param>
    public static Replan? Read(ReadResult input, ReplanOptions options, StoredPlan? stored, bool asStored = false, long maxBytes = InputBytes.Limit) =>
        Interview.Run(input.Options, (each, answered) =>
            Read(input with { Options = each }, options, stored, asStored, maxBytes, [.. answered.Select(Interview.Note)]));

    private static Replan? Read(ReadResult input, ReplanOptions options, StoredPlan? stored, bool asStored, long maxBytes, List<Message> notes)
    {
        Problem problem = input.Problem;
        ActualsTable? TableOf(Sheet sheet) => ActualsTable.Of(sheet, input.Options.ActualsColumns);
        var clock = new ShopClock(problem, input.Numbers);
        List<ActualsTable> given = [];
        foreach (TableSource file in options.Actuals)
        {
            ActualsTable[] tables =
                [.. SheetReader.Read(file.Content, file.Name, input.Encoding, maxBytes).Select(TableOf).OfType<ActualsTable>()];
            bool isPlan = Array.Exists(tables, table => table.IsDispatchList);
            stored ??= isPlan ? StoredPlan.Of(file, input.Encoding) : null;
            given.AddRange(tables.Length > 0 ? tables.Where(table => table.IsDispatchList || !isPlan || ActualsTable.IsProgressSheet(table.Sheet))
                : throw new FlowShopException($"{file.Name}: no table of actuals was found. It needs the columns Job and Machine, and any of "
                    + "Status, Start, End, Time left and Quantity left."));
        }

        PlanRecord? record = stored?.For(problem).Record;
        bool skipsSheets = asStored && options is { Now: null, Actuals.Count: 0 };
        ActualsTable[] filled = [.. (skipsSheets ? null : record?.Tables)?.Select(table => ActualsTable.Of(table.Sheet)).OfType<ActualsTable>()
            .Where(table => table.IsDispatchList && table.Rows.Any()) ?? []];
        decimal? made = stored?.MadeAt(problem);
        decimal? asked = options.Now is { } text ? clock.Parse(text, new("now")) : null, own = problem.Definition.Now;
        if (skipsSheets && !(made > (own ?? decimal.MinValue)))
        {
            return null;
        }

        if (asked is null && filled is [var first, ..] && !(own > (made ?? decimal.MinValue)))
        {
            throw NeedsNow($"{first.Sheet.Place} has actuals, so it");
        }

        if ((asked ?? new[] { own, made }.Max()) is not { } now)
        {
            return given.Count > 0 || options.FreezeFor is not null ? throw NeedsNow(given.Count > 0 ? "--actuals" : "--freeze-for") : null;
        }

        OldPlan? old = stored?.Timed(problem, now, notes);
        CheckNow(problem, old, now, clock);
        var reader = new ActualsReader(problem, old ?? OldPlan.None, clock, now, notes)
        {
            Options = input.Options,
            QuantityHeaders = [.. input.Table?.Columns.Where(column => column.Role == ColumnRole.Quantity).Select(column => column.Header) ?? []],
        };
        ActualsTable[] all = [.. skipsSheets ? [] : input.Progress.Select(TableOf).OfType<ActualsTable>(), .. filled, .. given];
        if (all.SelectMany(table => table.Questions()).ToArray() is [_, ..] questions)
        {
            throw new AmbiguousInputException(questions);
        }

        Array.ForEach(all, reader.Read);
        Array.ForEach([.. options.Reports], reader.Read);
        if (asked is null && now != own)
        {
            notes.Add($"The past is that which {old!.Source} records, "
                + $"up to {clock.Text(now)}.{(asStored ? "" : Message.Of($" {new Flag("now")} gives a later time."))}");
        }
        else if (old is null && now != own)
        {
            string begun = reader.Actuals.Any() ? "only what the actuals list" : "nothing";
            notes.Add($"Without an old plan, {begun} was taken to have begun; {new Flag("start")} gives one.");
        }

        // A problem that brings its own past keeps it just as it is.
        Problem withPast = now == own && !reader.Actuals.Any() ? problem
            : new PastProblem(problem, old ?? OldPlan.None, now, input.Changeovers, notes).With(new(problem, old ?? OldPlan.None, reader.Actuals, now));
        return new(withPast, problem.Jobs.Count, asStored ? null : old, Span(options.FreezeFor, now, old, clock), notes);
    }

    public static FlowShopException NeedsNow(string what) =>
        new($"{what} needs the time now. Give it with {new Flag("now")}{new Phrase(", as in --now \"2027-03-02 10:00\" or --now 480", "")}.");

    public static void CheckNow(Problem problem, OldPlan? old, decimal now, ShopClock clock)
    {
        string? fault = now < 0 ? $"the start of the plan, at {clock.Text(0)}"
            : now < problem.Definition.Now ? $"the problem's own now, {clock.Text(problem.Definition.Now.Value)}"
            : now < old?.Now ? $"{old.Source} was made, at {clock.Text(old.Now.Value)}. Start from an earlier plan"
            : problem.Started.Any(fact => fact.Start > now) ? "some work that the problem lists as started"
            : null;
        if (fault is not null)
        {
            throw new FlowShopException($"Now is {clock.Text(now)}, which is before {fault}.");
        }
    }

    private static decimal? Span(string? text, decimal now, OldPlan? old, ShopClock clock) => text is null ? null
        : old is null ? throw new FlowShopException("--freeze-for needs the plan that says what comes next. Give it with --start.")
        : Amount.Parse(new Cell(text.Trim())) is { } amount ? clock.After(now, amount, $"--freeze-for {Wording.Quote(text)}") - now
        : throw new FlowShopException($"--freeze-for {Wording.Quote(text)} is not a span of time. Write 120, 2h or 1:30.");
}
