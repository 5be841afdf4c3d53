using FlowShop.Runtime;

namespace FlowShop.Solving;

/// <summary>
/// Finds a late job that one pass would save, in a plan that keeps one job order. A pass exchanges two jobs' turns on the first or on
/// the last machines only. It counts if no other job becomes late and the first rank gets no worse, and if the same exchange
/// on all machines does not do as well.
/// </summary>
internal sealed class PassingHint
{
    /// <summary>The operations that it times at most, which take about <see cref="MostTime"/>.</summary>
    private const int MostWork = 1_000_000;

    /// <summary>How many positions apart the two jobs may be.</summary>
    private const int Reach = 8;

    /// <summary>The share of a time limit that the search leaves for this, up to <see cref="MostTime"/>.</summary>
    private const double TimeShare = 0.06;

    private static readonly TimeSpan MostTime = TimeSpan.FromMilliseconds(120);

    private readonly Request whole;
    private readonly Run run;
    private readonly Schedule plan;
    private readonly Shop shop;
    private readonly FrozenOperations frozen;
    private readonly PlanEvaluator evaluator;
    private readonly Arrangement kept, trial;
    private readonly bool[] late;
    private readonly long value;
    private long work;

    private PassingHint(Request whole, Schedule plan, Run run)
    {
        this.whole = whole;
        this.plan = plan;
        this.run = run;
        shop = run.Shop;
        frozen = new FrozenOperations(run);
        evaluator = new PlanEvaluator(run);
        kept = frozen.Load(new(shop), plan.Orders);
        trial = new(shop);
        value = evaluator.Value(kept);
        late = [.. Enumerable.Range(0, shop.Jobs).Select(job => plan.Lateness(job) > 0)];
    }

    private bool HasBudget => work < MostWork && !(run.Elapsed >= whole.Options.TimeLimit);

    /// <summary>The time that the search must leave of its limit; null if none.</summary>
    public static TimeSpan? Reserve(Request whole) =>
        Applies(whole) && whole.Options.TimeLimit is { } limit ? TimeSpan.FromTicks(Math.Min(MostTime.Ticks, (limit * TimeShare).Ticks)) : null;

    /// <summary>The note for a solve's plan, or null if no such pass is found.</summary>
    /// <param name="whole">The solve as it was asked for.</param>
    /// <param name="plan">Its result.</param>
    /// <param name="run">The run of its first rank.</param>
    public static Message? For(Request whole, Schedule plan, Run run) =>
        Applies(whole) && Enumerable.Range(0, plan.Problem.Jobs.Count).Any(job => plan.Lateness(job) > 0)
        && new PassingHint(whole, plan, run).Find() is { } saved
            ? Message.Of($"Job \"{plan.Problem.Jobs[saved].Name}\" is late, but can be on time if jobs pass each other, and no other job then becomes late. "
                + $"To allow that, {new Phrase("use --non-permutation", "tick “Jobs may pass each other”")}.")
            : null;

    private static bool Applies(Request whole) => whole.Options is { NonPermutation: false, IsTrial: false }
        && whole.Problem.Shop is { HasDueDates: true, Machines: > 1, Jobs: > 1, Times.Length: < MostWork / 20 };

    private int? Find()
    {
        foreach ((int ahead, int behind) in Pairs().TakeWhile(_ => HasBudget))
        {
            if ((Try(mover: behind, target: ahead) ?? Try(mover: ahead, target: behind)) is { } saved)
            {
                return saved;
            }
        }

        return null;
    }

    /// <summary>The least late jobs come first, each with the jobs ahead of it. Those on time follow, since their passes may make room for others.</summary>
    private IEnumerable<(int Ahead, int Behind)> Pairs()
    {
        int[] order = [.. kept.Row(0).ToArray().Where(frozen.HasFreeWork)];
        int[] positions = [.. Enumerable.Range(0, order.Length).OrderBy(position => late[order[position]] ? plan.Lateness(order[position]) : decimal.MaxValue)];
        return from band in new[] { Enumerable.Range(1, 2), Enumerable.Range(3, Reach - 2) }
               from position in positions
               from distance in band
               where distance <= position && kept.Factories[order[position - distance]] == kept.Factories[order[position]]
               select (order[position - distance], order[position]);
    }

    /// <summary>The job that is saved if one job goes to the other side of another, up to some machine or from it on.</summary>
    private int? Try(int mover, int target)
    {
        for (int cut = 1; cut < shop.Machines && HasBudget; cut++)
        {
            foreach ((int first, int end) in (ReadOnlySpan<(int, int)>)[(cut, shop.Machines), (0, cut)])
            {
                if (Saved(mover, target, first, end) is { } saved && Holds(evaluator.Timing.ToOrders(trial), saved)
                    && Saved(mover, target, 0, shop.Machines) is null)
                {
                    return saved;
                }
            }
        }

        return null;
    }

    /// <summary>Makes the move on some machines, and returns a job that it saves at no cost.</summary>
    private int? Saved(int mover, int target, int first, int end)
    {
        trial.CopyFrom(kept);
        for (int machine = first; machine < end; machine++)
        {
            if (!frozen.Holds(shop.Cell(mover, machine)) && !frozen.Holds(shop.Cell(target, machine)))
            {
                int position = trial.Row(machine).IndexOf(target);
                trial.Remove(machine, mover);
                trial.Insert(machine, position, mover);
            }
        }

        work += shop.Times.Length;
        if (evaluator.Value(trial) > value)
        {
            return null;
        }

        int? saved = null;
        for (int job = 0; job < shop.Jobs; job++)
        {
            bool isLate = evaluator.Timing.Completion(job) is >= 0 and long completion ? shop.ToTime(completion) > plan.Problem.Jobs[job].Due : late[job];
            if (isLate && !late[job])
            {
                return null;
            }

            saved ??= late[job] && !isLate ? job : null;
        }

        return saved;
    }

    /// <summary>The claim is tested as a result is: on the user's decimals, by the checker.</summary>
    private bool Holds(MachineOrders orders, int saved)
    {
        work += 10L * shop.Times.Length;
        return Schedule.FromOrders(plan.Problem, orders) is { Orders.IsPermutation: false } passing && passing.Lateness(saved) <= 0
            && Enumerable.Range(0, shop.Jobs).All(job => late[job] || !(passing.Lateness(job) > 0))
            && Checker.Check(passing, nonPermutation: true) is [];
    }
}
