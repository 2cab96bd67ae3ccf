using UpsideDown.Lattice;

namespace UpsideDown.Checker;

/// <summary>Two exact numbers between which a value is proved to lie, both included.</summary>
/// <param name="Lower">The value is at least this.</param>
/// <param name="Upper">The value is at most this.</param>
public readonly record struct Bounds(Rational Lower, Rational Upper)
{
    /// <summary>Whether the two ends are equal, and so are the value itself.</summary>
    public bool IsExact => Lower == Upper;

    /// <summary>Whether the number lies in the interval.</summary>
    public bool Contains(Rational value) => Lower <= value && value <= Upper;

    /// <summary>The fraction if the interval is exact, and otherwise both ends in brackets.</summary>
    public override string ToString() => IsExact ? Lower.ToString() : $"[{Lower.ToDecimalString()}, {Upper.ToDecimalString()}]";

    internal bool IsWithin(Rational precision) => Upper - Lower <= precision * Lower;

    /// <summary>The interval rounded outwards to short decimals, as far as it stays as precise and as decisive as it was.</summary>
    internal Bounds Shortened(Accuracy accuracy, Threshold? threshold)
    {
        Rational precision = (accuracy.IsExact ? Accuracy.Default : accuracy).Precision;
        int least = Math.Max(3, 3 - precision.DecimalExponent());
        for (int digits = least; !IsExact && digits <= least + 64; digits += 2)
        {
            var rounded = new Bounds(Lower.RoundToDigits(digits, up: false), Upper.RoundToDigits(digits, up: true));
            if (rounded.IsWithin(precision) == IsWithin(precision) && threshold?.Decide(rounded) == threshold?.Decide(this))
            {
                return rounded;
            }
        }

        return this;
    }
}
