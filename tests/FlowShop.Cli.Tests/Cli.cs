using System.Text;
using System.Text.Json;

namespace FlowShop.Cli.Tests;

/// <summary>Runs the command in this process, with its streams captured.</summary>
internal static class Cli
{
    public static Outcome Run(params string[] args) => RunWith("", args);

    /// <summary>Runs with text on standard input. <paramref name="prepare"/> may keep the terminal, to interrupt it.</summary>
    public static Outcome RunWith(string input, string[] args, Action<Terminal>? prepare = null, bool live = false)
    {
        using MemoryStream given = new(Encoding.UTF8.GetBytes(input)), output = new(), error = new();
        int status;
        using (var terminal = new Terminal(given, output, error) { IsLive = live })
        {
            prepare?.Invoke(terminal);
            status = App.Run(args, terminal);
        }

        static string Text(MemoryStream stream) => Encoding.UTF8.GetString(stream.ToArray()).Replace("\r\n", "\n", StringComparison.Ordinal);
        return new Outcome(status, Text(output), Text(error));
    }

    internal sealed record Outcome(int Status, string Out, string Error)
    {
        /// <summary>Standard output, which must be one JSON document.</summary>
        public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Out);

        public Outcome Succeeds()
        {
            Assert.True(Status == 0, $"Exit status {Status}: {Error}{Out}");
            return this;
        }

        /// <summary>Asserts exit status 2, nothing on standard output, and an error that holds all these words.</summary>
        public void IsRefused(params string[] words)
        {
            Assert.True(Status == 2, $"Exit status {Status}: {Error}{Out}");
            Assert.Empty(Out);
            Assert.All(words, word => Assert.Contains(word, Error, StringComparison.Ordinal));
        }
    }
}
