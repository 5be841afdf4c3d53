using System.Text.Json;
using FlowShop.Formats.Calendars;
using FlowShop.Formats.Writing;

namespace FlowShop.Formats.Json;

/// <summary>Reads flowshop-problem/1. An unknown key is an error, so that a misspelt constraint is never ignored.</summary>
internal static class ProblemJson
{
    public const string Format = "flowshop-problem/1";

    private static readonly string[] ProblemKeys =
    [
        "format", "name", "timeUnit", "goal", "passing", "factories", "startAt", "calendar", "clockTime", "now", "machines", "jobs", "started",
        "startedChangeovers", "lost",
    ];

    private static readonly string[] StartedKeys = ["job", "machine", "unit", "factory", "start", "end"], LostKeys = ["kind", "job", "machine", "factory"];

    /// <summary>Whether the text starts as JSON does, and not as a table whose first cell is in brackets.</summary>
    public static bool Recognises(ReadOnlySpan<byte> utf8)
    {
        ReadOnlySpan<byte> space = " \t\r\n"u8, rest = utf8.TrimStart(space);
        while (rest.StartsWith("//"u8) || rest.StartsWith("/*"u8))
        {
            int end = rest[1] == '/' ? rest.IndexOf((byte)'\n') : rest[2..].IndexOf("*/"u8) + 4;
            rest = end < 2 ? [] : rest[Math.Min(end, rest.Length)..].TrimStart(space);
        }

        return rest is [(byte)'{', ..] || (rest is [(byte)'[', .. var inside] && inside.TrimStart(space) is [] or [(byte)'[' or (byte)'{' or (byte)']', ..]);
    }

    public static Instance Read(ReadOnlySpan<byte> utf8, string source)
    {
        ForeignJson.Refuse(new JsonCursor(utf8, source), source);
        var json = new JsonCursor(utf8, source);
        json.Next();
        List<Job>? jobs = null;
        List<Machine>? machines = null;
        var plant = new ProblemDefinition { Jobs = [] };
        var reader = new JobJson();
        (string? name, TimeUnit? unit, int? factories) = (null, null, null);
        for (HashSet<string> seen = []; json.NextKey(seen) is { } key;)
        {
            switch (key)
            {
                case "format" or "$schema": json.Text($"\"{key}\""); break;
                case "name": name = json.Text("\"name\""); break;
                case "timeUnit": unit = Unit(ref json); break;
                case "goal": plant = plant with { Goal = GoalOf(ref json) }; break;
                case "passing": plant = plant with { Passing = json.Truth("\"passing\"") }; break;
                case "factories": factories = json.Whole("\"factories\""); break;
                case "machines": machines = json.Token == JsonTokenType.Null ? null : MachineJson.Machines(ref json); break;
                case "jobs": jobs = reader.Jobs(ref json); break;
                case "startAt": plant = plant with { StartAt = StartAt(ref json) }; break;
                case "calendar": plant = plant with { Calendar = MachineJson.Calendar(ref json, "\"calendar\"") }; break;
                case "clockTime": plant = plant with { ClockTime = json.Truth("\"clockTime\"") ?? false }; break;
                case "now": plant = plant with { Now = json.Number("\"now\"") }; break;
                case "started": plant = plant with { Started = Started(ref json, key, "started operation") }; break;
                case "startedChangeovers": plant = plant with { StartedChangeovers = Started(ref json, key, "started changeover") }; break;
                case "lost": plant = plant with { Lost = json.List(key, "a list of limits", "lost limit", Limits.MaxOperations, Lost) }; break;
                default: throw json.Unknown(key, "the problem", ProblemKeys);
            }
        }

        json.Next();
        if (jobs is null)
        {
            throw new FlowShopException($"{source}: the problem has no \"jobs\".");
        }

        machines ??= [.. Enumerable.Repeat(new Machine(), jobs.Count > 0 ? jobs[0].Times.Count : 0)];
        reader.CheckUnits(machines, source);
        return new(Format, jobs) { Machines = [.. machines], Name = name, Scale = new(unit), Factories = factories ?? 1, Plant = plant };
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

    private static Goal? GoalOf(ref JsonCursor json)
    {
        string? text = json.Text("\"goal\"");
        try
        {
            return text is null ? null : Goal.Parse(text);
        }
        catch (FlowShopException error)
        {
            throw json.Error($"\"goal\": {error.Message}");
        }
    }

    private static DateTime? StartAt(ref JsonCursor json) => json.Text("\"startAt\"") is not { } text ? null : CalendarText.Clock(text)
        ?? throw json.Error($"\"startAt\" is {Wording.Quote(text)}, which is not a date and time. Write it as in 2027-03-01T06:00.");

    private static List<StartedOperation> Started(ref JsonCursor json, string key, string noun) =>
        json.Token == JsonTokenType.Null ? [] : json.List(key, "a list of operations", noun, Limits.MaxOperations, Operation);

    private static LostLimit Lost(ref JsonCursor json, string owner)
    {
        json.Expect(JsonTokenType.StartObject, owner, "an object such as { \"kind\": \"deadline\", \"job\": \"A\" }");
        (string? kind, string? job, string? machine, int? factory) = (null, null, null, null);
        for (HashSet<string> seen = []; json.NextKey(seen) is { } key;)
        {
            string what = $"\"{key}\" of {owner}";
            switch (key)
            {
                case "kind": kind = json.Text(what); break;
                case "job": job = json.Text(what); break;
                case "machine": machine = json.Text(what); break;
                case "factory": factory = json.Whole(what); break;
                default: throw json.Unknown(key, owner, LostKeys);
            }
        }

        return Array.FindAll([ViolationKind.Deadline, ViolationKind.MaxWait, ViolationKind.MaxIdle], each => each.Name() == kind) is [var known]
            ? new(known, job, machine) { Factory = (factory ?? 1) - 1 }
            : throw json.Error($"\"kind\" of {owner} must be deadline, max-wait or max-idle.");
    }

    private static StartedOperation Operation(ref JsonCursor json, string owner)
    {
        json.Expect(JsonTokenType.StartObject, owner, "an object such as { \"job\": \"A\", \"machine\": \"Cut\", \"start\": 0, \"end\": 5 }");
        (string? job, string? machine, string? unit, int? factory, decimal? start, decimal? end) = (null, null, null, null, null, null);
        for (HashSet<string> seen = []; json.NextKey(seen) is { } key;)
        {
            string what = $"\"{key}\" of {owner}";
            switch (key)
            {
                case "job": job = json.Text(what); break;
                case "machine": machine = json.Text(what); break;
                case "unit": unit = json.Text(what); break;
                case "factory": factory = json.Whole(what); break;
                case "start": start = json.Number(what); break;
                case "end": end = json.Number(what); break;
                default: throw json.Unknown(key, owner, StartedKeys);
            }
        }

        string? missing = job is null ? "job" : machine is null ? "machine" : start is null ? "start" : end is null ? "end" : null;
        return missing is not null ? throw json.Error($"{owner} has no \"{missing}\".")
            : factory < 1 ? throw json.Error(Invariant($"{owner} is in factory {factory}, but factories count from 1."))
            : new(job!, machine!, start!.Value, end!.Value) { Unit = unit, Factory = (factory ?? 1) - 1 };
    }
}
