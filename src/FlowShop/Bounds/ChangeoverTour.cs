using System.Numerics;
using System.Runtime.CompilerServices;
using FlowShop.Runtime;

namespace FlowShop.Bounds;

/// <summary>
/// The cheapest way through a few kinds of job, on machines that serve the same jobs in one order. A kind may be passed twice, where
/// the way round by it is shorter. So it is the shortest path through all kinds, over shortest paths between them, by Held and Karp's
/// recurrence. No schedule changes over less, and one does just as little if each kind has a job for every visit.
/// </summary>
internal sealed class ChangeoverTour
{
    /// <summary>One tour of so many kinds takes some hundredths of a second, as do two of one fewer.</summary>
    private const int MostKinds = 16;

    private const long Far = long.MaxValue / 4;

    // From kind to kind, and in a last row from the beginning: the least changeovers, and the first kind on that way.
    private readonly long[][] least;
    private readonly int[][] via;
    private readonly int[][] kinds;

    private ChangeoverTour(int[][] kinds, Func<int?, int, long> changeover)
    {
        this.kinds = kinds;
        least = [.. kinds.Select(from => (int?)from[0]).Append(null)
            .Select(from => Array.ConvertAll(kinds, to => from == to[0] ? 0 : changeover(from, to[0])))];
        via = Array.ConvertAll(least, int[] (_) => [.. Enumerable.Range(0, kinds.Length)]);
        for (int between = 0; between < kinds.Length; between++)
        {
            for (int from = 0; from < least.Length; from++)
            {
                for (int to = 0; to < kinds.Length; to++)
                {
                    if (least[from][between] + least[between][to] is long round && round < least[from][to])
                    {
                        (least[from][to], via[from][to]) = (round, via[from][between]);
                    }
                }
            }
        }

        (Time, List<int> visits) = Shortest();
        Jobs = Deal(visits);
    }

    /// <summary>The time of its changeovers.</summary>
    public long Time { get; }

    /// <summary>Its jobs, in an order that follows it.</summary>
    public int[] Jobs { get; }

    /// <summary>The tours of a solve that first minimises changeovers. They share no machine, and leave out those with too many kinds.</summary>
    public static ChangeoverTour[] Of(Run run, FrozenOperations frozen, JobKinds kinds)
    {
        (Shop shop, Plant plant) = (run.Shop, run.Shop.Plant);
        if (run.Aim.Rank > 0 || !run.Aim.Counts(CostBasis.Changeovers) || plant.Seats > shop.Machines || kinds.Count > 4 * MostKinds)
        {
            return [];
        }

        int[] Visitors(int machine) => [.. Enumerable.Range(0, shop.Jobs).Where(job => frozen.IsFree(shop.Cell(job, machine)))];
        int[] last = [.. Enumerable.Range(0, shop.Machines).Select(machine =>
            frozen.Front.Row(machine).ToArray().LastOrDefault(job => plant.IsPending(job, machine), plant.LastJob[machine]))];
        var groups = Enumerable.Range(0, shop.Machines).Where(machine => shop.Setups[machine] is not null)
            .GroupBy(machine => run.Options.NonPermutation ? Invariant($"{machine}") : string.Join(' ', Visitors(machine))).ToArray();
        return
        [
            .. from machines in groups
               let own = Visitors(machines.First()).GroupBy(job => kinds.Of[job]).Select(kind => kind.OrderBy(job => shop.Due[job]).ToArray()).ToArray()
               where own.Length > 0 && own.Length + int.Log2(groups.Length) <= MostKinds
               select new ChangeoverTour(own, (before, job) => machines.Sum(machine => plant.Stations[machine].Setup(before ?? last[machine], job))),
        ];
    }

    /// <summary>By set of kinds and one outside it: the least changeovers from that one on through the set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (long Time, List<int> Visits) Shortest()
    {
        int count = kinds.Length, all = (1 << count) - 1;
        long[] rests = new long[count << count];
        for (int set = 1; set < all; set++)
        {
            for (int outside = all & ~set; outside != 0; outside &= outside - 1)
            {
                int from = BitOperations.TrailingZeroCount(outside);
                rests[(set * count) + from] = Next(rests, from, set).Time;
            }
        }

        List<int> visits = [];
        for (int set = all, at = count; set != 0; set &= ~(1 << at))
        {
            for (int to = Next(rests, at, set).Kind; at != to;)
            {
                visits.Add(at = via[at][to]);
            }
        }

        return (Next(rests, count, all).Time, visits);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (long Time, int Kind) Next(long[] rests, int from, int set)
    {
        (long best, int kind, long[] row) = (Far, 0, least[from]);
        for (int left = set; left != 0; left &= left - 1)
        {
            int to = BitOperations.TrailingZeroCount(left);
            if (row[to] + rests[((set & ~(1 << to)) * row.Length) + to] is long time && time < best)
            {
                (best, kind) = (time, to);
            }
        }

        return (best, kind);
    }

    /// <summary>A kind's first visit takes all jobs but one for each later visit.</summary>
    private int[] Deal(List<int> visits)
    {
        (List<int> jobs, int[] dealt) = ([], new int[kinds.Length]);
        foreach ((int index, int kind) in visits.Index())
        {
            int end = Math.Min(kinds[kind].Length, Math.Max(dealt[kind] + 1, kinds[kind].Length - visits.Skip(index + 1).Count(later => later == kind)));
            jobs.AddRange(kinds[kind][dealt[kind]..end]);
            dealt[kind] = end;
        }

        return [.. jobs];
    }
}
