using QuikGraph;
using UpsideDown.Checker;
using UpsideDown.Checker.Models;
using UpsideDown.Lattice;
using UpsideDown.Verifier;

namespace UpsideDown.QuikGraphAdapters.Reading;

/// <summary>
/// Copies a graph into a model. It asks for each vertex's out-edges once, as a delegate graph computes them anew each time. It
/// knows edges by position alone, as QuikGraph's equatable edges ignore their tags.
/// </summary>
internal sealed class GraphReader<TVertex, TEdge>(ModelKind kind)
    where TVertex : notnull
    where TEdge : IEdge<TVertex>
{
    public Func<TEdge, string?>? Action { get; init; }

    public Func<TEdge, Rational>? Probability { get; init; }

    public Func<TVertex, Player>? Owner { get; init; }

    /// <param name="graph">The graph.</param>
    /// <param name="roots">Where to start.</param>
    /// <param name="origin">Null if the roots are the user's.</param>
    public GraphModel<TVertex, TEdge> Read(IImplicitGraph<TVertex, TEdge> graph, Roots<TVertex> roots, Origin? origin = null)
    {
        ArgumentNullException.ThrowIfNull(graph);
        ArgumentNullException.ThrowIfNull(roots);
        List<TEdge> edges = [];
        var reader = new StepReader<TVertex, TEdge>(kind)
        {
            Steps = vertex => OutEdges(graph, vertex, roots),
            Target = edge => edge.Target,
            Action = Action,
            Probability = Probability,
            Owner = Owner,
            OnBranch = edges.Add,
            AreStepsComputed = !IsStored(graph),
        };
        (Model model, Interner<TVertex> vertices) = reader.Read(roots, origin);
        return new GraphModel<TVertex, TEdge>(model, vertices, edges.ToArray());
    }

    private static bool IsStored(IImplicitGraph<TVertex, TEdge> graph)
    {
        bool isQuikGraphs = graph.GetType().Assembly == typeof(IEdge<>).Assembly;
        bool listsVertices = graph is IVertexSet<TVertex> and not DelegateImplicitGraph<TVertex, TEdge>;
        return graph is IMutableGraph<TVertex, TEdge> || (isQuikGraphs && listsVertices);
    }

    private static IEnumerable<TEdge> OutEdges(IImplicitGraph<TVertex, TEdge> graph, TVertex vertex, Roots<TVertex> roots)
    {
        if (!graph.TryGetOutEdges(vertex, out IEnumerable<TEdge> found))
        {
            throw new InvalidModelException(
                $"the graph does not know the vertex {Wording.Quote(VertexName.Of(vertex, roots.Formatter))}; "
                    + "for a vertex without out-edges, a delegate must return true and no edges"
            );
        }

        return found ?? [];
    }
}
