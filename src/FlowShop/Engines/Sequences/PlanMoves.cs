namespace FlowShop.Engines.Sequences;

/// <summary>Draws moves on a <see cref="SequencePlan"/>, and makes their edits.</summary>
internal abstract class PlanMoves
{
    /// <summary>Whether the moves go by an <see cref="Outlook"/>, and can be judged by a <see cref="Forecast"/> from it.</summary>
    public virtual bool HasOutlook => true;

    /// <summary>The <see cref="Stance.Softness"/> that suits them, in temperatures.</summary>
    public virtual double Softness => 5;

    /// <summary>The one order of the jobs, if the moves keep one.</summary>
    public virtual int[]? Order => null;

    /// <summary>Whether the latest move aims at the earlier plan.</summary>
    public bool GoesBack { get; protected set; }

    /// <summary>Edits the plan, unless the draw comes to nothing. Returns the share of the temperature at which the move is judged.</summary>
    public abstract double Make();

    /// <summary>Hears that the plan has been loaded from this arrangement.</summary>
    public virtual void Load(Arrangement arrangement)
    {
    }

    /// <summary>Hears that the latest move is taken back.</summary>
    public virtual void Undo()
    {
    }
}
