namespace UpsideDown.QuikGraphAdapters.Code.Calls;

/// <summary>A call at one place in the code's behaviour, with what follows each of its ways.</summary>
/// <param name="call">As the first run to come here made it.</param>
/// <param name="first">How that run came here. The start has none.</param>
/// <param name="labels">Those that hold once the call is made.</param>
internal sealed class CallNode(Call call, Way? first, LabelSet labels)
{
    public Call Call { get; } = call;

    public Way? First { get; } = first;

    public LabelSet Labels { get; } = labels;

    /// <summary>Null where no run has gone yet.</summary>
    public CallNode?[] Next { get; } = new CallNode?[call.Ways];

    /// <summary>For a choice, what each way gives the code.</summary>
    public string?[] Answers { get; } = call is ChoiceCall ? new string?[call.Ways] : [];

    /// <summary>
    /// For the start and a checkpoint, the last way of each run from here to the next checkpoint or to its end.
    /// </summary>
    public List<Way> Exits => field ??= [];

    /// <summary>The first run that came here, from the start or else from an earlier node of it.</summary>
    public List<Way> History(CallNode? since = null)
    {
        List<Way> ways = [];
        for (CallNode node = this; node != since && node.First is Way way; node = way.From)
        {
            ways.Add(way);
        }

        ways.Reverse();
        return ways;
    }
}

/// <summary>One way to go on from a call.</summary>
internal readonly record struct Way(CallNode From, int Index)
{
    /// <summary>Only for a way that some run has taken.</summary>
    public CallNode To => From.Next[Index]!;

    /// <summary>Whether it comes to a checkpoint that another run came to first.</summary>
    public bool Merges => To.Call is CheckpointCall && To.First != this;

    /// <summary>The history of its call, and then itself.</summary>
    public List<Way> Path(CallNode? since = null)
    {
        List<Way> ways = From.History(since);
        ways.Add(this);
        return ways;
    }
}
