using UpsideDown.Checker;
using UpsideDown.Reports.Gists;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Functions;

namespace UpsideDown.Reports.Pictures;

/// <summary>Draws the first points of a fixpoint, with the values that they depend on.</summary>
internal static class FixpointPicture
{
    private const int MostStarts = 6;
    private const int MostInputs = 4;
    private const int MostListed = 200;

    private const string Legend =
        "Heavy boxes are the unknowns, and the others are parts of their equations. An arrow leads to a value that one uses.";

    public static Picture Of(FixpointProof proof, AuthorsWords about)
    {
        int[]? wrong = GivenValues.WrongPoints(proof, about);
        IEnumerable<int> starts = Enumerable.Range(0, Math.Min(proof.Names.Length, MostStarts));
        List<int> points = Neighbourhood.Around(starts, point => Inputs(proof.Equations[point]));
        var captions = new StateCaptions(points.Where(point => point < proof.Names.Length), point => proof.Names[point]);
        List<Box> boxes =
        [
            .. points.Select(point =>
                BoxOf(proof, point, captions) with
                {
                    Fill = wrong?.Contains(point) == true ? Fill.Sought : Fill.Plain,
                }
            ),
        ];
        List<Arrow> arrows = [];
        foreach ((int from, int point) in points.Index())
        {
            IEnumerable<int> shown = Inputs(proof.Equations[point]).Where(points.Contains).Take(MostInputs);
            arrows.AddRange(shown.Select(input => new Arrow(from, points.IndexOf(input), Label: "")));
        }

        string leftOut = $"Shows {points.Count} of {proof.Equations.Length} equations, and up to {MostInputs} inputs of each.";
        return new Picture(
            [new Panel(Title: "", boxes, arrows, leftOut)],
            Legend + (wrong is [_, ..] ? " Blue boxes are where a given value does not fit." : ""),
            ("The solution", Listing(proof, about, wrong))
        )
        {
            Outcome = new Outcome(
                wrong is [_, ..] ? $"{wrong.Length} of the values do not fit." : "The solution is listed below."
            ),
        };
    }

    private static Box BoxOf(FixpointProof proof, int point, StateCaptions captions)
    {
        string value = proof.Values[point].ToRational().ToShortString();
        var box = new Box([$"value {value} {Operation(proof.Equations[point])}".Trim()], Marked: point < proof.Names.Length);
        return box.Marked ? captions.Above(point, box) : box;
    }

    /// <summary>The values that do not fit come first.</summary>
    private static string Listing(FixpointProof proof, AuthorsWords about, int[]? wrong)
    {
        IEnumerable<int> points = (wrong ?? []).Union(Enumerable.Range(0, proof.Names.Length)).Take(MostListed);
        return string.Join('\n', points.Select(Line)) + (proof.Names.Length > MostListed ? "\n…" : "");

        string Line(int point)
        {
            string given = wrong is null ? "" : $", and {about.Given!.Value.Values[point]} was given";
            return $"{Plain.Text(proof.Names[point])}: {proof.Claimed[point]}{given}";
        }
    }

    private static IEnumerable<int> Inputs(ClaimedEquation equation)
    {
        IEnumerable<int> read = equation is Extremum extremum
            ? extremum.Terms.SelectMany(term => term.Points)
            : ((Lifting)equation).Points;
        return read.Distinct();
    }

    private static string Operation(ClaimedEquation equation) =>
        equation switch
        {
            Extremum { Terms: [ClaimedTerm term] } => term.Points.Length switch
            {
                0 => "(constant)",
                1 => "",
                _ => "(average)",
            },
            Extremum extremum => extremum.IsMaximum ? "(max)" : "(min)",
            _ => "(transport)",
        };
}
