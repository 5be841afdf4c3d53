using System.Security.Cryptography;

namespace FlowShop.Web.Hosting;

/// <summary>Holds things by id between requests. Past a count or a total size it lets go of those used longest ago, so clients need not clean up.</summary>
internal sealed class Shelf<T>(int mostItems = 256, long mostCells = 5_000_000)
    where T : class
{
    private readonly Lock gate = new();

    // The most recently used is last.
    private readonly OrderedDictionary<string, (T Item, long Cells)> items = [];

    public void Add(string id, T item, long cells)
    {
        lock (gate)
        {
            items.Add(id, (item, cells));
            while (items.Count > mostItems || (items.Count > 1 && items.Values.Sum(held => held.Cells) > mostCells))
            {
                items.RemoveAt(0);
            }
        }
    }

    public T? Find(string id)
    {
        lock (gate)
        {
            if (!items.Remove(id, out var held))
            {
                return null;
            }

            items.Add(id, held);
            return held.Item;
        }
    }
}

internal static class Ids
{
    /// <summary>An id that another user of the machine cannot guess.</summary>
    public static string New() => RandomNumberGenerator.GetHexString(32, lowercase: true);
}
