namespace FlowShop.Formats.Tables;

/// <summary>A job's operation on the machine with this index.</summary>
internal readonly record struct Visit(int Machine, Field Time)
{
    /// <summary>Which of its row's pairs of a machine and a time it comes from.</summary>
    public int Pair { get; init; }
}

/// <summary>Finds the one line of machines that all jobs' routes follow.</summary>
internal static class Routes
{
    /// <summary>The number in a step's or a machine's name, such as 20, S2 or Op 3.</summary>
    public static decimal? Rank(string name) => NumberStyle.Either(name.AsSpan(Math.Max(0, name.AsSpan().IndexOfAnyInRange('0', '9'))));

    /// <summary>The machines' indices in line order: by the steps if there are any, else by the order of each job's rows.</summary>
    public static int[] Line(Roles roles, OrderedDictionary<string, List<Visit>> routes, string[] machines, int? step, int machineColumn)
    {
        Table table = roles.Table;

        // For each pair of machines, the first operation that comes to the second straight from the first.
        var arrivals = new (string Job, Field Time)?[machines.Length, machines.Length];
        foreach ((string job, List<Visit> given) in routes)
        {
            decimal Step(Visit visit) => step is not { } column ? 0 : Rank(visit.Time.Row[column].Text)
                ?? throw new FlowShopException(
                    $"{table.Place(visit.Time.Row, column)}: {Wording.Quote(visit.Time.Row[column].Text)} is not the number of a step.");
            Visit[] route = [.. given.OrderBy(Step)];
            HashSet<int> visited = [];
            foreach ((int index, Visit visit) in route.Index())
            {
                if (!visited.Add(visit.Machine))
                {
                    throw new FlowShopException($"{table.Place(visit.Time.Row)}: job {Wording.Quote(job)} visits "
                        + $"{Wording.Quote(machines[visit.Machine])} a second time. In a flow shop it visits each machine once.");
                }

                if (index > 0)
                {
                    arrivals[route[index - 1].Machine, visit.Machine] ??= (job, visit.Time);
                }
            }
        }

        // Rows sorted as text put M10 before M2, which is no route.
        bool numbered = Array.TrueForAll(machines, name => Rank(name) is not null) && machines.DistinctBy(Rank).Count() == machines.Length;
        List<int> left = [.. Enumerable.Range(0, machines.Length).OrderBy(machine => numbered ? Rank(machines[machine]) : 0)], line = [];
        if (step is null && numbered && machines.DistinctBy(name => name.TrimEnd([.. "0123456789"])).Count() == 1
            && machines.SequenceEqual(machines.Order(StringComparer.Ordinal)) && !left.SequenceEqual(left.Order()))
        {
            throw roles.Unclear($"the rows list the machines in alphabetical order ({Wording.QuoteAll(machines)}), which may not be the line's. "
                + "To order them by their numbers, use them as steps.", $"step={table.Key(machineColumn)}");
        }

        while (left.Count > 0)
        {
            int next = left.FindIndex(machine => left.TrueForAll(before => arrivals[before, machine] is null));
            if (next < 0)
            {
                var (from, to) = left.SelectMany(before => left.Select(after => (before, after))).Where(pair => arrivals[pair.before, pair.after] is not null)
                    .MaxBy(pair => (pair.after < pair.before, -arrivals[pair.before, pair.after]!.Value.Time.Row.Number));
                Message unsorted = $" If the rows are merely unsorted, name the column that numbers the steps, "
                    + $"as in {Flag.Column(ColumnRole.Step, numbered ? table.Key(machineColumn) : "HEADER")}.";
                (string job, Field time) = arrivals[from, to]!.Value;
                throw new FlowShopException($"{table.Place(time.Row)}: job {Wording.Quote(job)} goes from "
                    + $"{Wording.Quote(machines[from])} to {Wording.Quote(machines[to])}, against the order of other jobs. " +
                    $"That is a job shop, not a flow shop.{(step is null ? unsorted : null)}");
            }

            line.Add(left[next]);
            left.RemoveAt(next);
        }

        return [.. line];
    }
}
