using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters.Code.Calls;

namespace UpsideDown.QuikGraphAdapters.Code.Running;

/// <summary>Where a run does something else than an earlier one did.</summary>
/// <param name="Path">The run, as far as they agree.</param>
/// <param name="Earlier">What the earlier one did next.</param>
/// <param name="Now">What this one did.</param>
internal sealed record Parting(List<Way> Path, string Earlier, string Now);

/// <summary>
/// Follows one run through the graph of calls. It answers the run's choices from a plan, holds each call against that of earlier
/// runs, and adds what is new.
/// </summary>
/// <param name="graph">The graph.</param>
/// <param name="plan">The ways to take, from the start on.</param>
/// <param name="supervisor">It is told if a limit is passed.</param>
/// <param name="options">The limits.</param>
internal sealed class GraphWalk(CallGraph graph, IReadOnlyList<int> plan, Supervisor supervisor, CodeOptions options)
{
    /// <summary>A run may make so many other calls for each choice that it may make.</summary>
    private const int CallsOfAChoice = 50;

    private readonly List<Way> path = [new Way(graph.Start, 0)];
    private readonly Dictionary<Site, int> lastWayAt = [];
    private CallNode checkpoint = graph.Start;
    private bool hasMerged;
    private int choicesSinceCheckpoint;
    private long callsSinceCheckpoint;

    /// <summary>
    /// If set, the run goes on beyond its plan, as far as the next checkpoint, and this is told the ways that it does not take.
    /// </summary>
    public Action<Way>? OnUntaken { get; init; }

    /// <summary>
    /// So many ways of the plan have been checked by other runs, and their keys and answers are not read again.
    /// </summary>
    public int Trusted { get; init; }

    public CallGraph Graph => graph;

    public LabelSet Labels { get; private set; } = LabelSet.None;

    public Parting? Parting { get; private set; }

    /// <summary>The number of checkpoints that the run has come to.</summary>
    public int Checkpoints { get; private set; }

    public bool IsAtTrustedCheckpoint => path.Count < Trusted && path[^1].To.Call is CheckpointCall;

    /// <summary>The way that the run goes on, or null if it is to stop.</summary>
    public int? Pass(Call call, Func<int, string>? answerOf)
    {
        Labels = (call as LabelCall)?.Labels ?? Labels;
        if (!CountIdleCall() || !IsWithinLimits(call) || Arrive(call) is not CallNode node || WayFrom(node) is not int way)
        {
            return null;
        }

        if (answerOf is not null && !HasKnownAnswer(node, way, answerOf))
        {
            return null;
        }

        return Take(node, way);
    }

    public int? PassTrusted() => Take(path[^1].To, way: 0);

    public void End(EndCall call)
    {
        if (Arrive(call) is { Call: ThrowCall earlier } && earlier.Contents != call.Contents)
        {
            earlier.DetailsVary = true;
        }
    }

    /// <summary>Whether the run may go on.</summary>
    public bool CountIdleCall()
    {
        callsSinceCheckpoint++;
        long most = (long)CallsOfAChoice * options.MaxDepth;
        return callsSinceCheckpoint <= most
            || Exceed($"has called the world, or waited for its time, more than {most} times", NoEnd);
    }

    /// <summary>The run so far, on lines of its own, or nothing if it has only started.</summary>
    public string Whereabouts() =>
        PathText.Lines([.. path]).ToArray() is [_, ..] lines ? $"\nThe run so far:\n{string.Join('\n', lines)}" : "";

    private static string NoEnd =>
        "If it is a loop that can go on for ever, call world.Checkpoint(key) in each round, "
        + "with a key that determines the rest of "
        + "the run. If it does end, raise CodeOptions.MaxDepth.";

    private static string Describe(Call call) => call.Site.IsKnown ? $"{call}, at {call.Site}" : $"{call}";

    private bool IsWithinLimits(Call call)
    {
        if (call is not ChoiceCall)
        {
            return true;
        }

        if (call.Ways > options.MaxRuns)
        {
            return Exceed($"{Describe(call)}, and each needs a run", "Draw from fewer, or raise CodeOptions.MaxRuns.");
        }

        choicesSinceCheckpoint++;
        return choicesSinceCheckpoint <= options.MaxDepth
            || Exceed($"has made more than {options.MaxDepth} choices without ending or coming to a checkpoint", NoEnd);
    }

    private bool Exceed(string finding, string advice)
    {
        supervisor.Fail(new LimitExceededException($"A run {finding}. {advice}{Whereabouts()}"));
        return false;
    }

    /// <summary>Null if an earlier run did something else here.</summary>
    private CallNode? Arrive(Call call)
    {
        Way way = path[^1];
        if (way.From.Next[way.Index] is not CallNode known)
        {
            if (call is Draw { Site.IsKnown: false })
            {
                call.Site = Site.FromStack();
            }

            return graph.Extend(way, call, Labels, checkpoint);
        }

        // Runs with different histories may rightly do the same thing at different places.
        bool mustBeTheSameCall = !hasMerged && known.First == way && call.Site.IsKnown;
        if (known.Call.IsLike(call) && (!mustBeTheSameCall || known.Call.Site == call.Site))
        {
            return known;
        }

        Parting = new Parting(path, Describe(known.Call), Describe(call));
        return null;
    }

    private int? WayFrom(CallNode node)
    {
        if (path.Count < plan.Count)
        {
            return plan[path.Count] < node.Call.Ways ? plan[path.Count] : null;
        }

        if (OnUntaken is null || node.Call is CheckpointCall)
        {
            return null;
        }

        // To answer a call as it was last answered keeps a run in its loop, so that an endless one soon shows.
        int way = Math.Min(lastWayAt.GetValueOrDefault(node.Call.Site), node.Call.Ways - 1);
        for (int other = node.Call.Ways - 1; other >= 0; other--)
        {
            if (other != way)
            {
                OnUntaken(new Way(node, other));
            }
        }

        return way;
    }

    /// <summary>
    /// The answer of a visible choice is an action, and must be the same each time. Others are only for the story.
    /// </summary>
    private bool HasKnownAnswer(CallNode node, int way, Func<int, string> answerOf)
    {
        if (node.Answers[way] is not string known)
        {
            node.Answers[way] = answerOf(way);
            return true;
        }

        if (node.Call is not FreeChoice { IsVisible: true } choice || path.Count < Trusted || answerOf(way) == known)
        {
            return true;
        }

        string offers = $"offers as option {way + 1} of {choice.Asked}";
        Parting = new Parting(path, $"{offers}: {known}", $"{offers}: {answerOf(way)}");
        return false;
    }

    private int Take(CallNode node, int way)
    {
        if (node.Call is CheckpointCall)
        {
            hasMerged |= path[^1].Merges;
            checkpoint = node;
            Checkpoints++;
            choicesSinceCheckpoint = 0;
            callsSinceCheckpoint = 0;
        }
        else if (node.Call is ChoiceCall && OnUntaken is not null && path.Count >= Trusted)
        {
            lastWayAt[node.Call.Site] = way;
        }

        path.Add(new Way(node, way));
        return way;
    }
}
