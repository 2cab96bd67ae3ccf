using System.Runtime.CompilerServices;
using QuikGraph;
using UpsideDown.Checker;
using UpsideDown.Lattice;

namespace UpsideDown.QuikGraphAdapters;

// Undirected graphs. Each edge can be taken from either end, and a loop counts once. A graph that is directed too is read as
// that.
public static partial class GraphExtensions
{
    private const int AfterDirected = -1;

    /// <summary>A directed copy with each edge in both directions, which every other method here can read.</summary>
    public static AdjacencyGraph<TVertex, OrientedEdge<TVertex, TEdge>> BothWays<TVertex, TEdge>(
        this IUndirectedGraph<TVertex, TEdge> graph
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex>
    {
        var directed = new AdjacencyGraph<TVertex, OrientedEdge<TVertex, TEdge>>();
        directed.AddVertexRange(Required(graph).Vertices);
        foreach (TEdge edge in graph.Edges)
        {
            directed.AddEdge(new(edge, edge.Source, edge.Target));
            if (!edge.IsSelfEdge())
            {
                directed.AddEdge(new(edge, edge.Target, edge.Source));
            }
        }

        return directed;
    }

    /// <summary>Reads an undirected graph as a transition system.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="action">An edge's action, in both directions. Without it, all edges look alike.</param>
    [OverloadResolutionPriority(AfterDirected)]
    public static GraphModel<TVertex, OrientedEdge<TVertex, TEdge>> AsTransitionSystem<TVertex, TEdge>(
        this IUndirectedGraph<TVertex, TEdge> graph,
        Func<TEdge, string?>? action = null
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex> => graph.BothWays().AsTransitionSystem(way => action?.Invoke(way.Edge));

    /// <summary>
    /// Reads an undirected graph as a Markov chain. For weights that need not sum to 1, there is <c>AsRandomWalk</c>.
    /// </summary>
    /// <param name="graph">The graph.</param>
    /// <param name="probability">An edge's probability, in both directions.</param>
    /// <exception cref="InvalidModelException">A vertex's probabilities are negative or do not sum to 1.</exception>
    [OverloadResolutionPriority(AfterDirected)]
    public static GraphModel<TVertex, OrientedEdge<TVertex, TEdge>> AsMarkovChain<TVertex, TEdge>(
        this IUndirectedGraph<TVertex, TEdge> graph,
        Func<TEdge, Rational> probability
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex>
    {
        ArgumentNullException.ThrowIfNull(probability);
        return graph.BothWays().AsMarkovChain(way => probability(way.Edge));
    }

    /// <summary>The Markov chain that takes each edge of a vertex with its share of their weights.</summary>
    /// <param name="graph">The graph.</param>
    /// <param name="weight">By default, all edges weigh the same.</param>
    /// <exception cref="InvalidModelException">A weight is negative, or all those of a vertex are 0.</exception>
    public static GraphModel<TVertex, OrientedEdge<TVertex, TEdge>> AsRandomWalk<TVertex, TEdge>(
        this IUndirectedGraph<TVertex, TEdge> graph,
        Func<TEdge, Rational>? weight = null
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex>
    {
        AdjacencyGraph<TVertex, OrientedEdge<TVertex, TEdge>> directed = graph.BothWays();
        Dictionary<TVertex, Rational> sums = [];
        return directed.AsMarkovChain(way => WeightOf(way) / SumAt(way.Source));

        Rational WeightOf(OrientedEdge<TVertex, TEdge> way)
        {
            Rational given = weight?.Invoke(way.Edge) ?? Rational.One;
            return given.Sign >= 0
                ? given
                : throw new InvalidModelException($"the edge {way} has the negative weight {given.Describe()}");
        }

        Rational SumAt(TVertex vertex)
        {
            if (!sums.TryGetValue(vertex, out Rational sum))
            {
                sum = directed.OutEdges(vertex).Aggregate(Rational.Zero, (total, way) => total + WeightOf(way));
                sums[vertex] = sum;
            }

            return sum.Sign > 0
                ? sum
                : throw new InvalidModelException($"all edges of the vertex {VertexName.Quoted(vertex)} have the weight 0");
        }
    }
}
