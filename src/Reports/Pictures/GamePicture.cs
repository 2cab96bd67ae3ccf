using System.Collections;
using UpsideDown.Checker;
using UpsideDown.Checker.Questions.Runs;
using UpsideDown.Lattice;
using UpsideDown.Reports.Gists;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Reachability;
using UpsideDown.Verifier.Temporal.Claims;

namespace UpsideDown.Reports.Pictures;

/// <summary>Draws a game from the states of the claim on, with values and strategies.</summary>
internal static class GamePicture
{
    /// <summary>Bounds are shown as one value if their gap is at most one in so many parts of the lower.</summary>
    private const int AgreementParts = 10_000;

    /// <summary>The price of a branch in the search for the likeliest run.</summary>
    public const int Searched = 40 * Budget.Visit;

    public static Picture Of(ReachabilityProof proof, Gist gist)
    {
        Model model = Model.Of(proof.Models[0]);
        ReachabilityClaim claim = proof.Claim;
        Fraction?[] endings = claim.Goal.Endings(model.Data);
        BitArray targets = claim.Goal.Target.Evaluate(model.Data);
        NumberBound? bound = NumberWords.BoundOf(claim.Threshold);
        Fill ofTargets = Picture.FillOf(gist, bound?.WantsMore);
        bool hasPayoffs = model.Data.Payoffs.Length > 0;
        RunTable? run = claim.Threshold is { Holds: false }
            ? new(HeadingOfRun(bound!), RunAgainst(model, claim.States, ChoiceAt, ValueOf, bound!))
            : null;

        // Of a large game, only what the strategies reach matters.
        bool small = model.StateCount <= Neighbourhood.MostStates;
        IEnumerable<int> starts = small ? [.. claim.States, .. Enumerable.Range(0, model.StateCount)] : claim.States;
        List<int> states = Neighbourhood.Around(starts, SuccessorsInPlay);
        Panel panel = new Neighbourhood(model, states).Draw(title: "", BoxOf, MarkOf, hidden: []);
        string legend =
            $"Each box is a state, with the {(hasPayoffs ? "average payoff" : "probability")} from there on, rounded. "
            + $"A heavy box is a start.{Picture.ExplainColours(panel)}"
            + (model.Data.HasChoices() ? " Heavy arrows are the choices that give these numbers." : "");
        return new Picture([panel], legend)
        {
            Outcome = Outcome.OfNumber(
                Noun(hasPayoffs ? "average payoff" : "probability", model, claim.Goal.Maximizers),
                (claim.Lower, claim.Upper),
                bound,
                claim.States.Length
            ),
            Runs = run is null ? [] : [run],
        };

        int? ChoiceAt(int state) => endings[state] is null ? proof.Evidence.ChoiceAt(state) : null;

        Bounds ValueOf(int state) => new(proof.Evidence.Lower[state].ToRational(), proof.Evidence.Upper[state].ToRational());

        IEnumerable<int> SuccessorsInPlay(int state) =>
            ChoiceAt(state) is int choice
                ? model.BranchesOf(model.Data.ChoiceStart[state] + choice).Select(branch => branch.Successor)
                : [];

        bool Decides(int state) => endings[state] is null && model.Graph.ChoiceCount(state) > 1;

        string? MarkOf(int state, int choice) => Decides(state) && ChoiceAt(state) == choice ? "" : null;

        Box BoxOf(int state)
        {
            string value = ValueText(hasPayoffs ? "payoff" : "chance", ValueOf(state).Lower, ValueOf(state).Upper);
            string aim = claim.Goal.Maximizers.Contains(model.OwnerOf(state)) ? "plays for more" : "plays for less";
            Fill fill =
                targets[state] ? ofTargets
                : endings[state] is null ? Fill.Plain
                : Fill.Over;
            return new Box(
                Decides(state) && model.Kind == ModelKind.Game ? [value, aim] : [value],
                fill,
                Marked: claim.States.Contains(state)
            );
        }
    }

    /// <summary>Such as "The greatest probability".</summary>
    public static string Noun(string number, Model model, int[] maximizers)
    {
        if (model.Kind == ModelKind.Game || !model.Data.HasChoices())
        {
            return $"The {number}";
        }

        return $"The {(maximizers.Contains(0) ? "greatest" : "least")} {number}";
    }

    /// <summary>
    /// The run that does most to break a bound: one that reaches the target or, for a least probability, misses it.
    /// </summary>
    public static ModelRun RunAgainst(
        Model model,
        int[] starts,
        Func<int, int?> choiceAt,
        Func<int, Bounds> valueOf,
        NumberBound bound
    )
    {
        Budget.Spend((double)Searched * model.TransitionCount);
        int start = LikeliestRun.WorstStart(starts, valueOf, followsMisses: bound.WantsMore);
        return new LikeliestRun(model, choiceAt, valueOf, followsMisses: bound.WantsMore).RunFrom(start);
    }

    public static string HeadingOfRun(NumberBound bound) =>
        $"The likeliest run that {(bound.WantsMore ? "does not get" : "gets")} there";

    public static string ValueText(string word, Rational lower, Rational upper)
    {
        bool agree = upper - lower <= lower / AgreementParts;
        if (agree && upper > Rational.One)
        {
            return $"{word} {upper.ToShortString()}";
        }

        // Just below 1, the digits that matter are those of what it lacks.
        bool agreeOnTheLack = 10 * (upper - lower) <= Rational.One - lower;
        return agree && agreeOnTheLack
            ? $"{word} {lower.ToShortString()}"
            : $"{word} {lower.ToShortString()} to {upper.ToShortString()}";
    }
}
