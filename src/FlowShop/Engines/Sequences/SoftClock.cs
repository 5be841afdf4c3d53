using System.Runtime.CompilerServices;

namespace FlowShop.Engines.Sequences;

/// <summary>
/// The wall clock without its cliffs. On the wall, a job that misses Friday by a minute is late by a weekend, and then no move shows
/// the way back. This clock reads the mean of the wall over the last stretch of open time, so that each closure becomes a ramp.
/// </summary>
internal sealed class SoftClock
{
    private const int Samples = 32, MostReadings = 4096;

    private readonly double[] readings;
    private readonly double step, perStep;

    /// <param name="hours">The calendar.</param>
    /// <param name="ramp">The open time over which a closure is spread.</param>
    /// <param name="reach">Past this moment it runs as the wall does.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SoftClock(Openings hours, double ramp, double reach)
    {
        step = Math.Max(1, Math.Max(ramp / Samples, reach / MostReadings));
        perStep = 1 / step;
        readings = new double[(int)(reach / step) + 2];
        for (int index = 0; index < readings.Length; index++)
        {
            long open = hours.WorkAt((long)(index * step));
            for (int sample = 0; sample < Samples; sample++)
            {
                long earlier = open - (long)(ramp * sample / Samples);
                readings[index] += (double)(hours.StartAt(earlier) + Math.Min(0, earlier)) / Samples;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(long moment)
    {
        double place = moment * perStep;
        if (place < 0 || place >= readings.Length - 1)
        {
            return place < 0 ? readings[0] + moment : readings[^1] + ((place - (readings.Length - 1)) * step);
        }

        int index = double.ConvertToIntegerNative<int>(place);
        return readings[index] + ((place - index) * (readings[index + 1] - readings[index]));
    }
}
