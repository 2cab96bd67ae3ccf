using System.Diagnostics.CodeAnalysis;
using UpsideDown.QuikGraphAdapters.Code.Objects;

namespace UpsideDown.QuikGraphAdapters;

// Objects that cannot be copied.
[SuppressMessage("Naming", "CA1720", Justification = "An object is what it explores.")]
public static partial class Explore
{
    /// <summary>
    /// The transition system of a mutable object, whose states are its snapshots and whose actions are its commands. To come back
    /// to a state, a new object is given the same commands. A command that throws an <see cref="InvalidOperationException"/> and
    /// leaves the snapshot as it was is not possible there. Any other exception is part of the action.
    /// </summary>
    /// <param name="create">Makes a new object. One that can be disposed of is, after its run.</param>
    /// <param name="commands">Enums, records or strings. Each is tried in each state.</param>
    /// <param name="apply">Gives the object one command.</param>
    /// <param name="snapshot">
    /// All of the object's state that matters to its future. Snapshots are compared by their contents.
    /// </param>
    /// <param name="options">The limits.</param>
    /// <exception cref="Checker.InvalidModelException">
    /// The object behaves differently on a replay, or the snapshot is seen to leave something out.
    /// </exception>
    /// <exception cref="Checker.LimitExceededException">There are too many snapshots.</exception>
    public static GraphModel<TSnapshot, Move<TSnapshot>> Object<TObject, TCommand, TSnapshot>(
        Func<TObject> create,
        IEnumerable<TCommand> commands,
        Action<TObject, TCommand> apply,
        Func<TObject, TSnapshot> snapshot,
        CodeOptions? options = null
    )
        where TSnapshot : notnull =>
        new ObjectDriver<TObject, TCommand, TSnapshot>(create, Replies.Of(apply), snapshot).Trying(commands, options);

    /// <summary>
    /// The same for commands that give something. A task is awaited. A result is part of the action, as in <c>Pop / 3</c>, so
    /// comparisons see it.
    /// </summary>
    public static GraphModel<TSnapshot, Move<TSnapshot>> Object<TObject, TCommand, TReply, TSnapshot>(
        Func<TObject> create,
        IEnumerable<TCommand> commands,
        Func<TObject, TCommand, TReply> apply,
        Func<TObject, TSnapshot> snapshot,
        CodeOptions? options = null
    )
        where TSnapshot : notnull =>
        new ObjectDriver<TObject, TCommand, TSnapshot>(create, Replies.Of(apply), snapshot).Trying(commands, options);

    /// <summary>
    /// The same for an object that says which commands are possible. Every exception is then part of the action.
    /// </summary>
    public static GraphModel<TSnapshot, Move<TSnapshot>> Object<TObject, TCommand, TSnapshot>(
        Func<TObject> create,
        Func<TObject, IEnumerable<TCommand>> commands,
        Action<TObject, TCommand> apply,
        Func<TObject, TSnapshot> snapshot,
        CodeOptions? options = null
    )
        where TSnapshot : notnull =>
        new ObjectDriver<TObject, TCommand, TSnapshot>(create, Replies.Of(apply), snapshot).Asking(commands, options);

    /// <summary>
    /// The same for an object that says which commands are possible, and whose commands give a task or a result.
    /// </summary>
    public static GraphModel<TSnapshot, Move<TSnapshot>> Object<TObject, TCommand, TReply, TSnapshot>(
        Func<TObject> create,
        Func<TObject, IEnumerable<TCommand>> commands,
        Func<TObject, TCommand, TReply> apply,
        Func<TObject, TSnapshot> snapshot,
        CodeOptions? options = null
    )
        where TSnapshot : notnull =>
        new ObjectDriver<TObject, TCommand, TSnapshot>(create, Replies.Of(apply), snapshot).Asking(commands, options);
}
