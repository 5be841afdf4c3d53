using System.Text;
using System.Text.Json.Nodes;

namespace FlowShop.Testing;

/// <summary>A saved plan that names no encoding, and holds its names as its sheet reads in a wrong one.</summary>
internal static class MisreadPlan
{
    /// <summary>
    /// At 5 the first job has 3 left on the saw, which is closed from 9 to 11. The third job is edited to take 7, and is frozen ahead of the
    /// second, which takes 1. So they end at 8, 17 and 18. A scenario has the jobs of the sheet in reverse.
    /// </summary>
    public static string Of(int page, int misreadAs, string saw, params string[] jobs)
    {
        Encoding right = CodePagesEncodingProvider.Instance.GetEncoding(page)!, wrong = CodePagesEncodingProvider.Instance.GetEncoding(misreadAs)!;
        string Misread(string name) => wrong.GetString(right.GetBytes(name)).Trim();
        (string machine, string first, string second, string third) = (Misread(saw), Misread(jobs[0]), Misread(jobs[1]), Misread(jobs[2]));
        string sheet = Convert.ToBase64String(right.GetBytes($"Job\t{saw} (min)\n{jobs[0]}\t2\n{jobs[1]}\t1\n{jobs[2]}\t3\n"));
        string old = Convert.ToBase64String(Encoding.UTF8.GetBytes($$"""
            {"format": "flowshop-schedule/1", "operations": [{"job": "{{first}}", "machine": "{{machine}}", "start": 0, "end": 6},
              {"job": "{{second}}", "machine": "{{machine}}", "start": 6, "end": 7}, {"job": "{{third}}", "machine": "{{machine}}", "start": 7, "end": 14}]}
            """));
        return JsonNode.Parse($$$"""
            {"format": "flowshop-project/1", "name": "week", "work": {
              "source": {"name": "week.csv", "content": "{{{sheet}}}"},
              "shop": {"downtime": ["{{{machine}}}=30..40"]},
              "edits": {"jobs": [{"name": "{{{third}}}", "times": {"{{{machine}}}": 7}}], "downtime": [{"machine": "{{{machine}}}", "from": "9", "to": "11"}]},
              "plan": {"orders": [[["{{{first}}}", "{{{third}}}", "{{{second}}}"]]], "origin": "hand"},
              "frozen": [["{{{first}}}", "{{{third}}}"]],
              "progress": {"now": "5", "plan": {"name": "the old plan", "content": "{{{old}}}"},
                "reports": [{"job": "{{{first}}}", "machine": "{{{machine}}}", "status": "running", "left": 3}]}},
             "scenarios": [{"name": "Reverse", "work": {"plan": {"orders": [[["{{{third}}}", "{{{second}}}", "{{{first}}}"]]], "origin": "hand"} } }]}
            """)!.ToJsonString();
    }
}
