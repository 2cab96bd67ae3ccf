using System.Runtime.CompilerServices;
using UpsideDown.Checker;
using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters.States;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>
/// Further forms of <see cref="Explore"/>'s methods for step functions: with a bare start state, with actions of any type, such
/// as an enum or a record, and with probabilities that are doubles.
/// </summary>
/// <remarks>
/// As extensions, they are tried only where no method of the class itself fits. Among them, a form with roots comes before one
/// with a bare start, and one whose actions are objects, which is for a lambda that ends in a collection expression, comes last.
/// </remarks>
public static class StepForms
{
    private const int WithRoots = 2;
    private const int WithRootsAndObjects = 1;
    private const int WithObjects = -1;

    extension(Explore)
    {
        /// <summary>A transition system from one start. A state without steps is a deadlock.</summary>
        public static GraphModel<TState, Move<TState>> TransitionSystem<TState>(
            TState start,
            Func<TState, IEnumerable<(string Action, TState Next)>> steps
        )
            where TState : notnull => SystemOf(Only(start), steps);

        /// <summary>A transition system whose actions are named by their contents.</summary>
        [OverloadResolutionPriority(WithRoots)]
        public static GraphModel<TState, Move<TState>> TransitionSystem<TState, TAction>(
            Roots<TState> roots,
            Func<TState, IEnumerable<(TAction Action, TState Next)>> steps
        )
            where TState : notnull => SystemOf(roots, steps);

        /// <summary>A transition system from one start, whose actions are named by their contents.</summary>
        public static GraphModel<TState, Move<TState>> TransitionSystem<TState, TAction>(
            TState start,
            Func<TState, IEnumerable<(TAction Action, TState Next)>> steps
        )
            where TState : notnull => SystemOf(Only(start), steps);

        /// <summary>A transition system whose actions are named by their contents.</summary>
        [OverloadResolutionPriority(WithRootsAndObjects)]
        public static GraphModel<TState, Move<TState>> TransitionSystem<TState>(
            Roots<TState> roots,
            Func<TState, IEnumerable<(object Action, TState Next)>> steps
        )
            where TState : notnull => SystemOf(roots, steps);

        /// <summary>A transition system from one start, whose actions are named by their contents.</summary>
        [OverloadResolutionPriority(WithObjects)]
        public static GraphModel<TState, Move<TState>> TransitionSystem<TState>(
            TState start,
            Func<TState, IEnumerable<(object Action, TState Next)>> steps
        )
            where TState : notnull => SystemOf(Only(start), steps);

        /// <summary>A Markov chain from one start. A state without steps stays where it is.</summary>
        public static GraphModel<TState, Move<TState>> MarkovChain<TState>(
            TState start,
            Func<TState, IEnumerable<(Rational Probability, TState Next)>> steps
        )
            where TState : notnull => Explore.MarkovChain(Only(start), steps);

        /// <summary>A Markov chain whose probabilities are doubles.</summary>
        [OverloadResolutionPriority(WithRoots)]
        public static GraphModel<TState, Move<TState>> MarkovChain<TState>(
            Roots<TState> roots,
            Func<TState, IEnumerable<(double Probability, TState Next)>> steps
        )
            where TState : notnull => ChainOf(roots, steps);

        /// <summary>A Markov chain from one start, whose probabilities are doubles.</summary>
        [OverloadResolutionPriority(WithObjects)]
        public static GraphModel<TState, Move<TState>> MarkovChain<TState>(
            TState start,
            Func<TState, IEnumerable<(double Probability, TState Next)>> steps
        )
            where TState : notnull => ChainOf(Only(start), steps);

        /// <summary>
        /// A Markov decision process from one start. The steps of a state with one action form one distribution.
        /// </summary>
        public static GraphModel<TState, Move<TState>> DecisionProcess<TState>(
            TState start,
            Func<TState, IEnumerable<(string Action, Rational Probability, TState Next)>> steps
        )
            where TState : notnull => ProcessOf(Only(start), steps, number => number);

        /// <summary>A Markov decision process whose probabilities are doubles.</summary>
        [OverloadResolutionPriority(WithRoots)]
        public static GraphModel<TState, Move<TState>> DecisionProcess<TState>(
            Roots<TState> roots,
            Func<TState, IEnumerable<(string Action, double Probability, TState Next)>> steps
        )
            where TState : notnull => ProcessOf(roots, steps, number => number);

