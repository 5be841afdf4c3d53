using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using FlowShop.Formats.Charts;
using FlowShop.Formats.Tests.Writing;

namespace FlowShop.Formats.Tests.Charts;

public class ChartTests
{
    [Fact]
    public void Bars_stand_where_their_times_say()
    {
        XElement svg = Parse(new Plan(Plans.InOrder(Plans.Small)), ResultFormat.Svg);
        XElement Bar(string tip) => Assert.Single(All(svg, "rect"), bar => bar.Value == tip);
        double origin = Number(Bar("A on Mix: 0 to 2"), "x"), hour = (Number(Bar("C on Pour: 10 to 12"), "x") - origin) / 10;

        Assert.Equal(origin + (3 * hour), Number(Bar("B on Mix: 3 to 6"), "x"), 0.2);
        Assert.Equal(4 * hour, Number(Bar("B on Pour: 6 to 10"), "width"), 1.2);
        Assert.Equal(origin + (2 * hour), Number(Bar("Setup for B: 1"), "x"), 0.2);
        Assert.Equal(origin + (6 * hour), Number(Assert.Single(All(svg, "text"), text => text.Value == "6"), "x"), 0.2);
        Assert.True(Number(Bar("B on Pour: 6 to 10"), "y") > Number(Bar("B on Mix: 3 to 6"), "y"));
        Assert.Contains("C is due 9: late by 3", Texts(svg, "title"));
        Assert.Contains("B is due 10: on time", Texts(svg, "title"));
    }

    [Fact]
    public void The_legend_names_only_what_is_drawn()
    {
        string[] signs = ["Critical path", "Setup", "Has just passed another job", "Due date missed", "Shop closed: these hours are left out",
            "Critical, held by an idle limit"];
        IEnumerable<string> Legend(Plan plan) => signs.Intersect(Texts(Parse(plan, ResultFormat.Svg), "text"));
        var noIdle = new Problem([new() { Times = [1, 1, 9] }, new() { Times = [9, 1, 1] }], [new(), new() { MaxIdle = 0 }, new()]);

        Assert.Equal(signs[..1], Legend(new Plan(Plans.InOrder(Plans.Named("A", "B")))));
        Assert.Equal(
            signs[..5], Legend(new Plan(Schedule.FromOrders(Plans.Small, MachineOrders.FromMachines([[0, 1, 2], [0, 2, 1]]))!) { Calendar = Plans.Office }));
        Assert.Equal([signs[0], signs[5]], Legend(new Plan(Plans.InOrder(noIdle))));
    }

    [Fact]
    public void With_a_calendar_the_axis_shows_open_hours_and_dates()
    {
        string[] texts = Texts(Parse(new Plan(Plans.InOrder(Plans.Small)) { Calendar = Plans.Office }, ResultFormat.Svg), "text");

        Assert.Equal(["Fri 5 Mar 2027", "Mon 8 Mar 2027"], texts.Where(text => text.EndsWith("2027", StringComparison.Ordinal)));
        Assert.Equal(["08:00", "09:00", "10:00", "11:00", "13:00", "14:00", "15:00", "16:00", "08:00", "09:00", "10:00", "11:00"],
            texts.Where(text => text is [_, _, ':', _, _]));
    }

    [Fact]
    public void Five_hundred_jobs_are_cut_into_parts_that_show_every_operation_and_name_every_job()
    {
        Problem problem = RandomProblems.Create(1, 500, 5, longest: 99);
        XElement svg = Parse(new Plan(Plans.InOrder(problem)), ResultFormat.Svg);
        HashSet<string> labels =
            [.. All(svg, "text").Where(text => text.Parent!.Attribute("pointer-events") is not null).Select(text => text.Value.TrimStart('J'))];

        Assert.Equal(2500, All(svg, "rect").Select(bar => bar.Value).Where(tip => tip.Length > 0).Distinct().Count());
        Assert.All(problem.Jobs, job => Assert.Contains(job.Name[1..], labels));
    }

