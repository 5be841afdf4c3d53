using System.Text;

namespace FlowShop.Formats.Tests.Writing;

/// <summary>Plans for the tests of writers, charts and the schedule reader.</summary>
internal static class Plans
{
    /// <summary>Names that some format would take for a formula, markup, an escape, a number or a separator.</summary>
    public static string[] AwkwardNames { get; } =
    [
        "=1+1", "'=1+1", "+A1", "-2", "@SUM(A1)", "a;=b", "<script>alert(1)</script>", "R&D \"12\" pipe, red", "\u001b[31mred", "\\u001b[31mred",
        "two\nlines", "two lines", " padded ", "007", "7", "1e3", "#5", "_x0041_", "Łódź 日本 🏭", "abc\u202edef", "job", "---",
    ];

    /// <summary>Friday morning in a shop that works 8 to 12 and 13 to 17 from Monday to Friday.</summary>
    public static WorkCalendar Office { get; } = WorkCalendar.Parse("2027-03-05 08:00", "8-12,13-17", "mon-fri");

    /// <summary>
    /// In the order A, B, C: Mix has A 0–2, a setup of 1, B 3–6 and C 6–7; Pour has A 2–3.5, B 6–10 and C 10–12. Only C is late, by 3.
    /// </summary>
    public static Problem Small { get; } = new(
        [
            new() { Name = "A", Times = [2, 1.5m], Due = 9, Weight = 2 },
            new() { Name = "B", Times = [3, 4], Due = 10 },
            new() { Name = "C", Times = [1, 2], Due = 9, Weight = 3 },
        ],
        [new() { Name = "Mix", Setups = [[0, 1, 0], [0, 0, 0], [2, 0, 0]] }, new() { Name = "Pour" }])
    { Name = "small", TimeUnit = TimeUnit.Hours };

    public static Problem Named(params string[] names) => new(names.Select((name, index) => new Job { Name = name, Times = [1 + (index % 3), 2] }));

    public static Problem Awkward =>
        new(Named(AwkwardNames).Jobs, [new() { Name = "=cmd|' /C calc'!A0" }, new() { Name = "<b>[a/b]:\u0007</b>" }]) { Name = "</title><i>\u001b" };

    /// <summary>The jobs as listed.</summary>
    public static Schedule InOrder(Problem problem) => Schedule.FromOrders(problem, MachineOrders.FromPermutation(Enumerable.Range(0, problem.Jobs.Count)))!;

    /// <summary>A schedule of random orders under random constraints; with an odd seed jobs pass.</summary>
    public static Schedule Random(int seed)
    {
        var random = new Random(seed);
        bool passing = seed % 2 == 1;
        Problem plain = RandomProblems.Create(seed, random.Next(1, 9), random.Next(1, 5), RandomProblems.Mix(random, passing));
        var problem = new Problem(plain.Jobs, plain.Machines, plain.Factories) { TimeUnit = (TimeUnit)(seed % 4) };
        int[] order = RandomProblems.Order(random, problem.Jobs.Count);
        return Schedule.FromOrders(problem, passing
            ? MachineOrders.FromMachines(problem.Machines.Select(_ => RandomProblems.Order(random, order.Length)))
            : MachineOrders.FromFactories(Enumerable.Range(
                0, problem.Factories).Select(factory => MachineOrders.FromPermutation(order.Where(job => job % problem.Factories == factory)))))!;
    }

    /// <summary>For every third seed the plan has dates. Limits on waits get a calendar that cannot break them.</summary>
    public static Plan SometimesDated(int seed, Schedule schedule) => new(schedule)
    {
        Calendar = seed % 3 != 0 ? null : schedule.Problem.Constraints.HasFlag(Constraints.MaxWait) ? WorkCalendar.Parse("2027-03-05 08:00") : Office,
    };

    public static MemoryStream Bytes(this Plan plan, ResultFormat format)
    {
        var stream = new MemoryStream();
        ResultWriter.Write(plan, format, stream);
        stream.Position = 0;
        return stream;
    }

    public static string Text(this Plan plan, ResultFormat format) => Encoding.UTF8.GetString(plan.Bytes(format).ToArray());

    public static MemoryStream Stream(string text) => new(Encoding.UTF8.GetBytes(text));
}
