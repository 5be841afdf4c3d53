using System.Runtime.CompilerServices;
using FlowShop.Exact;
using FlowShop.Kernels;

namespace FlowShop.Construction;

internal sealed class MakespanGuide : BeamGuide
{
    private readonly double[] slopes, sizes, roughness, bows;

    public MakespanGuide(TreeShop line)
        : base(line)
    {
        int m = line.Machines;
        (slopes, sizes, roughness, bows) = (new double[line.Jobs], new double[line.Jobs], new double[line.Jobs], new double[line.Jobs]);
        for (int job = 0; job < line.Jobs; job++)
        {
            double square = 0;
            for (int machine = 0; machine < m; machine++)
            {
                double time = line.Times[(job * m) + machine] - ((double)line.Loads[machine] / line.Jobs), x = ((2.0 * machine) + 1 - m) / m;
                slopes[job] -= time * x / m;
                sizes[job] += time / m;
                bows[job] += time * ((x * x) - (1.0 / 3)) / m;
                square += time * time / m;
            }

            roughness[job] = Math.Sqrt(square);
        }
    }

    public override int[] Dispatch() => Sorted(job => Line.Edges[0][job] - Line.Edges[1][job] + slopes[job]);

    public override int[] Begin(int[] best) => Sorted(job => Line.HasEdges[0] ? Line.Edges[0][job] : Line.HasEdges[1] ? Line.Edges[1][job] : job);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(BeamLeader leader, ReadOnlySpan<int> candidates, BeamPrices prices)
    {
        double[] t = Tune.Values;
        int machines = Line.Machines, placed = leader.Placed[0] + leader.Placed[1], left = Line.Jobs - placed;
        double share = (double)left / Line.Jobs;
        prices.Side = Line.HasEdges[0] ? 0 : Line.HasEdges[1] ? 1 : t[1] == 0 ? placed % 2 : t[1] == 1 ? leader.TighterSide : t[1] == 2 ? null : t[1] == 3 ? 0 : placed < t[1] * machines / 10 ? placed % 2 : 0;
        prices.Range = Range(prices.Side is { } chosen ? leader.Placed[chosen] : Math.Min(leader.Placed[0], leader.Placed[1]));
        prices.Delay = t[8] + (t[9] / (1 + (left / t[10])));
        long bound = 0;
        foreach (long total in leader.Totals)
        {
            bound = Math.Max(bound, total);
        }

        double reach = (Line.MeanTime * (t[2] + (t[3] * Math.Sqrt(left)) + (t[4] * left))) + 1e-9;
        for (int side = 0; side < 2; side++)
        {
            double tilt = (t[5] * machines / (leader.Placed[side] + 1 + (t[16] * machines))) + (t[6] * share) + t[7];
            for (int step = 0; step < machines; step++)
            {
                double slack = 1 + ((bound - leader.Totals[side == 0 ? step : machines - 1 - step]) / reach), x = (double)step / machines;
                prices.Idle[side][step] = (1 + (t[15] * (x - 0.5) * (x - 0.5))) / (slack * slack * (1 + (tilt * x)));
            }

            Scale(prices.Idle[side], 1);
            if ((prices.Side ?? side) == side)
            {
                double slope = (side == 0 ? 1 : -1) * ((t[11] * share) + t[17]);
                foreach (int job in candidates)
                {
                    prices.Placing[side][job] = (slope * slopes[job]) - ((t[12] + (t[18] * share)) * sizes[job]) - (t[13] * roughness[job]) - (t[14] * bows[job]);
                }
            }
        }
    }
}
