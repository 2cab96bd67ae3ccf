using UpsideDown.Verifier.Models;

namespace UpsideDown.Verifier.Reachability;

/// <summary>
/// The value of each of <paramref name="States"/> lies in [<paramref name="Lower"/>, <paramref name="Upper"/>]. The value is
/// the expected payoff when the <paramref name="Maximizers"/> play for a high one and all other players for a low one. A play
/// ends with 1 in <paramref name="Target"/>, else with 0 in <paramref name="Avoid"/>, else with the payoff of a state that has
/// one. A play that never ends gets 0. The claim may also decide a <paramref name="Threshold"/>.
/// </summary>
internal sealed record ReachabilityClaim(
    StateFormula Target, StateFormula Avoid, int[] Maximizers, int[] States, Fraction Lower, Fraction Upper, ThresholdClaim? Threshold)
{
    public string Describe(Model model)
    {
        string value = model.Payoffs.Length > 0 ? "expected payoff, with 1 for reaching" : "probability of reaching";
        string avoiding = Avoid.IsFalse ? "" : $" while avoiding {Avoid}";
        string range = Fraction.Compare(Lower, Upper) == 0
            ? $"is exactly {Lower}"
            : $"lies in [{Lower.ToDecimal(20, roundUp: false)}, {Upper.ToDecimal(20, roundUp: true)}]";
        bool hasChoices = Enumerable.Range(0, model.States).Any(s => model.ChoiceStart[s + 1] - model.ChoiceStart[s] > 1);
        bool isGame = hasChoices && Maximizers.Length > 0 && !model.Owner.All(Maximizers.ToHashSet().Contains);
        string players = isGame ? $"when player(s) {Wording.Some(Maximizers, p => $"{p}")} maximize and all others minimize, " : "";
        string optimum = isGame || !hasChoices ? "" : Maximizers.Length > 0 ? "maximal " : "minimal ";
        string decision = Threshold?.Describe(States.Length) ?? "";
        return $"From {model.DescribeStates(States)}, {players}the {optimum}{value} {Target}{avoiding} {range}.{decision}";
    }
}

/// <summary>Whether the value is at least (or at most) <paramref name="Value"/> in all the states of a claim.</summary>
internal sealed record ThresholdClaim(bool AtLeast, Fraction Value, bool Holds)
{
    public string Describe(int states) =>
        $" It is {(Holds ? "" : "not ")}{(AtLeast ? "at least" : "at most")} {Value}{(states > 1 ? " in all of them" : "")}.";
}
