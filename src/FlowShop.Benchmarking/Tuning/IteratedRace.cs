namespace FlowShop.Benchmarking;

/// <summary>A setting in a race. One without values stands for the algorithm's defaults.</summary>
internal sealed class Candidate(IReadOnlyDictionary<string, string> values)
{
    public IReadOnlyDictionary<string, string> Values => values;

    public override string ToString() => values.Count == 0 ? "the defaults" : string.Join(' ', values.Select(pair => $"{pair.Key}={pair.Value}"));
}

/// <summary>How one race ended.</summary>
/// <param name="Entrants">How many settings began it.</param>
/// <param name="Steps">On how many instances and seeds the survivors ran.</param>
/// <param name="Survivors">Those that the tests could not tell from the best, best first.</param>
/// <param name="RunsUsed">The runs of this race and all before.</param>
internal sealed record RaceResult(int Entrants, int Steps, IReadOnlyList<Candidate> Survivors, int RunsUsed);

/// <summary>
/// Iterated F-race (Balaprakash, Birattari and Stützle 2007). In a race all settings run on one instance after another,
/// and those that Friedman's test finds worse than the best drop out. Each further race draws new settings ever closer to
/// the survivors.
/// </summary>
/// <param name="space">The parameters to tune.</param>
/// <param name="allows">Whether the solver takes a setting.</param>
/// <param name="evaluate">The candidates' costs at a step, which is a number that stands for an instance and a seed.</param>
/// <param name="seed">With the same costs, the same seed gives the same races.</param>
internal sealed class IteratedRace(IReadOnlyList<Dimension> space, Func<Candidate, bool> allows, Func<IReadOnlyList<Candidate>, int, Task<double[]>> evaluate, int seed)
{
    private const int StepsBeforeTest = 5, DrawsPerCandidate = 100;
    private const double Level = 0.05;

    private readonly Random random = new(seed);

    /// <summary>Both the number of races that are planned and the most survivors that go on.</summary>
    private readonly int planned = 2 + (int)Math.Log2(space.Count);

    private int step, used;

    /// <summary>The least budget that lets the first race have two entrants.</summary>
    public int LeastRuns => planned * 2 * (StepsBeforeTest + 1);

    /// <summary>The races, as they end. The first survivor of the last is the winner.</summary>
    public async IAsyncEnumerable<RaceResult> RunAsync(int runs)
    {
        List<Candidate> elite = [];
        double spread = 0.5;
        for (int race = 0; ; race++)
        {
            // Runs that earlier races left over go to further ones.
            int budget = (runs - used) / Math.Max(1, planned - race), wanted = budget / (StepsBeforeTest + Math.Min(5, race + 1));
            spread *= race == 0 ? 1 : Math.Pow(Math.Max(1, wanted), -1.0 / space.Count);
            List<Candidate> entrants = Enter(elite, wanted, Math.Max(spread, 0.02), loyalty: Math.Min(0.8, (double)race / planned));
            if (entrants.Count < 2 || entrants.Count * StepsBeforeTest > budget || (race >= planned && entrants.Count == elite.Count))
            {
                yield break;
            }

            int firstStep = step, count = entrants.Count;
            List<Candidate> survivors = await RaceAsync(entrants, budget, enough: race + 1 < planned && count > planned ? planned : 1);
            elite = [.. survivors.Take(planned)];
            yield return new RaceResult(count, step - firstStep, survivors, used);
        }
    }

    /// <summary>Which columns of costs are not significantly worse than the best.</summary>
    internal static bool[] Keep(IReadOnlyList<double[]> costs)
    {
        (IReadOnlyList<double> scores, double allowance) = Judge(costs);
        return [.. scores.Select(score => score - scores.Min() <= allowance)];
    }

    /// <summary>
    /// Each column's score in the test, of which less is better, and how far behind the best a score may be. Two are compared by Wilcoxon's test, which is
    /// then the stronger. It weighs the differences, so the column that wins more often may be the one that it finds worse.
    /// </summary>
    private static (IReadOnlyList<double> Scores, double Allowance) Judge(IReadOnlyList<double[]> costs)
    {
        if (costs[0].Length == 2)
        {
            var test = Wilcoxon.Test(costs.Select(pair => pair[0] == pair[1] ? 0 : (pair[0] - pair[1]) / Math.Max(Math.Abs(pair[0]), Math.Abs(pair[1]))));
            return ([test.Lean, 0], test.P < Level ? 0 : double.PositiveInfinity);
        }

        var friedman = new Friedman(costs);
        return (friedman.RankSums, costs[0].Length > 1 && friedman.P < Level ? friedman.CriticalDifference(Level) : double.PositiveInfinity);
    }

    private List<Candidate> Enter(List<Candidate> elite, int wanted, double spread, double loyalty)
    {
        List<Candidate> entrants = elite.Count > 0 ? [.. elite] : [new(new Dictionary<string, string>())];
        entrants.RemoveAll(candidate => !allows(candidate));
        HashSet<string> seen = [.. entrants.Select(candidate => candidate.ToString())];

        // The better a survivor's rank, the more tickets it has.
        Candidate[] parents = [.. elite.SelectMany((parent, rank) => Enumerable.Repeat(parent, elite.Count - rank))];
        for (long draw = 0; entrants.Count < wanted && draw < (long)wanted * DrawsPerCandidate; draw++)
        {
            Candidate? parent = parents.Length > 0 ? parents[random.Next(parents.Length)] : null;
            var child = new Candidate(space.ToDictionary(each => each.Name, each => each.Draw(random, parent?.Values.GetValueOrDefault(each.Name), spread, loyalty)));
            if (seen.Add(child.ToString()) && allows(child))
            {
                entrants.Add(child);
            }
        }

        return entrants;
    }

    private async Task<List<Candidate>> RaceAsync(List<Candidate> alive, int budget, int enough)
    {
        List<double[]> costs = [];
        for (int end = used + budget; used + alive.Count <= end && alive.Count > enough;)
        {
            costs.Add(await evaluate(alive, step++));
            used += alive.Count;
            if (costs.Count >= StepsBeforeTest)
            {
                bool[] keep = Keep(costs);
                alive = [.. alive.Where((_, index) => keep[index])];
                costs = costs.ConvertAll(row => row.Where((_, index) => keep[index]).ToArray());
            }
        }

        IReadOnlyList<double> scores = Judge(costs).Scores;
        return [.. alive.Index().OrderBy(entry => scores[entry.Index]).Select(entry => entry.Item)];
    }
}
