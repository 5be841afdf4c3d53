namespace FlowShop.Samples;

internal static class OwnNeh
{
    public static MachineOrders Build(Problem problem, Objective objective)
    {
        var order = new OrderEvaluator(problem, objective);
        foreach (int job in Enumerable.Range(0, problem.Jobs.Count).OrderByDescending(job => problem.Jobs[job].Times.Sum()))
        {
            order.Insert(job, order.BestPlace(job).Position);
        }

        return order.ToOrders();
    }
}
