namespace UpsideDown.Checker;

/// <summary>Who decides where a model goes next.</summary>
public enum ModelKind
{
    /// <summary>Each state has transitions, each with an action and one successor. A state without any is a deadlock.</summary>
    TransitionSystem,

    /// <summary>Each state has at most one distribution over successors. A state without one stays where it is.</summary>
    MarkovChain,

    /// <summary>One player picks among each state's distributions: a Markov decision process.</summary>
    DecisionProcess,

    /// <summary>Each state belongs to a player, who picks among its distributions: a turn-based stochastic game.</summary>
    Game,
}
