using static FlowShop.Formats.Tables.ChangeoverTable;

namespace FlowShop.Formats.Tables;

/// <summary>A changeover that can come about on a machine, and has no time in its table.</summary>
internal sealed record ChangeoverGap(ChangeoverTable Table, string Machine, string From, string To)
{
    /// <summary>The gaps on one machine. A family needs no changeover after itself, but jobs without one may differ.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="station">The machine.</param>
    /// <param name="table">One of its tables.</param>
    /// <param name="labels">By job, its label in that table.</param>
    /// <param name="first">The label of what the machine is set for.</param>
    /// <param name="coming">How many of the jobs have work to come.</param>
    public static IEnumerable<ChangeoverGap> On(Instance instance, Target station, ChangeoverTable table, string[] labels, string? first, int coming)
    {
        var stages = new Stages(instance);
        string machine = stages[station].Name;
        string[] units = [.. (stages[new(station.Stage)].Units ?? []).Select(unit => unit.Name)];
        bool Visits(Job job) => job.Times[station.Stage] is not null && (job.UnitTimes is not { } own || station.Unit is null
            || own.ContainsKey(machine) || !Array.Exists(units, own.ContainsKey));
        string[] visitors = [.. labels.Where((_, job) => Visits(instance.Jobs[job]))];
        string[] after = [.. labels.Where((_, job) => job < coming && Visits(instance.Jobs[job])).Distinct()];
        bool unlike = visitors.Count(label => label == NoFamily) > 1;
        return from before in visitors.Union(first is null ? [] : [first])
               from next in after
               where (before != next || (unlike && next == NoFamily)) && table[before, next] is null
               select new ChangeoverGap(table, machine, before, next);
    }

    /// <summary>The warning on what became of one table's gaps.</summary>
    /// <exception cref="AmbiguousInputException">The user has not said.</exception>
    public static Message Settle(Instance instance, ChangeoverGap[] gaps, UnlistedChangeover? answer)
    {
        ChangeoverTable table = gaps[0].Table;
        string cause = Describe(instance, gaps), longest = Figures.Text(table.Longest);
        return Message.Of(MessageCode.MissingChangeover, answer switch
        {
            UnlistedChangeover.Longest => $"{cause}. Those changeovers take {longest}, as its longest does.",
            UnlistedChangeover.None => $"{cause}. Those changeovers take no time.",
            UnlistedChangeover.Forbidden => $"{cause}. Those changeovers are not allowed.",
            null => throw new Question(
                $"{cause} (for {Wording.QuoteAll(gaps.Select(gap => gap.Machine).Distinct())}). Add the times to the table, with 0 where there is no "
                + $"changeover. Until then, should they take as long as its longest, which is {longest}, take no time, or not be allowed?",
                "unlisted-changeover", "longest", "none", "forbidden")
            {
                Suggested = Array.TrueForAll(gaps, gap => table.Crossed.Contains((gap.From, gap.To))) ? "forbidden" : "longest",
            }.Asked(),
        });
    }

    private static string Describe(Instance instance, ChangeoverGap[] gaps)
    {
        ChangeoverTable table = gaps[0].Table;
        string[] unknown = [.. gaps.SelectMany(gap => (string[])[gap.From, gap.To]).Distinct().Where(label => table.Label(label) is null)];
        string[] named = Array.FindAll(unknown, label => label != NoFamily);
        string kind = table.ByFamily ? (named.Length == 1 ? "family" : "families") : named.Length == 1 ? "job" : "jobs";
        string[] pairs = [.. gaps.Where(gap => !unknown.Contains(gap.From) && !unknown.Contains(gap.To))
            .Select(gap => $"from {Wording.Quote(gap.From)} to {Wording.Quote(gap.To)}").Distinct()];
        IEnumerable<string> loners = instance.JobNames().Where((_, job) => instance.Jobs[job].Family?.Contains(NoFamily, StringComparison.Ordinal) != false);
        string?[] parts =
        [
            named.Length > 0 ? $"does not know the {kind} {Wording.QuoteAll(named)}" : null,
            named.Length < unknown.Length ? $"has no changeovers for jobs without a family ({Wording.QuoteAll(loners)})" : null,
            pairs.Length > 0 ? $"gives no time {Wording.List(pairs, 4)}" : null,
        ];
        return $"{table.Place}: the table of changeovers {string.Join(", and ", parts.OfType<string>())}";
    }
}
