using UpsideDown.Checker;
using UpsideDown.Checker.Models;
using UpsideDown.Checker.Questions.Answers;
using UpsideDown.Reports.Gists;
using UpsideDown.Reports.Pictures;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Comparisons;
using UpsideDown.Verifier.Distances;
using UpsideDown.Verifier.Equivalences;
using UpsideDown.Verifier.Models;
using UpsideDown.Verifier.Temporal;
using UpsideDown.Verifier.Temporal.Claims;
using UpsideDown.Verifier.Traces;

namespace UpsideDown.Reports.Pages;

/// <summary>Something that a verdict rests on, or leaves out of account.</summary>
/// <param name="Kind">A word for its sort.</param>
/// <param name="Html">What it says.</param>
internal sealed record Assumption(string Kind, string Html)
{
    public const string Constants = "Constants";

    private const int MostRepairs = 4;
    private const int MostNames = 20;
    private const int LongestName = 80;
    private const int LongestNotice = 1000;

    /// <summary>The certificate is valid.</summary>
    public static Assumption[] AllOf(Certificate certificate, Cast cast) =>
        [
            .. ((certificate.Proof as PropertyProof)?.Claim.Fairness ?? []).Select(OfFairness),
            .. OfObserver(certificate.Proof),
            .. certificate
                .Proof.Models.Index()
                .Where(model => model.Item.Repairs.Length > 0)
                .Select(model => OfRepairs(model.Item, cast.System(model.Index))),
            .. certificate
                .WrittenNotices.Where(notice => !notice.StartsWith(ResultNotices.OfWording, StringComparison.Ordinal))
                .Select(OfNotice),
        ];

    private static Assumption Of(string kind, Prose text) => new(kind, text.ToHtml());

    private static string Listed(string[] names) =>
        Wording.Some(names, name => Wording.Quote(Plain.Cut(name, LongestName)), MostNames);

    private static Assumption OfNotice(string notice) =>
        new(
            notice.StartsWith(ModelSource.OfConstants, StringComparison.Ordinal) ? Constants : "Notice",
            Pages.Html.OfAuthor(Plain.Short(notice, LongestNotice))
        );

    private static Assumption OfFairness(FairGroup group)
    {
        string actions = group.Actions.Length == 1 ? Listed(group.Actions) : $"one of {Listed(group.Actions)}";
        string when = group.IsStrong ? "is possible again and again" : "stays possible";
        return Of("Fairness", Prose.Of($"If {actions} {when}, it is assumed to happen in the end. Other runs do not count."));
    }

    private static Assumption OfRepairs(ModelData model, Prose system)
    {
        string examples = Wording.Some(model.Repairs, Describe, shown: MostRepairs);
        return Of("Repair", Prose.Of($"In {system}, {ModelCheck.Run(model) ?? ""} {Plain.Cut(examples, LongestNotice)}."));

        string Describe((int Probability, Fraction Written) repair) =>
            $"{repair.Written.ToRational().ToDecimalString()} became "
            + $"{model.Probabilities[repair.Probability].ToRational().ToDecimalString()}";
    }

    private static IEnumerable<Assumption> OfObserver(Proof proof)
    {
        ComparisonClaim? comparison = proof switch
        {
            RelatedProof related => related.Claim.Comparison,
            WitnessProof witness => witness.Claim.Comparison,
            InclusionProof inclusion => inclusion.Claim.Comparison,
            TraceWitness witness => witness.Claim.Comparison,
            DistanceProof distance => distance.Claim.Comparison,
            _ => null,
        };
        if (comparison is null)
        {
            yield break;
        }

        bool hasActions = comparison
            .Models.SelectMany(model => model.ActionsInUse())
            .Any(action => action is not ("" or ActionName.Tau));
        if (!comparison.Actions && hasActions)
        {
            yield return Of("Hidden", Prose.Of($"No action is compared."));
        }
        else if (comparison.Actions && comparison.Hidden.Length > 0)
        {
            yield return Of(
                "Hidden",
                Prose.Of($"These actions are not told apart, and count as hidden moves: {Listed(comparison.Hidden)}.")
            );
        }

        string[] unseen =
        [
            .. comparison
                .Models.SelectMany(model => model.LabelsInUse().Where(label => !model.IsBuiltIn(label)))
                .Except(comparison.Observed)
                .Order(StringComparer.Ordinal),
        ];
        if (unseen.Length > 0)
        {
            yield return Of("Hidden", Prose.Of($"These labels of states are not compared: {Listed(unseen)}."));
        }
    }
}
