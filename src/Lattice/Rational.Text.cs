using System.Globalization;
using System.Numerics;

namespace UpsideDown.Lattice;

// Conversions to and from text. None of them depends on the culture.
public readonly partial struct Rational
{
    /// <summary>The longest text that parses, and the largest exponent in it.</summary>
    internal const int MostDigits = 100_000;

    /// <summary>Any number with so many digits fits a long.</summary>
    private const int LongDigits = 18;

    /// <summary>A decimal of a smaller order of magnitude is written with an exponent.</summary>
    private const int LeastPlainExponent = -6;

    /// <summary>A fraction counts as simple if its denominator is below this.</summary>
    private const int SimpleDenominatorLimit = 100;

    /// <summary>A decimal with at most so many places reads better than any fraction.</summary>
    private const int FewPlaces = 2;

    /// <summary>A fraction of more characters is long, and a reader gets its decimal too.</summary>
    private const int ShortFractionLength = 9;

    // That decimal has so many digits, or a multiple of them if it would otherwise pass for a round number.
    private const int DigitsBeside = 10;
    private const int MostDigitsBeside = 40;

    /// <summary>Reads a fraction such as <c>1/3</c>, or a decimal such as <c>0.25</c> or <c>3e-9</c>.</summary>
    /// <exception cref="FormatException">
    /// The text is neither, is longer than 100,000 characters, or has a larger exponent.
    /// </exception>
    public static Rational Parse(string text) =>
        TryParse(text, out Rational value) ? value : throw new FormatException($"'{text}' is not a decimal or a fraction.");

    /// <summary>Like <see cref="Parse"/>, but gives false for a text that does not parse.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Rational value)
    {
        value = default;
        text = text.Trim();
        int slash = text.IndexOf('/');
        if (text.Length > MostDigits || !TryParseDecimal(slash < 0 ? text : text[..slash], out Rational top))
        {
            return false;
        }

        Rational bottom = One;
        if (slash >= 0 && (!TryParseDecimal(text[(slash + 1)..], out bottom) || bottom.Sign <= 0))
        {
            return false;
        }

        value = top / bottom;
        return true;
    }

    /// <summary>The number as <c>p/q</c>, or as <c>p</c> if it is an integer.</summary>
    public override string ToString() =>
        Denominator.IsOne
            ? Numerator.ToString(CultureInfo.InvariantCulture)
            : string.Create(CultureInfo.InvariantCulture, $"{Numerator}/{Denominator}");

    /// <summary>The exact decimal if there is one, with an exponent below 1e-6, and otherwise <c>p/q</c>.</summary>
    public string ToDecimalString()
    {
        if (DecimalPlaces() is not int places)
        {
            return ToString();
        }

        string sign = Sign < 0 ? "-" : "";
        BigInteger scaled = BigInteger.Abs(Numerator) * BigInteger.Pow(10, places) / Denominator;
        string digits = scaled.ToString(CultureInfo.InvariantCulture);
        int exponent = digits.Length - 1 - places;
        return exponent < LeastPlainExponent
            ? string.Create(CultureInfo.InvariantCulture, $"{sign}{WithPoint(digits, digits.Length - 1)}e{exponent}")
            : sign + WithPoint(digits.PadLeft(places + 1, '0'), places);

        static string WithPoint(string text, int after) => after == 0 ? text : text.Insert(text.Length - after, ".");
    }

    /// <summary>For a message: the exact decimal if there is one, and otherwise <see cref="DescribeFraction"/>.</summary>
    internal string Describe() => DecimalPlaces() is null ? DescribeFraction() : ToDecimalString();

    /// <summary>For a message: the fraction, with its decimal if it is long or if that is asked for.</summary>
    internal string DescribeFraction(bool alwaysWithDecimal = false)
    {
        string fraction = ToString();
        bool isShort = fraction.Length <= ShortFractionLength && !alwaysWithDecimal;
        if (isShort || Denominator.IsOne)
        {
            return fraction;
        }

        Rational near = Abs(this).RoundTellingly() * Sign;
        return $"{fraction} (about {near.ToDecimalString()})";
    }

    /// <summary>For a reader: a simple fraction as it is, and any other non-negative number rounded to a few digits.</summary>
    internal string ToShortString(int digits = 4)
    {
        bool readsBestAsFraction = Denominator < SimpleDenominatorLimit && DecimalPlaces() is null or > FewPlaces;
        if (readsBestAsFraction)
        {
            return ToString();
        }

        Rational rounded = RoundToNearest(digits);
        return rounded.IsOne && this < One ? ToStringBelowOne() : rounded.ToDecimalString();
    }

    /// <summary>A chance that is almost sure must not read as sure, so this keeps the first digit of what it lacks.</summary>
    private string ToStringBelowOne()
    {
        const int MostNines = 9;
        Rational lack = (One - this).RoundToNearest(digits: 1);
        return lack < PowerOfTen(-MostNines) ? $"1 - {lack.ToDecimalString()}" : (One - lack).ToDecimalString();
    }

    /// <summary>This non-negative number, rounded to so many significant digits, with ties upwards.</summary>
    internal Rational RoundToNearest(int digits)
    {
        if (Sign == 0)
        {
            return this;
        }

        Rational halfUnit = PowerOfTen(DecimalExponent() + 1 - digits) / 2;
        return (this + halfUnit).RoundToDigits(digits, up: false);
    }

    internal static Rational PowerOfTen(int exponent) =>
        exponent >= 0
            ? new((BigInteger.Pow(10, exponent), BigInteger.One))
            : new((BigInteger.One, BigInteger.Pow(10, -exponent)));

    /// <summary>The number of places that the exact decimal has, or null if it never ends.</summary>
    internal int? DecimalPlaces()
    {
        int twos = (int)BigInteger.TrailingZeroCount(Denominator);
        BigInteger odd = Denominator >> twos;
        int fives = (int)Math.Round(BigInteger.Log(odd, 5));
        return BigInteger.Pow(5, fives) == odd ? Math.Max(twos, fives) : null;
    }

    /// <summary>For a positive number, the e with 10^e &lt;= this &lt; 10^(e + 1).</summary>
    internal int DecimalExponent()
    {
        int guess = (int)Math.Round(BigInteger.Log10(Numerator) - BigInteger.Log10(Denominator));
        return this >= PowerOfTen(guess) ? guess : guess - 1;
    }

    /// <summary>This non-negative number, rounded in the stated direction to so many significant digits.</summary>
    internal Rational RoundToDigits(int digits, bool up)
    {
        if (Sign == 0)
        {
            return this;
        }

        Rational unit = PowerOfTen(DecimalExponent() + 1 - digits);
        (BigInteger whole, BigInteger rest) = BigInteger.DivRem(Numerator * unit.Denominator, Denominator * unit.Numerator);
        return new Rational(up && !rest.IsZero ? whole + 1 : whole, 1) * unit;
    }

    /// <summary>This positive number, rounded so that one just above 0.001 does not read as 0.001.</summary>
    private Rational RoundTellingly()
    {
        int digits = DigitsBeside;
        Rational near = RoundToNearest(digits);
        while (digits < MostDigitsBeside && near != this && near == RoundToNearest(DigitsBeside / 2))
        {
            digits += DigitsBeside;
            near = RoundToNearest(digits);
        }

        return near;
    }

    private static bool TryParseDecimal(ReadOnlySpan<char> text, out Rational value)
    {
        value = default;
        text = text.Trim();
        bool negative = text.StartsWith('-');
        text = negative || text.StartsWith('+') ? text[1..] : text;
        int exponent = 0;
        int exponentMark = text.IndexOfAny('e', 'E');
        if (exponentMark >= 0)
        {
            if (!TryParseExponent(text[(exponentMark + 1)..], out exponent))
            {
                return false;
            }

            text = text[..exponentMark];
        }

        int point = text.IndexOf('.');
        ReadOnlySpan<char> digits = point < 0 ? text : string.Concat(text[..point], text[(point + 1)..]);
        if (digits.IsEmpty || digits.ContainsAnyExceptInRange('0', '9'))
        {
            return false;
        }

        BigInteger whole =
            digits.Length <= LongDigits
                ? long.Parse(digits, NumberStyles.None, CultureInfo.InvariantCulture)
                : BigInteger.Parse(digits, NumberStyles.None, CultureInfo.InvariantCulture);
        int places = point < 0 ? 0 : digits.Length - point;
        value = new Rational((negative ? -whole : whole, BigInteger.One)) * PowerOfTen(exponent - places);
        return true;
    }

    private static bool TryParseExponent(ReadOnlySpan<char> text, out int exponent) =>
        int.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out exponent)
        && exponent is >= -MostDigits and <= MostDigits;
}
