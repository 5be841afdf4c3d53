using System.Text.Json;
using FlowShop.Formats.Calendars;

namespace FlowShop.Formats.Json;

/// <summary>Reads the machines of flowshop-problem/1, with their units and calendars.</summary>
internal static class MachineJson
{
    /// <summary>What stands for the time of a changeover that is not allowed.</summary>
    public const string Forbidden = "forbidden";

    public const string HowToSayUnits = "A stage with parallel machines is written as in { \"name\": \"Pack\", \"units\": 2 }.";

    private static readonly string[] CalendarKeys = ["shifts", "workDays", "holidays"];

    private static readonly string[] UnitKeys =
        ["name", "minIdle", "maxIdle", "availableFrom", "setups", "familySetups", "downtime", "extraHours", "interruptible", "setFor", "calendar"];

    private static readonly string[] Keys = [.. UnitKeys, "minWait", "maxWait", "buffer", "whole", "units"];

    public static List<Machine> Machines(ref JsonCursor json) => json.List("machines", "a list of machines", "machine", Limits.MaxMachines, Machine);

    public static WorkingHours? Calendar(ref JsonCursor json, string owner)
    {
        if (json.Token == JsonTokenType.Null)
        {
            return null;
        }

        json.Expect(JsonTokenType.StartObject, owner, "an object such as { \"shifts\": \"6-14\", \"workDays\": \"mon-fri\" }");
        var hours = new WorkingHours();
        for (HashSet<string> seen = []; json.NextKey(seen) is { } key;)
        {
            string what = $"\"{key}\" in {owner}";
            hours = key switch
            {
                "shifts" => hours with { Shifts = json.Text(what) },
                "workDays" => hours with { WorkDays = json.Text(what) },
                "holidays" => hours with { Holidays = json.Text(what) },
                _ => throw json.Unknown(key, owner, CalendarKeys),
            };
        }

        try
        {
            return CalendarText.Checked(hours);
        }
        catch (FlowShopException error)
        {
            throw json.Error($"{owner}: {error.Message}");
        }
    }

    private static Machine Machine(ref JsonCursor json, string owner)
    {
        if (json.Token == JsonTokenType.StartArray)
        {
            throw json.Error($"{owner} is a list. {HowToSayUnits}");
        }

        json.Expect(JsonTokenType.StartObject, owner, "an object such as { \"name\": \"Saw\" }");
        var machine = new Machine();
        for (HashSet<string> seen = []; json.NextKey(seen) is { } key;)
        {
            string what = $"\"{key}\" of {owner}";
            machine = key switch
            {
                "name" => machine with { Name = json.Text(what) ?? "" },
                "minIdle" => machine with { MinIdle = json.Number(what) ?? 0 },
                "maxIdle" => machine with { MaxIdle = json.Number(what) },
                "minWait" => machine with { MinWait = json.Number(what) ?? 0 },
                "maxWait" => machine with { MaxWait = json.Number(what) },
                "buffer" => machine with { Buffer = json.Whole(what) },
                "availableFrom" => machine with { AvailableFrom = json.Number(what) ?? 0 },
                "setups" => machine with { Setups = Setups(ref json, what) },
                "familySetups" => machine with { FamilySetups = FamilySetups(ref json, what) },
                "units" => machine with { Units = Units(ref json, what, owner) },
                "downtime" => machine with { Downtime = Intervals(ref json, what) },
                "extraHours" => machine with { ExtraHours = Intervals(ref json, what) },
                "interruptible" => machine with { Interruptible = json.Truth(what) ?? true },
                "whole" => machine with { Whole = json.Truth(what) ?? false },
                "setFor" => machine with { SetFor = json.Text(what) },
                "calendar" => machine with { Calendar = Calendar(ref json, what) },
                "count" or "parallel" or "capacity" or "copies" or "machines" =>
                    throw json.Error($"{owner} has the unknown key \"{key}\". {HowToSayUnits}"),
                _ => throw json.Unknown(key, owner, Keys),
            };
            owner = key == "name" && machine.Name.Length > 0 ? $"machine {Wording.Quote(machine.Name)}" : owner;
        }

        return machine;
    }

    private static List<MachineUnit>? Units(ref JsonCursor json, string what, string stage)
    {
        if (json.Token is JsonTokenType.Null or JsonTokenType.Number)
        {
            return json.Whole(what) switch
            {
                null => null,
                int count when count >= 1 && count <= Limits.MaxUnits => [.. Enumerable.Repeat(new MachineUnit(), count)],
                int count => throw json.Error(Invariant($"{what} is {count}; give a number from 1 to the limit of {Limits.MaxUnits}.")),
            };
        }

        json.Expect(JsonTokenType.StartArray, what, "a number or a list of machines");
        List<MachineUnit> units = [];
        while (json.NextItem())
        {
            units.Add(json.Token == JsonTokenType.String ? new() { Name = json.String() } : Unit(ref json, Invariant($"unit {units.Count + 1} of {stage}")));
            json.CheckLimit(units.Count, Limits.MaxUnits, "machines in a stage");
        }

        return units;
    }

