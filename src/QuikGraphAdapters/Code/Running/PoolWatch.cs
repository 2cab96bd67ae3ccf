namespace UpsideDown.QuikGraphAdapters.Code.Running;

/// <summary>
/// Work of a run may be on its way to a thread of the pool, where it cannot be seen until it starts. A run's time must not pass
/// before it has. The pool does not say whose work it has, so this is no guarantee; a miss shows as two runs that part.
/// </summary>
internal sealed class PoolWatch
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromMilliseconds(50);

    private int busyWithOtherWork = BusyThreads();

    public void LetCatchUp()
    {
        if (IsQuiet())
        {
            return;
        }

        // The queue is first in, first out, so all that was in it has been taken once this has.
        var reached = new TaskCompletionSource();
        ThreadPool.UnsafeQueueUserWorkItem(signal => signal.SetResult(), reached, preferLocal: false);
        reached.Task.Wait();
        if (!SpinWait.SpinUntil(IsQuiet, LongestWait))
        {
            busyWithOtherWork = BusyThreads();
        }
    }

    private static int BusyThreads()
    {
        ThreadPool.GetMaxThreads(out int most, out _);
        ThreadPool.GetAvailableThreads(out int free, out _);
        return most - free;
    }

    /// <summary>A thread is busy before it takes work from the queue, so the queue is asked first.</summary>
    private bool IsQuiet()
    {
        bool isQueueEmpty = ThreadPool.PendingWorkItemCount == 0;
        int busy = BusyThreads();
        busyWithOtherWork = Math.Min(busyWithOtherWork, busy);
        return isQueueEmpty && busy == busyWithOtherWork;
    }
}
