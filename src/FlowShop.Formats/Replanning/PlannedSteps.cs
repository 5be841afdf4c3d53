namespace FlowShop.Formats.Replanning;

/// <summary>An old plan's operations by job and machine, and which of them wait for which.</summary>
internal sealed class PlannedSteps(Problem problem, IEnumerable<PlannedStep> all)
{
    private readonly Dictionary<string, int> jobs = problem.Jobs.Index().ToDictionary(job => job.Item.Name, job => job.Index);
    private readonly OrderedDictionary<(int Job, int Machine), PlannedStep> steps =
        new(all.DistinctBy(step => (step.At.Job, step.At.Machine)).Select(step => KeyValuePair.Create((step.At.Job, step.At.Machine), step)));

    public PlannedStep? this[int job, int machine] => steps.GetValueOrDefault((job, machine));

    /// <summary>Null for a job that the problem no longer has.</summary>
    public Job? JobOf(int job) => job < problem.Jobs.Count ? problem.Jobs[job] : null;

    /// <summary>Operations of no length may wait for each other at one time, and then come in that order.</summary>
    public IEnumerable<PlannedStep> InWorkingOrder()
    {
        foreach (PlannedStep[] together in steps.Values.GroupBy(step => (step.At.Start, step.At.End), (_, same) => same.ToArray()))
        {
            List<PlannedStep> left = [.. together];
            bool IsFree(PlannedStep step) => left.Find(other => History.SeatOf(other.At) == History.SeatOf(step.At)) == step
                && !Awaited(step).Any(other => other != step && left.Contains(other));
            while (left.Count > 0)
            {
                int next = together[0].Length > 0 ? 0 : Math.Max(0, left.FindIndex(IsFree));
                yield return left[next];
                left.RemoveAt(next);
            }
        }
    }

    /// <summary>The planned operations that one follows in its job, or by a rule between jobs.</summary>
    public IEnumerable<PlannedStep> Awaited(PlannedStep step)
    {
        (Job? job, PlannedStep? previous) = (JobOf(step.At.Job), Before(step.At.Job, step.At.Machine));
        return (job?.Behind ?? []).Select(name => this[jobs[name], step.At.Machine])
            .Concat(previous is null ? (job?.After ?? []).Select(name => Before(jobs[name], problem.Machines.Count)) : [previous]).OfType<PlannedStep>();
    }

    public PlannedStep? Before(int job, int machine) =>
        Enumerable.Range(0, machine).Reverse().Select(earlier => this[job, earlier]).FirstOrDefault(found => found is not null);

    public bool IsBehind(Actual other, in Operation at) =>
        this[other.Job, other.Machine]?.At is { } behind && History.SeatOf(behind) == History.SeatOf(at) && behind.Start > at.Start;

    /// <summary>Whether a job may start on one machine before it has ended on an earlier one: it has batches, and they gather nowhere on the way.</summary>
    public bool MayOverlap(int job, int from, int to) => JobOf(job) is { Batches: > 1 } lot
        && !Enumerable.Range(from, to - from + 1).Any(machine => lot.Times[machine] is not null && problem.Machines[machine].Whole);
}
