namespace FlowShop;

/// <summary>The order that <see cref="Job.After"/> and <see cref="Job.Behind"/> put on the jobs.</summary>
internal static class Precedences
{
    /// <summary>The jobs in a wanted order, or as listed, except that a job's predecessors move up ahead of it.</summary>
    /// <exception cref="FlowShopException">A predecessor is unknown, or they form a cycle.</exception>
    public static int[] Sorted(IReadOnlyList<Job> jobs, IEnumerable<int>? wanted = null)
    {
        wanted ??= Enumerable.Range(0, jobs.Count);
        if (jobs.All(job => job.After.Count + job.Behind.Count == 0))
        {
            return [.. wanted];
        }

        Dictionary<string, int> indices = jobs.Index().ToDictionary(job => job.Item.Name, job => job.Index);
        (List<int> sorted, List<(int Job, int Next)> path, bool?[] done) = ([], [], new bool?[jobs.Count]);
        foreach (int first in wanted.Where(job => done[job] is null))
        {
            for (path.Add((first, 0)); path.Count > 0;)
            {
                (int job, int next) = path[^1];
                (IReadOnlyList<string> after, IReadOnlyList<string> behind) = (jobs[job].After, jobs[job].Behind);
                (done[job], path[^1]) = (next == after.Count + behind.Count, (job, next + 1));
                if (done[job] == true)
                {
                    sorted.Add(job);
                    path.RemoveAt(path.Count - 1);
                    continue;
                }

                string name = next < after.Count ? after[next] : behind[next - after.Count];
                if (!indices.TryGetValue(name ?? "", out int other))
                {
                    throw new FlowShopException($"Job \"{jobs[job].Name}\" has the predecessor \"{name}\", but no job has that name.");
                }

                if (done[other] == false)
                {
                    IEnumerable<string> cycle = path.SkipWhile(step => step.Job != other).Select(step =>
                        step.Job).Append(other).Select(each => $"\"{jobs[each].Name}\"");
                    throw new FlowShopException(
                        $"The predecessors form a cycle, in which each job waits for the next: {string.Join(", ", cycle)}. Remove one of them.");
                }

                if (done[other] is null)
                {
                    path.Add((other, 0));
                }
            }
        }

        return [.. sorted];
    }
}
