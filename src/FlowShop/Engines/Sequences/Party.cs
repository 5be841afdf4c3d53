using System.Collections.Concurrent;
using FlowShop.Runtime;

namespace FlowShop.Engines.Sequences;

/// <summary>
/// Threads that anneal one plan. Most moves are refused, and that work can be shared: scouts try moves on their copies of the leader's
/// plan, and hand it those that pass. The leader prices each again, so its walk stays a true annealing. Nobody waits for anybody, and so
/// the path depends on the clock.
/// </summary>
internal sealed unsafe class Party(SequenceSetting setting)
{
    /// <summary>A scout's moves take up to a third of the leader's time. A plan of fewer operations soon sets, so there the threads serve as restarts.</summary>
    private const int MostThreads = 4, LeastOperations = 300;

    /// <summary>The leader shows its plan after so many moves, and no more than so many of its scouts' moves wait for it.</summary>
    private const int MovesPerShow = 32, MostWaiting = 16;

    /// <summary>A move that changes the score by less than this share of the temperature is not worth the leader's time.</summary>
    private const double LeastChange = 0.02;

    private readonly ConcurrentQueue<RecordedMove> waiting = new();
    private readonly Lock gate = new();
    private readonly SequencePlan shown = new(setting);
    private readonly long[] completions = new long[setting.Run.Shop.Jobs];
    private bool isShown;

    /// <summary>By worker.</summary>
    public static Role[] Roles(SequenceSetting setting)
    {
        Run run = setting.Run;
        bool pays = setting.IsExact && setting.Free.Length >= LeastOperations && !SequenceSetting.CountsOnlyLoads(run)
            && run is { Repeatable: false, Options.NonPermutation: true, Shop.Factories: 1 };
        return [.. run.Workers.Chunk(pays ? MostThreads : 1).SelectMany(workers => workers.Length == 1 ? [new()] : new Party(setting).Form(workers.Length))];
    }

    /// <summary>A leader, and then its scouts.</summary>
    public Role[] Form(int threads) => [new Leader(this), .. Enumerable.Range(1, threads - 1).Select(_ => new Scout(this))];

    private Span<long> CompletionsOf(Retiming timing) => new(timing.Completions, completions.Length);

    private sealed class Leader(Party party) : Role
    {
        private int moves;

        public override double? Receive(SequencePlan plan, Retiming timing)
        {
            if (moves++ % MovesPerShow == 0 && party.gate.TryEnter())
            {
                party.shown.CopyFrom(plan);
                party.CompletionsOf(timing).CopyTo(party.completions);
                party.isShown = true;
                party.gate.Exit();
            }

            return party.waiting.TryDequeue(out RecordedMove move) && move.TryMake(plan) ? move.Allowance : null;
        }
    }

    private sealed class Scout(Party party) : Role
    {
        private RecordedMove move;

        public override void CatchUp(SequencePlan plan, Retiming timing)
        {
            lock (party.gate)
            {
                if (party.isShown)
                {
                    plan.CopyFrom(party.shown);
                    party.completions.CopyTo(party.CompletionsOf(timing));
                }
            }
        }

        public override void Note(SequencePlan plan, double allowance) => move.Record(plan, allowance);

        public override void Keep(double change)
        {
            if (Math.Abs(change) >= LeastChange && move.IsComplete && party.waiting.Count < MostWaiting)
            {
                party.waiting.Enqueue(move);
            }
        }
    }
}
