using FlowShop.Formats.Handovers;

namespace FlowShop.Formats.Replanning;

/// <summary>Ends a week. Finished orders leave for the history, and of their work stays only what says how a machine is set up.</summary>
/// <param name="input">The sheet, with the orders that the old plan has added.</param>
/// <param name="problem">Its problem, as the past was worked out for it.</param>
/// <param name="old">The old plan, with its diary brought up to now.</param>
/// <param name="facts">What has begun.</param>
/// <param name="now">When the week ends.</param>
internal sealed class CarryOver(ReadResult input, Problem problem, OldPlan old, Facts facts, decimal now)
{
    public const string RepeatOption = "repeated-orders";

    /// <summary>Behind the name of a finished order that stays for a machine's setup, so that a new order may have that name.</summary>
    private const string Ended = " (finished)";

    private readonly ILookup<int, Operation> work = facts.Work.ToLookup(fact => fact.Job);
    private readonly ILookup<int, PlannedStep> steps = old.Steps.ToLookup(step => step.At.Job);
    private readonly int count = problem.Jobs.Count;

    /// <summary>In the order of <see cref="RepeatedOrder"/>.</summary>
    public static string[] RepeatChoices => ["by-due-date", "new", "finished"];

    /// <summary>The name that a job has in the sheet and in tables of changeovers.</summary>
    public static string OwnName(string name) => name.EndsWith(Ended, StringComparison.Ordinal) ? OwnName(name[..^Ended.Length]) : name;

    public static FlowShopException NothingLeft() => new("Every order is finished, so there is nothing to plan. Give a sheet with the new week's orders.");

    /// <summary>The new week's problem, old plan and facts, and the week that has ended.</summary>
    public (Problem Problem, OldPlan Old, Facts Facts, Week Week) Close(List<Message> notes)
    {
        Dictionary<int, FormerOrder> finished = Enumerable.Range(0, count + old.Gone.Count).Where(IsFinished).ToDictionary(job => job, OrderOf);
        HashSet<int> staying = [.. Enumerable.Range(0, count).Except(finished.Keys)];
        HashSet<string> carried = [.. input.CarriedNames];
        ILookup<string, FormerOrder> ended = finished.Values.Concat(old.Diary.Closed.Where(order => !finished.Values.Any(each => each.Name == order.Name)))
            .ToLookup(order => order.Name);
        Job[] repeats = [.. problem.Definition.Jobs.Where((job, index) =>
            ended.Contains(job.Name) && !carried.Contains(job.Name) && (finished.ContainsKey(index) || !steps.Contains(index)))];
        HashSet<string> stale = [.. Stale(repeats, ended)];
        bool Stays(Job job) => !stale.Contains(job.Name) && !(carried.Contains(job.Name) && finished.Values.Any(order => order.Name == job.Name));

        // A repeat order has the sheet's times, whatever the finished one has made.
        Job[] jobs = [.. problem.Definition.Jobs.Select((job, index) => repeats.Contains(job) ? input.Problem.Definition.Jobs[index] : job)];
        ProblemDefinition definition = (problem.Definition with { Jobs = jobs }).With(Stays, []);
        var next = new Problem(definition.Jobs.Count > 0 ? definition : throw NothingLeft());

        Dictionary<string, string> setFor = old.Diary.SetFor.ToDictionary();
        Operation[] held = [.. Holds(staying, setFor)];
        int[] remnants = [.. held.Select(fact => fact.Job).Distinct()];
        Dictionary<string, int> indexOf = next.Jobs.Index().ToDictionary(job => job.Item.Name, job => job.Index);
        Operation Renumbered(Operation fact) =>
            fact with { Job = staying.Contains(fact.Job) ? indexOf[problem.Jobs[fact.Job].Name] : next.Jobs.Count + Array.IndexOf(remnants, fact.Job) };
        Operation[] Kept(Operation[] all) => [.. all.Where(fact => staying.Contains(fact.Job) || held.Contains(fact)).Select(Renumbered)];
        HashSet<string> taken = [.. indexOf.Keys, .. remnants.Except(finished.Keys).Select(job => old.NameOf(job, problem))];
        GoneJob Remnant(int job)
        {
            string name = old.NameOf(job, problem);
            while (finished.ContainsKey(job) && (!name.EndsWith(Ended, StringComparison.Ordinal) || !taken.Add(name)))
            {
                name += Ended;
            }

            return new(name, job < count ? [] : old.Gone[job - count].Labels) { Order = OrderOf(job) with { Name = name } };
        }

        GoneJob[] gone = Array.ConvertAll(remnants, Remnant);
        Dictionary<(string, string), DoneWork> entries = old.Diary.Work.ToDictionary(each => (each.Job, each.Machine));
        DoneWork Entry(Operation fact) => entries[(old.NameOf(fact.Job, problem), problem.Machines[fact.Machine].Name)] with
        {
            Job = staying.Contains(fact.Job) ? problem.Jobs[fact.Job].Name : gone[Array.IndexOf(remnants, fact.Job)].Name,
        };
        HashSet<string> open = [.. staying.Where(steps.Contains).Select(job => problem.Jobs[job].Name)];
        var diary = new Diary
        {
            Since = now,
            Work = [.. facts.Work.Where(fact => staying.Contains(fact.Job) || held.Contains(fact)).Select(Entry)],
            Former = [.. gone.Select(job => job.Order!)],
            Carried = [.. carried.Intersect(open)],
            Closed = [.. finished.Values.Where(order => OwnName(order.Name) == order.Name && !repeats.Any(job => job.Name == order.Name)),
                .. repeats.Where(job => stale.Contains(job.Name)).Select(job => new FormerOrder(job.Name, job.Due ?? job.Deadline))],
            SetFor = setFor,
            Yields = [.. old.Diary.Yields.Where(yield => open.Contains(yield.Job))],
        };
        Week week = Week.Of(problem, old.Diary, now, [.. finished.Select(job => (job.Value, job.Value.Done ?? work[job.Key].Max(fact => fact.End)))],
            [.. staying.Where(steps.Contains).Select(job => problem.Definition.Jobs[job])]);
        notes.Add($"{Wording.Count(week.Orders.Count, "finished order")} left for the history, and {Wording.Count(week.Open, "order")} "
            + $"{(week.Open == 1 ? "goes" : "go")} on from {old.Source}.");
        notes.AddRange(stale.Count > 0 ? [$"The sheet still lists finished orders, which are left out: {Wording.QuoteAll(stale)}."] : []);
        notes.AddRange(repeats.Length > stale.Count
            ? [$"These have a finished order's name, and are new orders: {Wording.QuoteAll(repeats.Select(job => job.Name).Except(stale))}."]
            : []);
        PlannedStep[] ahead = [.. old.Steps.Where(step => staying.Contains(step.At.Job)).Select(step => step with { At = Renumbered(step.At) })];
        return (next, old with { Steps = ahead, Gone = gone, Diary = diary }, new(Kept(facts.Work), Kept(facts.Changeovers)), week);
    }

