using System.Text;

namespace FlowShop.Formats.Tables;

/// <summary>The lists of <c>Words.txt</c>, and the spelling in which labels are looked up in them.</summary>
internal static class Lexicon
{
    /// <summary>From here on, scripts put no spaces between words.</summary>
    public const char FirstIdeograph = '\u3040';

    public const int LongestLabel = 200;

    private const int LongestIdeographs = 6;

    private static readonly Dictionary<string, HashSet<string>> Lists = Load();

    public static HashSet<string> List(string name) => Lists[name];

    /// <summary>The words of the lists that are named after an enum's members.</summary>
    public static Dictionary<string, T> Index<T>(string prefix = "")
        where T : struct, Enum
    {
        Dictionary<string, T> index = [];
        foreach (T value in Enum.GetValues<T>())
        {
            foreach (string word in Lists.GetValueOrDefault(prefix + value) ?? [])
            {
                index.TryAdd(word, value);
            }
        }

        return index;
    }

    private static bool Knows(string word) => Lists.Values.Any(list => list.Contains(word));

    /// <summary>The text with its full-width letters, digits and signs as plain ones, each in its place.</summary>
    public static string Narrow(string text) => !text.AsSpan().ContainsAnyInRange('\u3000', '\uFF5E') ? text
        : string.Concat(
            text.Select(letter => letter switch { >= '！' and <= '～' => (char)(letter - '！' + '!'), '\u3000' => ' ', '【' => '[', '】' => ']', _ => letter }));

    /// <summary>The label's words and numbers, in lower case and without accents or anything in brackets.</summary>
    public static List<string> Words(string label)
    {
        List<string> words = [];
        var word = new StringBuilder();
        int depth = 0;
        char previous = ' ';
        foreach (char letter in label.Length <= LongestLabel ? Narrow(label) + " " : "")
        {
            depth += letter is '(' or '[' ? 1 : letter is ')' or ']' && depth > 0 ? -1 : 0;
            bool part = depth == 0 && char.IsLetterOrDigit(letter) && letter != 'º', accent = IsAccent(letter);
            bool changes = char.IsDigit(letter) != char.IsDigit(previous) || (char.IsUpper(letter) && char.IsLower(previous))
                || (letter >= FirstIdeograph) != (previous >= FirstIdeograph);
            if (word.Length > 0 && !accent && (!part || changes))
            {
                Add(words, word.ToString());
                word.Clear();
            }

            if (part)
            {
                word.Append(Plain(letter));
                previous = letter;
            }
        }

        return words;
    }

    /// <summary>Adds a word, or a run of Chinese or Japanese cut at the longest words that we know.</summary>
    private static void Add(List<string> words, string run)
    {
        int from = 0;
        for (int at = 0; run[0] >= FirstIdeograph && at < run.Length; at = Math.Max(from, at + 1))
        {
            int length = Math.Min(LongestIdeographs, run.Length - at);
            while (length > 1 && !Knows(run.Substring(at, length)))
            {
                length--;
            }

            if (length > 1)
            {
                words.AddRange(at > from ? [run[from..at], run.Substring(at, length)] : [run.Substring(at, length)]);
                from = at + length;
            }
        }

        if (from < run.Length)
        {
            words.Add(run[from..]);
        }
    }

    /// <summary>Whether it is an accent that stands behind its letter, as a Mac writes them.</summary>
    public static bool IsAccent(char letter) => letter is >= '\u0300' and <= '\u036F';

    /// <summary>A letter in lower case and without its accent. String.Normalize would depend on the globalization mode of the host.</summary>
    public static string Plain(char given)
    {
        const string accented = "áàâãäåāăąçćčďéèêëēėęěğíìîïīıİłľĺñńňóòôõöøőřŕśşšșťţțúùûüūůűýÿźżžёйάέήίόύώ";
        const string plain = "aaaaaaaaacccdeeeeeeeegiiiiiiilllnnnooooooorrsssstttuuuuuuuyyzzzеиαεηιουω";
        char letter = char.ToLowerInvariant(given);
        return letter == 'ß' ? "ss" : (accented.IndexOf(letter, StringComparison.Ordinal) is int index and >= 0 ? plain[index] : letter).ToString();
    }

    private static Dictionary<string, HashSet<string>> Load()
    {
        using var reader = new StreamReader(typeof(Lexicon).Assembly.GetManifestResourceStream("Words.txt")!);
        Dictionary<string, HashSet<string>> lists = [];
        HashSet<string> list = [];
        while (reader.ReadLine() is { } line)
        {
            if (line is ['[', .. var name, ']'])
            {
                lists.Add(name, list = []);
            }
            else if (line is [not '#', ..])
            {
                list.UnionWith((Ascii.IsValid(line) ? line : string.Concat(line.Select(Plain))).Split(' '));
            }
        }

        return lists;
    }
}
