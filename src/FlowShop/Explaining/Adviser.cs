using System.Diagnostics;

namespace FlowShop.Explaining;

/// <summary>
/// Tries changes against a control. The unchanged problem is searched first; from its best plan, each change and the unchanged problem
/// then get the same budget. Orders that a change found count for the control too wherever they are valid without it.
/// </summary>
internal sealed class Adviser(Explanation explanation, int? job, CancellationToken cancellation)
{
    private static readonly TimeSpan DefaultTime = TimeSpan.FromSeconds(10);
    private static readonly Comparer<IReadOnlyList<decimal>> ByRank =
        Comparer<IReadOnlyList<decimal>>.Create((first, second) => first.Zip(second, decimal.Compare).FirstOrDefault(sign => sign != 0));

    private readonly long began = Stopwatch.GetTimestamp();
    private readonly Schedule plan = explanation.Schedule;
    private readonly List<Message> notes = [];
    private readonly SolverOptions options = explanation.Options with
    {
        NonPermutation = explanation.Options.NonPermutation || Checker.Check(explanation.Schedule, nonPermutation: false).Count > 0,
        TimeLimit = explanation.Options.TimeLimit ?? (explanation.Options.Iterations is null ? DefaultTime : Timeout.InfiniteTimeSpan),
        Progress = null,
        TieBreak = false,
        IsTrial = true,
    };

    private TimeSpan? Left => options.TimeLimit == Timeout.InfiniteTimeSpan ? null : options.TimeLimit - Stopwatch.GetElapsedTime(began);

    public Advice Advise()
    {
        Solver.Validate(plan.Problem, options with { Start = plan.Orders });
        if (job is null && explanation.Values.All(value => value == 0) && !explanation.Shares.Any())
        {
            return new([], explanation.Values, ["The goal's value is 0, and no change can lower that."]);
        }

        List<Proposal> proposals = [.. Proposals.For(explanation, job, options.NonPermutation)];
        TimeSpan? share = Left / (proposals.Count + 2);
        var nothing = new Proposal(RemedyKind.MoreSearch, "Search longer, and change nothing");
        Schedule start = Best(plan, Try(nothing, plan, share, round: 0)), control = Best(start, Try(nothing, start, share, round: 1));
        var found = new List<(Proposal Change, Schedule Plan)>();
        foreach ((int index, Proposal change) in proposals.Index())
        {
            TimeSpan? fair = Left / (proposals.Count - index);
            if (cancellation.IsCancellationRequested || fair <= TimeSpan.Zero)
            {
                notes.Add($"{change.Description}: not tried, since {(cancellation.IsCancellationRequested ? "the trials were stopped" : "the time was up")}.");
            }
            else if (Try(change, change.First is null ? start : plan, fair < share ? fair : share, round: 1) is { } result)
            {
                found.Add((change, result));
                control = Best(control, Retimed(plan.Problem, result.Orders));
            }
        }

        Remedy[] remedies =
        [
            .. ReferenceEquals(control, plan) ? [] : new[] { Judge(nothing, control, plan) },
            .. found.Select(each => each.Change.First is null ? Settle(each.Change, each.Plan, control) : Judge(each.Change, each.Plan, control)),
        ];
        return new([.. remedies.OrderByDescending(Relief).ThenByDescending(remedy => remedy.OwnGains, ByRank)], explanation.ValuesOf(control),
            new MessageList(notes));
    }

    /// <summary>A search serves the goal, and may give the job's gain away. The plan's own orders show what the change alone does for it.</summary>
    private Remedy Settle(Proposal change, Schedule result, Schedule control)
    {
        Remedy searched = Judge(change, Best(result, Retimed(result.Problem, control.Orders)), control);
        return job is not null && Retimed(result.Problem, plan.Orders, spreads: !options.Freezes) is { } same
            && Judge(change, same, Retimed(plan.Problem, plan.Orders) ?? plan, keepsOrders: true) is var kept && Relief(kept) > Relief(searched)
            ? kept
            : searched;
    }

    /// <summary>What a remedy does for the job. Of those that bring a late job in on time, none does more than another.</summary>
    private decimal Relief(Remedy remedy) => job is not { } asked ? 0
        : plan.Lateness(asked) > 0 && remedy.Helps && remedy.Schedule.Lateness(asked) <= 0 ? decimal.MaxValue
        : remedy.Helps ? remedy.JobGain!.Value : 0;

