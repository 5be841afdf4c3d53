namespace FlowShop.Formats.Tables;

/// <summary>Finds the columns with a fixed time per order, such as a setup, and the machine to whose time per piece each is added.</summary>
internal static class FixedTimes
{
    /// <summary>
    /// Gives the role to a "Setup" beside a quantity, to a "Press setup" beside a "Press", and to a time per order beside the same
    /// machine's time per piece.
    /// </summary>
    public static void Mark(Roles roles)
    {
        Table table = roles.Table;
        int[] times = roles.With(ColumnRole.Time);
        bool counted = roles.With(ColumnRole.Quantity).Length > 0;
        bool oneMachine = times.Count(column => !Vocabulary.NamesSetups(table.Label(column))) == 1;
        foreach (int column in times.Where(column => times.Length > 1 && roles.Chosen(column) is null))
        {
            string label = table.Label(column);
            bool setup = Vocabulary.NamesSetups(label);
            if (setup && IsExternal(label))
            {
                // It does not hold the machine, so it is asked about unless it is nothing.
                roles.Of[column] = table.Cells(column).All(cell => Amount.Parse(cell) is null or { Value: 0 }) ? ColumnRole.Ignore
                    : throw roles.Unclear($"column {table.Title(column)} is a setup that does not hold the machine.", column, ColumnRole.Detail,
                        ColumnRole.Fixed);
            }
            else if (setup || Vocabulary.IsPerOrder(label) == true)
            {
                bool named = Array.Exists(times, other => Names(label, table.Label(other))
                    && (setup || Vocabulary.IsPerOrder(table.Label(other)) == false || roles.PaceOf(other) is { IsPerBatch: false }));
                bool bare = setup && (counted || oneMachine) && Vocabulary.WithoutSetupWords(label).Length == 0;
                roles.Of[column] = named || bare ? ColumnRole.Fixed : ColumnRole.Time;
            }
        }
    }

    private static bool IsExternal(string label) => Vocabulary.Words(label).Concat(Vocabulary.Bracketed(label)).Any(Lexicon.List("external").Contains);

    /// <summary>For each fixed time, the index of the machine that its label names, or else of the one beside it.</summary>
    public static int[] Machines(List<Line> fixedTimes, List<Line> machines, List<Message> notes)
    {
        bool follow = fixedTimes.Exists(line => line.Index > machines[^1].Index);
        int[] owners =
            [.. fixedTimes.Select(line => machines.FindIndex(machine => Names(line.Heading.Label, machine.Heading.Label)) is int named and >= 0 ? named
            : Math.Max(0, follow ? machines.FindLastIndex(machine => machine.Index < line.Index) : machines.FindIndex(machine => machine.Index > line.Index)))];
        notes.AddRange(fixedTimes.Zip(owners, (line, owner) => Note(line.Heading, $"the time of {Wording.Quote(machines[owner].Heading.Label)}")));
        return owners;
    }

    public static Message Note(Heading heading, string target) =>
        $"{Wording.Quote(heading.Label)} is added once per job to {target}, unless that is blank. "
        + $"It starts when the job is there; a changeover that may start sooner belongs in {new Flag("setups")}.";

    private static bool Names(string label, string machine) => !Vocabulary.NamesSetups(machine) && Vocabulary.WithoutSetupWords(label) is { Length: > 0 } name
        && Vocabulary.WithoutSetupWords(machine) == name;
}
