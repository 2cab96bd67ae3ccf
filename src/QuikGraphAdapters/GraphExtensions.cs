using System.Runtime.CompilerServices;
using QuikGraph;
using UpsideDown.Checker;
using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters.Reading;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>
/// Reads a QuikGraph graph as a model. Each method copies the graph once, so later changes to it do not matter. A graph with
/// a vertex list is read whole. An implicit graph is read as far as its roots reach. Every out-edge counts, whatever it equals.
/// </summary>
public static partial class GraphExtensions
{
    /// <summary>Reads the graph as a Markov chain. A vertex without out-edges stays where it is.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="probability">An edge's probability. A double stands for its shortest decimal, so 0.1 is 1/10.</param>
    /// <exception cref="InvalidModelException">A vertex's probabilities are negative or do not sum to 1.</exception>
    public static GraphModel<TVertex, TEdge> AsMarkovChain<TVertex, TEdge>(
        this IVertexListGraph<TVertex, TEdge> graph,
        Func<TEdge, Rational> probability
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex> => ChainReader<TVertex, TEdge>(probability).ReadWhole(graph);

    /// <summary>Reads what the roots reach as a Markov chain.</summary>
    public static GraphModel<TVertex, TEdge> AsMarkovChain<TVertex, TEdge>(
        this IImplicitGraph<TVertex, TEdge> graph,
        Roots<TVertex> roots,
        Func<TEdge, Rational> probability
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex> => ChainReader<TVertex, TEdge>(probability).Read(graph, roots);

    /// <summary>Reads the graph as a Markov decision process.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="action">
    /// The out-edges of a vertex with one action form one distribution. An edge with none is a choice of its own. Comparisons
    /// see the actions.
    /// </param>
    /// <param name="probability">An edge's probability within its distribution.</param>
    /// <exception cref="InvalidModelException">A distribution is negative or does not sum to 1.</exception>
    public static GraphModel<TVertex, TEdge> AsDecisionProcess<TVertex, TEdge>(
        this IVertexListGraph<TVertex, TEdge> graph,
        Func<TEdge, string?> action,
        Func<TEdge, Rational> probability
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex> => ProcessReader<TVertex, TEdge>(action, probability).ReadWhole(graph);

    /// <summary>Reads what the roots reach as a Markov decision process.</summary>
    public static GraphModel<TVertex, TEdge> AsDecisionProcess<TVertex, TEdge>(
        this IImplicitGraph<TVertex, TEdge> graph,
        Roots<TVertex> roots,
        Func<TEdge, string?> action,
        Func<TEdge, Rational> probability
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex> => ProcessReader<TVertex, TEdge>(action, probability).Read(graph, roots);

    /// <summary>Reads the graph as a turn-based stochastic game.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="owner">Who picks at a vertex. The out-edges of a vertex of chance form one distribution.</param>
    /// <param name="probability">An edge's probability. It is not asked of a player's edge that has no action.</param>
    /// <param name="action">
    /// If given, a player's out-edges with one action form one distribution. Otherwise each edge is a choice.
    /// </param>
    /// <exception cref="InvalidModelException">A distribution is negative or does not sum to 1.</exception>
    public static GraphModel<TVertex, TEdge> AsGame<TVertex, TEdge>(
        this IVertexListGraph<TVertex, TEdge> graph,
        Func<TVertex, Player> owner,
        Func<TEdge, Rational> probability,
        Func<TEdge, string?>? action = null
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex> => GameReader(owner, probability, action).ReadWhole(graph);

    /// <summary>Reads what the roots reach as a turn-based stochastic game.</summary>
    public static GraphModel<TVertex, TEdge> AsGame<TVertex, TEdge>(
        this IImplicitGraph<TVertex, TEdge> graph,
        Roots<TVertex> roots,
        Func<TVertex, Player> owner,
        Func<TEdge, Rational> probability,
        Func<TEdge, string?>? action = null
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex> => GameReader(owner, probability, action).Read(graph, roots);

    /// <summary>Reads the graph as a transition system. A vertex without out-edges is a deadlock.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="action">An edge's action. Without it, all edges look alike.</param>
    public static GraphModel<TVertex, TEdge> AsTransitionSystem<TVertex, TEdge>(
        this IVertexListGraph<TVertex, TEdge> graph,
        Func<TEdge, string?>? action = null
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex> => SystemReader<TVertex, TEdge>(action).ReadWhole(graph);

    /// <summary>Reads what the roots reach as a transition system.</summary>
    public static GraphModel<TVertex, TEdge> AsTransitionSystem<TVertex, TEdge>(
        this IImplicitGraph<TVertex, TEdge> graph,
        Roots<TVertex> roots,
        Func<TEdge, string?>? action = null
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex> => SystemReader<TVertex, TEdge>(action).Read(graph, roots);

    private static GraphReader<TVertex, TEdge> ChainReader<TVertex, TEdge>(Func<TEdge, Rational> probability)
        where TVertex : notnull
        where TEdge : IEdge<TVertex> => new(ModelKind.MarkovChain) { Probability = Required(probability) };

    private static GraphReader<TVertex, TEdge> ProcessReader<TVertex, TEdge>(
        Func<TEdge, string?> action,
        Func<TEdge, Rational> probability
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex> =>
        new(ModelKind.DecisionProcess) { Action = Required(action), Probability = Required(probability) };

    private static GraphReader<TVertex, TEdge> GameReader<TVertex, TEdge>(
        Func<TVertex, Player> owner,
        Func<TEdge, Rational> probability,
        Func<TEdge, string?>? action
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex> =>
        new(ModelKind.Game)
        {
            Owner = Required(owner),
            Probability = Required(probability),
            Action = action,
        };

    private static GraphReader<TVertex, TEdge> SystemReader<TVertex, TEdge>(Func<TEdge, string?>? action)
        where TVertex : notnull
        where TEdge : IEdge<TVertex> => new(ModelKind.TransitionSystem) { Action = action };

    private static GraphModel<TVertex, TEdge> ReadWhole<TVertex, TEdge>(
        this GraphReader<TVertex, TEdge> reader,
        IVertexListGraph<TVertex, TEdge> graph
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex>
    {
        var all = new Roots<TVertex>(Required(graph).Vertices) { MaxStates = int.MaxValue };
        return reader.Read(graph, all, Origin.WholeGraph);
    }

    private static T Required<T>(T? argument, [CallerArgumentExpression(nameof(argument))] string? name = null)
        where T : class => argument ?? throw new ArgumentNullException(name);
}
