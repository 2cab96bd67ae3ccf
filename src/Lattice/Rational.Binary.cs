using System.Numerics;

namespace UpsideDown.Lattice;

// Conversions to and from binary floating point.
public readonly partial struct Rational
{
    /// <summary>The shortest decimal that prints as <paramref name="value"/>, so that 0.1 is 1/10.</summary>
    /// <exception cref="ArgumentException">The value is NaN or infinite.</exception>
    public static implicit operator Rational(double value) => FromShortestDecimal(value);

    /// <summary>The shortest decimal that prints as <paramref name="value"/>, so that 0.1f is 1/10.</summary>
    /// <exception cref="ArgumentException">The value is NaN or infinite.</exception>
    public static implicit operator Rational(float value) => FromShortestDecimal(value);

    /// <summary>The same number.</summary>
    public static implicit operator Rational(decimal value) => FromShortestDecimal(value);

    /// <summary>The nearest double.</summary>
    public static explicit operator double(Rational value) => value.ToDouble();

    /// <summary>The nearest double, with ties to even.</summary>
    public double ToDouble()
    {
        if (Sign == 0)
        {
            return 0;
        }

        BigInteger size = BigInteger.Abs(Numerator);
        if (size.GetBitLength() <= 53 && Denominator.GetBitLength() <= 53)
        {
            return (double)(long)Numerator / (long)Denominator;
        }

        // Scales so that the last bit that a double keeps is worth 1, then rounds to an integer.
        int shift = 53 + (int)(Denominator.GetBitLength() - size.GetBitLength());
        shift -= Scaled(size, Denominator, shift).Whole.GetBitLength() > 53 ? 1 : 0;
        shift = Math.Min(shift, 1074);
        (BigInteger whole, int half) = Scaled(size, Denominator, shift);
        long rounded = (long)whole + (half > 0 || (half == 0 && !whole.IsEven) ? 1 : 0);
        return Sign * Math.ScaleB(rounded, -shift);

        static (BigInteger Whole, int Half) Scaled(BigInteger top, BigInteger bottom, int shift)
        {
            (top, bottom) = shift >= 0 ? (top << shift, bottom) : (top, bottom << -shift);
            (BigInteger whole, BigInteger rest) = BigInteger.DivRem(top, bottom);
            return (whole, (rest << 1).CompareTo(bottom));
        }
    }

    /// <summary>The dyadic rational that a finite double is.</summary>
    internal static Rational FromBinary(double value)
    {
        int exponent = value == 0 ? 0 : Math.ILogB(value) - 52;
        return FromBinary((long)Math.ScaleB(value, -exponent), exponent);
    }

    /// <summary>The number mantissa * 2^exponent.</summary>
    internal static Rational FromBinary(BigInteger mantissa, int exponent)
    {
        if (mantissa.IsZero)
        {
            return Zero;
        }

        int zeros = (int)BigInteger.TrailingZeroCount(mantissa);
        (mantissa, exponent) = (mantissa >> zeros, exponent + zeros);
        return exponent >= 0 ? new((mantissa << exponent, BigInteger.One)) : new((mantissa, BigInteger.One << -exponent));
    }

    private static Rational FromShortestDecimal(IFormattable value)
    {
        string text = value.ToString(null, System.Globalization.CultureInfo.InvariantCulture);
        return TryParse(text, out Rational result) ? result : throw new ArgumentException($"{text} is not a rational number.");
    }
}
