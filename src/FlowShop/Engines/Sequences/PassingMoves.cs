using System.Runtime.CompilerServices;
using FlowShop.Runtime;

namespace FlowShop.Engines.Sequences;

/// <summary>The mix of moves where jobs may pass each other. Each begins with one operation and one of its seats. Fitted on generated plants.</summary>
internal sealed unsafe class PassingMoves : PlanMoves
{
    /// <summary>A move on one seat is judged at this share of the temperature, since much disorder there wastes the hours that jobs need.</summary>
    private const double Cold = 0.25;

    /// <summary>The same move costs more under more pressure, so the temperature grows with its root, and is as given at this pressure.</summary>
    private const float UsualPressure = 8;

    /// <summary>Where moved operations count, one move in so many goes back to the earlier plan.</summary>
    private const int ReturnOdds = 6;

    private static readonly (Kind Kind, int Weight)[] Mix =
    [
        (Kind.Shift, 16), (Kind.Hurry, 16), (Kind.Trade, 22), (Kind.Swap, 10), (Kind.Replace, 14),
        (Kind.ShiftRun, 6), (Kind.StepRun, 11), (Kind.ExchangeRuns, 3),
    ];

    private readonly SequenceSetting setting;
    private readonly SequencePlan plan;
    private readonly Picker picker;
    private readonly JobMoves jobs;
    private readonly RunMoves runs;
    private readonly Rng rng;
    private readonly List<Kind> kinds = [];

    public PassingMoves(SequenceSetting setting, SequencePlan plan, PlanScore score, Outlook outlook, Rng rng)
    {
        (this.setting, this.plan, this.rng) = (setting, plan, rng);
        var placer = new Placer(setting, plan, outlook, rng);
        picker = new(setting, plan, score, outlook, rng);
        jobs = new(setting, plan, picker, placer, rng);
        runs = new(plan, picker, placer, outlook, rng);
        foreach ((Kind kind, int weight) in Mix)
        {
            for (int left = weight; left > 0; left--)
            {
                kinds.Add(kind);
            }
        }
    }

    private enum Kind
    {
        Shift,
        Hurry,
        Trade,
        Swap,
        Replace,
        ShiftRun,
        StepRun,
        ExchangeRuns,
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Make()
    {
        int operation = picker.Operation();
        ReadOnlySpan<Mode> modes = plan.Table.Modes(operation);
        int seat = modes[rng.Next(modes.Length)].Seat;
        double heat = MathF.Sqrt((plan.Nodes[operation].Pressure + 1) / UsualPressure);
        GoesBack = setting.Earlier is not null && rng.Next(ReturnOdds) == 0;
        if (GoesBack)
        {
            jobs.Return(operation, setting.Earlier!);
            return heat;
        }

        if (plan.Sequences[seat].Factory != plan.SequenceOf(operation).Factory)
        {
            jobs.ChangeFactory(operation, seat);
            return heat;
        }

        switch (kinds[rng.Next(kinds.Count)])
        {
            case Kind.Shift:
                jobs.Shift(operation);
                return heat;
            case Kind.Hurry:
                jobs.Hurry(plan.Nodes[operation].Job);
                return heat;
            case Kind.Trade:
                jobs.Trade(operation, picker.Neighbour(operation, seat));
                return heat;
            case Kind.Swap:
                jobs.Swap(operation, picker.Partner(operation, seat), mayPart: true);
                return heat;
            case Kind.Replace:
                jobs.Swap(operation, picker.Costly(operation), mayPart: false);
                return heat;
            case Kind.ShiftRun:
                runs.Shift(operation);
                return heat;
            case Kind.StepRun:
                runs.Step(operation, seat);
                return Cold * heat;
            default:
                runs.Exchange(operation, seat);
                return Cold * heat;
        }
    }
}
