using QuikGraph;
using UpsideDown.Checker;
using UpsideDown.Lattice;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>
/// The lattice functions whose fixpoints answer the questions about a graph, with its own vertices as their points.
/// </summary>
public static class GraphFunctions
{
    extension<TVertex, TEdge>(GraphModel<TVertex, TEdge> model)
        where TVertex : notnull
        where TEdge : IEdge<TVertex>
    {
        /// <summary>
        /// The function whose least fixpoint is each vertex's probability of reaching a target, or its expected payoff.
        /// </summary>
        /// <exception cref="InvalidQueryException">The target or the objective is missing.</exception>
        public NonExpansive<UnitInterval, TVertex, TVertex> ReachabilityFunction(
            Func<TVertex, bool>? target = null,
            Func<TVertex, bool>? avoid = null,
            Objective? objective = null
        )
        {
            Func<int, TVertex> vertexOf = PointsOf(model);
            return model
                .Model.ReachabilityFunction(model.QueryOf(target, avoid, objective, accuracy: null))
                .Renamed(vertexOf, vertexOf);
        }

        /// <summary>
        /// The function whose greatest fixpoint says which pairs of vertices are equivalent. Its points are the pairs that the
        /// two starts depend on.
        /// </summary>
        /// <exception cref="InvalidQueryException">A model has no one start, or is probabilistic.</exception>
        public NonExpansive<Bit, (TVertex Left, TOtherVertex Right), (TVertex Left, TOtherVertex Right)> EquivalenceFunction<
            TOtherVertex,
            TOtherEdge
        >(GraphModel<TOtherVertex, TOtherEdge> other, Equivalence equivalence = Equivalence.Strong, Observer? observer = null)
            where TOtherVertex : notnull
            where TOtherEdge : IEdge<TOtherVertex>
        {
            Func<(int, int), (TVertex, TOtherVertex)> pairOf = PairsOf(model, other);
            var query = new ComparisonQuery
            {
                Equivalence = equivalence,
                Observer = GraphModel.Observing(observer, model.Model, other.Model),
            };
            return model.Model.EquivalenceFunction(other.Model, query).Renamed(pairOf, pairOf);
        }

        /// <summary>
        /// The function whose least fixpoint is the distance of each pair of vertices. Its points are the pairs that the two
        /// starts depend on.
        /// </summary>
        /// <exception cref="InvalidQueryException">A model has no one start, or the query does not fit the models.</exception>
        public NonExpansive<
            UnitInterval,
            (TVertex Left, TOtherVertex Right),
            (TVertex Left, TOtherVertex Right)
        > DistanceFunction<TOtherVertex, TOtherEdge>(GraphModel<TOtherVertex, TOtherEdge> other, DistanceQuery? query = null)
            where TOtherVertex : notnull
            where TOtherEdge : IEdge<TOtherVertex>
        {
            Func<(int, int), (TVertex, TOtherVertex)> pairOf = PairsOf(model, other);
            DistanceQuery ofStarts = GraphModel<TVertex, TEdge>.WithDefaults(query, model.Model, other.Model);
            return model.Model.DistanceFunction(other.Model, ofStarts).Renamed(pairOf, pairOf);
        }
    }

    private static Func<(int Left, int Right), (TLeft, TRight)> PairsOf<TLeft, TLeftEdge, TRight, TRightEdge>(
        GraphModel<TLeft, TLeftEdge> left,
        GraphModel<TRight, TRightEdge> right
    )
        where TLeft : notnull
        where TRight : notnull
        where TLeftEdge : IEdge<TLeft>
        where TRightEdge : IEdge<TRight>
    {
        FromTheStart.StartOf(left);
        FromTheStart.StartOf(right);
        Func<int, TLeft> ofLeft = PointsOf(left);
        Func<int, TRight> ofRight = PointsOf(right);
        return pair => (ofLeft(pair.Left), ofRight(pair.Right));
    }

    /// <summary>Points are told apart by their own equality, and the model's comparer may be finer than that.</summary>
    private static Func<int, TVertex> PointsOf<TVertex, TEdge>(GraphModel<TVertex, TEdge> model)
        where TVertex : notnull
        where TEdge : IEdge<TVertex>
    {
        ArgumentNullException.ThrowIfNull(model);
        if (model.Vertices.Distinct().Count() < model.Vertices.Count)
        {
            throw new InvalidQueryException(
                "Some states are equal by their own Equals, so they cannot be points. Ask its Model, which numbers them."
            );
        }

        return state => model.Vertices[state];
    }
}
