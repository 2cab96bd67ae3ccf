using System.Runtime.CompilerServices;
using UpsideDown.QuikGraphAdapters.Code.Modelling;
using UpsideDown.QuikGraphAdapters.Code.Running;

namespace UpsideDown.QuikGraphAdapters;

// Code that asks a world for its choices. An async lambda fits several of these, and is meant for those that take a Task.
public static partial class Explore
{
    /// <summary>
    /// Runs the code through every outcome of the choices that it asks its <see cref="CodeWorld"/> for, each time from its
    /// beginning. It must make all its objects anew, and depend on nothing but the world. An exception is an outcome.
    /// </summary>
    /// <exception cref="Checker.InvalidModelException">
    /// The code behaves differently on a replay, breaks the promise of a checkpoint, or makes a call that has no meaning.
    /// </exception>
    /// <exception cref="Checker.LimitExceededException">A run has no end, or there are too many.</exception>
    public static CodeModel<TResult> Code<TResult>(Func<CodeWorld, TResult> code, CodeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(code);
        return Code((Func<CodeWorld, Task<TResult>>)(world => Task.FromResult(code(world))), options);
    }

    /// <inheritdoc cref="Code{TResult}(Func{CodeWorld, TResult}, CodeOptions?)"/>
    [OverloadResolutionPriority(1)]
    public static CodeModel<TResult> Code<TResult>(Func<CodeWorld, Task<TResult>> code, CodeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(code);
        return ModelOf<TResult>(UserCode.Of(code), options);
    }

    /// <inheritdoc cref="Code{TResult}(Func{CodeWorld, TResult}, CodeOptions?)"/>
    public static CodeModel<TResult> Code<TResult>(Func<CodeWorld, ValueTask<TResult>> code, CodeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(code);
        return Code(world => code(world).AsTask(), options);
    }

    /// <inheritdoc cref="Code{TResult}(Func{CodeWorld, TResult}, CodeOptions?)"/>
    public static CodeModel<object?> Code(Action<CodeWorld> code, CodeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(code);
        return Code(Run, options);

        Task Run(CodeWorld world)
        {
            code(world);
            return Task.CompletedTask;
        }
    }

    /// <inheritdoc cref="Code{TResult}(Func{CodeWorld, TResult}, CodeOptions?)"/>
    [OverloadResolutionPriority(1)]
    public static CodeModel<object?> Code(Func<CodeWorld, Task> code, CodeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(code);
        return ModelOf<object?>(UserCode.Of(code), options);
    }

    /// <inheritdoc cref="Code{TResult}(Func{CodeWorld, TResult}, CodeOptions?)"/>
    public static CodeModel<object?> Code(Func<CodeWorld, ValueTask> code, CodeOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(code);
        return Code(world => code(world).AsTask(), options);
    }

    private static CodeModel<TResult> ModelOf<TResult>(UserCode code, CodeOptions? options)
    {
        var explored = ExploredCode.Of(code, options);
        return new CodeModelBuilder<TResult>(explored, StepCutter.StepsFrom).Build(
            StepCutter.StartOf(explored.Graph),
            explored.Notices
        );
    }
}
