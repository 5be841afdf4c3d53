using FlowShop.Runtime;

namespace FlowShop.Drafts;

/// <summary>A priced place for a job, to hand back to the draft that priced it.</summary>
/// <param name="Value">The draft's value once the job is there.</param>
/// <param name="Position">Where it goes, in the draft's own numbering.</param>
/// <param name="Passing">Whether it changes places with a neighbour along the line.</param>
/// <param name="Machine">The last machine before that change.</param>
/// <param name="Factory">The factory that it goes to.</param>
internal readonly record struct Placement(long Value, int Position, Passing Passing = Passing.None, int Machine = 0, int Factory = 0);

/// <summary>How an inserted job moves against its neighbour after some machine.</summary>
internal enum Passing
{
    /// <summary>It keeps its position on all machines.</summary>
    None,

    /// <summary>It overtakes the job ahead of it.</summary>
    Anticipated,

    /// <summary>It lets the job behind it pass.</summary>
    Delayed,
}

/// <summary>How to choose among places of equal value.</summary>
internal enum TieBreak
{
    /// <summary>The earliest position.</summary>
    First,

    /// <summary>Any, with equal chances.</summary>
    Random,

    /// <summary>Fernandez-Viagas and Framinan's: the least added idle time. A draft without it takes the first.</summary>
    LeastIdle,
}

/// <summary>Which places to consider for a job, and how to choose among equals. A straight insertion always wins a tie with a passing one.</summary>
/// <param name="Ties">The rule for equal values.</param>
/// <param name="Rng">Needed for random ties.</param>
/// <param name="Below">Only values below this are of interest, which lets a kernel abandon the rest early.</param>
/// <param name="Straight">Leave out places where the job passes or is passed.</param>
internal readonly record struct Choice(TieBreak Ties = TieBreak.First, Rng? Rng = null, long? Below = null, bool Straight = false)
{
    /// <summary>Which of this many equal candidates, counted in position order, to take. It draws a number only if there is a choice.</summary>
    public int Among(int ties) => Ties == TieBreak.Random && ties > 1 ? Rng!.Next(ties) : 0;
}
