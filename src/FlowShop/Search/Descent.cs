using FlowShop.Drafts;
using FlowShop.Runtime;

namespace FlowShop.Search;

/// <summary>Makes a descent for one draft, which may be partial.</summary>
internal delegate Descent DescentFactory(Draft draft, Worker worker, Choice choice);

/// <summary>A local search bound to one draft. It never makes the draft worse, and returns early once the worker is stopped.</summary>
internal abstract class Descent
{
    private static readonly (string Name, DescentFactory Factory)[] Kinds =
    [
        ("none", None),
        ("adjacent", Adjacent),
        ("rnb", Adjacent),
        ("swap", (draft, worker, _) => new SwapDescent(draft, worker)),
        ("insertion", Insertion),
        ("shift", Shift),
        ("screened", Screened),
        ("pa", Pa),
        ("pc", Pc),
        ("rnb-insertion", (draft, worker, choice) => new CombinedDescent(draft, Adjacent(draft, worker, choice), Insertion(draft, worker, choice))),
        ("swap-shift", SwapOrShift),
    ];

    public static string[] Names => Array.ConvertAll(Kinds, kind => kind.Name);

    public static DescentFactory Named(string name) => Array.Find(Kinds, kind => kind.Name == name).Factory;

    public static Descent None(Draft draft, Worker worker, Choice choice) => new NoDescent();

    public static Descent Adjacent(Draft draft, Worker worker, Choice choice) => new AdjacentSwapDescent(draft, worker, choice);

    /// <summary>Ruiz and Stützle's: every job goes to its best place, also on a tie, until a pass gains nothing.</summary>
    public static Descent Insertion(Draft draft, Worker worker, Choice choice) => new InsertionDescent(draft, worker, choice, strict: false, passes: null);

    /// <summary>Benavides and Ritt's for sums: strict gains only, and three passes at most.</summary>
    public static Descent Shift(Draft draft, Worker worker, Choice choice) => new InsertionDescent(draft, worker, choice, strict: true, passes: 3);

    /// <summary>The fastest way that the draft has to a local optimum of the insertion neighbourhood.</summary>
    public static Descent Screened(Draft draft, Worker worker, Choice choice) =>
        draft.Screener is { } screen ? new ScreenedDescent(draft, screen, worker, choice)
            : new InsertionDescent(draft, worker, choice, strict: true, passes: null);

    public static Descent Pa(Draft draft, Worker worker, Choice choice) => new PairDescent(draft, worker, choice, PairDescent.Pairs.All);

    public static Descent Pc(Draft draft, Worker worker, Choice choice) => new PairDescent(draft, worker, choice, PairDescent.Pairs.Critical);

    public static Descent SwapOrShift(Draft draft, Worker worker, Choice choice) =>
        new AlternatingDescent(Shift(draft, worker, choice), new SwapDescent(draft, worker));

    public abstract void Improve();

    private sealed class NoDescent : Descent
    {
        public override void Improve()
        {
        }
    }

    /// <summary>One descent on the first call, the other on the next, and so on.</summary>
    private sealed class AlternatingDescent(Descent next, Descent other) : Descent
    {
        public override void Improve()
        {
            next.Improve();
            (next, other) = (other, next);
        }
    }

    /// <summary>Two descents in turn, until the second gains nothing.</summary>
    private sealed class CombinedDescent(Draft draft, Descent first, Descent second) : Descent
    {
        public override void Improve()
        {
            long before;
            do
            {
                first.Improve();
                before = draft.Value;
                second.Improve();
            }
            while (draft.Value < before);
        }
    }
}
