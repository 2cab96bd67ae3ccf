using System.Runtime.InteropServices;
using UpsideDown.Checker;
using UpsideDown.Checker.Models;
using UpsideDown.Lattice;

namespace UpsideDown.QuikGraphAdapters.Reading;

/// <summary>
/// Makes a model of the steps that lead from some roots, breadth first. It asks for each vertex's steps once. A step is an edge
/// of a graph, or what a step function returns. One reader reads one system.
/// </summary>
/// <remarks>
/// <para>Source: breadth-first search, which is folklore.</para>
/// <para>
/// Invariant: a vertex's number is its state, and the numbered vertices beyond the current one are the queue.
/// <see cref="OnBranch"/> has been told one step for each branch added so far, in the same order.
/// </para>
/// <para>
/// Cost: expected time linear in the vertices and edges read, apart from the user's delegates, the watch on the states, the
/// arithmetic on probabilities and the final build of the model.
/// </para>
/// </remarks>
internal sealed class StepReader<TVertex, TStep>(ModelKind kind)
    where TVertex : notnull
{
    private const int MinimizingPlayer = 1;

    /// <summary>Among up to so many choices of a state, one is found by comparing their actions.</summary>
    private const int MostChoicesScanned = 8;

    private readonly ModelBuilder model = new(kind);

    // The out-edges of the current vertex, and the actions of the choices that they form.
    private readonly List<OutEdge> outEdges = [];
    private readonly List<string?> actions = [];
    private Dictionary<string, int>? choiceOfAction;

    private VertexTable<TVertex> vertices = null!;
    private OrderedMoves moves = null!;

    public required Func<TVertex, IEnumerable<TStep>> Steps { get; init; }

    public required Func<TStep, TVertex> Target { get; init; }

    /// <summary>Is told each step that becomes a branch.</summary>
    public required Action<TStep> OnBranch { get; init; }

    public Func<TStep, string?>? Action { get; init; }

    public Func<TStep, Rational>? Probability { get; init; }

    public Func<TVertex, Player>? Owner { get; init; }

    /// <summary>Whether code of the user's makes the steps, and so may change a state or never end.</summary>
    public bool AreStepsComputed { get; init; } = true;

    /// <param name="roots">Where to start.</param>
    /// <param name="origin">Null if the roots are the user's.</param>
    public (Model Model, Interner<TVertex> Vertices) Read(Roots<TVertex> roots, Origin? origin = null)
    {
        vertices = new VertexTable<TVertex>(roots, model, AreStepsComputed ? SuccessorsOf : null);
        moves = new OrderedMoves(model);
        foreach (TVertex root in roots)
        {
            vertices.Watch(root);
            vertices.Discover(root, isRoot: true);
        }

        origin ??= Origin.Explored(roots: vertices.Count);
        for (int state = 0; state < vertices.Count; state++)
        {
            TVertex vertex = vertices.Take(state);
            Expand(state, vertex);
            vertices.Watch(vertex);
        }

        vertices.Close();
        model.CloseWith(moves.Release());
        Model built = model.Build();
        origin.AttachTo(built);
        return (built, vertices.Numbers);
    }

    /// <summary>Only for a look ahead, which is not made in a game.</summary>
    private IEnumerable<TVertex> SuccessorsOf(TVertex vertex) =>
        Steps(vertex)
            .Where(step => kind == ModelKind.TransitionSystem || (kind != ModelKind.Game && Probability!(step).Sign > 0))
            .Select(Target);

    private void Expand(int state, TVertex vertex)
    {
        Player defaultOwner = kind == ModelKind.MarkovChain ? Player.Chance : Player.Maximizer;
        Player owner = Owner?.Invoke(vertex) ?? defaultOwner;
        if (owner == Player.Minimizer)
        {
            model.SetOwner(state, MinimizingPlayer);
        }

        GroupIntoChoices(Steps(vertex), owner);
        moves.BeginState();
        bool isPlayersTurn = kind == ModelKind.Game && owner != Player.Chance;
        int current = -1;
        foreach (ref OutEdge member in CollectionsMarshal.AsSpan(outEdges))
        {
            string? action = actions[member.Choice];
            if (member.Choice != current)
            {
                current = member.Choice;
                moves.BeginChoice(action);
            }

            bool isCertain = kind == ModelKind.TransitionSystem || (isPlayersTurn && action is null);
            AddBranch(state, in member, isCertain);
        }
    }

    /// <summary>Leaves the out-edges sorted by their choices, which are in the order of their first edges.</summary>
    private void GroupIntoChoices(IEnumerable<TStep> steps, Player owner)
    {
        outEdges.Clear();
        actions.Clear();
        choiceOfAction = null;
        bool isSorted = true;
        foreach (TStep step in steps)
        {
            // An iterator may change the target as soon as it is asked for the next edge.
            TVertex target = Target(step);
            vertices.Watch(target);
            vertices.StopIfCancelled();
            int choice = ChoiceFor(owner == Player.Chance ? "" : Action?.Invoke(step));
            isSorted &= choice == actions.Count - 1;
            outEdges.Add(new OutEdge(choice, outEdges.Count, step, target));
        }

        if (!isSorted)
        {
            outEdges.Sort((first, second) => (first.Choice, first.Place).CompareTo((second.Choice, second.Place)));
        }
    }

    /// <summary>
    /// Edges with one action form one choice, except in a transition system. An edge with none is a choice of its own.
    /// </summary>
    private int ChoiceFor(string? action)
    {
        int choice = kind == ModelKind.TransitionSystem || action is null ? -1 : EarlierChoice(action);
        if (choice >= 0)
        {
            return choice;
        }

        if (action is not null)
        {
            choiceOfAction?.Add(action, actions.Count);
        }

        actions.Add(action);
        return actions.Count - 1;
    }

    private int EarlierChoice(string action)
    {
        if (actions.Count <= MostChoicesScanned)
        {
            return actions.IndexOf(action);
        }

        choiceOfAction ??= actions
            .Index()
            .Where(named => named.Item is not null)
            .ToDictionary(named => named.Item!, named => named.Index);
        return choiceOfAction.GetValueOrDefault(action, -1);
    }

    private void AddBranch(int state, in OutEdge edge, bool isCertain)
    {
        if (isCertain)
        {
            moves.AddCertainBranch(vertices.Discover(edge.Target));
            OnBranch(edge.Step);
            return;
        }

        // An edge of probability 0 is no branch of the model, and what lies only behind it is not explored.
        Rational probability = ProbabilityOf(state, in edge);
        if (probability.Sign != 0)
        {
            moves.AddBranch(state, vertices.Discover(edge.Target), probability);
            OnBranch(edge.Step);
        }
    }

    private Rational ProbabilityOf(int state, in OutEdge edge)
    {
        try
        {
            return Probability!(edge.Step);
        }
        catch (ArgumentException error)
        {
            string ends = $"from {vertices.Mention(vertices.Numbers.Values[state])} to {vertices.Mention(edge.Target)}";
            throw new InvalidModelException($"the edge {ends} has no probability: {error.Message}", cause: error);
        }
    }

    private readonly record struct OutEdge(int Choice, int Place, TStep Step, TVertex Target);
}
