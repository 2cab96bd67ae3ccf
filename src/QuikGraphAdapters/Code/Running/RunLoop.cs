using System.Collections.Concurrent;
using System.Diagnostics;

namespace UpsideDown.QuikGraphAdapters.Code.Running;

/// <summary>
/// Runs what follows each <c>await</c> of one run on the exploring thread, in order, and moves the run's clock when there is
/// nothing else to do. It does the same while the code blocks on a task.
/// </summary>
/// <remarks>
/// What a timer wakes runs without this context. With it, a library's <c>ConfigureAwait(false)</c> would send the rest of the run
/// to another thread.
/// </remarks>
internal sealed class RunLoop : SynchronizationContext
{
    private const int MillisecondsOfANap = 1;

    private readonly int thread = Environment.CurrentManagedThreadId;
    private readonly ConcurrentQueue<(SendOrPostCallback Callback, object? State, bool IsFromTimer)> posted = new();
    private VirtualClock? clock;
    private PoolWatch? pool;
    private int otherThreads;
    private bool isFiring;
    private volatile bool wasWoken;

    private int asyncVoidMethods;

    public RunLoop() => SetWaitNotificationRequired();

    public RealTimers RealTimers { get; } = new();

    /// <summary>Whether something is ready to run, or an <c>async void</c> method has not ended.</summary>
    public bool HasUnfinishedWork => !posted.IsEmpty || Volatile.Read(ref asyncVoidMethods) > 0;

    public VirtualClock Clock
    {
        get
        {
            pool ??= new PoolWatch();
            return clock ?? Interlocked.CompareExchange(ref clock, new VirtualClock(Wake), comparand: null) ?? clock;
        }
    }

    /// <summary>Whether it has run anything, so that the code is no longer just where its first call led.</summary>
    public bool HasResumed { get; private set; }

    public bool IsOwnThread => Environment.CurrentManagedThreadId == thread;

    public override SynchronizationContext CreateCopy() => this;

    public override void OperationStarted() => Interlocked.Increment(ref asyncVoidMethods);

    public override void OperationCompleted() => Interlocked.Decrement(ref asyncVoidMethods);

    public void NoteRealTimer(TimeSpan delay) => RealTimers.Add(delay, worldsTime: clock?.GetTimestamp() ?? 0);

    public override void Post(SendOrPostCallback d, object? state)
    {
        posted.Enqueue((d, state, IsOwnThread && isFiring));
        Wake();
    }

    /// <summary>Counts the other threads that are running the run's code.</summary>
    public void CountOtherThread(int change)
    {
        Interlocked.Add(ref otherThreads, change);
        Wake();
    }

    /// <summary>Does one thing that is due or, if there is none, waits a moment.</summary>
    /// <returns>Whether it fired a timer.</returns>
    public bool Turn(Func<bool> isDone)
    {
        wasWoken = false;
        if (RunPosted())
        {
            return false;
        }

        if (FireTimer(isDone))
        {
            return true;
        }

        With(context: null, () => SpinWait.SpinUntil(() => wasWoken || isDone(), MillisecondsOfANap));
        return false;
    }

    public override int Wait(IntPtr[] waitHandles, bool waitAll, int millisecondsTimeout)
    {
        long start = Stopwatch.GetTimestamp();
        int result = WaitHelper(waitHandles, waitAll, 0);
        if (result == WaitHandle.WaitTimeout && millisecondsTimeout > 0)
        {
            NoteRealTimer(TimeSpan.FromMilliseconds(millisecondsTimeout));
        }

        while (result == WaitHandle.WaitTimeout && !IsLate())
        {
            bool hasWorked = RunPosted() || FireTimer(IsSignalled);
            if (result == WaitHandle.WaitTimeout)
            {
                result = WaitHelper(waitHandles, waitAll, hasWorked ? 0 : MillisecondsOfANap);
            }
        }

        return result;

        bool IsLate() =>
            millisecondsTimeout != Timeout.Infinite && Stopwatch.GetElapsedTime(start).TotalMilliseconds >= millisecondsTimeout;

        bool IsSignalled()
        {
            result = WaitHelper(waitHandles, waitAll, 0);
            return result != WaitHandle.WaitTimeout;
        }
    }

    public static void With(SynchronizationContext? context, Action action)
    {
        SynchronizationContext? before = Current;
        SetSynchronizationContext(context);
        try
        {
            action();
        }
        finally
        {
            SetSynchronizationContext(before);
        }
    }

    private void Wake() => wasWoken = true;

    private bool RunPosted()
    {
        if (!posted.TryDequeue(out (SendOrPostCallback Callback, object? State, bool IsFromTimer) work))
        {
            return false;
        }

        HasResumed = true;
        With(work.IsFromTimer ? null : this, () => work.Callback(work.State));
        return true;
    }

    private bool FireTimer(Func<bool> isDone)
    {
        if (clock is not { HasTimers: true } || Volatile.Read(ref otherThreads) > 0)
        {
            return false;
        }

        With(context: null, pool!.LetCatchUp);
        if (Volatile.Read(ref otherThreads) > 0 || !posted.IsEmpty || isDone())
        {
            return false;
        }

        RealTimers.PassTo(clock.NextDue ?? 0);
        HasResumed = true;
        isFiring = true;
        try
        {
            With(context: null, clock.FireNext);
        }
        finally
        {
            isFiring = false;
        }

        return true;
    }
}
