using System.Reflection;
using System.Runtime.CompilerServices;

namespace FlowShop.Runtime;

/// <summary>Hot methods are optimised at their first call, which takes a tenth of a short solve. A spare core can do that ahead of the search.</summary>
internal sealed class Precompiler(params Type[] types)
{
    private const BindingFlags Own = BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    private bool hasBegun;

    /// <summary>Compiles the hot methods of the types in the background, the first time that it is called.</summary>
    public void Begin()
    {
        if (Environment.ProcessorCount > 1 && !Interlocked.Exchange(ref hasBegun, true))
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
