using FlowShop.Formats.Calendars;
using FlowShop.Formats.Tables;

namespace FlowShop.Formats;

/// <summary>Adds to the times what further sheets and the options say of the plant. Options come last, so that they hold.</summary>
internal static class PlantReader
{
    /// <summary>The value of <c>--stage</c> that keeps a header's machines in series.</summary>
    public const string None = "none";

    /// <summary>Settles the stages, and each machine's rules and hours.</summary>
    public static void AddMachines(Instance instance, ReadOptions options)
    {
        var stages = new Stages(instance);
        (string Name, string Value, Message Place)[] told = [.. options.Stages.Where(text => text != None).Select(text => Split("stage", text))];
        foreach ((string name, string value, Message place) in told.Where(each => Figures.Parse(each.Value) is null))
        {
            // A name alone gathers the machines that begin with it.
            string[] members = name.Length > 0 ? Spelling.Listed(value, member => stages.Find(member).Length > 0)
                : Array.FindAll(instance.MachineNames(), machine => machine.StartsWith(value, StringComparison.OrdinalIgnoreCase));
            stages.Declare(members.Length > 1 ? new(name.Length > 0 ? name : value, members, $"{new Flag("stage")} says")
                : throw new FlowShopException($"{place} names fewer than two machines. Write \"Press=Press A,Press B\" or Pack=2."), place);
        }

        foreach (StageGroup group in instance.Groups.Where(group => Array.TrueForAll(group.Members, instance.MachineNames().Contains)))
        {
            stages.Declare(group, $"Stage {Wording.Quote(group.Name)}");
        }

        instance.MachineSheets.ForEach(sheet => TableReader.Noting(sheet, instance, notes => MachineSheet.Apply(sheet, instance, options, notes)));
        foreach ((string name, string value, Message place) in told.Where(each => Figures.Parse(each.Value) is not null))
        {
            int count = (int)new NumberRange(1, Limits.MaxUnits, Whole: true).Parse($"The count in {place}", value);
            Array.ForEach([.. stages.Need(name, place).Reverse()], target => stages.Multiply(target, count, place));
        }

        instance.HoursSheets.ForEach(sheet => TableReader.Noting(sheet, instance, notes => HoursSheet.SetCalendars(sheet, instance, options, notes)));
        foreach ((string flag, string text) in options.MachineRules)
        {
            (string name, string value, Message place) = flag == "no-pause" ? (text, "", Message.Of($"{new Flag(flag)}")) : Split(flag, text);
            Array.ForEach(stages.Need(name, place), target => Apply(stages, target, flag, value, place, options));
        }
    }

    /// <summary>Adds changeovers, downtime and extra hours, which need the problem's calendar.</summary>
    public static void AddClosedTime(Instance instance, ReadOptions options)
    {
        Assignments.Apply(instance);
        if (instance.SetupSheets.Count + options.Setups.Count > 0)
        {
            TableReader.AddSetups(instance, options);
        }

        SettleChangeovers(instance, options);
        instance.HoursSheets.ForEach(sheet => TableReader.Noting(sheet, instance, notes => HoursSheet.Apply(sheet, instance, options, notes)));

        // A downtime of the old plan is corrected by one that begins when it does.
        HashSet<(string Machine, decimal From)> typed = [];
        IEnumerable<Setting> flags = [.. options.Downtime.Select(text => new Setting("downtime", text)),
            .. options.ExtraHours.Select(text => new Setting("extra-hours", text))];
        foreach (Setting flag in flags.OrderBy(options.TakenOver.Contains))
        {
            (string name, string value, Message place) = Split(flag.Name, flag.Text);
            (bool isExtra, bool isOld) = (flag.Name != "downtime", options.TakenOver.Contains(flag));

            // A machine that is added beside one that has broken down is not broken.
            name = isOld && !isExtra && !options.Earlier.HasStage(name) ? Stages.FirstOf(name, instance.Machines) : name;
            (Machine[] before, int said) = ([.. instance.Machines], instance.Notes.Count);
            TimeInterval[] times = HoursSheet.Apply(name, value, place, isExtra, instance, options);
            if (isOld && (times.Length == 0 || (!isExtra && typed.Contains((name.ToUpperInvariant(), times[0].From)))))
            {
                instance.Machines = before;
                instance.Notes.RemoveRange(said, instance.Notes.Count - said);
                instance.Notes.AddRange(times.Length > 0 ? [$"The old plan's downtime {Wording.Quote(flag.Text)} gives way to the one that begins with it."]
                    : []);
            }
            else if (times.Length > 0)
            {
                typed.UnionWith(isExtra || isOld ? [] : [(name.ToUpperInvariant(), times[0].From)]);
                instance.TypedHours[flag] =
                    isExtra ? [flag] : [.. times.Select(down => Handovers.LastingSettings.Downtime(name, down, options.Calendar, instance.Scale.Unit))];
            }
        }
    }

