namespace FlowShop.Tests.Checking;

public class MeasuresTests
{
    [Fact]
    public void The_smallest_passing_schedule_has_one_pass()
    {
        var measures = Measures.Of(Schedule.FromOrders(Examples.TwoByFour, MachineOrders.FromMachines([[0, 1], [0, 1], [1, 0], [1, 0]]))!);

        Assert.Equal([new Pass(Job: 1, PassedJob: 0, AfterMachine: 1)], measures.Passes());
        Assert.Equal(1.0 / 6, measures.ReorderingIndex);
        Assert.Equal([1, 1], measures.ChangesPerJob);
        Assert.Equal([0, 1, 0, 0], measures.Machines.Select(machine => machine.BufferSize));
        Assert.Equal([0, 0, 0, 0], measures.Machines.Select(machine => machine.Idle));
    }

    [Fact]
    public void Passes_buffers_and_idle_times_equal_a_direct_count()
    {
        for (int seed = 0; seed < 50; seed++)
        {
            var random = new Random(seed);
            var problem = RandomProblems.Create(seed, 8, 4, Constraints.Setups);
            int[][] orders = [.. problem.Machines.Select(_ => RandomProblems.Order(random, 8))];
            var schedule = Schedule.FromOrders(problem, MachineOrders.FromMachines(orders))!;
            Operation Of(int job, int machine) => schedule.OnMachine(machine).Single(operation => operation.Job == job);
            var jobs = Enumerable.Range(0, 8).ToArray();
            Pass[] passes =
            [
                .. from gap in Enumerable.Range(0, 3)
                   from job in jobs
                   from other in jobs
                   where Array.IndexOf(orders[gap], job) > Array.IndexOf(orders[gap], other)
                       && Array.IndexOf(orders[gap + 1], job) < Array.IndexOf(orders[gap + 1], other)
                   select new Pass(job, other, gap),
            ];

            var measures = Measures.Of(schedule);

            Assert.Equal(passes, measures.Passes().OrderBy(pass => (pass.AfterMachine, pass.Job, pass.PassedJob)));
            Assert.Equal(passes.Length, measures.PassCount);
            Assert.Equal(jobs.Select(job => Enumerable.Range(0, 3).Count(gap => Array.IndexOf(orders[gap], job) != Array.IndexOf(orders[gap + 1], job))),
                measures.ChangesPerJob);
            foreach (int gap in Enumerable.Range(0, 3))
            {
                Assert.Equal(jobs.Max(at => jobs.Count(job => Of(job, gap).End <= Of(at, gap).End && Of(at, gap).End < Of(job, gap + 1).Start)),
                    measures.Machines[gap].BufferSize);
                Assert.Equal(orders[gap].Zip(orders[gap].Skip(1), (a, b) => Of(b, gap).Start - Of(a, gap).End - problem.Setup(gap, a, b)).Sum(),
                    measures.Machines[gap].Idle);
            }
        }
    }

    [Fact]
    public void The_critical_path_runs_from_a_release_to_the_end_under_any_constraints()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var problem = RandomProblems.Create(seed, 7, 4, seed % 4 == 0 ? Constraints.None : RandomProblems.Mix(new Random(seed)));
            var schedule = Solver.Solve(problem, new() { Algorithm = "neh" }).Schedule;

            Operation[] path = [.. Measures.Of(schedule).CriticalPath.SelectMany(block => block.Operations)];

            Assert.Equal(Math.Max(problem.Jobs[path[0].Job].Release, problem.Machines[path[0].Machine].AvailableFrom), path[0].Start);
            Assert.Equal(schedule.ValueOf(Objective.Makespan), path[^1].End);
            Assert.True(problem.Constraints != Constraints.None || path.Sum(operation => operation.End - operation.Start) == path[^1].End);
        }
    }
}
