using UpsideDown.Reports.Gists;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Distances;
using UpsideDown.Verifier.Equivalences;
using UpsideDown.Verifier.Functions;
using UpsideDown.Verifier.Reachability;
using UpsideDown.Verifier.Temporal;
using UpsideDown.Verifier.Traces;

namespace UpsideDown.Reports.Pictures;

internal enum Fill
{
    Plain,

    /// <summary>What the requirement wants.</summary>
    Good,

    /// <summary>What it wants to be rare, or never to happen.</summary>
    Bad,

    /// <summary>What is asked about, with no wish either way.</summary>
    Sought,

    /// <summary>An end that is none of those.</summary>
    Over,

    /// <summary>A dot, where a choice splits into its branches.</summary>
    Choice,
}

internal sealed record Box(string[] Lines, Fill Fill = Fill.Plain, bool Marked = false)
{
    /// <summary>The whole name of its state, if its lines have only a part. The first line is then the state's number.</summary>
    public string? InFull { get; init; }
}

internal sealed record Arrow(int From, int To, string Label, bool Marked = false);

/// <summary>A small graph, with a sentence on what it leaves out.</summary>
internal sealed record Panel(string Title, List<Box> Boxes, List<Arrow> Arrows, string LeftOut);

/// <summary>What a report shows of a valid certificate, in no particular file format.</summary>
internal sealed record Picture(Panel[] Panels, string Legend, params (string Heading, string Text)[] Sections)
{
    public Outcome? Outcome { get; init; }

    public RunTable[] Runs { get; init; } = [];

    /// <summary>What only a specialist needs.</summary>
    public (string Heading, string Text)[] Appendix { get; init; } = [];

    public Plot? Plot { get; init; }

    /// <param name="proof">It is valid.</param>
    /// <param name="gist">Its requirement.</param>
    /// <param name="stepsOfCheck">What it took to check it.</param>
    public static Picture Of(Proof proof, Gist gist, double stepsOfCheck) =>
        proof switch
        {
            ReachabilityProof game => GamePicture.Of(game, gist),
            WitnessProof witness => WitnessPicture.Of(witness, gist.Cast),
            RelatedProof related => ClassPicture.Of(related, gist.Cast),
            DistanceProof distance => DistancePicture.Of(distance, gist.Cast),
            PropertyProof property => new PropertyPicture(property, gist).Draw(stepsOfCheck),
            InclusionProof inclusion => TracePicture.Of(inclusion, gist.Cast),
            TraceWitness witness => TracePicture.Of(witness, gist.Cast),
            _ => FixpointPicture.Of((FixpointProof)proof, gist.About),
        };

    /// <summary>The fill of the states that a sentence is about.</summary>
    /// <param name="gist">The requirement.</param>
    /// <param name="areWanted">Whether its sentence wants to get there, or null if it only asks.</param>
    public static Fill FillOf(Gist gist, bool? areWanted)
    {
        if (areWanted is null || gist.IsTrue is null || gist.About.Requires is AuthorsWords.Nothing or AuthorsWords.NotBoth)
        {
            return Fill.Sought;
        }

        return areWanted == (gist.About.Requires == AuthorsWords.Statement) ? Fill.Good : Fill.Bad;
    }

    /// <summary>A sentence for each colour that the panel has, with a space before it.</summary>
    public static string ExplainColours(Panel panel) =>
        string.Concat(panel.Boxes.Select(box => box.Fill).Distinct().Order().Select(Explain));

    private static string Explain(Fill fill) =>
        fill switch
        {
            Fill.Good => " Green boxes are the states that the requirement wants to be reached.",
            Fill.Bad => " Red boxes are the states that the requirement wants to keep away from.",
            Fill.Sought => " Blue boxes are the states that the question is about.",
            Fill.Over => " In a grey box, a run ends without getting there.",
            _ => "",
        };
}
