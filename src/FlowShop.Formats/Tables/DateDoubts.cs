namespace FlowShop.Formats.Tables;

/// <summary>Looks into the plain numbers in a column that may hold dates.</summary>
internal static class DateDoubts
{
    /// <summary>Writes out, in the table itself, a date such as 20270302, 46448.25, and 46448 where its header says that it is a date.</summary>
    public static void Restore(Field field)
    {
        if (field.Heading is not { TakesDates: true, Unit: null })
        {
            return;
        }

        string text = field.Cell.Text;
        if (DateStyle.IsCompact(field.Cell))
        {
            field.Row.Cells[field.Column] = new(text.Insert(6, "-").Insert(4, "-"));
        }
        else if (DateStyle.IsSerial(field.Cell) && NumberStyle.Either(text) is { } days
            && (!decimal.IsInteger(days) || Vocabulary.Has(field.Heading.Label, "date-words")))
        {
            DateTime date = DateStyle.OfSerial(days);
            field.Row.Cells[field.Column] = new(decimal.IsInteger(days) ? Invariant($"{date:yyyy-MM-dd}") : Invariant($"{date:yyyy-MM-dd HH:mm:ss}"));
        }
    }

    /// <summary>Dates that have lost their format look like 46448. With a calendar they are refused; without one, dates are not expected.</summary>
    public static void CheckCodes(Table table, List<Field> column, bool hasCalendar, List<Message> notes)
    {
        if (column.TrueForAll(field => NumberStyle.Either(field.Cell.Text) is (>= 43_000 and < 55_000) or (> 20_200_000 and < 20_500_000)))
        {
            string cause = $"{Wording.Quote(column[0].Cell.Text)} may be a date that has lost its format. "
                + "Write dates as 2027-03-01; if these are times, state their unit in the header, as in \"Due (min)\".";
            notes.Add(MessageCode.Doubtful,
                hasCalendar ? throw new FlowShopException($"{table.Place(column[0].Row, column[0].Column)}: {cause}") : $"{cause} They were read as times.");
        }
    }

    /// <summary>Among dates, 9.3 is more likely a mistyped date than a time after the start. An earliest start of 0 is the start either way.</summary>
    public static void CheckNumbers(Table table, List<Field> moments)
    {
        HashSet<Heading> dated = [.. moments.Where(field => DateStyle.IsDate(field.Cell)).Select(field => field.Heading)];
        foreach (Field field in moments.Where(field => dated.Contains(field.Heading) && !DateStyle.IsDate(field.Cell)))
        {
            bool isDue = field.Heading.Role is ColumnRole.Due or ColumnRole.Deadline;
            if (Amount.Parse(field.Cell) is { } amount && (isDue ? amount.Unit is null || amount.IsClock : amount is { Unit: null, Value: not 0 }))
            {
                throw new FlowShopException($"{table.Place(field.Row, field.Column)}: {Wording.Quote(field.Cell.Text)} is no date, but stands among dates. "
                    + "Write a whole date, as in 2027-03-09, or a time after the start with its unit, as in 90 min.");
            }
        }
    }
}
