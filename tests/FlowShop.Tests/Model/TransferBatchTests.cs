namespace FlowShop.Tests.Model;

public class TransferBatchTests
{
    [Fact]
    public void Many_batches_arrive_as_a_walk_through_every_one_says_and_the_checker_refuses_a_tick_sooner()
    {
        var random = new Random(4);
        for (int turn = 0; turn < 300; turn++)
        {
            int batches = 2 + random.Next(999), first = 1 + random.Next(3000), second = turn % 3 == 0 ? first + random.Next(3) : 1 + random.Next(3000);
            int wait = random.Next(5), closes = random.Next(1, first + 1), opens = closes + random.Next(400);
            var problem = new Problem(
                [new Job { Times = [first, second], Batches = batches }, new Job { Times = [1, null] }],
                [new() { MinWait = wait, Downtime = [new(closes, opens)] }, new()]);
            long EndOf(long batch) => (((first * batch) + batches - 1) / batches) is var work && work > closes ? work + opens - closes : work;
            long start = Enumerable.Range(1, batches).Max(batch => EndOf(batch) + wait - (second * (batch - 1L) / batches));

            Operation[] timed = [.. Schedule.FromOrders(problem, MachineOrders.FromPermutation([0, 1]))!.Operations];
            Assert.Equal(start, timed[2].Start);
            Assert.Empty(Checker.Check(new Schedule(problem, timed)));
            timed[2] = timed[2] with { Start = start - 1, End = timed[2].End - 1 };
            Assert.Equal(ViolationKind.Precedence, Assert.Single(Checker.Check(new Schedule(problem, timed))).Kind);
        }
    }
}
