using System.Text;
using FlowShop.Formats.Calendars;
using nietras.SeparatedValues;

namespace FlowShop.Formats.Writing;

/// <summary>Writes a schedule as CSV, with one row per operation.</summary>
internal static class ScheduleCsv
{
    private const string FormulaSigns = "=+-@";

    public static void Write(Plan plan, Stream stream)
    {
        // Excel takes a file without a byte order mark for a code page, while scripts stumble over the mark.
        bool needsMark = !plan.Problem.Jobs.Select(job => job.Name).Concat(plan.Problem.Machines.Select(machine => machine.Name)).All(name => Ascii.IsValid(name));
        using var text = new StreamWriter(stream, new UTF8Encoding(needsMark), 1 << 15, leaveOpen: true) { NewLine = "\n" };
        using SepWriter csv = Sep.New(',').Writer(options => options with { Escape = true }).To(text, leaveOpen: true);
        PlanTable table = PlanTable.Operations(plan, Enumerable.Range(0, plan.Schedule.Operations.Count));
        string[] header = Array.ConvertAll(table.Header, name => name.Replace(' ', '_').ToLowerInvariant());
        foreach (object?[] cells in table.Rows)
        {
            using SepWriter.Row row = csv.NewRow();
            for (int column = 0; column < cells.Length; column++)
            {
                row[header[column]].Set(cells[column] switch
                {
                    string name => Guard(name),
                    DateTime clock => CalendarText.Exact(clock),
                    var number => PlanTable.Text(number),
                });
            }
        }
    }

    /// <summary>
    /// A name as a cell that no spreadsheet takes for a formula and no terminal for a command. Different names give
    /// different cells, so that a reader who knows the names can tell them apart.
    /// </summary>
    public static string Guard(string name)
    {
        StringBuilder? guarded = null;
        for (int index = 0; index < name.Length; index++)
        {
            // Where the list separator is a semicolon, a spreadsheet begins a new cell after one.
            ReadOnlySpan<char> rest = name.AsSpan(index + 1);
            bool spelled = name[index] switch
            {
                ';' => rest.TrimStart(" \"") is [char next, ..] && FormulaSigns.Contains(next, StringComparison.Ordinal),
                '\\' => rest is ['u', ..] && rest.Length > 4 && char.IsAsciiHexDigit(rest[1]),
                char letter => SafeText.IsHidden(letter) || (char.IsWhiteSpace(letter) && (index == 0 || rest.IsEmpty)),
            };
            if (spelled)
            {
                guarded ??= new StringBuilder().Append(name, 0, index);
                guarded.Append(SafeText.Spell(name[index]));
            }
            else
            {
                guarded?.Append(name[index]);
            }
        }

        // Readers take a line that starts with # or // for a comment.
        name = guarded?.ToString() ?? name;
        return name is ['\'' or '#', ..] or ['/', '/', ..] || FormulaSigns.Contains(name[0], StringComparison.Ordinal) ? $"'{name}" : name;
    }
}
