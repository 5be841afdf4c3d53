using System.Numerics;
using System.Runtime.CompilerServices;

namespace FlowShop.Runtime;

/// <summary>Blackman and Vigna's xoroshiro128++. A seed gives the same draws on every runtime, which <see cref="Random"/> does not promise.</summary>
internal sealed class Rng
{
    private ulong first, second;

    /// <summary>Different streams of one seed are independent.</summary>
    public Rng(long seed, int stream = 0)
    {
        first = Mix(Mix((ulong)seed) + (ulong)stream);
        second = Mix(first);
    }

    /// <summary>A whole number from 0 to <paramref name="count"/> − 1.</summary>
    public int Next(int count) => (int)(((NextBits() >> 32) * (ulong)count) >> 32);

    /// <summary>A number from 0 up to 1.</summary>
    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    public void Shuffle<T>(Span<T> items)
    {
        for (int index = items.Length - 1; index > 0; index--)
        {
            int other = Next(index + 1);
            (items[index], items[other]) = (items[other], items[index]);
        }
    }

    /// <summary>One step of SplitMix64.</summary>
    private static ulong Mix(ulong value)
    {
        value += 0x9E3779B97F4A7C15;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits()
    {
        ulong result = BitOperations.RotateLeft(first + second, 17) + first, mixed = second ^ first;
        first = BitOperations.RotateLeft(first, 49) ^ mixed ^ (mixed << 21);
        second = BitOperations.RotateLeft(mixed, 28);
        return result;
    }
}
