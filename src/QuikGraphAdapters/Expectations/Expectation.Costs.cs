using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters.Requirements;

namespace UpsideDown.QuikGraphAdapters;

// The expectations about costs and deadlines. Their targets and their choices are as for Reaches.
public sealed partial class Expectation
{
    /// <summary>
    /// The subject takes so many steps to the target on average, however its choices are made. In a game, player 0 plays for
    /// many. If the target can be missed, the average is infinite.
    /// </summary>
    /// <param name="target">
    /// For a graph, a vertex or a <c>Func&lt;TVertex, bool&gt;</c>. For a model, a label or an expression.
    /// </param>
    /// <param name="atMost">The greatest average allowed.</param>
    /// <param name="atLeast">The least average allowed.</param>
    public static Expectation ExpectedSteps(object target, Rational? atMost = null, Rational? atLeast = null) =>
        Of(Requirement.Between(Measure.ExpectedSteps, target, atLeast, atMost));

    /// <summary>
    /// Like <see cref="ExpectedSteps(object, Rational?, Rational?)"/>, for the sum of one of the subject's rewards, such as a
    /// cost.
    /// </summary>
    public static Expectation ExpectedReward(object target, string reward, Rational? atMost = null, Rational? atLeast = null) =>
        Of(Requirement.Between(Measure.ExpectedReward(reward), target, atLeast, atMost));

    /// <summary>
    /// Like <see cref="Reaches(object, Rational?, Rational?)"/>, and only the runs count that get there in at most so many steps.
    /// </summary>
    public static Expectation ReachesWithinSteps(object target, int steps, Rational? atLeast = null, Rational? atMost = null) =>
        Of(Requirement.Between(Measure.WithinSteps(steps), target, atLeast, atMost));

    /// <summary>
    /// Like <see cref="Reaches(object, Rational?, Rational?)"/>, and only the runs count that get there with at most so much of a
    /// reward.
    /// </summary>
    public static Expectation ReachesWithinBudget(
        object target,
        string reward,
        Rational budget,
        Rational? atLeast = null,
        Rational? atMost = null
    ) => Of(Requirement.Between(Measure.WithinBudget(reward, budget), target, atLeast, atMost));
}
