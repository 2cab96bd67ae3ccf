using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters.Code.Calls;
using UpsideDown.QuikGraphAdapters.Code.Modelling;
using UpsideDown.QuikGraphAdapters.Code.Running;
using UpsideDown.QuikGraphAdapters.States;
using UpsideDown.QuikGraphAdapters.Values;

namespace UpsideDown.QuikGraphAdapters.Code.Objects;

/// <summary>
/// The code that explores an object: an endless loop with the snapshot as its checkpoint, and any command as its choice.
/// </summary>
internal sealed class ObjectDriver<TObject, TCommand, TSnapshot>(
    Func<TObject> create,
    Func<TObject, TCommand, Task<CommandResult>> apply,
    Func<TObject, TSnapshot> snapshot
)
    where TSnapshot : notnull
{
    private const string OfHiddenValue =
        "a command gives a Task that holds a result, which is not compared. To see it, await it and return it, "
        + "as an object if need be";

    private const string OfPendingTimer =
        "a command ends while a timer that it has set may still run, and what that does is not in the model. Await it or, "
        + "if it does not matter, set CodeOptions.RealTimersDoNotMatter";

    private readonly Func<TObject> create = create ?? throw new ArgumentNullException(nameof(create));
    private readonly Func<TObject, TSnapshot> snapshot = snapshot ?? throw new ArgumentNullException(nameof(snapshot));
    private object? previous;

    /// <summary>Tries all of the commands in each state.</summary>
    public GraphModel<TSnapshot, Move<TSnapshot>> Trying(IEnumerable<TCommand> commands, CodeOptions? options)
    {
        ArgumentNullException.ThrowIfNull(commands);
        TCommand[] all = [.. commands];
        if (all.Length == 0)
        {
            throw new ArgumentException("There are no commands.", nameof(commands));
        }

        return new ObjectModelBuilder<TSnapshot>(Explore(_ => all, options), mayRefuse: true).Build();
    }

    /// <summary>Asks the object for its commands in each state.</summary>
    public GraphModel<TSnapshot, Move<TSnapshot>> Asking(Func<TObject, IEnumerable<TCommand>> commands, CodeOptions? options)
    {
        ArgumentNullException.ThrowIfNull(commands);
        return new ObjectModelBuilder<TSnapshot>(Explore(commands, options), mayRefuse: false).Build();
    }

    /// <summary>A tuple of objects that change themselves is as good as a class.</summary>
    private static bool IsCopied(StateField field) => field.Type.IsValueType || StateShape.IsFrozen(field.Type);

    private static async Task Dispose(TObject target)
    {
        if (target is IAsyncDisposable asynchronous)
        {
            await asynchronous.DisposeAsync();
        }
        else
        {
            (target as IDisposable)?.Dispose();
        }
    }

    private static string NameOf(CodeRun run, TCommand command) =>
        run.Reading("command", site: default, () => Contents.AsAction(command));

    private static void NoticeWhatIsLost(CodeRun run, CommandResult result)
    {
        if (result.HidesAValue)
        {
            run.Notices.Add(OfHiddenValue);
        }

        if (run.HasRealTimersPending)
        {
            run.Notices.Add(OfPendingTimer);
        }
    }

    private ExploredCode Explore(Func<TObject, IEnumerable<TCommand>> commands, CodeOptions? options)
    {
        if (typeof(TObject).IsValueType && Array.Find(StateShape.Of(typeof(TObject)).Fields, IsCopied) is StateField copied)
        {
            throw new InvalidModelException(
                $"the object is a struct, so each command would change only a copy of its member {copied.Name}. "
                    + "Put it into a class"
            );
        }

        var code = UserCode.Of(world => Drive(world.Run, commands)) with { IsOfObject = true };
        return ExploredCode.Of(code, options);
    }

    private async Task Drive(CodeRun run, Func<TObject, IEnumerable<TCommand>> commands)
    {
        TObject target = create();
        if (target is null || target is Task || ReferenceEquals(target, previous))
        {
            throw run.Refuse(
                site: default,
                "the factory must make a new object each time, and gives null, a task, or the same one again."
            );
        }

        previous = target;
        try
        {
            while (true)
            {
                run.MakeCheckpoint(
                    snapshot(target)
                        ?? throw run.Refuse(
                            site: default,
                            "a snapshot is null, which no state can be. Put it into a tuple or a record."
                        ),
                    site: default
                );
                TCommand[] possible = [.. commands(target)];
                if (possible.Length == 0)
                {
                    return;
                }

                var choice = new FreeChoice("the command", possible.Length, isVisible: true);
                int way = run.Make(choice, way => NameOf(run, possible[way]));
                ReplyCall reply = await ReplyTo(run, target, possible[way]);
                await run.Settle();
                run.Make(reply);
            }
        }
        finally
        {
            await Dispose(target);
        }
    }

    private async Task<ReplyCall> ReplyTo(CodeRun run, TObject target, TCommand command)
    {
        CommandResult result;
        try
        {
            result = await apply(target, command);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return new ReplyCall($"throws {TypeName.InFull(error.GetType())}", error);
        }

        NoticeWhatIsLost(run, result);

        // A fluent method gives its own object, which is no reply.
        bool isSilent = result.Declared == typeof(void) || ReferenceEquals(result.Value, target);
        string text = isSilent ? "" : run.Reading("reply", site: default, () => Contents.Of(result.Value, result.Declared).Text);
        return new ReplyCall(text, error: null);
    }
}
