using UpsideDown.Checker;
using UpsideDown.Reports.Gists;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Temporal.Claims;

namespace UpsideDown.Reports.Pictures;

/// <summary>What a certificate has found, beyond its verdict.</summary>
/// <param name="Sentence">In plain words.</param>
internal sealed record Outcome(string Sentence)
{
    /// <summary>For one finite number, that number, roughly.</summary>
    public double? Value { get; private init; }

    /// <summary>What that was held against, roughly.</summary>
    public double? Bound { get; private init; }

    /// <param name="what">What the number is, such as "The probability".</param>
    /// <param name="range">Where it is proved to lie, over all the states that it is asked of.</param>
    /// <param name="bound">What it was held against.</param>
    /// <param name="states">How many those states are.</param>
    public static Outcome OfNumber(string what, (Fraction Lower, Fraction Upper) range, NumberBound? bound, int states) =>
        new($"{what} is {NumberWords.Of(range.Lower, range.Upper, bound)}{(states > 1 ? $", over all {states} cases" : "")}.")
        {
            Value = range.Upper.IsInfinite || states > 1 ? null : range.Upper.ToRational().ToDouble(),
            Bound = bound?.Value.ToRational().ToDouble(),
        };

    /// <summary>With the truth of the sentence before it, where the verdict does not already say that.</summary>
    public static string Tell(Gist gist, Outcome? outcome)
    {
        string truth = gist.IsTrue switch
        {
            null => outcome is null ? "The checked claim below has the answer." : "",
            false when gist.Requires == AuthorsWords.Denial => "It is false, as required.",
            true when gist.Requires == AuthorsWords.Denial => "But it is true.",
            true => "This is true.",
            false => "This is false.",
        };
        string doubt = gist.IsAnAlternative ? " That does not say whether its assertion passed." : "";
        return $"{truth} {outcome?.Sentence}".Trim() + doubt;
    }
}
