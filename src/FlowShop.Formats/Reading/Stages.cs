using FlowShop.Formats.Tables;

namespace FlowShop.Formats;

/// <summary>A place in the line, or one of its parallel machines.</summary>
internal readonly record struct Target(int Stage, int? Unit = null);

/// <summary>Columns of times that a table marks as parallel machines.</summary>
/// <param name="Name">The stage's name; empty if it has none.</param>
/// <param name="Members">The machines' names.</param>
/// <param name="Reason">What marks them, to follow "as".</param>
internal sealed record StageGroup(string Name, string[] Members, Message Reason);

/// <summary>Turns the machines that a reader found into stages, and finds and changes both by name.</summary>
internal sealed class Stages(Instance instance)
{
    public Machine this[Target target] => target.Unit is { } unit ? Units(target.Stage)[unit].Within(Stage(target.Stage)) : Stage(target.Stage);

    public Target[] All => [.. instance.Machines.Select((_, stage) => new Target(stage))];

    /// <summary>Every stage, each followed by its machines.</summary>
    public (Target Target, string Name)[] Named => [.. instance.MachineNames().SelectMany((name, stage) =>
        Units(stage).Select((unit, index) => (new Target(stage, index), unit.Name)).Prepend((new(stage), name)))];

    /// <summary>What works by itself: each machine of a stage, and each stage that has none.</summary>
    public Target[] Stations => [.. Named.Select(each => each.Target).Where(target => target.Unit is not null || Units(target.Stage).Length == 0)];

    public Dictionary<string, WorkingHours> OwnHours => Named.Where(each => this[each.Target].Calendar is not null).DistinctBy(each => each.Name)
        .ToDictionary(each => each.Name, each => this[each.Target].Calendar!);

    /// <summary>"Press" for "Press A", "Press 2" and "Press (2)".</summary>
    public static string Stem(string name) => name.LastIndexOfAny([' ', '-', '_', '#']) is int cut and > 0
        && name[(cut + 1)..].Trim('(', ')') is var end && (end.Length == 1 || end.All(char.IsAsciiDigit)) ? name[..cut].TrimEnd(' ', '-', '_')
        : name.TrimEnd([.. "0123456789"]);

    /// <summary>The stage or machine of this name or number, or the machines that are numbered copies of it.</summary>
    public Target[] Find(string name)
    {
        (Target Target, string Name)[] named = [.. Named.OrderBy(each => each.Target.Unit is not null)];
        return Wording.Find([.. named.Select(each => each.Name)], name) is { } found ? [named[found].Target]
            : [.. named.Where(each => each.Target.Unit is not null && Spelling.Alike.Equals(Stem(each.Name), name))
                .Select(each => each.Target)];
    }

    /// <summary>The machines that a text names: one, several between commas, or all.</summary>
    public Target[] Need(string names, Message place) => Find(names) is [_, ..] found ? found
        : names.Length == 0 || Lexicon.List("all").Contains(Vocabulary.Key(names)) ? All
        : Spelling.Listed(names, name => Find(name).Length > 0) is { Length: > 1 } parts
        ? [.. parts.SelectMany(part => Need(part, place))]
        : throw Unknown(names, place);

    public FlowShopException Unknown(string name, Message place) =>
        new($"{place}: there is no machine {Wording.Quote(name)}. The machines are {Wording.List([.. Named.Select(each => Wording.Quote(each.Name))], 20)}.");

    /// <summary>Changes a machine, or a stage and whatever its machines set for themselves. Waits, the buffer and whole lots go to the stage.</summary>
    public void Change(Target target, Func<Machine, Machine> change)
    {
        Machine stage = target.Unit is null ? change(Stage(target.Stage)) : Stage(target.Stage);
        MachineUnit[] units = Units(target.Stage);
        foreach (int index in Enumerable.Range(0, units.Length).Where(index => index == (target.Unit ?? index)))
        {
            Machine before = units[index].Within(stage), after = change(before);
            units[index] = With(units[index], before, after);
            stage = stage with { MinWait = after.MinWait, MaxWait = after.MaxWait, Buffer = after.Buffer, Whole = after.Whole };
        }

        instance.Machines[target.Stage] = stage with { Units = units.Length > 0 ? units : null };
    }

