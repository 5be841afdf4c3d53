namespace FlowShop.Formats.Schedules;

/// <summary>Makes machine orders from operations that stand in processing order.</summary>
internal sealed class GivenOrders
{
    private readonly GivenSchedule given;
    private readonly Problem problem;

    // By factory, then machine; a row is null if nothing was listed for it.
    private readonly List<int>?[][] rows;
    private readonly int?[] factoryOf;
    private readonly List<(int Job, int Machine, int Unit)> units = [];

    public GivenOrders(GivenSchedule given, IEnumerable<GivenOperation> operations)
    {
        (this.given, problem) = (given, given.Problem);
        rows = [.. Enumerable.Range(0, problem.Factories).Select(_ => new List<int>?[problem.Machines.Count])];
        factoryOf = new int?[problem.Jobs.Count];
        bool[] seen = new bool[problem.Jobs.Count * problem.Machines.Count];
        foreach (GivenOperation operation in operations)
        {
            (int job, int? named, int factory, _, _) = operation;
            int machine = named ?? 0;
            if ((factoryOf[job] ??= factory) != factory)
            {
                throw new InvalidScheduleException(ViolationKind.Factory, $"{given.Source}: job {Name(job)} is in more than one {Phrase.Factory}.");
            }

            if (seen[(job * problem.Machines.Count) + machine])
            {
                throw new InvalidScheduleException(ViolationKind.ExtraOperation, $"{given.Source}: job {Name(job)} is listed twice{(named is null ? "" : $" on machine {Machine(machine)}")}.");
            }

            seen[(job * problem.Machines.Count) + machine] = true;
            (rows[factory][machine] ??= []).Add(job);
            if (operation.Unit is { } unit && problem.Jobs[job].Times[machine] is not null && !given.Past.ContainsKey((job, machine)))
            {
                units.Add((job, machine, unit));
            }
        }
    }

    /// <param name="strict">Whether every job must be there, on every machine that it visits. If not, the problem may have changed since.</param>
    public MachineOrders Orders(bool strict)
    {
        int[] missing = [.. Enumerable.Range(0, factoryOf.Length).Where(job =>
            factoryOf[job] is null && Enumerable.Range(0, problem.Machines.Count).Any(machine => IsAhead(job, machine)))];
        return strict && missing.Length > 0
            ? throw new InvalidScheduleException(ViolationKind.MissingOperation, $"{given.Source}: {(missing.Length == 1 ? "a job is" : "jobs are")} missing: {Names(missing)}.")
            : MachineOrders.FromFactories([.. rows.Select(factory => OfFactory(factory, strict))]).WithUnits(Able(strict));
    }

    private bool IsAhead(int job, int machine) => problem.Jobs[job].Times[machine] is not null && !given.Past.ContainsKey((job, machine));

    /// <summary>The units that were given, where they can do their jobs.</summary>
    private IEnumerable<(int Job, int Machine, int Unit)> Able(bool strict)
    {
        var able = units.ToLookup(each => given.Units.CanDo(each.Job, each.Machine, each.Unit));
        if (able[false].ToArray() is [var (job, machine, unit), ..] all)
        {
            string name = Wording.Quote(problem.Machines[machine].Units![unit].Name);
            given.Notes.Add(strict
                ? throw new InvalidScheduleException(ViolationKind.Unit, $"{given.Source}: job {Name(job)} cannot run on machine {name}.")
                : $"Jobs that the start has on a machine that cannot do them go to another: {Names(all.Select(each => each.Job).Distinct())}.");
        }

        return able[true];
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
            int[] absent = orders[machine].Count == jobs.Count ? [] : [.. jobs.Except(orders[machine]).Where(job => IsAhead(job, machine))];
            if (strict && absent.Length > 0)
            {
                throw new InvalidScheduleException(ViolationKind.MissingOperation, $"{given.Source}: the order of machine {Machine(machine)} lacks {Names(absent)}.");
            }

            incomplete.UnionWith(absent);
        }

        if (all.IsPermutation)
        {
            return MachineOrders.FromPermutation(given.Record.OrderOf(given, jobs, orders) ?? jobs);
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
