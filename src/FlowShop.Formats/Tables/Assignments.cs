namespace FlowShop.Formats.Tables;

/// <summary>Limits jobs to the machines that a column assigns them to. It waits until the stages are settled.</summary>
internal static class Assignments
{
    /// <summary>In a stage, a job keeps only the machines that it is assigned to. In a line, it skips those that the column gives to others.</summary>
    public static void Apply(Instance instance)
    {
        var stages = new Stages(instance);
        foreach (Heading heading in instance.Assignments)
        {
            string place = $"Column {Wording.Quote(heading.Label)}";
            string? Cell(Job job) => job.Details.FirstOrDefault(detail => detail.Key == heading.Label).Value;
            Dictionary<string, Target[]> named = instance.Jobs.Select(Cell).OfType<string>().Distinct()
                .ToDictionary(cell => cell, cell => Alternatives.In(cell).SelectMany(name => stages.Need(name, place)).ToArray());
            int[] rivals = [.. named.Values.SelectMany(targets => targets).Where(target => target.Unit is null).Select(target => target.Stage).Distinct()];
            instance.Jobs = [.. instance.Jobs.Select(job => Cell(job) is { } cell ? Limited(job, named[cell], rivals, stages, place) : job)];
        }
    }

    private static Job Limited(Job job, Target[] assigned, int[] rivals, Stages stages, string place)
    {
        decimal?[] times = [.. job.Times.Select((time, stage) => rivals.Contains(stage) && !Array.Exists(assigned, each => each.Stage == stage) ? null : time)];
        Dictionary<string, decimal> own = new(job.UnitTimes ?? new Dictionary<string, decimal>());
        foreach (IGrouping<int, Target> stage in assigned.GroupBy(target => target.Stage))
        {
            string[] units = [.. (stages[new(stage.Key)].Units ?? []).Select(unit => unit.Name)];
            bool differs = Array.Exists(units, own.ContainsKey);
            (string Name, decimal Time)[] kept = [.. stage.Select(target => stages[target].Name).Select(name =>
                (name, (differs && units.Contains(name) ? (own.TryGetValue(name, out decimal time) ? time : null) : job.Times[stage.Key])
                    ?? throw new FlowShopException($"{place} assigns job {Wording.Quote(job.Name)} to {Wording.Quote(name)}, where it has no time.")))];
            if (stage.All(target => target.Unit is not null))
            {
                Array.ForEach(units, unit => own.Remove(unit));
                Array.ForEach(kept, each => own[each.Name] = each.Time);
                times[stage.Key] = kept.Min(each => each.Time);
            }
        }

        return job with { Times = times, UnitTimes = own.Count > 0 ? own : null };
    }
}
