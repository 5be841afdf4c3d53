using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShop.Vectors;

/// <summary>
/// Zeroed memory at a fixed address that begins on a cache line. The collector frees it with its owner, so a method that
/// uses the pointer after its last use of the owner ends with <see cref="GC.KeepAlive"/>.
/// </summary>
internal readonly unsafe struct AlignedBuffer<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    private readonly T[] array;

    public AlignedBuffer(int length)
    {
        // Two spare lines: one to align with, and one that keeps two threads' blocks from sharing a line.
        array = GC.AllocateArray<T>(length + (2 * CacheLine / sizeof(T)) + 1, pinned: true);
        Start = (T*)(((nuint)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(array)) + CacheLine - 1) & ~(nuint)(CacheLine - 1));
        Length = length;
    }

    public T* Start { get; }

    public int Length { get; }

    public Span<T> Span => new(Start, Length);
}
