using UpsideDown.Verifier.Models;

namespace UpsideDown.Verifier.Temporal.Claims;

/// <summary>Words a claim about a property, with its formula in a syntax like PRISM's. The claim has not been checked.</summary>
internal sealed class PropertyWording(ModelData model, PropertyClaim claim)
{
    private readonly HashSet<string> labelsInUse = model.LabelsInUse();
    private readonly int[] players = model.HasChoices() ? [.. model.Owner.Distinct(Scattered.Integers)] : [];

    public string DescribeClaim()
    {
        string formula = DescribeFormula();
        string states = model.DescribeStates(claim.States);
        bool isOne = claim.States.Length == 1;
        string inEach = isOne ? $"In {states}" : $"In each of {states}";
        string statement = claim switch
        {
            { Value: (Fraction lower, Fraction upper) } => $"{inEach}, {formula} {Wording.Range(lower, upper)}",
            { Holds: true } => $"{inEach}, {formula} holds",
            _ when isOne => $"In {states}, {formula} does not hold",
            _ => $"In one or more of {states}, {formula} does not hold",
        };
        return $"{statement}{DescribeFairness()}.";
    }

    /// <summary>The part with all that lies below it. The formula must be well formed.</summary>
    public string DescribePart(int place) =>
        DescribeOperator(place, Array.ConvertAll(claim.Formula.Operands[place], DescribePart));

    /// <summary>The part, given the words for its operands.</summary>
    public string DescribeOperator(int place, string[] operands)
    {
        Budget.Spend(2.0 * sizeof(char) * operands.Sum(operand => (long)operand.Length));
        FormulaPart part = claim.Formula.Parts[place];
        return part.Operator switch
        {
            Op.True or Op.False or Op.Deadlock => part.Operator,
            Op.Label => ModelData.DescribeLabel(part.Name!, labelsInUse),
            Op.States => part.States is [] ? "(no state)" : model.DescribeSet(part.States!),
            Op.Enabled or Op.Taken => part.Operator + DescribeActions(part.Actions!),
            Op.Not => "!" + operands[0],
            Op.And or Op.Or or Op.Implies or Op.Iff => $"({operands[0]} {part.Operator} {operands[1]})",
            Op.AllRuns or Op.SomeRun => $"{part.Operator} {DescribePath(part, operands)}",
            Op.Probability => $"P{DescribeAim(part.Maximizers!)}{DescribeBound(part.Bound)} {DescribePath(part, operands)}",
            Op.Reward => $"{DescribeReward(part.Reward)}{DescribeAim(part.Maximizers!)}{DescribeBound(part.Bound)} "
                + $"{DescribePath(part, operands)}",
            Op.First => $"(the first state of {operands[0]})",
            _ => $"filter({part.Operator}, {operands[1]}, {operands[0]})",
        };
    }

    private static string DescribePath(FormulaPart part, string[] operands)
    {
        string path = part.Path + DescribeHorizon(part);
        return operands switch
        {
            [] => $"[ {path} ]",
            [string only] => $"[ {path} {only} ]",
            _ => $"[ {operands[0]} {path} {operands[1]} ]",
        };
    }

    private static string DescribeHorizon(FormulaPart part) =>
        part switch
        {
            { Budget: NumberBound budget } => $"^{{rew{{{Wording.Quote(part.Reward!)}}}{DescribeBound(budget)}}}",
            { Path: Op.Instant } => $"={part.To}",
            { From: 0, To: null } => "",
            { From: 0 } => $"<={part.To}",
            { To: null } => $">={part.From}",
            _ => $"[{part.From},{part.To}]",
        };

    private static string DescribeReward(string? reward) => reward is null ? "T" : $"R{{{Wording.Quote(reward)}}}";

    private static string DescribeBound(NumberBound? bound) =>
        bound is null ? "=?" : bound.Relation + Wording.Number(bound.Value);

    private static string DescribeActions(string[] actions) => $"({Wording.All(actions.Select(Wording.Quote))})";

    private static string DescribeGroup(FairGroup group) =>
        $"{(group.IsStrong ? "strongly" : "weakly")} fair to {DescribeActions(group.Actions)}";

    private string DescribeFormula()
    {
        try
        {
            return DescribePart(claim.Formula.Operands.Length - 1);
        }
        catch (RejectionException)
        {
            return "(a malformed formula)";
        }
    }

    private string DescribeAim(int[] maximizers)
    {
        Budget.Spend((double)Budget.Visit * players.Length);
        int[] maximizing = [.. players.Intersect(maximizers, Scattered.Integers).Order()];
        if (maximizing.Length == players.Length)
        {
            return players.Length == 0 ? "" : "max";
        }

        string listed = Wording.All(maximizing.Select(player => $"{player}"));
        return maximizing.Length == 0 ? "min" : $"{{player(s) {listed} maximize and all others minimize}}";
    }

    private string DescribeFairness() =>
        claim.Fairness.Length == 0
            ? ""
            : $", where A and E count only the runs that are {Wording.All(claim.Fairness.Select(DescribeGroup), " and ")}";
}
