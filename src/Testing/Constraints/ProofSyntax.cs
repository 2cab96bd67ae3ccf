using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using NUnit.Framework;
using NUnit.Framework.Constraints;
using UpsideDown.Checker;
using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters;
using UpsideDown.QuikGraphAdapters.Requirements;

namespace UpsideDown.Testing;

/// <summary>
/// Adds the expectations to NUnit's <c>Is</c> and <c>Does</c>, and to what may follow <c>Not</c>, <c>And</c> and <c>Or</c>.
/// </summary>
[SuppressMessage("Naming", "CA1708", Justification = "The rule takes the extension blocks for members of one name.")]
[SuppressMessage("ApiDesign", "RS0027", Justification = "It counts the receiver as a parameter.")]
public static class ProofSyntax
{
    extension(Is)
    {
        /// <inheritdoc cref="Expectation.BisimilarTo"/>
        public static ProofConstraint BisimilarTo(
            object other,
            Equivalence equivalence = Equivalence.Strong,
            Observer? observer = null
        ) => new(Expectation.BisimilarTo(other, equivalence, observer));

        /// <summary>The other system matches every move of the actual one.</summary>
        public static ProofConstraint SimulatedBy(object other, Observer? observer = null) =>
            new(Expectation.SimulatedBy(other, observer));

        /// <inheritdoc cref="Expectation.WithinDistanceOf"/>
        public static ProofConstraint WithinDistanceOf(
            object other,
            Rational distance,
            Rational? discount = null,
            Observer? observer = null
        ) => new(Expectation.WithinDistanceOf(other, distance, discount, observer));

        /// <summary>The actual dictionary is the least fixpoint.</summary>
        public static ProofConstraint LeastFixpointOf<T, TPoint>(NonExpansive<T, TPoint, TPoint> function)
            where T : IMVChain<T>
            where TPoint : notnull => new(Expectation.FixpointOf(function, Extreme.Least));

        /// <summary>The actual dictionary is the greatest fixpoint.</summary>
        public static ProofConstraint GreatestFixpointOf<T, TPoint>(NonExpansive<T, TPoint, TPoint> function)
            where T : IMVChain<T>
            where TPoint : notnull => new(Expectation.FixpointOf(function, Extreme.Greatest));

        /// <summary>The actual dictionary lies below the fixpoint.</summary>
        public static ProofConstraint LowerBoundOf<T, TPoint>(NonExpansive<T, TPoint, TPoint> function, Extreme extreme)
            where T : IMVChain<T>
            where TPoint : notnull => new(Expectation.LowerBoundOf(function, extreme));

        /// <summary>The actual dictionary lies above the fixpoint.</summary>
        public static ProofConstraint UpperBoundOf<T, TPoint>(NonExpansive<T, TPoint, TPoint> function, Extreme extreme)
            where T : IMVChain<T>
            where TPoint : notnull => new(Expectation.UpperBoundOf(function, extreme));
    }

    extension(Does)
    {
        /// <summary>Begins a constraint on the probability of reaching a vertex or, in a model, a label.</summary>
        public static ReachExpression Reach(object target) => new(null, target);

        /// <summary>Begins a constraint on the probability of reaching any vertex that the predicate holds for.</summary>
        public static ReachExpression Reach<TVertex>(Func<TVertex, bool> target) => new(null, target);

        /// <summary>The same, with the predicate's source code, which the compiler passes on for reports.</summary>
        [OverloadResolutionPriority(1)]
        public static ReachExpression Reach<TVertex>(
            Func<TVertex, bool> target,
            [CallerArgumentExpression(nameof(target))] string? source = null
        ) => new(null, NamedTarget.Of(target, source));
    }

    extension(ConstraintExpression before)
    {
        /// <inheritdoc cref="Expectation.BisimilarTo"/>
        public ProofConstraint BisimilarTo(
            object other,
            Equivalence equivalence = Equivalence.Strong,
            Observer? observer = null
        ) => After(before, Is.BisimilarTo(other, equivalence, observer));

        /// <summary>The other system matches every move of the actual one.</summary>
        public ProofConstraint SimulatedBy(object other, Observer? observer = null) =>
            After(before, Is.SimulatedBy(other, observer));

        /// <inheritdoc cref="Expectation.WithinDistanceOf"/>
        public ProofConstraint WithinDistanceOf(
            object other,
            Rational distance,
            Rational? discount = null,
            Observer? observer = null
        ) => After(before, Is.WithinDistanceOf(other, distance, discount, observer));

        /// <summary>The actual dictionary is the least fixpoint.</summary>
        public ProofConstraint LeastFixpointOf<T, TPoint>(NonExpansive<T, TPoint, TPoint> function)
            where T : IMVChain<T>
            where TPoint : notnull => After(before, Is.LeastFixpointOf(function));

        /// <summary>The actual dictionary is the greatest fixpoint.</summary>
        public ProofConstraint GreatestFixpointOf<T, TPoint>(NonExpansive<T, TPoint, TPoint> function)
            where T : IMVChain<T>
            where TPoint : notnull => After(before, Is.GreatestFixpointOf(function));

        /// <summary>The actual dictionary lies below the fixpoint.</summary>
        public ProofConstraint LowerBoundOf<T, TPoint>(NonExpansive<T, TPoint, TPoint> function, Extreme extreme)
            where T : IMVChain<T>
            where TPoint : notnull => After(before, Is.LowerBoundOf(function, extreme));

        /// <summary>The actual dictionary lies above the fixpoint.</summary>
        public ProofConstraint UpperBoundOf<T, TPoint>(NonExpansive<T, TPoint, TPoint> function, Extreme extreme)
            where T : IMVChain<T>
            where TPoint : notnull => After(before, Is.UpperBoundOf(function, extreme));

        /// <summary>Begins a constraint on the probability of reaching a vertex or, in a model, a label.</summary>
        public ReachExpression Reach(object target) => new(before, target);

        /// <summary>Begins a constraint on the probability of reaching any vertex that the predicate holds for.</summary>
        public ReachExpression Reach<TVertex>(Func<TVertex, bool> target) => new(before, target);

        /// <summary>The same, with the predicate's source code, which the compiler passes on for reports.</summary>
        [OverloadResolutionPriority(1)]
        public ReachExpression Reach<TVertex>(
            Func<TVertex, bool> target,
            [CallerArgumentExpression(nameof(target))] string? source = null
        ) => new(before, NamedTarget.Of(target, source));
    }

    internal static ProofConstraint After(ConstraintExpression? before, ProofConstraint constraint)
    {
        before?.Append(constraint);
        return constraint;
    }
}
