namespace FlowShop;

/// <summary>Rounds calculated times, such as <c>7 / 60m</c>, whose decimals would make a tick too small to count in.</summary>
internal static class Rounding
{
    public const int MaxDecimals = 28;

    private const int UsualDecimals = 6;

    /// <summary>The digits that the longest time and the largest weight keep, however small or large they are.</summary>
    private const int Digits = 6;

    /// <summary>The validated definition with its ticks: exact if it fits, else at the finest precision that does.</summary>
    public static (ProblemDefinition Definition, Shop Shop) Fit(ProblemDefinition given)
    {
        if (given.Precision is { } asked)
        {
            ProblemDefinition rounded = asked is >= 0 and <= MaxDecimals ? Round(given, asked)
                : throw new FlowShopException(Invariant($"The precision is {asked}; it must be from 0 to {MaxDecimals} decimals."));
            return (rounded, new Shop(rounded));
        }

        using IEnumerator<int> precisions = Precisions(given.Jobs).GetEnumerator();
        for (ProblemDefinition tried = given; ; tried = Round(given, precisions.Current))
        {
            try
            {
                return (tried, new Shop(tried));
            }
            catch (TooManyTicksException error)
            {
                if (!precisions.MoveNext())
                {
                    throw new FlowShopException(error.Message);
                }
            }
        }
    }

    /// <summary>The problem itself if the objective's values fit in ticks, else a rounded copy in which they do; null if there is none.</summary>
    public static Problem? For(Problem problem, Objective objective) => Precisions(problem.Jobs)
        .Select(decimals => new Problem(problem.Definition with { Precision = decimals }))
        .Prepend(problem)
        .FirstOrDefault(each => each.Shop.LargestValue(objective) < Limits.MaxTicks);

    /// <summary>The numbers of decimals to try, finest first.</summary>
    private static IEnumerable<int> Precisions(IReadOnlyList<Job> jobs)
    {
        int least = Decimals(jobs.Max(job => job.Times.Max()).GetValueOrDefault());
        for (int decimals = Math.Max(least, UsualDecimals); decimals >= least; decimals--)
        {
            yield return decimals;
        }
    }

    private static int Decimals(decimal largest) => largest == 0 ? 0 : Math.Clamp(Digits - 1 - (int)Math.Floor(Math.Log10((double)largest)), 0, MaxDecimals);

    private static decimal Round(decimal value, int decimals) =>
        value.Scale <= decimals ? value : TickScale.Trim(Math.Round(value, decimals, MidpointRounding.AwayFromZero));

    private static ProblemDefinition Round(ProblemDefinition given, int decimals)
    {
        int weightDecimals = Decimals(given.Jobs.Max(job => job.Weight));
        decimal Time(decimal time) => Round(time, decimals);
        decimal? Optional(decimal? time) => time is { } value ? Time(value) : null;
        Job RoundJob(Job job) => job with
        {
            Times = [.. job.Times.Select(Optional)],
            Release = Time(job.Release),
            Due = Optional(job.Due),
            Weight = Round(job.Weight, weightDecimals),
        };
        Machine RoundMachine(Machine machine) => machine with
        {
            MinIdle = Time(machine.MinIdle),
            MaxIdle = Optional(machine.MaxIdle),
            MinWait = Time(machine.MinWait),
            MaxWait = Optional(machine.MaxWait),
            AvailableFrom = Time(machine.AvailableFrom),
            Setups = machine.Setups is { } matrix ? [.. matrix.Select(IReadOnlyList<decimal> (row) => [.. row.Select(Time)])] : null,
            FamilySetups = machine.FamilySetups?.ToDictionary(
                row => row.Key, IReadOnlyDictionary<string, decimal> (row) =>
                    row.Value.ToDictionary(to => to.Key, to => Time(to.Value)).AsReadOnly()).AsReadOnly(),
        };
        return given with { Jobs = [.. given.Jobs.Select(RoundJob)], Machines = [.. given.Machines!.Select(RoundMachine)], Precision = decimals };
    }
}

/// <summary>A value does not fit in ticks. <see cref="Rounding"/> may cure that.</summary>
internal sealed class TooManyTicksException(string message) : FlowShopException(message);
