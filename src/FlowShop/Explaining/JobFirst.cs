namespace FlowShop.Explaining;

/// <summary>Moves a job to the front of a plan.</summary>
internal static class JobFirst
{
    /// <summary>The orders with the job and its predecessors right behind what is frozen, and how many jobs must be frozen to keep them there.</summary>
    public static (MachineOrders Orders, int Freeze) Orders(Schedule plan, int job, SolverOptions options)
    {
        (MachineOrders old, List<int> front) = (plan.Orders, EmptyShop.WithPredecessors(plan.Problem.Shop.Plant, job));
        HashSet<(int, int)> frozen = [.. options.FrozenOperations];
        Operation[] soon = [.. plan.Operations.Where(each => frozen.Contains((each.Job, each.Machine)) && !plan.HasStarted(each))];
        MachineOrders InFactory(int factory)
        {
            int[] moved = [.. front.Intersect(old.Jobs(factory))];
            int[] Reorder(int[] row, int? machine)
            {
                HashSet<int> held =
                    [.. old.Jobs(factory).Take(options.Freeze), .. soon.Where(each => each.Machine == (machine ?? each.Machine)).Select(each => each.Job)];
                return [.. row[..(Array.FindLastIndex(row, held.Contains) + 1)].Union(moved).Union(row)];
            }

            return old.IsPermutation && !(options.NonPermutation && soon.Length > 0)
                ? MachineOrders.Wrap(Reorder(old.Jobs(factory), null))
                : MachineOrders.Wrap([.. Enumerable.Range(0, plan.Problem.Machines.Count).Select(machine => Reorder(old.Row(machine, factory), machine))]);
        }

        // The job takes whichever units finish it first.
        MachineOrders orders = MachineOrders.FromFactories(Enumerable.Range(0, old.Factories).Select(InFactory)).WithUnits(
            plan.Operations.Where(each => (each.Job != job || soon.Contains(each)) && plan.Problem.Machines[each.Machine].Units is not null)
                .Select(each => (each.Job, each.Machine, each.Unit)));
        int reach = Enumerable.Range(0, orders.Factories).Max(factory => Array.FindLastIndex(orders.Jobs(factory), front.ToHashSet().Contains) + 1);
        return (orders, Math.Max(options.Freeze, reach));
    }
}
