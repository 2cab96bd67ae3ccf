using System.Diagnostics.CodeAnalysis;

namespace UpsideDown.Lattice;

/// <summary>A chain upside down: its order is reversed, and its sum is the original's ⊗.</summary>
/// <param name="Value">The element of the original chain.</param>
[SuppressMessage("Design", "CA1000", Justification = "The static members implement an interface.")]
public readonly record struct Dual<T>(T Value) : IMVChain<Dual<T>>
    where T : IMVChain<T>
{
    /// <inheritdoc/>
    public static Dual<T> Zero => new(Chain.One<T>());

    /// <inheritdoc/>
    public static int? Steps => T.Steps;

    /// <inheritdoc/>
    public static Dual<T> operator +(Dual<T> left, Dual<T> right) => new(Chain.Multiply(left.Value, right.Value));

    /// <inheritdoc/>
    public static Dual<T> operator ~(Dual<T> value) => new(~value.Value);

    /// <inheritdoc/>
    public static Dual<T> FromRational(Rational position) => new(T.FromRational(1 - position));

    /// <inheritdoc/>
    public Rational ToRational() => 1 - Value.ToRational();

    /// <summary>The element of the original chain.</summary>
    public override string ToString() => Value.ToString() ?? "";
}
