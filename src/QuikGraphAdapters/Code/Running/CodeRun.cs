using UpsideDown.Checker;
using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters.Code.Calls;
using UpsideDown.QuikGraphAdapters.Values;

namespace UpsideDown.QuikGraphAdapters.Code.Running;

/// <summary>
/// One execution of the user's code. It passes each call on to its walk, and keeps all faults away from the code, which might
/// catch them or be taken to have thrown them.
/// </summary>
internal sealed class CodeRun
{
    /// <summary>The run whose code a thread is in. It follows the code to other threads, which are counted.</summary>
    private static readonly AsyncLocal<CodeRun?> Current = new(OnThreadChange);

    private readonly UserCode code;
    private readonly Supervisor supervisor;
    private readonly RunLoop loop = new();
    private readonly Brake brake;
    private int isInACall;
    private volatile bool hasEnded;

    public CodeRun(UserCode code, GraphWalk walk, Supervisor supervisor)
    {
        this.code = code;
        this.supervisor = supervisor;
        Walk = walk;
        brake = new Brake(loop, supervisor);
    }

    public GraphWalk Walk { get; }

    public TimeProvider Clock => loop.Clock;

    public bool HasUsedOtherThreads { get; private set; }

    /// <summary>The delay of a real timer that the world's time has overtaken, if any.</summary>
    public TimeSpan? OvertakenTimer => loop.RealTimers.Overtaken;

    /// <summary>What a user should know about this run, although it is no error.</summary>
    public HashSet<string> Notices { get; } = [];

    public bool HasRealTimersPending => loop.RealTimers.AreSomePending;

    /// <summary>Is told of each timer that any thread sets.</summary>
    public static void NoteRealTimer(TimeSpan delay, Supervisor listener)
    {
        if (Current.Value is { hasEnded: false, brake.IsOn: false } run && run.supervisor == listener)
        {
            run.loop.NoteRealTimer(delay);
        }
    }

    /// <summary>Lets all work run that has been started and is not awaited.</summary>
    public async Task Settle()
    {
        while (loop.HasUnfinishedWork && !brake.IsOn && loop.IsOwnThread)
        {
            await Task.Yield();
        }
    }

    /// <summary>Makes the run. A fault is left with the supervisor, and a parting with the walk.</summary>
    public void Execute()
    {
        supervisor.NoteLife();
        EndCall? end = null;

        // What the code puts into its own async locals must not outlive the run.
        ExecutionContext.Run(ExecutionContext.Capture() ?? EmptyContext(), _ => end = RunToTheEnd(), state: null);
        hasEnded = true;
        if (end is not null && !brake.IsOn && supervisor.Fault is null)
        {
            if (loop.HasUnfinishedWork)
            {
                Notices.Add("the code ends before some work that it has started, and that work is not in the model. Await it");
            }

            Walk.End(end);
        }
    }

    /// <summary>Makes a call, and gives the way that the run goes on.</summary>
    /// <param name="call">The call.</param>
    /// <param name="answerOf">For a choice, what a way gives the code.</param>
    public int Make(Call call, Func<int, string>? answerOf = null) =>
        Enter() ? Leave(Walk.Pass(call, answerOf)) : brake.Answer(call.Ways);

    /// <summary>
    /// A call that does nothing, such as a choice with one answer. It still counts, as it may be in an endless loop.
    /// </summary>
    public void MakeIdleCall()
    {
        _ = Enter() ? Leave(Walk.CountIdleCall() ? 0 : null) : brake.Answer(ways: 1);
    }

    public void MakeCheckpoint<TKey>(TKey key, Site site)
    {
        if (brake.IsOn || Walk.IsAtTrustedCheckpoint)
        {
            _ = Enter() ? Leave(Walk.PassTrusted()) : brake.Answer(ways: 1);
            return;
        }

        // A key is the same key whether or not its variable has a more general type.
        Type type = key?.GetType() ?? typeof(object);
        Type declared = ValueLayout.Of(type).Reader is null ? type : typeof(object);
        string what = code.IsOfObject ? "snapshot" : "key";
        Make(Reading(what, site, () => new CheckpointCall(key, declared, code.IsOfObject) { Site = site }));
    }

    public void DeclareLabel(string name)
    {
        if (!brake.IsOn && !hasEnded && !Walk.Graph.Labels.Contains(name))
        {
            Walk.Graph.Labels.Add(name);
        }
    }

    /// <summary>Makes a call that needs the contents of a value, or refuses one that has none.</summary>
    public T Reading<T>(string what, Site site, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (UnreadableValueException error)
        {
            throw Refuse(site, Unreadable(what, error));
        }
    }

