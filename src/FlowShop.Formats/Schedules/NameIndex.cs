using FlowShop.Formats.Tables;
using FlowShop.Formats.Writing;

namespace FlowShop.Formats.Schedules;

/// <summary>Finds jobs or machines by name: as spelt, or else in any other <see cref="Spelling"/> if that leaves no doubt.</summary>
internal sealed class NameIndex
{
    private readonly Dictionary<string, int> exact = [], guarded = [];
    private readonly Dictionary<string, int?> loose = new(Spelling.Alike);

    public NameIndex(IEnumerable<string> names)
    {
        foreach ((int index, string name) in names.Index())
        {
            exact[name] = index;
            guarded[ScheduleCsv.Guard(name)] = index;
            loose[Plain(name)] = loose.ContainsKey(Plain(name)) ? null : index;
        }
    }

    public IEnumerable<string> Names => exact.Keys;

    public int? Find(string name) => exact.TryGetValue(name, out int index) ? index : loose.GetValueOrDefault(Plain(name));

    /// <summary>Finds a name that may stand as our own CSV guards it.</summary>
    public int? FindGuarded(string cell) => guarded.TryGetValue(cell, out int index) ? index : Find(cell);

    private static string Plain(string name) => string.Join(' ', SafeText.Of(name).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}
