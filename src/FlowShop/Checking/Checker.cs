using FlowShop.Checking;

namespace FlowShop;

/// <summary>Tests a schedule's times against the problem as the user gave it. It shares no code with the kernels or the evaluator.</summary>
public static class Checker
{
    private const int MostViolations = 100;

    /// <summary>The rules that the schedule breaks, up to a hundred; none if it is valid. Operations may start later than they could.</summary>
    /// <param name="schedule">The schedule.</param>
    /// <param name="nonPermutation">Whether jobs may pass each other.</param>
    public static IReadOnlyList<Violation> Check(Schedule schedule, bool nonPermutation = false)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        var inspection = new Inspection(schedule);
        inspection.CheckOperations();
        inspection.CheckJobs();
        inspection.CheckMachines();
        if (!nonPermutation)
        {
            inspection.CheckPermutation();
        }

        return inspection.Found.AsReadOnly();
    }

    private sealed class Inspection(Schedule schedule)
    {
        private readonly Problem problem = schedule.Problem;
        private readonly Routes routes = new(schedule);

        public List<Violation> Found { get; } = [];

        public void CheckOperations()
        {
            ReadOnlySpan<Operation> all = schedule.All;
            for (int index = 0; index < all.Length; index++)
            {
                ref readonly Operation operation = ref all[index];
                Job job = problem.Jobs[operation.Job];
                decimal available = problem.Machines[operation.Machine].AvailableFrom;
                if (job.Times[operation.Machine] is not { } time)
                {
                    Add(ViolationKind.ExtraOperation, $"{Place(operation)}: the job skips this machine.");
                }
                else if (routes.Find(operation.Job, operation.Machine) != index)
                {
                    Add(ViolationKind.ExtraOperation, $"{Place(operation)}: the operation is listed more than once.");
                }
                else if (operation.End - operation.Start != time)
                {
                    Add(ViolationKind.Duration, $"{Place(operation)}: runs from {operation.Start} to {operation.End}, but takes {time}.");
                }

                if (operation.Start < job.Release)
                {
                    Add(ViolationKind.Release, $"{Place(operation)}: starts at {operation.Start}, before the job's release at {job.Release}.");
                }
                else if (operation.Start < available)
                {
                    Add(ViolationKind.Availability, $"{Place(operation)}: starts at {operation.Start}, before the machine is available at {available}.");
                }
            }
        }

        public void CheckJobs()
        {
            for (int job = 0; job < problem.Jobs.Count; job++)
            {
                int? before = null;
                for (int machine = 0; machine < problem.Machines.Count; machine++)
                {
                    if (routes.Find(job, machine) is { } index)
                    {
                        if (before is { } earlier)
                        {
                            CheckWait(schedule.All[earlier], schedule.All[index]);
                        }

                        before = index;
                    }
                    else if (problem.Jobs[job].Times[machine] is not null)
                    {
                        Add(ViolationKind.MissingOperation, $"{Place(new(job, machine, 0, 0))}: the operation is missing.");
                    }
                }
            }
        }

        public void CheckMachines()
        {
            for (int factory = 0; factory < problem.Factories; factory++)
            {
                for (int machine = 0; machine < problem.Machines.Count; machine++)
                {
                    (int first, int end) = schedule.RangeOf(machine, factory);
                    for (int index = first + 1; index < end; index++)
                    {
                        CheckGap(schedule.All[index - 1], schedule.All[index]);
                    }

                    if (problem.Machines[machine].Buffer is { } buffer)
                    {
                        CheckBuffer(first, end, buffer);
                    }
                }
            }
        }

        public void CheckPermutation()
        {
            if (!schedule.Orders.IsPermutation)
            {
                string example = Reordering.Passes(schedule).Select(pass =>
                    $"Job \"{problem.Jobs[pass.Job].Name}\" passes job \"{problem.Jobs[pass.PassedJob].Name}\" "
                    + $"after machine \"{problem.Machines[pass.AfterMachine].Name}\"")
                    .FirstOrDefault("No single job order agrees with all machines");
                Add(ViolationKind.Permutation, $"{example}, so this is not a permutation schedule.");
            }
        }

        private void CheckWait(in Operation before, in Operation after)
        {
            Machine left = problem.Machines[before.Machine];
            decimal wait = after.Start - before.End;
            if (before.Factory != after.Factory)
            {
                Add(ViolationKind.Factory,
                    $"{Place(after)}: is in factory {after.Factory + 1}, but the job's operation before is in factory {before.Factory + 1}.");
            }
            else if (wait < 0)
            {
                Add(ViolationKind.Precedence, $"{Place(after)}: starts at {after.Start}, before the job ends on machine \"{left.Name}\" at {before.End}.");
            }
            else if (wait < left.MinWait)
            {
                Add(ViolationKind.MinWait, $"{Place(before)}: the job then waits {wait}, less than the minimum wait of {left.MinWait}.");
            }
            else if (wait > left.MaxWait)
            {
                Add(ViolationKind.MaxWait, $"{Place(before)}: the job then waits {wait}, more than the maximum wait of {left.MaxWait}.");
            }
        }

        private void CheckGap(in Operation before, in Operation after)
        {
            Machine machine = problem.Machines[after.Machine];
            string other = problem.Jobs[before.Job].Name;
            decimal setup = problem.Setup(after.Machine, before.Job, after.Job), idle = after.Start - before.End - setup;
            if (after.Start < before.End)
            {
                Add(ViolationKind.Overlap, $"{Place(after)}: starts at {after.Start} and overlaps job \"{other}\", which ends at {before.End}.");
            }
            else if (idle < 0)
            {
                Add(ViolationKind.Setup, $"{Place(after)}: starts at {after.Start}, but job \"{other}\" ends at {before.End} and the setup takes {setup}.");
            }
            else if (idle < machine.MinIdle)
            {
                Add(ViolationKind.MinIdle,
                    $"{Place(after)}: the machine idles {idle} after job \"{other}\", less than its minimum idle time of {machine.MinIdle}.");
            }
            else if (idle > machine.MaxIdle)
            {
                Add(ViolationKind.MaxIdle,
                    $"{Place(after)}: the machine idles {idle} after job \"{other}\", more than its maximum idle time of {machine.MaxIdle}.");
            }
        }

        /// <summary>A finished job stays on its machine as long as it can: until the setup for the next job must begin.</summary>
        private void CheckBuffer(int first, int end, int buffer)
        {
            var waiting = new PriorityQueue<decimal, decimal>();
            for (int index = first; index < end - 1; index++)
            {
                Operation operation = schedule.All[index], following = schedule.All[index + 1];
                if (routes.Next(index) is { } next)
                {
                    waiting.Enqueue(schedule.All[next].Start, schedule.All[next].Start);
                }

                decimal leaves = Math.Max(operation.End, following.Start - problem.Setup(operation.Machine, operation.Job, following.Job));
                while (waiting.Count > 0 && waiting.Peek() <= leaves)
                {
                    waiting.Dequeue();
                }

                if (waiting.Count > buffer)
                {
                    string other = problem.Jobs[following.Job].Name;
                    Add(ViolationKind.Buffer,
                        $"{Place(operation)}: must leave at {leaves} to make way for job \"{other}\", but the buffer of {buffer} is full.");
                }
            }
        }

        private string Place(in Operation operation) => $"Job \"{problem.Jobs[operation.Job].Name}\" on machine \"{problem.Machines[operation.Machine].Name}\"";

        private void Add(ViolationKind kind, FormattableString message)
        {
            if (Found.Count < MostViolations)
            {
                Found.Add(new(kind, Invariant(message)));
            }
        }
    }
}
