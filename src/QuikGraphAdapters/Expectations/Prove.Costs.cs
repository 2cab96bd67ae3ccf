using System.Runtime.CompilerServices;
using QuikGraph;
using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters.Requirements;

namespace UpsideDown.QuikGraphAdapters;

// The assertions about costs and deadlines, typed by the model so that a lambda needs no type. Each throws as That does.
public static partial class Prove
{
    /// <summary>Asserts <see cref="Expectation.ExpectedSteps"/>.</summary>
    public static Finding ExpectedSteps<TVertex, TEdge>(
        GraphModel<TVertex, TEdge> model,
        Func<TVertex, bool> target,
        Rational? atMost = null,
        Rational? atLeast = null,
        CancellationToken cancellationToken = default,
        [CallerArgumentExpression(nameof(target))] string? source = null
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex> =>
        That(model, Expectation.ExpectedSteps(NamedTarget.Of(target, source), atMost, atLeast), cancellationToken);

    /// <summary>Asserts <see cref="Expectation.ExpectedReward"/>.</summary>
    public static Finding ExpectedReward<TVertex, TEdge>(
        GraphModel<TVertex, TEdge> model,
        Func<TVertex, bool> target,
        string reward,
        Rational? atMost = null,
        Rational? atLeast = null,
        CancellationToken cancellationToken = default,
        [CallerArgumentExpression(nameof(target))] string? source = null
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex> =>
        That(model, Expectation.ExpectedReward(NamedTarget.Of(target, source), reward, atMost, atLeast), cancellationToken);

    /// <summary>Asserts <see cref="Expectation.ReachesWithinSteps"/>.</summary>
    public static Finding ReachesWithinSteps<TVertex, TEdge>(
        GraphModel<TVertex, TEdge> model,
        Func<TVertex, bool> target,
        int steps,
        Rational? atLeast = null,
        Rational? atMost = null,
        CancellationToken cancellationToken = default,
        [CallerArgumentExpression(nameof(target))] string? source = null
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex> =>
        That(model, Expectation.ReachesWithinSteps(NamedTarget.Of(target, source), steps, atLeast, atMost), cancellationToken);

    /// <summary>Asserts <see cref="Expectation.ReachesWithinBudget"/>.</summary>
    public static Finding ReachesWithinBudget<TVertex, TEdge>(
        GraphModel<TVertex, TEdge> model,
        Func<TVertex, bool> target,
        string reward,
        Rational budget,
        Rational? atLeast = null,
        Rational? atMost = null,
        CancellationToken cancellationToken = default,
        [CallerArgumentExpression(nameof(target))] string? source = null
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex> =>
        That(
            model,
            Expectation.ReachesWithinBudget(NamedTarget.Of(target, source), reward, budget, atLeast, atMost),
            cancellationToken
        );
}
