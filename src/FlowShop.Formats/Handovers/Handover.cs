using System.Text.Json;
using System.Text.Json.Serialization;
using FlowShop.Formats.Projects;

namespace FlowShop.Formats.Handovers;

/// <summary>What a written plan passes on to the next, besides its operations. Its times are those of its <paramref name="Problem"/>.</summary>
/// <param name="Settings">The flags that it was made with.</param>
/// <param name="Numbers">What the plain numbers of its sheet count.</param>
/// <param name="Problem">Its problem as flowshop-problem/1, without matrices of changeovers.</param>
/// <param name="Diary">What only earlier plans knew.</param>
internal sealed record Handover(IReadOnlyList<Setting> Settings, SavedCounting? Numbers = null, JsonElement? Problem = null, Diary? Diary = null);

/// <summary>What has happened in a plan's week, and what it has taken over from the week before. No sheet says this.</summary>
internal sealed record Diary
{
    public static Diary Empty { get; } = new();

    /// <summary>When the week began, if that was with a carry-over.</summary>
    public decimal? Since { get; set; }

    /// <summary>Every operation that has begun, also of orders that have left the sheet.</summary>
    public IReadOnlyList<DoneWork> Work { get; set; } = [];

    /// <summary>The orders that have begun, and then left the sheet.</summary>
    public IReadOnlyList<FormerOrder> Former { get; set; } = [];

    /// <summary>The orders that go on from an earlier week, and that the sheet does not list.</summary>
    public IReadOnlyList<string> Carried { get; set; } = [];

    /// <summary>The orders that have left for the history. A sheet that still lists one with this due date does not bring it back.</summary>
    public IReadOnlyList<FormerOrder> Closed { get; set; } = [];

    /// <summary>By machine, the family that such an order has left it set up for.</summary>
    public IReadOnlyDictionary<string, string> SetFor { get; set; } = new Dictionary<string, string>();

    /// <summary>The operations that made another quantity than their order has.</summary>
    public IReadOnlyList<Yield> Yields { get; set; } = [];

    /// <summary>The same on another clock.</summary>
    public Diary Mapped(Func<decimal, decimal> moment, Func<decimal, decimal> length)
    {
        decimal? At(decimal? time) => time is { } known ? moment(known) : null;
        return this with
        {
            Since = At(Since),
            Work = [.. Work.Select(work => work with
            {
                Start = moment(work.Start), End = moment(work.End), Planned = length(work.Planned), Actual = length(work.Actual),
            })],
            Former = [.. Former.Select(order => order with { Due = At(order.Due), Done = At(order.Done) })],
            Closed = [.. Closed.Select(order => order with { Due = At(order.Due) })],
        };
    }
}

/// <summary>An operation that has begun, with the open time that its plan gave it and the open time that it takes.</summary>
internal sealed record DoneWork(
    string Job, string Machine, decimal Start, decimal End, decimal Planned, decimal Actual, string? Unit = null, int Factory = 0);

/// <summary>An order that is no longer planned.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Due">Its due date or deadline.</param>
/// <param name="Family">Its family.</param>
/// <param name="Left">How many of its operations never began.</param>
/// <param name="Done">When a sheet first called it completed, if that was ahead of its plan.</param>
internal sealed record FormerOrder(string Name, decimal? Due = null, string? Family = null, int Left = 0, decimal? Done = null);

/// <summary>What an operation made: pieces or, for an order without a quantity, a share of it.</summary>
internal sealed record Yield(string Job, string Machine, decimal? Pieces = null, decimal? Share = null);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(Handover))]
internal sealed partial class HandoverJson : JsonSerializerContext;
