using UpsideDown.Checker;
using UpsideDown.Checker.Models;
using UpsideDown.QuikGraphAdapters.Code.Calls;
using UpsideDown.QuikGraphAdapters.Code.Modelling;
using UpsideDown.QuikGraphAdapters.Values;
using UpsideDown.Verifier;

namespace UpsideDown.QuikGraphAdapters.Code.Objects;

/// <summary>Makes the transition system of an explored object. Each checkpoint is a state, and each stretch a move.</summary>
/// <param name="explored">The calls of its driver.</param>
/// <param name="mayRefuse">Whether commands were tried where they may not be possible.</param>
internal sealed class ObjectModelBuilder<TSnapshot>(ExploredCode explored, bool mayRefuse)
    where TSnapshot : notnull
{
    private readonly ModelBuilder builder = new(ModelKind.TransitionSystem);
    private readonly List<CallNode> nodes = explored.Graph.Checkpoints;
    private readonly Interner<TSnapshot> snapshots = new(
        EqualityComparer<TSnapshot>.Create(
            (first, second) => ContentsOf(first) == ContentsOf(second),
            one => ContentsOf(one).GetHashCode()
        )
    );

    // One for each move of the model, in its order.
    private readonly List<Move<TSnapshot>> edges = [];
    private readonly List<Way> lastWays = [];

    private readonly HashSet<string> accepted = [];
    private readonly OrderedDictionary<string, Exception> refused = [];
    private readonly OrderedDictionary<string, string> crashes = [];

    public GraphModel<TSnapshot, Move<TSnapshot>> Build()
    {
        RequireNoCrashOutsideCommands();
        nodes.ForEach(AddState);
        Dictionary<CallNode, int> stateOf = nodes.Index().ToDictionary(node => node.Item, node => node.Index);
        foreach ((int state, CallNode node) in nodes.Index())
        {
            foreach (
                Way exit in node.Exits.Where(exit => exit.From.Call is ReplyCall).OrderBy(exit => exit.From.First!.Value.Index)
            )
            {
                AddMove(state, exit, stateOf[exit.To]);
            }
        }

        builder.Notices.AddRange([.. explored.Notices, .. crashes.Values, .. NoticesOfRefusals()]);
        if (nodes.Count == 1)
        {
            builder.Notices.Add(
                "no command changes the snapshot, so the model has one state. Check that the snapshot has all that matters"
            );
        }

        Model model = builder.Build();
        (Origin.Explored(roots: 1) with { Narrator = new Narrator(nodes, [.. lastWays], isOfObject: true) }).AttachTo(model);
        return new GraphModel<TSnapshot, Move<TSnapshot>>(model, snapshots, edges.ToArray());
    }

    private static Contents ContentsOf(TSnapshot? snapshot) => Contents.Of<object?>(snapshot);

    /// <summary>
    /// .NET throws the same type for a sequence without elements or a collection that was changed, and Stateless for a machine
    /// that is configured wrongly. Those are faults of the object.
    /// </summary>
    private static bool IsARefusal(Exception error)
    {
        string thrower = error.TargetSite?.Name ?? "";
        return error.GetType() == typeof(InvalidOperationException)
            && error.Source switch
            {
                "Stateless" => thrower.Contains("UnhandledTrigger", StringComparison.Ordinal),
                string library when library.StartsWith("System.", StringComparison.Ordinal) => thrower.StartsWith(
                    "ThrowForEmpty",
                    StringComparison.Ordinal
                ),
                _ => true,
            };
    }

    private void RequireNoCrashOutsideCommands()
    {
        foreach ((_, Way exit) in explored.Graph.Stretches.Where(stretch => stretch.Exit.To.Call is ThrowCall))
        {
            var thrown = (ThrowCall)exit.To.Call;
            string story = string.Join('\n', PathText.Lines(exit.Path()).Append(PathText.Line(thrown)));
            throw new InvalidModelException(
                $"the factory, the snapshot or the list of commands throws, and only a command may:\n{story}",
                cause: thrown.Error
            );
        }
    }

    private void AddState(CallNode node)
    {
        var checkpoint = (CheckpointCall)node.Call;
        if (checkpoint.HasChanged)
        {
            throw new InvalidModelException(
                $"the snapshot {VertexName.Shortened(checkpoint.Contents.Text)} changed after it was taken. "
                    + "Let it be a copy, such as items.ToArray()"
            );
        }

        var snapshot = (TSnapshot)checkpoint.Value!;
        snapshots.Number(snapshot);
        builder.AddState(VertexName.Of(snapshot));
    }

    private void AddMove(int state, Way exit, int successor)
    {
        var reply = (ReplyCall)exit.From.Call;
        Way choice = exit.From.First!.Value;
        string command = choice.From.Answers[choice.Index]!;
        if (mayRefuse && successor == state && reply.Error is not null && IsARefusal(reply.Error))
        {
            refused.TryAdd(command, reply.Error);
            return;
        }

        string action = reply.Text.Length == 0 ? command : $"{command} / {reply.Text}";
        accepted.Add(command);
        if (reply.Error is not null)
        {
            string place = Wording.Quote(VertexName.Shortened(VertexName.Of(snapshots.Values[state])));
            crashes.TryAdd(
                reply.Text,
                $"in {place}, the command {command} {reply.Text}. That is the action {Wording.Quote(action)}, "
                    + "and fails no assertion by "
                    + "itself. If it is meant, catch it and give a reply"
            );
        }

        builder.AddTransition(state, action, successor);
        edges.Add(new Move<TSnapshot>(snapshots.Values[state], snapshots.Values[successor], action, probability: 1));
        lastWays.Add(exit);
    }

    /// <summary>Such a command may throw for another reason than the object's state, as one that must be awaited does.</summary>
    private IEnumerable<string> NoticesOfRefusals() =>
        refused
            .Where(command => !accepted.Contains(command.Key))
            .Select(command =>
                $"the command {command.Key} is refused in every state, "
                + $"with {Wording.Quote(VertexName.Shortened(command.Value.Message))}"
            );
}
