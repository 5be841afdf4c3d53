using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FlowShop.Cli.Tests;

/// <summary>What holds for every week with dates, through the command.</summary>
public sealed class ClockPropertyTests : IDisposable
{
    private static readonly string[] Quick = ["--iterations", "10", "--threads", "1"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Another_time_unit_or_the_shops_hours_on_each_machine_change_no_date()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            var week = new RandomWeek(seed);
            string Dates(string sheet, IEnumerable<string> more)
            {
                JsonElement plan = Cli.Run(["check", scratch.Write("week.csv", sheet), "J2, J0, J3, J1", "--json", .. week.Flags, .. more]).Succeeds().Json;
                return $"Seed {seed}: " + string.Join(
                    ' ',
                    from item in plan.GetProperty("operations").EnumerateArray().Concat(plan.GetProperty("jobs").EnumerateArray())
                    from key in item.EnumerateObject()
                    where key.Name.EndsWith("At", StringComparison.Ordinal)
                    select key.Value.GetString());
            }

            string inMinutes = Dates(week.Sheet(), []);

            Assert.Equal(inMinutes, Dates(week.Sheet("h", 1m / 60), []));
            Assert.Equal(inMinutes, Dates(week.Sheet("s", 60), []));
            Assert.Equal(inMinutes, Dates(week.Sheet(), week.Restated));
        }
    }

    [Fact]
    public void Nor_do_they_change_the_best_value()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            var week = new RandomWeek(seed);
            (int, decimal, string?) Best(string sheet, decimal minutes, IEnumerable<string> more)
            {
                JsonElement plan = Cli.Run(
                    ["solve", scratch.Write("week.csv", sheet), "--json", "--permutation", "--iterations", "400", "--threads", "1", .. week.Flags, .. more])
                    .Succeeds().Json;
                return (seed, Math.Round(plan.GetProperty("value").GetDecimal() * minutes, 3), plan.GetProperty("status").GetString());
            }

            Assert.Equal(Best(week.Sheet(), 1, []), Best(week.Sheet("h", 1m / 60), 60, week.Restated));
        }
    }

    [Theory]
    [InlineData("min", 1)]
    [InlineData("h", 60)]
    [InlineData("days", 600)]
    public void Check_accepts_whatever_solve_writes_in_every_format(string unit, int minutes)
    {
        string[] files = [.. ((string[])["json", "csv", "xlsx"]).Select(format => scratch.PathOf($"plan.{format}"))];
        for (int seed = minutes; seed < minutes + 12; seed++)
        {
            var week = new RandomWeek(seed);
            string[] problem = [scratch.Write("week.csv", week.Sheet(unit, 1m / minutes)), .. week.Flags];
            JsonElement solved = Cli.Run(["solve", .. problem, "--json", .. Quick, .. files.SelectMany(file => (string[])["--output", file])]).Succeeds().Json;
            string shown = scratch.Write("problem.json", Cli.Run(["show", .. problem, "--json"]).Succeeds().Out);

            Assert.All(files, file => Assert.All((string[][])[problem, [shown]], given => Assert.Equal(
                (seed, solved.GetProperty("operations").GetRawText()),
                (seed, Cli.Run(["check", given[0], file, "--json", .. given[1..]]).Succeeds().Json.GetProperty("operations").GetRawText()))));
        }
    }

    /// <summary>Operations of a valid plan are shifted at random. The verdict of <c>check</c> must be that of a walk through every minute.</summary>
    [Fact]
    public void No_rule_that_show_prints_is_broken_in_a_plan_that_check_accepts()
    {
        (int accepted, int refused) = (0, 0);
        for (int seed = 0; seed < 25; seed++)
        {
            (var week, var random) = (new RandomWeek(seed), new Random(seed));
            string[] problem = [scratch.Write("week.csv", week.Sheet()), .. week.Flags];
            var rules = new ShownRules(JsonNode.Parse(Cli.Run(["show", .. problem, "--json"]).Succeeds().Out)!);
            ShownRules.Step[] solved =
            [
                .. Cli.Run(["solve", .. problem, "--json", .. Quick]).Succeeds().Json.GetProperty("operations").EnumerateArray().Select(each =>
                    new ShownRules.Step($"{each.GetProperty("job")}", $"{each.GetProperty("machine")}", each.GetProperty("startsAt").GetDateTime())),
            ];
            for (int trial = 0; trial < 10; trial++)
            {
                (int one, int shift) = (random.Next(solved.Length), trial == 0 ? 0 : random.GetItems([-1440, -30, -1, 1, 45, 300, 1440, 4320], 1)[0]);
                ShownRules.Step[] steps = [.. solved.Select((step, index) => index == one || (trial % 2 == 0 && step.Start > solved[one].Start)
                    ? step with { Start = step.Start.AddMinutes(shift) }
                    : step)];
                string table = "job,machine,starts_at,ends_at\n" + string.Concat(steps.Select(step =>
                    string.Create(CultureInfo.InvariantCulture, $"{step.Job},{step.Machine},{step.Start:s},{rules.EndOf(step):s}\n")));
                Cli.Outcome verdict = Cli.Run(["check", problem[0], scratch.Write("plan.csv", table), "--non-permutation", .. problem[1..]]);
                string? broken = rules.Broken(steps).FirstOrDefault();

                Assert.True(verdict.Status == (broken is null ? 0 : 1), $"Seed {seed}, trial {trial}: {broken}\n{verdict.Out}{verdict.Error}");
                (accepted, refused) = broken is null ? (accepted + 1, refused) : (accepted, refused + 1);
            }
        }

        Assert.All([accepted, refused], count => Assert.InRange(count, 40, 210));
    }
}
