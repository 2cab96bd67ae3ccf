using UpsideDown.Verifier;

namespace UpsideDown.Checker.Bisimulation;

/// <summary>Tells a witness as one play: a side moves, and the other gives the reply that holds out longest.</summary>
internal sealed class Story(Model left, Model right, IReadOnlyList<WitnessPair> pairs)
{
    public IEnumerable<string> Lines(int mostMoves)
    {
        List<WitnessPair> play = [pairs[^1]];
        while (play[^1].Replies.Count > 0)
        {
            play.Add(play[^1].Replies.Select(reply => pairs[reply]).MaxBy(pair => pair.Depth)!);
        }

        yield return $"Left starts in {Name(Side.Left, play[0])}, right in {Name(Side.Right, play[0])}.";
        int skipped = Math.Max(0, play.Count - mostMoves);
        for (int step = 0; step < play.Count; step++)
        {
            if (skipped > 0 && step == mostMoves / 2)
            {
                yield return $"     ... {skipped} more moves ...";
                step += skipped;
            }

            yield return play[step].Label is string label
                ? $"     Now {Word(play[step].Attacker)} has the label {Wording.Quote(label)}, and {Word(Other(play[step].Attacker))} does not."
                : $"{step + 1,3}. {Move(play[step], play.ElementAtOrDefault(step + 1))}";
        }
    }

    private static Side Other(Side side) => side == Side.Left ? Side.Right : Side.Left;

    private static string Word(Side side) => side == Side.Left ? "left" : "right";

    private static int State(Side side, WitnessPair pair) => side == Side.Left ? pair.Left : pair.Right;

    private string Move(WitnessPair pair, WitnessPair? next)
    {
        (Side attacker, Side defender) = (pair.Attacker, Other(pair.Attacker));
        Choice move = ModelOf(attacker).ChoicesOf(State(attacker, pair))[pair.Choice!.Value];
        string does = move.Action.Length == 0 ? "moves" : $"does {Wording.Quote(move.Action)} and goes";
        string attack = $"{attacker} {does} to {Name(attacker, move.Branches[0].Successor)}.";
        if (next is not null)
        {
            string others = pair.Replies.Count > 1 ? $" (the best of {pair.Replies.Count} replies)" : "";
            return $"{attack} {defender} follows to {Name(defender, next)}{others}.";
        }

        string[] offers = [.. ModelOf(defender).ChoicesOf(State(defender, pair)).Select(choice => choice.Action).Distinct()];
        return $"{attack} {defender} cannot: in {Name(defender, pair)} it "
            + (offers.Length == 0 ? "has no move." : $"can only do {Wording.Some(offers, action => action.Length == 0 ? "an unnamed move" : Wording.Quote(action))}.");
    }

    private Model ModelOf(Side side) => side == Side.Left ? left : right;

    private string Name(Side side, WitnessPair pair) => Name(side, State(side, pair));

    private string Name(Side side, int state) => ModelOf(side).Mention(state);
}
