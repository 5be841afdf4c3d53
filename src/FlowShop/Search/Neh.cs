using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.Search;

/// <summary>Nawaz, Enscore and Ham's construction: take the jobs by priority, and insert each at its best place.</summary>
internal static class Neh
{
    /// <summary>By decreasing total time, the earlier listed first among equals.</summary>
    public static int[] LongestFirst(Shop shop, IEnumerable<int> jobs) => [.. jobs.OrderByDescending(shop.TotalTime)];

    /// <summary>Inserts the jobs in turn. Once the worker is stopped, the rest are appended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Insert(Draft draft, ReadOnlySpan<int> jobs, in Choice choice, Worker worker)
    {
        foreach (int job in jobs)
        {
            if (worker.Stopped)
            {
                draft.Append(job);
            }
            else
            {
                draft.InsertBest(job, choice);
            }
        }
    }
}
