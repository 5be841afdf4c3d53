using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Runtime;
using FlowShop.Search;
using FlowShop.Vectors;

namespace FlowShop.Engines.Stages;

/// <summary>
/// Anneals a list per stage of a plain line, on one thread, sweeping to and fro. The stages behind the sweep are timed in its direction
/// and those ahead in the other, so the stage at hand lies between fixed heads and tails. Direction 1 is the mirrored shop.
/// </summary>
internal sealed class StageSweep : Walk
{
    /// <summary>The operations swept that count as one iteration, at the least; on a large shop it is a pass along the line.</summary>
    private const int LeastPerIteration = 2000;

    private readonly StageLine line;
    private readonly ListKernel kernel;
    private readonly PlanEvaluator evaluator;
    private readonly Arrangement best;
    private readonly StageList[] lists;
    private readonly long[] zeros;
    private long value;
    private int direction = 1;

    public StageSweep(Worker worker, StageLine line, bool narrow, Arrangement start)
    {
        this.line = line;
        evaluator = new(line.Run);
        best = new(line.Shop);
        zeros = new long[line.Shop.Jobs];
        kernel = line.Run.Request.WidestWidth.Make(OrderKernel.TypeFor(line, narrow), new Maker(line, worker.Rng));
        lists = Array.ConvertAll(line.Stages, stage => new StageList(stage));
        for (int machine = 0; machine < lists.Length; machine++)
        {
            start.Row(machine).CopyTo(lists[machine].Jobs);
            lists[machine].Time(Ends(machine - 1));
        }

        value = lists[^1].Ends.Max();
        Keep(forward: lists.Length);
    }

    public override Solution Best() => evaluator.Solve(best);

    /// <summary>The temperature is the softness of the maximum over the paths, in ticks.</summary>
    public override void Iterate(double temperature, double progress)
    {
        kernel.Soften(temperature);
        for (int left = 1 + (LeastPerIteration / line.Shop.Times.Length); left > 0; left--, direction = 1 - direction)
        {
            Pass();
        }
    }

    private long[] Ends(int machine) => machine >= 0 && machine < lists.Length ? lists[machine].Ends : zeros;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pass()
    {
        for (int step = 0, ahead = 1 - (2 * direction); step < lists.Length; step++)
        {
            int machine = direction == 0 ? step : lists.Length - 1 - step;
            lists[machine].TurnRound(lists[machine].Jobs);
            value = kernel.Improve(lists[machine], Ends(machine - ahead), Ends(machine + ahead), value);
            if (value < BestValue)
            {
                Keep(forward: machine + 1 - direction);
            }
        }
    }

    /// <summary>Keeps the lists, of which so many are timed forward.</summary>
    private void Keep(int forward)
    {
        BestValue = value;
        for (int machine = 0; machine < lists.Length; machine++)
        {
            best.Counts[machine] = zeros.Length;
            lists[machine].Jobs.CopyTo(best.Rows[machine], 0);
            if (machine >= forward)
            {
                lists[machine].TurnRound(best.Rows[machine]);
            }
        }
    }

    private sealed class Maker(StageLine line, Rng rng) : IKernelMaker<ListKernel>
    {
        public ListKernel Make<TLanes, T>()
            where TLanes : unmanaged, ILanes<TLanes, T>
            where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T> => new ListLanes<TLanes, T>(line, rng);
    }
}
