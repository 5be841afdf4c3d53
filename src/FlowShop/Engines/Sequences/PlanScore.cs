using System.Runtime.CompilerServices;
using FlowShop.Runtime;

namespace FlowShop.Engines.Sequences;

/// <summary>
/// The true value of a <see cref="SequencePlan"/>, and the score by which the search judges it. Both follow a move in the time of what it
/// changes. The score is the <see cref="Guide"/>'s, with a price on passing an earlier rank and a small one on all work.
/// </summary>
internal sealed unsafe class PlanScore
{
    /// <summary>What a tick of work costs, in slopes: under sums, and under a maximum as a tick of the seats' mean load.</summary>
    private const double WorkPrice = 0.4, LoadPrice = 1;

    private readonly SequenceSetting setting;
    private readonly SequencePlan plan;
    private readonly Retiming timing;
    private readonly Guide guide;
    private readonly RankObjective aim;
    private readonly Term[] terms;
    private readonly long[] deadlines, totals, keptTotals;
    private readonly JobState[] jobs;
    private readonly (int Job, JobState Before)[] changed;
    private readonly MovedCount? moves;
    private readonly double workPrice;
    private (double Costs, double Parts, long Breach) sums, kept;
    private int changedCount;
    private double limitPrice;

    public PlanScore(SequenceSetting setting, SequencePlan plan, Retiming timing)
    {
        (this.setting, this.plan, this.timing) = (setting, plan, timing);
        guide = new(setting);
        aim = setting.Run.Aim;
        terms = aim.Terms;
        deadlines = setting.Run.Shop.Plant.Deadline;
        (totals, keptTotals) = (new long[terms.Length], new long[terms.Length]);
        jobs = new JobState[deadlines.Length];
        changed = new (int, JobState)[jobs.Length];
        moves = aim.Counts(CostBasis.Moves) ? new(setting.Run, plan) : null;
        workPrice = setting.Slope * (guide.HasMaximum ? LoadPrice / plan.Sequences.Length : WorkPrice);
    }

    /// <summary>A job's part of the sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOf(int job) => jobs[job].Cost;

    /// <summary>Counts everything anew, and returns the score.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Reset(in Stance stance)
    {
        limitPrice = stance.LimitPrice;
        guide.Focus(stance, setting.Slope, new(timing.Completions, jobs.Length));
        sums = default;
        aim.Clear(totals);
        for (int job = 0; job < jobs.Length; job++)
        {
            long completion = timing.Completions[job];
            (double cost, double part) = guide.Of(job, completion);
            jobs[job] = new(completion, cost, part);
            sums = (sums.Costs + cost, sums.Parts + part, sums.Breach + Math.Max(0, completion - deadlines[job]));
            aim.AddJob(totals, job, completion);
        }

        moves?.Reset();
        double score = Total();
        Commit();
        return score;
    }

    /// <summary>Counts the moved operations after the move's edits. False if the goal has no use for them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CountMoves()
    {
        moves?.Recount();
        return moves is not null;
    }

    /// <summary>The score after the move, as far as it has been timed and counted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Price()
    {
        (double costs, double parts, long breach) = sums;
        int count = changedCount;
        foreach (int job in timing.Finished)
        {
            ref JobState state = ref jobs[job];
            long completion = timing.Completions[job], before = state.Completion;
            if (completion != before)
            {
                changed[count].Job = job;
                changed[count++].Before = state;
                (double cost, double part) = guide.Of(job, completion);
                costs += cost - state.Cost;
                parts += part - state.Part;
                breach += Ticks.Larger(0, completion - deadlines[job]) - Ticks.Larger(0, before - deadlines[job]);
                state = new(completion, cost, part);
            }
        }

        sums = (costs, parts, breach);
        changedCount = count;
        CountJobs(0, aim.Rank - 1);
        return Total();
    }

    /// <summary>The value as the run's <see cref="RankObjective"/> counts it, after <see cref="Price"/>. Only a move that passes needs it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Value()
    {
        CountJobs(aim.Rank, aim.Rank);
        return aim.Value(totals, sums.Breach + Overdue());
    }

