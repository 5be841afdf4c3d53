using FlowShop.Formats.Handovers;
using FlowShop.Formats.Tables;

namespace FlowShop.Formats.Replanning;

/// <summary>What finished operations have made of their orders. The steps behind them take the time of that.</summary>
internal sealed class Yields(ReadResult input, IEnumerable<Yield> earlier)
{
    private const int LeastDecimals = 2;

    private readonly Problem problem = input.Problem;
    private readonly Yield[] before = [.. earlier];
    private readonly HashSet<string> headers =
        [.. input.Table?.Columns.Where(column => column.Role == ColumnRole.Quantity).Select(column => column.Header) ?? []];
    private readonly Dictionary<(string Job, string Machine), Yield> made = earlier.DistinctBy(Key).ToDictionary(Key);

    public IEnumerable<Yield> All => made.Values;

    public void Add(Yield yield) => made[Key(yield)] = yield;

    /// <summary>The order's quantity, if its details have one.</summary>
    public decimal? QuantityOf(int job) => job >= problem.Jobs.Count ? null : problem.Jobs[job].Details
        .Where(detail => headers.Contains(detail.Key) || Vocabulary.Role(detail.Key) == ColumnRole.Quantity)
        .Select(detail => Pieces(detail.Value)).FirstOrDefault(quantity => quantity is not null);

    /// <summary>The share of an order that reaches a machine.</summary>
    public decimal ShareAt(int job, int machine) => job < problem.Jobs.Count ? ShareAt(job, machine, made.Values) : 1;

    /// <summary>The problem with the times of what has been made, and the operations whose time that has changed since the old plan.</summary>
    public (Problem Problem, HashSet<(int, int)> Changed) Apply()
    {
        HashSet<string> named = [.. made.Keys.Select(key => key.Job)];
        HashSet<(int, int)> changed = [];
        Job Scaled(Job job, int index)
        {
            (decimal?[] times, Dictionary<string, decimal>? units) = ([.. job.Times], job.UnitTimes?.ToDictionary());
            for (int machine = 0; machine < times.Length; machine++)
            {
                (decimal share, decimal was) = (ShareAt(index, machine), ShareAt(index, machine, before));
                changed.UnionWith(share != was && times[machine] is not null ? [(index, machine)] : []);

                // An order that the old plan has brought along has that plan's times already.
                bool hasOldTimes = input.CarriedNames.Contains(job.Name) || input.Replan is not null;
                decimal Part(decimal time, Station on) =>
                    Round(time, hasOldTimes ? (was > 0 ? share / was : 1) : input.Quantities.ShareOfTime(job.Name, on, share));
                Station[] stage = problem.Shop.Stations[machine];
                times[machine] = times[machine] is { } whole ? Part(whole, stage[0]) : null;
                Array.ForEach(Array.FindAll(stage, on => units?.ContainsKey(on.Name) == true), on => units![on.Name] = Part(units[on.Name], on));
            }

            return job with { Times = times, UnitTimes = units };
        }

        Job[] jobs = [.. problem.Definition.Jobs.Select((job, index) => named.Contains(job.Name) ? Scaled(job, index) : job)];
        return (named.Count == 0 ? problem : new(problem.Definition with { Jobs = jobs }), changed);
    }

    /// <summary>A note on the yields of a problem's jobs, if they have any.</summary>
    public static IEnumerable<Message> Notes(IEnumerable<Yield> yields, Problem problem)
    {
        string[] said = [.. yields.Where(yield => problem.Jobs.Any(job => job.Name == yield.Job))
            .Select(yield => $"{Wording.Quote(yield.Job)} ({Amount(yield)} on {Wording.Quote(yield.Machine)})")];
        return said.Length > 0 ? [$"Later steps take the time of what was made: {Wording.List(said)}."] : [];
    }

    public static string Amount(Yield yield) => yield.Pieces is { } pieces ? Figures.Text(pieces) : Figures.Percent((double)(yield.Share ?? 1));

    /// <summary>A job's last yield before a machine, if it has any.</summary>
    public static Yield? Before(IEnumerable<Yield> yields, Problem problem, int job, int machine) => problem.Machines.Take(machine)
        .Select(stage => yields.FirstOrDefault(yield => Key(yield) == (problem.Jobs[job].Name, stage.Name))).LastOrDefault(each => each is not null);

    private static (string, string) Key(Yield yield) => (yield.Job, yield.Machine);

    /// <summary>A quantity such as 1,000 or 1.000 is a thousand.</summary>
    private static decimal? Pieces(string text) =>
        NumberStyle.Either(text is [not '0', .., '.' or ',', _, _, _] ? string.Concat(text.Where(char.IsAsciiDigit)) : text);

    private static decimal Round(decimal time, decimal share) =>
        share == 1 ? time : Figures.Trim(Math.Round(time * share, Math.Max((int)time.Scale, LeastDecimals)));

    private decimal ShareAt(int job, int machine, IEnumerable<Yield> yields)
    {
        Yield? last = Before(yields, problem, job, machine);
        decimal? ofPieces = last is not null && QuantityOf(job) is > 0 and var quantity ? last.Pieces / quantity : null;
        return Math.Clamp(ofPieces ?? last?.Share ?? 1, 0, ActualsReader.MostYield);
    }
}
