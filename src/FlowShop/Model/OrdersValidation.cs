namespace FlowShop;

/// <summary>Checks that machine orders belong to a problem.</summary>
internal static class OrdersValidation
{
    /// <summary>
    /// Returns the jobs that the orders leave out altogether. A job that they do list must be in one factory, and on
    /// every machine that it visits.
    /// </summary>
    public static int[] MissingJobs(Problem problem, MachineOrders orders)
    {
        if (orders.Factories > problem.Factories)
        {
            throw new FlowShopException($"The orders are for {orders.Factories} {Phrase.Factories}, but the problem has {problem.Factories}.");
        }

        (bool[] listed, int machines) = (new bool[problem.Jobs.Count], problem.Machines.Count);
        for (int factory = 0; factory < orders.Factories; factory++)
        {
            int rows = orders.RowCount(factory);
            if (rows != 1 && rows != problem.Machines.Count)
            {
                throw new FlowShopException(Invariant($"There are {rows} orders for {problem.Machines.Count} machines. Give one order, or one per machine."));
            }

            int[] jobs = orders.Jobs(factory);
            foreach (int job in jobs)
            {
                if (job >= listed.Length)
                {
                    throw new FlowShopException(Invariant($"Job index {job} is out of range: the problem has {listed.Length} jobs, counted from 0."));
                }

                listed[job] = listed[job] ? throw new FlowShopException($"Job \"{problem.Jobs[job].Name}\" is in more than one {Phrase.Factory}.") : true;
            }

            for (int machine = 0; rows > 1 && machine < rows; machine++)
            {
                RequireAll(problem, jobs, orders.Row(machine, factory), machine);
            }

            if (problem.Shop.HasAny(Constraints.Units | Constraints.Progress))
            {
                Array.ForEach(jobs, job => RequireSeats(problem, orders, job, factory));
            }
        }

        return [.. Enumerable.Range(0, listed.Length).Where(job =>
            !listed[job] && Enumerable.Range(0, machines).Any(machine => IsPending(problem, job, machine)))];
    }

    /// <summary>Up to five quoted job names, and how many more there are.</summary>
    public static string NameJobs(Problem problem, IReadOnlyCollection<int> jobs) =>
        string.Join(", ", jobs.Take(5).Select(job => $"\"{problem.Jobs[job].Name}\"")) + (jobs.Count > 5 ? Invariant($" and {jobs.Count - 5} more") : "");

    private static bool IsPending(Problem problem, int job, int machine) =>
        problem.Started.Count > 0 ? problem.Shop.Plant.IsPending(job, machine) : !problem.Shop.Skips(job, machine);

    private static void RequireSeats(Problem problem, MachineOrders orders, int job, int factory)
    {
        Plant plant = problem.Shop.Plant;
        for (int machine = 0; machine < problem.Machines.Count; machine++)
        {
            string? fault = !plant.IsPending(job, machine) ? null
                : plant.FactoryOf[job] is >= 0 and int begun && begun != factory ? Invariant($"has started in factory {begun + 1}, and must stay there")
                : orders.UnitOf(job, machine) is not { } unit ? null
                : unit >= plant.UnitsOf(machine)
                ? Invariant($"is on unit {unit + 1} of \"{problem.Machines[machine].Name}\", which has {plant.UnitsOf(machine)}")
                : plant.StationOf(plant.Seat(0, machine, unit)) is var on && plant.TimeOn(on, job, problem.Shop.Cell(job, machine)) == StationTicks.None
                ? $"cannot run on machine \"{on.Source.Name}\""
                : null;
            if (fault is not null)
            {
                throw new FlowShopException($"Job \"{problem.Jobs[job].Name}\" {fault}.");
            }
        }
    }

    private static void RequireAll(Problem problem, int[] jobs, int[] row, int machine)
    {
        int[] absent = row.Length == jobs.Length ? [] : [.. jobs.Except(row).Where(job => IsPending(problem, job, machine))];
        if (absent.Length > 0)
        {
            throw new FlowShopException($"The order of machine \"{problem.Machines[machine].Name}\" lacks {NameJobs(problem, absent)}.");
        }
    }
}
