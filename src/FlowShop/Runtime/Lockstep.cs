namespace FlowShop.Runtime;

/// <summary>Threads that work in steps and exchange results only between them, which keeps a tree search repeatable.</summary>
internal static class Lockstep
{
    /// <summary>Charges every worker the whole iterations of this amount, as far as its budget goes, and leaves the fraction.</summary>
    public static void Spend(Run run, ref double iterations)
    {
        long whole = (long)iterations;
        iterations -= whole;
        foreach (Worker worker in run.Workers)
        {
            worker.Spend(Math.Clamp((run.Options.Iterations ?? long.MaxValue) - worker.Iterations, 0, whole));
        }
    }

    /// <summary>Runs the step on the first workers, then <paramref name="goOn"/> on one thread while the others wait, until that returns false.</summary>
    public static void Repeat(Run run, int threads, Action<Worker> step, Func<bool> goOn)
    {
        if (threads == 1)
        {
            do
            {
                step(run.Lead);
            }
            while (goOn());
            return;
        }

        bool going = true;
        using var barrier = new Barrier(threads, _ => going = goOn());
        run.Parallel(worker =>
        {
            while (worker.Index < threads && going)
            {
                try
                {
                    step(worker);
                }
                catch
                {
                    // The others must not wait for a thread that has failed.
                    run.Stop(StopReason.Cancelled);
                    barrier.RemoveParticipant();
                    throw;
                }

                barrier.SignalAndWait();
            }
        });
    }
}
