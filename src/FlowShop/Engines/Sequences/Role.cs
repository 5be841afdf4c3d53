namespace FlowShop.Engines.Sequences;

/// <summary>What a walk does for its <see cref="Party"/>. One that walks alone does nothing.</summary>
internal class Role
{
    /// <summary>Makes the edits of another thread's move, if one is waiting, and returns by how much it may make the score worse.</summary>
    public virtual double? Receive(SequencePlan plan, Retiming timing) => null;

    /// <summary>May replace the plan and its times. The score is counted anew after this.</summary>
    public virtual void CatchUp(SequencePlan plan, Retiming timing)
    {
    }

    /// <summary>Hears of a move's edits before they are timed.</summary>
    public virtual void Note(SequencePlan plan, double allowance)
    {
    }

    /// <summary>Hears that the move is kept, and by how many temperatures it changes the score.</summary>
    public virtual void Keep(double change)
    {
    }
}
