namespace FlowShop.Trees.Beam;

/// <summary>
/// How one level of a beam ranks its children; the least score stays. A score is linear in these prices, so that a
/// vector lane can add it up: idle time per machine, the bound or the cost so far, and a price per job.
/// </summary>
internal sealed class BeamPrices(int jobs, int machines)
{
    /// <summary>The side on which all nodes branch. Nodes whose sides differ in length would not compare well.</summary>
    public int Side { get; set; }

    /// <summary>Per side and machine, in that side's order: the price of a tick of idle time, not negative.</summary>
    public double[][] Idle { get; } = [new double[machines], new double[machines]];

    /// <summary>Whether idle time earns its price instead, as it does while most of the open jobs would be early.</summary>
    public bool RewardsIdle { get; set; }

    /// <summary>For a greatest value, the price of a tick of the bound. For a sum, that of a tick by which the next job ends later.</summary>
    public double Delay { get; set; }

    /// <summary>Per job, the price of placing it now. For a greatest value, a node carries it on.</summary>
    public double[] Placing { get; } = new double[jobs];

    /// <summary>For a sum, per job: the price of its having been placed.</summary>
    public double[] Placed { get; } = new double[jobs];

    /// <summary>The ticks of idle time per machine up to which children must be told apart.</summary>
    public double Range { get; set; }
}

/// <summary>The best node of a beam's level, as a guide sees it.</summary>
internal sealed class BeamLeader(int machines)
{
    /// <summary>Per side, the jobs placed.</summary>
    public int[] Placed { get; } = new int[2];

    /// <summary>For a greatest value: per machine, its load and idle time together.</summary>
    public long[] Totals { get; } = new long[machines];

    /// <summary>When the front's last job ends.</summary>
    public long End { get; set; }

    /// <summary>By how much its children's bounds at the front pass those at the back, on average.</summary>
    public double BoundLead { get; set; }

    /// <summary>The same for the idle time that they add.</summary>
    public double IdleLead { get; set; }
}
