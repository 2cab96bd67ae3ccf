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

    /// <summary>What that is, such as "The probability".</summary>
    public string Noun { get; private init; } = "";

    /// <summary>What that was held against, roughly.</summary>
    public double? Bound { get; private init; }

    /// <param name="what">What the number is, such as "The probability".</param>
    /// <param name="range">Where it is proved to lie, over all the states that it is asked of.</param>
    /// <param name="bound">What it was held against.</param>
    /// <param name="states">How many those states are.</param>
    public static Outcome OfNumber(string what, (Fraction Lower, Fraction Upper) range, NumberBound? bound, int states) =>
        new($"{what} is {NumberWords.Of(range.Lower, range.Upper, bound)}{(states > 1 ? $", over all {states} cases" : "")}.")
        {
            Noun = what,
            Value = range.Upper.IsInfinite || states > 1 ? null : range.Upper.ToRational().ToDouble(),
            Bound = bound?.Value.ToRational().ToDouble(),
        };

    /// <summary>The same, from the range in each of the states.</summary>
    public static Outcome OfNumber(string what, (Fraction Lower, Fraction Upper)[] ranges, NumberBound? bound)
    {
        Fraction lower = ranges.Select(range => range.Lower).Aggregate(Fraction.Min);
        Fraction upper = ranges.Select(range => range.Upper).Aggregate(Fraction.Max);
        return OfNumber(what, (lower, upper), bound, ranges.Length);
    }

    /// <summary>With the truth of the sentence before it, and after it why that does not settle the requirement.</summary>
    public static Prose Tell(Gist gist, Outcome? outcome)
    {
        string truth = (gist.IsTrue, gist.About.Requires) switch
        {
            (null, _) => outcome is null ? "The checked claim below has the answer." : "",
            (false, AuthorsWords.Denial or AuthorsWords.NotBoth) => "It is false, as required.",
            (true, AuthorsWords.Denial) => "But it is true.",
            (true, AuthorsWords.NotBoth) => "But it is true and, by its author's word, so is the other bound.",
            (true, _) => "This is true.",
            (false, _) => "This is false.",
        };
        string found = $"{truth} {outcome?.Sentence}".Trim();
        if (gist.About.Objection is string objection)
        {
            return Prose.Of($"{found} The check that asked has failed: {Prose.OfAuthor(objection)}.");
        }

        return gist.Verdict == RequirementVerdict.Undecided
            ? Prose.Of($"{found} That does not say whether its assertion passed.")
            : Prose.Of($"{found}");
    }
}