    [Fact]
    public void A_huge_plan_stays_a_small_picture()
    {
        string svg = new Plan(Plans.InOrder(RandomProblems.Create(1, 8000, 5))).Text(ResultFormat.Svg);

        Assert.InRange(svg.Length, 5_000, 300_000);
        Assert.Contains("too many operations to label each", svg, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(ResultFormat.Svg)]
    [InlineData(ResultFormat.Html)]
    public void Names_stay_text_and_nothing_is_fetched_or_run(ResultFormat format)
    {
        XElement page = Parse(new Plan(Plans.InOrder(Plans.Awkward)) { Notes = ["<img src=x>"] }, format);

        Assert.Contains("<script>alert(1)</script>", Texts(page, "text"));
        Assert.DoesNotContain(page.Descendants(), element => element.Name.LocalName is "script" or "img" or "link" or "i" or "b");
        Assert.DoesNotContain(page.Descendants().Attributes(), attribute => attribute.Name.LocalName is "href" or "src" or ['o', 'n', ..]);
    }

    [Fact]
    public void The_report_has_its_sections()
    {
        Result result = Solver.Solve(Plans.Small, new() { Objective = Objective.TotalTardiness, Iterations = 2, Threads = 1 });

        Assert.Equal(
            [
                "Gantt chart", "What holds the plan", "Jobs", "Flow lines", "Utilisation and buffers", "Critical path", "Notes", "The search's progress",
                "Other figures", "Dispatch lists",
            ],
            Texts(Parse(new Plan(result) { Notes = ["A note."] }, ResultFormat.Html), "h2"));
        Assert.DoesNotContain("The search's progress", Texts(Parse(new Plan(result.Schedule), ResultFormat.Html), "h2"));
    }

    [Fact]
    public void Every_kind_of_plan_is_drawn_within_the_picture()
    {
        Problem[] extremes =
        [
            new([new() { Times = [0], Due = 0 }]) { TimeUnit = TimeUnit.Days },
            new([new() { Times = [1e-9m, 3e-9m], Due = -1 }, new() { Times = [2e-9m, null], Due = 1 }]) { TimeUnit = TimeUnit.Seconds },
            new([new() { Times = [1e17m, 1], Due = 1e17m }, new() { Times = [1, 1], Release = 1e17m }]),
            new([new() { Times = [20_000, 1], Due = 1e9m }], factories: 3) { TimeUnit = TimeUnit.Days },
        ];
        IEnumerable<Plan> solved = extremes.Select(
            problem => new Plan(Solver.Solve(problem, new() { Iterations = 1, Threads = 1 })) { Calendar = problem.TimeUnit is null ? null : Plans.Office });
        foreach (Plan plan in solved.Concat(
            Enumerable.Range(0, 60).Select(seed => Plans.SometimesDated(seed, Plans.Random(seed)))))
        {
            XElement page = Parse(plan, ResultFormat.Html);

            Assert.DoesNotContain(page.Descendants().Attributes(), attribute => attribute.Value.Contains("NaN", StringComparison.Ordinal)
                || attribute.Value.Contains("Infinity", StringComparison.Ordinal));
            Assert.All(All(page, "rect").Where(box => box.Attribute("x") is not null), box =>
            {
                Assert.InRange(Number(box, "x"), 0, Canvas.Width);
                Assert.InRange(Number(box, "width"), 0, Canvas.Width - Number(box, "x"));
            });
        }
    }

    /// <summary>The report is well-formed XML too, so a stray tag fails here.</summary>
    private static XElement Parse(Plan plan, ResultFormat format)
    {
        using var reader = XmlReader.Create(plan.Bytes(format), new() { DtdProcessing = DtdProcessing.Ignore });
        return XElement.Load(reader);
    }

    private static IEnumerable<XElement> All(XElement root, string name) => root.Descendants().Where(element => element.Name.LocalName == name);

    private static string[] Texts(XElement root, string name) => [.. All(root, name).Select(element => element.Value)];

    private static double Number(XElement element, string attribute) => double.Parse(element.Attribute(attribute)!.Value, CultureInfo.InvariantCulture);
}
