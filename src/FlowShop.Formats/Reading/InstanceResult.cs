using FlowShop.Formats.Tables;

namespace FlowShop.Formats;

/// <summary>The last stage of reading: applies the options and the further sheets to what a reader found, and makes the problem.</summary>
internal static class InstanceResult
{
    /// <param name="instance">What the reader found.</param>
    /// <param name="name">The problem's name.</param>
    /// <param name="source">What messages call the input.</param>
    /// <param name="options">The options.</param>
    /// <param name="reread">Reads the instance once more, with other options.</param>
    public static ReadResult Of(Instance instance, string name, string source, ReadOptions options, Func<ReadOptions, Instance> reread)
    {
        if (options.TimeUnit is { } asked && instance.Scale.Unit is { } stated && asked != stated)
        {
            string unit = Figures.Unit(stated);
            throw new Question($"{source}: the times are stated in {unit}.", "time-unit", unit)
            {
                Remedy = $"Leave out --time-unit, or give --time-unit {unit}.",
            }.Asked();
        }

        if (instance.Table is null && options.Joined is [TableSource joined, ..])
        {
            throw new FlowShopException($"{source}: this is not a table, so {joined.Name} cannot be joined to it. For changeovers, use {new Flag("setups")}.");
        }

        if (instance.Table is null && (options.Columns.Count > 0 || options.Sheet is not null || options.Header is not null))
        {
            instance.Notes.Add($"The input is not a table, so {new Flag("column")}, {new Flag("sheet")} and {new Flag("header")} have no effect.");
        }

        if (options.Rows is { } rows && rows != instance.Rows)
        {
            instance.Notes.Add($"The layout itself says which are the jobs, so {new Flag("rows")} has no effect.");
        }

        instance.Scale = instance.Scale with { Unit = instance.Scale.Unit ?? options.TimeUnit };
        instance.Earlier = options.Earlier;
        ReadOptions given = options;
        options = ReadingClock.Settle(instance, options);
        Extents.Check(instance, source);
        WorkedOrder? example = WorkedOrder.Of(instance);
        var quantities = Quantities.Of(instance);
        PlantReader.AddMachines(instance, options);
        if (ReadingClock.Again(instance, given, options.Calendar) is { } again)
        {
            return Of(reread(again), name, source, again, reread);
        }

        PlantReader.AddClosedTime(instance, options);
        Leftovers.Settle(instance);
        if (instance.Table is not null)
        {
            TableNotes.BlanksAndZeros(instance.Jobs, instance.Notes);
            TableNotes.Series(instance.Machines, instance.Notes);
        }

        Job[] waiting = options.Earlier.Unlink(instance);
        ProblemDefinition read = instance.Plant with
        {
            Jobs = instance.Jobs,
            Machines = instance.Machines,
            Factories = instance.Factories,
            Name = name,
            TimeUnit = instance.Scale.Unit,
            Precision = options.Precision,
            StartAt = options.Calendar?.Start,
            Calendar = options.Hours,
            Goal = options.Goal ?? instance.Plant.Goal,
            Passing = options.Passing ?? instance.Plant.Passing,
            ClockTime = options.ClockTime || instance.Plant.ClockTime || options.NumbersIn(instance.Scale.Unit) is not null,
        };
        if (read.StartAt is null && (read.Calendar is not null || read.CountsTheWall))
        {
            throw ReadingOptions.AsksStart($"{(read.ClockTime ? "Clock time needs" : "Shifts, working days and holidays need")} a start date.").Asked();
        }

        if ((read.Calendar is not null || read.CountsTheWall || (options.Values is not null && read.StartAt is not null)) && read.TimeUnit is null)
        {
            throw ReadingOptions.NeedsUnit().Asked();
        }

        read = instance.Table is null ? read : read.WithDefaultsFor(read.Jobs);
        Problem problem = Wording.At(source, () => new Problem(options.Overrides?.Apply(read) ?? read));
        if (options.Precision is null && problem.Definition.Precision is { } decimals)
        {
            instance.Notes.Add(
                $"Some times have too many decimals to be kept exact, so all were rounded to {Wording.Count(decimals, "decimal")}; "
                + $"{new Flag("precision")} sets another number.");
        }

        instance.Notes.AddRange(instance.Table is null ? [] : Workload.Warnings(problem));
        return new()
        {
            Problem = problem,
            Layout = instance.Layout,
            InstanceName = name,
            Notes = instance.Notes.Distinct().Sentences(),
            TaillardNumber = problem.Constraints == Constraints.None ? instance.TaillardNumber : null,
            Rows = instance.Rows,
            Encoding = options.Encoding,
            Table = instance.Table,
            Progress = instance.Progress,
            Changeovers = instance.Changeovers,
            PriorityQuestion = instance.PriorityQuestion,
            Counting = options.Counting,
            OrdersFile = instance.OrdersFile,
            Options = given,
            TypedHours = instance.TypedHours,
            Unplanned = instance.Unplanned,
            Completed = instance.Completed,
            Waiting = waiting,
            Quantities = quantities,
            Example = example?.In(problem),
        };
    }
}
