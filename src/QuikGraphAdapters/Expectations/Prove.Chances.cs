using System.Runtime.CompilerServices;
using QuikGraph;
using UpsideDown.Checker;
using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters.Requirements;

namespace UpsideDown.QuikGraphAdapters;

// The assertions about probabilities and comparisons, typed by their models. Each throws as That does.
public static partial class Prove
{
    /// <summary>Asserts <see cref="Expectation.Reaches(object, Rational?, Rational?)"/>.</summary>
    public static Finding Reaches<TVertex, TEdge>(
        GraphModel<TVertex, TEdge> model,
        Func<TVertex, bool> target,
        Rational? atLeast = null,
        Rational? atMost = null,
        CancellationToken cancellationToken = default,
        [CallerArgumentExpression(nameof(target))] string? source = null
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex> =>
        That(model, Expectation.Reaches(NamedTarget.Of(target, source), atLeast, atMost), cancellationToken);

    /// <summary>Asserts that explored code returns this value with a probability in a range, whatever its free choices.</summary>
    public static Finding Returns<TResult>(
        GraphModel<CodeState<TResult>, Move<CodeState<TResult>>> model,
        TResult value,
        Rational? atLeast = null,
        Rational? atMost = null,
        CancellationToken cancellationToken = default
    ) => That(model, Expectation.Reaches(CodeEnding.Return((object?)value), atLeast, atMost), cancellationToken);

    /// <summary>
    /// Asserts that explored code ends with such an exception with a probability in a range, whatever its free choices.
    /// </summary>
    public static Finding Throws<TException>(
        GraphModel model,
        Rational? atLeast = null,
        Rational? atMost = null,
        CancellationToken cancellationToken = default
    )
        where TException : Exception =>
        That(model, Expectation.Reaches(CodeEnding.Throw<TException>(), atLeast, atMost), cancellationToken);

    /// <summary>Asserts <see cref="Expectation.BisimilarTo"/>.</summary>
    public static Finding Bisimilar(
        GraphModel actual,
        GraphModel expected,
        Equivalence equivalence = Equivalence.Strong,
        Observer? observer = null,
        CancellationToken cancellationToken = default
    ) => That(actual, Expectation.BisimilarTo(expected, equivalence, observer), cancellationToken);

    /// <summary>Asserts <see cref="Expectation.SimulatedBy"/>.</summary>
    public static Finding SimulatedBy(
        GraphModel actual,
        GraphModel expected,
        Observer? observer = null,
        CancellationToken cancellationToken = default
    ) => That(actual, Expectation.SimulatedBy(expected, observer), cancellationToken);

    /// <summary>Asserts <see cref="Expectation.WithinDistanceOf"/>.</summary>
    public static Finding WithinDistance(
        GraphModel actual,
        GraphModel expected,
        Rational distance,
        Rational? discount = null,
        Observer? observer = null,
        CancellationToken cancellationToken = default
    ) => That(actual, Expectation.WithinDistanceOf(expected, distance, discount, observer), cancellationToken);
}
