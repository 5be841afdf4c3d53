namespace FlowShop.Testing;

/// <summary>
/// The tests' referee: every constraint is an arc between two start times, and Bellman and Ford find the earliest
/// schedule. It reads only the public model, and knows none of the library's recurrences.
/// </summary>
internal static class LongestPath
{
    /// <summary>The objective over the jobs in the orders, or null if they cannot be timed.</summary>
    public static decimal? Value(Problem problem, Objective objective, MachineOrders orders)
    {
        if (Starts(problem, orders) is not { } starts)
        {
            return null;
        }

        var costs = new List<decimal>();
        foreach (int job in Enumerable.Range(0, orders.Factories).SelectMany(orders.JobOrder))
        {
            Job data = problem.Jobs[job];
            decimal end = Enumerable.Range(0, problem.Machines.Count).Max(machine => starts[job, machine] + data.Times[machine])!.Value;
            costs.Add(objective switch
            {
                Objective.Makespan => end,
                Objective.TotalCompletion => data.Weight * end,
                Objective.TotalTardiness => data.Weight * Math.Max(0, end - data.Due!.Value),
                Objective.EarlinessTardiness => data.Weight * Math.Abs(end - data.Due!.Value),
                _ => end - data.Due!.Value,
            });
        }

        return objective is Objective.Makespan or Objective.MaxLateness ? costs.DefaultIfEmpty().Max() : costs.Sum();
    }

    /// <summary>Earliest starts by job and machine, or null for a positive cycle. A buffer needs a shop without skipped machines.</summary>
    public static decimal[,]? Starts(Problem problem, MachineOrders orders)
    {
        decimal[,] starts = new decimal[problem.Jobs.Count, problem.Machines.Count];
        var arcs = new List<(int Job, int Machine, int ToJob, int ToMachine, decimal Length)>();
        for (int factory = 0; factory < orders.Factories; factory++)
        {
            for (int machine = 0; machine < problem.Machines.Count; machine++)
            {
                Machine on = problem.Machines[machine];
                int[] order = [.. orders.OnMachine(machine, factory).Where(job => problem.Jobs[job].Times[machine] is not null)];
                for (int position = 0; position < order.Length; position++)
                {
                    int job = order[position], next = machine + 1;
                    decimal time = problem.Jobs[job].Times[machine]!.Value;
                    starts[job, machine] = Math.Max(problem.Jobs[job].Release, on.AvailableFrom);
                    while (next < problem.Machines.Count && problem.Jobs[job].Times[next] is null)
                    {
                        next++;
                    }

                    if (next < problem.Machines.Count)
                    {
                        Between(job, machine, job, next, time + on.MinWait, time + on.MaxWait);
                    }

                    if (position + 1 < order.Length)
                    {
                        decimal setup = problem.Setup(machine, job, order[position + 1]);
                        Between(job, machine, order[position + 1], machine, time + setup + on.MinIdle, time + setup + on.MaxIdle);
                        if (position >= on.Buffer && next < problem.Machines.Count)
                        {
                            // All but the buffer's worth of the jobs finished here must have started on the next machine.
                            int gone = orders.OnMachine(next, factory).Where(order[..(position + 1)].Contains).ElementAt(position - on.Buffer.Value);
                            Between(gone, next, order[position + 1], machine, setup, null);
                        }
                    }
                }
            }
        }

        for (int round = 0; round <= starts.Length; round++)
        {
            bool changed = false;
            foreach ((int job, int machine, int toJob, int toMachine, decimal length) in arcs)
            {
                if (starts[job, machine] + length > starts[toJob, toMachine])
                {
                    (starts[toJob, toMachine], changed) = (starts[job, machine] + length, true);
                }
            }

            if (!changed)
            {
                return starts;
            }
        }

        return null;

        void Between(int job, int machine, int toJob, int toMachine, decimal least, decimal? most)
        {
            arcs.Add((job, machine, toJob, toMachine, least));
            if (most is { } limit)
            {
                arcs.Add((toJob, toMachine, job, machine, -limit));
            }
        }
    }
}
