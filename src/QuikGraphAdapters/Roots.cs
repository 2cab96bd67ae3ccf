using System.Collections;
using System.Runtime.CompilerServices;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>
/// Where the exploration of an implicit graph starts, and its limits. A collection expression such as <c>[start]</c> makes one.
/// </summary>
/// <param name="vertices">The vertices to start from.</param>
[CollectionBuilder(typeof(Roots), nameof(Roots.Create))]
public sealed class Roots<TVertex>(params IEnumerable<TVertex> vertices) : IEnumerable<TVertex>
    where TVertex : notnull
{
    private const int DefaultMaxStates = 5_000_000;

    /// <summary>When two vertices are the same state. By default, their own equality.</summary>
    public IEqualityComparer<TVertex>? Comparer { get; init; }

    /// <summary>
    /// Exploration ends in a <see cref="Checker.LimitExceededException"/> beyond this many states. By default that is
    /// 5,000,000, and it ends sooner if a collection or a text in the states is seen to grow without end.
    /// </summary>
    public int MaxStates
    {
        get => GivenMaxStates ?? DefaultMaxStates;
        init => GivenMaxStates = value;
    }

    /// <summary>
    /// What a state is called in messages and certificates. By default its own text, with the contents of its collections.
    /// </summary>
    public Func<TVertex, string>? Formatter { get; init; }

    /// <summary>
    /// The names of fields and properties, at any depth, that are no part of a state although its equality does not ignore them,
    /// such as a record's logger. They and all behind them may change. No step and no question may depend on such a change.
    /// </summary>
    public IReadOnlyCollection<string> MayChange
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(MayChange));
    } = [];

    /// <summary>Told the number of states found, every 10,000 states.</summary>
    public IProgress<int>? Progress { get; init; }

    /// <summary>Stops the exploration. By default it is the token of the running test, which <c>[CancelAfter]</c> sets.</summary>
    public CancellationToken CancellationToken { get; init; }

    internal int? GivenMaxStates { get; private init; }

    /// <inheritdoc/>
    public IEnumerator<TVertex> GetEnumerator() => vertices.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

/// <summary>Lets a collection expression make <see cref="Roots{TVertex}"/>.</summary>
public static class Roots
{
    /// <summary>These roots, with the default limits.</summary>
    public static Roots<TVertex> Create<TVertex>(ReadOnlySpan<TVertex> vertices)
        where TVertex : notnull => new(vertices.ToArray());
}
