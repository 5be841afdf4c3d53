using System.Text.Json;

namespace FlowShop.Cli.Tests;

public sealed class ExplainTests : IDisposable
{
    private static readonly string[] Week = ["--time-unit", "hours", "--start-at", "2027-03-05 06:00", "--shifts", "6-14", "--work-days", "mon-fri"];
    private static readonly string[] Quick = ["--iterations", "2", "--threads", "1"];

    private readonly Scratch scratch = new();
    private readonly string table;

    public ExplainTests() => table = scratch.Write("week.csv", "Job,Cut,Weld,Due\n<A>,6,2,8\nB,3,4,9\nC,5,6,10\n");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_job_is_explained_in_words_with_dates()
    {
        string text = Cli.Run(["explain", table, "<A>, B, C", "b", "--objective", "total-tardiness", .. Week, .. Quick]).Succeeds().Out;
        text = string.Join(' ', text.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));

        string[] expected =
        [
            "Total tardiness: 1 d 6 h. It comes from C (1 d 2 h), B (4 h).", "The bottleneck is Cut. It is busy for 70 %",
            "B ends at Mon 2027-03-08 11:00. It is due at Mon 2027-03-08 07:00, so it is 4 h late.",
            "Its longest wait while the shop is open: queueing behind other jobs, 6 h, at Cut; behind <A>.",
            "In an empty shop it could end at Fri 2027-03-05 13:00 at the soonest, which is in time.",
            "2 d 16 h Machine closed or down: at Cut", "6 h Queueing behind other jobs: at Cut; behind <A> 3 d 5 h In all",
            "Put B first. B ends 2 d 22 h sooner, at Fri 2027-03-05 13:00, in time.", "<A> becomes late.", "found, not proved",
        ];
        Assert.All(expected, words => Assert.Contains(words, text, StringComparison.Ordinal));
    }

    [Fact]
    public void No_trial_moves_what_has_begun_and_moves_count_against_the_earlier_plan()
    {
        (string old, string plan) = (scratch.PathOf("old.json"), scratch.PathOf("plan.json"));
        string[] past = ["--start", old, "--now", "7", "--objective", "total-tardiness,moved-operations"];
        string shop = scratch.Write("shop.csv", "Job,Cut,Weld,Due\nA,6,2,8\nB,3,4,30\nC,5,6,40\nD,2,2,12\n");
        Cli.Run(["check", shop, "A, B, C, D", "--output", old]).Succeeds();
        Cli.Run(["solve", shop, "--output", plan, .. past, .. Quick]).Succeeds();
        JsonElement json = Cli.Run(["explain", shop, plan, "D", "--json", "--save", scratch.Folder, .. past, .. Quick]).Succeeds().Json;

        // B holds Cut until 9. D then moves to the front on both machines, and ends at 13.
        Assert.Equal([1, 2], json.GetProperty("values").EnumerateArray().Select(value => value.GetInt32()));
        using var changed = JsonDocument.Parse(File.ReadAllText(scratch.PathOf("1-plan.json")));
        Assert.Equal(["A 0", "B 6"], changed.RootElement.GetProperty("operations").EnumerateArray()
            .Where(each => each.GetProperty("machine").GetString() == "Cut" && each.GetProperty("start").GetInt32() < 7)
            .Select(each => $"{each.GetProperty("job")} {each.GetProperty("start")}"));
    }

    [Fact]
    public void The_goal_is_the_schedule_files_and_each_saved_change_checks_to_its_value()
    {
        string plan = scratch.PathOf("plan.json");
        Cli.Run(["solve", table, "--objective", "total-tardiness,makespan", "--output", plan, .. Week, .. Quick]).Succeeds();
        JsonElement json = Cli.Run(["explain", table, plan, "--json", "--save", scratch.Folder, .. Week, .. Quick]).Succeeds().Json;
        JsonElement[] helping = [.. json.GetProperty("advice").GetProperty("remedies").EnumerateArray().Where(each => each.GetProperty("helps").GetBoolean())];

        Assert.Equal("total-tardiness,makespan", json.GetProperty("goal").GetString());
        Assert.Equal(["extra-machine", "extra-shift"], helping.Select(each => each.GetProperty("kind").GetString()).Distinct().Order());
        foreach ((int index, JsonElement remedy) in helping.Index())
        {
            (string problem, string schedule) = (scratch.PathOf($"{index + 1}-problem.json"), scratch.PathOf($"{index + 1}-plan.json"));
            JsonElement verdict = Cli.Run("check", problem, schedule, "--objective", "total-tardiness", "--json").Succeeds().Json;
            Assert.Equal(remedy.GetProperty("values")[0].GetDecimal(), verdict.GetProperty("value").GetDecimal());
        }
    }

    [Fact]
    public void The_report_explains_late_jobs_and_keeps_names_as_text()
    {
        Cli.Run("check", table, "C, B, <A>", "--output", scratch.PathOf("plan.html")).Succeeds();
        string html = File.ReadAllText(scratch.PathOf("plan.html"));

        Assert.Contains("<summary>&lt;A&gt; is 9 late</summary>", html, StringComparison.Ordinal);
        Assert.Contains("<summary>C is 1 late, and would be even in an empty shop</summary>", html, StringComparison.Ordinal);
        Assert.DoesNotContain("<A>", html, StringComparison.Ordinal);
    }

    [Fact]
    public void Bad_input_names_its_cause()
    {
        Cli.Run("explain", table, "1 2 3", "D").IsRefused("no job \"D\"", "\"B\"");
        Cli.Run("explain", "ta001", string.Join(' ', Enumerable.Range(1, 20)), "--objective", "late-jobs").IsRefused("needs a due date");
        Cli.Run("explain", table, "1 2 3", "--save", scratch.PathOf("none")).IsRefused("a folder that exists");
        Cli.Outcome invalid = Cli.Run("explain", table, "B, C");

        Assert.Equal((1, ""), (invalid.Status, invalid.Out));
        Assert.Contains("<A>", invalid.Error, StringComparison.Ordinal);
    }
}
