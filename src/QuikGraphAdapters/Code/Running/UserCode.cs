namespace UpsideDown.QuikGraphAdapters.Code.Running;

/// <summary>The code that is explored, in one form for all kinds of delegate.</summary>
/// <param name="Start">Runs it as far as its first wait.</param>
/// <param name="ResultOf">The result of that task, once it has succeeded.</param>
/// <param name="ResultType">The type of that, or <c>void</c>.</param>
internal sealed record UserCode(Func<CodeWorld, Task> Start, Func<Task, object?> ResultOf, Type ResultType)
{
    /// <summary>Whether it is the loop that sends commands to an object, so that messages speak of snapshots.</summary>
    public bool IsOfObject { get; init; }

    public static UserCode Of<TResult>(Func<CodeWorld, Task<TResult>> code) =>
        new(code, task => ((Task<TResult>)task).Result, typeof(TResult));

    public static UserCode Of(Func<CodeWorld, Task> code) => new(code, _ => null, typeof(void));
}
