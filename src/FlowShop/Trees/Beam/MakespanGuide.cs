using System.Runtime.CompilerServices;

namespace FlowShop.Trees.Beam;

/// <summary>
/// The guide for makespan and maximum lateness. Idle time costs as much as a critical path is likely to pass there: on a
/// side's first machines, less so as the side grows, and on machines whose totals are near the bound. A job earns a bonus
/// for being hard to place later. The constants were fitted by an evolution strategy on generated shops.
/// </summary>
internal sealed class MakespanGuide : BeamGuide
{
    private static readonly Style BothEnds =
        new(Tolerance: 1, ByShare: 0.71, ByDepth: 0.36, Bound: 0.008, LateBound: 0.67, Steep: 1.25, Slope: 0, Size: -0.03, Lean: 0.21);

    // Releases and due dates cause idle time that no total foresees, so the totals count for little.
    private static readonly Style OneEnd =
        new(Tolerance: 10, ByShare: 0.39, ByDepth: 0.12, Bound: 0.05, LateBound: 0.27, Steep: -0.6, Slope: 0.25, Size: 0.29, Lean: 0.46);

    private readonly Style style;
    private readonly double[] means;
    private readonly Shape[] shapes;
    private double caution;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MakespanGuide(ReducedShop line)
        : base(line)
    {
        int machines = line.Machines;
        (style, means, shapes) = (OnlySide is null ? BothEnds : OneEnd, new double[machines], new Shape[line.Jobs]);
        for (int machine = 0; machine < machines; machine++)
        {
            means[machine] = (double)line.Loads[machine] / line.Jobs;
        }

        for (int job = 0; job < line.Jobs; job++)
        {
            ref Shape shape = ref shapes[job];
            for (int machine = 0; machine < machines; machine++)
            {
                double time = line.Times[(job * machines) + machine] - means[machine],
                    share = time / machines, place = ((2.0 * machine) + 1 - machines) / machines;
                shape.Size += share;
                shape.Slope -= share * place;
                shape.Bow += share * ((place * place) - (1.0 / 3));
                shape.Roughness += share * time;
            }

            shape.Roughness = Math.Sqrt(shape.Roughness);
        }
    }

    /// <summary>A side sees its own edges as idle time, and the other side's only once it is too late.</summary>
    public override int? OnlySide => Line.HasEdges[0] ? 0 : Line.HasEdges[1] ? 1 : null;

    public override int[] Dispatch() => Sorted(job => Line.Edges[0][job] - Line.Edges[1][job] + shapes[job].Slope);

