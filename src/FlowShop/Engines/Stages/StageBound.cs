using FlowShop.Runtime;

namespace FlowShop.Engines.Stages;

/// <summary>
/// Carlier's (1987) bound for each stage alone, with every job at its least time: k machines share the k least heads, all the work and
/// the k least tails of any set of at least k jobs. The sets tried are those whose heads and tails reach two thresholds.
/// </summary>
internal static class StageBound
{
    /// <summary>So many of the least heads are tried as thresholds, and as many again of the others.</summary>
    private const int Thresholds = 16;

    /// <summary>The rules beyond heads and tails only delay, and are left out.</summary>
    public static Support Support { get; } = new(
        [Objective.Makespan, Objective.MaxLateness],
        Constraints.Units | Constraints.Releases | Constraints.MinWait | Constraints.Setups | Constraints.SkippedMachines | Constraints.LateMachines
        | Constraints.InitialSetups | Constraints.Downtime);

    public static long Of(StageLine line)
    {
        (Shop shop, long[] due, long bound) = (line.Shop, line.Run.Aim.Terms[0].Costs.Due, long.MinValue);
        long[] heads = [.. shop.Release], tails = new long[shop.Jobs];
        for (int job = 0; job < shop.Jobs; job++)
        {
            int[] route = [.. Enumerable.Range(0, shop.Machines).Where(machine => !shop.Skips(job, machine))];
            tails[job] = shop.TotalTime(job) + route.SkipLast(1).Sum(machine => shop.MinWait[machine]) - due[job];
        }

        for (int machine = 0; machine < shop.Machines; machine++)
        {
            var visits = new List<Visit>();
            long opens = line.Stages[machine].Stations.Min(station => station.Opens);
            for (int job = 0; job < shop.Jobs; job++)
            {
                if (!shop.Skips(job, machine))
                {
                    (long head, long time, long wait) = (Math.Max(opens, heads[job]), shop.Time(job, machine), shop.MinWait[machine]);
                    visits.Add(new(head, time, tails[job] - time));
                    (heads[job], tails[job]) = (head + time + wait, tails[job] - time - wait);
                }
            }

            bound = Math.Max(bound, Of([.. visits], line.Stages[machine].Units));
        }

        return bound;
    }

    private static long Of(Visit[] visits, int units)
    {
        long[] heads = Array.ConvertAll(visits, visit => visit.Head), least = new long[units], latest = new long[units];
        Array.Sort(heads);
        Array.Sort(Array.ConvertAll(visits, visit => -visit.Tail), visits);
        long bound = long.MinValue;
        for (int rank = 0; rank < heads.Length; rank += rank < Thresholds ? 1 : 1 + (heads.Length / Thresholds))
        {
            // By falling tails, so the least tails are those added last. Heads are kept negated, so that the greatest gives way.
            (int count, Int128 total) = (0, 0);
            Array.Fill(least, -Limits.MaxTicks);
            foreach (Visit visit in visits)
            {
                if (visit.Head >= heads[rank])
                {
                    bool full = count >= units;
                    total += visit.Time + visit.Tail - (full ? latest[count % units] : 0);
                    latest[count++ % units] = visit.Tail;
                    if (-visit.Head > least[0])
                    {
                        total += visit.Head + (full ? least[0] : 0);
                        StageList.Replace(least, -visit.Head);
                    }

                    bound = Math.Max(bound, visit.Head + visit.Time + visit.Tail);
                    bound = count >= units && total > (Int128)bound * units ? (long)((total + (total > 0 ? units - 1 : 0)) / units) : bound;
                }
            }
        }

        return bound;
    }

    private readonly record struct Visit(long Head, long Time, long Tail);
}
