namespace FlowShop.Web.Api;

[Description("A stretch without a pause: working time from and to, and the same two moments on the shop's clock, which has no time zone.")]
internal sealed record Period(decimal From, decimal To, DateTime Start, DateTime End)
{
    private const int Most = 4000;

    /// <summary>
    /// The periods from time 0 to the horizon, or null if there are too many. They let a client show clock times without the
    /// calendar's rules.
    /// </summary>
    public static List<Period>? Until(decimal horizon, WorkCalendar calendar, TimeUnit unit)
    {
        decimal secondsPerUnit = calendar.ToTime(calendar.StartOf(1, unit), TimeUnit.Seconds);
        long last = 1 + (long)calendar.ToTime(calendar.StartOf(horizon, unit), TimeUnit.Seconds);
        var periods = new List<Period>();
        for (long from = 0; from < last && periods.Count <= Most;)
        {
            // The period's end is the last second up to which the clock has run no further than the work.
            DateTime start = calendar.StartOf(from, TimeUnit.Seconds);
            long to = from + 1;
            for (long high = last; to < high;)
            {
                long middle = (to + high + 1) / 2;
                (to, high) = calendar.EndOf(middle, TimeUnit.Seconds) - start == TimeSpan.FromSeconds(middle - from) ? (middle, high) : (to, middle - 1);
            }

            periods.Add(new(from / secondsPerUnit, to / secondsPerUnit, start, start + TimeSpan.FromSeconds(to - from)));
            from = to;
        }

        return periods.Count <= Most ? periods : null;
    }
}
