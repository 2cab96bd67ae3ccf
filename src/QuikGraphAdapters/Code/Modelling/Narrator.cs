using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters.Code.Calls;

namespace UpsideDown.QuikGraphAdapters.Code.Modelling;

/// <summary>Tells a run of a model as the calls that make it, with the token that replays those.</summary>
/// <param name="nodes">The call of each state.</param>
/// <param name="lastWays">For each branch of the model, the last way of a run of calls that makes it.</param>
/// <param name="isOfObject">Whether the model's own actions and states already say all that the calls would.</param>
internal sealed class Narrator(IReadOnlyList<CallNode> nodes, Way[] lastWays, bool isOfObject)
{
    public bool IsOfObject => isOfObject;

    /// <summary>An endless run is replayed as far as the end of its first round.</summary>
    public string TokenOf(ModelRun run) => ReplayToken.Of(PathOf(run)).ToString();

    /// <summary>The calls, and then the token.</summary>
    public IEnumerable<string> Lines(ModelRun run) =>
        [.. CallsOf(run), $"To debug this run, explore with new CodeOptions {{ Replay = \"{TokenOf(run)}\" }}."];

    public string[] CallsOf(ModelRun run)
    {
        if (isOfObject)
        {
            return [];
        }

        List<Way> path = [.. nodes[run.Start].History(), .. WaysOf(run, run.Path)];
        if (run.Loop.Count == 0)
        {
            return [.. PathText.Lines(path), PathText.Line(nodes[run.End].Call)];
        }

        return [.. PathText.Lines(path), "Then, again and again for ever:", .. PathText.Lines(WaysOf(run, run.Loop))];
    }

    private List<Way> PathOf(ModelRun run)
    {
        List<Way> path = [.. nodes[run.Start].History(), .. WaysOf(run, run.Path.Concat(run.Loop))];
        return path.Count > 0 ? path : [new Way(nodes[run.Start], 0)];
    }

    private List<Way> WaysOf(ModelRun run, IEnumerable<RunStep> steps) =>
        [.. steps.SelectMany(step => lastWays[LikeliestBranchOf(run, step)].Path(since: nodes[step.From]))];

    private static int LikeliestBranchOf(ModelRun run, RunStep step) =>
        run.BranchesOf(step).MaxBy(branch => run.Model.Probabilities[run.Model.Weight[branch]].ToRational());
}
