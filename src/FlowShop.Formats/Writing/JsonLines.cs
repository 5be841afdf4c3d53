using System.Globalization;
using System.Text;

namespace FlowShop.Formats.Writing;

/// <summary>
/// Streams one JSON document with a line per record, which people can read and diff. Utf8JsonWriter can only put
/// everything on one line or every key on its own, and loading it slows the command's start.
/// </summary>
internal sealed class JsonLines(Stream stream) : IDisposable
{
    private const int Deepest = 8;

    private readonly StreamWriter writer = new(stream, new UTF8Encoding(false), 1 << 15, leaveOpen: true);
    private readonly char[] closers = new char[Deepest];
    private readonly char[] digits = new char[64];
    private int depth;

    // Containers from this depth on stay on one line.
    private int lineDepth = int.MaxValue;
    private bool empty = true, afterKey;

    /// <summary>Opens an object or a list with a line per item.</summary>
    public void Open(char bracket)
    {
        Separate();
        writer.Write(bracket);
        closers[depth++] = bracket == '{' ? '}' : ']';
        empty = true;
    }

    /// <summary>Opens an object or a list that stays on one line.</summary>
    public void OpenLine(char bracket)
    {
        Open(bracket);
        lineDepth = Math.Min(lineDepth, depth);
    }

    public void Close()
    {
        bool inline = depth-- >= lineDepth;
        if (!inline && !empty)
        {
            NewLine();
        }

        writer.Write(closers[depth]);
        (empty, lineDepth) = (false, depth < lineDepth ? int.MaxValue : lineDepth);
        if (depth == 0)
        {
            writer.Write('\n');
        }
    }

    public JsonLines Key(string key)
    {
        Text(key);
        writer.Write(": ");
        afterKey = true;
        return this;
    }

    /// <summary>Control and direction characters are escaped, so that the document is safe to print on a terminal.</summary>
    public void Text(string text)
    {
        Separate();
        writer.Write('"');
        int done = 0;
        for (int index = 0; index < text.Length; index++)
        {
            char letter = text[index];
            if (letter is '"' or '\\' || (letter is < ' ' or > '~' && SafeText.IsHidden(letter)))
            {
                writer.Write(text.AsSpan(done, index - done));
                writer.Write(letter is '"' or '\\' ? $"\\{letter}" : SafeText.Spell(letter));
                done = index + 1;
            }
        }

        writer.Write(text.AsSpan(done));
        writer.Write('"');
    }

    public void Number(decimal value)
    {
        Figures.Trim(value).TryFormat(digits, out int length, default, CultureInfo.InvariantCulture);
        Raw(digits.AsSpan(0, length));
    }

    public void Number(long value) => Number((decimal)value);

    public void Number(double value) => Raw(double.IsFinite(value) ? value.ToString(CultureInfo.InvariantCulture) : "null");

    /// <summary>A value that is JSON already.</summary>
    public void Verbatim(string json) => Raw(json);

    public void Flag(bool value) => Raw(value ? "true" : "false");

    public void Optional(string key, string? text)
    {
        if (text is not null)
        {
            Key(key).Text(text);
        }
    }

    public void Optional(string key, decimal? number)
    {
        if (number is { } value)
        {
            Key(key).Number(value);
        }
    }

    public void List<T>(string key, IEnumerable<T> items, Action<T> write)
    {
        Key(key).Open('[');
        foreach (T item in items)
        {
            write(item);
        }

        Close();
    }

    /// <summary>A list of objects, each on one line.</summary>
    public void Objects<T>(string key, IEnumerable<T> items, Action<T> writeFields) => List(key, items, item =>
    {
        OpenLine('{');
        writeFields(item);
        Close();
    });

    public void Dispose() => writer.Dispose();

    private void Raw(ReadOnlySpan<char> text)
    {
        Separate();
        writer.Write(text);
    }

    private void Separate()
    {
        if (!afterKey && depth > 0)
        {
            writer.Write(empty ? "" : depth >= lineDepth ? ", " : ",");
            if (depth < lineDepth)
            {
                NewLine();
            }
        }

        empty = afterKey = false;
    }

    private void NewLine() => writer.Write("\n                ".AsSpan(0, 1 + (2 * depth)));
}
