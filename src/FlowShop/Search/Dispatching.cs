using System.Runtime.CompilerServices;
using FlowShop.Runtime;

namespace FlowShop.Search;

/// <summary>
/// First schedules within milliseconds, at any size. The line counts as one machine, and the next job is the one with the greatest
/// apparent tardiness cost with setups (Lee, Bhaskaran and Pinedo): log(weight / time) − slack / k₁ − (changeover + wait) / k₂.
/// </summary>
internal sealed class Dispatching
{
    /// <summary>Each step looks at so many of the most urgent jobs that a whole order takes this many looks, or the least number a step.</summary>
    private const int Looks = 400_000, LeastLooksPerStep = 24;

    /// <summary>Changeovers are tabled for at most this many kinds of job.</summary>
    private const int MostKinds = 256;

    private readonly Shop shop;
    private readonly int[] frozen, urgent, kindOf;
    private readonly int kinds;

    // Per job: its time on the one machine, the log of its weight per time, and when it must start to be on time.
    private readonly double[] times, merits, latestStarts;
    private readonly double[] changeovers;
    private readonly double meanTime, meanChangeover, leastSlack;

    private Dispatching(Engine engine)
    {
        Run run = engine.Run;
        (shop, frozen, urgent) = (run.Shop, run.Spec.Frozen[0], run.Spec.MovableJobs());
        (kindOf, kinds) = engine.Kinds.Count <= MostKinds ? (engine.Kinds.Of, engine.Kinds.Count) : (new int[shop.Jobs], 1);
        (times, merits, latestStarts, changeovers) = (new double[shop.Jobs], new double[shop.Jobs], new double[shop.Jobs], Changeovers());
        (bool dated, bool sum) = (run.Objective.NeedsDueDates(), run.Objective.IsSum());
        (double[] shares, double pace) = (Shares(), GoalTuning.Pace(shop));
        foreach (int job in urgent)
        {
            times[job] = pace * Dot(shop.TimesOf(job), shares);
            merits[job] = sum ? Math.Log((shop.Weight[job] + 1e-9) / (times[job] + 1e-9)) : 0;
            latestStarts[job] = dated ? shop.Due[job] - (pace * shop.TotalTime(job)) : 0;
            meanTime += times[job] / urgent.Length;
        }

        // Among equally urgent jobs those of a kind stand together, so that a step which looks at few still finds them.
        Array.Sort(urgent, (a, b) => Urgency(a).CompareTo(Urgency(b)) is not 0 and int order ? order
            : (sum ? merits[b].CompareTo(merits[a]) : kindOf[a] - kindOf[b]) is not 0 and int next ? next : a - b);
        long Urgency(int job) => dated ? shop.Due[job] : shop.Release[job];
        foreach (ref double changeover in changeovers.AsSpan())
        {
            meanChangeover += (changeover *= pace) / changeovers.Length;
        }

        // Where the latest job alone matters, slack counts below zero too.
        leastSlack = sum ? 0 : double.MinValue;
    }

    /// <summary>The jobs by urgency, and then the rule with more weights while this share of the time limit lasts.</summary>
    public static IEnumerable<int[]> Orders(Engine engine, double until)
    {
        (Run run, var rule) = (engine.Run, new Dispatching(engine));
        yield return [.. rule.frozen, .. rule.urgent];
        (double[] horizons, double[] patiences) = Weights(run.Objective);
        foreach (double horizon in horizons)
        {
            foreach (double patience in patiences)
            {
                // The first rule is worth far more than the annealing that its time would buy.
                if (!run.Lead.Stopped && (run.TimeFraction < until || (horizon, patience) == (horizons[0], patiences[0])))
                {
                    yield return rule.Order(horizon, patience);
                }
            }
        }
    }

    /// <summary>The rule with the weights that save the most changeovers, which are mostly the best on long orders.</summary>
    public static int[] Thrifty(Engine engine)
    {
        (double[] horizons, double[] patiences) = Weights(engine.Run.Objective);
        return new Dispatching(engine).Order(horizons.Min(), patiences.Min());
    }

    private static (double[] Horizons, double[] Patiences) Weights(Objective objective) =>
        (objective.NeedsDueDates() ? [0.1, 0.03] : [1], objective.IsSum() ? [1.5, 0.5, 4] : [1]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(ReadOnlySpan<long> times, double[] shares)
    {
        double total = 0;
        for (int machine = 0; machine < times.Length; machine++)
        {
            total += times[machine] * shares[machine];
        }

        return total;
    }

    /// <summary>How much each machine's time counts: the busiest count most, and all together last as long as the busiest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Shares()
    {
        double[] loads = new double[shop.Machines], shares = new double[shop.Machines];
        double busiest = 1, total = 1e-9;
        for (int job = 0; job < shop.Jobs; job++)
        {
            ReadOnlySpan<long> own = shop.TimesOf(job);
            for (int machine = 0; machine < loads.Length; machine++)
            {
                loads[machine] += own[machine];
            }
        }

        for (int machine = 0; machine < loads.Length; machine++)
        {
            busiest = Math.Max(busiest, loads[machine] /= shop.Stations[machine].Length);
        }

        for (int machine = 0; machine < loads.Length; machine++)
        {
            total += (shares[machine] = Math.Pow(loads[machine] / busiest, 4)) * loads[machine];
        }

        for (int machine = 0; machine < loads.Length; machine++)
        {
            shares[machine] *= busiest / total / shop.Stations[machine].Length;
        }

        return shares;
    }

    /// <summary>From kind to kind, the mean over the machines that have changeovers.</summary>
    private double[] Changeovers()
    {
        double[] table = new double[kinds * kinds];
        int[] example = new int[kinds];
        for (int job = 0; job < shop.Jobs; job++)
        {
            example[kindOf[job]] = job;
        }

        SetupTable[] machines = kinds == 1 ? [] : [.. shop.Setups.OfType<SetupTable>()];
        foreach (SetupTable setups in machines)
        {
            for (int cell = 0; cell < table.Length; cell++)
            {
                table[cell] += (double)setups[example[cell / kinds], example[cell % kinds]] / machines.Length;
            }
        }

        return table;
    }

    /// <param name="horizon">k₁, as a share of all the work.</param>
    /// <param name="patience">k₂, in mean changeovers, or in mean times where there are none.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] Order(double horizon, double patience)
    {
        int[] order = [.. frozen, .. urgent];
        int looks = Math.Max(LeastLooksPerStep, Looks / order.Length);
        double perSlack = 1 / ((horizon * meanTime * urgent.Length) + 1e-9), perDelay = 1 / ((patience * (kinds > 1 ? meanChangeover : meanTime)) + 1e-9);
        double now = 0;
        for (int position = frozen.Length; position < order.Length; position++)
        {
            int row = position == 0 ? -1 : kindOf[order[position - 1]] * kinds, chosen = position;
            double most = double.MinValue, begins = now;
            for (int next = position, end = Math.Min(order.Length, position + looks); next < end; next++)
            {
                int job = order[next];
                double start = double.MaxNative(shop.Release[job], now + (row < 0 ? 0 : changeovers[row + kindOf[job]]));
                double index = merits[job] - (double.MaxNative(leastSlack, latestStarts[job] - now) * perSlack) - ((start - now) * perDelay);
                if (index > most)
                {
                    (most, chosen, begins) = (index, next, start);
                }
            }

            int taken = order[chosen];
            Array.Copy(order, position, order, position + 1, chosen - position);
            (order[position], now) = (taken, begins + times[taken]);
        }

        return order;
    }
}
