namespace FlowShop.Formats.Writing;

/// <summary>Finds the jobs that overtake by skipping machines. The published reordering index compares only neighbouring machines, and misses them.</summary>
internal static class Overtaking
{
    /// <summary>The most jobs that are looked at or compared, which only a long line of thousands of shuffled jobs reaches.</summary>
    private const int MostSteps = 20_000_000;

    /// <summary>The pairs that change order between two machines that both visit, with machines in between of which they share none.</summary>
    public static IEnumerable<(Pass Pass, int Before)> Of(Schedule schedule)
    {
        Problem problem = schedule.Problem;
        if (!problem.Constraints.HasFlag(Constraints.SkippedMachines) || schedule.Orders.IsPermutation)
        {
            yield break;
        }

        (int machines, int steps) = (problem.Machines.Count, 0);
        bool Visits(int job, int machine) => problem.Jobs[job].Times[machine] is not null;
        foreach ((int factory, int first) in Enumerable.Range(0, problem.Factories).SelectMany(_ => Enumerable.Range(0, machines), (line, at) => (line, at)))
        {
            int[] row = [.. schedule.Orders.OnMachine(first, factory).Where(job => Visits(job, first))], skips = new int[row.Length];
            for (int last = first + 2; last < machines && row.Length > 1 && (steps += row.Length) < MostSteps; last++)
            {
                for (int place = 0; place < row.Length; place++)
                {
                    skips[place] += Visits(row[place], last - 1) ? 0 : 1;
                }

                // Two jobs that each visit more than half of the machines in between share one, here and further on.
                if (2 * skips.Max() < last - first - 1)
                {
                    break;
                }

                var ranks = schedule.Orders.OnMachine(last, factory).Index().ToDictionary(each => each.Item, each => each.Index);
                int[] jobs = Array.FindAll(row, job => Visits(job, last) && ranks.ContainsKey(job));
                for (int position = 1; position < jobs.Length; position++)
                {
                    for (int at = position; at > 0 && ranks[jobs[at - 1]] > ranks[jobs[at]] && ++steps < MostSteps; at--)
                    {
                        (int job, int passed) = (jobs[at - 1], jobs[at]) = (jobs[at], jobs[at - 1]);
                        if (!Enumerable.Range(first + 1, last - first - 1).Any(machine => Visits(job, machine) && Visits(passed, machine)))
                        {
                            yield return (new(job, passed, first), last);
                        }
                    }
                }
            }
        }
    }
}
