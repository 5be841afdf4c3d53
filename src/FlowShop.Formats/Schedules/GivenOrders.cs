namespace FlowShop.Formats.Schedules;

/// <summary>Makes machine orders from operations that stand in processing order.</summary>
internal sealed class GivenOrders
{
    private readonly GivenSchedule given;
    private readonly Problem problem;

    // By factory, then machine; a row is null if nothing was listed for it.
    private readonly List<int>?[][] rows;
    private readonly int?[] factoryOf;

    public GivenOrders(GivenSchedule given, IEnumerable<GivenOperation> operations)
    {
        (this.given, problem) = (given, given.Problem);
        rows = [.. Enumerable.Range(0, problem.Factories).Select(_ => new List<int>?[problem.Machines.Count])];
        factoryOf = new int?[problem.Jobs.Count];
        bool[] seen = new bool[problem.Jobs.Count * problem.Machines.Count];
        foreach ((int job, int? named, int factory, _, _) in operations)
        {
            int machine = named ?? 0;
            if ((factoryOf[job] ??= factory) != factory)
            {
                throw new InvalidScheduleException(ViolationKind.Factory, $"{given.Source}: job {Name(job)} is in more than one factory.");
            }

            if (seen[(job * problem.Machines.Count) + machine])
            {
                throw new InvalidScheduleException(ViolationKind.ExtraOperation, $"{given.Source}: job {Name(job)} is listed twice{(named is null ? "" : $" on machine {Machine(machine)}")}.");
            }

            seen[(job * problem.Machines.Count) + machine] = true;
            (rows[factory][machine] ??= []).Add(job);
        }
    }

    /// <param name="strict">Whether every job must be there, on every machine that it visits. If not, the problem may have changed since.</param>
    public MachineOrders Orders(bool strict)
    {
        int[] missing = [.. Enumerable.Range(0, factoryOf.Length).Where(job => factoryOf[job] is null)];
        return strict && missing.Length > 0
            ? throw new InvalidScheduleException(ViolationKind.MissingOperation, $"{given.Source}: {(missing.Length == 1 ? "a job is" : "jobs are")} missing: {Names(missing)}.")
            : MachineOrders.FromFactories([.. rows.Select(factory => OfFactory(factory, strict))]);
    }

    private MachineOrders OfFactory(List<int>?[] listed, bool strict)
    {
        // A machine without an order keeps that of the one before it.
        List<int> last = Array.Find(listed, row => row is not null) ?? [];
        List<int>[] orders = Array.ConvertAll(listed, row => last = row ?? last);
        MachineOrders all = MachineOrders.FromMachines(orders);
        IReadOnlyList<int> jobs = all.JobOrder();
        var incomplete = new SortedSet<int>();
        for (int machine = 0; machine < orders.Length; machine++)
        {
            int[] absent = orders[machine].Count == jobs.Count ? [] : [.. jobs.Except(orders[machine]).Where(job => problem.Jobs[job].Times[machine] is not null)];
            if (strict && absent.Length > 0)
            {
                throw new InvalidScheduleException(ViolationKind.MissingOperation, $"{given.Source}: the order of machine {Machine(machine)} lacks {Names(absent)}.");
            }

            incomplete.UnionWith(absent);
        }

        if (all.IsPermutation)
        {
            return MachineOrders.FromPermutation(jobs);
        }

        if (incomplete.Count > 0)
        {
            given.Notes.Add($"Jobs that the start order lacks on some machines are placed anew: {Names(incomplete)}.");
        }

        return MachineOrders.FromMachines(orders.Select(order => order.Where(job => !incomplete.Contains(job))));
    }

    private string Name(int job) => Wording.Quote(problem.Jobs[job].Name);

    private string Names(IEnumerable<int> jobs) => Wording.QuoteAll(jobs.Select(job => problem.Jobs[job].Name));

    private string Machine(int machine) => Wording.Quote(problem.Machines[machine].Name);
}
