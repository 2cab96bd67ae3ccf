using UpsideDown.Checker;
using UpsideDown.Checker.Questions.Comparisons.Explanations;
using UpsideDown.Lattice;
using UpsideDown.Reports.Gists;
using UpsideDown.Verifier.Comparisons;
using UpsideDown.Verifier.Distances;
using UpsideDown.Verifier.Temporal.Claims;

namespace UpsideDown.Reports.Pictures;

/// <summary>Draws the pairs of states behind a distance, along those that contribute most.</summary>
internal sealed class DistancePicture
{
    private const int MostSteps = 6;
    private const int MostParts = 4;
    private const int MostToldSteps = 30;
    private const int LongestInFull = 1000;

    private const string Legend =
        "Each box is a state of each system, with how much the two differ, rounded. Its arrows show with what chance the two get "
        + "to other pairs, if they keep as close together as they can. Heavy arrows lead to where they differ most. "
        + "Grey pairs do not differ at all.";

    private readonly DistanceProof proof;
    private readonly SideNames names;
    private readonly List<Box> boxes = [];
    private readonly List<Arrow> arrows = [];
    private readonly OrderedDictionary<(int Left, int Right), int> place = [];

    private DistancePicture(DistanceProof proof, SideNames names)
    {
        this.proof = proof;
        this.names = names;
    }

    public static Picture Of(DistanceProof proof, Cast cast)
    {
        var story = new DistanceStory(proof) { Sides = cast.Sides };
        DistanceClaim claim = proof.Claim;
        NumberBound? bound = NumberWords.BoundOf(claim.Threshold);
        return new Picture([new DistancePicture(proof, cast.Sides).Draw(story)], Legend)
        {
            Outcome = Outcome.OfNumber("The difference", [.. claim.Lower.Zip(claim.Upper)], bound),
            Appendix = [("What accounts for the distance", string.Join('\n', story.Lines(MostToldSteps)))],
        };
    }

    private string? ReasonOf(DistanceStep step) =>
        step switch
        {
            { Distance.Sign: 0 } => null,
            { Attacker: null } when proof.Claim.Comparison.SeesRewards => "labels or rewards differ",
            { Attacker: null } => "labels differ",
            { Parts.Length: 0 } => $"only {names.Of(step.Attacker.Value)} has some move",
            _ => null,
        };

    private Panel Draw(DistanceStory story)
    {
        // The step after the last one drawn tells which of that one's arrows is heavy.
        DistanceStep[] steps = [.. story.Steps().Take(MostSteps + 1)];
        foreach ((int index, DistanceStep step) in steps.Take(MostSteps).Index())
        {
            DrawStep(step, next: steps.ElementAtOrDefault(index + 1));
        }

        AddNames();
        string leftOut =
            $"Shows {boxes.Count} pair(s) of states, along those that count most. "
            + $"In each box, the upper state is that of {names.Left}.";
        return new Panel(Title: "", boxes, arrows, leftOut);
    }

    private void DrawStep(DistanceStep step, DistanceStep? next)
    {
        int from = Place(step.Left, step.Right, step.Distance);
        boxes[from] = boxes[from] with
        {
            Lines = ReasonOf(step) is string reason ? [.. boxes[from].Lines, reason] : boxes[from].Lines,
            Marked = true,
        };
        foreach (var part in step.Parts.Take(MostParts))
        {
            int to = Place(part.Left, part.Right, part.Distance);
            bool followed = next is not null && next.Left == part.Left && next.Right == part.Right;
            arrows.Add(new Arrow(from, to, part.Mass.ToShortString(), Marked: followed));
        }
    }

    /// <summary>The pair's box, which is added if it is new.</summary>
    private int Place(int left, int right, Rational distance)
    {
        if (place.TryAdd((left, right), boxes.Count))
        {
            boxes.Add(new Box([$"differ by {distance.ToShortString()}"], distance.Sign == 0 ? Fill.Over : Fill.Plain));
        }

        return place[(left, right)];
    }

    /// <summary>A name says what sets its state apart from the others that are drawn, so it comes last.</summary>
    private void AddNames()
    {
        ComparisonClaim comparison = proof.Claim.Comparison;
        Model left = Model.Of(comparison.Models[0]);
        Model right = Model.Of(comparison.Models[^1]);
        (int Left, int Right)[] pairs = [.. place.Keys.Select(pair => (pair.Left, comparison.Locate(pair.Right).State))];
        var ofLeft = new StateCaptions(pairs.Select(pair => pair.Left), left.NameOf);
        var ofRight = new StateCaptions(pairs.Select(pair => pair.Right), right.NameOf);
        foreach ((int index, (int first, int second)) in pairs.Index())
        {
            string[] lines = [ofLeft.InALine(first), ofRight.InALine(second), .. boxes[index].Lines];
            bool isWhole = lines[0] == left.NameOf(first) && lines[1] == right.NameOf(second);
            string inFull =
                $"{Plain.Short(left.NameOf(first), LongestInFull)}, and {Plain.Short(right.NameOf(second), LongestInFull)}";
            boxes[index] = boxes[index] with
            {
                Lines = isWhole ? lines : [$"#{first}, #{second}", .. lines],
                InFull = isWhole ? null : inFull,
            };
        }
    }
}
