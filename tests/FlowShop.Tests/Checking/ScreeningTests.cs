using FlowShop.Checking;
using FlowShop.Runtime;

namespace FlowShop.Tests.Checking;

public class ScreeningTests
{
    [Fact]
    public void It_clears_every_valid_schedule_in_whole_ticks_and_hides_no_violation()
    {
        var random = new Random(2);
        (int broken, int valid, HashSet<ViolationKind> left) = (0, 0, []);
        for (int seed = 0; seed < 10_000; seed++)
        {
            Constraints mix = (Support.Forward | (seed % 2 == 0 ? Constraints.MaxWait : Constraints.MaxIdle)) & (Constraints)random.Next();
            Problem problem = seed % 7 < 3
                ? RandomPlants.Create(seed, 4, 3, (mix & ~(Constraints.MaxWait | Constraints.MaxIdle)) | Constraints.Downtime)
                : RandomProblems.Create(seed, 4, 3, mix);
            if (seed % 7 == 0)
            {
                mix |= Constraints.Precedence | ((Shop.PlantRules & ~Constraints.Progress) & (Constraints)random.Next());
                problem = RandomPlants.Create(seed, 4, 3, mix);
            }
            else if (seed % 7 == 3)
            {
                problem = RandomProblems.Create(seed, 4, 3, (mix & Support.Forward) | Constraints.Buffers);
            }

            problem = seed % 3 > 0 || seed % 7 < 3 ? problem
                : new(problem.Definition with { Jobs = [.. problem.Jobs.Select(job => job with { Times = [.. job.Times.Select(time => time / 4)] })] });

            // Some are timed with smaller transfer batches than they have.
            Problem timed = seed % 2 == 0 ? problem
                : new(problem.Definition with { Jobs = [.. problem.Jobs.Select(job => job with { Batches = job.Batches * job.Batches })] });
            List<Operation> operations = [.. Schedule.Closest(timed, MachineOrders.FromPermutation([2, 0, 3, 1])).Schedule.Operations];
            (int index, decimal shift) = (random.Next(operations.Count), problem.Shop.Tick * random.Next(-2, 3));
            Operation old = operations[index];
            operations[index] = (seed % 5) switch
            {
                0 => old with { End = old.End + shift },
                1 => operations[random.Next(operations.Count)],
                2 => old with { Machine = random.Next(3), Unit = 0 },
                _ => old with { Start = old.Start + shift, End = old.End + shift },
            };

            var schedule = new Schedule(problem, operations);
            IReadOnlyList<Violation> all = Checker.Check(schedule, nonPermutation: true);
            bool cleared = Screening.Clears(schedule);
            var inspection = new Inspection(schedule);
            Checker.Inspect(inspection, cleared);

            Assert.Equal(all, inspection.Found);
            bool fits = operations.Max(each => each.End) <= problem.Shop.ToTime(problem.Shop.Horizon);
            Assert.Equal(fits && (cleared || all.Count == 0), cleared);
            (broken, valid) = all.Count == 0 ? (broken, valid + 1) : (broken + 1, valid);
            left.UnionWith(cleared ? all.Select(violation => violation.Kind) : []);
        }

        Assert.True(broken > 300 && valid > 300);
        Assert.Superset(new HashSet<ViolationKind> { ViolationKind.Precedence, ViolationKind.Predecessor, ViolationKind.Deadline, ViolationKind.Buffer }, left);
    }

    [Fact]
    public void A_fault_in_a_large_schedule_is_named()
    {
        Problem problem = RandomProblems.Create(1, Screening.LeastOperations / 10, 10);
        Operation[] operations = [.. Schedule.FromOrders(problem, MachineOrders.FromPermutation(Enumerable.Range(0, problem.Jobs.Count)))!.Operations];
        operations[^1] = operations[^1] with { End = operations[^1].End + 0.5m };

        Assert.Equal(ViolationKind.Duration, Assert.Single(Checker.Check(new Schedule(problem, operations))).Kind);
    }
}
