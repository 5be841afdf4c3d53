using FlowShop.Formats.Calendars;

namespace FlowShop.Formats.Tables;

/// <summary>One machine's time for an order, and how it comes about.</summary>
/// <param name="Machine">The machine or stage.</param>
/// <param name="Working">Such as "6,000 pieces at 3,000 an hour".</param>
/// <param name="Time">In the problem's unit.</param>
internal sealed record WorkedStep(string Machine, string Working, decimal Time);

/// <summary>The first order of a table with its times worked out in full, so that a planner sees at once whether they were understood.</summary>
internal sealed record WorkedOrder(string Job, IReadOnlyList<WorkedStep> Steps, TimeUnit? Unit)
{
    private const int MostSteps = 20;

    /// <summary>The order as its table gives it, before machines are grouped or sped up; null if there is no table.</summary>
    public static WorkedOrder? Of(Instance instance)
    {
        if (instance is not { Lots: [Lot lot, ..], Jobs: [Job job, ..] })
        {
            return null;
        }

        var order = new WorkedOrder(job.Name, [], instance.Scale.Unit);
        return order with
        {
            Steps = [.. job.Times.Index().Where(time => time.Item is not null).Take(MostSteps)
                .Select(time => new WorkedStep(instance.MachineName(time.Index), order.Working(lot, time.Index), time.Item!.Value))],
        };
    }

    /// <summary>The same with the times that the problem has in the end.</summary>
    public WorkedOrder In(Problem problem)
    {
        WorkedStep? Final(WorkedStep step)
        {
            Station[] stations = [.. problem.Shop.Stations.SelectMany(stage => stage).Where(on => on.Name == step.Machine || on.Stage.Name == step.Machine)];
            decimal? time = stations.Min(on => on.TimeOf(problem.Jobs[0]));
            return stations.Length == 0 ? step
                : time is not { } final ? null
                : Math.Abs(stations[0].OpenTimeOf(step.Time) - final) < 0.005m * Math.Max(1, step.Time) ? step
                : new(step.Machine, $"{step.Working}, {(problem.Definition.Precision is null ? "at the machine's speed" : "at its speed and rounded")},",
                    final);
        }

        return this with { Steps = [.. Steps.Select(Final).OfType<WorkedStep>()] };
    }

    /// <summary>Each step in words, as in "Fill: 6,000 pieces at 3,000 an hour is 2 h".</summary>
    public IEnumerable<string> Sentences() => Steps.Select(step =>
        $"{step.Machine}: {step.Working} is {(Unit is { } unit and not TimeUnit.Days ? Spans.Words(step.Time, unit) : Length(step.Time))}");

    private static string Number(decimal value) => Invariant($"{value:#,0.####}");

    private static string Amount(Extent? extent) => extent is null ? "1 piece"
        : extent.Measure is { Dimension: not Dimension.Pieces } measure ? $"{Number(extent.Value)} {measure.Name}".TrimEnd()
        : $"{Number(extent.Value)} piece{(extent.Value == 1 ? "" : "s")}";

    private string Length(decimal time) => Unit is { } unit ? $"{Number(time)} {Spans.Sign(unit)}" : Number(time);

    private string Working(Lot lot, int machine)
    {
        decimal plain = lot.Times[machine] ?? 0;
        string[] own = plain == 0 && lot.HasShares(machine) ? []
            : lot.Quantity is null ? ["the time in the table"]
            : [$"{Amount(lot.Quantity)} at {Length(plain)} each"];
        return string.Join(" plus ", own.Concat(lot.Shares.Where(share => share.Machine == machine).Select(share =>
            Working(lot, share) + (share.Efficiency == 1 ? "" : $" at an efficiency of {Figures.Percent((double)share.Efficiency)}"))));
    }

    private string Working(Lot lot, Share share)
    {
        string period = share.Pace?.Unit switch
        {
            TimeUnit.Seconds => "a second",
            TimeUnit.Minutes => "a minute",
            TimeUnit.Hours => "an hour",
            TimeUnit.Days => "a day",
            null => "per unit of time",
        };
        string batches = $"{Number(lot.CountOf(share))} batch{(lot.CountOf(share) == 1 ? "" : "es")}";
        return share.Basis switch
        {
            TimeBasis.Order => $"{Length(share.Time)} per order",
            TimeBasis.Batch => $"{batches}{((share.Size ?? lot.BatchSize) is { } size ? $" of up to {Number(size)}" : "")} at {Length(share.Time)} each",
            TimeBasis.Piece when share.Pace is { IsRate: true } => $"{Amount(lot.ExtentOf(share))} at {Number(share.Size ?? 1)} {period}",
            TimeBasis.Piece =>
                $"{Amount(lot.ExtentOf(share))} at {Length(share.Time)} {(share.Size is null or 1 ? "each" : $"per {Number(share.Size.Value)}")}",
        };
    }
}