    /// <summary>Keeps the move. Unless its <see cref="Value"/> was asked for, that is stale until the next <see cref="Reset"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Commit()
    {
        changedCount = 0;
        kept = sums;
        totals.CopyTo(keptTotals.AsSpan());
        moves?.Commit();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        foreach (ref readonly (int Job, JobState Before) each in changed.AsSpan(0, changedCount))
        {
            jobs[each.Job] = each.Before;
        }

        changedCount = 0;
        sums = kept;
        keptTotals.CopyTo(totals.AsSpan());
        moves?.Undo();
    }

    /// <summary>About what the score would gain if a job ended at another time, and nothing else changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Change(int job, long completion)
    {
        (double cost, double part) = guide.Of(job, completion);
        double change = cost - jobs[job].Cost + (part == jobs[job].Part ? 0 : guide.Maximum(sums.Parts + part - jobs[job].Part) - guide.Maximum(sums.Parts));
        for (int index = 0; index < terms.Length && terms[index].Rank < aim.Rank; index++)
        {
            Term term = terms[index];
            long now = term.Costs.Of(job, jobs[job].Completion), then = term.Costs.Of(job, completion);
            change += setting.Exchange[term.Rank] * term.Factor * (term.Form.IsSum ? then - now : Math.Max(0, then - totals[index]));
        }

        return change;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountJobs(int fromRank, int upToRank)
    {
        for (int index = 0; index < terms.Length && terms[index].Rank <= upToRank; index++)
        {
            if (terms[index].Rank < fromRank || (terms[index].Form.Basis != CostBasis.Jobs && !aim.IsOwn))
            {
                continue;
            }

            bool isSum = terms[index].Form.IsSum, lostPeak = false;
            long total = keptTotals[index], peak = total;
            foreach (ref readonly (int Job, JobState Before) each in changed.AsSpan(0, changedCount))
            {
                long before = aim.CostOf(index, each.Job, each.Before.Completion), now = aim.CostOf(index, each.Job, jobs[each.Job].Completion);
                total = isSum ? total + now - before : Math.Max(total, now);
                lostPeak |= before == peak;
            }

            totals[index] = !isSum && lostPeak && total == peak ? Greatest(terms[index].Costs) : total;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Greatest(JobCosts costs)
    {
        long greatest = long.MinValue;
        for (int job = 0; job < jobs.Length; job++)
        {
            greatest = Math.Max(greatest, costs.Of(job, jobs[job].Completion));
        }

        return greatest;
    }

    /// <summary>By how much the jobs that were already waiting wait too long, and the time of forbidden changeovers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Overdue()
    {
        long overdue = plan.Forbidden;
        foreach ((int operation, long start) in plan.Table.LatestStarts)
        {
            overdue += Math.Max(0, plan.WallStart(operation) - start);
        }

        return overdue;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Total()
    {
        double score = sums.Costs + guide.Maximum(sums.Parts) + (workPrice * (plan.Setups + plan.Times)), earlier = 0;
        score += limitPrice * setting.Slope * Overdue();
        for (int index = 0; index < terms.Length && !aim.IsOwn; index++)
        {
            Term term = terms[index];
            totals[index] = term.Form.Basis switch
            {
                CostBasis.Jobs => totals[index],
                CostBasis.Changeovers => plan.Setups,
                CostBasis.Moves => moves!.Count,
            };
            if (term.Rank == aim.Rank)
            {
                score += term.Form.Basis == CostBasis.Jobs ? 0 : (double)term.Factor * totals[index];
                continue;
            }

            earlier += (double)term.Factor * totals[index];
            if (terms[index + 1].Rank > term.Rank)
            {
                score += limitPrice * setting.Exchange[term.Rank] * Math.Max(0, earlier - aim.Caps[term.Rank]);
                earlier = 0;
            }
        }

        return score;
    }

    private readonly record struct JobState(long Completion, double Cost, double Part);
}
