using System.Collections.Concurrent;
using System.Diagnostics;

namespace UpsideDown.QuikGraphAdapters.Code.Running;

/// <summary>The timers that one run has set on the real clock. Whether one has been cancelled since cannot be seen.</summary>
internal sealed class RealTimers
{
    /// <summary>The clock of timers is coarser than that of a stopwatch.</summary>
    private static readonly TimeSpan Early = TimeSpan.FromMilliseconds(16);

    private ConcurrentQueue<(TimeSpan Delay, long WorldsTime, long RealTime)>? timers;

    /// <summary>The delay of one that would have been due by the world's time, if any.</summary>
    public TimeSpan? Overtaken { get; private set; }

    public bool AreSomePending => timers?.Any(IsPending) == true;

    public void Add(TimeSpan delay, long worldsTime) =>
        LazyInitializer.EnsureInitialized(ref timers).Enqueue((delay, worldsTime, Stopwatch.GetTimestamp()));

    /// <summary>The world's time is about to jump there.</summary>
    public void PassTo(long worldsTime)
    {
        foreach ((TimeSpan delay, long setAt, _) in timers ?? Enumerable.Empty<(TimeSpan, long, long)>())
        {
            Overtaken ??= setAt + delay.Ticks <= worldsTime ? delay : null;
        }
    }

    private static bool IsPending((TimeSpan Delay, long WorldsTime, long RealTime) timer) =>
        Stopwatch.GetElapsedTime(timer.RealTime) < timer.Delay - Early;
}
