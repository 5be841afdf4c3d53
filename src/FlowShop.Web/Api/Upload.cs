using FlowShop.Web.Hosting;

namespace FlowShop.Web.Api;

/// <summary>A problem that a client has sent, with the calendar that it was read under.</summary>
internal sealed record Upload(ReadResult Read, WorkCalendar? Calendar)
{
    public Problem Problem => Read.Problem;

    /// <summary>A measure of the memory that it holds.</summary>
    public long Cells => Problem.Machines.Sum(machine =>
        Problem.Jobs.Count + (machine.Setups is { Count: var jobs } ? (long)jobs * jobs : machine.FamilySetups?.Values.Sum(row => row.Count) ?? 0));

    public bool IsLarge => Cells > WorkQueue.Large;

    /// <summary>The checked schedule of a client's orders. Without orders, the jobs run as the file lists them, dealt to the factories in turn.</summary>
    public Schedule Time(int[][][]? orders)
    {
        MachineOrders given = orders is not null ? OrderArrays.ToOrders(orders) : MachineOrders.FromFactories(Enumerable.Range(0, Problem.Factories).Select(
            factory => MachineOrders.FromPermutation(Enumerable.Range(0, Problem.Jobs.Count).Where(job => job % Problem.Factories == factory))));
        Schedule schedule = Schedule.FromOrders(Problem, given)
            ?? throw new FlowShopException("No timing of this order meets the shop's limits on idle time, waits and buffers.");
        return Checker.Check(schedule, nonPermutation: true) is [var broken, ..] ? throw new FlowShopException(broken.Message) : schedule;
    }

    public Answer Download(Result result, ResultFormat format) => Download(() => new(result) { Calendar = Calendar, Notes = Read.Notes }, format);

    public Answer Download(int[][][]? orders, Objective objective, ResultFormat format) =>
        Download(() => new(Time(orders), objective) { Calendar = Calendar, Notes = Read.Notes }, format);

    private Answer Download(Func<Plan> plan, ResultFormat format) =>
        Answer.File($"plan.{Query.NameOf(format)}", IsLarge, stream => ResultWriter.Write(plan(), format, stream));
}
