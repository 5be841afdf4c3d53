using System.Text.Json;

namespace FlowShop.Formats.Json;

/// <summary>Says what a JSON document is when it is not a problem of ours, before its first key is blamed.</summary>
internal static class ForeignJson
{
    /// <summary>Returns if the document names our format, or names none and has a list of objects under <c>jobs</c>.</summary>
    public static void Refuse(JsonCursor json, string source)
    {
        bool listsJobs = false;
        string? parallel = null;
        while (json.Next())
        {
            if (json.Token != JsonTokenType.PropertyName || json.Depth > 2)
            {
                continue;
            }

            (string key, bool top) = (json.String(), json.Depth == 1);
            json.Next();
            if (top && key == "format")
            {
                CheckFormat(json.Text("\"format\"") ?? "", json.Place);
                return;
            }

            if (top && key == "jobs" && json.Token == JsonTokenType.StartArray)
            {
                listsJobs = json.Next() && json.Token is JsonTokenType.StartObject or JsonTokenType.EndArray;
            }
            else if (json.Token == JsonTokenType.StartArray && key.Contains("machines", StringComparison.OrdinalIgnoreCase)
                && key.Contains("stage", StringComparison.OrdinalIgnoreCase))
            {
                for (int stage = 1; json.NextItem() && json.Token == JsonTokenType.Number; stage++)
                {
                    parallel ??= json.Number(key) is decimal count and > 1 ? Invariant($"stage {stage} has {count} parallel machines.") : null;
                }
            }
        }

        if (parallel is not null)
        {
            throw new FlowShopException($"{source}: {parallel} This JSON is not in a layout that we read. {MachineJson.HowToSayUnits}");
        }

        if (!listsJobs)
        {
            throw new FlowShopException(
                $"{source}: this JSON is not in a layout that we read. The smallest problem is {{ \"jobs\": "
                + $"[ {{ \"times\": [2, 3] }} ] }}. {Wording.WhatWeRead}");
        }
    }

    private static void CheckFormat(string format, string place)
    {
        if (format != ProblemJson.Format)
        {
            Message cause = format.StartsWith("flowshop-schedule/", StringComparison.Ordinal)
                ? Message.Of($"which is a schedule. Give the problem that it was made for, and this with {new Flag("start")}.")
                : format.StartsWith("flowshop-problem/", StringComparison.Ordinal)
                    ? $"but this release reads {ProblemJson.Format}. A newer FlowShop may open it."
                : $"not {ProblemJson.Format}. {Wording.WhatWeRead}";
            throw new FlowShopException($"{place}: the format is {Wording.Quote(format)}, {cause}");
        }
    }
}