    private bool IsFinished(int job) => OrderOf(job).Done is not null || IsWorkedOff(job);

    /// <summary>By the old plan's route, since the sheet's may be that of a new order.</summary>
    private bool IsWorkedOff(int job) => work.Contains(job) && work[job].All(fact => fact.End <= now) && OrderOf(job).Left == 0
        && (steps.Contains(job) ? steps[job].All(step => work[job].Any(fact => fact.Machine == step.At.Machine))
            : job >= count || problem.Jobs[job].Times.Count(time => time is not null) <= work[job].Count());

    private FormerOrder OrderOf(int job)
    {
        string name = old.NameOf(job, problem);
        Job? was = job < count ? old.Shop?.JobOf(name) ?? problem.Definition.Jobs[job] : null;
        return was is not null ? new(name, was.Due ?? was.Deadline, was.Family) : old.Diary.Former.FirstOrDefault(order => order.Name == name) ?? new(name);
    }

    /// <summary>Those of the sheet's orders with a finished order's name that are that order.</summary>
    private IEnumerable<string> Stale(Job[] repeats, ILookup<string, FormerOrder> ended)
    {
        if (repeats.Length > 0 && input.Options.RepeatedOrders is null)
        {
            // Plain numbers count from the new start, so last week's sheet seems to have new due dates.
            string suggested = RepeatChoices[(int)(input.Counting?.IsUsed == true ? RepeatedOrder.Finished : RepeatedOrder.ByDueDate)];
            Message cause = $"The sheet lists orders with the names of finished ones: {Wording.QuoteAll(repeats.Select(job => job.Name))}. "
                + $"They may be new orders, or the finished ones.";
            throw (new Question(cause, RepeatOption, RepeatChoices) with { Suggested = suggested }).Asked();
        }

        return repeats.Where(job => input.Options.RepeatedOrders switch
        {
            RepeatedOrder.New => false,
            RepeatedOrder.Finished => true,
            _ => ended[job.Name].Any(order => order.Due == (job.Due ?? job.Deadline)),
        }).Select(job => job.Name);
    }

    /// <summary>The facts of leaving orders that must stay. Where a family says as much, the machine is set for that instead.</summary>
    private IEnumerable<Operation> Holds(HashSet<int> staying, Dictionary<string, string> setFor)
    {
        Operation[] running = [.. facts.Work.Concat(facts.Changeovers).Where(fact => !staying.Contains(fact.Job) && fact.End > now)];
        var busy = facts.Work.Concat(facts.Changeovers).Where(fact => staying.Contains(fact.Job)).Concat(running).Select(History.SeatOf).ToHashSet();
        foreach (Operation last in facts.Last.Where(fact => !staying.Contains(fact.Job)).Except(running))
        {
            Station station = problem.Shop.Stations[last.Machine][last.Unit];
            if (station.HasSetups && problem.Factories == 1 && station.Rules.Setups is null && !busy.Contains(History.SeatOf(last))
                && OrderOf(last.Job).Family is { } family)
            {
                setFor[station.Name] = family;
            }
            else if (station.HasSetups)
            {
                yield return last;
            }
        }

        foreach (Operation fact in running)
        {
            yield return fact;
        }
    }
}
