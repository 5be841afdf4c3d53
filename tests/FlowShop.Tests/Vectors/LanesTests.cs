using System.Numerics;
using FlowShop.Vectors;

namespace FlowShop.Tests.Vectors;

public class LanesTests
{
    [Fact]
    public void Every_operation_equals_its_scalar_meaning_on_every_width_and_lane_type()
    {
        foreach (var width in VectorWidths.Runnable)
        {
            foreach (var type in Enum.GetValues<LaneType>())
            {
                Assert.True(width.Make(type, new Probe()));
            }
        }
    }

    private sealed unsafe class Probe : IKernelMaker<bool>
    {
        public bool Make<TLanes, T>()
            where TLanes : unmanaged, ILanes<TLanes, T>
            where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
        {
            var random = new Random(1);
            int count = TLanes.Count;
            long top = sizeof(T) == 2 ? ushort.MaxValue : long.CreateChecked(T.MaxValue) / 2;
            TLanes Pack(long[] values)
            {
                fixed (T* lanes = Array.ConvertAll(values, T.CreateChecked))
                {
                    return TLanes.Load(lanes);
                }
            }

            void Expect(Func<int, long> lane, TLanes actual)
            {
                var stored = new T[count];
                fixed (T* lanes = stored)
                {
                    TLanes.Store(actual, lanes);
                }

                Assert.Equal(Enumerable.Range(0, count).Select(lane), stored.Select(long.CreateChecked));
            }

            for (int round = 0; round < 50; round++)
            {
                long[] a = [.. Enumerable.Range(0, count).Select(_ => random.NextInt64(top + 1))];
                long[] b = [.. a.Select(value => random.Next(4) == 0 ? value : random.NextInt64(top + 1))];
                ushort[] narrow = [.. a.Select(value => (ushort)value)];
                (TLanes left, TLanes right) = (Pack(a), Pack(b));
                Expect(lane => lane, TLanes.Indices);
                Expect(lane => sizeof(T) == 2 ? Math.Min(top, a[lane] + b[lane]) : a[lane] + b[lane], TLanes.Add(left, right));
                Expect(lane => Math.Max(0, a[lane] - b[lane]), TLanes.Excess(left, right));
                Expect(lane => a[..(lane + 1)].Max(), TLanes.PrefixMax(left));
                Expect(lane => a[lane..].Max(), TLanes.SuffixMax(left));
                Expect(_ => a[0], TLanes.BroadcastFirst(left));
                Expect(_ => a[^1], TLanes.BroadcastLast(left));
                Expect(lane => a[lane] == b[lane] ? 0 : a[lane], TLanes.Without(left, TLanes.Equal(left, right)));
                Expect(lane => lane > 2 ? a[lane] : b[lane], TLanes.Select(TLanes.Greater(TLanes.Indices, TLanes.Broadcast(T.CreateChecked(2))), left, right));
                Assert.Equal(Enumerable.Range(0, count).Sum(lane => a[lane] == b[lane] ? 1L << lane : 0), TLanes.Bits(TLanes.Equal(left, right)));
                fixed (ushort* source = narrow)
                {
                    Expect(lane => narrow[lane], TLanes.LoadWidened(source));
                }

                if (sizeof(T) > 2)
                {
                    Expect(lane => a[lane] > b[lane] ? lane : a[lane], TLanes.IfGreater(left, right, TLanes.Indices, left));
                    long[] one = [.. a.Select((value, lane) => lane == round % (count + 1) ? value + 1 : value - 1)];
                    Assert.Equal(round % (count + 1) < count, TLanes.AnyGreater(Pack(one), left));
                    int[] medium = [.. a.Select(value => (int)(value % int.MaxValue))];
                    fixed (int* source = medium)
                    {
                        Expect(lane => medium[lane], TLanes.LoadWidened(source));
                    }
                }
            }

            return true;
        }
    }
}
