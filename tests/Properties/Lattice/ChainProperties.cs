using UpsideDown.Lattice;
using UpsideDown.Testing;

namespace UpsideDown.Properties.Lattice;

public struct Five : IChainSize
{
    public static int Top => 5;
}

/// <summary>A user's own chain, which shares no code with the shipped ones.</summary>
public readonly record struct Trust(char Level) : IMVChain<Trust>
{
    public static Trust Zero => new('A');

    public static int? Steps => 3;

    public static Trust operator +(Trust left, Trust right) => new((char)Math.Min(left.Level + right.Level - 'A', 'D'));

    public static Trust operator ~(Trust value) => new((char)('A' + 'D' - value.Level));

    public static Trust FromRational(Rational position) => new((char)('A' + (int)(position * 3).Numerator));

    public Rational ToRational() => new(Level - 'A', 3);
}

[Parallelizable(ParallelScope.All)]
[TestFixture(typeof(UnitInterval))]
[TestFixture(typeof(Finite<Five>))]
[TestFixture(typeof(Bit))]
[TestFixture(typeof(Dual<UnitInterval>))]
[TestFixture(typeof(Dual<Trust>))]
[TestFixture(typeof(Trust))]
public class ChainProperties<T> : ChainLaws<T>
    where T : IMVChain<T>;
