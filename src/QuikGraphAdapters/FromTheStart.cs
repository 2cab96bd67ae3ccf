using System.Runtime.CompilerServices;
using QuikGraph;
using UpsideDown.Checker;
using UpsideDown.Lattice;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>
/// The questions of a <see cref="GraphModel{TVertex, TEdge}"/>, asked of its start. Each throws an
/// <see cref="InvalidQueryException"/> unless it has just one: its only root, or the vertex of <c>From</c>.
/// </summary>
public static class FromTheStart
{
    extension<TVertex, TEdge>(GraphModel<TVertex, TEdge> model)
        where TVertex : notnull
        where TEdge : IEdge<TVertex>
    {
        /// <summary>The verified probability of reaching a target.</summary>
        public GraphReachability<TVertex, TEdge> Reach(
            Func<TVertex, bool> target,
            Objective? objective = null,
            Accuracy? accuracy = null,
            Func<TVertex, bool>? avoid = null,
            Threshold? threshold = null,
            CancellationToken cancellationToken = default
        ) => model.Reach(StartOf(model), target, avoid, objective, accuracy, threshold, Method.Automatic, cancellationToken);

        /// <summary>The verified probability of reaching a target, in a model without choices.</summary>
        [OverloadResolutionPriority(-1)]
        public GraphReachability<TVertex, TEdge> Reach(Func<TVertex, bool> target, Accuracy accuracy) =>
            model.Reach(StartOf(model), target, accuracy: accuracy);

        /// <summary>The verified average number of steps to a target. It is infinite if the target can be missed.</summary>
        public GraphProperty<TVertex, TEdge> ExpectedSteps(
            Func<TVertex, bool> target,
            Objective? objective = null,
            Accuracy? accuracy = null,
            CancellationToken cancellationToken = default
        ) => GraphCosts.ExpectedSteps(model, StartOf(model), target, objective, accuracy, cancellationToken);

        /// <summary>
        /// The verified average sum of a reward on the way to a target. It is infinite if the target can be missed.
        /// </summary>
        public GraphProperty<TVertex, TEdge> ExpectedReward(
            Func<TVertex, bool> target,
            string reward,
            Objective? objective = null,
            Accuracy? accuracy = null,
            CancellationToken cancellationToken = default
        ) => GraphCosts.ExpectedReward(model, StartOf(model), target, reward, objective, accuracy, cancellationToken);

        /// <summary>The verified probability of reaching a target in at most so many steps.</summary>
        public GraphProperty<TVertex, TEdge> ReachWithinSteps(
            Func<TVertex, bool> target,
            int steps,
            Objective? objective = null,
            Accuracy? accuracy = null,
            CancellationToken cancellationToken = default
        ) => GraphCosts.ReachWithinSteps(model, StartOf(model), target, steps, objective, accuracy, cancellationToken);

        /// <summary>The verified probability of reaching a target with at most so much of a reward.</summary>
        public GraphProperty<TVertex, TEdge> ReachWithinBudget(
            Func<TVertex, bool> target,
            string reward,
            Rational budget,
            Objective? objective = null,
            Accuracy? accuracy = null,
            CancellationToken cancellationToken = default
        ) => GraphCosts.ReachWithinBudget(model, StartOf(model), target, reward, budget, objective, accuracy, cancellationToken);

        /// <summary>The verified verdict on whether it is equivalent to, or simulated by, the other.</summary>
        public GraphComparison<TVertex, TEdge, TOtherVertex, TOtherEdge> Compare<TOtherVertex, TOtherEdge>(
            GraphModel<TOtherVertex, TOtherEdge> other,
            Equivalence equivalence = Equivalence.Strong,
            Observer? observer = null,
            CancellationToken cancellationToken = default
        )
            where TOtherVertex : notnull
            where TOtherEdge : IEdge<TOtherVertex> =>
            model.Compare(StartOf(model), other, StartOf(other), equivalence, observer, cancellationToken);

        /// <summary>The verified distance from the other. The query's own pairs are ignored.</summary>
        public GraphDistances<TVertex, TOtherVertex> Distance<TOtherVertex, TOtherEdge>(
            GraphModel<TOtherVertex, TOtherEdge> other,
            DistanceQuery? query = null,
            CancellationToken cancellationToken = default
        )
            where TOtherVertex : notnull
            where TOtherEdge : IEdge<TOtherVertex> =>
            model.Distance(StartOf(model), other, StartOf(other), query, cancellationToken);
    }

    internal static TVertex StartOf<TVertex, TEdge>(GraphModel<TVertex, TEdge> model)
        where TVertex : notnull
        where TEdge : IEdge<TVertex>
    {
        ArgumentNullException.ThrowIfNull(model);
        Origin origin = Origin.Of(model.Model);
        if (origin.IsStartGuessed || origin.OpenRoots > 1)
        {
            string problem = origin.IsStartGuessed ? "The graph has no start" : $"The system has {origin.OpenRoots} roots";
            throw new InvalidQueryException(
                $"{problem}. Say where it starts, with From(vertex), or give the vertex as the first argument."
            );
        }

        return model.Vertices[model.Model.InitialStates[0]];
    }
}
