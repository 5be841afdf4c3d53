namespace FlowShop.Formats.Tables;

/// <summary>The unit of a problem's times, and the unit of numbers that state none.</summary>
/// <param name="Unit">The problem's unit, if anything states one.</param>
/// <param name="TakesPlain">Whether a plain number can be taken to be in that unit. It cannot where the table mixes units.</param>
internal readonly record struct TimeScale(TimeUnit? Unit, bool TakesPlain = true)
{
    /// <summary>The user's unit, or else the finest that the table states, so that every time converts exactly.</summary>
    public static TimeScale Of(IEnumerable<Field> fields, TimeUnit? asked, List<Message> notes)
    {
        int units = 0, rates = 0;
        bool clocks = false, plainTimes = false, plain = false;
        foreach (Field field in fields)
        {
            if (field.Heading.IsTime && Stated(field, null) is { } amount)
            {
                bool isRate = (amount.Pace ?? field.Heading.Pace)?.IsRate == true;
                int stated = amount.Unit is { } known ? 1 << (int)known : 0;
                (units, rates) = isRate ? (units, rates | stated) : (units | stated, rates);
                clocks |= amount.IsClock && !field.Heading.IsMinutesAndSeconds;
                plain |= amount is { Unit: null, Value: not 0 };
                plainTimes |= amount is { Unit: null, Value: not 0 } && field.Heading.Role == ColumnRole.Time;
            }
        }

        // A rate per hour says nothing of what plain numbers are, and its times are shown in minutes.
        int finest = units | (rates == 0 ? 0 : rates | (units == 0 ? 1 << (int)TimeUnit.Minutes : 0));
        TimeUnit? unit = asked ?? (finest == 0 ? null : (TimeUnit)int.TrailingZeroCount(finest));
        bool agree = finest == 0 || (units == 0 ? rates : units) == 1 << (int)unit!;
        var scale = new TimeScale(unit, asked is not null || (agree && (!(clocks && plainTimes) || FitAsMinutes(fields))));
        if (units != 0 && unit is { } used && (asked is null || units != 1 << (int)used || clocks))
        {
            notes.Add($"Times are in {Figures.Unit(used)}"
                + (clocks ? "; a value such as 1:30 was read as hours and minutes" : units != 1 << (int)used
                    ? "; those in other units were converted" : ", as the table states")
                + (plain && scale.TakesPlain ? $", and plain numbers were taken to be {Figures.Unit(used)} too." : "."));
        }

        return scale;
    }

    /// <summary>A field's amount, with the unit that the cell or else its heading states.</summary>
    public static Amount? Stated(Field field, NumberStyle? style) => Amount.Parse(field.Cell, style, field.Row.Number) switch
    {
        { IsClock: true } clock when field.Heading.IsMinutesAndSeconds && field.Cell.Text.AsSpan().Count(':') == 1 && field.Cell.Kind == Cells.CellKind.Text =>
            clock with { Unit = TimeUnit.Seconds },
        { Unit: null } plain => plain with { Unit = field.Heading.Unit },
        var other => other,
    };

    /// <summary>
    /// Whether the plain times beside a workbook's time cells can only be minutes: several machines have them, and they are whole
    /// numbers of the same size as those cells. As hours or seconds they would be far apart.
    /// </summary>
    private static bool FitAsMinutes(IEnumerable<Field> fields)
    {
        const decimal shortest = 10, apart = 5;
        (Field Field, Amount Amount)[] times = [.. fields.Where(field => field.Heading.Role == ColumnRole.Time)
            .Select(field => (field, Amount: Stated(field, null) ?? default)).Where(time => time.Amount.Value != 0)];
        (Field Field, Amount Amount)[] plain = Array.FindAll(times, time => time.Amount.Unit is null), timed = [.. times.Except(plain)];
        if (timed.Length == 0 || !Array.TrueForAll(timed, time => time is { Field.Cell.Kind: Cells.CellKind.Duration, Amount.Unit: TimeUnit.Minutes }))
        {
            return false;
        }

        (decimal least, decimal most) = (Math.Max(shortest, timed.Min(time => time.Amount.Value) / apart), timed.Max(time => time.Amount.Value));
        return plain.DistinctBy(time => time.Field.Heading).Count() > 1
            && Array.TrueForAll(plain, time => decimal.IsInteger(time.Amount.Value) && time.Amount.Value >= least && time.Amount.Value <= most);
    }
}