    /// <summary>Adds downtime or extra hours.</summary>
    public void AddHours(Target target, TimeInterval[] times, bool isExtra) =>
        instance.Machines[target.Stage] = WithHours(instance.Machines[target.Stage], target.Unit, times, isExtra);

    /// <summary>The first machine of the stage of this name; else the name itself.</summary>
    public static string FirstOf(string name, IEnumerable<Machine> machines) =>
        machines.FirstOrDefault(each => Spelling.Alike.Equals(each.Name, name)) is { Units: not null } stage
            ? PlantValidation.Units(stage, stage.Name)![0].Name
            : name;

    /// <summary>A stage with more downtime or extra hours, on one of its machines or on all.</summary>
    public static Machine WithHours(Machine stage, int? unit, TimeInterval[] times, bool isExtra)
    {
        MachineUnit Added(MachineUnit own) =>
            isExtra ? own with { ExtraHours = [.. own.ExtraHours, .. times] } : own with { Downtime = [.. own.Downtime, .. times] };
        return unit is not null ? stage with { Units = [.. stage.Units!.Select((own, index) => index == unit ? Added(own) : own)] }
            : isExtra ? stage with { ExtraHours = [.. stage.ExtraHours, .. times] }
            : stage with { Downtime = [.. stage.Downtime, .. times] };
    }

    /// <summary>Makes one stage of machines that have times of their own, or gives a machine's times to several of these names.</summary>
    public void Declare(StageGroup group, Message place)
    {
        string[] names = instance.MachineNames();
        int?[] found = [.. group.Members.Select(member => Wording.Find(names, Vocabulary.WithoutUnit(member)))];
        if (group.Members.CountBy(member => member, Spelling.Alike).FirstOrDefault(each => each.Value > 1).Key is { } twice)
        {
            throw new FlowShopException($"{place}: machine {Wording.Quote(twice)} is listed twice.");
        }

        if (Array.TrueForAll(found, member => member is not null))
        {
            if (found.Distinct().Count() > 1)
            {
                Join(group, [.. found.Select(member => member!.Value).Distinct().Order()], place);
            }
        }
        else if (!(Array.TrueForAll(group.Members, member => Find(member) is [{ Unit: not null }, ..] || member == group.Name)
            && group.Members.SelectMany(Find).DistinctBy(target => target.Stage).Count() == 1))
        {
            int? whole = group.Name.Length == 0 ? null : Wording.Find(names, group.Name);
            string stranger = group.Members[Array.IndexOf(found, null)];
            if (Find(stranger) is [Target taken, ..])
            {
                throw new FlowShopException($"{place}: machine {Wording.Quote(stranger)} is in stage {Wording.Quote(names[taken.Stage])} already.");
            }

            instance.Machines[whole ?? 0] = whole is { } stage && Units(stage).Length == 0
                && Array.TrueForAll(found, member => member is null || member == stage)
                ? Stage(stage) with { Units = [.. Counted(group.Members, names[stage], place).Select(name => new MachineUnit { Name = name })] }
                : throw Unknown(stranger, place);
            instance.Notes.Add($"Stage {Wording.Quote(names[whole.Value])} has the parallel machines {Wording.QuoteAll(group.Members)}, as {group.Reason}.");
        }
    }

