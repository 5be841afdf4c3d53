using System.Text.Json;

namespace FlowShop.Formats.Json;

/// <summary>Reads the jobs of flowshop-problem/1.</summary>
internal sealed class JobJson
{
    private static readonly string[] Keys =
        ["name", "times", "release", "due", "weight", "family", "details", "deadline", "endOfDay", "after", "behind", "batches"];

    // Where each unit was first named. The machines may come later in the file.
    private readonly Dictionary<(int Stage, string Unit), string> named = [];

    /// <summary>Refuses a time on a unit that its stage does not have.</summary>
    public void CheckUnits(List<Machine> machines, string source)
    {
        foreach (((int stage, string unit), string what) in named.Where(each => each.Key.Stage < machines.Count))
        {
            string name = machines[stage].Name is { Length: > 0 } given ? given : Invariant($"M{stage + 1}");
            string[] units = [.. Wording.At(source, () => PlantValidation.Units(machines[stage], name))?.Select(each => each.Name) ?? []];
            if (!units.Contains(unit))
            {
                throw new FlowShopException($"{source}: {what} names the machine {Wording.Quote(unit)}, but stage {Wording.Quote(name)} has "
                    + (units.Length == 0 ? "no \"units\". List its machines there." : $"only {Wording.QuoteAll(units)}."));
            }
        }
    }

    public List<Job> Jobs(ref JsonCursor json)
    {
        json.Expect(JsonTokenType.StartArray, "\"jobs\"", "a list of jobs");
        List<Job> jobs = [];
        long operations = 0;
        while (json.NextItem())
        {
            jobs.Add(Job(ref json, Invariant($"job {jobs.Count + 1}")));
            operations += jobs[^1].Times.Count;
            json.CheckLimit(jobs.Count, Limits.MaxJobs, "jobs");
            json.CheckLimit(operations, Limits.MaxOperations, "operations (jobs × machines)");
        }

        return jobs;
    }

    private Job Job(ref JsonCursor json, string owner)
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
                "times" => WithTimes(ref json, job, what),
                "release" => job with { Release = json.Number(what) ?? 0 },
                "due" => job with { Due = json.Number(what) },
                "weight" => job with { Weight = json.Number(what) ?? 1 },
                "family" => job with { Family = json.Text(what) },
                "details" => job with { Details = json.Token == JsonTokenType.Null ? [] : Details(ref json, what) },
                "deadline" => job with { Deadline = json.Number(what) },
                "after" => job with { After = Names(ref json, what) },
                "behind" => job with { Behind = Names(ref json, what) },
                "endOfDay" => job with { EndOfDay = json.Truth(what) ?? false },
                "batches" => job with { Batches = json.Whole(what) ?? 1 },
                _ => throw json.Unknown(key, owner, Keys),
            };
            owner = key == "name" && job.Name.Length > 0 ? $"job {Wording.Quote(job.Name)}" : owner;
        }

        return seen.Contains("times") ? job : throw json.Error($"{owner} has no \"times\".");
    }

    private Job WithTimes(ref JsonCursor json, Job job, string what)
    {
        json.Expect(JsonTokenType.StartArray, what, "a list with one time per machine");
        List<decimal?> times = [];
        Dictionary<string, decimal>? byUnit = null;
        for (string each = $"each of the {what}"; json.NextItem();)
        {
            times.Add(json.Token switch
            {
                JsonTokenType.StartObject => UnitTimes(ref json, byUnit ??= [], times.Count, what),
                JsonTokenType.StartArray => throw json.Error(
                    Invariant($"{what} has a list for stage {times.Count + 1}. Name the parallel machines, as in {{ \"Press A\": 30, \"Press B\": 45 }}.")),
                _ => json.Number(each),
            });
            json.CheckLimit(times.Count, Limits.MaxMachines, "machines");
        }

        return job with { Times = [.. times], UnitTimes = byUnit };
    }

    /// <summary>Adds the times on one stage's units, and returns the least.</summary>
    private decimal UnitTimes(ref JsonCursor json, Dictionary<string, decimal> byUnit, int stage, string what)
    {
        decimal? least = null;
        for (HashSet<string> seen = []; json.NextKey(seen) is { } unit;)
        {
            json.CheckLimit(seen.Count, Limits.MaxUnits, "machines in a stage");
            named.TryAdd((stage, unit), what);
            if (json.Number($"{Wording.Quote(unit)} in {what}") is { } time)
            {
                least = Math.Min(byUnit[unit] = time, least ?? time);
            }
        }

        return least ?? throw json.Error(
            Invariant($"{what} names no machine that can do stage {stage + 1}. Give one a time, or write null to skip the stage."));
    }

    private static List<string> Names(ref JsonCursor json, string what)
    {
        List<string> names = [];
        if (json.Token != JsonTokenType.Null)
        {
            json.Expect(JsonTokenType.StartArray, what, "a list of jobs' names");
            while (json.NextItem())
            {
                names.Add(json.Text($"each name in {what}") ?? "");
                json.CheckLimit(names.Count, Limits.MaxJobs, "jobs");
            }
        }

        return names;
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
}
