namespace FlowShop.Formats.Tables;

/// <summary>Turns a column of weights or priorities into weights. A weight is taken as it stands, but a priority may count down, or be a word.</summary>
internal sealed class Priorities(Roles roles, Values values, List<Message> notes)
{
    private const decimal Normal = 2;

    /// <summary>The lists of the lexicon with their weights. Each level counts twice as much as the one below it.</summary>
    private static readonly (string List, decimal Weight)[] Levels =
        [("priority-lowest", 0.5m), ("priority-low", 1), ("priority-normal", Normal), ("priority-high", 4), ("priority-urgent", 8), ("priority-highest", 16)];

    /// <summary>Whether 1 is the highest, if nothing says. Until that is answered, the numbers stand in for the weights.</summary>
    public Question? Question { get; private set; }

    /// <summary>Whether a header says priority, rank or urgency, and not weight.</summary>
    public static bool AreNamed(string label) =>
        (Vocabulary.Has(label, "priorities") || Vocabulary.Is(label, "priorities")) && !Vocabulary.Has(label, "weights");

    /// <summary>The weight of each field.</summary>
    /// <exception cref="AmbiguousInputException">A word is not known.</exception>
    public decimal[] Weights(Field[] fields, PriorityOrder? order)
    {
        string label = fields[0].Heading.Label;
        bool ranks = AreNamed(label) || (order is not null && !Vocabulary.Has(label, "weights"));
        Field[] filled = Array.FindAll(fields, field => !Amount.IsNothing(field.Cell));
        if (filled.Length > 0 && (ranks ? !filled.All(field => Amount.IsValue(field.Cell) || Code(field) is not null) : filled.All(IsWord)))
        {
            return FromWords(fields);
        }

        decimal?[] numbers = Array.ConvertAll(fields, field =>
            Amount.IsNothing(field.Cell) ? (decimal?)null : (ranks ? Code(field) : null) ?? values.Count(field, ranks ? "priority" : "weight"));
        if (!ranks || numbers.Distinct().Count() == 1)
        {
            notes.AddRange(!ranks && filled.Length > 0 && !Vocabulary.Key(label).StartsWith("weight", StringComparison.Ordinal) && label.Length > 0
                ? [$"{Wording.Quote(label)} was given {PageWords.Role(ColumnRole.Weight)}: a job with a larger number counts more."]
                : []);
            return Array.ConvertAll(numbers, number => ranks && number == 0 ? 1 : number ?? 1);
        }

        (decimal least, decimal most) = (numbers.Min()!.Value, numbers.Max()!.Value);
        if (order is null)
        {
            string range = least == most ? $"{Figures.Text(least)} or nothing" : $"numbers from {Figures.Text(least)} to {Figures.Text(most)}";
            Question = new Question($"{roles.Table.Sheet.Place}: {Wording.Quote(label)} holds {range}. Is 1 the highest priority or the lowest?",
                "priority", "1-highest", "1-lowest").PickingFirst();
            notes.Add($"{Wording.Quote(label)} has no say in the makespan. With due dates or another goal, "
                + $"{new Flag("priority")} must say whether 1 is the highest.");
            return Array.ConvertAll(numbers, number => number ?? 1);
        }

        // No order may get the weight 0, with which its lateness would not count at all.
        decimal last = numbers.Contains(null) ? most + 1 : most, lift = least == 0 ? 1 : 0;
        decimal[] weights = Array.ConvertAll(numbers, number => order == PriorityOrder.OneHighest ? last + 1 - (number ?? last) : (number + lift) ?? 1);
        Note(fields, weights);
        return weights;
    }

    private static bool IsWord(Field field) => Level(field) is not null;

    /// <summary>The number in a code such as P1 or Prio 2.</summary>
    private static decimal? Code(Field field) => Vocabulary.Words(field.Cell.Text) is [string word, string number] && (word == "p" || AreNamed(word))
        ? NumberStyle.Either(number)
        : null;

    /// <summary>The weight of "High", "High priority" or "2 - High". Under a header such as "Rush", yes is urgent and no is normal.</summary>
    private static decimal? Level(Field field)
    {
        string word = string.Concat(Vocabulary.Words(field.Cell.Text).Where(each => !char.IsAsciiDigit(each[0]) && !Lexicon.List("priorities").Contains(each)));
        int index = Array.FindIndex(Levels, level => Lexicon.List(level.List).Contains(word));
        return index >= 0 ? Levels[index].Weight
            : !Amount.IsValue(field.Cell) && Vocabulary.Truth(field.Cell.Text) is { } urgent ? (urgent ? Levels[^2].Weight : Normal)
            : null;
    }

    private decimal[] FromWords(Field[] fields)
    {
        if (fields.DistinctBy(field => field.Cell.Text, Spelling.Alike).Count() == 1)
        {
            return Array.ConvertAll(fields, _ => 1m);
        }

        decimal[] weights = Array.ConvertAll(fields, field => Amount.IsNothing(field.Cell) ? Normal : Level(field) ?? throw roles.Unclear(field,
            $"{Wording.Quote(field.Cell.Text)} is not a priority that is known{(Amount.IsValue(field.Cell) ? " beside words" : "")}. "
            + "Write Low, Normal, High or Urgent, or numbers in every row; or plan without priorities.", ColumnRole.Detail));
        decimal least = weights.Min();
        weights = Array.ConvertAll(weights, weight => Figures.Trim(weight / least));
        Note(fields, weights);
        return weights;
    }

    private void Note(Field[] fields, decimal[] weights)
    {
        string[] levels = [.. fields.Zip(weights, (field, weight) => (field.Cell, Weight: weight))
            .DistinctBy(each => each.Cell.Text, Spelling.Alike).OrderByDescending(each => each.Weight)
            .Select(each => $"{(each.Cell.IsBlank ? "a blank" : Wording.Quote(each.Cell.Text))} counts {Figures.Text(each.Weight)}")];
        notes.Add($"{Wording.Quote(fields[0].Heading.Label)} gives the jobs their weights: {Wording.List(levels)}.");
    }
}
