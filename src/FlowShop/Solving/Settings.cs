namespace FlowShop.Solving;

/// <summary>The validated parameter values of one solve. A parameter that was not set is null, and the algorithm chooses.</summary>
internal sealed class Settings
{
    private readonly Dictionary<Parameter, string> values = [];

    public Settings(Algorithm algorithm, IReadOnlyDictionary<string, string>? given)
    {
        foreach ((string name, string text) in given ?? new Dictionary<string, string>())
        {
            Parameter parameter = algorithm.Parameters.FirstOrDefault(known => known.Name == name) ?? throw new FlowShopException(
                $"Algorithm \"{algorithm.Name}\" has no parameter \"{name}\". "
                + (algorithm.Parameters.Count == 0 ? "It takes none." : $"It takes: {string.Join(", ", algorithm.Parameters.Select(known => known.Name))}."));
            parameter.Validate(text);
            values[parameter] = text;
        }
    }

    public string? Word(Parameter parameter) => values.GetValueOrDefault(parameter);

    public double? Number(Parameter parameter) => Word(parameter) is { } text ? Parameter.ParseNumber(text) : null;

    public int? Integer(Parameter parameter) => (int?)Number(parameter);
}
