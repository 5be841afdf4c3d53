namespace FlowShop;

/// <summary>
/// A machine's forbidden changeovers. Orders that hold one are still timed, so that a search can work its way out of them and the closest
/// plan can be shown. The changeover then takes a stand-in time that is longer than any that is allowed, which is also how it is known.
/// </summary>
internal static class Bans
{
    /// <summary>The pairs of jobs or families, by name.</summary>
    public static IEnumerable<(string From, string To)> Of(Machine rules, IReadOnlyList<Job> jobs) => rules.Setups is { } matrix
        ? matrix.Index().SelectMany(row => row.Item.Index().Where(to => to.Item == Machine.Forbidden && to.Index != row.Index),
            (row, to) => (jobs[row.Index].Name, jobs[to.Index].Name))
        : rules.FamilySetups?.SelectMany(row => row.Value.Where(to => to.Value == Machine.Forbidden), (row, to) => (row.Key, to.Key)) ?? [];

    /// <summary>The stand-in time; null if nothing is forbidden. Machines of a stage that share a table share it too.</summary>
    public static decimal? StandIn(Machine rules, int machine, IReadOnlyList<Job> jobs)
    {
        if (rules.Setups?.Any(row => row.Contains(Machine.Forbidden)) == false || !Of(rules, jobs).Any())
        {
            return null;
        }

        decimal longest = SetupTable.ValuesOf(rules).DefaultIfEmpty().Max();
        return longest + (Math.Max(longest, jobs.Max(job => job.Times[machine]) ?? 0) is > 0 and var more ? more : 1);
    }

    /// <summary>The machine with no time for what it forbade.</summary>
    public static Machine Lifted(Machine machine)
    {
        static Machine Own(Machine rules) => Rounding.MapSetups(rules, time => time == Machine.Forbidden ? 0 : time);
        return Own(machine) with
        {
            Units = machine.Units?.Select(unit => (Unit: unit, Free: Own(new() { Setups = unit.Setups, FamilySetups = unit.FamilySetups })))
                .Select(each => each.Unit with { Setups = each.Free.Setups, FamilySetups = each.Free.FamilySetups }).ToArray(),
        };
    }
}
