using UpsideDown.Checker;
using UpsideDown.Lattice;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Models;
using UpsideDown.Verifier.Temporal.Claims;

namespace UpsideDown.Reports.Gists;

/// <summary>The words for numbers, bounds, and who makes the choices.</summary>
internal static class NumberWords
{
    private const int LongestExactNumber = 40;
    private const int DigitsOfARange = 12;

    private static readonly int[] DigitsToTry = [4, 7, 10];
    private static readonly int[] DigitsOfRanges = [DigitsOfARange, 16, 20, LongestExactNumber];

    public static NumberBound? BoundOf(ThresholdClaim? threshold) =>
        threshold is null ? null : new(threshold.AtLeast ? ">=" : "<=", threshold.Value);

    /// <summary>The bound that a number meets exactly if it misses this one.</summary>
    public static NumberBound Denial(NumberBound bound) =>
        bound with
        {
            Relation = (bound.WantsMore ? "<" : ">") + (bound.IsStrict ? "=" : ""),
        };

    public static string Of(NumberBound bound)
    {
        string relation = bound.Relation switch
        {
            "<" => "less than",
            "<=" => "at most",
            ">=" => "at least",
            _ => "more than",
        };
        return $"{relation} {Exactly(bound.Value.ToRational())}";
    }

    /// <summary>A proved range, with as few digits as show on which side of a bound it is.</summary>
    public static string Of(Fraction lower, Fraction upper, NumberBound? bound)
    {
        if (upper.IsInfinite)
        {
            return lower.IsInfinite ? "infinite" : $"at least {Below(lower.ToRational())}, and may be infinite";
        }

        (Rational least, Rational most) = (lower.ToRational(), upper.ToRational());
        if (least == most && least.Describe().Length <= LongestExactNumber)
        {
            return $"exactly {least.Describe()}";
        }

        foreach (int digits in DigitsToTry)
        {
            Rational rounded = least.RoundToNearest(digits);
            bool keepsItsSide = bound is null || (Side(rounded) == Side(least) && Side(rounded) == Side(most));
            bool readsAsSure = rounded.IsOne && least < Rational.One && most <= Rational.One;
            if (rounded == most.RoundToNearest(digits) && keepsItsSide && !readsAsSure)
            {
                return $"about {rounded.ToDecimalString()}";
            }
        }

        int shown = DigitsOfRanges.FirstOrDefault(KeepTheirSides, DigitsOfRanges[0]);
        return $"between {least.RoundToDigits(shown, up: false).ToDecimalString()} "
            + $"and {most.RoundToDigits(shown, up: true).ToDecimalString()}";

        bool KeepTheirSides(int digits) =>
            bound is null
            || (
                Side(least.RoundToDigits(digits, up: false)) == Side(least)
                && Side(most.RoundToDigits(digits, up: true)) == Side(most)
            );

        int Side(Rational number) => (number - bound!.Value.ToRational()).Sign;
    }

    /// <summary>What follows a sentence about a number that depends on choices. It is empty if the number does not.</summary>
    public static string OfChoices(ModelData model, int[] maximizers, NumberBound? bound)
    {
        if (!model.HasChoices())
        {
            return "";
        }

        int[] players = [.. model.Owner.Distinct().Order()];
        int[] maximizing = [.. players.Intersect(maximizers)];
        if (maximizing.Length > 0 && maximizing.Length < players.Length)
        {
            string listed = Wording.Some(maximizing, player => $"{player}");
            return $", when player(s) {listed} play to raise it and the others to lower it";
        }

        bool isGreatest = maximizing.Length > 0;
        if (bound is null)
        {
            return $", with the choices that make it {(isGreatest ? "greatest" : "least")}";
        }

        return isGreatest == bound.WantsMore ? ", for some way of making the choices" : ", however the choices are made";
    }

    private static string Below(Rational number) => number.RoundToDigits(DigitsOfARange, up: false).ToDecimalString();

    private static string Exactly(Rational number) =>
        number.Describe() is { Length: <= LongestExactNumber } text ? text : $"about {number.ToShortString(DigitsOfARange)}";
}
