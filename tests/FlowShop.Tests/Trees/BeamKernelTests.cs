using FlowShop.Runtime;
using FlowShop.Tests.Drafts;
using FlowShop.Trees;
using FlowShop.Trees.Beam;
using FlowShop.Vectors;

namespace FlowShop.Tests.Trees;

public class BeamKernelTests
{
    private const int Machines = 7;

    // They add up to a power of two, so every lane type holds them without rounding.
    private static readonly double[] IdlePrices = [9, 13, 11, 7, 5, 8, 3];
    private const double BoundPrice = 8;

    [Theory]
    [MemberData(nameof(Lanes.Widths), MemberType = typeof(Lanes))]
    public void Each_level_takes_a_child_that_plain_code_scores_least(int width)
    {
        foreach ((LaneType type, int jobs) in from type in Enum.GetValues<LaneType>() from jobs in Lanes.Lengths select (type, jobs))
        {
            Run run = SmallCases.RunOf(RandomProblems.Create(jobs, jobs, Machines), new() { Threads = 1 });
            var line = new ReducedShop(run.Shop, Objective.Makespan, []);
            int[] order = Descend(BeamKernel.Create(line, (VectorWidth)width, type), jobs, run.Lead);
            List<int> open = [.. order];
            long[][] ends = [[.. line.Starts[0]], [.. line.Starts[1]]];
            for (int level = 0; level < jobs; level++)
            {
                int side = SideAt(level), chosen = side == 0 ? open[0] : open[^1];
                Assert.Equal(open.Min(job => Score(run.Shop, ends, open, side, job)), Score(run.Shop, ends, open, side, chosen));
                ends[side] = [.. Starts(run.Shop, ends[side], side, chosen).Select((start, step) => start + run.Shop.Time(chosen, MachineAt(side, step)))];
                open.Remove(chosen);
            }
        }
    }

    private static int SideAt(int level) => level % 3 % 2;

    private static int MachineAt(int side, int step) => side == 0 ? step : Machines - 1 - step;

    private static double JobPrice(int job) => job * 37 % 101;

    private static int[] Descend(BeamKernel kernel, int jobs, Worker worker)
    {
        var prices = new BeamPrices(jobs, Machines) { Delay = BoundPrice, Range = ushort.MaxValue / 64.0 };
        Array.ForEach(prices.Idle, row => IdlePrices.CopyTo(row, 0));
        Enumerable.Range(0, jobs).Select(JobPrice).ToArray().CopyTo(prices.Placing, 0);
        kernel.Begin([.. Enumerable.Range(0, jobs)], jobs, capacity: 1, parts: 1);
        for (int level = 0; level < jobs; level++)
        {
            prices.Side = SideAt(level);
            kernel.Survey(new BeamLeader(Machines), bothSides: false);
            kernel.Prepare(prices, width: 1, cutoff: long.MaxValue);
            kernel.Expand(0, worker);
            Assert.True(kernel.Advance());
        }

        int[] order = kernel.BestOrder();
        kernel.End();
        return order;
    }

    private static long[] Starts(Shop shop, long[] ends, int side, int job)
    {
        long[] starts = [.. ends];
        for (int step = 1; step < Machines; step++)
        {
            starts[step] = Math.Max(ends[step], starts[step - 1] + shop.Time(job, MachineAt(side, step - 1)));
        }

        return starts;
    }

    private static double Score(Shop shop, long[][] ends, List<int> open, int side, int job)
    {
        long[] starts = Starts(shop, ends[side], side, job);
        long bound = starts.Select((start, step) =>
            start + open.Sum(other => shop.Time(other, MachineAt(side, step))) + ends[1 - side][Machines - 1 - step]).Max();
        return JobPrice(job) + (BoundPrice * bound) + starts.Select((start, step) => IdlePrices[step] * (start - ends[side][step])).Sum();
    }
}
