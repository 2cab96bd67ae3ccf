using System.Reflection;
using UpsideDown.QuikGraphAdapters.States;

namespace UpsideDown.QuikGraphAdapters.Code.Objects;

/// <summary>What a command gave, with its type in the source. That is <c>void</c> if it gives nothing.</summary>
internal readonly record struct CommandResult(object? Value, Type Declared)
{
    /// <summary>Whether it was a task with a result, in a variable for tasks without one.</summary>
    public bool HidesAValue { get; init; }

    public static CommandResult None => new(Value: null, typeof(void));
}

/// <summary>Brings all kinds of command into one form, which waits for them.</summary>
internal static class Replies
{
    public static Func<TObject, TCommand, Task<CommandResult>> Of<TObject, TCommand>(Action<TObject, TCommand> apply)
    {
        ArgumentNullException.ThrowIfNull(apply);
        return (target, command) =>
        {
            apply(target, command);
            return Task.FromResult(CommandResult.None);
        };
    }

    public static Func<TObject, TCommand, Task<CommandResult>> Of<TObject, TCommand, TReply>(
        Func<TObject, TCommand, TReply> apply
    )
    {
        ArgumentNullException.ThrowIfNull(apply);
        return (target, command) => Awaited(apply(target, command), typeof(TReply));
    }

    private static async Task<CommandResult> Awaited(object? reply, Type declared)
    {
        if (declared == typeof(ValueTask) || declared.Is(typeof(ValueTask<>)))
        {
            MethodInfo asTask = declared.GetMethod(nameof(ValueTask.AsTask))!;
            return await Awaited(asTask.Invoke(reply, parameters: null), asTask.ReturnType);
        }

        if (reply is not Task task || !declared.IsAssignableTo(typeof(Task)))
        {
            // F# has a type for nothing.
            return declared.FullName == "Microsoft.FSharp.Core.Unit" ? CommandResult.None : new CommandResult(reply, declared);
        }

        await task;
        return declared.Is(typeof(Task<>))
            ? await Awaited(declared.GetProperty(nameof(Task<>.Result))!.GetValue(task), declared.GenericTypeArguments[0])
            : CommandResult.None with
            {
                HidesAValue = HasAResult(task),
            };
    }

    /// <summary>The task of an async method without a result has one of a private type.</summary>
    private static bool HasAResult(Task task) =>
        task.GetType().Lineage().FirstOrDefault(level => level.Is(typeof(Task<>)))
            is { GenericTypeArguments: [{ Name: not "VoidTaskResult" }] };
}
