using UpsideDown.Checker;
using UpsideDown.Checker.Models;
using UpsideDown.QuikGraphAdapters.States;
using UpsideDown.Verifier;

namespace UpsideDown.QuikGraphAdapters.Reading;

/// <summary>The vertices that an exploration has found. It numbers, names and watches them, and stops at the limits.</summary>
internal sealed class VertexTable<TVertex>
    where TVertex : notnull
{
    private const int ProgressInterval = 10_000;

    private readonly Roots<TVertex> roots;
    private readonly ModelBuilder model;
    private readonly VertexNames<TVertex> names;
    private readonly StateWatch? watch;
    private readonly SwellingGuard<TVertex>? guard;
    private readonly CancellationToken cancellation;
    private readonly int mostStates;
    private readonly bool mayBeNamedLater;

    /// <param name="roots">They carry the limits.</param>
    /// <param name="model">It gets a state for each vertex.</param>
    /// <param name="successors">Null unless code of the user's makes the edges, which may change a state or never end.</param>
    public VertexTable(Roots<TVertex> roots, ModelBuilder model, Func<TVertex, IEnumerable<TVertex>>? successors)
    {
        bool areComputed = successors is not null;
        this.roots = roots;
        this.model = model;
        Numbers = new Interner<TVertex>(roots.Comparer);
        names = new VertexNames<TVertex>(Numbers.Values);
        model.NamesOnDemand = names;
        mostStates = roots.MaxStates;
        cancellation = areComputed ? RunningTest.TokenUnless(roots.CancellationToken) : roots.CancellationToken;
        bool isFrozen = StateShape.IsFrozen(typeof(TVertex));
        watch = areComputed && !isFrozen ? WatchFor(roots) : null;
        guard = successors is not null && roots.GivenMaxStates is null ? new(successors, mostStates) : null;
        mayBeNamedLater = areComputed && roots.Formatter is null && roots.MayChange.Count == 0;
    }

    public Interner<TVertex> Numbers { get; }

    public int Count => Numbers.Count;

    public string Mention(TVertex vertex) => Wording.Quote(VertexName.Of(vertex, roots.Formatter));

    public void Watch(TVertex vertex)
    {
        if (watch is not null && vertex is not null)
        {
            watch.Visit(vertex, isCopy: typeof(TVertex).IsValueType);
        }
    }

    /// <summary>The vertex whose turn it is.</summary>
    public TVertex Take(int state)
    {
        StopIfCancelled();
        return Numbers.Values[state];
    }

    /// <summary>The vertex's state, which is added to the model if the vertex is new.</summary>
    public int Discover(TVertex vertex, bool isRoot = false)
    {
        StopIfCancelled();
        if (vertex is null)
        {
            throw new InvalidModelException("a vertex is null");
        }

        int state = Numbers.Number(vertex);
        if (state == model.StateCount)
        {
            Admit(vertex, state, isRoot);
        }

        return state;
    }

    /// <summary>Has a last look at all that is watched.</summary>
    public void Close()
    {
        watch?.CheckAll();
        if (watch?.Notice is string notice)
        {
            model.Notices.Add(notice);
        }
    }

    private static StateWatch WatchFor(Roots<TVertex> roots)
    {
        IEqualityComparer<TVertex>? given = roots.Comparer;
        var comparer = given is null ? null : EqualityComparer<TVertex>.Create(given.Equals, given.GetHashCode);
        return new StateWatch(comparer, roots.MayChange);
    }

    private void Admit(TVertex vertex, int state, bool isRoot)
    {
        if (state >= mostStates)
        {
            throw TooMany(vertex, $"The system has more than {mostStates} states");
        }

        if (guard?.Finding(Numbers.Values) is string finding)
        {
            throw TooMany(vertex, finding);
        }

        model.AddStates(1);

        // The caller still has the roots, and is free to change them once the exploration is over.
        if (isRoot || !mayBeNamedLater)
        {
            names.FixNext(VertexName.Of(vertex, roots.Formatter));
        }

        if (model.StateCount % ProgressInterval == 0)
        {
            roots.Progress?.Report(model.StateCount);
        }
    }

    public void StopIfCancelled()
    {
        if (cancellation.IsCancellationRequested)
        {
            throw RunningTest.Cancelled($"after {Count} states.{Growth.Of(Numbers.Values)}", cancellation);
        }
    }

    private LimitExceededException TooMany(TVertex vertex, string finding)
    {
        // A state that has changed is not found again, which may be why there is no end.
        watch?.CheckAll();
        string next = Wording.Quote(VertexName.Shortened(VertexName.Of(vertex, roots.Formatter)));
        string message =
            $"{finding}; the next is {next}.{Growth.Of(Numbers.Values)} "
            + "If it is finite, raise MaxStates. If equal states are different objects, give a Comparer.";
        string? hint = roots.Comparer is null ? ReferenceEquality.HintFor(vertex) : null;
        return new(hint is null ? message : $"{message} {hint}");
    }
}
