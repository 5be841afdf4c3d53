namespace FlowShop.Checking;

/// <summary>The rules along a job's route, and between jobs.</summary>
internal static class JobRules
{
    public static void Check(Inspection inspection, bool checksRoutes)
    {
        (Problem problem, Schedule schedule) = (inspection.Problem, inspection.Schedule);
        Dictionary<string, int>? indices = null;
        int IndexOf(string name) => (indices ??= problem.Jobs.Index().ToDictionary(job => job.Item.Name, job => job.Index))[name];
        for (int job = 0; job < problem.Jobs.Count; job++)
        {
            Job given = problem.Jobs[job];
            if (checksRoutes)
            {
                CheckRoute(inspection, job);
            }

            if (schedule.Completion(job) > given.Deadline)
            {
                inspection.Add(ViolationKind.Deadline, $"Job \"{given.Name}\" ends at {new Instant(schedule.Completion(job))}, "
                    + $"after its deadline at {new Instant(given.Deadline, given.EndOfDay)}.");
            }

            foreach (string other in given.After)
            {
                CheckAfter(inspection, job, IndexOf(other));
            }

            foreach (string other in given.Behind)
            {
                CheckBehind(inspection, job, IndexOf(other));
            }
        }
    }

    private static void CheckRoute(Inspection inspection, int job)
    {
        ReadOnlySpan<Operation> all = inspection.Schedule.All;
        int? before = null, pendingBefore = null;
        for (int machine = 0; machine < inspection.Problem.Machines.Count; machine++)
        {
            if (inspection.Routes.Find(job, machine) is not { } index)
            {
                if (inspection.Problem.Jobs[job].Times[machine] is not null)
                {
                    string stage = inspection.Problem.Machines[machine].Name;
                    inspection.Add(ViolationKind.MissingOperation, $"Job \"{inspection.NameOf(job)}\" on machine \"{stage}\": the operation is missing.");
                }

                continue;
            }

            if (before is { } earlier && all[earlier].Factory != all[index].Factory)
            {
                inspection.Add(ViolationKind.Factory, all[index],
                    $"is in {Phrase.Factory} {all[index].Factory + 1}, but the job's operation before is in {Phrase.Factory} {all[earlier].Factory + 1}.");
            }
            else if (before is not null && !inspection.HasStarted(all[index]))
            {
                CheckWait(inspection, all[before.Value], all[index]);
                if (pendingBefore is { } left && left != before && all[left].End > all[index].Start)
                {
                    TooSoon(inspection, all[left], all[index]);
                }
            }

            (before, pendingBefore) = (index, inspection.HasStarted(all[index]) ? pendingBefore : index);
        }
    }

    private static void TooSoon(Inspection inspection, in Operation before, in Operation after) => inspection.Add(
        ViolationKind.Precedence, after,
            $"starts at {new Instant(after.Start)}, "
                + $"before the job ends on machine \"{inspection.Schedule.StationOf(before).Name}\" at {new Instant(before.End)}.");

    private static void CheckWait(Inspection inspection, in Operation before, in Operation after)
    {
        Machine left = inspection.Problem.Machines[before.Machine];
        decimal wait = inspection.Problem.Shop.Grid.Snap(after.Start - before.End);
        bool inBatches = inspection.Problem.Jobs[after.Job].Batches > 1 && !left.Whole && !inspection.Problem.Machines[after.Machine].Whole;
        if (inBatches && wait < left.MinWait)
        {
            CheckBatches(inspection, before, after, left.MinWait);
        }
        else if (wait < 0)
        {
            TooSoon(inspection, before, after);
        }
        else if (wait < left.MinWait)
        {
            inspection.Add(ViolationKind.MinWait, before, $"the job then waits {wait}, less than the minimum wait of {left.MinWait}.");
        }

        if (wait > left.MaxWait
            && !(inspection.HasStarted(before)
                && inspection.Problem.Shop.Plant.PastLimits.Waits.ContainsKey(inspection.Problem.Shop.Cell(before.Job, before.Machine))))
        {
            inspection.Add(ViolationKind.MaxWait, before, $"the job then waits {wait}, more than the maximum wait of {left.MaxWait}.");
        }
    }

    /// <summary>
    /// A batch has ended in time if the second machine has done no more than the batches before it by then. Batches are whole steps of the
    /// problem's times. With dates the search alone keeps to such steps, since they depend on the calendar.
    /// </summary>
    private static void CheckBatches(Inspection inspection, in Operation before, in Operation after, decimal wait)
    {
        (Station from, Station to) = (inspection.Schedule.StationOf(before), inspection.Schedule.StationOf(after));
        Shop shop = inspection.Problem.Shop;
        int batches = inspection.Problem.Jobs[after.Job].Batches;
        bool inSteps = shop.Grid.Unit is null || inspection.Problem.Definition.Precision is not null;
        decimal Part(decimal work, int first, MidpointRounding way) =>
            shop.Grid.Written(shop.Tick * (shop.InTicks(work) * first / batches is var ticks && inSteps ? Math.Round(ticks, way) : ticks));
        (decimal there, decimal here) = (from.Open(before.Start, before.End), to.Open(after.Start, after.End));

        // If a later batch is there by the time that this one is needed, so are all between them. The stride grows while that holds.
        for (int batch = 1, stride = 0; batch <= batches && there >= 0;)
        {
            int last = Math.Min(batches, batch + stride);
            decimal ends = last == batches ? before.End : from.EndOfWork(before.Start, Part(there, last, MidpointRounding.ToPositiveInfinity));
            if (to.Open(after.Start, ends + wait) <= Part(here, batch - 1, MidpointRounding.ToNegativeInfinity))
            {
                (batch, stride) = (last + 1, (2 * stride) + 1);
            }
            else if (last > batch)
            {
                stride = (last - batch) / 4;
            }
            else
            {
                inspection.Add(ViolationKind.Precedence, after,
                    $"its transfer batch {batch} starts before it has ended on machine \"{from.Name}\" at {new Instant(TickScale.Trim(ends))} and waited "
                        + $"{wait}.");
                return;
            }
        }
    }

    private static void CheckAfter(Inspection inspection, int job, int other)
    {
        Operation[] own = [.. Enumerable.Range(0, inspection.Problem.Machines.Count)
            .Select(machine => inspection.Routes.Find(job, machine)).OfType<int>().Select(index => inspection.Schedule.Operations[index])];
        if (own is [var first, ..] && !own.Any(operation => inspection.HasStarted(operation))
            && inspection.Schedule.Completion(other) is var end && end > first.Start)
        {
            inspection.Add(ViolationKind.Predecessor, first,
                $"starts at {new Instant(first.Start)}, before job \"{inspection.NameOf(other)}\" is complete at {new Instant(end)}.");
        }
    }

    private static void CheckBehind(Inspection inspection, int job, int other)
    {
        ReadOnlySpan<Operation> all = inspection.Schedule.All;
        for (int machine = 0; machine < inspection.Problem.Machines.Count; machine++)
        {
            if (inspection.Routes.Find(job, machine) is { } own && inspection.Routes.Find(other, machine) is { } ahead
                && !inspection.HasStarted(all[own]) && all[own].Factory == all[ahead].Factory && all[own].Start < all[ahead].End)
            {
                inspection.Add(ViolationKind.Predecessor, all[own],
                    $"starts at {new Instant(all[own].Start)}, but must stay behind job \"{inspection.NameOf(other)}\", "
                        + $"which ends there at {new Instant(all[ahead].End)}.");
            }
        }
    }
}
