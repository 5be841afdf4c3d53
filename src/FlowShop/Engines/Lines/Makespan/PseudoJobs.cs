using System.Runtime.CompilerServices;

namespace FlowShop.Engines.Lines.Makespan;

/// <summary>Converts between machine orders and a list of pieces in which each job's pieces are in line order.</summary>
internal static class PseudoJobs
{
    /// <summary>
    /// Adds one machine at a time. A job whose latest piece lies beyond all those that the machine has waited for so far
    /// extends that piece; any other job has been passed, and gets a new piece right behind the machine's last.
    /// </summary>
    public static List<(int Job, MachineRange Range)> Of(MachineOrders orders, Shop shop)
    {
        if (orders.IsPermutation)
        {
            return [.. orders.Jobs().Select(job => (job, new MachineRange(0, shop.Machines - 1)))];
        }

        List<(int Job, MachineRange Range)> pieces = [.. orders.Row(0).Select(job => (job, new MachineRange(0, 0)))], next = [];
        int[] latest = new int[shop.Jobs];
        for (int machine = 1; machine < shop.Machines; machine++)
        {
            for (int index = 0; index < pieces.Count; index++)
            {
                latest[pieces[index].Job] = index;
            }

            int taken = 0;
            foreach (int job in orders.Row(machine))
            {
                if (latest[job] < taken)
                {
                    next.Add((job, new MachineRange(machine, machine)));
                    continue;
                }

                while (taken < latest[job])
                {
                    next.Add(pieces[taken++]);
                }

                next.Add((job, pieces[taken++].Range with { Last = machine }));
            }

            next.AddRange(pieces.Skip(taken));
            (pieces, next) = (next, pieces);
            next.Clear();
        }

        return pieces;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static MachineOrders ToOrders(ReadOnlySpan<int> jobs, ReadOnlySpan<MachineRange> ranges, int machines)
    {
        // A machine on which no piece begins has the order of the one before, and shares its array.
        bool[] changes = new bool[machines];
        int count = 0;
        foreach (MachineRange range in ranges)
        {
            changes[range.First] = true;
            count += range.First == 0 ? 1 : 0;
        }

        int[][] orders = new int[machines][];
        for (int machine = 0; machine < machines; machine++)
        {
            if (machine > 0 && !changes[machine])
            {
                orders[machine] = orders[machine - 1];
                continue;
            }

            int[] order = orders[machine] = new int[count];
            for (int index = 0, filled = 0; index < jobs.Length; index++)
            {
                if (ranges[index].Contains(machine))
                {
                    order[filled++] = jobs[index];
                }
            }
        }

        return MachineOrders.Wrap(orders);
    }
}
