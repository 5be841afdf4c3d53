using FlowShop.Runtime;
using FlowShop.Search;
using FlowShop.Vectors;

namespace FlowShop.Engines.JobOrder;

/// <summary>What the move kernels add up over a schedule: the terms of the run's aim, then how far it breaks its limits, then a guide.</summary>
internal sealed class Criteria
{
    /// <summary>The points of a score in a tick of a value that needs a guide.</summary>
    private const int FinePoints = 1 << 12;

    // Fitted on generated weeks: in mean times, how far before a due date the guide of a count begins to rise and for how long; in counts, how high.
    private const double RampAhead = 4, RampLength = 14, RampHeight = 0.6;

    /// <param name="run">The solve.</param>
    /// <param name="breaks">Whether a schedule may break a limit.</param>
    /// <param name="horizon">No completion that counts is later.</param>
    public Criteria(Run run, bool breaks, long horizon)
    {
        (Aim, Shop shop) = (run.Aim, run.Shop);
        List<Criterion> all = [.. Aim.Terms.Select(term => new Criterion(term.Costs, term.Factor, term.Rank))];
        List<Limit> limits = [.. Aim.Caps.Select((cap, rank) => new Limit(rank, cap, GoalTuning.Heat(run, rank)))];
        if (breaks)
        {
            long[] deadlines = shop.Plant.Deadline;
            long[] dues = Array.ConvertAll(deadlines, deadline => Math.Min(deadline, horizon));
            (Breach, ObjectiveForm form) = (all.Count, Objective.TotalTardiness.Form());
            all.Add(new(new(form, dues, Array.ConvertAll(deadlines, deadline => deadline < horizon ? 1L : 0)), 1, Aim.Rank + 1));
            limits.Add(new(Aim.Rank + 1, 0, GoalTuning.WallTime(shop)));
        }

        // A count is flat on both sides of a due date. The guide rises across it, so that it pays to come nearer and to keep a margin.
        if (Array.Find(Aim.Terms, term => term.Rank == Aim.Rank && term.Form.Shape == CostShape.Late) is { Costs: var late, Factor: long factor })
        {
            (long ahead, long rise) = ((long)(RampAhead * GoalTuning.WallTime(shop)), 1 + (long)Math.Min(horizon, RampLength * GoalTuning.WallTime(shop)));
            var ramp = new JobCosts(late.Form, Array.ConvertAll(late.Due, due => due - ahead), late.Weights);
            all.Add(new(ramp, RampHeight * factor / rise, Aim.Rank) { Rise = rise });
        }

        (All, Limits, Heat) = ([.. all], [.. limits], GoalTuning.Heat(run, Aim.Rank));
        PointsPerTick = All.Length > 1 && Heat < FinePoints ? FinePoints : 1;
        double largest = All.Max(criterion => Largest(criterion.Costs, shop, horizon));
        LaneType = largest < int.MaxValue ? Vectors.LaneType.Bits32 : largest < FlowShop.Limits.MaxTicks / 4 ? Vectors.LaneType.Bits64 : null;
    }

    public static Objective[] Objectives { get; } = [.. Support.Convex, Objective.LateJobs, Objective.TotalSetup];

    public RankObjective Aim { get; }

    public Criterion[] All { get; }

    public Limit[] Limits { get; }

    /// <summary>The place in <see cref="All"/> of the one that adds up how far limits are broken.</summary>
    public int? Breach { get; }

    /// <summary>A telling change of the rank that is minimised.</summary>
    public double Heat { get; }

    public int PointsPerTick { get; }

    /// <summary>Null if no lane holds the totals.</summary>
    public LaneType? LaneType { get; }

    /// <summary>Whether every term follows from completions and changeovers.</summary>
    public static bool Suit(RankObjective aim) => !aim.IsOwn && !aim.Counts(CostBasis.Moves);

    /// <summary>A traced suffix runs to twice the horizon, a guide adds up the machines, and a tangent may lie as far below 0 as the value above it.</summary>
    private static double Largest(JobCosts costs, Shop shop, long horizon)
    {
        double reach = horizon + Enumerable.Range(0, shop.Jobs).Max(job => costs.Form.IsSum && costs.Weights[job] == 0 ? 0 : Math.Abs((double)costs.Due[job]));
        return reach * Math.Max(4 * shop.Machines, costs.Form is { IsSum: true, Basis: CostBasis.Jobs } ? costs.Weights.Sum() + 1 : 0);
    }

    /// <summary>A total, and what a tick of it adds to the sum of its group. The groups are the ranks, and after them the breach.</summary>
    public sealed record Criterion(JobCosts Costs, double Factor, int Group)
    {
        /// <summary>The most that a job counts for, one for each tick that it is late, if its shape is <see cref="CostShape.Late"/>.</summary>
        public long Rise { get; init; } = 1;
    }

    /// <summary>The most that a group's sum may be in a valid schedule, and a telling change of that sum.</summary>
    public readonly record struct Limit(int Group, long Cap, double Heat);
}
