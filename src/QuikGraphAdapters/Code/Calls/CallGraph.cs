using UpsideDown.QuikGraphAdapters.Values;

namespace UpsideDown.QuikGraphAdapters.Code.Calls;

/// <summary>
/// All that the code has been seen to do. It is a tree of calls, except that runs meet at checkpoints and at their ends.
/// </summary>
internal sealed class CallGraph
{
    private readonly Dictionary<
        (Type Kind, Type Declared, Contents Contents, object? Details, LabelSet Labels),
        CallNode
    > meetings = [];

    public CallNode Start { get; } = new(new StartCall(), first: null, LabelSet.None);

    /// <summary>In the order in which they were found.</summary>
    public List<CallNode> Checkpoints { get; } = [];

    /// <summary>The labels that the code has named, whether or not they ever hold.</summary>
    public HashSet<string> Labels { get; } = [];

    /// <summary>The last way of each stretch of a run from one checkpoint to the next, with where it began.</summary>
    public IEnumerable<(CallNode From, Way Exit)> Stretches =>
        Checkpoints.Prepend(Start).SelectMany(node => node.Exits.Select(exit => (node, exit)));

    /// <summary>Records what follows a way that no run had taken.</summary>
    /// <param name="way">The way.</param>
    /// <param name="call">What follows it.</param>
    /// <param name="labels">Those that hold then.</param>
    /// <param name="checkpoint">The last one of the run, or else the start.</param>
    public CallNode Extend(Way way, Call call, LabelSet labels, CallNode checkpoint)
    {
        CallNode node = call is MeetingCall meeting ? Meet(way, meeting, labels) : new CallNode(call, way, labels);
        way.From.Next[way.Index] = node;
        if (call is MeetingCall)
        {
            checkpoint.Exits.Add(way);
        }

        return node;
    }

    private CallNode Meet(Way way, MeetingCall call, LabelSet labels)
    {
        (Type, Type, Contents, object?, LabelSet) identity = (call.GetType(), call.Declared, call.Contents, call.Details, labels);
        if (meetings.TryGetValue(identity, out CallNode? known))
        {
            return known;
        }

        var node = new CallNode(call, way, labels);
        meetings.Add(identity, node);
        if (call is CheckpointCall)
        {
            Checkpoints.Add(node);
        }

        return node;
    }
}
