using System.Globalization;
using UpsideDown.Checker;
using UpsideDown.Checker.Models;
using UpsideDown.Lattice;
using UpsideDown.Verifier;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>An immutable copy of a graph as a model. Questions and answers are in the graph's own vertices and edges.</summary>
public sealed class GraphModel<TVertex, TEdge>
    where TVertex : notnull
{
    private readonly Interner<TVertex> vertices;

    // One for each branch of the model, in its order.
    private readonly TEdge[] edges;

    internal GraphModel(Model model, Interner<TVertex> vertices, TEdge[] edges) => (Model, this.vertices, this.edges) = (model, vertices, edges);

    /// <summary>The model, whose state i is vertex i of <see cref="Vertices"/>. Its initial state is the first vertex or root.</summary>
    public Model Model { get; }

    /// <summary>The vertices that were read.</summary>
    public IReadOnlyList<TVertex> Vertices => vertices.Values;

    /// <summary>The same model with a label for each vertex, or null for none. Comparisons tell vertices with different labels apart.</summary>
    public GraphModel<TVertex, TEdge> WithLabels(Func<TVertex, string?> label)
    {
        ArgumentNullException.ThrowIfNull(label);
        (string, int[])[] labels = [.. Enumerable.Range(0, Vertices.Count)
            .GroupBy(state => label(Vertices[state])).Where(group => group.Key is not null).Select(group => (group.Key!, group.ToArray()))];
        return new(Model.With(Model.Data with { Labels = labels }), vertices, edges);
    }

    /// <summary>The same model in which a play ends at each vertex that has a payoff, which lies in [0, 1].</summary>
    /// <exception cref="InvalidModelException">A payoff is out of range.</exception>
    public GraphModel<TVertex, TEdge> WithPayoffs(Func<TVertex, Rational?> payoff)
    {
        ArgumentNullException.ThrowIfNull(payoff);
        List<(int, Fraction)> payoffs = [];
        for (int state = 0; state < Vertices.Count; state++)
        {
            if (payoff(Vertices[state]) is Rational value)
            {
                payoffs.Add((state, ModelBuilder.InUnitInterval(value, "payoff", () => $"state {Model.Mention(state)}").ToFraction()));
            }
        }

        return new(Model.With(Model.Data with { Payoffs = [.. payoffs] }), vertices, edges);
    }

    /// <summary>The verified probability of reaching a target from a vertex or, with payoffs, the expected payoff.</summary>
    /// <param name="from">The vertex that the answer is about. The result holds the values of all others too.</param>
    /// <param name="target">Where a play is won. It may be left out if the model has payoffs.</param>
    /// <param name="avoid">Where a play is lost, unless that is a target.</param>
    /// <param name="objective">Needed if the model has choices and is no game. In a game, the owners' own aims are the default.</param>
    /// <param name="accuracy">By default, an interval of relative width 1e-6.</param>
    /// <param name="threshold">A threshold to decide.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidQueryException">The vertex is unknown, or the target or the objective is missing.</exception>
    public GraphReachability<TVertex, TEdge> Reach(
        TVertex from,
        Func<TVertex, bool>? target = null,
        Func<TVertex, bool>? avoid = null,
        Objective? objective = null,
        Accuracy? accuracy = null,
        Threshold? threshold = null,
        CancellationToken cancellationToken = default)
    {
        if (target is null && Model.Data.Payoffs.Length == 0)
        {
            throw new InvalidQueryException("There is nothing to reach: give a target, or payoffs.");
        }

        (string, int[])[] labels = [.. new[] { ("target", target), ("avoid", avoid) }.Where(set => set.Item2 is not null)
            .Select(set => (set.Item1, Enumerable.Range(0, Vertices.Count).Where(state => set.Item2!(Vertices[state])).ToArray()))];
        var query = new ReachabilityQuery(target is null ? "false" : "target")
        {
            Avoid = avoid is null ? null : "avoid",
            Objective = objective ?? (Model.Kind == ModelKind.Game ? Objective.Maximizers(0) : null),
            Accuracy = accuracy ?? Accuracy.Default,
            Threshold = threshold,
        };
        return new(this, Model.With(Model.Data with { Labels = labels, Initial = [StateOf(from)] }).Reach(query, cancellationToken));
    }

    /// <summary>The verified verdict on whether a vertex here is strongly bisimilar to a vertex of another model, or of this one.</summary>
    /// <exception cref="InvalidQueryException">A vertex is unknown, or a model is no transition system.</exception>
    public GraphComparison<TVertex, TEdge, TOtherVertex, TOtherEdge> Compare<TOtherVertex, TOtherEdge>(
        TVertex from, GraphModel<TOtherVertex, TOtherEdge> other, TOtherVertex otherFrom, CancellationToken cancellationToken = default)
        where TOtherVertex : notnull
    {
        ArgumentNullException.ThrowIfNull(other);
        var query = new ComparisonQuery { Observed = [.. Model.Labels, .. other.Model.Labels] };
        return new(this, other, StartingAt(from).Compare(other.StartingAt(otherFrom), query, cancellationToken));
    }

    internal int StateOf(TVertex vertex) => vertices.Find(vertex)
        ?? throw new InvalidQueryException($"The model has no vertex {Wording.Quote(Convert.ToString(vertex, CultureInfo.InvariantCulture) ?? "")}.");

    internal Model StartingAt(TVertex vertex) => Model.With(Model.Data with { Initial = [StateOf(vertex)] });

    internal TEdge[] EdgesOf(int state, int choice)
    {
        int index = Model.Data.ChoiceStart[state] + choice;
        return edges[Model.Data.BranchStart[index]..Model.Data.BranchStart[index + 1]];
    }
}
