using static System.FormattableString;

namespace FlowShop.Cli.Tests;

/// <summary>A seeded week as a sheet with dates, and flags. Every length is exact in hours, and every transfer batch in minutes.</summary>
internal sealed class RandomWeek
{
    private static readonly string[] Machines = ["Cut", "Bake", "Pack"];

    private readonly (int?[] Times, string Release, string Due, int Batches)[] jobs;
    private readonly (string Row, int?[] Minutes)[] limits;
    private readonly List<string> flags;

    public RandomWeek(int seed)
    {
        var random = new Random(seed);
        bool Some(int oneIn = 3) => random.Next(oneIn) == 0;
        string Date(int days) => Invariant($"{new DateTime(2027, 3, 5).AddMinutes(random.Next(days * 1440)):yyyy-MM-dd HH:mm}");
        bool batches = Some(4);
        jobs =
        [
            .. Enumerable.Range(0, 4).Select(_ => (
                Machines.Select((_, machine) => machine == 1 && Some(5) ? null : (int?)(6 * random.Next(3, 35))).ToArray(),
                Some() ? Date(2) : "", Some() ? Date(6)[..10] : Date(6), batches ? random.Next(1, 4) : 1)),
        ];
        limits =
        [
            ("Min wait", [Some() ? 3 * random.Next(400) : null, null, null]),
            ("Max wait", [null, !batches && Some() ? 3 * random.Next(20, 200) : null, null]),
            ("Min idle", [null, null, Some() ? 3 * random.Next(10) : null]),
        ];
        Shifts = random.GetItems(["7-15", "6:30-12, 12:40-16:10", "22-6", "6-14, 22-6", "mon-thu 8-17, fri 8-13"], 1)[0];
        flags = ["--start-at", Some() ? "2027-03-05" : Date(1), "--shifts", Shifts, "--work-days", "mon-fri"];
        flags.AddRange(Some() ? ["--holidays", "2027-03-09"] : []);
        flags.AddRange(Some() ? ["--no-pause", "Bake"] : []);
        flags.AddRange(Some() ? ["--downtime", $"Cut=2027-03-05 9:20..{Date(4)[..10]} 23:10"] : []);
        flags.AddRange(Some(4) ? ["--extra-hours", $"{(Some() ? "" : "Pack=")}2027-03-06 8:10..12:00"] : []);
    }

    public string Shifts { get; }

    public IReadOnlyList<string> Flags => flags;

    /// <summary>The same hours, given to each machine as its own.</summary>
    public IEnumerable<string> Restated => Machines.SelectMany(machine => (string[])["--machine-shifts", $"{machine}={Shifts}"]);

    /// <param name="unit">The unit's sign.</param>
    /// <param name="perMinute">How many of it a minute is.</param>
    public string Sheet(string unit = "min", decimal perMinute = 1)
    {
        string Cells(int?[] minutes) => string.Join(',', minutes.Select(each => Invariant($"{each * perMinute:0.######}")));
        return string.Join('\n',
        [
            $"Order,{string.Join(',', Machines.Select(machine => $"{machine} ({unit})"))},Release,Due,Transfer batches",
            .. jobs.Select((job, index) => Invariant($"J{index},{Cells(job.Times)},{job.Release},{job.Due},{job.Batches}")),
            .. limits.Where(limit => limit.Minutes.Any(each => each is not null)).Select(limit => $"{limit.Row},{Cells(limit.Minutes)},,,"),
        ]);
    }
}
