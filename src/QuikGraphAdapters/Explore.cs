using UpsideDown.Checker;
using UpsideDown.Checker.Models;
using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters.Reading;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>
/// Makes a model from running code: from a step function, from any code that asks a <see cref="CodeWorld"/> for its choices, or
/// from an object and its commands.
/// </summary>
/// <remarks>
/// A step function is called once for each state that the roots reach. The roots carry the comparer of states, the limit on their
/// number, progress and cancellation. A state must not change once it has been returned: one that does ends the exploration in an
/// <see cref="InvalidModelException"/> that names the member.
/// </remarks>
public static partial class Explore
{
    /// <summary>A transition system. A state without steps is a deadlock.</summary>
    /// <exception cref="LimitExceededException">There are more states than the limit.</exception>
    public static GraphModel<TState, Move<TState>> TransitionSystem<TState>(
        Roots<TState> roots,
        Func<TState, IEnumerable<(string Action, TState Next)>> steps
    )
        where TState : notnull => FromSteps(ModelKind.TransitionSystem, roots, steps, step => step.Next, step => step.Action);

    /// <summary>A Markov chain. A state without steps stays where it is.</summary>
    /// <exception cref="LimitExceededException">There are more states than the limit.</exception>
    public static GraphModel<TState, Move<TState>> MarkovChain<TState>(
        Roots<TState> roots,
        Func<TState, IEnumerable<(Rational Probability, TState Next)>> steps
    )
        where TState : notnull =>
        FromSteps(ModelKind.MarkovChain, roots, steps, step => step.Next, action: null, step => step.Probability);

    /// <summary>A Markov decision process. The steps of a state with one action form one distribution.</summary>
    /// <exception cref="LimitExceededException">There are more states than the limit.</exception>
    public static GraphModel<TState, Move<TState>> DecisionProcess<TState>(
        Roots<TState> roots,
        Func<TState, IEnumerable<(string Action, Rational Probability, TState Next)>> steps
    )
        where TState : notnull =>
        FromSteps(ModelKind.DecisionProcess, roots, steps, step => step.Next, step => step.Action, step => step.Probability);

    /// <summary>What all forms of step function come to.</summary>
    internal static GraphModel<TState, Move<TState>> FromSteps<TState, TStep>(
        ModelKind kind,
        Roots<TState> roots,
        Func<TState, IEnumerable<TStep>> steps,
        Func<TStep, TState> next,
        Func<TStep, string?>? action,
        Func<TStep, Rational>? probability = null
    )
        where TState : notnull
    {
        ArgumentNullException.ThrowIfNull(roots);
        ArgumentNullException.ThrowIfNull(steps);
        var edges = new StepEdges<TState>(hasComparer: roots.Comparer is not null);
        var reader = new StepReader<TState, TStep>(kind)
        {
            Steps = state => steps(state) ?? throw NoSteps(state),
            Target = next,
            Action = action,
            Probability = probability,
            OnBranch = step => edges.Add(action?.Invoke(step), next(step)),
        };
        (Model model, Interner<TState> states) = reader.Read(roots);
        return new(model, states, edges.Close(model, states.Values));
    }

    private static InvalidModelException NoSteps<TState>(TState state) =>
        new($"the step function gives null for the state {VertexName.Quoted(state)}; for no steps, return []");
}
