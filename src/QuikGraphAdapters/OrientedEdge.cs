using QuikGraph;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>An edge of an undirected graph, in one of its two directions.</summary>
public sealed class OrientedEdge<TVertex, TEdge> : IEdge<TVertex>
    where TEdge : IEdge<TVertex>
{
    internal OrientedEdge(TEdge edge, TVertex source, TVertex target)
    {
        Edge = edge;
        Source = source;
        Target = target;
    }

    /// <summary>The graph's own edge.</summary>
    public TEdge Edge { get; }

    /// <summary>The end that it is taken from.</summary>
    public TVertex Source { get; }

    /// <summary>The end that it is taken to.</summary>
    public TVertex Target { get; }

    /// <summary>For instance "a -> b".</summary>
    public override string ToString() => $"{VertexName.Of(Source)} -> {VertexName.Of(Target)}";
}
