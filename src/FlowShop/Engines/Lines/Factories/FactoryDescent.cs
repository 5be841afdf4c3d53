using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Engines.Lines.Factories;

/// <summary>
/// For a maximum over several factories: descends within each line, then relieves the critical one by moving a job to
/// another factory or exchanging it for one there, each at its best place.
/// </summary>
internal sealed class FactoryDescent : Descent
{
    /// <summary>How many jobs of the critical line are tried, at random, before giving up. Trying all costs more than it gains.</summary>
    private const int Tries = 6;

    private readonly FactoriesDraft draft;
    private readonly Worker worker;
    private readonly Choice choice;
    private readonly Descent[] within;
    private readonly int[] jobs;

    // Hashes of orders that a descent within the line has left. Many lines come back unchanged from an iteration.
    private readonly ulong[] settled = new ulong[1 << 12];

    public FactoryDescent(FactoriesDraft draft, Worker worker, Choice choice)
    {
        (this.draft, this.worker, this.choice, jobs) = (draft, worker, choice, new int[worker.Run.Shop.Jobs]);
        within = [.. Enumerable.Range(0, draft.Factories).Select(factory => Screened(draft.Line(factory), worker, choice))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Improve()
    {
        do
        {
            for (int factory = 0; factory < within.Length; factory++)
            {
                Settle(factory);
            }
        }
        while (Relieve(draft.Critical));
        draft.Reindex();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong Hash(ReadOnlySpan<int> order)
    {
        ulong hash = 0;
        foreach (int job in order)
        {
            hash = (hash + (uint)job + 1) * 0x9E3779B97F4A7C15;
            hash ^= hash >> 32;
        }

        return hash;
    }

    /// <summary>The job is out of its line already, here and in <see cref="TryExchange"/>.</summary>
    private static bool TryMove(int job, PermutationDraft line, PermutationDraft other, in Choice lower)
    {
        if ((line.Order.IsEmpty || line.Value < lower.Below) && other.Price(job, lower) is { } place)
        {
            other.Insert(job, place);
            return true;
        }

        return false;
    }

    private void Settle(int factory)
    {
        PermutationDraft line = draft.Line(factory);
        ulong hash = Hash(line.Order);
        if (line.Length > 1 && settled[(int)hash & (settled.Length - 1)] != hash)
        {
            within[factory].Improve();
            hash = Hash(line.Order);
            settled[(int)hash & (settled.Length - 1)] = hash;
        }
    }

    /// <summary>Makes a move that leaves the critical line and one other below the draft's value, if it finds one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Relieve(int critical)
    {
        PermutationDraft line = draft.Line(critical);
        Span<int> candidates = jobs.AsSpan(0, line.Length);
        line.Order[line.Frozen..].CopyTo(candidates);
        worker.Rng.Shuffle(candidates);
        Choice lower = choice with { Below = line.Value };
        for (int index = 0; index < Math.Min(Tries, candidates.Length) && !worker.Stopped; index++)
        {
            int job = candidates[index];
            var home = new Placement(line.Value, line.Order.IndexOf(job));
            line.Remove(job);
            for (int turn = 0, first = worker.Rng.Next(within.Length); turn < within.Length; turn++)
            {
                PermutationDraft other = draft.Line((first + turn) % within.Length);
                if (other != line && (TryMove(job, line, other, lower) || TryExchange(job, line, other, lower)))
                {
                    return true;
                }
            }

            line.Insert(job, home);
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryExchange(int job, PermutationDraft line, PermutationDraft other, in Choice lower)
    {
        long value = other.Value;
        for (int slot = 0; slot < other.Length && !worker.Stopped; slot++)
        {
            int partner = other.JobAt(slot);
            if (line.Price(partner, lower) is not { } here)
            {
                continue;
            }

            other.Remove(partner);
            if (other.Price(job, lower) is { } there)
            {
                other.Insert(job, there);
                line.Insert(partner, here);
                return true;
            }

            other.Insert(partner, new Placement(value, other.Frozen + slot));
        }

        return false;
    }
}