    /// <summary>Makes so many equal machines of a stage or of one of its machines.</summary>
    public void Multiply(Target target, int count, Message place)
    {
        MachineUnit[] units = Units(target.Stage);
        Machine stage = Stage(target.Stage);
        if (target.Unit is not { } index)
        {
            if (units.Length > 0 && units.Length != count && !units.Index().All(unit => unit.Item.Name == Invariant($"{stage.Name} {unit.Index + 1}")
                && instance.Jobs.All(job => job.UnitTimes?.ContainsKey(unit.Item.Name) != true)))
            {
                throw new FlowShopException(Invariant($"{place}: stage {Wording.Quote(stage.Name)} has {units.Length} machines by name, not {count}."));
            }

            instance.Machines[target.Stage] = stage with
            {
                Units = units.Length == count ? units : count == 1 ? null : [.. units.Concat(Enumerable.Repeat(new MachineUnit(), count)).Take(count)],
            };
        }
        else if (count > 1)
        {
            string name = units[index].Name;
            MachineUnit[] copies = [.. Enumerable.Range(1, count).Select(number => units[index] with { Name = Invariant($"{name} {number}") })];
            units = [.. units[..index], .. copies, .. units[(index + 1)..]];
            instance.Machines[target.Stage] = stage with { Units = Counted(units, stage.Name, place) };
            instance.Jobs = [.. instance.Jobs.Select(job => job.UnitTimes?.TryGetValue(name, out decimal time) != true ? job : job with
            {
                UnitTimes = job.UnitTimes.Where(each => each.Key != name)
                    .Concat(copies.Select(copy => KeyValuePair.Create(copy.Name, job.UnitTimes[name]))).ToDictionary(),
            })];
        }
    }

    /// <summary>Divides the times on a stage or machine by its speed.</summary>
    public void SpeedUp(Target target, decimal speed)
    {
        string[] units = [.. Units(target.Stage).Select(unit => unit.Name)];
        Job Faster(Job job)
        {
            if (job.Times[target.Stage] is not { } time)
            {
                return job;
            }

            Dictionary<string, decimal> own = new(job.UnitTimes ?? new Dictionary<string, decimal>());
            if (target.Unit is not null && !Array.Exists(units, own.ContainsKey))
            {
                Array.ForEach(units, unit => own[unit] = time);
            }

            foreach (string unit in (target.Unit is { } index ? [units[index]] : units).Where(own.ContainsKey))
            {
                own[unit] = Figures.Trim(own[unit] / speed);
            }

            return job with { Times = [.. job.Times.Select((each, stage) => stage == target.Stage ? Figures.Trim(time / speed) : each)], UnitTimes = own };
        }

        if (speed != 1)
        {
            CheckCells();
            instance.Jobs = [.. instance.Jobs.Select(Faster)];
        }
    }

    private static MachineUnit With(MachineUnit unit, Machine before, Machine after)
    {
        bool setups = after.Setups != before.Setups || after.FamilySetups != before.FamilySetups;
        return unit with
        {
            AvailableFrom = after.AvailableFrom != before.AvailableFrom ? after.AvailableFrom : unit.AvailableFrom,
            MinIdle = after.MinIdle != before.MinIdle ? after.MinIdle : unit.MinIdle,
            MaxIdle = after.MaxIdle != before.MaxIdle ? after.MaxIdle : unit.MaxIdle,
            Interruptible = after.Interruptible != before.Interruptible ? after.Interruptible : unit.Interruptible,
            SetFor = after.SetFor != before.SetFor ? after.SetFor : unit.SetFor,
            Calendar = after.Calendar != before.Calendar ? after.Calendar : unit.Calendar,
            Setups = setups ? after.Setups : unit.Setups,
            FamilySetups = setups ? after.FamilySetups : unit.FamilySetups,
        };
    }

    private static T[] Counted<T>(T[] units, string stage, Message place) => units.Length <= Limits.MaxUnits ? units
        : throw new FlowShopException(Invariant($"{place}: stage {Wording.Quote(stage)} has {units.Length} machines, past the limit of {Limits.MaxUnits}."));

    private void CheckCells() => Limits.CheckUnitTimes((long)instance.Jobs.Count * instance.Machines.Sum(machine => machine.Units?.Count ?? 0));

    private Machine Stage(int stage) => instance.Machines[stage] with { Name = instance.MachineName(stage) };

    private MachineUnit[] Units(int stage) => [.. PlantValidation.Units(instance.Machines[stage], instance.MachineName(stage)) ?? []];

