namespace UpsideDown.Lattice;

/// <summary>The operations that every MV-chain gets from its sum and its complement.</summary>
public static class Chain
{
    /// <summary>The greatest element.</summary>
    public static T One<T>()
        where T : IMVChain<T> => ~T.Zero;

    /// <summary>The paper's ⊗, which on the unit interval is max(x + y - 1, 0).</summary>
    public static T Multiply<T>(T left, T right)
        where T : IMVChain<T> => ~(~left + ~right);

    /// <summary>The paper's ⊖, which on the unit interval is max(x - y, 0).</summary>
    public static T Subtract<T>(T left, T right)
        where T : IMVChain<T> => Multiply(left, ~right);

    /// <summary>The natural order, the paper's ⊑.</summary>
    public static bool IsAtMost<T>(T left, T right)
        where T : IMVChain<T> => Subtract(left, right).Equals(T.Zero);

    /// <summary>The greater of two elements.</summary>
    public static T Max<T>(T left, T right)
        where T : IMVChain<T> => Subtract(left, right) + right;

    /// <summary>The lesser of two elements.</summary>
    public static T Min<T>(T left, T right)
        where T : IMVChain<T> => ~Max(~left, ~right);
}
