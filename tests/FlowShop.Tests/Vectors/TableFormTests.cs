using System.Numerics;
using FlowShop.Vectors;

namespace FlowShop.Tests.Vectors;

public class TableFormTests
{
    [Fact]
    public void Every_lane_finds_its_entry_on_every_width_in_tables_of_any_length_and_values()
    {
        foreach (var width in VectorWidths.Runnable)
        {
            foreach (var type in Enum.GetValues<LaneType>())
            {
                Assert.Equal(width == VectorWidth.Bits256 && type == LaneType.Bits32, width.Make(type, new Probe()));
            }
        }
    }

    /// <summary>Says whether any table was one of bytes.</summary>
    private sealed unsafe class Probe : IKernelMaker<bool>
    {
        public bool Make<TLanes, T>()
            where TLanes : unmanaged, ILanes<TLanes, T>
            where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
        {
            (var random, bool bytes) = (new Random(1), false);
            foreach ((int length, int largest) in from length in Enumerable.Range(1, 140) from largest in (int[])[255, 256] select (length, largest))
            {
                long[] values = [largest, .. Enumerable.Range(1, length - 1).Select(_ => random.NextInt64(largest + 1))];
                var form = TableForm.For(length, largest, TableForm.ReadsBytes<TLanes, T>());
                (T[] table, T[] found) = ([.. Enumerable.Repeat(T.AllBitsSet, length + LaneTable.Padding)], new T[TLanes.Count]);
                bytes |= form.InBytes;
                for (int first = 0; first < length; first++)
                {
                    int[] indices = [first, .. Enumerable.Range(1, TLanes.Count - 1).Select(_ => random.Next(length))];
                    fixed (T* entries = table, at = Array.ConvertAll(indices, T.CreateChecked), lanes = found)
                    {
                        for (int index = 0; index < length && first == 0; index++)
                        {
                            form.Set(entries, index, values[index]);
                        }

                        TLanes.Store(form.At(entries, TLanes.Load(at)), lanes);
                    }

                    Assert.Equal(Array.ConvertAll(indices, index => values[index]), Array.ConvertAll(found, long.CreateChecked));
                }
            }

            return bytes;
        }
    }
}
