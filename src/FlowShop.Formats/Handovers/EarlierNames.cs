using FlowShop.Formats.Tables;

namespace FlowShop.Formats.Handovers;

/// <summary>What the old plan had, by name. A later sheet may speak of it although it has none of it.</summary>
internal sealed class EarlierNames(TableSource? plan, long maxBytes)
{
    public static EarlierNames None { get; } = new(null, 0);

    /// <summary>Few sheets need any of this, so the plan is read only once its jobs are listed.</summary>
    public IEnumerable<string> Jobs => new[] { plan }.OfType<TableSource>().SelectMany(file =>
        (Then?.Jobs.Select(job => job.Name) ?? []).Concat(HandoverReader.Of(file, maxBytes).Diary?.Closed.Select(order => order.Name) ?? []));

    private Problem? Then => plan is null ? null : HandoverReader.ProblemIn(HandoverReader.Of(plan, maxBytes), plan.Name);

    /// <summary>Whether it had a machine or a stage of this name.</summary>
    public bool HasMachine(string name) =>
        Then?.Shop.Stations.SelectMany(stage => stage).Any(on => Spelling.Alike.Equals(on.Name, name) || Spelling.Alike.Equals(on.Stage.Name, name)) == true;

    /// <summary>Whether it had a stage of this name with several machines.</summary>
    public bool HasStage(string name) => Then?.Machines.Any(stage => stage.Units is not null && Spelling.Alike.Equals(stage.Name, name)) == true;

    /// <summary>Whether a label of changeovers is the name, the family or a detail of one of its jobs.</summary>
    public bool HasLabel(string label) =>
        Then?.Jobs.Any(job => job.Details.Select(detail => detail.Value).Append(job.Name).Append(job.Family ?? "").Contains(label, Spelling.Alike)) == true;

    /// <summary>Takes the links to its jobs out of an instance that lacks those, and returns the jobs that had any, as they were.</summary>
    public Job[] Unlink(Instance instance)
    {
        HashSet<string> outside = instance.Jobs.Any(job => job.After.Count + job.Behind.Count > 0) ? [.. Jobs.Except(instance.JobNames())] : [];
        Job[] waiting = outside.Count == 0 ? [] : [.. instance.Jobs.Where(job => job.After.Concat(job.Behind).Any(outside.Contains))];
        if (waiting.Length > 0)
        {
            instance.Notes.Add("These wait for orders that only the old plan has, for as long as those are planned: "
                + $"{Wording.QuoteAll(waiting.Select(job => job.Name))}.");
            instance.Jobs = [.. instance.Jobs.Select(job => job with { After = [.. job.After.Except(outside)], Behind = [.. job.Behind.Except(outside)] })];
        }

        return waiting;
    }
}
