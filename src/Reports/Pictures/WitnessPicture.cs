using UpsideDown.Checker;
using UpsideDown.Checker.Questions.Comparisons.Explanations;
using UpsideDown.Reports.Gists;
using UpsideDown.Verifier.Comparisons;
using UpsideDown.Verifier.Equivalences;

namespace UpsideDown.Reports.Pictures;

/// <summary>Draws two systems side by side, with the moves that separate them.</summary>
internal static class WitnessPicture
{
    private const int MostTurns = 6;
    private const int MostSuccessorsOfEnd = 3;
    private const int MostToldMoves = 60;
    private const int LongestFormula = 3000;
    private const int LongestMark = 12;

    private const string Legend =
        "Each box is a state, with what can be seen of it in braces. Heavy arrows are the numbered moves of the story. "
        + "Heavy boxes are where that ends: there one system can do, or shows, what the other cannot.";

    public static Picture Of(WitnessProof proof, Cast cast)
    {
        var witness = new Witness(new WitnessView(proof));
        WitnessView view = witness.View;
        SideNames names = cast.Sides;
        List<Turn> turns = [.. new Play(view).Turns()];
        return new Picture(
            [Draw(view, turns, Side.Left, names), Draw(view, turns, Side.Right, names)],
            Legend,
            ("How to tell them apart", string.Join('\n', new Story(view, names).Lines(MostToldMoves)))
        )
        {
            Outcome = new Outcome(
                witness.Depth == 0 ? "They look different from the start." : $"{witness.Depth} move(s) tell them apart."
            ),
            Runs = [TableOf(Side.Left), TableOf(Side.Right)],
            Appendix =
            [
                (
                    $"A formula that is true of {names.Left} and false of {names.Right}",
                    Shortened(witness.Formula.ToSharedString())
                ),
            ],
        };

        RunTable TableOf(Side side) => new($"What {names.Of(side)} does in that", witness.RunOf(side));
    }

    private static string Shortened(string formula) =>
        formula.Length <= LongestFormula ? formula : $"{formula[..LongestFormula]} … ({formula.Length} characters)";

    /// <summary>A small system is drawn whole. Of a large one, the last turns, where the difference shows.</summary>
    private static Panel Draw(WitnessView view, List<Turn> turns, Side side, SideNames names)
    {
        ComparisonClaim comparison = view.Proof.Claim.Comparison;
        var system = new ComparedSide(comparison, view.Joint, side);
        Model model = system.Model;
        bool small = model.StateCount <= Neighbourhood.MostStates;
        int skipped = small ? 0 : Math.Max(0, turns.Count - MostTurns);
        PlayedTrail trail = TrailOf(view, turns, skipped, side);

        int end = StateAt(turns[^1], side) - system.Offset;
        int start = (side == Side.Left ? view.Start.Left : view.Start.Right) - system.Offset;
        IEnumerable<int> states = small ? [start, .. Enumerable.Range(0, model.StateCount)] : LastStates(system, trail, end);
        var drawn = new Neighbourhood(model, states) { NoteOfChoice = system.EarningOfStep };
        Panel panel = drawn.Draw(names.Of(side), BoxOf, MarkOf, comparison.Hidden);
        return skipped == 0 ? panel : panel with { LeftOut = $"The first {skipped} move(s) are not drawn. {panel.LeftOut}" };

        Box BoxOf(int state) =>
            system.BoxOf(state, marked: state == end, notes: state == start && model.NameOf(state) != "start" ? ["start"] : []);

        string? MarkOf(int state, int choice)
        {
            int move = view.Joint.Graph.Start[system.Offset + state] + choice;
            return trail.TurnsOfMove.TryGetValue(move, out SortedSet<int>? numbers)
                ? Plain.Short(string.Join(',', numbers), LongestMark) + ". "
                : null;
        }
    }

    private static int StateAt(Turn turn, Side side) => side == Side.Left ? turn.Left : turn.Right;

    private static int[] LastStates(ComparedSide system, PlayedTrail trail, int end)
    {
        IEnumerable<int> passed = trail.States.Select(state => state - system.Offset).Distinct();
        IEnumerable<int> beyond = Neighbourhood.Successors(system.Model, end).Distinct();
        return [.. passed.TakeLast(Neighbourhood.MostStates), end, .. beyond.Take(MostSuccessorsOfEnd)];
    }

    private static PlayedTrail TrailOf(WitnessView view, List<Turn> turns, int skipped, Side side)
    {
        var trail = new PlayedTrail(States: [], TurnsOfMove: []);
        foreach ((int index, Turn turn) in turns.Index().Skip(skipped))
        {
            bool attacks = view.LeftAttacks(turn.Pair) == (side == Side.Left);
            Run? run = attacks ? turn.Attack : turn.Answer;
            if (run is null)
            {
                trail.States.Add(StateAt(turn, side));
                continue;
            }

            trail.States.AddRange(run.Path);
            for (int step = 0; step + 1 < run.Path.Length; step++)
            {
                int move = MoveAt(view, turn, attacks, run, step);
                trail.TurnsOfMove.TryAdd(move, []);
                trail.TurnsOfMove[move].Add(index + 1);
            }
        }

        return trail;
    }

    /// <summary>The move of the joint model that the run takes at this step.</summary>
    private static int MoveAt(WitnessView view, Turn turn, bool attacks, Run run, int step)
    {
        if (view.Joint.IsProbabilistic)
        {
            return attacks ? view.ChoiceOf(turn.Pair) : turn.Reply!.Source;
        }

        Graph graph = view.Joint.Graph;
        int action = step == run.Acts ? view.ActionOf(turn.Pair) : Graph.Silent;
        return graph
            .MovesOf(run.Path[step])
            .First(move => graph.Action[move] == action && graph.Target[move] == run.Path[step + 1]);
    }

    /// <summary>What one side does in the turns that are drawn, by the numbers of the joint model.</summary>
    /// <param name="States">The states that it passes, in order.</param>
    /// <param name="TurnsOfMove">For each move that it takes, the turns in which it does, counted from 1.</param>
    private sealed record PlayedTrail(List<int> States, Dictionary<int, SortedSet<int>> TurnsOfMove);
}
