using UpsideDown.QuikGraphAdapters.Code.Calls;
using UpsideDown.QuikGraphAdapters.Code.Exploring;
using UpsideDown.QuikGraphAdapters.Code.Running;

namespace UpsideDown.QuikGraphAdapters.Code.Modelling;

/// <summary>The user's code, with all that it was seen to do.</summary>
internal sealed record ExploredCode(UserCode Code, CodeOptions Options, CallGraph Graph, int Runs, string[] Notices)
{
    public static ExploredCode Of(UserCode code, CodeOptions? options)
    {
        options ??= new CodeOptions();
        CodeExplorer explorer = new CodeExplorer(code, options).Explore();
        string[] notices = [.. explorer.Notices, .. NoticesOfBugs(explorer.Graph)];
        return new ExploredCode(code, options, explorer.Graph, explorer.Runs, notices);
    }

    /// <summary>
    /// An exception is an outcome like any other, so a run that crashes counts as one that does not return the bad result.
    /// </summary>
    private static IEnumerable<string> NoticesOfBugs(CallGraph graph) =>
        graph
            .Stretches.Select(stretch => stretch.Exit)
            .Where(exit => exit.To.Call is ThrowCall thrown && LooksLikeABug(thrown.Error))
            .DistinctBy(exit => ((ThrowCall)exit.To.Call).Label)
            .Select(exit =>
                $"a run {exit.To.Call}, which counts as an outcome and fails no assertion by itself. "
                + $"Its token is \"{ReplayToken.Of(exit.Path())}\". To rule it out, "
                + "assert that the code throws with probability 0"
            );

    private static bool LooksLikeABug(Exception error)
    {
        string type = error.GetType().FullName ?? "";
        bool isOfATest = type.Contains("Assert", StringComparison.Ordinal) || type.StartsWith("Xunit.", StringComparison.Ordinal);
        return isOfATest
            || error is NullReferenceException or IndexOutOfRangeException or InvalidCastException or NotImplementedException;
    }
}
