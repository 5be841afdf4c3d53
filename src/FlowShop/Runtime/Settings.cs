namespace FlowShop.Runtime;

/// <summary>The parameter values of one solve, which its algorithm has validated. A parameter that was not set is null, and the algorithm chooses.</summary>
internal sealed class Settings(IReadOnlyDictionary<string, string>? given)
{
    private readonly Dictionary<string, string> values = new(given ?? new Dictionary<string, string>());

    public string? Word(Parameter parameter) => values.GetValueOrDefault(parameter.Name);

    public double? Number(Parameter parameter) => Word(parameter) is { } text ? Parameter.ParseNumber(text) : null;

    public int? Integer(Parameter parameter) => (int?)Number(parameter);
}
