using System.Collections.Immutable;

namespace UpsideDown.QuikGraphAdapters.Code.Running;

/// <summary>The time of one run. It stands still while the code has something to do, and then jumps to the next timer.</summary>
/// <param name="wake">Tells the run's loop that there is a new timer.</param>
internal sealed class VirtualClock(Action wake) : TimeProvider
{
    private static readonly DateTimeOffset Epoch = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    // No lock guards these, as a thread that waits for one would let the run's loop go on.
    private ImmutableList<Alarm> alarms = [];
    private long now;

    public bool HasTimers => !alarms.IsEmpty;

    /// <summary>When the next timer is due, if there is one.</summary>
    public long? NextDue => alarms.Min(alarm => (long?)alarm.Due);

    public override TimeZoneInfo LocalTimeZone => TimeZoneInfo.Utc;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => Volatile.Read(ref now);

    public override DateTimeOffset GetUtcNow() => Epoch.AddTicks(GetTimestamp());

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        ArgumentNullException.ThrowIfNull(callback);
        var timer = new VirtualTimer(this, () => callback(state));
        timer.Change(dueTime, period);
        return timer;
    }

    /// <summary>Goes to the earliest timer, and fires it. Of several, that is the one that was set first.</summary>
    public void FireNext()
    {
        if (alarms.MinBy(alarm => alarm.Due) is not Alarm next)
        {
            return;
        }

        Volatile.Write(ref now, Math.Max(now, next.Due));
        Set(next.Timer, next.Period > TimeSpan.Zero ? next.Period : Timeout.InfiniteTimeSpan, next.Period);
        next.Timer.Fire();
    }

    private void Set(VirtualTimer timer, TimeSpan dueTime, TimeSpan period)
    {
        ImmutableInterlocked.Update(ref alarms, all => all.RemoveAll(alarm => alarm.Timer == timer));
        if (dueTime != Timeout.InfiniteTimeSpan)
        {
            ImmutableInterlocked.Update(ref alarms, all => all.Add(new Alarm(timer, GetTimestamp() + dueTime.Ticks, period)));
            wake();
        }
    }

    private sealed record Alarm(VirtualTimer Timer, long Due, TimeSpan Period);

    private sealed class VirtualTimer(VirtualClock clock, Action fire) : ITimer
    {
        private bool isDisposed;

        public Action Fire { get; } = fire;

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(dueTime, Timeout.InfiniteTimeSpan);
            ArgumentOutOfRangeException.ThrowIfLessThan(period, Timeout.InfiniteTimeSpan);
            if (!isDisposed)
            {
                clock.Set(this, dueTime, period);
            }

            return !isDisposed;
        }

        public void Dispose()
        {
            Change(Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
            isDisposed = true;
        }

        public ValueTask DisposeAsync()
        {
            Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
