using QuikGraph;
using UpsideDown.Checker;
using UpsideDown.Checker.Models;
using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters.States;
using UpsideDown.QuikGraphAdapters.Values;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Models;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>An immutable copy of a graph as a model, whatever the types of its vertices and edges.</summary>
public abstract class GraphModel
{
    private protected GraphModel(Model model) => Model = model;

    /// <summary>
    /// The model, whose states are the vertices in the order in which they were read. Its initial state is the first, or that of
    /// <c>From</c>.
    /// </summary>
    public Model Model { get; }

    /// <inheritdoc cref="Model.Notices"/>
    public IReadOnlyList<string> Notices => Model.Notices;

    /// <summary>The states of a vertex, of a predicate on vertices, or of a <see cref="CodeEnding"/>.</summary>
    /// <param name="target">Any of those.</param>
    /// <param name="isDenied">Whether the assertion is that none of them is ever reached.</param>
    internal abstract int[] StatesOf(object target, bool isDenied = false);

    /// <summary>A predicate on vertices as one on their states.</summary>
    internal abstract Func<int, bool> TestOf(Delegate predicate);

    /// <summary>Every label of a graph counts by default, even one named "init".</summary>
    internal static Observer Observing(Observer? observer, params Model[] models) =>
        (observer ?? new()) with
        {
            Labels = observer?.Labels ?? [.. models.SelectMany(model => model.Labels)],
        };
}

