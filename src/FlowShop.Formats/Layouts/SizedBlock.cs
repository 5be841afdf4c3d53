namespace FlowShop.Formats.Layouts;

/// <summary>One instance's size, and a cursor over the lines that follow it.</summary>
internal sealed class SizedBlock
{
    public SizedBlock(TextLines lines, int index)
    {
        Lines = lines;
        SizeLine = lines.All[index];
        IsSplit = SizeLine.Count == 1;
        Size = IsSplit ? [lines.Values(SizeLine)[0], lines.Values(lines.All[index + 1])[0]] : lines.Values(SizeLine);
        HasCaption = IsCaptioned(lines, index);
        Wording.CheckSize(lines.Place(SizeLine), Bounded(Size[0]), 1);
        Wording.CheckSize(lines.Place(SizeLine), 1, Bounded(Size[1]) is long second and (< 1 or > 20_000) ? second : 1);
        (Jobs, Machines) = ((int)Size[0], (int)Size[1]);
        Position = index + (IsSplit ? 2 : 1);
        while (Position < lines.All.Count && !lines.All[Position].IsNumbers && BenchmarkFile.IsCaption(lines.Text(lines.All[Position])))
        {
            Position++;
        }
    }

    public TextLines Lines { get; }

    public Line SizeLine { get; }

    /// <summary>The numbers of jobs and machines, and whatever follows them on their line.</summary>
    public decimal[] Size { get; }

    /// <summary>Whether the two numbers have a line each.</summary>
    public bool IsSplit { get; }

    /// <summary>Whether Taillard's captions surround the size.</summary>
    public bool HasCaption { get; }

    public int Jobs { get; }

    public int Machines { get; }

    /// <summary>The index of the next line to read.</summary>
    public int Position { get; set; }

    public string Promise => Invariant($"line {SizeLine.Number} gives {Wording.Count(Jobs, "job")} and {Wording.Count(Machines, "machine")}");

    public static bool IsCaptioned(TextLines lines, int index) =>
        (index > 0 && lines.Text(lines.All[index - 1]).TrimStart().StartsWith("number of jobs", StringComparison.OrdinalIgnoreCase))
        || (index + 1 < lines.All.Count && lines.Text(lines.All[index + 1]).TrimStart().StartsWith("processing times", StringComparison.OrdinalIgnoreCase));

    public void CheckLimits() => Wording.CheckSize(Lines.Place(SizeLine), Jobs, Machines);

    /// <summary>The line so far ahead, or an empty one past the end.</summary>
    public Line Peek(int ahead = 0) => Position + ahead < Lines.All.Count ? Lines.All[Position + ahead] : default;

    /// <summary>The number of lines of numbers from here, up to text or the size of the next instance.</summary>
    public int RunLength()
    {
        // No layout needs a longer look, and a file of many instances must not be scanned to its end for each.
        long enough = ((long)Jobs * (Machines + 3)) + 2;
        int count = 0;
        while (count < enough && Peek(count).IsNumbers
            && !((count == Jobs || count == Machines) && Peek(count).Count == 2 && Peek().Count > 2 && Peek(count + 1).Count > 2))
        {
            count++;
        }

        return count;
    }

    /// <summary>Moves past a line that holds only this word.</summary>
    public bool TakeWord(string word)
    {
        bool found = Lines.Text(Peek()).Trim().Equals(word, StringComparison.OrdinalIgnoreCase);
        Position += found ? 1 : 0;
        return found;
    }

    /// <summary>
    /// Reads the next line, which must have so many numbers. It is row <paramref name="row"/> of <paramref name="rows"/> of
    /// <paramref name="what"/>.
    /// </summary>
    public decimal[] Take(int width, string what, int row = 0, int rows = 1)
    {
        Line line = Peek();
        if (line.Count == 0 || (!line.IsNumbers && !Lines.Text(line).ContainsAnyInRange('0', '9') && line.Count != width))
        {
            throw Lines.Error(
                Lines.All[Position - 1], Invariant($"the {what} end here, after {row} of {Wording.Count(rows, "row")}, but {Promise}. Is the file cut short?"));
        }

        if (line.Count != width && line.IsNumbers)
        {
            throw Lines.Error(line, Invariant($"this row of {what} has {Wording.Count(line.Count, "number")}, but it needs {width}, since {Promise}."));
        }

        Position++;
        decimal[] values = Lines.Values(line);
        return values.Length == width ? values : throw Lines.Error(line, Invariant($"this row of {what} needs {Wording.Count(width, "number")}."));
    }

    /// <summary>As <see cref="Take"/>, for numbers that cannot be negative.</summary>
    public decimal[] TakeTimes(int width, string what, int row, int rows)
    {
        decimal[] values = Take(width, what, row, rows);
        for (int index = 0; index < width; index++)
        {
            CheckTime(values[index], index);
        }

        return values;
    }

    /// <summary>Refuses a negative time at this position of the line just read.</summary>
    public void CheckTime(decimal time, int position)
    {
        if (decimal.IsNegative(time))
        {
            throw Error(Invariant($"the time at position {position + 1} is {time}, but it cannot be negative."));
        }
    }

    /// <summary>An error on the line just read.</summary>
    public FlowShopException Error(string cause) => Lines.Error(Lines.All[Position - 1], cause);

    private static long Bounded(decimal count) => (long)Math.Clamp(count, 0, long.MaxValue);
}
