using FlowShop.Formats.Schedules;

namespace FlowShop.Formats.Replanning;

/// <summary>The old plan's orders for the work that has not begun.</summary>
internal static class RemainingOrders
{
    /// <summary>Their first jobs are those that are next to be worked on. They lack the new jobs.</summary>
    /// <param name="problem">The problem with its past.</param>
    /// <param name="old">The old plan's operations of the problem's jobs, by their starts.</param>
    public static MachineOrders Of(Problem problem, IEnumerable<PlannedStep> old)
    {
        Plant plant = problem.Shop.Plant;
        PlannedStep[] ahead = [.. old.Where(step => plant.IsPending(step.At.Job, step.At.Machine)).DistinctBy(step => (step.At.Job, step.At.Machine))];
        ILookup<int, Operation> inFactory = ahead.Select(step => step.At).ToLookup(at => plant.FactoryOf[at.Job] is >= 0 and int begun ? begun : at.Factory);
        return MachineOrders.FromFactories(Enumerable.Range(0, problem.Factories).Select(factory => Arrange(problem, [.. inFactory[factory]])))
            .WithUnits(ahead.Where(step => step.HasUnit && problem.Machines[step.At.Machine].Units is not null
                    && problem.Shop.Stations[step.At.Machine][step.At.Unit].TimeOf(problem.Jobs[step.At.Job]) is not null)
                .Select(step => (step.At.Job, step.At.Machine, step.At.Unit)));
    }

    /// <summary>The orders with the jobs that they lack put last, or just ahead of the first job that waits for them.</summary>
    public static MachineOrders Completed(Problem problem, MachineOrders orders)
    {
        HashSet<int> missing = [.. OrdersValidation.MissingJobs(problem, orders)];
        if (missing.Count == 0)
        {
            return orders;
        }

        int[] Row(int machine, int factory)
        {
            int[] row = factory >= orders.Factories ? [] : orders.Row(machine, factory);
            bool Joins(int job) => missing.Contains(job) && Math.Max(0, problem.Shop.Plant.FactoryOf[job]) == factory;
            var listed = new Queue<int>(row);
            HashSet<int> own = [.. row];
            return [.. Precedences.Sorted(problem.Jobs, row.Concat(missing)).Where(job => own.Contains(job) || Joins(job))
                .Select(job => own.Contains(job) ? listed.Dequeue() : job)];
        }

        int Rows(int factory) => factory < orders.Factories ? orders.RowCount(factory) : 1;
        return MachineOrders.FromFactories(Enumerable.Range(0, problem.Factories).Select(factory =>
                MachineOrders.FromMachines(Enumerable.Range(0, Rows(factory)).Select(machine => Row(machine, factory)))))
            .WithUnits(
                from job in Enumerable.Range(0, problem.Jobs.Count)
                from machine in Enumerable.Range(0, problem.Machines.Count)
                where orders.UnitOf(job, machine) is not null
                select (job, machine, orders.UnitOf(job, machine)!.Value));
    }

    private static MachineOrders Arrange(Problem problem, Operation[] operations)
    {
        int[] next = [.. operations.Select(each => each.Job).Distinct()];
        ILookup<int, int> onMachine = operations.ToLookup(each => each.Machine, each => each.Job);
        int[][] rows = [.. Enumerable.Range(0, problem.Machines.Count).Select(machine => onMachine[machine].ToArray())];
        if (JobOrders.Common(rows, next) is { } common)
        {
            return MachineOrders.FromPermutation(common);
        }

        // A job whose route has grown is placed anew. The first order lists all jobs, since it says which come first.
        HashSet<int> grown = [.. rows.SelectMany((row, machine) => next.Except(row).Where(job => problem.Shop.Plant.IsPending(job, machine)))];
        rows[0] = next;
        return MachineOrders.FromMachines(rows.Select(row => row.Where(job => !grown.Contains(job))));
    }
}
