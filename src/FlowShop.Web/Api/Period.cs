namespace FlowShop.Web.Api;

[Description("A stretch without a pause: its times from and to, and the same two moments on the shop's clock, which has no time zone.")]
internal sealed record Period(decimal From, decimal To, DateTime Start, DateTime End)
{
    /// <summary>The periods up to the horizon, which let a client leave closed hours out of a chart. Null without dates.</summary>
    public static List<Period>? Of(Plan plan, decimal horizon) => plan.Calendar?.TryDateOf(horizon + 1, plan.Problem.TimeUnit!.Value) is null ? null
        : [.. new Formats.Calendars.OpenPeriods(plan.Schedule, horizon > 0 ? horizon : 1).Periods
            .Select(open => new Period(open.From, open.To, plan.DateOf(open.From)!.Value, plan.DateOf(open.To)!.Value))];
}
