using System.Runtime.CompilerServices;

namespace FlowShop.Formats.Layouts;

/// <summary>A line that is not blank.</summary>
/// <param name="Number">Its number in the file, from 1.</param>
/// <param name="Start">Where it starts in the text.</param>
/// <param name="Length">Its length.</param>
/// <param name="Count">How many words it has.</param>
/// <param name="IsNumbers">Whether every word looks like a number.</param>
internal readonly record struct Line(int Number, int Start, int Length, int Count, bool IsNumbers);

/// <summary>An index of a text's lines, without blank lines and comments. Numbers are parsed only when asked for, so they are held once.</summary>
internal sealed class TextLines
{
    /// <summary>Twice the most operations, which leaves room for a line per operation.</summary>
    public const int MaxLines = 4_000_000;

    private readonly string text;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TextLines(string text, string source)
    {
        this.text = text;
        Source = source;
        for (int index = 0, number = 1; index < text.Length; index++, number++)
        {
            int start = index, count = 0, end = -1;
            bool inWord = false, numbers = true, hasDigit = true;
            for (; index < text.Length && text[index] is not ('\n' or '\r'); index++)
            {
                char letter = text[index];
                if (end >= 0 || IsSpace(letter))
                {
                    inWord = false;
                }
                else if (letter == '#' && !inWord && numbers)
                {
                    end = index;
                }
                else
                {
                    if (!inWord)
                    {
                        (numbers, hasDigit, inWord) = (numbers && hasDigit, false, true);
                        count++;
                    }

                    hasDigit |= char.IsAsciiDigit(letter);
                    numbers &= char.IsAsciiDigit(letter) || letter is '.' or '-' or '+' || (letter is 'e' or 'E' && hasDigit);
                }
            }

            if (count > 0)
            {
                Add(new(number, start, (end < 0 ? index : end) - start, count, numbers && hasDigit));
            }

            index += index + 1 < text.Length && text[index] == '\r' && text[index + 1] == '\n' ? 1 : 0;
        }
    }

    public string Source { get; }

    public List<Line> All { get; } = [];

    public ReadOnlySpan<char> Text(Line line) => text.AsSpan(line.Start, line.Length);

    public string[] Words(Line line) => Text(line).ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The line's numbers; a word that is none is an error.</summary>
    public decimal[] Values(Line line)
    {
        decimal[] values = new decimal[line.Count];
        ReadOnlySpan<char> span = Text(line);
        for (int index = 0, count = 0; count < values.Length; count++)
        {
            while (IsSpace(span[index]))
            {
                index++;
            }

            int start = index;
            while (index < span.Length && !IsSpace(span[index]))
            {
                index++;
            }

            if (!Numbers.TryParse(span[start..index], out values[count]) || (index - start > 3 && !Numbers.Fits(values[count])))
            {
                throw Error(line, Invariant(
                    $"{Wording.Quote(span[start..index])}, at position {count + 1}, is not a number{(line.IsNumbers ? " within the limit of 2^62" : "")}."));
            }
        }

        return values;
    }

    public string Place(Line line) => Invariant($"{Source}, line {line.Number}");

    public FlowShopException Error(Line line, string cause) => new($"{Place(line)}: {cause}");

    private static bool IsSpace(char letter) => letter <= ' ' ? letter is ' ' or (>= '\t' and <= '\r') : letter > '~' && char.IsWhiteSpace(letter);

    private void Add(Line line)
    {
        All.Add(All.Count < MaxLines ? line : throw new FlowShopException(Invariant($"{Source}: the input is past the limit of {MaxLines:N0} lines.")));
    }
}
