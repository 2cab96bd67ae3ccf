using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using QuikGraph;
using UpsideDown.Lattice;

namespace UpsideDown.QuikGraphAdapters;

// Actions and labels that are members of an enum. Each is called by its name. A selector that fits strings too is read as that.
[SuppressMessage("ApiDesign", "RS0027", Justification = "The forms for enums have no optional parameter, and come last.")]
public static partial class GraphExtensions
{
    private const int AfterStrings = -1;

    /// <summary>Reads the graph as a transition system whose actions are members of an enum.</summary>
    [OverloadResolutionPriority(AfterStrings)]
    public static GraphModel<TVertex, TEdge> AsTransitionSystem<TVertex, TEdge>(
        this IVertexListGraph<TVertex, TEdge> graph,
        Func<TEdge, Enum> action
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex> => graph.AsTransitionSystem(ByName(action));

    /// <summary>Reads the graph as a Markov decision process whose actions are members of an enum.</summary>
    [OverloadResolutionPriority(AfterStrings)]
    public static GraphModel<TVertex, TEdge> AsDecisionProcess<TVertex, TEdge>(
        this IVertexListGraph<TVertex, TEdge> graph,
        Func<TEdge, Enum> action,
        Func<TEdge, Rational> probability
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex> => graph.AsDecisionProcess(ByName(action), probability);

    /// <summary>The same model with a label for each vertex, which is a member of an enum.</summary>
    public static GraphModel<TVertex, TEdge> WithLabels<TVertex, TEdge>(
        this GraphModel<TVertex, TEdge> model,
        Func<TVertex, Enum> label
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex> => Required(model).WithLabels(ByName(label));

    /// <summary>The same model with a further label for each vertex, which is a member of an enum.</summary>
    public static GraphModel<TVertex, TEdge> WithMoreLabels<TVertex, TEdge>(
        this GraphModel<TVertex, TEdge> model,
        Func<TVertex, Enum> label
    )
        where TVertex : notnull
        where TEdge : IEdge<TVertex> => Required(model).WithMoreLabels(ByName(label));

    private static Func<T, string?> ByName<T>(Func<T, Enum> select)
    {
        ArgumentNullException.ThrowIfNull(select);
        return item => select(item)?.ToString();
    }
}
