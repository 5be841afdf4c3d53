using System.Runtime.CompilerServices;
using FlowShop.Runtime;

namespace FlowShop.Engines.Sequences;

/// <summary>
/// What a job's completion costs in the eyes of the search, in ticks of the rank that is minimised. It follows the goal, but has slopes
/// where the goal has cliffs and plateaus: closed hours are ramps, a late job's count grows with its lateness, the greatest lateness is
/// a soft maximum, and a deadline has a price.
/// </summary>
internal sealed class Guide
{
    /// <summary>A late job counts this share at once, and half of the rest once it is so many mean operations late.</summary>
    private const double LateStep = 0.3, LateRamp = 8;

    /// <summary>Past this exponent a job's part of a soft maximum grows in a straight line, and below its negative it is none.</summary>
    private const double Steepest = 12;

    /// <summary>
    /// Each deadline has a price of its own, in slopes, since most hold at a low one and a steep wall hems the search in. At each focus it
    /// rises or falls by these factors, as the job misses the deadline or keeps it, within these bounds.
    /// </summary>
    private const double Rise = 1.03, Fall = 0.9997, LeastPrice = 1, MostPrice = 1000;

    /// <summary>A short search focuses seldom, so there a price rises by this many times the share of the cooling since the last focus.</summary>
    private const double Haste = 40;

    private readonly JobRates[] jobs;
    private readonly Shop shop;
    private readonly RankObjective aim;
    private readonly double lateRamp, perEnd, perLateness;

    /// <summary>Whether the cost is more than rates on the completion and on either side of the due date.</summary>
    private readonly bool isRich;
    private bool isSoft;
    private double peak, softness, progress;

    public Guide(SequenceSetting setting)
    {
        shop = setting.Run.Shop;
        aim = setting.Run.Aim;
        lateRamp = LateRamp * setting.WallTime;
        jobs = new JobRates[shop.Jobs];
        for (int job = 0; job < jobs.Length; job++)
        {
            jobs[job].Clock = setting.ClockOf(job);
        }

        isRich = aim.IsOwn || shop.HasAny(Constraints.Deadlines);
        foreach (Term term in aim.Terms)
        {
            if (term.Rank == aim.Rank && term.Form.Basis == CostBasis.Jobs)
            {
                isRich |= !term.Form.IsSum || term.Form.Shape == CostShape.Late;
                perEnd += term.Form is { IsSum: false, NeedsDueDates: false } ? term.Factor : 0;
                perLateness += term.Form is { IsSum: false, NeedsDueDates: true } ? term.Factor : 0;
                AddRates(term);
            }
        }
    }

    public bool HasMaximum => perEnd + perLateness > 0;

    /// <summary>Sets the clock and the prices, and centres the soft maximum on these completions.</summary>
    /// <param name="stance">How the search judges for now.</param>
    /// <param name="slope">What a usual job's delay costs per tick.</param>
    /// <param name="completions">By job.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Focus(in Stance stance, double slope, ReadOnlySpan<long> completions)
    {
        double rise = Math.Max(Rise, 1 + (Haste * (stance.Progress - progress)));
        progress = stance.Progress;
        isSoft = stance.SoftClock;
        softness = stance.Softness;
        peak = double.MinValue;
        for (int job = 0; job < jobs.Length; job++)
        {
            ref JobRates rates = ref jobs[job];
            rates.Due = Read(rates, shop.Due[job]);
            rates.Overdue = Math.Clamp(rates.Overdue * (completions[job] > shop.Plant.Deadline[job] ? rise : Fall), LeastPrice * slope, MostPrice * slope);
            peak = HasMaximum ? Math.Max(peak, Height(rates, Read(rates, completions[job]))) : peak;
        }
    }

    /// <summary>The job's part of the sums, and its part of what <see cref="Maximum"/> takes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Cost, double Part) Of(int job, long completion)
    {
        ref JobRates rates = ref jobs[job];
        double time = Read(rates, completion), lateness = time - rates.Due;
        double cost = (rates.Flow * time) + double.MaxNative(rates.Tardy * lateness, -rates.Early * lateness);
        return isRich ? WithRest(job, completion, time, cost) : (cost, 0);
    }

    /// <summary>The soft maximum of jobs with this sum of parts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Maximum(double parts) => !HasMaximum ? 0
        : peak + (softness * (parts < Math.Exp(Steepest) ? Math.Log(Math.Max(parts, Math.Exp(-Steepest))) : Steepest - 1 + (parts / Math.Exp(Steepest))));

    private void AddRates(Term term)
    {
        for (int job = 0; job < jobs.Length && term.Form.IsSum; job++)
        {
            double rate = (double)term.Factor * term.Costs.Weights[job];
            (double flow, double tardy, double early, double late) = term.Form.Shape switch
            {
                CostShape.Lateness => (rate, 0.0, 0.0, 0.0),
                CostShape.Tardiness => (0, rate, 0, 0),
                CostShape.Deviation => (0, rate, rate, 0),
                CostShape.Late => (0, 0, 0, rate),
                CostShape.None => (0, 0, 0, 0),
            };
            jobs[job].Flow += flow;
            jobs[job].Tardy += tardy;
            jobs[job].Early += early;
            jobs[job].Late += late;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Cost, double Part) WithRest(int job, long completion, double time, double cost)
    {
        ref JobRates rates = ref jobs[job];
        if (rates.Late > 0 && completion > shop.Due[job])
        {
            double lateness = Math.Max(0, time - rates.Due);
            cost += rates.Late * (LateStep + ((1 - LateStep) * lateness / (lateness + lateRamp)));
        }

        if (shop.Plant.Deadline[job] is long deadline && completion > deadline)
        {
            cost += rates.Overdue * (1 + Math.Max(0, time - Read(rates, deadline)));
        }

        double exponent = HasMaximum ? (Height(rates, time) - peak) / softness : -Steepest;
        double part = exponent <= -Steepest ? 0 : exponent < Steepest ? Math.Exp(exponent) : Math.Exp(Steepest) * (1 + exponent - Steepest);
        return (aim.IsOwn ? cost + aim.CostOf(0, job, completion) : cost, part);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Read(in JobRates rates, long moment) => isSoft && rates.Clock is { } clock ? clock.At(moment) : moment;

    /// <summary>Two maxima in one rank are guided as the maximum of their sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Height(in JobRates rates, double time) => (perEnd * time) + (perLateness * (time - rates.Due));

    private struct JobRates
    {
        public SoftClock? Clock;

        /// <summary>On the clock that holds.</summary>
        public double Due;

        /// <summary>Per tick of its completion, of its tardiness and of its earliness; and for being late at all.</summary>
        public double Flow, Tardy, Early, Late;

        /// <summary>Per tick past its deadline.</summary>
        public double Overdue;
    }
}

/// <summary>How a search on sequences judges plans at one point of its cooling.</summary>
/// <param name="Progress">The share of the cooling that has passed.</param>
/// <param name="SoftClock">Whether closed hours are ramps.</param>
/// <param name="Softness">By about how much a job may lie below the greatest lateness and still count, in ticks of the rank.</param>
/// <param name="LimitPrice">How many times the goal's own slope it costs to pass an earlier rank, or the maximum wait of a job that was already waiting.</param>
internal readonly record struct Stance(double Progress, bool SoftClock, double Softness, double LimitPrice);
