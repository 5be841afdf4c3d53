namespace FlowShop;

/// <summary>The mixes of constraints under which orders are timed in one pass, and so always have a valid timing.</summary>
internal static class ConstraintSets
{
    /// <summary>Those under which an operation waits only for earlier ones.</summary>
    public const Constraints Forward =
        Constraints.Releases | Constraints.MinIdle | Constraints.MinWait | Constraints.Setups | Constraints.SkippedMachines | Constraints.LateMachines;

    /// <summary>Those under which any machine orders can be timed a machine at a time.</summary>
    public const Constraints PerMachine = Forward | Constraints.MaxIdle;

    /// <summary>Those under which a job order can be timed a machine or a job at a time.</summary>
    public static Constraints[] OnePass { get; } =
    [
        PerMachine | Constraints.Factories,
        Forward | Constraints.Factories | Constraints.MaxWait,
        (Forward & ~Constraints.SkippedMachines) | Constraints.Factories | Constraints.MaxWait | Constraints.Buffers,
    ];

    public static bool IsOnePass(Constraints constraints) => Array.Exists(OnePass, mix => (constraints & ~mix) == 0);
}
