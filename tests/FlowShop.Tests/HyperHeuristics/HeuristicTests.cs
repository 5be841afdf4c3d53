using FlowShop.HyperHeuristics;

namespace FlowShop.Tests.HyperHeuristics;

public class HeuristicTests
{
    private const int Shuffle = 2;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(9)]
    public void Every_heuristic_yields_a_permutation_of_its_true_value_and_leaves_its_sources(int jobs)
    {
        var random = new Random(jobs);
        foreach ((Objective objective, HyFlexEdition edition) in RandomProblems.Objectives.SelectMany(objective =>
            Enum.GetValues<HyFlexEdition>().Select(edition => (objective, edition))))
        {
            Problem problem = RandomProblems.Create(random.Next(), jobs, 3, RandomProblems.Mix(random) & ~Constraints.Factories);
            HyFlexDomain domain = Filled(problem, objective, edition);
            foreach ((double intensity, double depth) in new[] { (0, 0), (0, 1), (1, 0), (1, 1), (0.2, 0.2) })
            {
                (domain.IntensityOfMutation, domain.DepthOfSearch) = (intensity, depth);
                foreach (Heuristic heuristic in domain.Heuristics)
                {
                    IReadOnlyList<int>[] sources = [domain.GetOrder(0), domain.GetOrder(1)];
                    decimal value = domain.ApplyHeuristic(heuristic.Id, 0, 1, 2);
                    Assert.Equal(Enumerable.Range(0, jobs), domain.GetOrder(2).Order());
                    Assert.Equal(ValueOf(problem, domain.GetOrder(2), objective), value);
                    Assert.Equal(sources, [domain.GetOrder(0), domain.GetOrder(1)]);
                    Assert.True(heuristic.Type != HeuristicType.LocalSearch || value <= domain.GetValue(0));
                    Assert.True(domain.BestValue <= value);
                }
            }

            Assert.Equal(ValueOf(problem, domain.BestOrder, objective), domain.BestValue);
        }
    }

    [Fact]
    public void A_source_may_be_the_destination()
    {
        foreach ((int id, int destination) in Enumerable.Range(0, 30).Select(index => (index / 2, index % 2)))
        {
            HyFlexDomain apart = Filled(Taillard.Instance(1)), together = Filled(Taillard.Instance(1));
            apart.ApplyHeuristic(id, 0, 1, 2);
            together.ApplyHeuristic(id, 0, 1, destination);
            Assert.Equal(apart.GetOrder(2), together.GetOrder(destination));
        }
    }

    [Theory]
    [InlineData(7, 40, Objective.Makespan, Constraints.None)]
    [InlineData(8, 40, Objective.Makespan, Constraints.None)]
    [InlineData(8, 40, Objective.Makespan, Constraints.Setups)]
    [InlineData(7, 12, Objective.TotalTardiness, Constraints.Releases)]
    [InlineData(8, 12, Objective.TotalTardiness, Constraints.Releases)]
    public void A_descent_ends_in_a_local_optimum(int id, int jobs, Objective objective, Constraints constraints)
    {
        Problem problem = RandomProblems.Create(id, jobs, 4, constraints);
        HyFlexDomain domain = Filled(problem, objective);
        decimal value = domain.ApplyHeuristic(id, 0, 2);
        IReadOnlyList<int> order = domain.GetOrder(2);
        Assert.True(value < domain.GetValue(0));
        Assert.Equal(value, order.SelectMany(job => Insertions(order, job)).Min(moved => ValueOf(problem, moved, objective)));
    }

    [Theory]
    [InlineData(0, 1, 1, 1)]
    [InlineData(3, 0, 0, 2)]
    [InlineData(3, 0.2, 0, 5)]
    [InlineData(5, 0, 0, 1)]
    [InlineData(5, 0.25, 0, 3)]
    [InlineData(6, 0.25, 0, 3)]
    public void The_intensity_sets_how_many_jobs_move(int id, double intensity, int least, int most)
    {
        HyFlexDomain domain = Filled(Taillard.Instance(11));
        domain.IntensityOfMutation = intensity;
        int[] moved = [.. Enumerable.Range(0, 200).Select(_ => domain.ApplyHeuristic(id, 0, 2)).Select(_ => MovedJobs(domain.GetOrder(0), domain.GetOrder(2)))];
        Assert.InRange(moved.Min(), least, most);
        Assert.Equal(most, moved.Max());
    }

    [Fact]
    public void The_report_removes_no_job_at_intensity_0_and_twice_the_modules_share_above()
    {
        HyFlexDomain domain = Filled(Taillard.Instance(11), edition: HyFlexEdition.Report);
        domain.IntensityOfMutation = 0;
        Assert.All([5, 6], id => Assert.Equal(domain.GetValue(0), domain.ApplyHeuristic(id, 0, 2)));
        Assert.Equal((19, 10), (HyFlexEdition.Report.Ruined(0.2, 100), HyFlexEdition.Module.Ruined(0.2, 100)));
    }

    [Fact]
    public void A_swap_exchanges_two_jobs()
    {
        HyFlexDomain domain = Filled(Taillard.Instance(1));
        for (int trial = 0; trial < 50; trial++)
        {
            domain.ApplyHeuristic(1, 0, 2);
            Assert.Equal(2, domain.GetOrder(0).Zip(domain.GetOrder(2)).Count(pair => pair.First != pair.Second));
        }
    }

    [Fact]
    public void Neh_takes_the_source_as_its_priority()
    {
        Problem problem = Taillard.Instance(1);
        HyFlexDomain domain = Filled(problem);
        domain.ApplyHeuristic(4, 0, 2);
        Assert.Equal(domain.GetOrder(0).Aggregate<int,
            int[]>([], (order, job) => Insertions(order, job).MinBy(longer => ValueOf(problem, longer))!), domain.GetOrder(2));
    }

    [Fact]
    public void A_pass_of_depth_0_moves_one_job_to_its_best_or_its_first_improving_position()
    {
        Problem problem = Taillard.Instance(1);
        HyFlexDomain domain = Filled(problem);
        domain.DepthOfSearch = 0;
        int[] source = [.. domain.GetOrder(0)];
        int[][] best = [.. source.Select(job => Insertions(source, job).MinBy(order => ValueOf(problem, order))!)];
        int[][] first = [.. source.Select(job => Insertions(source, job).FirstOrDefault(order => ValueOf(problem, order) < domain.GetValue(0), source))];
        for (int trial = 0; trial < 40; trial++)
        {
            domain.ApplyHeuristic(9, 0, 0, 2);
            Assert.Contains(best, domain.GetOrder(2).SequenceEqual);
            domain.ApplyHeuristic(10, 0, 0, 2);
            Assert.Contains(first, domain.GetOrder(2).SequenceEqual);
        }
    }

    [Fact]
    public void A_beam_of_one_is_plain_reinsertion_and_a_wider_one_does_better()
    {
        decimal[] Values(int id, double depth)
        {
            HyFlexDomain domain = Filled(Taillard.Instance(21));
            (domain.IntensityOfMutation, domain.DepthOfSearch) = (1, depth);
            return [.. Enumerable.Range(0, 30).Select(_ => domain.ApplyHeuristic(id, 0, 2))];
        }

        Assert.Equal(Values(5, 0), Values(6, 0));
        Assert.True(Values(6, 1).Average() < Values(6, 0).Average());
    }

    [Theory]
    [InlineData(HyFlexEdition.Module, 12)]
    [InlineData(HyFlexEdition.Report, 13)]
    public void Ppx_has_its_editions_id_and_a_crossover_copies_a_single_source(HyFlexEdition edition, int id)
    {
        HyFlexDomain domain = Filled(Taillard.Instance(1), edition: edition);
        domain.ApplyHeuristic(id, 0, 1, 2);
        Assert.False(domain.AreEqual(0, 2) || domain.AreEqual(1, 2));
        Assert.Empty(CrossoverTests.Precedences(domain.GetOrder(0)).Intersect(CrossoverTests.Precedences(domain.GetOrder(1))).Except(
            CrossoverTests.Precedences(domain.GetOrder(2))));
        foreach (int crossover in Enumerable.Range(11, 4))
        {
            domain.ApplyHeuristic(crossover, crossover % 2, 2);
            Assert.True(domain.AreEqual(crossover % 2, 2));
        }
    }

    /// <summary>Random orders in slots 0 and 1, and a third slot.</summary>
    private static HyFlexDomain Filled(Problem problem, Objective objective = Objective.Makespan, HyFlexEdition edition = HyFlexEdition.Module)
    {
        var domain = new HyFlexDomain(edition: edition) { MemorySize = 3 };
        domain.LoadInstance(problem, objective);
        domain.InitialiseSolution(2);
        domain.ApplyHeuristic(Shuffle, 2, 0);
        domain.ApplyHeuristic(Shuffle, 2, 1);
        return domain;
    }

    private static decimal ValueOf(Problem problem, IEnumerable<int> order, Objective objective = Objective.Makespan) =>
        LongestPath.Value(problem, objective, MachineOrders.FromPermutation(order))!.Value;

    private static IEnumerable<int[]> Insertions(IReadOnlyList<int> order, int job)
    {
        int[] rest = [.. order.Where(other => other != job)];
        return Enumerable.Range(0, rest.Length + 1).Select(position => (int[])[.. rest[..position], job, .. rest[position..]]);
    }

    /// <summary>The fewest jobs whose moving turns one order into the other: those outside a longest common subsequence.</summary>
    private static int MovedJobs(IReadOnlyList<int> before, IReadOnlyList<int> after)
    {
        int[] longest = new int[before.Count];
        foreach (int position in after.Select(job => before.ToList().IndexOf(job)))
        {
            longest[position] = 1 + longest[..position].DefaultIfEmpty().Max();
        }

        return before.Count - longest.Max();
    }
}
