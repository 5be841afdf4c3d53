using System.Globalization;
using static FlowShop.Formats.Tests.Reading.Input;

namespace FlowShop.Formats.Tests.Reading;

public class ProblemJsonTests
{
    internal static string Sample => File.ReadAllText(Path.Combine(Needs.Root, "tests", "FlowShop.Formats.Tests", "Samples", "flowshop-problem-1.json"));

    [Fact]
    public void The_kept_sample_opens_with_every_field_and_is_written_back_alike()
    {
        Problem problem = Read(Sample).Problem;
        Assert.Equal("Mix minIdle=1 maxIdle=5,Piła minWait=0.25 maxWait=7 buffer=0 from=3 | A 2 1.5 "
            + "release=4 due=-9 weight=2.5 family=white | B 0 - family=red | Minutes", Show(problem));
        Assert.Equal(("Every field", 2, "0 1.5/2 0", "0 5/0 0"), (problem.Name, problem.Factories, Setups(problem, 0), Setups(problem, 1)));
        Assert.Equal(Sample, ProblemWriter.ToJson(problem));
    }

    [Fact]
    public void Details_keep_their_order_and_their_text()
    {
        Problem problem = Read("""{ "jobs": [ { "times": [1], "details": { "Zone": "a \"b\"", "Qty": 2.50, "Note": null } } ] }""").Problem;
        Assert.Equal([new("Zone", "a \"b\""), new("Qty", "2.50")], Read(ProblemWriter.ToJson(problem)).Problem.Jobs[0].Details);
    }

    [Fact]
    public void Only_times_are_required() =>
        Assert.Equal("M1,M2 | J1 1 200", Show(Read("```json\n// note\n{ \"jobs\": [ { \"times\": [1.0, 2e2], \"due\": null, }, ] }\n```").Problem));

    [Theory]
    [InlineData("de-DE")]
    [InlineData("pl-PL")]
    [InlineData("tr-TR")]
    public void Round_trips_do_not_depend_on_the_culture(string culture)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new(culture);
        try
        {
            Assert.Equal("1,5", 1.5m.ToString(CultureInfo.CurrentCulture));
            Assert.Equal(Sample, ProblemWriter.ToJson(Read(Sample).Problem));
            for (int seed = 0; seed < 20; seed++)
            {
                Problem problem = RandomProblems.Create(seed, 4, 3, RandomProblems.Kinds.Aggregate((all, kind) => all | kind)),
                    back = Read(ProblemWriter.ToJson(problem)).Problem;
                Assert.Equal((Show(problem), Setups(problem, 1), problem.Factories), (Show(back), Setups(back, 1), back.Factories));
            }

            // A table as a spreadsheet of this culture saves it, and the same in a workbook.
            string table =
                string.Create(CultureInfo.CurrentCulture, $"JOB ID;Cut (MIN);WEIGHT;Due\nA;{1234.5m:N1};{0.25m};{new DateTime(2027, 3, 2, 6, 0, 0):g}");
            const string expected = "Cut | A 1234.5 due=1800 weight=0.25 | Minutes";
            Assert.Equal(expected, Show(Read(ProblemWriter.ToJson(Read(table, Options("start-at 2027-03-01")).Problem)).Problem));
            Assert.Equal(expected, Show(Read(Workbook(("Jobs", "Job,Cut (min),Weight,Due\nA,1234.5,0.25,1800"))).Problem));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void Names_stay_text()
    {
        const string name = "\"</script>\\ \u001b[31m\n😀";
        string json = ProblemWriter.ToJson(new([new() { Name = name, Times = [1] }]));
        Assert.Equal(name, Read(json).Problem.Jobs[0].Name);
        Assert.DoesNotContain(json, letter => letter is '\u001b' or '<');
    }

    [Theory]
    [InlineData("{ 'jobs': [ { 'times': [1] } ],\n'dueDates': [3] }", "line 2", "unknown key \"dueDates\"")]
    [InlineData("{ 'jobs': [ { 'name': 'A', 'times': [1], 'Due': 3 } ] }", "job \"A\"", "unknown key \"Due\"")]
    [InlineData("{ 'machines': [ { 'maxidle': 0 } ], 'jobs': [ { 'times': [1] } ] }", "machine 1", "\"maxidle\"")]
    [InlineData("{ 'jobs': [ { 'times': [1], 'due': 1, 'due': 2 } ] }", "\"due\" is given twice")]
    [InlineData("{ 'jobs': [ { 'name': 'A' } ] }", "no \"times\"")]
    [InlineData("{ 'jobs': [ { 'times': ['1'] } ] }", "job 1", "must be a number")]
    [InlineData("{ 'jobs': [ { 'times': [1e99] } ] }", "limit")]
    [InlineData("{ 'jobs': [ { 'times': [1, 7e28] } ] }", "limit")]
    [InlineData("{ 'jobs': [ { 'times': [-1] } ] }", "\"J1\"", "negative")]
    [InlineData("{ 'jobs': [ { 'times': [1] }, { 'times': [1, 2] } ] }", "\"J2\" has 2 times")]
    [InlineData("{ 'jobs': [ { 'name': '\\ud800', 'times': [1] } ] }", "escape")]
    [InlineData("{ 'jobs': [ { 'times': [1, [2, 3]] } ] }", "stage 2", "Name the parallel machines")]
    [InlineData("{ 'machines': [ { 'name': 'Oven', 'count': 2 } ], 'jobs': [ { 'times': [1] } ] }", "\"Oven\"", "\"units\": 2")]
    [InlineData("{ 'machines': [ { 'buffer': 1.5 } ], 'jobs': [ { 'times': [1] } ] }", "whole number")]
    [InlineData("{ 'machines': [ { 'setups': [[0, 1]] } ], 'jobs': [ { 'times': [1] } ] }", "\"M1\"", "setup matrix")]
    [InlineData("{ 'machines': [ { 'familySetups': { 'red': {} } } ], 'jobs': [ { 'times': [1] } ] }", "unknown family \"red\"")]
    [InlineData("{ 'timeUnit': 'weeks', 'jobs': [] }", "\"weeks\"")]
    [InlineData("{ 'jobs': [] }", "at least one job")]
    [InlineData("{ 'format': 'flowshop-problem/1' }", "no \"jobs\"")]
    [InlineData("{ 'stages': 3, 'format': 'flowshop-problem/2' }", "newer")]
    [InlineData("{ 'format': 'flowshop-schedule/1' }", "is a schedule")]
    [InlineData("{ 'format': 'flowshop-problem/1', 'jobs': [ { 'times': [1] } ] } x", "malformed")]
    [InlineData("{ 'jobs': [\n{ 'times': [1,", "line 2", "cut short")]
    [InlineData("[[1, 2], [3, 4]]", "FlowShop reads")]
    public void Bad_input_names_the_place_and_the_cause(string json, params string[] parts) =>
        Refused(() => Read(json.Replace('\'', '"')), ["in.txt", .. parts]);

    [Fact]
    public void Depth_and_size_are_limited()
    {
        Refused(() => Read(new string('[', 33) + new string(']', 33)), "limit of 32");
        Refused(() => Read(new string('[', 32) + new string(']', 32)), "not in a layout");
        Refused(() => Read("{\"jobs\":[" + string.Concat(Enumerable.Repeat("{\"times\":[1]},", 20_001))[..^1] + "]}"), "20,000");
    }

    [Fact]
    public void A_time_unit_that_contradicts_the_file_is_refused() => Refused(() => Read(Sample, Options("time-unit hours")), "stated in minutes");
}
