using System.Collections;
using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>
/// The options of a choice beyond its first two. The compiler makes this from the arguments, and tells it their source line,
/// which no parameter after <c>params</c> could learn.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MoreOptions<T>([CallerLineNumber] int line = 0, [CallerFilePath] string file = "") : IEnumerable<T>
{
    private readonly List<T> options = [];

    internal int Line { get; } = line;

    internal string File { get; } = file;

    /// <summary>Adds an option.</summary>
    public void Add(T option) => options.Add(option);

    IEnumerator<T> IEnumerable<T>.GetEnumerator() => options.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => options.GetEnumerator();

    internal IEnumerable<T> After(T first, T second) => [first, second, .. options];
}
