namespace FlowShop.Formats.Layouts;

/// <summary>
/// Vallada and Ruiz's layout of one stage with unrelated machines. The size ends in the number of stages, 1, and the number of machines
/// is repeated below it. A row of pairs per job follows, and then a matrix of setups per machine.
/// </summary>
internal static class UnrelatedLayout
{
    public static bool StartsAt(TextLines lines, int index) =>
        index + 2 < lines.All.Count && (lines.All[index].Count, lines.All[index + 1], lines.All[index + 2].Count) is (3, { IsNumbers: true, Count: 1 }, > 1)
        && lines.Values(lines.All[index]) is [_, decimal machines, 1] && lines.Values(lines.All[index + 1])[0] == machines;

    /// <summary>The stage, from its machines read as if they were a line.</summary>
    public static Instance AsOneStage(Instance line)
    {
        MachineUnit[] units = [.. line.Machines.Select(machine => new MachineUnit { Name = machine.Name, Setups = machine.Setups })];
        Job OnUnits(Job job) => job with
        {
            Times = [job.Times.Min()],
            UnitTimes = line.Machines.Zip(job.Times).ToDictionary(each => each.First.Name!, each => each.Second!.Value),
        };
        return new($"unrelated parallel machines ({line.Layout})", [.. line.Jobs.Select(OnUnits)]) { Machines = [new() { Name = "Stage", Units = units }] };
    }
}
