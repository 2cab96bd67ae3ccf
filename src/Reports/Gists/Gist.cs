using UpsideDown.Verifier;
using UpsideDown.Verifier.Distances;
using UpsideDown.Verifier.Equivalences;
using UpsideDown.Verifier.Functions;
using UpsideDown.Verifier.Reachability;
using UpsideDown.Verifier.Temporal;
using UpsideDown.Verifier.Traces;

namespace UpsideDown.Reports.Gists;

/// <summary>
/// A valid claim as a requirement in plain words. The sentence and its truth come from the checked claim alone. The author adds
/// names, and says whether the sentence or its denial is required. So no words of theirs can make the verdict disagree with what
/// the page says is required.
/// </summary>
/// <param name="Sentence">What is true or false or, for a number, what it is of.</param>
/// <param name="IsTrue">Null for a number.</param>
/// <param name="About">The author's words.</param>
/// <param name="Cast">The names.</param>
internal sealed record Gist(Prose Sentence, bool? IsTrue, AuthorsWords About, Cast Cast)
{
    private string Requires => About.Requires;

    public RequirementVerdict Verdict =>
        IsTrue switch
        {
            bool isTrue when Requires != AuthorsWords.Nothing && isTrue != (Requires == AuthorsWords.Statement) =>
                RequirementVerdict.Violated,
            _ when About.Objection is not null => RequirementVerdict.Undecided,
            null => RequirementVerdict.Answered,
            _ => Requires == AuthorsWords.Nothing ? RequirementVerdict.Undecided : RequirementVerdict.Holds,
        };

    /// <summary>What stands before the sentence.</summary>
    public string Lead =>
        (IsTrue, Requires) switch
        {
            (null, _) => "Asked for",
            (_, AuthorsWords.Nothing) => "Not required by itself",
            (_, AuthorsWords.NotBoth) => "Required to be false, or else the other bound of its range",
            (_, AuthorsWords.Denial) => "Required to be false",
            _ => "Required",
        };

    public static Gist Of(Proof proof, AuthorsWords about)
    {
        var cast = new Cast(about, proof.Models.Length);
        Prose sentence = proof switch
        {
            ReachabilityProof game => ReachSentence.Of(game, cast),
            PropertyProof property => new PropertySentence(property, cast).Write(),
            RelatedProof related => ComparisonSentence.Of(related.Claim, cast),
            WitnessProof witness => ComparisonSentence.Of(witness.Claim, cast),
            InclusionProof inclusion => ComparisonSentence.Of(inclusion.Claim, cast),
            TraceWitness witness => ComparisonSentence.Of(witness.Claim, cast),
            DistanceProof distance => ComparisonSentence.Of(distance.Claim, cast),
            _ => GivenValues.SentenceOf((FixpointProof)proof, about),
        };
        return new Gist(Prose.Of($"{sentence}."), TruthOf(proof, about), about, cast);
    }

    /// <summary>For a claim that is too long to word again.</summary>
    public static Gist InTheVerifiersWords(Proof proof, AuthorsWords about) =>
        new(
            Prose.Of($"what the checked claim below is about."),
            TruthOf(proof, about),
            about,
            new Cast(about, proof.Models.Length)
        );

    private static bool? TruthOf(Proof proof, AuthorsWords about) =>
        proof switch
        {
            ReachabilityProof game => game.Claim.Threshold?.Holds,
            PropertyProof property => property.Claim.Holds,
            DistanceProof distance => distance.Claim.Threshold?.Holds,
            RelatedProof or InclusionProof => true,
            FixpointProof fixpoint => GivenValues.WrongPoints(fixpoint, about) is int[] wrong ? wrong.Length == 0 : null,
            _ => false,
        };
}
