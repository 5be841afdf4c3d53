namespace FlowShop.Checking;

/// <summary>Finds a schedule's operations by job and machine. Operations are indices into <see cref="Schedule.Operations"/>.</summary>
internal sealed class Routes
{
    private readonly Schedule schedule;
    private readonly int jobs, machines;

    // Machine by machine, as operations are read, and each one more than its index.
    private readonly int[] numbers;

    public Routes(Schedule schedule)
    {
        this.schedule = schedule;
        (jobs, machines) = (schedule.Problem.Jobs.Count, schedule.Problem.Machines.Count);
        numbers = new int[jobs * machines];
        ReadOnlySpan<Operation> all = schedule.All;
        for (int index = all.Length - 1; index >= 0; index--)
        {
            numbers[(all[index].Machine * jobs) + all[index].Job] = index + 1;
        }
    }

    /// <summary>The job's first operation on the machine.</summary>
    public int? Find(int job, int machine) => numbers[(machine * jobs) + job] is > 0 and int number ? number - 1 : null;

    /// <summary>The same job's next operation along the line.</summary>
    public int? Next(int index) => Along(index, 1);

    /// <summary>The same job's operation before.</summary>
    public int? Previous(int index) => Along(index, -1);

    private int? Along(int index, int step)
    {
        ref readonly Operation operation = ref schedule.All[index];
        for (int machine = operation.Machine + step; machine >= 0 && machine < machines; machine += step)
        {
            if (Find(operation.Job, machine) is { } found)
            {
                return found;
            }
        }

        return null;
    }
}
