using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace FlowShop.Runtime;

/// <summary>Hot methods are optimised at their first call, which takes a tenth of a short solve. A spare core can do that ahead of the search.</summary>
internal static class Precompiler
{
    private const BindingFlags Own = BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly ConcurrentDictionary<Type, bool> Begun = [];

    /// <summary>Compiles the hot methods of these types in the background, once in a process.</summary>
    public static void Begin(params Type[] types)
    {
        if (Environment.ProcessorCount > 1 && Begun.TryAdd(types[0], true))
        {
            new Thread(() => Array.ForEach(types, Compile)) { IsBackground = true }.Start();
        }
    }

    private static void Compile(Type type)
    {
        foreach (MethodBase method in (MethodBase[])[.. type.GetConstructors(Own), .. type.GetMethods(Own)])
        {
            if (method.MethodImplementationFlags.HasFlag(MethodImplAttributes.AggressiveOptimization))
            {
                RuntimeHelpers.PrepareMethod(method.MethodHandle);
            }
        }
    }
}
