using FlowShop.Formats.Cells;
using FlowShop.Formats.Projects;
using FlowShop.Formats.Schedules;
using FlowShop.Formats.Tables;

namespace FlowShop.Formats.Replanning;

/// <summary>Reads tables of actuals. What a later table says of an operation replaces what an earlier one said.</summary>
internal sealed class ActualsReader(Problem problem, OldPlan old, ShopClock clock, decimal now, Yields yields, List<Message> notes)
{
    /// <summary>An operation may make this many times its order. More is a slip of the hand.</summary>
    public const decimal MostYield = 2;

    /// <summary>The page works out what is left in floating point, whose last digits mean nothing.</summary>
    private const int LeftDecimals = 10;

    private readonly NameIndex jobs = new([.. problem.Jobs.Select(job => job.Name), .. old.Gone.Select(job => job.Name)]);
    private readonly NameIndex machines = new(problem.Machines.Select(machine => machine.Name));
    private readonly Station[] units = [.. problem.Shop.Stations.SelectMany(stage => stage).Where(station => station.Stage.Units is not null)];
    private readonly Dictionary<(int Job, int Machine), Actual> actuals = [];

    public IEnumerable<Actual> Actuals => actuals.Values;

    /// <summary>What the problem was read with, which settles decimal marks and dates here too.</summary>
    public ReadOptions Options { get; init; } = new();

    private NameIndex UnitNames => field ??= new(units.Select(station => station.Name));

    public void Read(ActualsTable table)
    {
        Cell[] cells = [.. table.Rows.SelectMany(row => new[] { table.Start, table.End, table.Left, table.PiecesLeft, table.PiecesDone }
            .OfType<int>().Select(column => row[column]))];
        var numbers = new NumberStyle(table.Sheet, cells.Where(cell => !DateStyle.IsDate(cell)), Options.DecimalComma);
        var dates = new DateStyle(table.Sheet, cells, Options.DateOrder);
        HashSet<(int, int)> seen = [];
        foreach (Row row in table.Rows)
        {
            Actual actual = Operation(table, row);
            Actual? earlier = seen.Add((actual.Job, actual.Machine)) ? null : actuals[(actual.Job, actual.Machine)];
            actual = WithProgress(actual, table, row, numbers, dates, earlier);
            if (earlier is not null)
            {
                string pieces = table.PiecesDone is null ? ""
                    : "; pieces add up where a row has a later start of its own, unless that gives more than the order";
                notes.Add(table.PiecesDone is null ? MessageCode.Assumption : MessageCode.Doubtful,
                    $"{table.Sheet.Place} has several rows for one operation. Each runs from its first start, and is as far as its last row says{pieces}.");
                actual = actual with { Start = new[] { actual.Start, earlier.Start }.Min() };
            }

            Keep(actual.End < actual.Start ? throw new FlowShopException($"{actual.Place}: {Backward(actual.Start, actual.End)}.") : actual);
        }
    }

