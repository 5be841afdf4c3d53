using System.Runtime.CompilerServices;

namespace FlowShop.Trees.Beam;

/// <summary>
/// The guide for sums, from a Lagrangian view of the line as one machine. Earlier passes give each position a time and a
/// rate: what a tick of delay there costs all the later jobs. Idle time is priced at the rate. A job's outlay at a position
/// is its own cost there plus its length at the rate, and placing it before its cheapest position costs the regret.
/// The constants were fitted by an evolution strategy on generated shops.
/// </summary>
internal sealed class SumGuide : BeamGuide
{
    // Outlays are tabled at this many steps through the order.
    private const int Marks = 48;

    private static readonly Style Completion = new(Idle: 1.03, Tilt: 1.16, Regret: 0.16, new(0.66, 0.36, 0.26), new(0, 0.11, -0.036), Softness: 0, Memory: 0.3);
    private static readonly Style WeightedCompletion =
        new(Idle: 0.82, Tilt: 1.2, Regret: 0.26, new(0.96, 0.96, 0.06), new(-0.12, 0.055, -0.014), Softness: 0, Memory: 0.3);
    private static readonly Style Tardiness =
        new(Idle: 0.95, Tilt: 0.94, Regret: 0.73, new(0.71, 0.33, 0.2), new(-0.16, 0.03, -0.15), Softness: 0.01, Memory: 0.55);
    private static readonly Style EarlinessTardiness =
        new(Idle: 0.89, Tilt: 0.68, Regret: 0.58, new(0.83, 0.77, 0.23), new(-0.1, 0.067, 0), Softness: 0.02, Memory: 0.72);

    private static readonly Dictionary<CostShape, Style> Styles =
        new() { [CostShape.Lateness] = Completion, [CostShape.Tardiness] = Tardiness, [CostShape.Deviation] = EarlinessTardiness };

    private readonly Style style;
    private readonly double meanWeight, softness;

    // How much the slope of a cost rises at the due date, where it reaches 1.
    private readonly double kink;

    // Per machine: 1 for the busiest, and less for one that is unlikely ever to hold up the line.
    private readonly double[] pressures;

    // Per job: its mean time above the shop's and their spread, both weighted by pressure; the time that it adds to the
    // line; its earliest end if it has a release; and its least outlay from each mark on.
    private readonly double[] sizes, roughness, lengths, earliest, futures;

    // Per position.
    private readonly double[] clock, rates;
    private bool begun;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SumGuide(ReducedShop line)
        : base(line)
    {
        int jobs = line.Jobs, machines = line.Machines;
        (sizes, roughness, lengths, earliest, futures) =
            (new double[jobs], new double[jobs], new double[jobs], new double[jobs], new double[jobs * (Marks + 1)]);
        (clock, rates, pressures) = (new double[jobs], new double[jobs + 1], new double[machines]);
        double[] shares = new double[machines];
        double most = line.Loads.Max() + Tiny;
        for (int machine = 0; machine < machines; machine++)
        {
            pressures[machine] = 1 / (1 + (jobs * Square(1 - (line.Loads[machine] / most))));
            shares[machine] = pressures[machine] / (1 + (2.4 * machine / machines));
        }

        Scale(shares, 1);
        bool weighted = false;
        for (int job = 0; job < jobs; job++)
        {
            double size = 0, square = 0, total = 0;
            for (int machine = 0; machine < machines; machine++)
            {
                double time = line.Times[(job * machines) + machine];
                (size, square, total) = (size + (time * shares[machine]), square + (time * time * shares[machine]), total + time);
            }

            (sizes[job], roughness[job]) = (size - line.MeanTime, Math.Sqrt(Math.Max(0, square - (size * size))));
            earliest[job] = line.Edges[0][job] > 0 ? line.Edges[0][job] + total : 0;
            meanWeight += (line.Weight[job] + Tiny) / jobs;
            weighted |= line.Weight[job] != line.Weight[0];
        }

        style = weighted && line.Shape == CostShape.Lateness ? WeightedCompletion : Styles[line.Shape];
        kink = 1 + JobCosts.OfLateness(line.Shape, -1);
        softness = line.MeanTime * (1 + (style.Softness * jobs));
    }

    public override int? OnlySide => 0;

    /// <summary>With due dates, the rates depend on which jobs end up late, and swing until several passes are averaged.</summary>
    public override int LearningPasses => Line.Shape == CostShape.Lateness ? 1 : 8;