        /// <summary>A Markov decision process from one start, whose probabilities are doubles.</summary>
        [OverloadResolutionPriority(WithObjects - 1)]
        public static GraphModel<TState, Move<TState>> DecisionProcess<TState>(
            TState start,
            Func<TState, IEnumerable<(string Action, double Probability, TState Next)>> steps
        )
            where TState : notnull => ProcessOf(Only(start), steps, number => number);

        /// <summary>A Markov decision process whose actions are named by their contents.</summary>
        [OverloadResolutionPriority(WithRoots)]
        public static GraphModel<TState, Move<TState>> DecisionProcess<TState, TAction>(
            Roots<TState> roots,
            Func<TState, IEnumerable<(TAction Action, Rational Probability, TState Next)>> steps
        )
            where TState : notnull => ProcessOf(roots, steps, number => number);

        /// <summary>A Markov decision process from one start, whose actions are named by their contents.</summary>
        public static GraphModel<TState, Move<TState>> DecisionProcess<TState, TAction>(
            TState start,
            Func<TState, IEnumerable<(TAction Action, Rational Probability, TState Next)>> steps
        )
            where TState : notnull => ProcessOf(Only(start), steps, number => number);

        /// <summary>
        /// A Markov decision process whose actions are named by their contents, and whose probabilities are doubles.
        /// </summary>
        [OverloadResolutionPriority(WithRoots)]
        public static GraphModel<TState, Move<TState>> DecisionProcess<TState, TAction>(
            Roots<TState> roots,
            Func<TState, IEnumerable<(TAction Action, double Probability, TState Next)>> steps
        )
            where TState : notnull => ProcessOf(roots, steps, number => number);

        /// <summary>The same from one start.</summary>
        public static GraphModel<TState, Move<TState>> DecisionProcess<TState, TAction>(
            TState start,
            Func<TState, IEnumerable<(TAction Action, double Probability, TState Next)>> steps
        )
            where TState : notnull => ProcessOf(Only(start), steps, number => number);

        /// <summary>A Markov decision process whose actions are named by their contents.</summary>
        [OverloadResolutionPriority(WithRootsAndObjects)]
        public static GraphModel<TState, Move<TState>> DecisionProcess<TState>(
            Roots<TState> roots,
            Func<TState, IEnumerable<(object Action, Rational Probability, TState Next)>> steps
        )
            where TState : notnull => ProcessOf(roots, steps, number => number);

        /// <summary>A Markov decision process from one start, whose actions are named by their contents.</summary>
        [OverloadResolutionPriority(WithObjects)]
        public static GraphModel<TState, Move<TState>> DecisionProcess<TState>(
            TState start,
            Func<TState, IEnumerable<(object Action, Rational Probability, TState Next)>> steps
        )
            where TState : notnull => ProcessOf(Only(start), steps, number => number);
    }

    /// <summary>A start that is itself a sequence is still one root.</summary>
    private static Roots<TState> Only<TState>(TState start)
        where TState : notnull => [start];

    private static GraphModel<TState, Move<TState>> SystemOf<TState, TAction>(
        Roots<TState> roots,
        Func<TState, IEnumerable<(TAction Action, TState Next)>> steps
    )
        where TState : notnull
    {
        var names = new ActionNamer<TAction>();
        return Explore.FromSteps(ModelKind.TransitionSystem, roots, steps, step => step.Next, step => names.Of(step.Action));
    }

    private static GraphModel<TState, Move<TState>> ChainOf<TState>(
        Roots<TState> roots,
        Func<TState, IEnumerable<(double Probability, TState Next)>> steps
    )
        where TState : notnull =>
        Explore.FromSteps(ModelKind.MarkovChain, roots, steps, step => step.Next, action: null, step => step.Probability);

    private static GraphModel<TState, Move<TState>> ProcessOf<TState, TAction, TNumber>(
        Roots<TState> roots,
        Func<TState, IEnumerable<(TAction Action, TNumber Probability, TState Next)>> steps,
        Func<TNumber, Rational> meaning
    )
        where TState : notnull
    {
        var names = new ActionNamer<TAction>();
        return Explore.FromSteps(
            ModelKind.DecisionProcess,
            roots,
            steps,
            step => step.Next,
            step => names.Of(step.Action),
            step => meaning(step.Probability)
        );
    }
}
