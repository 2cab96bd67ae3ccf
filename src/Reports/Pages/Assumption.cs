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
using UpsideDown.Verifier.Reachability;
using UpsideDown.Verifier.Temporal;
using UpsideDown.Verifier.Temporal.Claims;
using UpsideDown.Verifier.Traces;

namespace UpsideDown.Reports.Pages;

/// <summary>Something that a verdict rests on, or leaves out of account.</summary>
/// <param name="Kind">A word for its sort.</param>
/// <param name="Html">What it says.</param>
internal sealed record Assumption(string Kind, string Html)
{
    private const int MostRepairs = 4;
    private const int MostNames = 20;
    private const int LongestName = 80;
    private const int LongestNotice = 1000;

    /// <summary>The certificate is valid.</summary>
    public static Assumption[] AllOf(Certificate certificate, Cast cast) =>
        [
            .. ((certificate.Proof as PropertyProof)?.Claim.Fairness ?? []).Select(OfFairness),
            .. OfPlayers(certificate.Proof),
            .. OfObserver(certificate.Proof),
            .. certificate
                .Proof.Models.Index()
                .Where(model => model.Item.Repairs.Length > 0)
                .Select(model => OfRepairs(model.Item, cast.System(model.Index))),
            .. OfConstants(SweepConstants.FixedIn(certificate)),
            .. certificate
                .WrittenNotices.Where(notice => !notice.StartsWith(ResultNotices.OfWording, StringComparison.Ordinal))
                .Where(notice => !SweepConstants.AreListedIn(notice))
                .Select(OfNotice),
        ];

    private static Assumption Of(string kind, Prose text) => new(kind, text.ToHtml());

    private static string Listed(string[] names) =>
        Wording.Some(names, name => Wording.Quote(Plain.Cut(name, LongestName)), MostNames);

    private static Assumption OfNotice(string notice) =>
        new(
            notice.StartsWith(ResultNotices.OfUnseenRewards, StringComparison.Ordinal) ? "Hidden" : "Notice",
            Pages.Html.OfAuthor(Plain.Short(notice, LongestNotice))
        );

    private static Assumption[] OfConstants(string assignments) =>
        assignments.Length == 0 ? [] : [new("Constants", Pages.Html.OfAuthor(Plain.Short(assignments, LongestNotice)))];

    /// <summary>A player is known by a number, so this names some of the states in which each side chooses.</summary>
    private static IEnumerable<Assumption> OfPlayers(Proof proof)
    {
        int[]? maximizers = proof switch
        {
            ReachabilityProof game => game.Claim.Goal.Maximizers,
            PropertyProof { Claim.Formula: PropertyFormula formula } => formula.Parts[formula.Subject].Maximizers,
            _ => null,
        };
        if (maximizers is null || !proof.Models[0].Owner.AsSpan().ContainsAnyExcept(0))
        {
            return [];
        }

        ModelData model = proof.Models[0];
        HashSet<int> raising = new(maximizers, Scattered.Integers);
        return Enumerable
            .Range(0, model.States)
            .Where(state => model.ActionsOf(state).Length > 1)
            .GroupBy(state => raising.Contains(model.Owner[state]) ? "raise" : "lower")
            .Select(side => OfSide([.. side], aim: side.Key));

        Assumption OfSide(int[] states, string aim)
        {
            string where = Wording.Some(states, state => Cast.State(model, state).ToString());
            return Of("Players", Prose.Of($"Whoever chooses in {where} is assumed to {aim} the number as far as they can."));
        }
    }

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