    private Schedule? Try(Proposal change, Schedule from, TimeSpan? time, int round)
    {
        try
        {
            Problem problem = change.Make(plan.Problem);
            (MachineOrders start, int freeze) = change.First is { } first ? JobFirst.Orders(from, first, options) : (from.Orders, options.Freeze);
            if (change.First is null && explanation.Goal.CountsMoves())
            {
                // A solve counts moves against its start.
                start = options.Start ?? plan.Orders;
            }
            else if (change.Kind == RemedyKind.ExtraMachine && !options.Freezes)
            {
                start = Best(Retimed(problem, start), Retimed(problem, start, spreads: true))?.Orders ?? start;
            }

            // A trial that would lose a further limit is no advice.
            Result found = Solver.Solve(problem, options with
            {
                Start = start,
                Freeze = freeze,
                NonPermutation = options.NonPermutation || change.Passes,
                TimeLimit = time is { } limit ? TimeSpan.FromTicks(Math.Max(0, limit.Ticks)) : Timeout.InfiniteTimeSpan,
                Seed = unchecked(options.Seed + round),
            }, cancellation);
            return found.Schedule.Problem == problem && !found.Options.IsThawed ? found.Schedule
                : throw new FlowShopException("No plan was found that keeps the limits that this plan keeps.");
        }
        catch (FlowShopException refusal)
        {
            notes.AddRange(change.Kind == RemedyKind.MoreSearch ? [] : [$"{change.Description}: {refusal.Detail}"]);
            return null;
        }
    }

    /// <summary>Orders of one problem on another, if they are valid there. If it spreads, a stage that has gained a unit deals out its jobs anew.</summary>
    private Schedule? Retimed(Problem problem, MachineOrders orders, bool spreads = false)
    {
        IEnumerable<(int Job, int Machine, int Unit)> seats =
            from each in Enumerable.Range(0, problem.Jobs.Count)
            from stage in problem.Machines.Index()
            where stage.Item.Units is not null && !(spreads && stage.Item.Units.Count != plan.Problem.Machines[stage.Index].Units?.Count)
            let unit = orders.UnitOf(each, stage.Index) ?? 0
            where unit < stage.Item.Units!.Count
            select (each, stage.Index, unit);
        try
        {
            return Schedule.FromOrders(problem, orders.WithUnits(seats)) is { } timed && Checker.Check(timed, options.NonPermutation) is [] ? timed : null;
        }
        catch (FlowShopException)
        {
            // A unit that could do an operation with the change may be unable to without it.
            return null;
        }
    }

    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(held))]
    private Schedule? Best(Schedule? held, Schedule? other) =>
        held is null || (other is not null && ByRank.Compare(explanation.ValuesOf(other), explanation.ValuesOf(held)) < 0) ? other : held;

    private Remedy Judge(Proposal change, Schedule result, Schedule control, bool keepsOrders = false)
    {
        TimeGrid grid = plan.Problem.Shop.Grid;
        decimal[] GainsOver(Schedule other) => [.. explanation.ValuesOf(other).Zip(explanation.ValuesOf(result), (was, value) => grid.Snap(was - value))];
        decimal[] own = GainsOver(control);
        return new()
        {
            Kind = change.Kind,
            Description = change.Description,
            Schedule = result,
            KeepsOrders = keepsOrders,
            Values = explanation.ValuesOf(result),
            Gains = GainsOver(plan),
            OwnGains = own,
            JobGain = job is { } asked ? grid.Snap(plan.Completion(asked) - result.Completion(asked)) : null,
            Helps = job is not { } wanted ? own.FirstOrDefault(gain => gain != 0) > 0
                : result.Completion(wanted) < Math.Min(plan.Completion(wanted), (change.First is null ? control : plan).Completion(wanted)),
            Change = change.Change,
            LetsPass = change.Passes,
            NewlyLate = [.. Enumerable.Range(0, plan.Problem.Jobs.Count).Where(each => result.Lateness(each) > 0 && !(plan.Lateness(each) > 0))],
        };
    }
}
