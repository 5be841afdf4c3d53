using System.Runtime.InteropServices;

namespace FlowShop.Benchmarking;

/// <summary>The calls of the C library that .NET has no form of. Their numbers are the same on Linux and macOS, unless stated.</summary>
internal static class Posix
{
    public const int SharedLock = 1, ExclusiveLock = 2, WithoutWaiting = 4, KillSignal = 9;

    /// <summary>The error of a call that would have had to wait.</summary>
    public static int WouldWait => OperatingSystem.IsLinux() ? 11 : 35;

    [DllImport("libc", EntryPoint = "flock", SetLastError = true)]
    public static extern int Lock(int descriptor, int operation);

    /// <summary>Signals a process or, given its negated id, a process group.</summary>
    [DllImport("libc", EntryPoint = "kill")]
    public static extern int Signal(int process, int signal);

    [DllImport("libc", EntryPoint = "getsid")]
    public static extern int SessionOf(int process);
}
