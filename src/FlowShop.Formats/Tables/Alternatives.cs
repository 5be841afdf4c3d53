using FlowShop.Formats.Cells;

namespace FlowShop.Formats.Tables;

/// <summary>
/// Finds the parallel machines in a table with one row per operation: those of one stage, those that share a cell, and those that a
/// job has for one step, if their names or the user say so.
/// </summary>
internal sealed class Alternatives
{
    private readonly string[] machines;

    // For each machine, the first machine of its stage; and what is known of that stage.
    private readonly int[] leaders;
    private readonly Dictionary<int, (string Name, Message Reason)> stages = [];

    public Alternatives(Table table, IEnumerable<List<Visit>> routes, string[] machines, int? step, int? stage, ReadOptions options)
    {
        (this.machines, leaders) = (machines, [.. Enumerable.Range(0, machines.Length)]);
        foreach (string[] sides in options.Stages.Select(text => text.Split('=', 2, StringSplitOptions.TrimEntries)))
        {
            string[] members = Spelling.Listed(sides[^1], member => machines.Contains(member, Spelling.Alike));
            Join(machines.Index().Where(each => members.Any(member => sides.Length == 1
                ? each.Item.StartsWith(member, StringComparison.OrdinalIgnoreCase)
                : Spelling.Alike.Equals(each.Item, member))).Select(each => each.Index), sides[0], $"{new Flag("stage")} says");
        }

        if (stage is { } named)
        {
            foreach (IGrouping<string, Visit> visits in routes.SelectMany(route => route)
                .GroupBy(visit => Table.OneLine(visit.Time.Row[named].Text), Spelling.Alike))
            {
                Join(visits.Key.Length > 0 ? visits.Select(visit => visit.Machine) : [], visits.Key, $"column {table.Title(named)} says");
            }
        }

        foreach (List<Visit> route in routes)
        {
            foreach (IGrouping<(Row, int), Visit> cell in route.GroupBy(visit => (visit.Time.Row, visit.Pair)).Where(cell => cell.Count() > 1))
            {
                Join(cell.Select(visit => visit.Machine), "", $"row {cell.Key.Item1.Number} offers the choice");
            }
        }

        if (step is { } order)
        {
            JoinSteps(table, routes, order, options.SameStep);
        }
    }

    public IEnumerable<StageGroup> Groups =>
        stages.Select(stage => new StageGroup(stage.Value.Name, [.. Members(stage.Key).Select(member => machines[member])], stage.Value.Reason));

    /// <summary>The machines in a cell such as "Press A or Press B" or "Press A/Press B". "Cut/Fold" is one machine's name.</summary>
    public static string[] In(string cell)
    {
        const StringSplitOptions tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        return !cell.AsSpan().ContainsAny("|,;/ ") ? [cell]
            : cell.Split([" or ", " OR ", " oder ", "|"], tidy) is { Length: > 1 } offered ? offered
            : cell.Split([',', ';', '/'], tidy) is { Length: > 1 } parts && parts.Select(Stages.Stem).Distinct().ToArray() is [{ Length: > 0 }] ? parts
            : [cell];
    }

    /// <summary>A row's machine, and those in its columns of alternatives.</summary>
    public static string[] With(string machine, Row row, int[] columns) =>
    [
        .. In(machine).Concat(columns.Where(column => !Amount.IsNothing(row[column])).SelectMany(column => In(Table.OneLine(row[column].Text)))
            .SelectMany(listed => Spelling.Listed(listed, _ => false))).Distinct(Spelling.Alike),
    ];

    public IEnumerable<int> Members(int leader) => Enumerable.Range(0, leaders.Length).Where(machine => leaders[machine] == leader);

    /// <summary>A route with one visit per stage, under the number of its first machine. A visit that truly repeats stays, to be refused.</summary>
    public List<Visit> ByStage(List<Visit> route, int? step) => stages.Count == 0 ? route : [.. route
        .GroupBy(visit => (leaders[visit.Machine], step is { } column ? Routes.Rank(visit.Time.Row[column].Text) : null))
        .SelectMany(visits => visits.Take(visits.CountBy(visit => visit.Machine).Max(count => count.Value)))
        .Select(visit => visit with { Machine = leaders[visit.Machine] })];

    /// <summary>Two rows with one step number may be a choice of machines, or two operations that are both needed.</summary>
    private void JoinSteps(Table table, IEnumerable<List<Visit>> routes, int step, SameStep? answer)
    {
        Visit[][] repeats = [.. routes.SelectMany(route => route.GroupBy(visit => Routes.Rank(visit.Time.Row[step].Text)))
            .Where(same => same.Key is not null && same.Count() > 1).Select(same => same.ToArray())];
        foreach (Visit[] same in repeats)
        {
            foreach (IGrouping<string, Visit> alike in same.GroupBy(visit => answer == SameStep.Alternatives ? "" : Kind(visit.Machine)))
            {
                Join(alike.Select(visit => visit.Machine), "", Invariant($"row {alike.Last().Time.Row.Number} repeats a step of its job"));
            }
        }

        foreach (Visit[] same in answer is null ? repeats : [])
        {
            if (same.DistinctBy(visit => leaders[visit.Machine]).ToArray() is [Visit first, Visit second, ..])
            {
                throw new Question(
                    $"{table.Place(second.Time.Row, step)}: the job has step {second.Time.Row[step].Text} on both {Wording.Quote(machines[first.Machine])} "
                    + $"and {Wording.Quote(machines[second.Machine])}. Does it need only one of them, or both in turn?", "same-step", "alternatives", "in-turn")
                {
                    Suggested = "in-turn",
                }.Asked();
            }
        }
    }

    /// <summary>"Press" for "Press A" and "Press B". A code such as M1 or WC20 says nothing of what a machine does, so it is a kind by itself.</summary>
    private string Kind(int machine) => Stages.Stem(machines[machine]) is { Length: > 2 } stem && Vocabulary.Role(stem) is null
        && (Vocabulary.NamesProcess(stem) || Array.Exists(machines, other => Stages.Stem(other) != stem)) ? stem : machines[machine];

    private void Join(IEnumerable<int> members, string name, Message reason)
    {
        int[] joined = [.. members.Select(member => leaders[member]).Distinct().Order()];
        if (joined.Length > 1)
        {
            (string, Message) known = joined.Where(stages.ContainsKey).Select(leader => stages[leader]).FirstOrDefault((name, reason));
            Array.ForEach([.. joined.SelectMany(Members)], member => leaders[member] = joined[0]);
            Array.ForEach(joined, leader => stages.Remove(leader));
            stages[joined[0]] = known;
        }
    }
}
