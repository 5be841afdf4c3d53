using System.Text;

namespace FlowShop.Formats.Cells;

/// <summary>Brings hand-typed quotes into the strict form of RFC 4180, since the CSV parser takes every quote for the start or end of a quotation.</summary>
internal static class Quotes
{
    public static string Regularise(string text, char separator, string source)
    {
        var strict = new StringBuilder(text.Length + 16);
        string ends = $"{separator}\r\n";
        for (int start = 0; start < text.Length;)
        {
            ReadOnlySpan<char> rest = text.AsSpan(start);
            int opening = rest.IndexOfAnyExcept(' ');
            int closing = opening >= 0 && rest[opening] == '"' ? Closing(rest, opening) : 0;
            if (closing < 0)
            {
                throw new FlowShopException(
                    Invariant($"{source}, row {text.AsSpan(0, start).Count('\n') + 1}: a quotation mark opens a cell and is never closed."));
            }

            int end = rest[closing..].IndexOfAny(ends) is int found and >= 0 ? closing + found : rest.Length;
            if (closing > 0 && rest[(closing + 1)..end].IsWhiteSpace())
            {
                strict.Append(rest[opening..(closing + 1)]);
            }
            else
            {
                end = rest.IndexOfAny(ends) is int first and >= 0 ? first : rest.Length;
                ReadOnlySpan<char> cell = rest[..end];
                _ = cell.Contains('"')
                    ? strict.Append('"').Append(cell.ToString().Replace("\"", "\"\"", StringComparison.Ordinal)).Append('"')
                    : strict.Append(cell);
            }

            strict.Append(rest[end..Math.Min(end + 1, rest.Length)]);
            start += end + 1;
        }

        return strict.ToString();
    }

    /// <summary>The first quote after the opening one that is not doubled, or −1.</summary>
    private static int Closing(ReadOnlySpan<char> text, int opening)
    {
        for (int index = opening + 1; index < text.Length; index++)
        {
            if (text[index] == '"' && (++index == text.Length || text[index] != '"'))
            {
                return index - 1;
            }
        }

        return -1;
    }
}