    private void Join(StageGroup group, int[] members, Message place)
    {
        Machine[] line = [.. All.Select(target => this[target])];
        string[] names = [.. members.Select(member => line[member].Name)];
        string name = group.Name.Any(char.IsLetter) ? group.Name
            : names.Select(Stem).Distinct().ToArray() is [{ Length: > 1 } stem]
                && !Array.Exists(line, other => other.Name == stem && !names.Contains(stem)) ? stem
            : Invariant($"Stage {(group.Name.Length > 0 ? group.Name : members[0] + 1)}");
        T Shared<T>(Func<Machine, T> field, string what) =>
            members.Select(member => field(line[member])).Where(value => !Equals(value, field(new()))).Distinct().ToArray() is { Length: <= 1 } values
                ? values.FirstOrDefault(field(new()))
                : throw new FlowShopException(
                    $"{place}: {Wording.QuoteAll(names)} differ in their {what}, but that belongs to their stage. Give them the same.");

        MachineUnit[][] units = [.. members.Select(member => Units(member).DefaultIfEmpty(new() { Name = line[member].Name }).Select(unit =>
            unit.Within(line[member]) is var whole
                ? With(unit, new(), whole) with { Downtime = whole.Downtime, ExtraHours = whole.ExtraHours }
                : unit).ToArray())];
        var stage = new Machine
        {
            Name = name,
            Units = Counted([.. units.SelectMany(each => each)], name, place),
            MinWait = Shared(machine => machine.MinWait, "least wait"),
            MaxWait = Shared(machine => machine.MaxWait, "greatest wait"),
            Buffer = Shared(machine => machine.Buffer, "buffer"),
            Whole = Array.Exists(members, member => line[member].Whole),
        };
        int position = Position(members, names, place), zeros = 0;
        int[] kept = [.. Enumerable.Range(0, line.Length).Where(index => index == position || !members.Contains(index))];
        Job Joined(Job job)
        {
            // Beside a real time, a 0 says "not on this one"; as a time it would draw every job there.
            bool works = Array.Exists(members, member => job.Times[member] > 0);
            Dictionary<string, decimal> own = new(job.UnitTimes ?? new Dictionary<string, decimal>());
            foreach ((int member, MachineUnit[] its) in members.Zip(units).Where(each => !Array.Exists(each.Second, unit => own.ContainsKey(unit.Name))))
            {
                zeros += works && job.Times[member] == 0 ? 1 : 0;
                Array.ForEach(job.Times[member] > 0 || (job.Times[member] == 0 && !works) ? its : [], unit => own[unit.Name] = job.Times[member]!.Value);
            }

            decimal? least = members.Select(member => job.Times[member]).Where(time => time > 0 || !works).Min();
            return job with { Times = [.. kept.Select(index => index == position ? least : job.Times[index])], UnitTimes = own };
        }

        instance.Machines = [.. kept.Select(index => index == position ? stage : line[index])];
        CheckCells();
        instance.Jobs = [.. instance.Jobs.Select(Joined)];
        instance.Notes.Add($"{Wording.QuoteAll(names)} are the parallel machines of stage {Wording.Quote(name)}, as {group.Reason}. "
            + $"A job visits one of those on which it has a time{(zeros > 0 ? " above 0" : "")}.");
    }

    /// <summary>The member whose place the stage takes, so that no job's route changes.</summary>
    private int Position(int[] members, string[] names, Message place)
    {
        bool Crosses(Job job, int from, int to) => job.Times[from] is not null
            && Enumerable.Range(Math.Min(from, to), Math.Abs(to - from)).Any(between => !members.Contains(between) && job.Times[between] is not null);
        return members.Cast<int?>().FirstOrDefault(to => members[^1] - members[0] < members.Length
            || !instance.Jobs.Any(job => Array.Exists(members, from => Crosses(job, from, to!.Value))))
            ?? throw new FlowShopException($"{place}: other machines stand between {Wording.QuoteAll(names)}, so their stage has no place in the line. "
                + "Put them side by side.");
    }
}
