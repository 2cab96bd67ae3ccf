using UpsideDown.Checker.Questions.Comparisons.Explanations;

namespace UpsideDown.QuikGraphAdapters.Code.Calls;

/// <summary>Tells a run as the calls that it made, each with its source line.</summary>
internal static class PathText
{
    private const int MostLines = 30;

    /// <summary>A line for each call that the path gets past. The middle of a long one is left out.</summary>
    public static IEnumerable<string> Lines(IEnumerable<Way> path)
    {
        Way[] told = [.. path.Where(way => way.From.Call is not (StartCall or ReplyCall { Text: "" }))];
        return Abridgement.Lines(told, MostLines, Line, middle => $"  ... {middle.Length} more calls ...");
    }

    /// <summary>The line for the call where a path ends.</summary>
    public static string Line(Call call) =>
        call is ThrowCall thrown ? $"  {call}: {VertexName.Shortened(thrown.Error.Message)}" : $"  {Place(call)}{call}";

    private static string Line(Way way) =>
        way.From.Call is ChoiceCall choice
            ? $"  {Place(choice)}{choice.Asked} gives {VertexName.Shortened(way.From.Answers[way.Index] ?? "")}"
            : Line(way.From.Call);

    private static string Place(Call call) => call.Site.IsKnown ? $"{call.Site}: " : "";
}
