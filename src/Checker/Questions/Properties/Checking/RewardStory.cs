using System.Globalization;
using UpsideDown.Checker.Questions.Runs;
using UpsideDown.Lattice;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Comparisons;
using UpsideDown.Verifier.Models;
using UpsideDown.Verifier.Temporal;
using UpsideDown.Verifier.Temporal.Claims;

namespace UpsideDown.Checker.Questions.Properties.Checking;

/// <summary>Says where an expected reward comes from, or why it is infinite.</summary>
/// <param name="evaluation">The values of the formula's parts.</param>
/// <param name="place">An R whose values are those of a game.</param>
/// <param name="textOf">The words for a part of the formula.</param>
internal sealed class RewardStory(Evaluation evaluation, int place, Func<int, string> textOf)
{
    private const int MostSources = 5;

    private readonly FormulaPart part = evaluation.Claim.Formula.Parts[place];
    private readonly ModelData model = evaluation.Model;

    private RewardData Reward => field ??= evaluation.RewardOf(part);

    /// <summary>What the part's number is called.</summary>
    public static string NameOf(FormulaPart part) =>
        part switch
        {
            { Operator: Op.Probability } => "the probability",
            { Reward: null } => "the expected number of steps",
            _ => $"the expected {Wording.Quote(part.Reward)}",
        };

    public (List<(int From, int Choice, int To)> Moves, int LoopStart) EndlessRunFrom(int position) =>
        new EndlessRun(model, Reward, evaluation.GameAt(place)!).From(position);

    /// <param name="hasLoop">Whether the endless run has a loop, and does not stop in a deadlock.</param>
    public IEnumerable<string> WhyInfinite(bool hasLoop)
    {
        string chance = (model.HasChoices(), model.Owner.Any(part.Maximizers!.Contains)) switch
        {
            (false, _) => "There is a chance",
            (true, false) => "Whatever is chosen, there is a chance",
            (true, true) => "With these choices, there is a chance",
        };
        string where = hasLoop ? "a cycle such as this" : "that state";
        if (part.Path != Op.Eventually)
        {
            return [$"{chance} of staying in {where}, where a run goes on earning for ever. So {NameOf(part)} is infinite."];
        }

        return
        [
            $"{chance} of staying in {where}, and never getting to this: {textOf(evaluation.Claim.Formula.Operands[place][0])}",
            $"However small that chance is, it makes {NameOf(part)} infinite. If runs may end otherwise, add those ends "
                + "to the target.",
        ];
    }

    public IEnumerable<string> WhereFrom(int position)
    {
        var found = new RewardSources(model, Reward, evaluation.GameAt(place)!, position);
        double whole = found.Sources.Sum(source => source.Total);
        if (!double.IsNormal(whole))
        {
            return [];
        }

        var states = new StateChanges(evaluation.Original);
        string heading = found.IsComplete
            ? "It comes from, roughly:"
            : "Runs are too long to follow. Their first part earns it in:";
        List<string> lines = [heading, .. found.Sources.Take(MostSources).Select(LineOf)];
        if (found.Sources.Length > MostSources)
        {
            lines.Add($"  {Share(found.Sources.Skip(MostSources))}: {found.Sources.Length - MostSources} other place(s)");
            lines.AddRange(ByAction());
        }

        return lines;

        string Share(IEnumerable<RewardSources.Source> sources) =>
            string.Create(CultureInfo.InvariantCulture, $"{100 * sources.Sum(source => source.Total) / whole:0.#}%");

        string LineOf(RewardSources.Source source)
        {
            string action = ActionOf(source) is not ("" or ActionName.Tau) ? $"{Wording.Quote(ActionOf(source))} in " : "";
            string each = part.Reward is null ? "" : $", at {Rough(source.Each)} each";
            string times = found.IsComplete ? $": {Rough(source.Times)} time(s){each}" : "";
            string to = source.Successor is int next ? $" to {states.NameOf(evaluation.Positions.StateOf(next))}" : "";
            return $"  {Share([source])}: {action}{states.NameOf(evaluation.Positions.StateOf(source.State))}{to}{times}";
        }

        string[] ByAction()
        {
            IGrouping<string, RewardSources.Source>[] groups =
            [
                .. found.Sources.GroupBy(ActionOf).OrderByDescending(group => group.Sum(source => source.Total)),
            ];
            string listed = Wording.Some(
                groups,
                group => $"{Share(group)} {(group.Key.Length > 0 ? Wording.Quote(group.Key) : "none")}",
                MostSources
            );
            return groups.Length > 1 ? [$"By action: {listed}"] : [];
        }
    }

    private static string Rough(double number) =>
        double.IsFinite(number) ? Rational.FromBinary(number).RoundToNearest(digits: 3).ToDecimalString() : "very many";

    private string ActionOf(RewardSources.Source source) => model.Actions[model.Action[source.Choice]];
}
