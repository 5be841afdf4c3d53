using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>Says by their status which of a table's orders are still to be planned, and keeps the names of the others.</summary>
internal sealed class OrderStatus(Table table, ReadOptions options)
{
    private const string Plan = "plan", Skip = "skip";

    private readonly (string Status, bool Plans)[] told = [.. options.Statuses.Select(Parse)];
    private readonly List<(string Name, string Status)> skipped = [];
    private readonly List<Row> steps = [];

    public IEnumerable<string> Unplanned => skipped.Select(each => each.Name);

    /// <summary>Those of them that are done, as against cancelled or held.</summary>
    public IEnumerable<string> Completed =>
        skipped.Where(each => Plans(each.Status) == false && !Vocabulary.Is(each.Status, "status-cancelled")).Select(each => each.Name);

    /// <summary>Whether a text is a status that needs no question.</summary>
    public static bool Knows(string text) => Plans(text) is not null;

    /// <summary>Whether a text says that an order is done, cancelled or held.</summary>
    public static bool Stops(string text) => Plans(text) == false || Vocabulary.Has(text, "status-held");

    public static bool IsStatus(string text) => Knows(text) || Stops(text);

    /// <summary>No job waits for an order that is not planned.</summary>
    public static void Unlink(Instance instance)
    {
        HashSet<string> gone = [.. instance.Unplanned.Except(instance.JobNames())];
        bool Waits(Job job) => job.After.Concat(job.Behind).Any(gone.Contains);
        if (gone.Count > 0 && instance.Jobs.Where(Waits).Select(job => job.Name).ToArray() is { Length: > 0 } freed)
        {
            instance.Notes.Add($"No job waits for an order that is not planned, which frees {Wording.QuoteAll(freed)}.");
            instance.Jobs = [.. instance.Jobs.Select(job => job with { After = [.. job.After.Except(gone)], Behind = [.. job.Behind.Except(gone)] })];
        }
    }

    /// <summary>Whether an order is planned. One without a status is.</summary>
    /// <exception cref="AmbiguousInputException">Its status is not known.</exception>
    public bool Keeps(string name, Field? status)
    {
        if (status is { } field && !IsOpen(field))
        {
            skipped.Add((name, Vocabulary.Truth(field.Cell.Text) is null || Amount.IsValue(field.Cell) ? field.Cell.Text : field.Heading.Label));
            return false;
        }

        return true;
    }

    /// <summary>Takes out the orders and the single operations that are done or cancelled, where each row is an operation.</summary>
    public void Sift(OrderedDictionary<string, List<Visit>> routes, int column, Heading heading, int? names)
    {
        Field Status(Visit visit) => new(visit.Time.Row, column, heading);
        bool Says(Visit visit) => !Amount.IsNothing(Status(visit).Cell);
        bool perStep = routes.Values.Any(route => route.Exists(visit => visit.Time.Row != route[0].Time.Row && Says(visit)));
        foreach ((string name, List<Visit> route) in routes.ToArray())
        {
            List<Visit> closed = route.FindAll(visit => !IsOpen(Status(visit)));
            if (closed.Count == 0)
            {
                continue;
            }

            // A status in the first row alone may be that of the order or that of its first operation.
            bool ofOrder = closed.Count == route.Count || (!perStep && (Vocabulary.Mentions(heading.Label, ColumnRole.Job)
                || Vocabulary.Is(Status(closed[0]).Cell.Text, "status-cancelled") || (names is { } named && route[^1].Time.Row[named].IsBlank)));
            if (ofOrder)
            {
                Keeps(name, Status(closed[0]));
                routes.Remove(name);
            }
            else if (perStep)
            {
                steps.AddRange(closed.Select(visit => visit.Time.Row).Distinct());
                route.RemoveAll(closed.Contains);
            }
            else
            {
                throw new FlowShopException($"{table.Place(closed[0].Time.Row, column)}: {Wording.Quote(Status(closed[0]).Cell.Text)} may be the status "
                    + $"of job {Wording.Quote(name)} or of this operation alone. Give each of the job's rows a status.");
            }
        }
    }

    /// <summary>Says what was left out, given how many orders remain.</summary>
    public void Report(int planned, List<Message> notes)
    {
        if (planned == 0 && skipped.Count > 0)
        {
            throw new FlowShopException($"{table.Sheet.Place}: by its status, no order is left to plan. "
                + $"To plan them all the same, use {new Flag("status", $"{skipped[0].Status}={Plan}")}.");
        }

        notes.AddRange(skipped.GroupBy(each => each.Status, each => each.Name, Spelling.Alike).Select(Message (same) =>
            $"{Wording.Count(same.Count(), "order")} with the status {Wording.Quote(same.Key)} {(same.Count() == 1 ? "is" : "are")} not planned: "
            + $"{Wording.QuoteAll(same)}."));
        notes.AddRange(steps.Count > 0
            ? [$"Operations that are done or cancelled are not planned: row {Wording.List(steps.ConvertAll(row => Invariant($"{row.Number}")))}."]
            : []);
    }

    private static (string Status, bool Plans) Parse(string text) => text.LastIndexOf('=') is > 0 and int cut
        ? (text[..cut].Trim(), ReadingOption.Choose($"The answer in {new Flag("status", text)}", text[(cut + 1)..].Trim(), [Plan, Skip]) == 0)
        : throw new FlowShopException($"{new Flag("status", text)} must be STATUS={Plan} or STATUS={Skip}.");

    /// <summary>Only the whole text counts, so that "Not completed" is not taken for completed. SAP lists several codes, as in "REL PRT TECO".</summary>
    private static bool? Plans(string text)
    {
        List<string> words = Vocabulary.Words(text).FindAll(word => !char.IsAsciiDigit(word[0]));
        string phrase = string.Concat(words);
        bool coded = !text.Any(char.IsLower) && words.Exists(Lexicon.List("status-open-codes").Contains);
        return Lexicon.List("status-open").Contains(phrase) ? true
            : Lexicon.List("status-done").Contains(phrase) || Lexicon.List("status-cancelled").Contains(phrase) ? false
            : !text.Any(char.IsLower) && words.Exists(Lexicon.List("status-closed-codes").Contains) ? false
            : coded && !words.Exists(word => word is "not" or "lkd" or "hold") ? true
            : null;
    }

    private bool IsOpen(Field field)
    {
        string text = Table.OneLine(field.Cell.Text);
        if (Vocabulary.Has(field.Heading.Label, "status-held") && Vocabulary.Truth(text) is { } held)
        {
            // Under "On hold", a tick gives the order that status.
            text = held ? field.Heading.Label : "open";
        }

        if (Array.FindLastIndex(told, each => Spelling.Alike.Equals(each.Status, text)) is >= 0 and int index)
        {
            return told[index].Plans;
        }

        // A column headed "Done" or "Cancelled" holds yes and no.
        bool? known = Plans(field.Heading.Label) == false && Vocabulary.Truth(text) is { } closed ? !closed : Plans(text);
        return Amount.IsNothing(field.Cell) || (known ?? throw new Question(
            $"{table.Place(field.Row, field.Column)}: the status {Wording.Quote(text)} is not known. Are such orders to be planned?",
            "status", $"{text}={Plan}", $"{text}={Skip}")
        {
            Suggested = $"{text}={(Vocabulary.Has(text, "status-held") ? Skip : Plan)}",
        }.Asked());
    }
}
