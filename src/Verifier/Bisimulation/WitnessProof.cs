using UpsideDown.Verifier.Json;
using UpsideDown.Verifier.Models;

namespace UpsideDown.Verifier.Bisimulation;

/// <summary>
/// Proves that two states are not bisimilar, and differ within a number of moves. The evidence is a list of pairs. In each,
/// the labels differ, or one side has a move to which every reply of the other side leads to an earlier pair.
/// </summary>
internal sealed class WitnessProof(Comparison claim, int depth) : Proof(claim.Left, claim.Right)
{
    public const string Kind = "not-equivalent";

    public const int ByLabels = 0;
    public const int ByLeftMove = 1;
    public const int ByRightMove = 2;

    public required int[] LeftStates { get; init; }

    public required int[] RightStates { get; init; }

    /// <summary>For each pair, one of the three constants above.</summary>
    public required int[] Reasons { get; init; }

    /// <summary>For each pair, which of the attacking state's own transitions it takes, counted from 0.</summary>
    public required int[] Moves { get; init; }

    public static WitnessProof Read(Model left, Model right, JsonObject claim, JsonObject evidence) =>
        new(Comparison.Read(left, right, claim), claim.Integer("depth"))
        {
            LeftStates = evidence.Array("leftStates").Integers(),
            RightStates = evidence.Array("rightStates").Integers(),
            Reasons = evidence.Array("reasons").Integers(),
            Moves = evidence.Array("moves").Integers(),
        };

    public override Fields ClaimFields()
    {
        Fields fields = claim.Write(Kind);
        fields.Add("depth", depth);
        return fields;
    }

    public override Fields EvidenceFields() =>
        new() { { "leftStates", LeftStates }, { "rightStates", RightStates }, { "reasons", Reasons }, { "moves", Moves } };

    public override string Describe() => claim.Describe("not strongly bisimilar") + $": they differ within {depth} move(s).";

    public override void Check()
    {
        (Side left, Side right) = claim.Sides();
        int pairs = LeftStates.Length;
        Rule.Require(RightStates.Length == pairs && Reasons.Length == pairs && Moves.Length == pairs, "the four lists differ in length");
        Rule.RequireIndices(LeftStates, left.Model.States, "left state of a pair");
        Rule.RequireIndices(RightStates, right.Model.States, "right state of a pair");
        Rule.RequireIndices(Reasons, 3, "reason");

        // Holds the pairs checked so far, and no others, each with a number of moves within which it differs.
        var proved = new Dictionary<(int Left, int Right), int>();
        for (int pair = 0; pair < pairs; pair++)
        {
            (int s, int t) = (LeftStates[pair], RightStates[pair]);
            Rule.Require(Reasons[pair] != ByLabels || !left.LooksLike(s, right, t), $"the states of pair {pair} have the same labels");
            proved[(s, t)] = Reasons[pair] switch
            {
                ByLabels => 0,
                ByLeftMove => CheckAttack(pair, left, s, right, t, proved),
                _ => CheckAttack(pair, right, t, left, s, proved),
            };
        }

        Rule.Require(proved.TryGetValue((claim.LeftState, claim.RightState), out int needed), "the two states are not among the pairs");
        Rule.Require(needed <= depth, $"the witness needs {needed} moves, not {depth}");
    }

    private int CheckAttack(int pair, Side attacker, int from, Side defender, int at, Dictionary<(int, int), int> proved)
    {
        int first = attacker.Model.ChoiceStart[from];
        Rule.RequireIndices([Moves[pair]], attacker.Model.ChoiceStart[from + 1] - first, "move of a pair");
        int move = first + Moves[pair];
        int arrived = attacker.Model.Successor[move];
        int deepest = 0;
        for (int reply = defender.Model.ChoiceStart[at]; reply < defender.Model.ChoiceStart[at + 1]; reply++)
        {
            if (defender.ActionOf(reply) == attacker.ActionOf(move))
            {
                int answered = defender.Model.Successor[reply];
                (int, int) next = Reasons[pair] == ByLeftMove ? (arrived, answered) : (answered, arrived);
                Rule.Require(proved.TryGetValue(next, out int rest), $"a reply in pair {pair} leads to {next}, which is no earlier pair");
                deepest = Math.Max(deepest, rest);
            }
        }

        return deepest + 1;
    }
}