    private static MachineUnit Unit(ref JsonCursor json, string owner)
    {
        json.Expect(JsonTokenType.StartObject, owner, "an object such as { \"name\": \"Press A\" }");
        var unit = new MachineUnit();
        for (HashSet<string> seen = []; json.NextKey(seen) is { } key;)
        {
            string what = $"\"{key}\" of {owner}";
            unit = key switch
            {
                "name" => unit with { Name = json.Text(what) ?? "" },
                "minIdle" => unit with { MinIdle = json.Number(what) },
                "maxIdle" => unit with { MaxIdle = json.Number(what) },
                "availableFrom" => unit with { AvailableFrom = json.Number(what) },
                "setups" => unit with { Setups = Setups(ref json, what) },
                "familySetups" => unit with { FamilySetups = FamilySetups(ref json, what) },
                "downtime" => unit with { Downtime = Intervals(ref json, what) },
                "extraHours" => unit with { ExtraHours = Intervals(ref json, what) },
                "interruptible" => unit with { Interruptible = json.Truth(what) },
                "setFor" => unit with { SetFor = json.Text(what) },
                "calendar" => unit with { Calendar = Calendar(ref json, what) },
                "minWait" or "maxWait" or "buffer" => throw json.Error($"{owner} has \"{key}\", but waits and the buffer belong to the stage. Move it there."),
                _ => throw json.Unknown(key, owner, UnitKeys),
            };
            owner = key == "name" && unit.Name.Length > 0 ? $"machine {Wording.Quote(unit.Name)}" : owner;
        }

        return unit;
    }

    private static List<TimeInterval> Intervals(ref JsonCursor json, string what)
    {
        List<TimeInterval> intervals = [];
        if (json.Token == JsonTokenType.Null)
        {
            return intervals;
        }

        json.Expect(JsonTokenType.StartArray, what, "a list such as [[30, 45]]");
        for (string each = $"each interval in {what}"; json.NextItem();)
        {
            json.Expect(JsonTokenType.StartArray, each, "a pair such as [30, 45]");
            intervals.Add(json.NextItem() && json.Number(each) is { } from && json.NextItem() && json.Number(each) is { } to && !json.NextItem()
                ? (to >= from ? new(from, to) : throw json.Error(Invariant($"{what}: the interval from {from} to {to} ends before it begins.")))
                : throw json.Error($"{each} must be a pair of numbers such as [30, 45]."));
            json.CheckLimit(intervals.Count, Limits.MaxOperations, "intervals");
        }

        return intervals;
    }

    private static decimal Setup(ref JsonCursor json, string what) =>
        json.Token == JsonTokenType.String && json.String() == Forbidden ? FlowShop.Machine.Forbidden : json.Number(what) ?? 0;

    private static List<decimal[]>? Setups(ref JsonCursor json, string what)
    {
        if (json.Token == JsonTokenType.Null)
        {
            return null;
        }

        json.Expect(JsonTokenType.StartArray, what, "a list with one row per job");
        List<decimal[]> rows = [];
        List<decimal> row = [];
        for (string each = $"each of the {what}"; json.NextItem(); row.Clear())
        {
            json.Expect(JsonTokenType.StartArray, $"each row of {what}", "a list with one changeover per job");
            while (json.NextItem())
            {
                row.Add(Setup(ref json, each));
                json.CheckLimit(row.Count, Limits.MaxJobs, "jobs");
            }

            rows.Add([.. row]);
            json.CheckLimit(rows.Count, Limits.MaxJobs, "jobs");
        }

        return rows;
    }

    private static Dictionary<string, IReadOnlyDictionary<string, decimal>>? FamilySetups(ref JsonCursor json, string what)
    {
        if (json.Token == JsonTokenType.Null)
        {
            return null;
        }

        const string form = "an object such as { \"white\": { \"red\": 5 } }";
        json.Expect(JsonTokenType.StartObject, what, form);
        Dictionary<string, IReadOnlyDictionary<string, decimal>> table = [];
        for (HashSet<string> before = []; json.NextKey(before) is { } from;)
        {
            json.Expect(JsonTokenType.StartObject, $"{Wording.Quote(from)} in {what}", "an object such as { \"red\": 5 }");
            Dictionary<string, decimal> row = [];
            string each = $"each of the {what}";
            for (HashSet<string> after = []; json.NextKey(after) is { } to;)
            {
                row[to] = Setup(ref json, each);
                json.CheckLimit(row.Count, Limits.MaxJobs, "families");
            }

            table[from] = row;
            json.CheckLimit(table.Count, Limits.MaxJobs, "families");
        }

        return table;
    }
}