    public override int[] Dispatch() => Sorted(job => Math.Max(
        earliest[job],
        Line.Shape == CostShape.Lateness ? (sizes[job] + Line.MeanTime) * meanWeight * Line.Jobs / 2 / (Line.Weight[job] + Tiny) : Line.Due[job]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int[] Begin(int[] reference, int width)
    {
        int jobs = Line.Jobs;
        long[] ends = new long[jobs];
        double[] sums = new double[jobs + 1];
        Line.Value(reference, ends);
        double pace = (double)(ends[^1] - ends[0]) / Math.Max(1, jobs - 1), meanRoughness = 0, rate = 0, learned = begun ? 1 - style.Memory : 1;
        for (int position = 0; position < jobs; position++)
        {
            sums[position + 1] = sums[position] + ends[position];
            meanRoughness += roughness[position] / jobs;
        }

        for (int position = jobs - 1; position >= 0; position--)
        {
            int job = reference[position], reach = Math.Min(Math.Min(position, jobs - 1 - position), 1 + (jobs / 20));
            rate += Slope(job, ends[position]);
            rates[position] += learned * (rate - rates[position]);
            clock[position] += learned * (((sums[position + reach + 1] - sums[position - reach]) / ((2 * reach) + 1)) - clock[position]);
            lengths[job] = style.Length.Of(pace, sizes[job], roughness[job] - meanRoughness);
        }

        for (int job = 0; job < jobs; job++)
        {
            double least = double.MaxValue;
            for (int mark = Marks; mark >= 0; mark--)
            {
                futures[(job * (Marks + 1)) + mark] = least = Math.Min(least, Outlay(job, mark * (jobs - 1) / Marks));
            }
        }

        begun = true;
        return reference;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(BeamLeader leader, ReadOnlySpan<int> candidates, BeamPrices prices)
    {
        int jobs = Line.Jobs, machines = Line.Machines, placed = leader.Placed[0], next = Math.Min(placed + 1, jobs - 1);

        // As in Liu and Reeves' index, idle time on the late machines costs little while the line is still filling.
        double rate = rates[placed + 1], tilt = (style.Tilt * machines / (placed + 1 + (0.1 * machines))) + 0.11;
        for (int machine = 0; machine < machines; machine++)
        {
            double place = (double)machine / machines;
            prices.Idle[0][machine] = pressures[machine] * (1 + (0.22 * Square(place * place))) / Square(1 + (tilt * place));
        }

        double worth = (style.Idle * rate) + (0.3 * meanWeight);
        Scale(prices.Idle[0], Math.Abs(worth) + (0.3 * meanWeight));
        (prices.Side, prices.RewardsIdle, prices.Range) = (0, worth < 0, Range(placed) * (worth < 0 ? 4 : 1));
        prices.Delay = Line.Shape == CostShape.Lateness ? meanWeight
            : worth < 0 ? 0
            : Math.Max(0, rates[Math.Max(0, placed - 5)] - rates[Math.Min(jobs, placed + 5)]) / 10;
        int mark = jobs == 1 ? Marks : ((next * Marks) + jobs - 2) / (jobs - 1);
        double perSlope = Math.Sign(rate) * Line.MeanTime / meanWeight;
        foreach (int job in candidates)
        {
            // An open job will cost at least what it would cost next, and a node that has placed it is spared that.
            double regret = Math.Max(0, Outlay(job, next) - futures[(job * (Marks + 1)) + mark]);
            prices.Placed[job] = (style.Regret * regret) - Cost(job, clock[next])
                + (rate * style.Bias.Of(perSlope * Slope(job, clock[next]), sizes[job], roughness[job]));
            prices.Placing[job] = prices.Placed[job] + Line.Cost(job, leader.End + Line.Times[(job * machines) + machines - 1]);
        }
    }

    /// <summary>A job that is not yet released makes the line wait.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Outlay(int job, int position)
    {
        double wait = earliest[job] - clock[position], rate = rates[position + 1];
        return wait > 0 ? Cost(job, earliest[job]) + (lengths[job] * rate) + (wait * Math.Max(0, rate)) : Cost(job, clock[position]) + (lengths[job] * rate);
    }

    /// <summary>A job's cost, rounded off at its due date since the clock is only a forecast.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Cost(int job, double end)
    {
        double late = end - Line.Due[job];
        return Line.Weight[job] * (kink == 0 ? late : (((2 - kink) * late) + (kink * Distance(late))) / 2);
    }

    /// <summary>The derivative of <see cref="Cost"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Slope(int job, double end)
    {
        double late = end - Line.Due[job];
        return Line.Weight[job] * (kink == 0 ? 1 : (2 - kink + (kink * (late / Distance(late)))) / 2);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Distance(double late) => Math.Sqrt((late * late) + (softness * softness) + Tiny);

    /// <summary>The factors of a linear form.</summary>
    private readonly record struct Blend(double Base, double Size, double Roughness)
    {
        public double Of(double basis, double size, double roughness) => (Base * basis) + (Size * size) + (Roughness * roughness);
    }

    /// <param name="Idle">The price of idle time, as a share of the rate.</param>
    /// <param name="Tilt">How much that falls along the line.</param>
    /// <param name="Regret">The share of a regret that is charged.</param>
    /// <param name="Length">A job's length, from the line's pace.</param>
    /// <param name="Bias">A further charge at the rate, from the slope of the job's cost.</param>
    /// <param name="Softness">How far the cost is rounded off, in mean times per job.</param>
    /// <param name="Memory">The share of the clock and the rates that a pass leaves as they were.</param>
    private sealed record Style(double Idle, double Tilt, double Regret, Blend Length, Blend Bias, double Softness, double Memory);
}
