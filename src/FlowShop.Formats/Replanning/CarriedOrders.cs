using FlowShop.Formats.Handovers;

namespace FlowShop.Formats.Replanning;

/// <summary>Adds to a sheet's orders those that go on from an earlier week, and keeps out those that have left for the history.</summary>
internal static class CarriedOrders
{
    /// <param name="input">The sheet.</param>
    /// <param name="stored">The old plan.</param>
    /// <param name="carryOver">Whether a week ends, so that all of the old plan's orders are needed.</param>
    /// <param name="added">The names of orders that the planner has entered, which are added later.</param>
    public static ReadResult Add(ReadResult input, StoredPlan stored, bool carryOver, IEnumerable<string>? added = null)
    {
        Problem problem = input.Problem;
        Diary diary = stored.Handover.Diary ?? Diary.Empty;
        if (input.Carried is not null || (!carryOver && diary.Carried.Count + diary.Closed.Count == 0))
        {
            return input;
        }

        EarlierShop? earlier = stored.Then is { } then ? new(then, problem) : null;
        diary = earlier is null ? Diary.Empty : diary.Mapped(earlier.Moment, earlier.Length);
        ILookup<string, decimal?> closed = diary.Closed.ToLookup(order => order.Name, order => order.Due);
        string[] stale = [.. problem.Definition.Jobs.Where(job => !carryOver && closed[job.Name].Contains(job.Due ?? job.Deadline)).Select(job => job.Name)];
        var listed = new Schedules.NameIndex([.. problem.Jobs.Select(job => job.Name).Except(stale), .. input.Unplanned, .. added ?? []]);
        IEnumerable<string> wanted = !carryOver ? diary.Carried
            : (earlier?.Problem.Jobs.Select(job => job.Name) ?? stored.For(problem).UnknownJobs).Except(diary.Former.Select(order => order.Name));
        Job[] carried = [.. wanted.Where(name => listed.Find(name) is null).Select(name =>
            earlier?.JobOf(name) is { } job ? Fitted(job, earlier.Problem, problem) : stored.Rebuilt(problem, name)).OfType<Job>()];
        if (stale.Length == problem.Jobs.Count && carried.Length == 0)
        {
            throw CarryOver.NothingLeft();
        }

        List<Message> notes = stale.Length > 0 ? [$"Orders that were finished before this week are left out: {Wording.QuoteAll(stale)}."] : [];
        ILookup<string, Job> waiting = input.Waiting.ToLookup(job => job.Name);
        Job Linked(Job job) => waiting[job.Name].FirstOrDefault() is { } whole ? job with { After = whole.After, Behind = whole.Behind } : job;
        ProblemDefinition definition = (problem.Definition with { Jobs = [.. problem.Definition.Jobs.Select(Linked)] })
            .With(job => !stale.Contains(job.Name), carried).WithDefaultsFor(carried);
        return input with
        {
            Problem = carried.Length + stale.Length == 0 ? problem : new(input.Changeovers.Fill(definition, definition.Jobs.Count, notes)),
            Carried = problem.Definition.With(_ => false, carried),
            Notes = input.Notes.And(notes.Sentences()),
        };
    }

    /// <summary>Refuses to go on with an order of which today's input cannot say enough.</summary>
    public static void Require(IEnumerable<string> carried, ReadResult input, EarlierShop? earlier, string source)
    {
        Problem problem = input.Problem;
        Station? unknown = problem.Shop.Stations.SelectMany(stage => stage)
            .FirstOrDefault(station => station.Rules.Setups is not null && !input.Changeovers.Covers(new(station.Machine, station.Unit)));
        foreach (string name in carried)
        {
            string? lost = earlier?.Problem.Machines.Zip(earlier.JobOf(name)?.Times ?? [])
                .FirstOrDefault(step => step.Second is not null && !problem.Machines.Any(machine => machine.Name == step.First.Name)).First?.Name;
            string? fault = lost is not null ? $"it needs machine {Wording.Quote(lost)}, which the sheet lacks. Keep it in the sheet"
                : unknown is not null ? $"the changeovers of {Wording.Quote(unknown.Name)} go by job, and lack it. Keep it in the problem"
                : earlier is null && !source.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
                ? $"{source} does not have its due date and its other fields. Start from a JSON plan, keep it in the sheet"
                : null;
            if (fault is not null)
            {
                throw new FlowShopException(
                    $"Order {Wording.Quote(name)} is not finished and cannot be carried over: {fault}, or list the order as cancelled.");
            }
        }
    }

    /// <summary>An earlier job on today's machines; null if it visits none of them.</summary>
    private static Job? Fitted(Job job, Problem then, Problem today)
    {
        Dictionary<string, decimal?> times = then.Machines.Select(machine => machine.Name).Zip(job.Times).ToDictionary();
        HashSet<string> units = [.. today.Machines.SelectMany(machine => machine.Units ?? []).Select(unit => unit.Name)];
        decimal?[] fitted = [.. today.Machines.Select(machine => times.GetValueOrDefault(machine.Name))];
        return fitted.Max() is null ? null : job with { Times = fitted, UnitTimes = job.UnitTimes?.Where(unit => units.Contains(unit.Key)).ToDictionary() };
    }
}
