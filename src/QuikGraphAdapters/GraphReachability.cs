using UpsideDown.Checker;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>A <see cref="ReachabilityResult"/> in a graph's own vertices and edges.</summary>
public sealed class GraphReachability<TVertex, TEdge> : CertifiedResult
    where TVertex : notnull
{
    private readonly GraphModel<TVertex, TEdge> model;
    private readonly ReachabilityResult result;

    internal GraphReachability(GraphModel<TVertex, TEdge> model, ReachabilityResult result)
        : base(result) => (this.model, this.result) = (model, result);

    /// <summary>The value of the vertex that was asked about.</summary>
    public Bounds Value => result.Value;

    /// <inheritdoc cref="ReachabilityResult.Holds"/>
    public bool? Holds => result.Holds;

    /// <inheritdoc cref="ReachabilityResult.ValueOf"/>
    public Bounds ValueOf(TVertex vertex) => result.ValueOf(model.StateOf(vertex));

    /// <summary>The out-edges of the choice that the vertex's owner takes to attain its value. None where the play ends.</summary>
    public IReadOnlyList<TEdge> ChoiceAt(TVertex vertex)
    {
        int state = model.StateOf(vertex);
        return result.ChoiceAt(state) is int choice ? model.EdgesOf(state, choice) : [];
    }
}
