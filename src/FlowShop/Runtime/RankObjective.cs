using System.Runtime.CompilerServices;

namespace FlowShop.Runtime;

/// <summary>One objective of an <see cref="RankObjective"/>.</summary>
/// <param name="Costs">The jobs' costs.</param>
/// <param name="Rising">The part of them that ending later cannot lower.</param>
/// <param name="Factor">The ticks of its rank in one of its own.</param>
/// <param name="Rank">The rank that it belongs to.</param>
internal sealed record Term(JobCosts Costs, JobCosts Rising, long Factor, int Rank)
{
    public ObjectiveForm Form { get; } = Costs.Form;
}

/// <summary>
/// What one run minimises, in ticks: one rank of a goal, while the earlier ranks stay within the values that they have reached.
/// A schedule is added up in a total per term. One that breaks a rule is worth <see cref="Broken"/> or more: by how much it
/// breaks, and then by the goal.
/// </summary>
internal sealed class RankObjective
{
    public const long Broken = Limits.MaxTicks;

    /// <summary>What a tick of a caller's own cost stands for.</summary>
    private const decimal OwnStep = 0.000001m;

    private const int GoalBits = 29;

    private readonly Shop shop;
    private readonly Func<int, decimal, decimal>? own;
    private readonly long[] caps;

    /// <param name="shop">The shop.</param>
    /// <param name="goal">The goal.</param>
    /// <param name="caps">The values reached in the first ranks. The next is the one to minimise.</param>
    public RankObjective(Shop shop, Goal goal, long[] caps)
    {
        (this.shop, own, this.caps, Step) = (shop, goal.Cost, caps, goal.Cost is null ? StepOf(shop, goal.Ranks[caps.Length]) : OwnStep * shop.Grid.One);
        Term Make(GoalTerm term, int rank)
        {
            decimal step = StepOf(shop, goal.Ranks[rank]);
            var costs = new JobCosts(shop.For(term.Objective), term.Objective);
            return new(costs, costs.Rising, own is null ? (long)(term.Weight * shop.StepOf(term.Objective) / step) : 1, rank);
        }

        Terms = own is not null ? [Make(new(Objective.TotalSetup, 1), 0)]
            : [.. goal.Ranks.Take(caps.Length + 1).SelectMany((terms, rank) => terms.Select(term => Make(term, rank)))];
    }

    /// <summary>By rank. A caller's own cost is added up in a single term, whose costs are 0.</summary>
    public Term[] Terms { get; }

    /// <summary>The rank that is minimised.</summary>
    public int Rank => caps.Length;

    /// <summary>By earlier rank, the value that it has reached.</summary>
    public IReadOnlyList<long> Caps => caps;

    /// <summary>What one tick of the value stands for, in the exact form of the shop's <see cref="TimeGrid"/>.</summary>
    public decimal Step { get; }

    public bool IsOwn => own is not null;

    /// <summary>Whether no value of the goal can pass the limit.</summary>
    public static bool Fits(Shop shop, Goal goal) => goal.Ranks.All(terms => terms.Count == 0 || terms.Sum(term =>
        (double)term.Weight * (double)shop.StepOf(term.Objective) * shop.LargestValue(term.Objective)) / (double)StepOf(shop, terms) < Limits.MaxTicks);

    public bool Counts(CostBasis basis) => own is null && Array.Exists(Terms, term => term.Form.Basis == basis);

    public decimal ToValue(long ticks) => shop.Grid.Written(ticks * Step);

    public void Clear(Span<long> totals)
    {
        for (int index = 0; index < Terms.Length; index++)
        {
            totals[index] = Terms[index].Costs.Nothing;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddJob(Span<long> totals, int job, long completion)
    {
        for (int index = 0; index < Terms.Length; index++)
        {
            totals[index] = Terms[index].Costs.Join(totals[index], CostOf(index, job, completion));
        }
    }

    /// <summary>What a job adds to one term.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostOf(int term, int job, long completion) => own is null ? Terms[term].Costs.Of(job, completion) : OwnCost(job, completion);

    /// <summary>Adds the least that a job costs if it ends no sooner than this.</summary>
    public void AddLeast(Span<long> totals, int job, long completion)
    {
        for (int index = 0; index < Terms.Length; index++)
        {
            totals[index] = Terms[index].Rising.Join(totals[index], Terms[index].Rising.Of(job, completion));
        }
    }

    /// <summary>Adds changeover time, or moved operations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Span<long> totals, CostBasis basis, long amount)
    {
        for (int index = 0; index < Terms.Length; index++)
        {
            totals[index] += Terms[index].Form.Basis == basis && own is null ? amount : 0;
        }
    }

    /// <summary>The value of a schedule with these totals that breaks its rules by this much.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Value(ReadOnlySpan<long> totals, long breach)
    {
        long value = 0;
        for (int index = 0, rank = 0; index < Terms.Length; index++)
        {
            if (Terms[index].Rank > rank)
            {
                (breach, value) = (Math.Min(Broken, breach + Math.Clamp(value - caps[rank++], 0, Broken / 2)), 0);
            }

            value += totals[index] == long.MinValue ? 0 : Terms[index].Factor * totals[index];
        }

        const long exact = 1 << 30;
        return breach == 0
            ? value
            : Broken + ((breach < exact ? breach : exact + Math.Min(breach >> 20, exact)) << GoalBits) + Math.Clamp(value, 0, (1 << GoalBits) - 1);
    }

    /// <summary>The <see cref="Step"/> of a rank.</summary>
    public static decimal StepOf(Shop shop, IReadOnlyList<GoalTerm> terms)
    {
        var scale = new TickScale("weights of the goal");
        scale.Include([.. terms.Select(term => (decimal?)(term.Weight * shop.StepOf(term.Objective)))]);
        return scale.Tick;
    }

    private long OwnCost(int job, long completion)
    {
        decimal time = shop.ToTime(completion), cost = own!(job, time), most = Math.Floor(Limits.MaxTicks / 2 / shop.Jobs * OwnStep);
        return cost >= 0 && cost <= most
            ? (long)(cost / OwnStep)
            : throw new FlowShopException(Invariant($"The cost of job index {job} at time {time} is {cost}; it must be from 0 to {most:N0}."));
    }
}
