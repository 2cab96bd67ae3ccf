using UpsideDown.QuikGraphAdapters.Code.Calls;
using UpsideDown.QuikGraphAdapters.Code.Modelling;
using UpsideDown.QuikGraphAdapters.Code.Running;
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

    private ExploredCode Explore(Func<TObject, IEnumerable<TCommand>> commands, CodeOptions? options)
    {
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
                run.MakeCheckpoint(snapshot(target) ?? throw run.Refuse(site: default, "a snapshot is null."), site: default);
                TCommand[] possible = [.. commands(target)];
                if (possible.Length == 0)
                {
                    return;
                }

                string[] names = run.Reading("command", site: default, () =>
                    Array.ConvertAll(possible, command => Contents.AsAction(command))
                );
                int way = run.Make(new FreeChoice("the command", possible.Length, isVisible: true), way => names[way]);
                run.Make(await ReplyTo(run, target, possible[way]));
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

        // A fluent method gives its own object, which is no reply.
        bool isSilent = result.Declared == typeof(void) || ReferenceEquals(result.Value, target);
        string text = isSilent ? "" : run.Reading("reply", site: default, () => Contents.Of(result.Value, result.Declared).Text);
        return new ReplyCall(text, error: null);
    }
}
