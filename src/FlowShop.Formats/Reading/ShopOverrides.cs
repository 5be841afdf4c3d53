namespace FlowShop.Formats;

/// <summary>Constraints that are set alike on every machine. What is left unset keeps the problem's own value.</summary>
public sealed record ShopOverrides
{
    /// <summary>Every machine's <see cref="Machine.MinIdle"/>.</summary>
    public decimal? MinIdle { get; init; }

    /// <summary>Every machine's <see cref="Machine.MaxIdle"/>; 0 is no-idle.</summary>
    public decimal? MaxIdle { get; init; }

    /// <summary>Every machine's <see cref="Machine.MinWait"/>.</summary>
    public decimal? MinWait { get; init; }

    /// <summary>Every machine's <see cref="Machine.MaxWait"/>; 0 is no-wait.</summary>
    public decimal? MaxWait { get; init; }

    /// <summary>Every machine's <see cref="Machine.Buffer"/>; 0 is blocking.</summary>
    public int? Buffer { get; init; }

    /// <summary>The number of identical lines.</summary>
    public int? Factories { get; init; }

    internal bool IsEmpty => this == new ShopOverrides();

    /// <summary>The problem with these constraints.</summary>
    /// <exception cref="FlowShopException">A value is negative, or a minimum ends up above its maximum.</exception>
    public Problem Apply(Problem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return IsEmpty ? problem : new Problem(Apply(problem.Definition));
    }

    internal ShopOverrides Over(ShopOverrides? others) => new()
    {
        MinIdle = MinIdle ?? others?.MinIdle,
        MaxIdle = MaxIdle ?? others?.MaxIdle,
        MinWait = MinWait ?? others?.MinWait,
        MaxWait = MaxWait ?? others?.MaxWait,
        Buffer = Buffer ?? others?.Buffer,
        Factories = Factories ?? others?.Factories,
    };

    internal ProblemDefinition Apply(ProblemDefinition problem) =>
        problem with { Machines = problem.Machines?.Select(Apply).ToArray(), Factories = Factories ?? problem.Factories };

    private Machine Apply(Machine machine) => machine with
    {
        MinIdle = MinIdle ?? machine.MinIdle,
        MaxIdle = MaxIdle ?? machine.MaxIdle,
        MinWait = MinWait ?? machine.MinWait,
        MaxWait = MaxWait ?? machine.MaxWait,
        Buffer = Buffer ?? machine.Buffer,
        Units = machine.Units?.Select(unit => unit with
        {
            MinIdle = MinIdle is null ? unit.MinIdle : null,
            MaxIdle = MaxIdle is null ? unit.MaxIdle : null,
        }).ToArray(),
    };
}