    /// <summary>Takes what a planner has ticked off. Its job and its machine are known.</summary>
    public void Read(ProgressReport report)
    {
        string place = $"Your progress of {Wording.Quote(report.Job)} on {Wording.Quote(report.Unit ?? report.Machine)}";
        WorkState state = StateOf(new(report.Status))
            ?? throw new FlowShopException($"{place}: {Wording.Quote(report.Status)} is not \"done\", \"running\" or \"not begun\".");
        decimal? left = report.Left is { } time && state != WorkState.NotBegun ? clock.Length(new(Math.Round(time, LeftDecimals)), place) : null;
        (int job, int machine) = (jobs.Find(report.Job)!.Value, machines.Find(report.Machine)!.Value);
        decimal? When(string? text, string what) => string.IsNullOrWhiteSpace(text) || state == WorkState.NotBegun ? null
            : clock.Parse(text, $"{place}: the {what}", isStart: what == "start");
        decimal? Share(string text) => text.EndsWith('%') ? NumberStyle.Either(text.AsSpan().TrimEnd("% ")) / 100
            : NumberStyle.Either(text)
                / (WholeOf(job, machine) ?? throw new FlowShopException($"{place}: the order has no quantity. Give a share, as in 80%."));
        string? done = string.IsNullOrWhiteSpace(report.Done) || state == WorkState.NotBegun ? null : report.Done.Trim();
        decimal? share = done is null ? null : Share(done) is >= 0 and var part && part <= (state == WorkState.Done ? MostYield : 1) ? 1 - part
            : throw new FlowShopException($"{place}: {Wording.Quote(done)} is not a number of the order's pieces, or a share such as 80%.");
        var actual = new Actual(place, job, machine, state)
        {
            Unit = report.Unit is null ? null : units[UnitNames.Find(report.Unit)!.Value].Unit,
            Factory = report.Line >= 1 && report.Line <= problem.Factories ? report.Line - 1
                : throw new FlowShopException(Invariant($"{place}: there is no line {report.Line}.")),
        };
        Keep(state == WorkState.NotBegun ? actual : Checked(actual, When(report.Start, "start"), When(report.End, "end"), left, share));
    }

    private static WorkState? StateOf(Cell cell) => cell.Text is "✓" or "✔" or "☑" or "☒" ? WorkState.Done : Vocabulary.Key(cell.Text) switch
    {
        "x" or "yes" or "true" or "cnf" => WorkState.Done,
        "no" or "false" => WorkState.NotBegun,
        var key when Lexicon.List("status-done").Contains(key) => WorkState.Done,
        var key when Lexicon.List("status-running").Contains(key) => WorkState.Running,
        var key when Lexicon.List("status-waiting").Contains(key) => WorkState.NotBegun,
        _ => null,
    };