    public override int[] Begin(int[] reference, int width)
    {
        // A wide beam on a long, shallow shop saves so much idle time that the busiest machine decides, so the bound counts for more.
        double length = Math.Clamp((0.4 * Line.Jobs / Line.Machines) - 1, 0, 1), shallowness = Math.Min(1, 20.0 / Line.Machines);
        caution = OnlySide is null ? 0.35 * length * shallowness * shallowness * width / (width + 200) : 0;
        return Sorted(job => OnlySide is { } side ? Line.Edges[side][job] : job);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(BeamLeader leader, ReadOnlySpan<int> candidates, BeamPrices prices)
    {
        int placed = leader.Placed[0] + leader.Placed[1], left = Line.Jobs - placed;
        double open = (double)left / Line.Jobs, aspect = Math.Sqrt((double)Line.Machines / Line.Jobs);

        // The side that is harder to extend goes first, while there is most choice.
        double pull = leader.BoundLead + (1.8 * leader.IdleLead / Line.Machines)
            + (0.1 * Line.MeanTime * (leader.Placed[0] - leader.Placed[1]) / Math.Sqrt(Line.Jobs));
        int side = prices.Side = OnlySide ?? (pull >= 0 ? 0 : 1);
        prices.Range = Range(leader.Placed[side]);
        prices.Delay = caution + style.Bound + (style.LateBound / (1 + (left / 5.4)));
        PriceIdleTime(leader, open, aspect, prices);
        if (placed % Math.Min(32, 1 + (Line.Jobs / 50)) == 0)
        {
            Weigh(candidates, prices);
        }

        double sign = 1 - (2 * side), slope = sign * ((open * ((style.Steep * aspect) - 0.09)) + style.Slope), lean = sign * (style.Lean + (0.095 * open));
        double size = style.Size + (0.55 * aspect) - (0.18 * open), bulk = 0.016 + (0.096 * open), bow = (0.33 * open) - 0.44, roughness = 0.32 - (0.38 * open);
        double urgency = 2.7 / Line.Jobs;
        long[] farEdges = Line.Edges[1 - side];
        foreach (int job in candidates)
        {
            ref Shape shape = ref shapes[job];
            prices.Placing[job] = (slope * shape.Slope) + (lean * shape.Lean)
                - (size * shape.Size) - (bulk * shape.Bulk) - (bow * shape.Bow) - (roughness * shape.Roughness) - (urgency * farEdges[job]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceIdleTime(BeamLeader leader, double open, double aspect, BeamPrices prices)
    {
        int machines = Line.Machines;
        long bound = 0;
        foreach (long total in leader.Totals)
        {
            bound = Math.Max(bound, total);
        }

        // A machine this far under the bound counts a quarter. On a long line the path wanders, and no machine is safe.
        double depth = machines / 25.0;
        double tolerance = (style.Tolerance * Line.MeanTime * depth * (depth + 0.07) * (2.3 + (1.7 * Math.Sqrt(open)) + (1.15 * open) + (1.1 * aspect))) + Tiny;
        for (int side = 0; side < 2; side++)
        {
            double spread = 0.06 + (leader.Placed[side] * ((style.ByShare / Line.Jobs) + (style.ByDepth / machines))) + (0.22 / depth / depth);
            for (int step = 0; step < machines; step++)
            {
                double slack = (bound - leader.Totals[side == 0 ? step : machines - 1 - step]) / tolerance,
                    place = (double)step / machines, far = place / spread;
                prices.Idle[side][step] =
                    1 / (Square((1 + slack) * (1 + far)) * (1 + (0.07 * slack * slack)) * (1 + (0.2 * far)) * (1 + (0.46 * Square(place * place))));
            }

            Scale(prices.Idle[side], 1);
        }
    }

    /// <summary>Values the jobs' times at the prices of idle time. That is O(nm), and the prices change slowly, so most levels skip it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh(ReadOnlySpan<int> candidates, BeamPrices prices)
    {
        double[] front = prices.Idle[0], back = prices.Idle[1];
        foreach (int job in candidates)
        {
            ReadOnlySpan<long> times = Line.Times.AsSpan(job * means.Length, means.Length);
            double atFront = 0, atBack = 0;
            for (int machine = 0; machine < times.Length; machine++)
            {
                double time = times[machine] - means[machine];
                atFront += time * front[machine];
                atBack += time * back[times.Length - 1 - machine];
            }

            (shapes[job].Lean, shapes[job].Bulk) = ((atFront - atBack) / 2, (atFront + atBack) / 2);
        }
    }

    /// <summary>How a job's times differ from the machines' means.</summary>
    private struct Shape
    {
        public double Size;

        /// <summary>Positive if it is long on the early machines.</summary>
        public double Slope;

        /// <summary>Positive if it is long at both ends of the line.</summary>
        public double Bow;

        public double Roughness;

        /// <summary>How much more its times cost at the front than at the back, and their mean cost.</summary>
        public double Lean, Bulk;
    }

    /// <param name="Tolerance">Scales how far under the bound a machine still counts.</param>
    /// <param name="ByShare">How fast idle prices even out along the line, with a side's share of the jobs.</param>
    /// <param name="ByDepth">The same, with its jobs per machine.</param>
    /// <param name="Bound">The price of the bound.</param>
    /// <param name="LateBound">What the last few levels add to that.</param>
    /// <param name="Steep">The price of a job's slope on the first levels.</param>
    /// <param name="Slope">Its price throughout.</param>
    /// <param name="Size">The bonus for a job's size.</param>
    /// <param name="Lean">The price of a job's lean.</param>
    private sealed record Style(
        double Tolerance, double ByShare, double ByDepth, double Bound, double LateBound, double Steep, double Slope, double Size, double Lean);
}
