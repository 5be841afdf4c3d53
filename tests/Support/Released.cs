namespace FlowShop.Testing;

/// <summary>What release 0.1.0 wrote and offered. These files are never edited: every later release must open them, and keep what they list.</summary>
internal static class Released
{
    public static string PathOf(string name) => Path.Combine(Needs.Root, "tests", "Released", "Samples", name);

    /// <summary>Asserts that a tool's commands have all their released flags, and that each still takes a value if it did.</summary>
    public static void KeepsFlags(string tool, Func<string, string> helpOf)
    {
        foreach (IGrouping<string, string[]> command in File.ReadLines(PathOf($"{tool}.flags.txt")).Select(line => line.Split(' ')).GroupBy(words => words[0]))
        {
            string help = helpOf(command.Key);
            Assert.All(command, words => Assert.Matches($@"(?m)^  (-\S+, )*{words[1]} {(words is [_, _, "VALUE"] ? "<" : " ")}", help));
        }
    }
}