    private Actual WithProgress(Actual actual, ActualsTable table, Row row, NumberStyle numbers, DateStyle dates, Actual? earlier)
    {
        int? Filled(int? column) => column is { } index && !Amount.IsNothing(row[index]) ? index : null;
        FlowShopException Wrong(int column, string wanted) => new($"{table.Place(row, column)} is not {wanted}.");
        decimal? When(int? column, decimal latest, bool isStart) => Filled(column) is not { } index ? null
            : dates.Date(row[index], row.Number) is { } date ? date.HasClock || row[index].Kind == CellKind.Date
                ? clock.Time(date.Date, table.Place(row, index))
                : throw Wrong(index, "a moment: it lacks the time of day")
            : Amount.Parse(row[index], numbers, row.Number) is not { } amount ? throw Wrong(index, "a time or a date. Write 2027-03-02 09:30, or 480")
            : amount.IsClock && clock.ClockOf(latest) is { } until ? OnLastDay(amount, until, table.Place(row, index))
            : DateOfCode(amount) is { } lost ? clock.Time(lost, table.Place(row, index))
            : clock.Time(amount, table.Place(row, index), isStart);

        // Under a header such as "Progress", a number is how much is done.
        int? counted = Filled(table.State) is { } filled && row[filled].Shown.TrimEnd('%', ' ') is var figure && NumberStyle.Either(figure) is not null
            ? filled : null;
        WorkState? stated = counted is null && Filled(table.State) is { } state
            ? StateOf(row[state]) ?? throw Wrong(state, "\"done\", \"running\" or \"not begun\"")
            : null;
        decimal? end = When(table.End, now, isStart: false), start = When(table.Start, Math.Min(end ?? now, now), isStart: true), time = null, share = null;
        end = start is not null && end is not null && row[table.Start!.Value].Text == row[table.End!.Value].Text ? start : end;
        if ((Filled(table.Left) ?? Filled(table.PiecesLeft) ?? Filled(table.PiecesDone) ?? counted) is { } left)
        {
            string text = row[left].Shown;
            text += table.Header[left].Text.Contains('%', StringComparison.Ordinal) && !text.EndsWith('%') ? "%" : "";
            if (left == counted && !text.EndsWith('%') && Vocabulary.Key(table.Header[left].Text) != "done")
            {
                throw Wrong(left, "\"done\", \"running\", \"not begun\" or a share such as 40%");
            }

            if (left == table.Left && !text.EndsWith('%'))
            {
                Amount amount = Amount.Parse(row[left], numbers, row.Number) ?? throw Wrong(left, "a duration. Write 45, 0:45 or 45 min");
                time = clock.Length(amount with { Unit = amount.Unit ?? Vocabulary.UnitIn(table.Header[left].Text) }, table.Place(row, left));
            }
            else
            {
                decimal whole = text.EndsWith('%') ? 100 : (Filled(table.Pieces) is { } pieces ? numbers.Number(row[pieces], row.Number) : null)
                    * (table.IsDispatchList ? yields.ShareAt(actual.Job, actual.Machine) : 1)
                    ?? WholeOf(actual.Job, actual.Machine)
                    ?? throw Wrong(left, "of use, since the job has no quantity. Write a share, as in 40%, or give the time left");
                decimal most = whole * (stated == WorkState.Done && left == table.PiecesDone ? MostYield : 1);
                decimal part = (text.EndsWith('%') ? NumberStyle.Either(text.AsSpan().TrimEnd("% ")) : numbers.Number(row[left], row.Number)) is { } count
                    && count >= 0 && count <= most && whole > 0 ? count / whole : throw Wrong(left, $"a number from 0 to {Figures.Text(most)}");
                share = left == table.PiecesDone || left == counted ? 1 - part : part;
                if (left == table.PiecesDone && !text.EndsWith('%') && start > earlier?.Start && Math.Round(earlier.ShareLeft - part ?? -1, LeftDecimals) >= 0)
                {
                    share = Math.Round(earlier.ShareLeft!.Value - part, LeftDecimals);
                }
            }
        }

        bool isOver = (time ?? share) is { } rest ? rest == 0 : end <= now;
        WorkState found = stated ?? (isOver ? WorkState.Done : share == 1 && (start ?? end) is null ? WorkState.NotBegun : WorkState.Running);
        return found != WorkState.NotBegun ? Checked(actual with { State = found }, start, end, time, share)
            : table.IsDispatchList && (start ?? end) is not null ? throw new FlowShopException($"{actual.Place}: it has not begun, but has an actual time.")
            : actual;
    }

    /// <summary>An operation that has begun, with its times and with the time or the share of its lot that is left.</summary>
    private Actual Checked(Actual actual, decimal? start, decimal? end, decimal? time, decimal? share)
    {
        bool isDone = actual.State == WorkState.Done;
        string? fault = end < start ? Backward(start, end)
            : start > now ? $"it starts at {clock.Text(start.Value)}, after now ({clock.Text(now)})"
            : isDone && end > now ? $"it is done, but ends at {clock.Text(end.Value)}, after now ({clock.Text(now)})"
            : isDone && time > 0 ? "it is done, but has work left"
            : null;
        decimal? made = isDone && share is { } lacking && lacking != 0 ? (1 - lacking) * yields.ShareAt(actual.Job, actual.Machine) : null;
        decimal? pieces = made * yields.QuantityOf(actual.Job);
        return fault is not null ? throw new FlowShopException($"{actual.Place}: {fault}.") : actual with
        {
            Start = start,
            End = isDone || ((time ?? share) is null && end > now) ? end : null,
            TimeLeft = time,
            ShareLeft = isDone ? null : share,
            Made = made is null ? null : new(
                old.NameOf(actual.Job, problem), problem.Machines[actual.Machine].Name,
                pieces is null ? null : Figures.Trim(Math.Round(pieces.Value, LeftDecimals)), pieces is null ? made : null),
        };
    }

