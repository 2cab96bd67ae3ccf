using System.Diagnostics;
using System.Runtime.ExceptionServices;
using UpsideDown.Checker;

namespace UpsideDown.QuikGraphAdapters.Code.Running;

/// <summary>
/// Gives an exploration a thread of its own, and waits for it. So the caller gets an answer even if the user's code never comes
/// back, and the code has a deep stack.
/// </summary>
internal sealed class Supervisor(CodeOptions options)
{
    private const int StackSize = 64 << 20;
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan TimeToCancel = TimeSpan.FromSeconds(1);

    private Exception? fault;
    private long signsOfLife;
    private volatile bool isLost;

    public CancellationToken Cancellation { get; } = RunningTest.TokenUnless(options.CancellationToken);

    /// <summary>The first error of the exploration. The user's code cannot catch it, as it is never thrown there.</summary>
    public Exception? Fault => Volatile.Read(ref fault);

    /// <summary>How many runs and calls there have been.</summary>
    public long SignsOfLife => Volatile.Read(ref signsOfLife);

    /// <summary>Says how far the current run has come. It is only asked of one that does not move.</summary>
    public Func<string> Whereabouts { get; set; } = () => "";

    public void NoteLife() => signsOfLife++;

    public void Fail(Exception error) => Interlocked.CompareExchange(ref fault, error, null);

    /// <summary>Ends the exploration, and keeps the current thread from running the user's code any further.</summary>
    public void Park(Exception error)
    {
        Fail(error);
        isLost = true;
        Thread.Sleep(Timeout.Infinite);
    }

    public void ThrowIfFailed()
    {
        if (Fault is Exception error)
        {
            ExceptionDispatchInfo.Throw(error);
        }
    }

    public T Run<T>(Func<T> work)
    {
        if (IsInAStaticInitializer())
        {
            // No other thread could read that class's fields before this one is done.
            return work();
        }

        T result = default!;
        var thread = new Thread(Work, StackSize) { IsBackground = true, Name = "UpsideDown exploration" };
        thread.Start();
        Watch(thread);
        ThrowIfFailed();
        return result;

        void Work()
        {
            try
            {
                result = work();
            }
            catch (Exception error)
            {
                Fail(error);
            }
        }
    }

    private static bool IsInAStaticInitializer() =>
        new StackTrace().GetFrames().Any(frame => DiagnosticMethodInfo.Create(frame)?.Name == ".cctor");

    /// <summary>
    /// It counts its own waits, so that time in which the whole process stood still is not held against the code.
    /// </summary>
    private void Watch(Thread thread)
    {
        long seen = -1;
        TimeSpan still = TimeSpan.Zero;
        while (!thread.Join(Interval) && !isLost)
        {
            still = SignsOfLife == seen ? still + Interval : TimeSpan.Zero;
            seen = SignsOfLife;
            if (Cancellation.IsCancellationRequested && still >= TimeToCancel)
            {
                Fail(RunningTest.Cancelled($"in a run that had stopped calling the world.{Whereabouts()}", Cancellation));
                return;
            }

            if (still >= options.Patience && !Debugger.IsAttached)
            {
                Fail(Stuck());
                return;
            }
        }
    }

    private LimitExceededException Stuck() =>
        new(
            $"A run has neither ended nor called the world for {options.Patience}.{Whereabouts()}\n"
                + "It may loop for ever, or wait for something that never comes. If it waits for time to pass, "
                + "give it world.Time. "
                + "If it is only slow, raise CodeOptions.Patience."
        );
}
