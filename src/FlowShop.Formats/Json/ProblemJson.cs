using System.Text;
using System.Text.Json;

namespace FlowShop.Formats.Json;

/// <summary>Reads flowshop-problem/1. An unknown key is an error, so that a misspelt constraint is never ignored.</summary>
internal static class ProblemJson
{
    public const string Format = "flowshop-problem/1";

    private static readonly string[] ProblemKeys = ["format", "name", "timeUnit", "factories", "machines", "jobs"];
    private static readonly string[] JobKeys = ["name", "times", "release", "due", "weight", "family", "details"];
    private static readonly string[] MachineKeys = ["name", "minIdle", "maxIdle", "minWait", "maxWait", "buffer", "availableFrom", "setups", "familySetups"];

    /// <summary>Whether the text starts as JSON does, and not as a table whose first cell is in brackets.</summary>
    public static bool Recognises(string text)
    {
        ReadOnlySpan<char> rest = text.AsSpan().TrimStart();
        while (rest.StartsWith("//") || rest.StartsWith("/*"))
        {
            int end = rest[1] == '/' ? rest.IndexOf('\n') : rest[2..].IndexOf("*/") + 4;
            rest = end < 2 ? [] : rest[Math.Min(end, rest.Length)..].TrimStart();
        }

        return rest is ['{', ..] || (rest is ['[', .. var inside] && inside.TrimStart() is [] or ['[' or '{' or ']', ..]);
    }

    public static Instance Read(string text, string source)
    {
        byte[] utf8 = Encoding.UTF8.GetBytes(text);
        ForeignJson.Refuse(new JsonCursor(utf8, source), source);
        var json = new JsonCursor(utf8, source);
        json.Next();
        List<Job>? jobs = null;
        List<Machine>? machines = null;
        (string? name, TimeUnit? unit, int? factories) = (null, null, null);
        for (HashSet<string> seen = []; json.NextKey(seen) is { } key;)
        {
            switch (key)
            {
                case "format" or "$schema": json.Text($"\"{key}\""); break;
                case "name": name = json.Text("\"name\""); break;
                case "timeUnit": unit = Unit(ref json); break;
                case "factories": factories = json.Whole("\"factories\""); break;
                case "machines": machines = json.Token == JsonTokenType.Null ? null : Machines(ref json); break;
                case "jobs": jobs = Jobs(ref json); break;
                default: throw Unknown(ref json, key, "the problem", ProblemKeys);
            }
        }

        json.Next();
        if (jobs is null)
        {
            throw new FlowShopException($"{source}: the problem has no \"jobs\".");
        }

        machines ??= [.. Enumerable.Repeat(new Machine(), jobs.Count > 0 ? jobs[0].Times.Count : 0)];
        return new(Format, jobs) { Machines = [.. machines], Name = name, Scale = new(unit), Factories = factories ?? 1 };
    }

    private static TimeUnit? Unit(ref JsonCursor json) => json.Text("\"timeUnit\"") switch
    {
        null => null,
        "seconds" => TimeUnit.Seconds,
        "minutes" => TimeUnit.Minutes,
        "hours" => TimeUnit.Hours,
        "days" => TimeUnit.Days,
        string other => throw json.Error($"\"timeUnit\" is {Wording.Quote(other)}; it must be seconds, minutes, hours or days."),
    };

    private static List<Job> Jobs(ref JsonCursor json)
    {
        json.Expect(JsonTokenType.StartArray, "\"jobs\"", "a list of jobs");
        List<Job> jobs = [];
        long operations = 0;
        while (json.NextItem())
        {
            jobs.Add(Job(ref json, Invariant($"job {jobs.Count + 1}")));
            operations += jobs[^1].Times.Count;
            CheckLimit(ref json, jobs.Count, Limits.MaxJobs, "jobs");
            CheckLimit(ref json, operations, Limits.MaxOperations, "operations (jobs × machines)");
        }

        return jobs;
    }

    private static Job Job(ref JsonCursor json, string owner)
    {
        json.Expect(JsonTokenType.StartObject, owner, "an object such as { \"times\": [2, 3] }");
        var job = new Job { Times = [] };
        HashSet<string> seen = [];
        while (json.NextKey(seen) is { } key)
        {
            string what = $"\"{key}\" of {owner}";
            job = key switch
            {
                "name" => job with { Name = json.Text(what) ?? "" },
                "times" => job with { Times = Times(ref json, what) },
                "release" => job with { Release = json.Number(what) ?? 0 },
                "due" => job with { Due = json.Number(what) },
                "weight" => job with { Weight = json.Number(what) ?? 1 },
                "family" => job with { Family = json.Text(what) },
                "details" => job with { Details = json.Token == JsonTokenType.Null ? [] : Details(ref json, what) },
                _ => throw Unknown(ref json, key, owner, JobKeys),
            };
            owner = key == "name" && job.Name.Length > 0 ? $"job {Wording.Quote(job.Name)}" : owner;
        }

        return seen.Contains("times") ? job : throw json.Error($"{owner} has no \"times\".");
    }

