namespace FlowShop.Checking;

/// <summary>The rules of each operation by itself.</summary>
internal static class OperationRules
{
    public static void Check(Inspection inspection)
    {
        ReadOnlySpan<Operation> all = inspection.Schedule.All;
        for (int index = 0; index < all.Length; index++)
        {
            ref readonly Operation operation = ref all[index];
            (Job job, Station station) = (inspection.Problem.Jobs[operation.Job], inspection.Schedule.StationOf(operation));
            if (job.Times[operation.Machine] is null)
            {
                inspection.Add(ViolationKind.ExtraOperation, operation, $"the job skips this machine.");
            }
            else if (inspection.Routes.Find(operation.Job, operation.Machine) != index)
            {
                inspection.Add(ViolationKind.ExtraOperation, operation, $"the operation is listed more than once.");
            }
            else if (inspection.HasStarted(operation))
            {
                if (inspection.Past[(operation.Job, operation.Machine)] is var fact && fact != operation)
                {
                    string where = inspection.Schedule.StationOf(fact).Name;
                    inspection.Add(ViolationKind.Progress, operation,
                        $"has started, and must stay on \"{where}\" from {new Instant(fact.Start)} to {new Instant(fact.End)}.");
                }

                continue;
            }
            else if (station.TimeOf(job) is { } time)
            {
                CheckRun(inspection, operation, station, time);
            }
            else
            {
                inspection.Add(ViolationKind.Unit, operation, $"this machine cannot do the job.");
            }

            if (operation.Start < job.Release)
            {
                inspection.Add(ViolationKind.Release, operation,
                    $"starts at {new Instant(operation.Start)}, before the job's release at {new Instant(job.Release)}.");
            }
            else if (operation.Start < station.Rules.AvailableFrom)
            {
                inspection.Add(
                    ViolationKind.Availability, operation,
                    $"starts at {new Instant(operation.Start)}, before the machine is available at {new Instant(station.Rules.AvailableFrom)}.");
            }
            else if (operation.Start < inspection.Now)
            {
                inspection.Add(ViolationKind.Progress, operation,
                    $"starts at {new Instant(operation.Start)}, but it had not started by now ({new Instant(inspection.Now)}).");
            }
        }
    }

    private static void CheckRun(Inspection inspection, in Operation operation, Station station, decimal time)
    {
        (decimal start, decimal end) = (operation.Start, operation.End);
        if (station.Timetable is not { } table)
        {
            if (station.Open(start, end) != time)
            {
                inspection.Add(ViolationKind.Duration, operation, $"runs from {new Instant(start)} to {new Instant(end)}, but takes {time}.");
            }
        }
        else if (!table.IsOpenAt(start))
        {
            inspection.Add(ViolationKind.Downtime, operation, $"starts at {new Instant(start)}, while the machine is closed.");
        }
        else if (table.Open(start, end) is var open && (open != time || (time == 0 ? end != start : !table.IsOpenUntil(end))))
        {
            inspection.Add(
                ViolationKind.Duration, operation,
                    $"runs from {new Instant(start)} to {new Instant(end)} with the machine open for {TickScale.Trim(open)}, but ends once it has had {time}.");
        }
        else if (!station.Rules.Interruptible && station.Grid.Snap(end - start) != time)
        {
            inspection.Add(ViolationKind.Downtime, operation,
                $"runs from {new Instant(start)} to {new Instant(end)} and so pauses, which work on this machine may not.");
        }
    }
}
