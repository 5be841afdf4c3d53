using System.Globalization;
using System.Text.Json.Nodes;

namespace FlowShop.Cli.Tests;

/// <summary>The rules of a <see cref="RandomWeek"/> in minutes, as <c>show --json</c> prints them, judged minute by minute on the wall.</summary>
internal sealed class ShownRules(JsonNode problem)
{
    private readonly DateTime start = (DateTime)problem["startAt"]!;

    public DateTime EndOf(Step step) => Worked(step, Time(step));

    public IEnumerable<string> Broken(Step[] steps)
    {
        foreach (Step step in steps)
        {
            (JsonNode machine, JsonNode job, DateTime end) = (Named("machines", step.Machine), Named("jobs", step.Job), EndOf(step));
            Step? above = steps.Where(other => other.Job == step.Job && Index(other) < Index(step)).MaxBy(Index);
            Step? ahead = steps.Where(other => other != step && other.Machine == step.Machine && other.Start <= step.Start).MaxBy(other => other.Start);
            JsonNode? left = above is null ? null : Named("machines", above.Machine);
            int batches = (int?)job["batches"] ?? 1;
            bool IsAheadOf(int batch) => Worked(step, (Time(step) * (batch - 1) / batches) + 1).AddMinutes(-1)
                < Worked(above!, Time(above!) * batch / batches).AddMinutes((int?)left!["minWait"] ?? 0);
            (string Rule, bool IsBroken)[] rules =
            [
                ("release", step.Start < start.AddMinutes((int?)job["release"] ?? 0)),
                ("closed", !IsOpen(machine, step.Start)),
                ("pause", (bool?)machine["interruptible"] == false && end != step.Start.AddMinutes(Time(step))),
                ("rest", ahead is not null && Worked(ahead, Time(ahead) + ((int?)machine["minIdle"] ?? 0)) > step.Start),
                ("least wait", above is not null && Enumerable.Range(1, batches).Any(IsAheadOf)),
                ("longest wait", above is not null && (step.Start - EndOf(above)).TotalMinutes > (int?)left!["maxWait"]),
            ];
            foreach ((string rule, _) in rules.Where(rule => rule.IsBroken))
            {
                yield return $"{step}: {rule}";
            }
        }
    }

    private JsonNode Named(string list, string name) => problem[list]!.AsArray().Single(each => (string?)each!["name"] == name)!;

    private int Index(Step step) => Named("machines", step.Machine).GetElementIndex();

    private int Time(Step step) => (int)Named("jobs", step.Job)["times"]![Index(step)]!;

    private DateTime Worked(Step step, int work)
    {
        (JsonNode machine, DateTime clock) = (Named("machines", step.Machine), step.Start);
        for (; work > 0; clock = clock.AddMinutes(1))
        {
            work -= IsOpen(machine, clock) ? 1 : 0;
        }

        return clock;
    }

    private bool IsOpen(JsonNode machine, DateTime clock)
    {
        double time = (clock - start).TotalMinutes;
        bool Within(string key) => machine[key]?.AsArray().Any(span => (int)span![0]! <= time && time < (int)span[1]!) == true;
        bool InShiftOf(DateTime day) => day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday)
            && (string?)problem["calendar"]!["holidays"] != day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
            && (clock - day).TotalMinutes is var minute && (string?)problem["calendar"]!["shifts"] switch
            {
                "7-15" => minute is >= 420 and < 900,
                "6:30-12, 12:40-16:10" => minute is (>= 390 and < 720) or (>= 760 and < 970),
                "22-6" => minute is >= 1320 and < 1800,
                "6-14, 22-6" => minute is (>= 360 and < 840) or (>= 1320 and < 1800),
                _ => minute >= 480 && minute < (day.DayOfWeek == DayOfWeek.Friday ? 780 : 1020),
            };
        return (InShiftOf(clock.Date) || InShiftOf(clock.Date.AddDays(-1)) || Within("extraHours")) && !Within("downtime");
    }

    public sealed record Step(string Job, string Machine, DateTime Start);
}
