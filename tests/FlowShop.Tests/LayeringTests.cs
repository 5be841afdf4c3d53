using System.Reflection;
using System.Reflection.Emit;
using System.Text.RegularExpressions;

namespace FlowShop.Tests;

/// <summary>Each folder of the library uses only those before it.</summary>
public partial class LayeringTests
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static;

    private static readonly string[] Layers =
    [
        "Model", "Checking", "Vectors", "Runtime", "Drafts", "Bounds", "Search",
        "Engines/JobOrder", "Engines/Sequences", "Engines/General", "Engines/Stages",
        "Engines/Lines/PerMachine", "Engines/Lines/Makespan", "Engines/Lines/AnyObjective", "Engines/Lines/SetupsBlocking", "Engines/Lines/NoWait",
        "Engines/Lines/Cuts", "Engines/Lines/IdleLimits", "Engines/Lines/Factories", "Engines",
        "Trees", "Trees/Beam", "Trees/PassingTrees", "Baselines", "HyperHeuristics", "Algorithms", "Solving", "Explaining",
    ];

    private static readonly Dictionary<short, OperandType> Operands =
        typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => code.Value, code => code.OperandType);

    [Fact]
    public void No_folder_uses_a_later_one()
    {
        string root = Path.Combine(Needs.Root, "src", "FlowShop");
        var folders = (
            from file in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            let folder = Path.GetRelativePath(root, Path.GetDirectoryName(file)!).Replace('\\', '/')
            let layer = folder.StartsWith("Model/", StringComparison.Ordinal) ? "Model" : folder
            where !folder.StartsWith("obj", StringComparison.Ordinal)
            from match in Declaration().Matches(File.ReadAllText(file))
            select (Name: match.Groups[1].Value, Folder: layer)).Distinct().ToDictionary();
        Assert.Empty(folders.Values.Distinct().Except(Layers));

        int Layer(Type type) => type.DeclaringType is { } outer ? Layer(outer)
            : type.Assembly == typeof(Problem).Assembly && folders.TryGetValue(type.Name.Split('`')[0], out string? folder) ? Array.IndexOf(Layers, folder)
            : -1;
        var uses = (
            from type in typeof(Problem).Assembly.GetTypes()
            where Layer(type) >= 0
            from used in Uses(type).OfType<Type>().SelectMany(Parts)
            select (type, used)).ToArray();

        Assert.Contains((typeof(Solver), typeof(Catalogue)), uses);
        string[] faults = [.. uses.Where(use => Layer(use.used) > Layer(use.type)).Select(use => $"{use.type} uses {use.used}").Distinct()];
        Assert.True(faults.Length == 0, string.Join("\n", faults));
    }

    [GeneratedRegex(@"^(?:internal|public) (?:\w+ )*?(?:class|struct|record|interface|enum|delegate \S+) (?:struct )?(\w+)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    private static IEnumerable<Type> Parts(Type type) =>
        type.IsGenericParameter ? [] : type.HasElementType ? Parts(type.GetElementType()!) : type.GenericTypeArguments.SelectMany(Parts).Append(type);

    private static IEnumerable<Type?> Uses(Type type) =>
    [
        type.BaseType,
        .. type.GetInterfaces(),
        .. type.GetFields(Declared).Select(field => field.FieldType),
        .. type.GetMembers(Declared).OfType<MethodBase>().SelectMany(Uses),
    ];

    private static IEnumerable<Type?> Uses(MethodBase method)
    {
        foreach (var type in method.GetParameters().Select(parameter => parameter.ParameterType).Append((method as MethodInfo)?.ReturnType))
        {
            yield return type;
        }

        byte[] code = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (int at = 0; at < code.Length;)
        {
            var operand = Operands[code[at++] == 0xFE ? (short)(0xFE00 | code[at++]) : code[at - 1]];
            if (operand is OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineType or OperandType.InlineTok)
            {
                var member = method.Module.ResolveMember(
                    BitConverter.ToInt32(code, at), method.DeclaringType!.GetGenericArguments(), method.IsGenericMethod ? method.GetGenericArguments() : null)!;
                yield return member as Type ?? member.DeclaringType;
            }

            at += operand switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(code, at)),
                _ => 4,
            };
        }
    }
}
