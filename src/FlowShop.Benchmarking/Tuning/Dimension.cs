using MathNet.Numerics.Distributions;

namespace FlowShop.Benchmarking;

/// <summary>A parameter to tune, and the values that it may take: a list, or a range of numbers.</summary>
internal sealed record Dimension(string Name, IReadOnlyList<string> Choices, double Minimum = 0, double Maximum = 0, bool IsInteger = false)
{
    /// <summary>A range this wide is sampled on a logarithmic scale, where 2 against 4 matters as much as 200 against 400.</summary>
    private const double WideRange = 50;

    public static Dimension Of(Parameter parameter) => new(parameter.Name, parameter.Choices, parameter.Minimum ?? 0, parameter.Maximum ?? 0, parameter.IsInteger);

    /// <summary>Reads <c>NAME</c>, <c>NAME=LOW..HIGH</c> or <c>NAME=A,B,C</c>.</summary>
    public static Dimension Parse(Algorithm algorithm, string text)
    {
        string[] parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        Dimension whole = algorithm.Parameters.FirstOrDefault(parameter => parameter.Name == parts[0]) is { } known
            ? Of(known)
            : throw new FlowShopException($"Algorithm \"{algorithm.Name}\" has no parameter \"{parts[0]}\". It takes: {string.Join(", ", algorithm.Parameters.Select(each => each.Name).DefaultIfEmpty("none"))}.");
        if (parts is not [_, var given])
        {
            return whole;
        }

        bool isRange = given.Contains("..", StringComparison.Ordinal);
        string[] values = given.Split(isRange ? ".." : ",", StringSplitOptions.TrimEntries);
        if (Array.Find(values, value => !whole.Allows(value)) is { } refused)
        {
            throw new FlowShopException($"Parameter \"{whole.Name}\" cannot be \"{refused}\". It takes {whole.Values}.");
        }

        return !isRange ? whole with { Choices = [.. values.Distinct()] }
            : Array.ConvertAll(values, Figures.Parse) is [{ } low, { } high] && low <= high && whole.Choices.Count == 0 ? whole with { Minimum = (double)low, Maximum = (double)high }
            : throw new FlowShopException($"\"{given}\" is not a range for parameter \"{whole.Name}\". Write LOW..HIGH, or a list as A,B,C.");
    }

    /// <summary>The values, as <see cref="Parse"/> takes them.</summary>
    public string Values => Choices.Count > 0 ? string.Join(',', Choices) : Invariant($"{Minimum}..{Maximum}");

    /// <summary>A value near the parent's, or any value if there is no parent.</summary>
    /// <param name="random">The source of chance.</param>
    /// <param name="parent">The value to stay near.</param>
    /// <param name="spread">For a number, the standard deviation as a share of the range.</param>
    /// <param name="loyalty">For a list, the chance of keeping the parent's value without a draw.</param>
    public string Draw(Random random, string? parent, double spread, double loyalty)
    {
        if (Choices.Count > 0)
        {
            return parent is not null && random.NextDouble() < loyalty ? parent : Choices[random.Next(Choices.Count)];
        }

        // A whole number stands for the stretch up to the next, so that both ends are as likely as the rest.
        double width = Maximum - Minimum + (IsInteger ? 1 : 0), share = random.NextDouble();
        bool wide = width > WideRange;
        if (parent is not null && width > 0)
        {
            double offset = (double)Figures.Parse(parent)! - Minimum + (IsInteger ? 0.5 : 0), centre = wide ? Math.Log(1 + offset) / Math.Log(1 + width) : offset / width;
            do
            {
                share = Normal.Sample(random, Math.Clamp(centre, 0, 1), spread);
            }
            while (share is < 0 or > 1);
        }

        double value = Minimum + (wide ? Math.Pow(1 + width, share) - 1 : share * width);
        decimal rounded = IsInteger ? (decimal)Math.Floor(value) : Figures.Parse(Invariant($"{value:G3}"))!.Value;
        return Figures.Text(Math.Clamp(rounded, (decimal)Minimum, (decimal)Maximum));
    }

    private bool Allows(string value) => Choices.Count > 0
        ? Choices.Contains(value)
        : (double?)Figures.Parse(value) is { } number && number >= Minimum && number <= Maximum && (!IsInteger || double.IsInteger(number));
}
