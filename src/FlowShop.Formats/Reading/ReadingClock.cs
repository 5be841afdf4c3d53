using FlowShop.Formats.Calendars;

namespace FlowShop.Formats;

/// <summary>Settles the calendar of an instance from its content and the options, and puts its moments on the wall.</summary>
internal static class ReadingClock
{
    /// <summary>The options with what a table's plain numbers count, if there are dates.</summary>
    public static ReadOptions ForTables(ReadOptions options) => options.Calendar is { } calendar
        ? options with { Counting = options.Counting ?? new(calendar.Start, options.ClockTime ? null : calendar.Hours) }
        : options;

    /// <summary>The options with the calendar that holds. A table's moments are on the wall as they are read; any others are put there now.</summary>
    public static ReadOptions Settle(Instance instance, ReadOptions options)
    {
        ProblemDefinition file = instance.Plant with { Jobs = instance.Jobs, Machines = instance.Machines };
        WorkingHours? hours = (options.Calendar?.Hours ?? options.Hours).Over(file.Calendar);
        WorkCalendar? calendar = options.Calendar?.Under(hours, [hours]) ?? (file.StartAt is { } start ? new(start, hours) : null);
        options = options with { Hours = hours, Calendar = calendar };
        if (calendar is null || instance.Table is not null)
        {
            return ForTables(options);
        }

        // A file's numbers count its own hours, so that other shifts move none of its dates.
        WorkingHours? counted = options.ClockTime || file.CountsTheWall ? null : file.Calendar ?? hours;
        options = options with { Counting = options.Counting ?? new(calendar.Start, counted) };
        if (options.NumbersIn(instance.Scale.Unit)?.OnTheWall(file) is { } dated)
        {
            (instance.Jobs, instance.Machines, instance.Plant) = (dated.Jobs, [.. dated.Machines!], dated);
        }

        return options;
    }

    /// <summary>The options for a second reading, if the machines' own hours have turned out to change the start or the length of a day.</summary>
    /// <param name="instance">The instance, with its machines' rules.</param>
    /// <param name="given">The options of its reading.</param>
    /// <param name="calendar">The calendar that it was read under.</param>
    public static ReadOptions? Again(Instance instance, ReadOptions given, WorkCalendar? calendar)
    {
        var stages = new Stages(instance);
        if (calendar is null || given.OwnHours is not null || stages.OwnHours is not { Count: > 0 } own)
        {
            return null;
        }

        DateTime start = calendar.Under(calendar.Hours, stages.Stations.Select(each => stages[each].Calendar ?? calendar.Hours).Distinct()).Start;
        bool otherDays = instance.Table is not null
            && own.Values.Any(hours => CalendarWords.WorkingDay(hours, calendar.Hours) != CalendarWords.WorkingDay(calendar.Hours));
        return start != calendar.Start || otherDays ? given with { OwnHours = own, Calendar = new(start, calendar.Hours) } : null;
    }
}
