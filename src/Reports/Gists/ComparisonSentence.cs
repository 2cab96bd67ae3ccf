using UpsideDown.Checker;
using UpsideDown.Verifier.Comparisons;
using UpsideDown.Verifier.Distances;
using UpsideDown.Verifier.Equivalences;
using UpsideDown.Verifier.Models;
using UpsideDown.Verifier.Temporal.Claims;
using UpsideDown.Verifier.Traces;

namespace UpsideDown.Reports.Gists;

/// <summary>Words the claims about two systems.</summary>
internal static class ComparisonSentence
{
    public static Prose Of(EquivalenceClaim claim, Cast cast)
    {
        (Prose left, Prose right) = SidesOf(claim.Comparison, cast);
        return claim.Relation switch
        {
            EquivalenceClaim.Simulation => Prose.Of($"{right} can match every move of {left}, again and again"),
            EquivalenceClaim.Strong when claim.IsProbabilistic => Prose.Of(
                $"{left} and {right} behave alike, move for move and with the same probabilities"
            ),
            EquivalenceClaim.Strong => Prose.Of($"{left} and {right} behave alike, move for move"),
            EquivalenceClaim.Weak => Prose.Of($"{left} and {right} behave alike, apart from hidden moves"),
            EquivalenceClaim.Branching => Prose.Of(
                $"{left} and {right} behave alike, apart from hidden moves that decide nothing"
            ),
            _ => Prose.Of($"{left} and {right} behave alike, apart from hidden moves that decide nothing and come to an end"),
        };
    }

    public static Prose Of(TraceClaim claim, Cast cast)
    {
        (Prose left, Prose right) = SidesOf(claim.Comparison, cast);
        string visible = claim.AbstractsFromSilence ? "visible " : "";
        return claim switch
        {
            { IsAboutWords: true } => Prose.Of($"{left} and {right} accept the same sequences of actions"),
            { SeesFailures: true } => Prose.Of(
                $"{left} does only what {right} allows, and refuses or stalls only where that may"
            ),
            { IsBothWays: true } => Prose.Of($"{left} and {right} can do the same sequences of {visible}moves"),
            _ => Prose.Of($"every sequence of {visible}moves that {left} can do is one that {right} can do too"),
        };
    }

    public static Prose Of(DistanceClaim claim, Cast cast)
    {
        (Prose left, Prose right) = SidesOf(claim.Comparison, cast);
        int pairs = claim.Comparison.Left.Length;
        Prose between = (pairs, claim.Comparison.Models.Length) switch
        {
            (1, _) => Prose.Of($"{left} and {right}"),
            (_, 1) => Prose.Of($"the states of each of {pairs} pairs in {cast.System(0)}"),
            _ => Prose.Of($"the states of each of {pairs} pairs from {cast.System(0)} and {cast.System(1)}"),
        };
        string discount = claim.IsDiscounted
            ? $", counted {claim.Discount.ToRational().Describe()} times as much for each move before it"
            : "";
        Prose distance = Prose.Of($"the difference in behaviour between {between} (0 for none, 1 at most{discount})");
        return NumberWords.BoundOf(claim.Threshold) is NumberBound bound
            ? Prose.Of($"{distance} is {NumberWords.Of(bound)}")
            : distance;
    }

    private static (Prose Left, Prose Right) SidesOf(ComparisonClaim comparison, Cast cast) =>
        comparison is { Models: [ModelData only], Left: [int left], Right: [int right] }
            ? (Cast.State(only, left), Prose.Of($"{Cast.State(only, right)} of {cast.System(0)}"))
            : (cast.System(0, comparison.Models[0], comparison.Left), cast.System(1, comparison.Models[^1], comparison.Right));
}
