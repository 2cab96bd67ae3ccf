using QuikGraph;
using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters.Expectations;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>A <see cref="ModelRun"/> in a graph's own vertices and edges.</summary>
public sealed class GraphRun<TVertex, TEdge>
    where TVertex : notnull
    where TEdge : IEdge<TVertex>
{
    private readonly GraphModel<TVertex, TEdge> model;
    private readonly ModelRun run;

    internal GraphRun(GraphModel<TVertex, TEdge> model, ModelRun run)
    {
        this.model = model;
        this.run = run;
        Path = [.. run.Path.Select(EdgeOf)];
        Loop = [.. run.Loop.Select(EdgeOf)];
    }

    /// <summary>The vertex where it starts.</summary>
    public TVertex Start => model.Vertices[run.Start];

    /// <summary>The vertex where the path ends, and where any loop starts.</summary>
    public TVertex End => model.Vertices[run.End];

    /// <inheritdoc cref="ModelRun.Path"/>
    public IReadOnlyList<TEdge> Path { get; }

    /// <inheritdoc cref="ModelRun.Loop"/>
    public IReadOnlyList<TEdge> Loop { get; }

    /// <inheritdoc cref="ModelRun.IsEndless"/>
    public bool IsEndless => run.IsEndless;

    /// <summary>
    /// For explored code or an explored object, the token that <see cref="CodeOptions.Replay"/> takes to make this run again.
    /// </summary>
    public string? ReplayToken => Origin.Of(model.Model).Narrator?.TokenOf(run);

    /// <summary>The vertices and edges of the path and the loop, each once.</summary>
    public AdjacencyGraph<TVertex, TEdge> ToGraph()
    {
        var graph = new AdjacencyGraph<TVertex, TEdge>();
        graph.AddVertex(Start);
        IEnumerable<RunStep> steps = run.Path.Concat(run.Loop).Distinct();
        graph.AddVerticesAndEdgeRange(steps.Select(EdgeOf));
        return graph;
    }

    /// <summary>
    /// The start, and a line for each move with its action and what it changed. For explored code, its calls follow.
    /// </summary>
    public override string ToString() => run + Replays.Of(model.Model, () => run)?.Tell();

    private TEdge EdgeOf(RunStep step) =>
        model.EdgesOf(step.From, step.Choice).First(edge => model.StateOf(edge.Target) == step.To);
}
