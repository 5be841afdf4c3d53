using static FlowShop.Formats.Tests.Reading.Input;

namespace FlowShop.Formats.Tests.Reading;

public class PlantJsonTests
{
    private static string Sample => File.ReadAllText(Path.Combine(Needs.Root, "tests", "FlowShop.Formats.Tests", "Samples", "flowshop-problem-1-plant.json"));

    [Fact]
    public void The_kept_sample_opens_with_every_rule_and_is_written_back_alike()
    {
        Problem problem = Read(Sample).Problem;
        Assert.Equal(["Gas", "Coil", "Wrap 1", "Wrap 2"], problem.Machines.SelectMany(machine => machine.Units ?? []).Select(unit => unit.Name));
        Assert.Equal([new(30, 45), new(100, 110.5m)], problem.Machines[0].Downtime);
        Assert.Equal(new Operation(0, 1, 11, 36, 1), problem.Started[1]);
        Assert.Equal((40, 400, 3, "Desk"), (problem.Jobs[0].UnitTimes!["Coil"], problem.Jobs[0].Deadline, problem.Jobs[1].Batches, problem.Jobs[1].After[0]));
        Assert.Equal(Sample, ProblemWriter.ToJson(problem));
    }

    [Fact]
    public void Random_plants_come_back_whole()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            Problem problem = RandomPlants.Create(seed, 4, 3, RandomPlants.Mix(new(seed))), back = Read(ProblemWriter.ToJson(problem)).Problem;
            Assert.Equal(ProblemWriter.ToJson(new(problem.Definition with { Name = back.Name })), ProblemWriter.ToJson(back));
            Assert.Equal(problem.Constraints, back.Constraints);
            Assert.Equal(problem.Started, back.Started);
        }
    }

    [Fact]
    public void Numbers_count_working_time_under_one_calendar_and_the_wall_if_a_machine_has_its_own()
    {
        const string shop = """{ "timeUnit": "hours", "startAt": "2027-03-05 08:00", "calendar": { "shifts": "8-16", "workDays": "mon-fri" }, """;
        DateTime Due(string rest)
        {
            ReadResult read = Read(shop + rest + """ "jobs": [ { "times": [1], "due": 10 } ] }""");
            return read.Calendar!.DateOf(read.Problem.Jobs[0].Due!.Value, TimeUnit.Hours);
        }

        Assert.Equal(new DateTime(2027, 3, 8, 10, 0, 0), Due(""));
        Assert.Equal(new DateTime(2027, 3, 5, 18, 0, 0), Due(""" "clockTime": true, """));
        Assert.Equal(new DateTime(2027, 3, 5, 18, 0, 0), Due(""" "machines": [ { "calendar": { "shifts": "6-22" } } ], """));
    }

    [Fact]
    public void Flags_replace_only_what_they_give()
    {
        ProblemDefinition read = Read(Sample, Flags("shifts 7-15")).Problem.Definition;
        Assert.Equal(new WorkingHours { Shifts = "7-15", WorkDays = "mon-fri", Holidays = "2027-05-03" }, read.Calendar);
        Assert.Equal(new DateTime(2027, 3, 2), Read(Sample, Flags("start-at 2027-03-02")).Calendar!.Start);
        Refused(() => Read("Job,Cut\nA,1", Flags("shifts 7-15")), "--start-at");
        Refused(() => Read("Job,Cut\nA,1", Flags("clock-time yes")), "--start-at");
        Refused(() => Read("Job,Cut\nA,1", Flags("clock-time yes;start-at 2027-03-01")), "--time-unit");
    }

    [Theory]
    [InlineData("{ 'machines': [ { 'name': 'P', 'units': 0 } ], 'jobs': [ { 'times': [1] } ] }", "line 1", "\"P\"", "from 1 to the limit of 100")]
    [InlineData("{ 'machines': [ { 'units': 2000000000 } ], 'jobs': [ { 'times': [1] } ] }", "limit of 100")]
    [InlineData("{ 'machines': [ { 'units': ['A', 'A'] } ], 'jobs': [ { 'times': [1] } ] }", "\"A\" is taken")]
    [InlineData("{ 'machines': [ { 'units': [ { 'buffer': 1 } ] } ], 'jobs': [ { 'times': [1] } ] }", "belong to the stage")]
    [InlineData("{ 'machines': [ { 'units': 2 } ], 'jobs': [ { 'name': 'A', 'times': [{}] } ] }", "job \"A\"", "no machine that can do stage 1")]
    [InlineData("{ 'machines': [ { 'units': ['X'] }, { 'units': ['Y'] } ], 'jobs': [ { 'times': [{ 'Y': 1 }, 2] } ] }", "\"Y\"", "has only \"X\"")]
    [InlineData("{ 'machines': [ { 'downtime': [[5, 2]] } ], 'jobs': [ { 'times': [1] } ] }", "line 1", "ends before it begins")]
    [InlineData("{ 'machines': [ { 'downtime': [[5]] } ], 'jobs': [ { 'times': [1] } ] }", "pair of numbers")]
    [InlineData("{ 'machines': [ { 'interruptible': 'no' } ], 'jobs': [ { 'times': [1] } ] }", "true or false")]
    [InlineData("{ 'calendar': { 'shifts': '6 to 14' }, 'jobs': [ { 'times': [1] } ] }", "line 1", "not a shift")]
    [InlineData("{ 'startAt': 'soon', 'jobs': [ { 'times': [1] } ] }", "\"soon\"")]
    [InlineData("{ 'jobs': [ { 'name': 'A', 'times': [1], 'after': ['Z'] } ] }", "\"A\"", "\"Z\"")]
    [InlineData("{ 'jobs': [ { 'times': [1] } ], 'started': [ { 'job': 'J1', 'machine': 'M1', 'start': 0 } ] }", "operation 1 has no \"end\"")]
    [InlineData("{ 'jobs': [ { 'times': [1] } ], 'started': [ { 'job': 'J1', 'machine': 'M1', 'start': 0, 'end': 1, 'factory': 0 } ] }", "count from 1")]
    public void Bad_input_names_the_place_and_the_cause(string json, params string[] parts) =>
        Refused(() => Read(json.Replace('\'', '"')), ["in.txt", .. parts]);
}