/// <summary>An immutable copy of a graph as a model. Questions and answers are in the graph's own vertices and edges.</summary>
public class GraphModel<TVertex, TEdge> : GraphModel
    where TVertex : notnull
    where TEdge : IEdge<TVertex>
{
    private readonly Interner<TVertex> vertices;

    // One for each branch of the model, in its order.
    private readonly IReadOnlyList<TEdge> edges;

    internal GraphModel(Model model, Interner<TVertex> vertices, IReadOnlyList<TEdge> edges)
        : base(model)
    {
        this.vertices = vertices;
        this.edges = edges;
    }

    /// <summary>The vertices that were read.</summary>
    public IReadOnlyList<TVertex> Vertices => vertices.Values;

    /// <summary>The labels that <see cref="WithLabels"/> leaves alone.</summary>
    private protected (string Name, int[] States)[] AddedLabels { get; init; } = [];

    private IEnumerable<int> States => Enumerable.Range(0, Vertices.Count);

    /// <summary>
    /// The same model, starting at this vertex. An assertion needs that where the first vertex may not be the start.
    /// </summary>
    /// <exception cref="InvalidQueryException">The vertex is unknown.</exception>
    public GraphModel<TVertex, TEdge> From(TVertex start) =>
        With(Model.Data with { Initial = [StateOf(start)] }, Origin.Of(Model) with { HasStart = true });

    /// <summary>
    /// The same model with a label for each vertex, or null for none. Comparisons tell vertices with different labels apart. A
    /// second call replaces the labels of the first, and <see cref="WithMoreLabels"/> does not.
    /// </summary>
    public GraphModel<TVertex, TEdge> WithLabels(Func<TVertex, string?> label)
    {
        return With(Model.Data with { Labels = Distinct([.. LabelsOf(label), .. AddedLabels]), LabelDistances = [] });
    }

    /// <summary>
    /// The same model with a further label for each vertex, or null for none. It keeps the labels that it has, and
    /// <see cref="WithLabels"/> leaves these alone.
    /// </summary>
    /// <exception cref="InvalidModelException">The model already has a label of one of these names.</exception>
    public GraphModel<TVertex, TEdge> WithMoreLabels(Func<TVertex, string?> label) => Adding(LabelsOf(label));

    /// <summary>
    /// The same model with one more label, on the vertices that the predicate holds for. A vertex can have several such labels,
    /// and <see cref="WithLabels"/> leaves them alone. Properties can name them, and comparisons see them.
    /// </summary>
    /// <exception cref="InvalidModelException">The model already has a label of that name.</exception>
    public GraphModel<TVertex, TEdge> WithLabel(string name, Func<TVertex, bool> holds)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(holds);
        return Adding([(name, StatesWhere(holds))]);
    }

    /// <summary>
    /// The same model with one more reward, which is any amount that adds up along a run, such as a cost or a time. Each step
    /// earns the amount of the vertex that it leaves, and that of its edge.
    /// </summary>
    /// <exception cref="InvalidModelException">An amount is negative or no number, or the name is in use.</exception>
    public GraphModel<TVertex, TEdge> WithReward(
        string name,
        Func<TVertex, Rational>? ofVertex = null,
        Func<TEdge, Rational>? ofEdge = null
    )
    {
        Model rewarded = Model.With(new RewardSelectors(Model, name).Of(Vertices, ofVertex, edges, ofEdge));
        Origin.Of(Model).AttachTo(rewarded);
        return new(rewarded, vertices, edges) { AddedLabels = AddedLabels };
    }

    /// <summary>The same model with these names for its vertices, in messages and certificates.</summary>
    /// <exception cref="InvalidModelException">A name is null.</exception>
    public GraphModel<TVertex, TEdge> WithNames(Func<TVertex, string> name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return With(Model.Data with { Names = VertexName.OfAll(Vertices, name) });
    }

    /// <summary>The same model with a metric on the labels that it has. Without one, different labels are 1 apart.</summary>
    /// <exception cref="InvalidModelException">The distances are no metric into [0, 1].</exception>
    public GraphModel<TVertex, TEdge> WithLabelMetric(Func<string, string, Rational> distance)
    {
        IReadOnlyList<string> labels = Model.Labels;
        var entries = labels.SelectMany(first => labels.Select(second => (first, second, distance(first, second))));
        return With(Model.Data with { LabelDistances = LabelMetric.Checked(entries) });
    }

    /// <summary>
    /// The same model with a numeric label in [0, 1] for each vertex. Two vertices are at least as far apart as these.
    /// </summary>
    /// <exception cref="InvalidModelException">A number is out of range.</exception>
    public GraphModel<TVertex, TEdge> WithValues(Func<TVertex, Rational> value)
    {
        return With(Model.Data with { Values = Vertices.Select(CheckedValue).ToFractions() });

        Rational CheckedValue(TVertex vertex, int state) =>
            ModelBuilder.InUnitInterval(value(vertex), "numeric label", () => $"state {Model.Mention(state)}");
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
                Rational inRange = ModelBuilder.InUnitInterval(value, "payoff", () => $"state {Model.Mention(state)}");
                payoffs.Add((state, inRange.ToFraction()));
            }
        }

        return With(Model.Data with { Payoffs = [.. payoffs] });
    }

    /// <summary>The verified probability of reaching a target from a vertex or, with payoffs, the expected payoff.</summary>
    /// <param name="from">The vertex that the answer is about. The result holds the values of all others too.</param>
    /// <param name="target">Where a play is won. It may be left out if the model has payoffs.</param>
    /// <param name="avoid">Where a play is lost, unless that is a target.</param>
    /// <param name="objective">
    /// Needed if the model has choices and is no game. In a game, the owners' own aims are the default.
    /// </param>
    /// <param name="accuracy">By default, an interval of relative width 1e-6.</param>
    /// <param name="threshold">A threshold to decide.</param>
    /// <param name="method">The algorithm.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidQueryException">The vertex is unknown, or the target or the objective is missing.</exception>
    public GraphReachability<TVertex, TEdge> Reach(
        TVertex from,
        Func<TVertex, bool>? target = null,
        Func<TVertex, bool>? avoid = null,
        Objective? objective = null,
        Accuracy? accuracy = null,
        Threshold? threshold = null,
        Method method = Method.Automatic,
        CancellationToken cancellationToken = default
    )
    {
        int[] start = [StateOf(from)];
        ReachabilityQuery query = QueryOf(target, avoid, objective, accuracy);
        return new(this, Model.Reach(query with { States = start, Threshold = threshold, Method = method }, cancellationToken));
    }

    /// <summary>Judges another solver's value for every vertex. The other arguments are those of <see cref="Reach"/>.</summary>
    public GraphAudit<TVertex, TEdge> Audit(
        Func<TVertex, Rational> values,
        Func<TVertex, bool>? target = null,
        Func<TVertex, bool>? avoid = null,
        Objective? objective = null,
        Accuracy? accuracy = null,
        CancellationToken cancellationToken = default
    )
    {
        ReachabilityQuery query = QueryOf(target, avoid, objective, accuracy);
        return new(this, Model.Audit(query, [.. Vertices.Select(values)], cancellationToken));
    }

    /// <summary>
    /// The verified verdict on whether a vertex here is equivalent to, or simulated by, a vertex of another model or of this one.
    /// </summary>
    /// <exception cref="InvalidQueryException">A vertex is unknown, or the equivalence does not fit the models.</exception>
    public GraphComparison<TVertex, TEdge, TOtherVertex, TOtherEdge> Compare<TOtherVertex, TOtherEdge>(
        TVertex from,
        GraphModel<TOtherVertex, TOtherEdge> other,
        TOtherVertex otherFrom,
        Equivalence equivalence = Equivalence.Strong,
        Observer? observer = null,
        CancellationToken cancellationToken = default
    )
        where TOtherVertex : notnull
        where TOtherEdge : IEdge<TOtherVertex>
    {
        ArgumentNullException.ThrowIfNull(other);
        var query = new ComparisonQuery
        {
            Equivalence = equivalence,
            Observer = Observing(observer, Model, other.Model),
            LeftState = StateOf(from),
            RightState = other.StateOf(otherFrom),
        };
        ComparisonResult result = Model.Compare(other.Model, query, cancellationToken);
        return new(this, other, result);
    }

    /// <summary>
    /// The verified distance from a vertex here to a vertex of another model or of this one. The query's own pairs are ignored.
    /// </summary>
    /// <exception cref="InvalidQueryException">A vertex is unknown, or the query does not fit the models.</exception>
    public GraphDistances<TVertex, TOtherVertex> Distance<TOtherVertex, TOtherEdge>(
        TVertex from,
        GraphModel<TOtherVertex, TOtherEdge> other,
        TOtherVertex otherFrom,
        DistanceQuery? query = null,
        CancellationToken cancellationToken = default
    )
        where TOtherVertex : notnull
        where TOtherEdge : IEdge<TOtherVertex>
    {
        ArgumentNullException.ThrowIfNull(other);
        query = WithDefaults(query, Model, other.Model) with { Pairs = [(StateOf(from), other.StateOf(otherFrom))] };
        DistanceResult result = Model.DistanceTo(other.Model, query, cancellationToken);
        return new(result, StateOf, other.StateOf);
    }

    /// <summary>
    /// The verified distances of all pairs of vertices, of which there may be up to 1,000. The query's own pairs are ignored.
    /// </summary>
    /// <exception cref="InvalidQueryException">There are too many, or the query does not fit the model.</exception>
    public GraphDistances<TVertex, TVertex> Distances(DistanceQuery? query = null, CancellationToken cancellationToken = default)
    {
        DistanceResult result = Model.Distance(WithDefaults(query, Model), cancellationToken);
        return new(result, StateOf, StateOf);
    }

    /// <summary>The verified quotient, in which all equivalent vertices are one.</summary>
    /// <exception cref="InvalidQueryException">The equivalence cannot minimize this model.</exception>
    public GraphQuotient<TVertex> Minimize(
        Equivalence equivalence = Equivalence.Strong,
        Observer? observer = null,
        CancellationToken cancellationToken = default
    ) => new(Model.Minimize(equivalence, Observing(observer, Model), cancellationToken), Vertices, StateOf);

    internal override int[] StatesOf(object target, bool isDenied = false) =>
        target is CodeEnding ending
            ? ending.StatesAmong(Vertices as IReadOnlyList<CodeState>, isDenied)
            : StatesWhere(PredicateOf(target));

    internal override Func<int, bool> TestOf(Delegate predicate)
    {
        if (predicate is Func<TVertex, bool> holds)
        {
            return state => holds(Vertices[state]);
        }

        string given = TypeName.Of(predicate.GetType().GenericTypeArguments[0]);
        throw new InvalidQueryException(
            $"The predicate takes {given}, and the system's states are {TypeName.Of(typeof(TVertex))}. "
                + "Give its parameter that type."
        );
    }

    /// <summary>These vertices with those of their edges, among the ones given for each, that stay among them.</summary>
    internal AdjacencyGraph<TVertex, TEdge> Subgraph(IEnumerable<int> states, Func<int, IEnumerable<int>> choices)
    {
        var graph = new AdjacencyGraph<TVertex, TEdge>();
        int[] all = [.. states];
        graph.AddVertexRange(all.Select(state => Vertices[state]));
        foreach (TEdge edge in all.SelectMany(state => choices(state).SelectMany(choice => EdgesOf(state, choice))))
        {
            // With a comparer of the user's, an edge may end at a vertex that only that comparer knows to be the same.
            if (graph.ContainsVertex(Vertices[StateOf(edge.Target)]))
            {
                graph.AddVerticesAndEdge(edge);
            }
        }

        return graph;
    }

    internal int StateOf(TVertex vertex) =>
        vertices.Find(vertex) ?? throw new InvalidQueryException($"The model has no vertex {VertexName.Quoted(vertex)}.");

    internal TEdge[] EdgesOf(int state, int choice)
    {
        int index = Model.Data.ChoiceStart[state] + choice;
        int first = Model.Data.BranchStart[index];
        return [.. Enumerable.Range(first, Model.Data.BranchStart[index + 1] - first).Select(branch => edges[branch])];
    }

    /// <summary>
    /// The query with the default pairs in place of its own, and observing all labels unless it names some.
    /// </summary>
    internal static DistanceQuery WithDefaults(DistanceQuery? query, params Model[] models) =>
        (query ?? new()) with
        {
            Pairs = null,
            Observer = Observing(query?.Observer, models),
        };

    private static (string Name, int[] States)[] Distinct((string Name, int[] States)[] labels) =>
        labels.CountBy(label => label.Name).FirstOrDefault(name => name.Value > 1).Key is string twice
            ? throw new InvalidModelException(
                $"the label {Wording.Quote(twice)} is given twice; give each label a name of its own"
            )
            : labels;

    private GraphModel<TVertex, TEdge> With(ModelData data, Origin? origin = null)
    {
        Model changed = Model.With(data);
        (origin ?? Origin.Of(Model)).AttachTo(changed);
        return new(changed, vertices, edges) { AddedLabels = AddedLabels };
    }

    private GraphModel<TVertex, TEdge> Adding((string Name, int[] States)[] labels)
    {
        Model labelled = With(Model.Data with { Labels = Distinct([.. Model.Data.Labels, .. labels]) }).Model;
        return new(labelled, vertices, edges) { AddedLabels = [.. AddedLabels, .. labels] };
    }

    private (string Name, int[] States)[] LabelsOf(Func<TVertex, string?> label)
    {
        ArgumentNullException.ThrowIfNull(label);
        IEnumerable<IGrouping<string?, int>> groups = States.GroupBy(state => label(Vertices[state]));
        return [.. groups.Where(group => group.Key is not null).Select(group => (group.Key!, group.ToArray()))];
    }

    private int[] StatesWhere(Func<TVertex, bool> holds) => [.. States.Where(state => holds(Vertices[state]))];

    private Func<TVertex, bool> PredicateOf(object target)
    {
        switch (target)
        {
            case Func<TVertex, bool> predicate:
                return predicate;
            case Predicate<TVertex> predicate:
                return predicate.Invoke;
            case TVertex vertex:
                int state = vertices.Find(vertex) ?? throw UnknownTarget(vertex);
                return other => StateOf(other) == state;
            default:
                return Predicates.From<TVertex>(target)
                    ?? throw new InvalidQueryException(
                        $"The target is neither a vertex of the type {TypeName.Of(typeof(TVertex))} nor a predicate on one."
                            + (
                                Origin.Of(Model).Narrator is { IsOfObject: false }
                                    ? " For a result of the code, use Does.Return or CodeEnding.Return."
                                    : ""
                            )
                    );
        }
    }

    /// <summary>It is an error and no proof of "never", as the target may be misspelt or compared by reference.</summary>
    private static InvalidQueryException UnknownTarget(TVertex vertex)
    {
        string hint = ReferenceEquality.HintFor(vertex) is string byReference ? $" {byReference}" : "";
        return new InvalidQueryException(
            $"The model has no vertex {VertexName.Quoted(vertex)}.{hint} "
                + "For a target that may never be reached, give a predicate, such as state => state == target."
        );
    }

    /// <summary>The query lists the states of the predicates, so that its certificate is about this very model.</summary>
    internal ReachabilityQuery QueryOf(
        Func<TVertex, bool>? target,
        Func<TVertex, bool>? avoid,
        Objective? objective,
        Accuracy? accuracy
    )
    {
        if (target is null && Model.Data.Payoffs.Length == 0)
        {
            throw new InvalidQueryException("There is nothing to reach: give a target, or payoffs.");
        }

        Objective? defaultObjective = Model.Kind == ModelKind.Game ? Objective.Maximizers(0) : null;
        return new ReachabilityQuery("false")
        {
            TargetStates = target is null ? [] : StatesWhere(target),
            AvoidStates = avoid is null ? [] : StatesWhere(avoid),
            Objective = objective ?? defaultObjective,
            Accuracy = accuracy ?? Accuracy.Default,
        };
    }
}
