using FlowShop.Runtime;

namespace FlowShop.Engines.Lines.SetupsBlocking;

/// <summary>
/// A start for blocking and for setups: McCormick and others' profile fitting, as a beam search. Such a search spends the
/// jobs that fit well early and is left with the others. So narrow beams first learn a credit for the jobs that come
/// late, and the last jobs are chosen beforehand, by a beam from the end of the line. One wide beam follows.
/// </summary>
internal sealed class ProfileBeam
{
    private const int LearningRounds = 60, RoundsPerEnding = 8;
    private const double LearningRate = 0.25;

    /// <summary>The part of the budget that the narrow beams get.</summary>
    private const double LearningShare = 0.3;

    /// <summary>The most that a beam may be wider than the last, whose time foretells its own.</summary>
    private const int MostGrowth = 400;

    private readonly Worker worker;
    private readonly Shop shop;
    private readonly int[] frozen, movable;
    private readonly double[] credits;
    private readonly double begins, until;

    /// <summary>The sum of the widths so far.</summary>
    private double spent;

    private ProfileBeam(Worker worker, double until)
    {
        (this.worker, shop, begins, this.until) = (worker, worker.Run.Shop, worker.Run.TimeFraction, until);
        (frozen, movable, credits) = (worker.Run.Spec.Frozen[0], worker.Run.Spec.MovableJobs(), new double[shop.Jobs]);

        // Different credits to begin with keep the threads from building the same orders.
        for (int job = 0; job < credits.Length && worker.Index > 0; job++)
        {
            credits[job] = worker.Rng.NextDouble() * shop.MeanTime;
        }
    }

    /// <summary>Offers orders from every thread until about this share of the time, or for that share of the work that the iterations stand for.</summary>
    public static void Offer(Run run, SetupBlockingShop folded, double until)
    {
        if (run.Lead.HasBudget())
        {
            Func<ProfileKernel> forward = ProfileKernel.Makers(folded, run.Spec.Width), backward = ProfileKernel.Makers(folded.Mirrored(), run.Spec.Width);
            run.Parallel(worker => new ProfileBeam(worker, until).Search(forward(), backward(), folded.Offset));
        }
    }

    private void Search(ProfileKernel forward, ProfileKernel backward, long offset)
    {
        long memory = Math.Min(1L << 27, worker.Run.MemoryLimit / worker.Run.Workers.Length), bytesPerWidth = (5L * shop.Jobs) + (16 * shop.Machines) + 512;
        int widest = (int)Math.Max(1, memory / bytesPerWidth), ending = Math.Min(shop.Machines / 2, movable.Length / 4);
        int[] last = [];
        for (int round = 0, width = 1; round <= LearningRounds && WidthLeft() is >= 1 and var left; round++)
        {
            // The first two rounds compile the kernels and take their time.
            double wanted = round < 2 ? 1 : round < LearningRounds ? (left + spent) * LearningShare / LearningRounds : left;
            width = (int)Math.Clamp(wanted, 1, Math.Min(widest, MostGrowth * width));
            if (round % RoundsPerEnding == 0 && ending > 0)
            {
                // Looking twice as far keeps an ending that nothing fits before from winning.
                last = [.. backward.Build(new([], movable, 2 * ending, [], credits), width, worker)?.Jobs.Take(ending).Reverse() ?? []];
            }

            int[] open = [.. movable.Except(last)];
            if (forward.Build(new(frozen, open, open.Length, last, credits), width, worker) is not { } profile)
            {
                return;
            }

            worker.Offer(new Solution(MachineOrders.Wrap([.. frozen, .. profile.Jobs, .. last]), profile.Makespan + offset));
            Learn(profile, LearningRate * (1 - ((double)round / LearningRounds)));
            spent += width;
        }
    }

    /// <summary>A unit of width costs about as much as an iteration of the search that follows; its time is measured.</summary>
    private double WidthLeft()
    {
        Run run = worker.Run;
        double now = run.TimeFraction, byIterations = (run.Options.Iterations * until ?? double.PositiveInfinity) - spent;
        return spent == 0 || now == begins ? byIterations : Math.Min(byIterations, spent * (until - now) / (now - begins));
    }

    /// <summary>Raises the credits of the later half of the jobs and lowers the others, in steps that scale with the waste per job.</summary>
    private void Learn(Profile profile, double rate)
    {
        double step = rate * shop.Machines * Math.Max(0, ((double)profile.Makespan / shop.Jobs) - shop.MeanTime);
        for (int position = 0; position < profile.Jobs.Length; position++)
        {
            credits[profile.Jobs[position]] += step * (((position + 0.5) / profile.Jobs.Length) - 0.5);
        }
    }
}
