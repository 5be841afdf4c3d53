using System.Text.Json;
using FlowShop.Formats.Calendars;
using FlowShop.Formats.Json;
using FlowShop.Formats.Replanning;
using FlowShop.Formats.Writing;

namespace FlowShop.Formats.Schedules;

/// <summary>Reads flowshop-schedule/1, which needs only <c>operations</c>. Other keys are ignored.</summary>
internal static class ScheduleJsonReader
{
    public static void Read(GivenSchedule given, JsonCursor json)
    {
        bool hasOperations = false;
        List<string>? order = null;
        HashSet<string> keys = [];
        json.Next();
        while (json.NextKey(keys) is { } key)
        {
            if (key == "format" && json.Text("\"format\"") is var format and not ScheduleJson.Format)
            {
                throw json.Error($"the format is {Wording.Quote(format)}, but a schedule that this version reads is \"{ScheduleJson.Format}\".");
            }

            if (key == "operations")
            {
                hasOperations = true;
                ReadOperations(given, ref json);
            }
            else if (key == "closest" && !hasOperations && json.Token == JsonTokenType.StartObject)
            {
                hasOperations = ReadClosest(given, ref json);
            }
            else if (key == "objective" && json.Token == JsonTokenType.String)
            {
                given.Objective = json.Text("\"objective\"");
            }
            else if (key == "clockTime" && json.Token is JsonTokenType.True or JsonTokenType.False)
            {
                given.ClockTime = json.Token == JsonTokenType.True;
            }
            else if (key == "order" && json.Token == JsonTokenType.StartArray)
            {
                order = ReadNames(ref json);
            }
            else if (!given.Record.Read(key, ref json))
            {
                json.Skip();
            }
        }

        // Anything after the document makes the reader fail.
        json.Next();
        if (!hasOperations)
        {
            TypedOrders.Add(given, [new(order ?? throw new FlowShopException($"{given.Source}: a schedule needs the key \"operations\", a list with a job, a machine, a start and an end in each entry."))]);
        }
    }

    /// <summary>Reads the plan that a solve without a schedule came closest with, and says whether there is one.</summary>
    private static bool ReadClosest(GivenSchedule given, ref JsonCursor json)
    {
        HashSet<string> keys = [];
        while (json.NextKey(keys) is { } key)
        {
            if (key == "operations")
            {
                ReadOperations(given, ref json);
                given.Notes.Add($"{given.Source} holds no valid schedule, so its closest plan was read.");
            }
            else
            {
                json.Skip();
            }
        }

        return !given.IsEmpty;
    }

    private static void ReadOperations(GivenSchedule given, ref JsonCursor json)
    {
        json.Expect(JsonTokenType.StartArray, "\"operations\"", "a list");
        HashSet<string> keys = [];
        for (int number = 1; json.NextItem(); number++)
        {
            json.Expect(JsonTokenType.StartObject, "an operation", "an object");
            (string? job, string? machine, string? unit, decimal factory, Moment start, Moment end) = (null, null, null, 1, default, default);
            Mark mark = default;
            keys.Clear();
            while (json.NextKey(keys) is { } key)
            {
                switch (key)
                {
                    case "job":
                        job = json.Text("\"job\"");
                        break;
                    case "machine":
                        machine = json.Text("\"machine\"");
                        break;
                    case "unit" when json.Token == JsonTokenType.String:
                        unit = json.Text("\"unit\"");
                        break;
                    case "state" when json.Token == JsonTokenType.String:
                        mark = mark with { State = json.Text("\"state\"") };
                        break;
                    case "paused" when json.Token == JsonTokenType.Number:
                        mark = mark with { Paused = json.Number("\"paused\"") };
                        break;
                    case "setupStart" when json.Token == JsonTokenType.Number:
                        mark = mark with { SetupStart = json.Number("\"setupStart\"") };
                        break;
                    case "setupEnd" when json.Token == JsonTokenType.Number:
                        mark = mark with { SetupEnd = json.Number("\"setupEnd\"") };
                        break;
                    case "factory":
                        factory = json.Number("\"factory\"") ?? 1;
                        break;
                    case "start":
                        start = start with { Time = json.Number("\"start\"") };
                        break;
                    case "end":
                        end = end with { Time = json.Number("\"end\"") };
                        break;
                    case "startsAt":
                        start = start with { Clock = Clock(ref json, "\"startsAt\"") };
                        break;
                    case "endsAt":
                        end = end with { Clock = Clock(ref json, "\"endsAt\"") };
                        break;
                    default:
                        json.Skip();
                        break;
                }
            }

            if (job is null || machine is null)
            {
                throw json.Error(Invariant($"operation {number} has no \"{(job is null ? "job" : "machine")}\"."));
            }

            given.Record.Add(job, machine, mark);
            string Place() => Invariant($"{given.Source}, operation {number}");
            given.Add(Place, (job, given.Jobs.Find(job)), (machine, given.Machines.Find(machine)), factory, start, end, unit);
        }
    }

    private static DateTime? Clock(ref JsonCursor json, string what) =>
        json.Text(what) is { } text ? CalendarText.Clock(text) ?? throw json.Error($"{what} must be a clock time such as \"2027-03-01T06:00:00\", but it is {Wording.Quote(text)}.") : null;

    private static List<string> ReadNames(ref JsonCursor json)
    {
        List<string> names = [];
        while (json.NextItem())
        {
            names.Add(json.Token is JsonTokenType.String or JsonTokenType.Number ? json.Text("a job")! : "");
            json.Skip();
        }

        return names;
    }
}
