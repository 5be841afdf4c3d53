using System.Runtime.CompilerServices;
using FlowShop.Engines.Lines.PerMachine;
using FlowShop.Runtime;
using FlowShop.Search;
using FlowShop.Vectors;

namespace FlowShop.Engines.Lines.IdleLimits;

/// <summary>
/// A descent on complete orders, one per machine, for makespan or maximum lateness. A move takes one job to another
/// position on a run of machines. Only the ends of critical blocks hold the value up, so each step draws such an end, a job,
/// a first machine and 16 positions, most of them near that end, and prices every run from that machine on that reaches
/// the block's. It takes the best move if that gains. A move on the whole line is also taken on a tie, since it adds no
/// pass and may undo some. It stops after as many steps without a gain as there are jobs.
/// </summary>
/// <remarks>Unlike an insertion, a move keeps the job's other passes, so a job can come to change places at many machines.</remarks>
internal sealed class BlockShiftDescent(PerMachineDraft draft, Worker worker) : Descent
{
    private const int Targets = 16, MostFailures = 200;

    // The chances that the job is the block's end, or near it; that a position is anywhere; that the run begins with the line.
    private const double EndJob = 0.4, NearJob = 0.2, FarTarget = 0.25, FromFirstMachine = 0.3;

    private readonly Rng rng = worker.Rng;
    private readonly TimedRows timed = new(worker.Run.Spec);
    private readonly int jobs = worker.Run.Shop.Jobs, machines = worker.Run.Shop.Machines;
    private readonly int[] targets = new int[Targets];
    private readonly long[] values = new long[Targets * worker.Run.Shop.Machines];
    private ShiftKernel? lanes;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Improve()
    {
        if (draft.Length < 2)
        {
            return;
        }

        timed.Load(draft);
        for (int failures = 0; failures < Math.Min(draft.Length, MostFailures) && !worker.Stopped;)
        {
            long before = timed.Value;
            Step();
            failures = timed.Value < before ? 0 : failures + 1;
        }

        draft.Load(timed.Rows, timed.Value);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step()
    {
        (int machine, int end) = DrawBlockEnd();
        double kind = rng.NextDouble();
        int position = kind < EndJob ? end : kind < EndJob + NearJob ? Near(end, 4) : Anywhere(), job = timed.Rows[machine][position];
        for (int lane = 0; lane < Targets; lane++)
        {
            int target = lane < 3 ? Math.Clamp(end + lane - 1, timed.Frozen, jobs - 1) : position;
            while (target == position)
            {
                target = rng.NextDouble() < FarTarget ? Anywhere() : Near(end, 8);
            }

            targets[lane] = target;
        }

        int first = rng.NextDouble() < FromFirstMachine ? 0 : rng.Next(2) == 0 ? rng.Next(machines) : Math.Clamp(machine + rng.Next(4) - 2, 0, machines - 1);
        Price(job, first);
        (long best, int chosen, int ties) = (timed.Value, 0, 0);
        for (int index = Math.Max(first, machine) * Targets; index < values.Length; index++)
        {
            if (values[index] <= best && (values[index] < timed.Value || (first == 0 && index >= values.Length - Targets)))
            {
                ties = values[index] < best ? 1 : ties + 1;
                (best, chosen) = (values[index], rng.Next(ties) == 0 ? index : chosen);
            }
        }

        if (ties > 0)
        {
            timed.Shift(job, targets[chosen % Targets], first, chosen / Targets);
        }
    }

    /// <summary>A machine and a movable position on it. A block of one operation, where the path only passes through, is drawn less often.</summary>
    private (int Machine, int Position) DrawBlockEnd()
    {
        ReadOnlySpan<PathBlock> blocks = timed.CriticalBlocks();
        PathBlock block = blocks[rng.Next(blocks.Length)];
        for (int retry = 0; retry < 3 && block.Entry == block.Exit; retry++)
        {
            block = blocks[rng.Next(blocks.Length)];
        }

        return (block.Machine, Math.Max(timed.Frozen, timed.Graph.StepsOf(block.Machine)[rng.Next(2) == 0 ? block.Entry : block.Exit].Position));
    }

    private int Anywhere() => timed.Frozen + rng.Next(jobs - timed.Frozen);

    private int Near(int position, int reach)
    {
        int low = Math.Max(timed.Frozen, position - reach);
        return low + rng.Next(Math.Min(jobs, position + reach + 1) - low);
    }

    private void Price(int job, int first)
    {
        VectorWidth width = worker.Run.Spec.Width;
        lanes ??= ShiftKernel.Create(timed, width, InsertionKernel.Narrowest(timed.Graph));
        for (int done = 0; done < Targets;)
        {
            int count = Math.Min(lanes.Count, Targets - done);
            if (lanes.Price(job, first, targets.AsSpan(done, count), values.AsSpan(done), Targets))
            {
                done += count;
            }
            else
            {
                lanes = ShiftKernel.Create(timed, width, InsertionKernel.Safe(timed.Graph));
            }
        }
    }
}
