namespace FlowShop.Checking;

/// <summary>Finds a schedule's operations by job and machine. Operations are indices into <see cref="Schedule.Operations"/>.</summary>
internal sealed class Routes
{
    private readonly Schedule schedule;
    private readonly int machines;
    private readonly int?[] indices;

    public Routes(Schedule schedule)
    {
        this.schedule = schedule;
        machines = schedule.Problem.Machines.Count;
        indices = new int?[schedule.Problem.Jobs.Count * machines];
        ReadOnlySpan<Operation> all = schedule.All;
        for (int index = 0; index < all.Length; index++)
        {
            indices[(all[index].Job * machines) + all[index].Machine] ??= index;
        }
    }

    /// <summary>The job's first operation on the machine.</summary>
    public int? Find(int job, int machine) => indices[(job * machines) + machine];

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
