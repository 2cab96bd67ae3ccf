using UpsideDown.Checker;
using UpsideDown.Checker.Questions.Properties.Syntax;
using UpsideDown.Lattice;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Temporal.Claims;

namespace UpsideDown.QuikGraphAdapters.Requirements;

/// <summary>
/// A number about getting to a target: what that costs on average, or how likely it is within a deadline or a budget.
/// </summary>
/// <param name="Operator">P, R or T.</param>
/// <param name="Reward">The reward that is expected, or that the budget is for.</param>
/// <param name="Limit">The deadline or the budget.</param>
internal sealed record Measure(string Operator, string? Reward, Rational? Limit)
{
    public static Measure ExpectedSteps { get; } = new(ValuePhrase.Steps, Reward: null, Limit: null);

    public bool IsChance => Operator == Op.Probability;

    private string Unit => Reward is null ? "step(s)" : $"of {Wording.Quote(Reward)}";

    public static Measure ExpectedReward(string reward)
    {
        ArgumentException.ThrowIfNullOrEmpty(reward);
        return new(Op.Reward, reward, Limit: null);
    }

    public static Measure WithinSteps(int steps)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(steps);
        return new(Op.Probability, Reward: null, steps);
    }

    public static Measure WithinBudget(string reward, Rational budget)
    {
        ArgumentException.ThrowIfNullOrEmpty(reward);
        ArgumentOutOfRangeException.ThrowIfLessThan(budget, Rational.Zero);
        return new(Op.Probability, reward, budget);
    }

    /// <summary>What a system does when it gets there.</summary>
    public static string Arrival(object target) =>
        NamedTarget.Of(target).Value is CodeEnding ending ? $"{ending}" : "reaches the target";

    /// <param name="target">As the user gave it.</param>
    /// <param name="range">Words such as "at most 2".</param>
    public string Describe(object target, string range) =>
        IsChance
            ? $"{Arrival(target)} within {Limit!.Value.Describe()} {Unit} with probability {range}"
            : $"{Arrival(target)} with {range} {Unit} on average";

    /// <summary>The property that asks for the number or, with a bound, compares it.</summary>
    public ValuePhrase PhraseFor(Phrase target, Objective? objective, (string Relation, Rational Value)? bound = null)
    {
        string braces = Reward is null ? "" : $"{{{Wording.Quote(Reward)}}}";
        string question = bound is (string relation, Rational value) ? relation + value.Describe() : "=?";
        string path = IsChance ? $"F{braces}<={Limit!.Value.Describe()}" : "F";
        var at = Excerpt.Of($"{Operator}{(IsChance ? "" : braces)}{question} [ {path} {target.At.Text} ]");
        Phrase? reward = Reward is null ? null : new NamePhrase(at, Reward, IsQuoted: true);
        return new ValuePhrase(at, Operator, Op.Eventually, target)
        {
            Reward = IsChance ? null : reward,
            Horizon = Limit is Rational limit ? new HorizonPhrase(at, reward, ("<=", new NumberPhrase(at, limit))) : null,
            Bound = bound is null ? null : (bound.Value.Relation, new NumberPhrase(at, bound.Value.Value)),
            Objective = objective,
        };
    }
}
