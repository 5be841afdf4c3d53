using FlowShop.Baselines;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Algorithms;

internal sealed class GeneticAlgorithm() : Algorithm(
    "ga",
    "The plain genetic algorithm that Idzikowski, Rudy and Gnatowski use as a baseline: "
    + "random orders, tournaments, order crossover on each machine and swaps as mutation.",
    Population,
    Tournament,
    Crossover,
    Mutation,
    GeneMutation)
{
    private static readonly Parameter Population = Parameter.Integer("population", "The number of individuals on each thread. Default: 100.", 2, 100_000);
    private static readonly Parameter Tournament = Parameter.Integer("tournament", "How many individuals compete to be a parent. Default: 3.", 1, 1000);
    private static readonly Parameter Crossover = Parameter.Number("crossover", "The chance that two parents are crossed. Default: 0.8.", 0, 1);
    private static readonly Parameter Mutation = Parameter.Number("mutation", "The chance that a child is mutated. Default: 0.2.", 0, 1);
    private static readonly Parameter GeneMutation =
        Parameter.Number("gene-mutation", "The chance, in a mutation, that each job changes places with another. Default: 0.05.", 0, 1);

    private protected override Support Permutations => Support.KernelPermutations.Without(Constraints.Factories);

    private protected override Support Passing => Support.KernelPassing;

    internal override void Solve(Run run, Engine engine)
    {
        (Settings given, GeneticSettings published) = (run.Settings, new GeneticSettings());
        var settings = new GeneticSettings(
            given.Integer(Population) ?? published.Population,
            given.Integer(Tournament) ?? published.Tournament,
            given.Number(Crossover) ?? published.Crossover,
            given.Number(Mutation) ?? published.Mutation,
            given.Number(GeneMutation) ?? published.GeneMutation);

        // Parents and children, on every thread; an array has a header of 24 bytes and a reference of 8.
        long bytes = 2L * run.Workers.Length * (run.Options.NonPermutation ? run.Shop.Machines : 1) * ((run.Shop.Jobs * sizeof(int)) + 32);
        if (Math.Max(2, run.MemoryLimit / bytes) is long room && room < settings.Population)
        {
            settings = settings with { Population = (int)room };
            run.Notes.Add(Invariant($"The population was cut to {room} to fit the memory limit."));
        }

        MachineOrders? start = run.Best?.Orders;
        run.Parallel(worker => new GeneticSearch(engine, worker, settings).Search(start));
        if (run.Best?.Value > WarmStart.Unsearched(run).Value)
        {
            run.Notes.Add("This genetic algorithm is a published baseline, and it did worse than the jobs in their listed order, with no search. Use auto.");
        }
    }
}
