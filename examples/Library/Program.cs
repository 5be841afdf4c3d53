using FlowShop;

var problem = new Problem(
    jobs:
    [
        new Job { Name = "Doors", Times = [4, 6, 2], Due = 14 },
        new Job { Name = "Frames", Times = [3, null, 5], Due = 9, Weight = 2 },
        new Job { Name = "Panels", Times = [2, 4.5m, 3], Due = 12 },
    ],
    machines: [new Machine { Name = "Saw" }, new Machine { Name = "Paint", MinWait = 1 }, new Machine { Name = "Pack" }]);

Result result = Solver.Solve(problem, new()
{
    Objective = Objective.TotalTardiness,
    TimeLimit = TimeSpan.FromSeconds(2),
});

Console.WriteLine($"{result.Value} late, {result.Status}");
foreach (int job in result.Schedule.Orders.JobOrder())
{
    Console.WriteLine($"{problem.Jobs[job].Name} ends at {result.Schedule.Completion(job)}");
}
