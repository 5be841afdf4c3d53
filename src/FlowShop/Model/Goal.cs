using System.Globalization;

namespace FlowShop;

/// <summary>One objective of a weighted sum.</summary>
/// <param name="Objective">What is counted.</param>
/// <param name="Weight">Its factor, above 0.</param>
public readonly record struct GoalTerm(Objective Objective, decimal Weight);

/// <summary>What to minimise: an objective, a weighted sum of several, a ranked list of those, or a caller's own cost. Immutable.</summary>
public sealed class Goal
{
    private const int MostTerms = 16;

    private readonly string name;

    private Goal(GoalTerm[][] ranks, string? name = null, Func<int, decimal, decimal>? cost = null)
    {
        (Ranks, Cost) = (Array.AsReadOnly(Array.ConvertAll(ranks, IReadOnlyList<GoalTerm> (terms) => Array.AsReadOnly(terms))), cost);
        this.name = name ?? string.Join(',', ranks.Select(terms => string.Join('+', terms.Select(term =>
            (term.Weight == 1 ? "" : Invariant($"{term.Weight}*")) + term.Objective.Name()))));
    }

    /// <summary>The sums, of which each decides only among plans that are equal in those before it. A caller's own cost is one rank without terms.</summary>
    public IReadOnlyList<IReadOnlyList<GoalTerm>> Ranks { get; }

    /// <summary>The objective, if the goal is just that.</summary>
    public Objective? Objective => Ranks is [[{ Weight: 1 } only]] ? only.Objective : null;

    internal Func<int, decimal, decimal>? Cost { get; }

    /// <summary>The first rank alone.</summary>
    internal Goal First => Ranks.Count == 1 ? this : new([[.. Ranks[0]]]);

    /// <summary>Whether a plan might gain from holding work back, which no search does.</summary>
    internal bool MayRewardWaiting => Cost is not null || Ranks.Any(terms => terms.Any(term => !term.Objective.Form().IsRegular));

    /// <summary>A single objective.</summary>
    /// <exception cref="FlowShopException">There is no such objective.</exception>
    public static Goal Of(Objective objective) => new([[new(objective, 1)]]);

    /// <summary>Reads a goal such as <c>makespan</c>, <c>late-jobs,makespan</c> (ranked) or <c>total-tardiness+3*total-setup</c> (weighted).</summary>
    /// <exception cref="FlowShopException">The text is not a goal.</exception>
    public static Goal Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        GoalTerm Term(string term)
        {
            static decimal? Number(string word) =>
                decimal.TryParse(word, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out decimal value) ? value : null;
            (string objective, decimal? weight) = term.Split('*', StringSplitOptions.TrimEntries) switch
            {
                [string only] => (only, 1),
                [string first, string second] => Number(first) is { } factor ? (second, factor) : (first, Number(second)),
                _ => (term, null),
            };
            return weight is > 0 and <= 1_000_000_000 && weight.Value.Scale <= 9
                ? new(Objectives.Parse(objective), TickScale.Trim(weight.Value))
                : throw new FlowShopException(
                    $"\"{term}\" is not a weighted goal. Write a weight above 0 and up to a billion, with at most nine decimals, as in 2.5*total-setup.");
        }

        if (text.Count(letter => letter is ',' or '+') >= MostTerms)
        {
            throw new FlowShopException(Invariant($"The goal has more than the limit of {MostTerms} parts."));
        }

        return text.Zip(text.Skip(1), text.Skip(2)).Any(three => char.IsAsciiDigit(three.First) && three.Second == ',' && char.IsAsciiDigit(three.Third))
            ? throw new FlowShopException($"In the goal \"{text}\", a comma separates ranks. Write a weight with a decimal point, as in 2.5*total-setup.")
            : new([.. text.Split(',').Select(rank => Array.ConvertAll(rank.Split('+', StringSplitOptions.TrimEntries), Term))]);
    }

    /// <summary>The sum over the jobs of a caller's own cost, which is counted to six decimals.</summary>
    /// <param name="name">What results call it.</param>
    /// <param name="cost">
    /// From a job's index and its completion time to a cost of 0 or more. It is called very often and from several threads, and must
    /// always give the same answer. Every operation starts as early as it can, even where a later end would cost less.
    /// </param>
    public static Goal FromCost(string name, Func<int, decimal, decimal> cost)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(cost);
        return new([[]], name, (job, completion) => Math.Round(cost(job, completion), 6));
    }

    /// <summary>The value of each rank; null for one that needs due dates, or an earlier plan, that there are not.</summary>
    /// <param name="schedule">The schedule.</param>
    /// <param name="start">The plan that moved operations are counted against.</param>
    public IReadOnlyList<decimal?> ValuesOf(Schedule schedule, MachineOrders? start = null)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        TimeGrid grid = schedule.Problem.Shop.Grid;
        decimal? Term(GoalTerm term) => term.Weight * (term.Objective.Form().Basis == CostBasis.Moves && start is not null
            ? grid.One * schedule.MovedFrom(start)
            : schedule.ExactValueOf(term.Objective));
        decimal Own() => grid.One * Enumerable.Range(0, schedule.Problem.Jobs.Count).Sum(job => Cost?.Invoke(job, schedule.Completion(job)) ?? 0);
        return [.. Ranks.Select(terms =>
            terms.Aggregate((decimal?)Own(), (sum, term) => sum + Term(term)) is { } value ? grid.Written(value) : (decimal?)null)];
    }

    /// <summary>The goal as <see cref="Parse"/> reads it, or the name of a caller's own cost.</summary>
    public override string ToString() => name;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Goal other && name == other.name && Cost == other.Cost;

    /// <inheritdoc/>
    public override int GetHashCode() => name.GetHashCode(StringComparison.Ordinal);

    /// <summary>The goal with a further rank behind its own.</summary>
    internal Goal Then(Objective objective) => new([.. Ranks.Select(terms => terms.ToArray()), [new(objective, 1)]]);

    /// <summary>The ranks whose objectives all pass a test; null if there are none.</summary>
    internal Goal? Keeping(Func<Objective, bool> test) =>
        Ranks.Where(terms => terms.All(term => test(term.Objective))).Select(terms => terms.ToArray()).ToArray() is [_, ..] kept ? new(kept) : null;
}