    private static decimal?[] Times(ref JsonCursor json, string what)
    {
        json.Expect(JsonTokenType.StartArray, what, "a list with one time per machine");
        List<decimal?> times = [];
        for (string each = $"each of the {what}"; json.NextItem();)
        {
            times.Add(json.Token != JsonTokenType.StartArray
                ? json.Number(each)
                : throw json.Error(Invariant($"{what} has a list of times for stage {times.Count + 1}. {Wording.NoParallelMachines}")));
            CheckLimit(ref json, times.Count, Limits.MaxMachines, "machines");
        }

        return [.. times];
    }

    private static List<KeyValuePair<string, string>> Details(ref JsonCursor json, string what)
    {
        json.Expect(JsonTokenType.StartObject, what, "an object such as { \"Customer\": \"Alder\" }");
        List<KeyValuePair<string, string>> details = [];
        for (HashSet<string> seen = []; json.NextKey(seen) is { } name;)
        {
            if (json.Text($"{Wording.Quote(name)} in {what}") is { } text)
            {
                details.Add(new(name, text));
            }
        }

        return details;
    }

    private static List<Machine> Machines(ref JsonCursor json)
    {
        json.Expect(JsonTokenType.StartArray, "\"machines\"", "a list of machines");
        List<Machine> machines = [];
        while (json.NextItem())
        {
            machines.Add(Machine(ref json, Invariant($"machine {machines.Count + 1}")));
            CheckLimit(ref json, machines.Count, Limits.MaxMachines, "machines");
        }

        return machines;
    }

    private static Machine Machine(ref JsonCursor json, string owner)
    {
        if (json.Token == JsonTokenType.StartArray)
        {
            throw json.Error($"{owner} is a list of machines. {Wording.NoParallelMachines}");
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
                "setups" => machine with { Setups = json.Token == JsonTokenType.Null ? null : Setups(ref json, what) },
                "familySetups" => machine with { FamilySetups = json.Token == JsonTokenType.Null ? null : FamilySetups(ref json, what) },
                "count" or "parallel" or "capacity" or "copies" or "machines" or "units" =>
                    throw json.Error($"{owner} has the unknown key \"{key}\". {Wording.NoParallelMachines}"),
                _ => throw Unknown(ref json, key, owner, MachineKeys),
            };
            owner = key == "name" && machine.Name.Length > 0 ? $"machine {Wording.Quote(machine.Name)}" : owner;
        }

        return machine;
    }

    private static List<decimal[]> Setups(ref JsonCursor json, string what)
    {
        json.Expect(JsonTokenType.StartArray, what, "a list with one row per job");
        List<decimal[]> rows = [];
        List<decimal> row = [];
        for (string each = $"each of the {what}"; json.NextItem(); row.Clear())
        {
            json.Expect(JsonTokenType.StartArray, $"each row of {what}", "a list with one changeover per job");
            while (json.NextItem())
            {
                row.Add(json.Number(each) ?? 0);
                CheckLimit(ref json, row.Count, Limits.MaxJobs, "jobs");
            }

            rows.Add([.. row]);
            CheckLimit(ref json, rows.Count, Limits.MaxJobs, "jobs");
        }

        return rows;
    }

    private static Dictionary<string, IReadOnlyDictionary<string, decimal>> FamilySetups(ref JsonCursor json, string what)
    {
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
                row[to] = json.Number(each) ?? 0;
                CheckLimit(ref json, row.Count, Limits.MaxJobs, "families");
            }

            table[from] = row;
            CheckLimit(ref json, table.Count, Limits.MaxJobs, "families");
        }

        return table;
    }

    private static void CheckLimit(ref JsonCursor json, long count, int limit, string what)
    {
        if (count > limit)
        {
            throw json.Error(Invariant($"the number of {what} is past the limit of {limit:N0}."));
        }
    }

    private static FlowShopException Unknown(ref JsonCursor json, string key, string owner, string[] known) =>
        json.Error($"{owner} has the unknown key {Wording.Quote(key)}. In {Format} its keys are: {string.Join(", ", known)}.");
}
