using UpsideDown.Reports.Pictures;
using UpsideDown.Verifier.Models;
using UpsideDown.Verifier.Reachability;
using UpsideDown.Verifier.Temporal.Claims;

namespace UpsideDown.Reports.Gists;

/// <summary>Words a claim about a probability or a payoff.</summary>
internal static class ReachSentence
{
    private const int LongestFormula = 300;

    public static Prose Of(ReachabilityProof proof, Cast cast)
    {
        ModelData model = proof.Models[0];
        Goal goal = proof.Claim.Goal;
        Prose system = cast.System(0, model, proof.Claim.States);
        Prose target = SetOf(goal.Target, index: 0, model, cast);
        Prose avoiding = goal.Avoid.IsFalse
            ? Prose.Empty
            : Prose.Of($" without passing {SetOf(goal.Avoid, index: 1, model, cast)}");
        Prose number = (model.Payoffs.Length > 0, goal.Target.IsFalse) switch
        {
            (false, _) => Prose.Of($"the probability that {system} reaches {target}{avoiding}"),
            (true, true) => Prose.Of($"the average payoff that {system} gets{avoiding}"),
            _ => Prose.Of($"the average payoff that {system} gets{avoiding}, with 1 for reaching {target},"),
        };
        NumberBound? bound = NumberWords.BoundOf(proof.Claim.Threshold);
        string limit = bound is null ? "" : $" is {NumberWords.Of(bound)}";
        return Prose.Of($"{number}{limit}{NumberWords.OfChoices(model, goal.Maximizers, bound)}");
    }

    /// <summary>Labels are part of the checked claim, so they need no words of the author's.</summary>
    private static Prose SetOf(StateFormula formula, int index, ModelData model, Cast cast)
    {
        bool isOneList = formula.Tokens is ["false" or ['#', ..]];
        if (isOneList || (cast.Names(index) && formula.States.Any()))
        {
            return cast.Listed(index, model, [.. formula.States.Distinct()]);
        }

        return Prose.Of($"{Plain.Cut(formula.Describe(model), LongestFormula)}");
    }
}
