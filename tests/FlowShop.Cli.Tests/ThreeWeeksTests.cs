using System.Globalization;
using System.Text.Json.Nodes;
using static System.FormattableString;

namespace FlowShop.Cli.Tests;

/// <summary>Three weeks of trouble, each day planned from the file that the last one wrote. <c>FLOWSHOP_WEEKS</c> sets how many shops are tried.</summary>
public sealed class ThreeWeeksTests : IDisposable
{
    private static readonly DateTime Monday = new(2027, 3, 1, 6, 0, 0);
    private static readonly string[] Machines = ["Cut", "Bake", "Pack"], Colours = ["red", "white", "blue"], Formats = ["json", "csv", "xlsx"];
    private static readonly string[] Shifts = ["6-14", "6-18", "7-12,13-17", "6-22"];

    private readonly Scratch scratch = new();
    private readonly List<string[]> sheet = [];

    // The orders that must be made, and the dates of each operation that is done.
    private readonly HashSet<string> owed = [];
    private readonly Dictionary<(string Job, string Machine), (DateTime Start, DateTime End)> done = [];
    private Random random = new(0);
    private int orders;

    public static TheoryData<int> Seeds =>
        [.. Enumerable.Range(0, int.Parse(Environment.GetEnvironmentVariable("FLOWSHOP_WEEKS") ?? "6", CultureInfo.InvariantCulture))];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_finished_operation_ever_moves_or_returns_and_no_order_is_lost(int seed)
    {
        random = new(seed);
        string washes = scratch.Write("washes.csv", "Bake,red,white,blue\nred,0,70,25\nwhite,15,0,20\nblue,45,90,0\n");
        string[] rules = ["--shifts", Shifts[seed % 4], "--work-days", "mon-fri", "--join", washes, .. seed % 3 == 0 ? ["--max-wait", "600"] : (string[])[]];
        AddOrders(14, Monday);
        Step[] plan = Solve(0, ["--start-at", Text(Monday), .. rules]);
        int day = 1;
        foreach (DateTime morning in Enumerable.Range(1, 21).Select(days => Monday.AddDays(days)).Where(each => each.DayOfWeek is > 0 and < DayOfWeek.Saturday))
        {
            bool newWeek = morning.DayOfWeek == DayOfWeek.Monday;
            DateTime now = newWeek ? morning : morning.AddMinutes(random.Next(700));
            List<string> flags = ["--start", FileOf(day - 1), .. newWeek ? NextWeek(now) : Trouble(plan, now)];
            flags.AddRange(random.Next(4) == 0 ? ["--shifts", Shifts[random.Next(4)]] : []);
            flags.AddRange(random.Next(6) == 0 ? ["--stage", "Pack=2"] : []);
            foreach (Step step in plan.Where(step => step.End <= now && owed.Contains(step.Job)))
            {
                done.TryAdd((step.Job, step.Machine), (step.Start, step.End));
            }

            Step[] next = Solve(day, [.. flags]);
            string place = $"Day {day}, {string.Join(' ', flags)}";
            foreach (Step step in next.Where(step => owed.Contains(step.Job)))
            {
                Step? was = Array.Find(plan, old => (old.Job, old.Machine) == (step.Job, step.Machine));
                bool holds = done.TryGetValue((step.Job, step.Machine), out var dates) ? (step.State, step.Start, step.End) == ("done", dates.Start, dates.End)
                    : was?.Start < now ? step.Start == was.Start && step.End >= now
                    : step.Start >= now;
                Assert.True(holds, $"{place}: {was} became {step}");
            }

            Assert.All(owed.Where(job => !Machines.All(machine => done.ContainsKey((job, machine)))), job =>
                Assert.Equal(3, next.Count(step => step.Job == job)));
            Cli.Run("check", scratch.PathOf("orders.csv"), FileOf(day++)).Succeeds();
            plan = next;
        }

        JsonArray weeks = JsonNode.Parse(Cli.Run("history", scratch.PathOf("orders.history.json"), "--json").Succeeds().Out)!["weeks"]!.AsArray();
        Assert.Equal([0, 7, 14], weeks.Select(week => (Date(week!["from"]) - Monday).TotalDays));
        Assert.Equal(
            done.Where(step => step.Key.Machine == "Pack").Select(step => (step.Key.Job, step.Value.End)).Order(),
            weeks.SelectMany(week => week!["orders"]!.AsArray()).Select(order => ((string)order!["name"]!, Date(order["end"]))).Order());
        Assert.Equal(done.Count, weeks.SelectMany(week => week!["machines"]!.AsArray()).Sum(machine => (int)machine!["operations"]!));
    }

