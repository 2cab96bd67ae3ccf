using UpsideDown.Lattice.Functions;

namespace UpsideDown.Lattice;

/// <summary>The answer to "is this the least (greatest) fixpoint?". The rule is complete, so each answer is final.</summary>
public abstract record FixpointOutcome<TPoint, TValue>
{
    private FixpointOutcome() { }

    /// <summary>It is that fixpoint.</summary>
    public sealed record Confirmed : FixpointOutcome<TPoint, TValue>
    {
        /// <summary>The answer as a sentence.</summary>
        public override string ToString() => "Confirmed: it is that fixpoint.";
    }

    /// <summary>It is no fixpoint at all.</summary>
    /// <param name="Point">A point where the function changes the vector.</param>
    /// <param name="Value">The vector's value there.</param>
    /// <param name="Image">The function's value there.</param>
    public sealed record NotAFixpoint(TPoint Point, TValue Value, TValue Image) : FixpointOutcome<TPoint, TValue>
    {
        /// <summary>The answer as a sentence.</summary>
        public override string ToString() => $"NotAFixpoint: {OutcomeText.Moved(Point, Value, Image)}.";
    }

    /// <summary>It is a fixpoint, but another one.</summary>
    /// <param name="ViciousCycle">The points that only support one another: the greatest fixpoint of the approximation.</param>
    /// <param name="Step">The largest amount by which all of them can move together towards the fixpoint in question.</param>
    public sealed record AnotherFixpoint(IReadOnlySet<TPoint> ViciousCycle, TValue Step) : FixpointOutcome<TPoint, TValue>
    {
        /// <summary>The answer as a sentence.</summary>
        public override string ToString() =>
            $"AnotherFixpoint: these points only support one another, and can all move by {Step}: "
            + $"{OutcomeText.Listed(ViciousCycle)}.";
    }
}

/// <summary>
/// The answer to "is this a bound of the least (greatest) fixpoint?". The rules are sound but not complete: a bound that is
/// not proved may still be true.
/// </summary>
public abstract record BoundOutcome<TPoint, TValue>
{
    private BoundOutcome() { }

    /// <summary>It is a bound.</summary>
    public sealed record Proved : BoundOutcome<TPoint, TValue>
    {
        /// <summary>The answer as a sentence.</summary>
        public override string ToString() => "Proved: it is a bound.";
    }

    /// <summary>Not proved: a lower bound is no post-fixpoint, or an upper bound is no pre-fixpoint.</summary>
    /// <param name="Point">A point where the function moves the vector the wrong way.</param>
    /// <param name="Value">The vector's value there.</param>
    /// <param name="Image">The function's value there.</param>
    public sealed record NotInductive(TPoint Point, TValue Value, TValue Image) : BoundOutcome<TPoint, TValue>
    {
        /// <summary>The answer as a sentence.</summary>
        public override string ToString() => $"NotInductive: it is not proved, as {OutcomeText.Moved(Point, Value, Image)}.";
    }

    /// <summary>Not proved: some points might hold their values only by supporting one another.</summary>
    /// <param name="ViciousCycle">Those points.</param>
    public sealed record SelfSupporting(IReadOnlySet<TPoint> ViciousCycle) : BoundOutcome<TPoint, TValue>
    {
        /// <summary>The answer as a sentence.</summary>
        public override string ToString() =>
            "SelfSupporting: it is not proved, as these points might only support one another: "
            + $"{OutcomeText.Listed(ViciousCycle)}.";
    }
}