    private void Keep(Actual actual)
    {
        actuals[(actual.Job, actual.Machine)] = actual;
        if (actual.Made is { } made)
        {
            yields.Add(made);
        }
    }

    /// <summary>The pieces that reach an operation, if its order has a quantity.</summary>
    private decimal? WholeOf(int job, int machine) => yields.QuantityOf(job) * yields.ShareAt(job, machine) is > 0 and var whole ? whole : null;

    /// <summary>The operation that a row names. Its machine may be a stage, or a unit of one.</summary>
    private Actual Operation(ActualsTable table, Row row)
    {
        int? Find(NameIndex names, int column) => table.Sheet.Name is null ? names.FindGuarded(row[column].Text) : names.Find(row[column].Text);
        FlowShopException Unknown(int column, string what, IEnumerable<string> names) => new(row[column].IsBlank
            ? $"{table.Place(row)}: the row has no {what}."
            : $"{table.Place(row)}: the problem has no {what} {Wording.Quote(row[column].Text)}. Its {what}s are {Wording.QuoteAll(names)}.");

        (int named, int place) = (table.Job!.Value, table.Machine!.Value);
        int job = Find(jobs, named) ?? throw Unknown(named, "job", problem.Jobs.Select(each => each.Name));
        int? stage = Find(machines, place);
        Station? unit = table.Unit is { } own && !row[own].IsBlank && (stage is null || problem.Machines[stage.Value].Units is not null)
            ? units[Find(UnitNames, own) ?? throw Unknown(own, "machine", UnitNames.Names)]
            : stage is null ? units[Find(UnitNames, place) ?? throw Unknown(place, "machine", machines.Names.Concat(UnitNames.Names))] : null;
        if (stage is not null && unit is not null && unit.Machine != stage)
        {
            throw new FlowShopException($"{table.Place(row)}: {Wording.Quote(unit.Name)} is no machine of {Wording.Quote(row[place].Text)}.");
        }

        return new(table.Place(row), job, stage ?? unit!.Machine, WorkState.NotBegun)
        {
            Unit = unit?.Unit,
            Factory = table.Factory is not { } column || row[column].IsBlank ? null
                : NumberStyle.Either(row[column].Text) is >= 1 and var number && number <= problem.Factories && decimal.IsInteger(number) ? (int)number - 1
                : throw new FlowShopException(Invariant($"{table.Place(row, column)} is not a factory's number, from 1 to {problem.Factories}.")),
        };
    }

    private string Backward(decimal? start, decimal? end) => $"it ends at {clock.Text(end!.Value)}, before its start at {clock.Text(start!.Value)}";

    /// <summary>A date that has lost its format is a number of days since 1899. It is taken for one if that is near now, and the number is after now.</summary>
    private DateTime? DateOfCode(Amount amount)
    {
        const int daysBefore = 366;
        if (amount is not { Unit: null, Value: > 0 and < 2_958_465 } || amount.Value <= now || clock.ClockOf(now) is not { } until)
        {
            return null;
        }

        DateTime date = DateStyle.OfSerial(amount.Value);
        if (date >= until.AddDays(daysBefore) || date < until.AddDays(-daysBefore))
        {
            return null;
        }

        notes.AddOnce("In the actuals, a number such as 46545.25 was taken for a date that has lost its format.");
        return date;
    }

    private decimal OnLastDay(Amount timeOfDay, DateTime until, string place)
    {
        decimal seconds = timeOfDay.Value * Amount.Seconds(timeOfDay.Unit!.Value);
        DateTime today = seconds is >= 0 and <= 86_400 ? until.Date.AddSeconds((double)seconds) : throw new FlowShopException($"{place} is not a time of day.");
        notes.AddOnce("In the actuals, a time of day without a date was taken to be the last such time up to now.");
        return clock.Time(today > until && today.Year > 1 ? today.AddDays(-1) : today, place);
    }
}
