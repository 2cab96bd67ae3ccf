using System.Runtime.CompilerServices;
using UpsideDown.Checker;
using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters.Expectations;
using UpsideDown.QuikGraphAdapters.Requirements;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>
/// A statement that a test can prove or refute. Its subject is a system, which is a <see cref="GraphModel"/> or a
/// <see cref="Model"/> at its initial state, or else a valuation. One that could tell no two systems apart is not decided.
/// </summary>
public sealed partial class Expectation
{
    private readonly string description;
    private readonly Func<object?, CancellationToken, Finding> decide;

    private Expectation(string description, Func<object?, CancellationToken, Finding> decide)
    {
        this.description = description;
        this.decide = decide;
    }

    /// <summary>
    /// The subject is equivalent to the other system or, with <see cref="Equivalence.Simulation"/>, is simulated by it.
    /// </summary>
    public static Expectation BisimilarTo(object other, Equivalence equivalence = Equivalence.Strong, Observer? observer = null)
    {
        string relation = equivalence switch
        {
            Equivalence.Strong => "bisimilar to",
            Equivalence.Simulation => "simulated by",
            Equivalence.Weak => "weakly bisimilar to",
            Equivalence.Branching => "branching bisimilar to",
            _ => "branching bisimilar, with divergence, to",
        };
        return new($"{relation} the expected system", Check);

        Finding Check(object? subject, CancellationToken cancellation) =>
            SystemChecks.Compare(subject, other, equivalence, observer, cancellation);
    }

    /// <summary>The other system matches every move of the subject.</summary>
    public static Expectation SimulatedBy(object other, Observer? observer = null) =>
        BisimilarTo(other, Equivalence.Simulation, observer);

    /// <summary>The subject's bisimilarity distance from the other system is at most this.</summary>
    public static Expectation WithinDistanceOf(
        object other,
        Rational distance,
        Rational? discount = null,
        Observer? observer = null
    )
    {
        return new($"within a distance of {distance.ToDecimalString()} of the expected system", Check);

        Finding Check(object? subject, CancellationToken cancellation)
        {
            var query = new DistanceQuery { Threshold = Threshold.AtMost(distance), Discount = discount ?? 1 };
            return SystemChecks.Measure(subject, other, query, observer, cancellation);
        }
    }

    /// <summary>
    /// The subject reaches a target with a probability in a range, however its choices are made. In a game, that is its value,
    /// with player 0 maximizing. With several roots or initial states, it must hold from each.
    /// </summary>
    /// <param name="target">
    /// For a graph, a vertex or a predicate on one. For explored code, also a <see cref="CodeEnding"/>. For a model, a label or
    /// an expression.
    /// </param>
    /// <param name="atLeast">The least probability allowed.</param>
    /// <param name="atMost">The greatest probability allowed.</param>
    public static Expectation Reaches(object target, Rational? atLeast = null, Rational? atMost = null)
    {
        Threshold[] thresholds = (atLeast, atMost) switch
        {
            (Rational least, Rational most) => [Threshold.AtLeast(least), Threshold.AtMost(most)],
            (Rational least, null) => [Threshold.AtLeast(least)],
            (null, Rational most) => [Threshold.AtMost(most)],
            (null, null) => throw new ArgumentException("Give a least or a greatest probability."),
        };
        string range =
            atLeast == atMost
                ? $"exactly {thresholds[0].Value.ToDecimalString()}"
                : string.Join(" and ", thresholds.AsEnumerable());
        return new($"{Measure.Arrival(target)} with probability {range}", Check);

        Finding Check(object? subject, CancellationToken cancellation) =>
            SystemChecks.Reach(subject, NamedTarget.Of(target), thresholds, cancellation);
    }

    /// <summary>
    /// Like <see cref="Reaches(object, Rational?, Rational?)"/>, for any of the vertices that the predicate holds for.
    /// </summary>
    public static Expectation Reaches<TVertex>(
        Func<TVertex, bool> target,
        Rational? atLeast = null,
        Rational? atMost = null,
        [CallerArgumentExpression(nameof(target))] string? source = null
    ) => Reaches(NamedTarget.Of(target, source), atLeast, atMost);

    /// <summary>The subject, a dictionary with a value for each point, is the least or the greatest fixpoint.</summary>
    public static Expectation FixpointOf<T, TPoint>(NonExpansive<T, TPoint, TPoint> function, Extreme extreme)
        where T : IMVChain<T>
        where TPoint : notnull => OfFunction(function, extreme, "the", AllowedSide.Neither);

    /// <summary>
    /// The subject lies below the least or the greatest fixpoint. This is decided even where the paper's rule cannot prove it.
    /// </summary>
    public static Expectation LowerBoundOf<T, TPoint>(NonExpansive<T, TPoint, TPoint> function, Extreme extreme)
        where T : IMVChain<T>
        where TPoint : notnull => OfFunction(function, extreme, "a lower bound of the", AllowedSide.Below);

    /// <summary>The subject lies above the least or the greatest fixpoint.</summary>
    public static Expectation UpperBoundOf<T, TPoint>(NonExpansive<T, TPoint, TPoint> function, Extreme extreme)
        where T : IMVChain<T>
        where TPoint : notnull => OfFunction(function, extreme, "an upper bound of the", AllowedSide.Above);

    /// <summary>
    /// Proves the statement or its negation. Without a proof of either, it throws. It prints no warning, and saves no
    /// certificate.
    /// </summary>
    /// <exception cref="InvalidQueryException">It could tell no two systems apart, or a graph needs a start.</exception>
    public Finding Decide(object? subject, CancellationToken cancellationToken = default) => decide(subject, cancellationToken);

    /// <summary>The statement, without its subject.</summary>
    public override string ToString() => description;

    private static Expectation OfFunction<T, TPoint>(
        NonExpansive<T, TPoint, TPoint> function,
        Extreme extreme,
        string relation,
        AllowedSide allowedSide
    )
        where T : IMVChain<T>
        where TPoint : notnull
    {
        string which = extreme == Extreme.Least ? "least" : "greatest";
        return new($"{relation} {which} fixpoint of the function", Check);

        Finding Check(object? subject, CancellationToken cancellation) =>
            FunctionChecks.Check(subject, function, extreme, allowedSide, cancellation);
    }
}
