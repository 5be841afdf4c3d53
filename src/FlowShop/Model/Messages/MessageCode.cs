namespace FlowShop;

/// <summary>What kind of thing a <see cref="Message"/> says. The codes from <see cref="Doubtful"/> to <see cref="LostLimit"/> are warnings.</summary>
public enum MessageCode
{
    /// <summary>How something was understood.</summary>
    Assumption,

    /// <summary>Something was not used that cannot change the plan.</summary>
    Unused,

    /// <summary>A question got the answer that was suggested.</summary>
    Answer,

    /// <summary>What a sheet or file of settings gave.</summary>
    Settings,

    /// <summary>Something was read in one way, though there are signs for another.</summary>
    Doubtful,

    /// <summary>A row or column that the workbook hides was read.</summary>
    Hidden,

    /// <summary>Orders, rules or tables are not in the plan.</summary>
    LeftOut,

    /// <summary>A changeover has no time in its table.</summary>
    MissingChangeover,

    /// <summary>A machine has far more work than hours.</summary>
    Overload,

    /// <summary>The past has broken a limit, which no longer holds.</summary>
    LostLimit,

    /// <summary>The input has two readings.</summary>
    Question,

    /// <summary>The input or the request is wrong.</summary>
    BadInput,

    /// <summary>A schedule breaks a rule.</summary>
    Violation,
}
