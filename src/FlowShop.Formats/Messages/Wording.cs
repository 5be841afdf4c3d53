using System.Globalization;
using FlowShop.Formats.Tables;

namespace FlowShop.Formats;

/// <summary>Phrases that the readers' messages share.</summary>
internal static class Wording
{
    public const string WhatWeRead =
        "FlowShop reads tables of jobs by machines (CSV, TSV, xlsx, xls or pasted text), flowshop-problem/1 JSON, and the Taillard, VRF, " +
        "OR-Library, Demirkol, tardiness, setup, distributed and hybrid benchmark layouts. " +
        "\"flowshop generate --template\" writes a workbook to fill in.";

    /// <summary>A user's text in quotes, cut short and without control characters.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        const int longest = 60;
        int length = text.Length <= longest ? text.Length : char.IsHighSurrogate(text[longest - 1]) ? longest - 1 : longest;
        return $"\"{string.Concat(text[..length].ToArray().Select(letter => char.IsControl(letter) ? ' ' : letter))}{(length < text.Length ? "…" : "")}\"";
    }

    public static string Count(long count, string noun) => Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>The first few items, and how many more there are.</summary>
    public static string List(IReadOnlyCollection<string> items, int shown = 8) =>
        string.Join(", ", items.Take(shown)) + (items.Count > shown ? Invariant($" and {items.Count - shown} more") : "");

    public static string QuoteAll(IEnumerable<string> names) => List([.. names.Select(name => Quote(name))]);

    /// <summary>The index of the name that a user chose: as spelt, in another <see cref="Spelling"/>, or by its number from 1.</summary>
    public static int? Find(IReadOnlyList<string> names, string choice)
    {
        foreach (IEqualityComparer<string> comparer in (ReadOnlySpan<IEqualityComparer<string>>)[StringComparer.Ordinal, Spelling.Alike])
        {
            for (int index = 0; index < names.Count; index++)
            {
                if (comparer.Equals(names[index], choice))
                {
                    return index;
                }
            }
        }

        return int.TryParse(choice, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= names.Count
            ? number - 1
            : null;
    }

    /// <summary>Runs a step of the library, and adds the place to its refusal.</summary>
    public static T At<T>(Message place, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (FlowShopException error) when (error is not AmbiguousInputException)
        {
            throw new FlowShopException(error.Detail.At(place), error);
        }
    }

    public static void CheckSize(Message place, long jobs, long machines) => At(place, () =>
    {
        Limits.CheckSize(jobs, machines);
        return 0;
    });
}
