namespace UpsideDown.Lattice;

/// <summary>
/// An MV-chain: a totally ordered set with a truncated sum and a complement. <see cref="Chain"/> derives the other operations.
/// <para>
/// The paper's theorems need a complete chain, and each of those is the unit interval or {0, 1/k, ..., 1} under other names.
/// A chain says which it is, and that gives its functions exact fixpoints and certificates.
/// </para>
/// </summary>
public interface IMVChain<TSelf> : IEquatable<TSelf>
    where TSelf : IMVChain<TSelf>
{
    /// <summary>The least element, which is neutral for the sum.</summary>
    static abstract TSelf Zero { get; }

    /// <summary>The k of a chain with k + 1 elements, or null for a chain like the unit interval.</summary>
    static abstract int? Steps { get; }

    /// <summary>The truncated sum, the paper's ⊕.</summary>
    static abstract TSelf operator +(TSelf left, TSelf right);

    /// <summary>The complement, the paper's bar.</summary>
    static abstract TSelf operator ~(TSelf value);

    /// <summary>The inverse of <see cref="ToRational"/>.</summary>
    static abstract TSelf FromRational(Rational position);

    /// <summary>The element's position in [0, 1], where the sum is min(x + y, 1) and the complement is 1 - x.</summary>
    Rational ToRational();
}
