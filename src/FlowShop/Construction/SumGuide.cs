using System.Runtime.CompilerServices;
using FlowShop.Exact;
using FlowShop.Kernels;

namespace FlowShop.Construction;

internal sealed class SumGuide : BeamGuide
{
    private const int Marks = 48;

    private readonly double[] sizes, lengths, clock, rates, futures, rough;
    private readonly long[] ends;
    private readonly double meanWeight;
    private double softness;

    public SumGuide(TreeShop line)
        : base(line)
    {
        int m = line.Machines;
        (sizes, lengths, clock, rates, ends) = (new double[line.Jobs], new double[line.Jobs], new double[line.Jobs], new double[line.Jobs + 1], new long[line.Jobs]);
        futures = new double[line.Jobs * (Marks + 1)];
        rough = new double[line.Jobs];
        double[] w = new double[m];
        for (int machine = 0; machine < m; machine++)
        {
            w[machine] = 1 / (1 + (Tune.Values[28] * machine / m));
        }

        Scale(w, 1);
        for (int job = 0; job < line.Jobs; job++)
        {
            double square = 0;
            for (int machine = 0; machine < m; machine++)
            {
                double time = line.Times[(job * m) + machine];
                sizes[job] += time * w[machine];
                square += time * time * w[machine];
            }

            rough[job] = Math.Sqrt(Math.Max(0, square - (sizes[job] * sizes[job])));
            meanWeight += (double)line.Weight[job] / line.Jobs;
        }

        meanWeight = Math.Max(meanWeight, 1e-9);
    }

    public override int Window => Math.Min(Line.Jobs, (int)Tune.Values[27]);

    public override int[] Dispatch() => Sorted(job => Line.Objective == Objective.TotalCompletion
        ? Math.Max(Line.Edges[0][job], sizes[job] * meanWeight * Line.Jobs / 2 / (Line.Weight[job] + 1e-9))
        : Math.Max(Line.Edges[0][job] + (sizes[job] * Line.Machines), Line.Due[job]));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int[] Begin(int[] best)
    {
        double[] t = Tune.Values;
        int jobs = Line.Jobs;
        Line.Value(best, ends);
        softness = Line.Objective == Objective.TotalCompletion ? 0 : Line.MeanTime * (t[25] + (t[29] * jobs)) + 1e-9;
        double pace = jobs == 1 ? 0 : (double)(ends[^1] - ends[0]) / (jobs - 1), meanRough = rough.Average();
        for (int position = jobs - 1; position >= 0; position--)
        {
            int job = best[position], reach = Math.Min(Math.Min(position, jobs - 1 - position), 1 + (jobs / 20));
            double sum = 0;
            for (int near = -reach; near <= reach; near++)
            {
                sum += ends[position + near];
            }

            clock[position] = sum / ((2 * reach) + 1);
            rates[position] = rates[position + 1] + Slope(job, ends[position]);
            lengths[job] = (pace * (1 + t[30])) + (t[22] * (sizes[job] - Line.MeanTime)) + (t[31] * (rough[job] - meanRough));
        }

        for (int job = 0; job < jobs; job++)
        {
            double least = futures[(job * (Marks + 1)) + Marks] = Outlay(job, jobs - 1);
            for (int mark = Marks - 1; mark >= 0; mark--)
            {
                futures[(job * (Marks + 1)) + mark] = least = Math.Min(least, Outlay(job, mark * (jobs - 1) / Marks));
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Price(BeamLeader leader, ReadOnlySpan<int> candidates, BeamPrices prices)
    {
        double[] t = Tune.Values;
        int machines = Line.Machines, placed = leader.Placed[0], left = Line.Jobs - placed - 1, next = Math.Min(placed + 1, Line.Jobs - 1);
        double rate = rates[placed + 1], share = (double)left / Line.Jobs;
        (prices.Side, prices.Range) = (0, Range(placed));
        double tilt = (t[23] * machines / (placed + 1 + (t[32] * machines))) + (t[24] * share) + t[33];
        for (int step = 0; step < machines; step++)
        {
            double x = (double)step / machines;
            prices.Idle[0][step] = (1 + (t[34] * (x - 0.5) * (x - 0.5))) / (1 + (tilt * x));
        }

        Scale(prices.Idle[0], (t[20] * Math.Max(rate, 0)) + (meanWeight * (0.01 + t[26] + (t[35] * left) + (t[36] * machines))));
        prices.Delay = Line.Objective == Objective.TotalCompletion ? meanWeight : Math.Max(0, rates[Math.Max(0, placed - 5)] - rates[Math.Min(Line.Jobs, placed + 5)]) / 10;
        int mark = Line.Jobs == 1 ? Marks : ((next * Marks) + Line.Jobs - 2) / (Line.Jobs - 1);
        foreach (int job in candidates)
        {
            double soon = Outlay(job, next), future = Math.Min(soon, futures[(job * (Marks + 1)) + mark]);
            prices.Placed[job] = (t[21] * (soon - future)) - Cost(job, clock[next]) + (t[37] * rate * (sizes[job] - Line.MeanTime));
            prices.Placing[0][job] = prices.Placed[job] + Line.Cost(job, leader.End + Line.Times[(job * machines) + machines - 1]);
        }
    }

    private double Outlay(int job, int position) =>
        Cost(job, Math.Max(clock[position], Line.Edges[0][job] + (sizes[job] * Line.Machines)))
        + (lengths[job] * rates[position + 1])
        + (Math.Max(0, Line.Edges[0][job] + (sizes[job] * Line.Machines) - clock[position]) * (Line.HasEdges[0] ? Math.Max(0, rates[position + 1]) : 0));

    private double Cost(int job, double end)
    {
        double late = end - Line.Due[job];
        if (Line.Objective == Objective.TotalCompletion)
        {
            return Line.Weight[job] * late;
        }

        double distance = Math.Sqrt((late * late) + (softness * softness));
        return Line.Weight[job] * (Line.Objective == Objective.EarlinessTardiness ? distance : (late + distance) / 2);
    }

    private double Slope(int job, double end) => (Cost(job, end + (Line.MeanTime / 2) + 0.5) - Cost(job, end - (Line.MeanTime / 2) - 0.5)) / (Line.MeanTime + 1);
}