    private static string Text(DateTime date) => Invariant($"{date:yyyy-MM-dd HH:mm}");

    private static DateTime Date(JsonNode? text) => DateTime.Parse((string)text!, CultureInfo.InvariantCulture);

    private string FileOf(int day) => scratch.PathOf($"day {day}.{Formats[(day + (day / 4)) % 3]}");

    private void AddOrders(int count, DateTime from)
    {
        foreach (string name in Enumerable.Range(0, count).Select(_ => $"Order {++orders}"))
        {
            string due = Text(from.AddHours(random.Next(20, 200)));
            sheet.Add([name, Colours[random.Next(3)], .. Machines.Select(_ => $"{random.Next(40, 400)}"), due,
                random.Next(12) == 0 ? Text(from.AddDays(random.Next(3, 9))) : ""]);
            owed.Add(name);
        }
    }

    /// <summary>The new sheet lists some of the old orders again, finished or not.</summary>
    private List<string> NextWeek(DateTime start)
    {
        sheet.RemoveAll(_ => random.Next(3) > 0);
        AddOrders(12, start);
        return ["--carry-over", "--start-at", Text(start), "--repeated-orders", "by-due-date"];
    }

    /// <summary>A machine breaks down, running work takes longer, an order is rushed in, one changes, and one leaves the sheet.</summary>
    private List<string> Trouble(Step[] plan, DateTime now)
    {
        List<string> flags = ["--now", Text(now), .. random.Next(2) == 0 ? ["--freeze-for", "2h"] : (string[])[]];
        flags.AddRange(random.Next(2) == 0 ? ["--downtime", $"{Machines[random.Next(3)]}={Text(now)}..{Text(now.AddMinutes(random.Next(30, 2000)))}"] : []);
        string[] late = [.. plan.Where(step => step.Start < now && step.End > now && owed.Contains(step.Job) && random.Next(2) == 0)
            .Select(step => $"{step.Job},{step.Machine},{random.Next(10, 500)}")];
        flags.AddRange(late.Length > 0 ? ["--actuals", scratch.Write("floor.csv", $"Job,Machine,Time left\n{string.Join('\n', late)}")] : []);
        AddOrders(random.Next(2), now);
        sheet[random.Next(sheet.Count)][2 + random.Next(3)] = $"{random.Next(40, 400)}";
        string name = sheet[random.Next(sheet.Count)][0];
        Step[] steps = Array.FindAll(plan, step => step.Job == name);
        if (Array.TrueForAll(steps, step => step.End <= now) || (Array.TrueForAll(steps, step => step.Start >= now) && owed.Remove(name)))
        {
            sheet.RemoveAll(row => row[0] == name && (steps.Length > 0 || !owed.Contains(name)));
        }

        return flags;
    }

    private Step[] Solve(int day, string[] flags)
    {
        string problem = scratch.Write("orders.csv",
            $"Order,Colour,Cut (min),Bake (min),Pack (min),Due,Hard deadline\n{string.Join('\n', sheet.Select(row => string.Join(',', row)))}");
        string plan = Cli.Run(["solve", problem, .. flags, "--iterations", "5", "--threads", "1", "--json", "--output", FileOf(day)]).Succeeds().Out;
        return [.. JsonNode.Parse(plan)!["operations"]!.AsArray().Select(each =>
            new Step((string)each!["job"]!, (string)each["machine"]!, Date(each["startsAt"]), Date(each["endsAt"]), (string?)each["state"]))];
    }

    private sealed record Step(string Job, string Machine, DateTime Start, DateTime End, string? State);
}
