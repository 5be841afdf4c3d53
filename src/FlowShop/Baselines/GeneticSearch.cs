using System.Runtime.CompilerServices;
using FlowShop.Drafts;
using FlowShop.Runtime;
using FlowShop.Search;

namespace FlowShop.Baselines;

/// <summary>One form of the genetic algorithm; the defaults are Idzikowski, Rudy and Gnatowski's.</summary>
/// <param name="Population">The number of individuals.</param>
/// <param name="Tournament">How many compete to be a parent.</param>
/// <param name="Crossover">The chance that two parents are crossed.</param>
/// <param name="Mutation">The chance that a child is mutated.</param>
/// <param name="GeneMutation">The chance, in a mutation, that each gene is swapped with another. The paper gives none.</param>
internal sealed record GeneticSettings(int Population = 100, int Tournament = 3, double Crossover = 0.8, double Mutation = 0.2, double GeneMutation = 0.05);

/// <summary>A generational genetic algorithm on one thread, with no elite. An individual is one order per machine, or a single order.</summary>
internal sealed class GeneticSearch(Engine engine, Worker worker, GeneticSettings settings)
{
    private readonly RowsValuer evaluator = new(engine);
    private readonly Rng rng = worker.Rng;
    private readonly bool[] taken = new bool[worker.Run.Shop.Jobs];
    private List<Individual> parents = [], children = [];

    /// <summary>Begins with random individuals and, if given, the start.</summary>
    public void Search(MachineOrders? start)
    {
        for (; parents.Count < settings.Population && !worker.Stopped; start = null)
        {
            var individual = new Individual(evaluator.CreateRows());
            if (start is null)
            {
                evaluator.Shuffle(individual.Rows, rng);
            }
            else
            {
                MachineRows.Fill(individual.Rows, start, worker.Run.Spec.Frozen[0]);
            }

            Evaluate(individual);
            parents.Add(individual);
            children.Add(new Individual(evaluator.CreateRows()));
        }

        for (; worker.HasBudget(); worker.Spend())
        {
            for (int index = 0; index < children.Count && !worker.Stopped; index += 2)
            {
                (Individual mother, Individual father) = (Select(), Select());
                bool cross = rng.NextDouble() < settings.Crossover;
                Breed(children[index], mother, cross ? father : null);
                if (index + 1 < children.Count)
                {
                    Breed(children[index + 1], father, cross ? mother : null);
                }
            }

            (parents, children) = (children, parents);
        }
    }

    /// <summary>
    /// Davis's order crossover: the child keeps a stretch of one parent, and takes the other jobs in the other's order, from behind
    /// the stretch on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static void OrderCrossover(ReadOnlySpan<int> kept, ReadOnlySpan<int> other, int first, int last, Span<int> child, Span<bool> taken)
    {
        taken.Clear();
        for (int position = first; position <= last; position++)
        {
            taken[child[position] = kept[position]] = true;
        }

        for (int read = last, write = last, left = child.Length - (last - first + 1); left > 0;)
        {
            read = read + 1 == child.Length ? 0 : read + 1;
            if (!taken[other[read]])
            {
                write = write + 1 == child.Length ? 0 : write + 1;
                child[write] = other[read];
                left--;
            }
        }
    }

    private Individual Select()
    {
        Individual best = parents[rng.Next(parents.Count)];
        for (int round = 1; round < settings.Tournament; round++)
        {
            Individual rival = parents[rng.Next(parents.Count)];
            best = rival.Value < best.Value ? rival : best;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Breed(Individual child, Individual parent, Individual? mate)
    {
        MachineRows.Copy(parent.Rows, child.Rows);
        child.Value = parent.Value;
        bool mutate = rng.NextDouble() < settings.Mutation;
        int frozen = evaluator.Frozen, length = taken.Length - frozen;
        if ((mate is null && !mutate) || length < 2)
        {
            return;
        }

        for (int row = 0; row < child.Rows.Length; row++)
        {
            Span<int> genes = child.Rows[row].AsSpan(frozen);
            if (mate is not null)
            {
                (int one, int other) = (rng.Next(length), rng.Next(length));
                OrderCrossover(parent.Rows[row].AsSpan(frozen), mate.Rows[row].AsSpan(frozen), Math.Min(one, other), Math.Max(one, other), genes, taken);
            }

            for (int gene = 0; mutate && gene < length; gene++)
            {
                if (rng.NextDouble() < settings.GeneMutation)
                {
                    int other = (gene + 1 + rng.Next(length - 1)) % length;
                    (genes[gene], genes[other]) = (genes[other], genes[gene]);
                }
            }
        }

        Evaluate(child);
    }

    private void Evaluate(Individual individual) => worker.Offer(individual.Rows, individual.Value = evaluator.Value(individual.Rows));

    private sealed class Individual(int[][] rows)
    {
        public int[][] Rows => rows;

        public long Value { get; set; }
    }
}
