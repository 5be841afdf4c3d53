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
    /// <param name="said">Notes to begin with.</param>
    public static Replan? Read(
        ReadResult input, ReplanOptions options, StoredPlan? stored, bool asStored = false, long maxBytes = InputBytes.Limit,
        IEnumerable<Message>? said = null) =>
        Interview.Run(input.Options, (each, answered) =>
            Read(input with { Options = each }, options, stored, asStored, maxBytes, [.. said ?? [], .. answered.Select(Interview.Note)]));

    private static Replan? Read(ReadResult input, ReplanOptions options, StoredPlan? stored, bool asStored, long maxBytes, List<Message> notes)
    {
        List<ActualsTable> given = [];
        foreach (TableSource file in options.Actuals)
        {
            ActualsTable[] tables = [.. SheetReader.Read(file.Content, file.Name, input.Encoding, maxBytes).Select(sheet => TableOf(sheet, input))
                .OfType<ActualsTable>()];
            bool isPlan = Array.Exists(tables, table => table.IsDispatchList);
            stored ??= isPlan ? StoredPlan.Of(file, input.Encoding) : null;
            given.AddRange(tables.Length > 0 ? tables.Where(table => table.IsDispatchList || !isPlan || ActualsTable.IsProgressSheet(table.Sheet))
                : throw new FlowShopException($"{file.Name}: no table of actuals was found. It needs the columns Job and Machine, and any of "
                    + "Status, Start, End, Time left and Quantity left."));
        }

        if (options.CarryOver && stored is null)
        {
            throw new FlowShopException($"--carry-over needs the plan of the week that ends. Give it with {new Flag("start")}.");
        }

        ReadResult sheet = input;
        input = stored is null ? input : CarriedOrders.Add(input, stored, options.CarryOver);
        notes.AddRange(input.Messages.Skip(sheet.Notes.Count));

        // The past may lie before the start of today's input.
        decimal start = input.Calendar is { } calendar && stored?.FirstDate(input.Problem) is { } first
            ? Math.Max(0, -calendar.ToTime(first, input.Problem.TimeUnit!.Value))
            : 0;
        input = start == 0 ? input : input with { Problem = new(Origin.Moved(input.Problem.Definition, -start)) };
        Problem problem = input.Problem;
        var clock = new ShopClock(problem, input.Numbers);
        bool skipsSheets = asStored && options is { Now: null, Actuals.Count: 0 };
        ActualsTable[] filled = [.. (skipsSheets ? null : stored?.For(problem).Record)?.Tables.Select(table => ActualsTable.Of(table.Sheet))
            .OfType<ActualsTable>()
            .Where(table => table.IsDispatchList && table.Rows.Any()) ?? []];
        decimal? made = stored?.MadeAt(problem), own = problem.Definition.Now;
        decimal? asked = options.Now is { } text ? clock.Parse(text, $"{new Flag("now")}")
            : !options.CarryOver ? null
            : start > 0 ? start
            : throw new FlowShopException(
                $"--carry-over needs to know when the new week starts. Give that with {new Flag(input.Calendar is null ? "now" : "start-at")}.");
        if (skipsSheets && !(made > (own ?? decimal.MinValue)))
        {
            // A plan of a problem that brings its own past may still have lost limits.
            return own is not null && stored?.Then?.Definition.Lost is [_, ..] lost
                ? new(new(sheet.Problem.Definition with { Lost = lost }), sheet.Problem.Jobs.Count, null, null, notes)
                : null;
        }

        if (asked is null && filled is [var table, ..] && !(own > (made ?? decimal.MinValue)))
        {
            throw NeedsNow($"{table.Sheet.Place} has actuals, so it");
        }

        if ((asked ?? new[] { own, made }.Max()) is not { } now)
        {
            return given.Count > 0 || options.FreezeFor is not null ? throw NeedsNow(given.Count > 0 ? "--actuals" : "--freeze-for") : null;
        }

        OldPlan? old = stored?.Timed(problem, now, notes);
        old = old is { Shop: null } && input.Replan?.Diary is { } kept ? old with { Diary = kept } : old;
        CheckNow(problem, old, now, clock);
        var yields = new Yields(input, old?.Diary.Yields ?? []);
        var reader = new ActualsReader(problem, old ?? OldPlan.None, clock, now, yields, notes) { Options = input.Options };
        ActualsTable[] all = [.. skipsSheets ? [] : input.Progress.Select(each => TableOf(each, input)).OfType<ActualsTable>(), .. filled, .. given];
        if (all.SelectMany(each => each.Questions()).ToArray() is [_, ..] questions)
        {
            throw new AmbiguousInputException(questions);
        }

        Array.ForEach(all, reader.Read);
        Array.ForEach([.. options.Reports.OrderBy(report => problem.Machines.ToList().FindIndex(stage => stage.Name == report.Machine))], reader.Read);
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

        return new ReplanMaker(input, old, now, notes)
        {
            Start = start,
            FreezeUntil = old is not null || options.FreezeFor is null ? EndOfSpan(options.FreezeFor, now, clock)
                : throw new FlowShopException("--freeze-for needs the plan that says what comes next. Give it with --start."),
            CarriesOver = options.CarryOver,
            Lost = asStored ? stored?.Then?.Definition.Lost ?? [] : null,
        }.With([.. reader.Actuals], yields);
    }

    private static ActualsTable? TableOf(Sheet sheet, ReadResult input) => ActualsTable.Of(sheet, input.Options.ActualsColumns);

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

    /// <summary>The operations that a schedule begins within a span after its problem's now, or else after its start.</summary>
    public static (int Job, int Machine)[] Within(string span, Schedule schedule, ReadResult input)
    {
        decimal? until = EndOfSpan(span, input.Problem.Definition.Now ?? 0, new(input.Problem, input.Numbers));
        return [.. schedule.Operations.Where(each => each.Start < until && !schedule.HasStarted(each)).Select(each => (each.Job, each.Machine))];
    }

    private static decimal? EndOfSpan(string? text, decimal now, ShopClock clock) => text is null ? null
        : Amount.Parse(new Cell(text.Trim())) is { } amount ? clock.After(now, amount, $"--freeze-for {Wording.Quote(text)}")
        : throw new FlowShopException($"--freeze-for {Wording.Quote(text)} is not a span of time. Write 120, 2h or 1:30.");
}
