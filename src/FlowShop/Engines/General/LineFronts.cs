using System.Runtime.CompilerServices;
using FlowShop.Bounds;
using FlowShop.Runtime;

namespace FlowShop.Engines.General;

/// <summary>
/// The beginnings of one job order that a tree tries, under rules that point only forward. Each is timed from the one before it. One
/// that has the same jobs as an earlier one, leaves no machine free sooner or set up otherwise, and costs no less in any part of the
/// goal, can lead to nothing better.
/// </summary>
internal sealed class LineFronts
{
    private const int None = StationTicks.None;

    private static readonly Support Support = new(
        [.. Support.Convex, Objective.LateJobs, Objective.TotalSetup],
        Support.Forward | Constraints.Downtime | Constraints.InitialSetups | Constraints.Deadlines | Variant.Mix);

    private readonly Shop shop;
    private readonly RankObjective aim;
    private readonly StationTicks[] stations;
    private readonly PlaceBound? places;
    private readonly Dominance? dominance;

    // By length: when each machine is free, then the totals. With changeovers, each machine's last job and its negative follow, so
    // that only the same job is no worse.
    private readonly long[][] states;
    private readonly int[][] lasts;

    // By length and job, a bound for when that job comes next.
    private readonly long[][] floors;
    private readonly ulong[] sets;

    /// <param name="run">A run that it <see cref="Fits"/>.</param>
    public LineFronts(Run run)
    {
        (shop, aim) = (run.Shop, run.Aim);
        stations = [.. Enumerable.Range(0, shop.Machines).Select(machine => shop.Plant.StationOf(shop.Plant.Seat(0, machine, 0)))];
        int width = ((shop.HasAny(Constraints.Setups) ? 3 : 1) * shop.Machines) + aim.Terms.Length;
        states = [.. Enumerable.Range(0, shop.Jobs + 1).Select(_ => new long[width])];
        (lasts, sets) = (Array.ConvertAll(states, int[] (_) => [.. stations.Select(_ => None)]), new ulong[states.Length]);
        floors = Array.ConvertAll(states, long[] (_) => [.. Enumerable.Repeat(long.MinValue, shop.Jobs)]);
        aim.Clear(states[0].AsSpan(shop.Machines));
        dominance = Array.TrueForAll(aim.Terms, term => term.Form.IsRegular) ? new(Objective.Makespan.Form(), width, run.MemoryLimit / 2) : null;
        places = PlaceBound.Helps(run) ? new(run, stations) : null;
    }

    /// <summary>Whether <see cref="IsHopeful"/> leaves little for any other bound to find.</summary>
    public bool Suffices => places is not null && !shop.HasAny(Constraints.Deadlines);

    /// <summary>A bound on every order.</summary>
    public long Bound() =>
        Math.Min(
            RankObjective.Broken, places?.Of(0, states[0].AsSpan(0, shop.Machines), states[0].AsSpan(shop.Machines, aim.Terms.Length), floors[0]) ?? long.MinValue);

    public static bool Fits(Run run) => !run.Options.NonPermutation && run.Shop.Jobs <= 64 && !run.Aim.IsOwn
        && run.Request.Frozen.All(jobs => jobs.Length == 0)
        && run.Request.Goal.Ranks.Take(run.Aim.Rank + 1).SelectMany(terms => terms).All(term => Support.Covers(term.Objective, run.Variant.Constraints));

    /// <summary>Puts a job behind the latest beginning of this length, and says whether that may lead below the cutoff. Some job is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsHopeful(int length, int job, long cutoff)
    {
        if (floors[length][job] >= cutoff)
        {
            return false;
        }

        (long[] state, int[] last, int machines) = (states[length + 1], lasts[length + 1], shop.Machines);
        states[length].CopyTo(state, 0);
        lasts[length].CopyTo(last, 0);
        Span<long> totals = state.AsSpan(machines, aim.Terms.Length), setFor = state.AsSpan(machines + aim.Terms.Length);
        (long ready, long end, long setups) = (shop.Release[job], 0, 0);
        for (int machine = 0; machine < machines; machine++)
        {
            if (stations[machine] is var station && station.Times[job] != None)
            {
                long setup = station.Setup(last[machine], job);
                end = station.Place(job, Math.Max(ready, station.ReadyAt(last[machine], state[machine], setup))).End;
                (state[machine], last[machine], ready, setups) = (end, job, end + shop.MinWait[machine], setups + setup);
                if (station.Setups is not null && !setFor.IsEmpty)
                {
                    (setFor[2 * machine], setFor[(2 * machine) + 1]) = (job, -job);
                }
            }
        }

        if (end > Math.Min(shop.Plant.Deadline[job], shop.Horizon))
        {
            return false;
        }

        aim.AddJob(totals, job, end);
        aim.Add(totals, CostBasis.Changeovers, setups);
        ulong set = sets[length + 1] = sets[length] | (1UL << job);
        return aim.Value(totals, 0) < cutoff && dominance?.Covers(set, context: 0, state, cost: 0, openWeight: 0) != true
            && !(places?.Of(set, state.AsSpan(0, machines), totals, floors[length + 1]) >= cutoff);
    }
}
