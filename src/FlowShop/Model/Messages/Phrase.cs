namespace FlowShop;

/// <summary>An argument of a <see cref="Message"/>: something that the command and the page have different words for.</summary>
internal sealed record Phrase(string Command, string Page)
{
    public static Phrase Factory { get; } = new("factory", "line");

    public static Phrase Factories { get; } = new("factories", "lines");

    public static Phrase Permutations { get; } = new("permutation schedules", "one order on all machines");

    public static Phrase Passing { get; } = new("non-permutation schedules", "jobs that pass each other");

    public override string ToString() => Command;
}
