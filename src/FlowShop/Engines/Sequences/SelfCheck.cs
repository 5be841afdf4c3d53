using FlowShop.Runtime;

namespace FlowShop.Engines.Sequences;

/// <summary>Times every priced move again with the general timing, and throws at the first difference. It makes a search many times slower.</summary>
internal sealed class SelfCheck(SequenceSetting setting)
{
    private readonly PlanEvaluator evaluator = new(setting.Run, mostRounds: null);

    /// <summary>The moves that were compared, and those of them in which a maximum wait held a time later than it need be.</summary>
    public int Compared { get; private set; }

    public int Loose { get; private set; }

    public void Compare(SequencePlan plan, Arrangement rows, long value)
    {
        long reference = evaluator.Value(rows);
        bool isLoose = false, mayBeLoose = setting.Run.Shop.HasAny(Constraints.MaxWait);
        Compared++;
        Require(evaluator.Timing.IsSettled, "its operations wait for each other in a circle");
        for (int operation = 0; operation < plan.Table.Count; operation++)
        {
            long end = plan.WallEnd(operation), least = evaluator.Timing.End(plan.Table.CellOf(operation));
            isLoose |= end > least;
            Require(end == least || (end > least && mayBeLoose), Invariant($"operation {operation} ends at {end}, not {least}"));
            foreach (Arc arc in plan.Table.Followers(operation))
            {
                Require(plan.WallStart(arc.To) - end <= arc.MostWait, Invariant($"the job waits too long behind operation {operation}"));
            }
        }

        Loose += isLoose ? 1 : 0;
        Require(isLoose || value == reference, Invariant($"its value is {value}, not {reference}"));
        void Require(bool holds, string fault)
        {
            if (!holds)
            {
                throw new InvalidOperationException($"The move of nodes {string.Join(", ", plan.Edited.ToArray().Distinct())} is priced wrongly: {fault}.");
            }
        }
    }
}
