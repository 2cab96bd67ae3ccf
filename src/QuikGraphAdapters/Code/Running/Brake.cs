using System.Diagnostics;
using System.Runtime;
using System.Runtime.CompilerServices;
using UpsideDown.Checker;

namespace UpsideDown.QuikGraphAdapters.Code.Running;

/// <summary>Thrown through the user's code to end a run that has shown all that it was made for.</summary>
internal sealed class RunOverException()
    : OperationCanceledException("UpsideDown has seen enough of this run. Whatever the code does from here on is ignored.");

/// <summary>
/// Gets one run to end, whatever its code catches. Nothing that the code does after the first attempt is recorded, so none of
/// this can change the model.
/// </summary>
/// <remarks>
/// It first throws. If the code calls the world again, it gets arbitrary answers for a while, which end most retry loops, and is
/// thrown at again. Code that never lets go is dropped at its next <c>await</c>, or unwound by an abort, which no handler can
/// hold back. An abort is only raised inside a call of the world, and not where a task would pass it on to the thread pool.
/// </remarks>
internal sealed class Brake(RunLoop loop, Supervisor supervisor)
{
    private const int CallsBetweenThrows = 64;
    private const int CallsOfGrace = 4 * CallsBetweenThrows;
    private const int MostCalls = 20_000;

    private Action? abort;
    private Random? arbitrary;
    private int calls;

    public bool IsOn { get; private set; }

    /// <summary>Whether the rest of the run is to be left undone.</summary>
    public bool HasDroppedTheRun { get; private set; }

    /// <summary>Calls the user's code in a way that allows an abort.</summary>
    public void Guard(Action start)
    {
        if (!RuntimeFeature.IsDynamicCodeCompiled)
        {
            start();
            return;
        }

        using var source = new CancellationTokenSource();
        abort = source.Cancel;
        try
        {
#pragma warning disable SYSLIB0046 // Its danger is an abort at an unknown point, from another thread.
            ControlledExecution.Run(start, source.Token);
#pragma warning restore SYSLIB0046
        }
        finally
        {
            abort = null;
        }
    }

    public RunOverException Apply()
    {
        IsOn = true;
        return new RunOverException();
    }

    public void Drop()
    {
        IsOn = true;
        HasDroppedTheRun = true;
    }

    /// <summary>Answers a call that comes although the run is over.</summary>
    public int Answer(int ways)
    {
        calls++;
        if (calls > CallsOfGrace)
        {
            Force();
        }

        if (calls > CallsOfGrace || calls % CallsBetweenThrows == 0)
        {
            throw new RunOverException();
        }

        arbitrary ??= new Random(Seed: 0);
        return arbitrary.Next(ways);
    }

    private static bool IsInAContinuation() =>
        new StackTrace()
            .GetFrames()
            .Select(DiagnosticMethodInfo.Create)
            .Any(method => method is { Name: "RunContinuations", DeclaringTypeName: "System.Threading.Tasks.Task" });

    private void Force()
    {
        if (loop.IsOwnThread)
        {
            HasDroppedTheRun = true;
            if (abort is not null && !loop.HasResumed && !IsInAContinuation())
            {
                abort();
            }
        }

        if (calls > MostCalls)
        {
            supervisor.Park(
                new LimitExceededException(
                    "A run could not be stopped at a checkpoint: its loop catches every exception, and never ends. Let a "
                        + "cancellation pass, with catch (Exception error) when (error is not OperationCanceledException), or "
                        + "call Checkpoint outside the try."
                )
            );
        }
    }
}
