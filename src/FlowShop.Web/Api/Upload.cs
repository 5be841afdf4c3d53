using FlowShop.Formats.Projects;
using FlowShop.Formats.Writing;
using FlowShop.Web.Hosting;

namespace FlowShop.Web.Api;

/// <summary>A problem that a client has sent.</summary>
internal sealed record Upload(ReadResult Read)
{
    public Problem Problem => Read.Problem;

    /// <summary>A measure of the memory that it holds.</summary>
    public long Cells => ((Read.Source?.File.Content.Length ?? 0) / sizeof(decimal)) + Problem.Machines.Sum(machine =>
        Problem.Jobs.Count + (machine.Setups is { Count: var jobs } ? (long)jobs * jobs : machine.FamilySetups?.Values.Sum(row => row.Count) ?? 0));

    public bool IsLarge => Cells > WorkQueue.Large;

    /// <summary>The problem, for reading further files in the encoding that a request names, or else in its own.</summary>
    public ReadResult ReadIn(string? encoding) => string.IsNullOrWhiteSpace(encoding) ? Read : Read with { Encoding = TextEncodings.Find(encoding) };

    /// <summary>The checked plan of a client's orders. Without orders, the jobs run as the file lists them, dealt to the factories in turn.</summary>
    public Plan PlanOf(TimelineRequest request, Goal? goal = null)
    {
        var begun = Problem.Started.DistinctBy(each => each.Job).ToDictionary(each => each.Job, each => each.Factory);
        IEnumerable<int> Dealt(int factory) =>
            Enumerable.Range(0, Problem.Jobs.Count).Where(job => begun.GetValueOrDefault(job, job % Problem.Factories) == factory);
        if (request.Orders is null && Read.Replan?.Start is { } old)
        {
            return PlanOf(Formats.Replanning.RemainingOrders.Completed(Problem, old), goal ?? Problem.UsualGoal(hasStart: true), request.Closest, old);
        }

        int[][][] orders = request.Orders ?? [.. Enumerable.Range(0, Problem.Factories).Select(int[][] (factory) => [[.. Dealt(factory)]])];
        MachineOrders? start = request.Start is null ? Read.Replan?.Start : OrderArrays.ToOrders(request.Start, request.StartUnits);
        return PlanOf(OrderArrays.ToOrders(orders, request.Units), goal ?? Problem.UsualGoal(start is not null), request.Closest, start, request.Clash);
    }

    /// <param name="orders">The orders.</param>
    /// <param name="goal">What the plan is judged by.</param>
    /// <param name="closest">Whether orders that no timing fits give their closest plan, or lose limits to the past. If not, they are refused.</param>
    /// <param name="start">What moved operations are counted against.</param>
    /// <param name="clash">The limits that a search found to clash, which a closest plan then names.</param>
    public Plan PlanOf(MachineOrders orders, Goal goal, bool closest, MachineOrders? start = null, Clash? clash = null)
    {
        if ((Schedule.FromOrders(Problem, orders) ?? (closest ? GivenPlans.WithLosses(Problem, orders) : null)) is not { } schedule)
        {
            Conflict conflict = Conflict.Of(Problem, orders)!;
            var plan = new Plan(clash is null ? conflict : conflict.With(clash), goal)
            {
                Input = Read,
                Notes = Read.Notes,
                Replan = Read.Replan,
                Start = start,
                WasSearched = clash is not null,
            };
            return closest ? plan : throw new ConflictException(ConflictView.Of(plan)!);
        }

        return Checker.Check(schedule, nonPermutation: true) is [var broken, ..]
            ? throw new FlowShopException(Voice.Of(broken.Detail()))
            : new(schedule, goal) { Input = Read, Notes = Read.Notes, Replan = Read.Replan, Start = start };
    }

    public Plan PlanOf(Result result) => new(result) { Input = Read, Notes = Read.Notes, Replan = Read.Replan };

    public Plan PlanOf(NoScheduleException failure) => new(failure) { Input = Read, Notes = Read.Notes, Replan = Read.Replan };

    public Answer Download(Func<Plan> plan, ResultFormat format) => Answer.File($"plan.{Query.NameOf(format)}", IsLarge, stream =>
    {
        Plan written = plan();
        written.Worded = Voice.Worded;
        ResultWriter.Write(written, format, stream);
    });
}