    /// <summary>Ends the exploration because of a call that makes no sense, and gives what to throw through the code.</summary>
    public Exception Refuse(Site site, string problem)
    {
        if (!brake.IsOn)
        {
            supervisor.Fail(new InvalidModelException($"{(site.IsKnown ? $"{site}: " : "")}{problem}{Walk.Whereabouts()}"));
        }
        else
        {
            brake.Answer(ways: 1);
        }

        return brake.Apply();
    }

    private static string Unreadable(string what, UnreadableValueException error)
    {
        string advice = error.Message.EndsWith(ValueLayout.Unawaited, StringComparison.Ordinal)
            ? "Await it, in an async lambda."
            : "Make it of plain values, such as numbers, strings, enums, and records, tuples or collections of those.";
        return $"the {what} cannot be compared with those of other runs, as {error.Message}. {advice}";
    }

    private static ExecutionContext EmptyContext()
    {
        ExecutionContext? empty = null;
        var thread = new Thread(() => empty = ExecutionContext.Capture());
        thread.UnsafeStart();
        thread.Join();
        return empty!;
    }

    private static void OnThreadChange(AsyncLocalValueChangedArgs<CodeRun?> change)
    {
        if (change.PreviousValue is { loop.IsOwnThread: false } left)
        {
            left.loop.CountOtherThread(-1);
        }

        if (change.CurrentValue is { loop.IsOwnThread: false } entered)
        {
            entered.HasUsedOtherThreads |= !entered.brake.IsOn;
            entered.loop.CountOtherThread(+1);
        }
    }

    /// <summary>Null if the run was stopped before its end.</summary>
    private EndCall? RunToTheEnd()
    {
        Current.Value = this;
        Task? task = null;
        try
        {
            RunLoop.With(loop, () => brake.Guard(() => task = code.Start(new CodeWorld(this))));
            if (task is null)
            {
                throw Refuse(site: default, "the code gives null in place of a task.");
            }

            WaitFor(task);
            if (brake.IsOn)
            {
                // An exception that nobody looks at would be reported when the task is collected.
                _ = task.Exception;
                return null;
            }

            task.GetAwaiter().GetResult();
        }
        catch (Exception error)
        {
            return brake.IsOn ? null : EndWith(() => Thrown(error));
        }

        return EndWith(() => new ReturnCall(code.ResultOf(task), code.ResultType));
    }

    private void WaitFor(Task task)
    {
        while (!task.IsCompleted && !brake.HasDroppedTheRun)
        {
            bool hasFiredATimer = loop.Turn(() => task.IsCompleted);
            bool isWaitingInVain = hasFiredATimer && !Walk.CountIdleCall();
            if (isWaitingInVain || supervisor.Fault is not null || supervisor.Cancellation.IsCancellationRequested)
            {
                brake.Drop();
            }
        }
    }

    private EndCall? EndWith(Func<EndCall?> end)
    {
        try
        {
            return end();
        }
        catch (UnreadableValueException error)
        {
            Refuse(site: default, Unreadable("result", error));
            return null;
        }
    }

    /// <summary>Some exceptions are no outcomes of the code.</summary>
    private ThrowCall? Thrown(Exception error)
    {
        if (error is OutOfMemoryException)
        {
            supervisor.Fail(error);
        }
        else if (error is ArgumentException && error.TargetSite?.DeclaringType == typeof(Rational))
        {
            Refuse(site: default, $"a probability, a weight or a cost is no number: {error.Message}");
        }

        return supervisor.Fault is null ? new ThrowCall(error) : null;
    }

    /// <summary>Whether the call is to be recorded. If so, <see cref="Leave"/> must follow.</summary>
    private bool Enter()
    {
        CodeRun? caller = Current.Value;
        if (caller is { hasEnded: false } && caller != this)
        {
            throw caller.Refuse(
                site: default,
                "the code calls the world of another run. Something that holds it has outlived its run, such as a static or a "
                    + "captured variable. Make all objects inside the delegate."
            );
        }

        if (brake.IsOn)
        {
            return false;
        }

        if (hasEnded)
        {
            const string Problem = "the world is called after its run has ended. Await all the work that the code starts.";
            throw Refuse(site: default, Problem);
        }

        if (supervisor.Fault is not null || supervisor.Cancellation.IsCancellationRequested)
        {
            throw brake.Apply();
        }

        if (Interlocked.Exchange(ref isInACall, 1) == 1)
        {
            const string Problem =
                "two threads call the world at once. Their order is not explored, so let world.Any pick who goes next.";
            supervisor.Fail(new InvalidModelException(Problem));
            throw brake.Apply();
        }

        supervisor.NoteLife();
        HasUsedOtherThreads |= !loop.IsOwnThread;
        return true;
    }

    /// <param name="way">Null if the run is to stop.</param>
    private int Leave(int? way)
    {
        RunOverException? stop = way is null ? brake.Apply() : null;
        Volatile.Write(ref isInACall, 0);
        return way ?? throw stop!;
    }
}
