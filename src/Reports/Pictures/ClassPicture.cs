using UpsideDown.Checker;
using UpsideDown.Reports.Gists;
using UpsideDown.Verifier.Comparisons;
using UpsideDown.Verifier.Equivalences;

namespace UpsideDown.Reports.Pictures;

/// <summary>Draws two systems side by side, with the classes that relate them.</summary>
internal static class ClassPicture
{
    private const int MostStates = 10;
    private const int MostSimulatedPairs = 60;

    private const string Legend =
        "Each box is a state. Those of one group behave alike, in the same system or not. Heavy boxes are the starts.";

    public static Picture Of(RelatedProof proof, Cast cast)
    {
        Joint joint = proof.Claim.Join();
        ComparisonClaim comparison = proof.Claim.Comparison;
        Panel[] panels =
        [
            Draw(proof, joint, Side.Left, comparison.Left, cast),
            Draw(proof, joint, Side.Right, comparison.Right, cast),
        ];
        return proof.Simulation.Length == 0
            ? new Picture(panels, Legend)
            : new Picture(panels, Legend)
            {
                Appendix = [("Which groups are matched by which", SimulatedPairs(proof.Simulation))],
            };
    }

    private static Panel Draw(RelatedProof proof, Joint joint, Side side, int[] starts, Cast cast)
    {
        ComparisonClaim comparison = proof.Claim.Comparison;
        var system = new ComparedSide(comparison, joint, side);
        List<int> states = Neighbourhood.Around(starts, state => Neighbourhood.Successors(system.Model, state), MostStates);
        var drawn = new Neighbourhood(system.Model, states) { NoteOfChoice = system.EarningOfStep };
        return drawn.Draw(cast.Sides.Of(side), BoxOf, markOf: (_, _) => null, comparison.Hidden);

        Box BoxOf(int state)
        {
            int number = ClassOf(proof, system.Offset + state);
            return system.BoxOf(state, marked: starts.Contains(state), $"group {number}");
        }
    }

    /// <summary>The blocks are the classes, unless the proof groups them further.</summary>
    private static int ClassOf(RelatedProof proof, int jointState)
    {
        int block = proof.Blocks[jointState];
        return proof.Classes.Length > 0 ? proof.Classes.ElementAtOrDefault(block) : block;
    }

    /// <param name="simulation">Pairs of classes, one after the other.</param>
    private static string SimulatedPairs(int[] simulation)
    {
        IEnumerable<string> shown = simulation
            .Chunk(2)
            .Take(MostSimulatedPairs)
            .Select(pair => $"group {pair[0]} by group {pair[1]}");
        int others = (simulation.Length / 2) - MostSimulatedPairs;
        return string.Join(", ", shown) + (others > 0 ? $", and {others} more" : "");
    }
}