    /// <summary>A machine's hours, with what they leave open taken from those that held for it so far. Holidays add up.</summary>
    public static Machine WithHours(Machine machine, WorkingHours own, ReadOptions options)
    {
        WorkingHours held = machine.Calendar ?? options.Calendar?.Hours ?? options.Hours ?? new();
        WorkWeek week = CalendarWords.Week(held.Shifts, held.WorkDays);
        string? days = held.WorkDays ?? (held.Shifts?.Any(char.IsLetter) == true
            ? string.Join(',', Enumerable.Range(0, 7).Where(day => week.WorkOn(day) > 0).Select(day => WorkWeek.DayNames[day][..3].ToLowerInvariant()))
            : null);
        own = own.Shifts is "24/7" or "24x7" ? own with { Shifts = "0-24", WorkDays = own.WorkDays ?? "mon-sun" }
            : own with { Shifts = TypedShifts.Shifts(own.Shifts) };
        string[] holidays = [.. CalendarWords.Items($"{held.Holidays},{CalendarText.Holidays(own.Holidays)}").Distinct()];
        return machine with
        {
            Calendar = CalendarText.Checked(new()
            {
                Shifts = own.Shifts ?? held.Shifts,
                WorkDays = own.WorkDays ?? (own.Shifts is null ? held.WorkDays : own.Shifts.Any(char.IsLetter) ? null : days),
                Holidays = holidays.Length > 0 ? string.Join(',', holidays) : null,
            }),
        };
    }

    private static void Apply(Stages stages, Target target, string flag, string value, Message place, ReadOptions options)
    {
        if (flag == "speed")
        {
            stages.SpeedUp(target, MachineSheet.Speeds.Parse($"The speed in {place}", value));
            return;
        }

        stages.Change(target, machine => Wording.At(place, () => flag switch
        {
            "no-pause" => machine with { Interruptible = false },
            "set-for" => machine with { SetFor = value },
            "machine-shifts" => WithHours(machine, new() { Shifts = value }, options),
            "machine-work-days" => WithHours(machine, new() { WorkDays = value }, options),
            _ => WithHours(machine, new() { Holidays = value }, options),
        }));
    }

    /// <summary>The two sides of <c>MACHINE=VALUE</c>, of which the first may be missing.</summary>
    private static (string Name, string Value, Message Place) Split(string flag, string text)
    {
        Message place = $"{new Flag(flag)} {Wording.Quote(text)}";
        string[] parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        return parts[^1].Length > 0 ? (parts.Length == 2 ? parts[0] : "", parts[^1], place)
            : throw new FlowShopException($"{place} lacks a value. Write it as {new Phrase($"--{flag} ", "")}{ReadingOptions.Find(flag)!.Form}.");
    }

    /// <summary>Gives the machines the setups of their tables, and says where no changeover starts from what a machine is set for.</summary>
    private static void SettleChangeovers(Instance instance, ReadOptions options)
    {
        instance.Changeovers.Attributes.Name(instance);

        // In a table, "none" or a dash is a family only where it labels changeovers.
        bool IsBlank(string? name) =>
            instance.Table is not null && name is not null && Amount.IsNothing(new(name)) && instance.Changeovers.Family(name) is null;
        instance.Jobs = !instance.Jobs.Any(job => IsBlank(job.Family)) ? instance.Jobs
            : [.. instance.Jobs.Select(job => IsBlank(job.Family) ? job with { Family = null } : job)];
        var stages = new Stages(instance);
        foreach ((Target target, string name) in stages.Named.Where(each => stages[each.Target].SetFor is not null))
        {
            Machine machine = stages[target];
            string[] known = [.. machine.FamilySetups?.Keys ?? [], .. instance.Jobs.Select(job => job.Family).OfType<string>(), .. instance.JobNames()];
            string given = machine.SetFor!;
            string? spelt = known.Contains(given) ? given : Array.Find(known, each => Spelling.Alike.Equals(each, given));
            stages.Change(target, each =>
                each.SetFor == given ? each with { SetFor = spelt ?? instance.Changeovers.Family(given) ?? (IsBlank(given) ? null : given) } : each);
            if (!instance.Changeovers.Covers(target) && !IsBlank(given)
                && machine is { Units: null, Setups: null } && (spelt is null || machine.FamilySetups is null))
            {
                instance.Notes.Add(MessageCode.MissingChangeover,
                    $"{Wording.Quote(name)} is set for {Wording.Quote(given)}, but has no changeovers from that, so its first job needs none.");
            }
        }

        instance.Changeovers.Unlisted = options.UnlistedChangeover;
        instance.Changeovers.AddUp = options.ChangeoversAddUp == true;
        instance.Changeovers.Fill(instance, instance.Jobs.Count);
    }
}
