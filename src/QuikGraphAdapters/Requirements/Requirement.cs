using UpsideDown.Checker;
using UpsideDown.Checker.Questions.Properties.Syntax;
using UpsideDown.Lattice;
using UpsideDown.Verifier.Temporal.Claims;

namespace UpsideDown.QuikGraphAdapters.Requirements;

/// <summary>Something that the runs of a system must do, as a property over its author's conditions.</summary>
/// <param name="Description">What it says, without its subject.</param>
/// <param name="Build">Makes the property for a subject.</param>
internal sealed record Requirement(string Description, Func<Subject, Phrase> Build)
{
    /// <summary>Whether fairness could change the verdict.</summary>
    public bool IsAboutProgress { get; init; }

    /// <summary>
    /// Whether it is denied as soon as it fails from one start, so that no doubt arises if it holds from others.
    /// </summary>
    public bool IsOfEveryStart { get; init; }

    /// <summary>For a lower bound alone, makes the property that some choices meet it.</summary>
    public Func<Subject, Phrase>? AtBest { get; init; }

    /// <summary>For a property that was given as text, its query.</summary>
    public PropertyQuery? Query { get; init; }

    public static Requirement Always(StateTest invariant) =>
        new($"always {invariant.Text}", subject => Invariant(subject.Phrase(invariant)));

    public static Requirement Never(StateTest bad) => new($"never {bad.Text}", subject => Invariant(Not(subject.Phrase(bad))));

    public static Requirement CanReach(StateTest goal) =>
        new($"able to reach {goal.Text}", subject => Quantified(Op.SomeRun, Op.Eventually, subject.GoalPhrase(goal)));

    public static Requirement CanAlwaysRecover(StateTest home) =>
        new($"always able to get back to {home.Text}", subject =>
            Invariant(Quantified(Op.SomeRun, Op.Eventually, subject.HomePhrase(home)))
        );

    public static Requirement DeadlockFree(StateTest? mayEnd)
    {
        Phrase goesOn = Not(new DeadlockPhrase(Excerpt.Of("deadlock")));
        return mayEnd is null
            ? new("free of deadlock", _ => Invariant(goesOn))
            : new($"free of deadlock, except where {mayEnd.Text}", subject =>
                Invariant(Joined(goesOn, Op.Or, subject.EndPhrase(mayEnd)))
            );
    }

    public static Requirement Eventually(StateTest goal) =>
        new($"eventually {goal.Text}, on every run", subject => Quantified(Op.AllRuns, Op.Eventually, subject.GoalPhrase(goal)))
        {
            IsAboutProgress = true,
        };

    public static Requirement LeadsTo(StateTest premise, StateTest response)
    {
        return new($"{premise.Text} always followed by {response.Text}", Build) { IsAboutProgress = true };

        Phrase Build(Subject subject)
        {
            (Phrase before, Phrase after) = subject.ResponsePhrases(premise, response);
            return Invariant(Joined(before, Op.Implies, Quantified(Op.AllRuns, Op.Eventually, after)));
        }
    }

    public static Requirement Satisfies(PropertyQuery property)
    {
        ArgumentNullException.ThrowIfNull(property);
        return new(property.Text, _ => property.Phrase) { IsAboutProgress = true, Query = property };
    }

    /// <summary>That a number lies in a range however the choices are made or, in a game, with player 0 maximizing.</summary>
    public static Requirement Between(Measure measure, object target, Rational? atLeast, Rational? atMost)
    {
        ArgumentNullException.ThrowIfNull(target);
        string range = (atLeast, atMost) switch
        {
            (null, null) => throw new ArgumentException("Give a least or a greatest value."),
            (Rational least, null) => $"at least {least.Describe()}",
            (null, Rational most) => $"at most {most.Describe()}",
            (Rational least, Rational most) when least == most => $"exactly {most.Describe()}",
            (Rational least, Rational most) when least < most => $"at least {least.Describe()} and at most {most.Describe()}",
            _ => throw new ArgumentException("The least value is above the greatest. Swap them."),
        };
        bool hasLeast = atLeast is not null && (atLeast != 0 || atMost is null);
        bool hasMost = atMost is not null && !(measure.IsChance && atMost == 1 && hasLeast);
        bool mayBeMetByOthers = !hasMost && !(measure.IsChance && atLeast == 1);
        return new(measure.Describe(target, range), Build)
        {
            IsOfEveryStart = true,
            AtBest = mayBeMetByOthers ? BuildAtBest : null,
        };

        Phrase BuildAtBest(Subject subject) =>
            measure.PhraseFor(subject.TargetPhrase(NamedTarget.Of(target)), Objective.Maximize, (">=", atLeast!.Value));

        Phrase Build(Subject subject)
        {
            Phrase goal = subject.TargetPhrase(NamedTarget.Of(target));
            Objective? objective = subject.Model.Kind == ModelKind.Game ? Objective.Maximizers(0) : null;
            Phrase? above = hasLeast ? measure.PhraseFor(goal, objective, (">=", atLeast!.Value)) : null;
            Phrase? below = hasMost ? measure.PhraseFor(goal, objective, ("<=", atMost!.Value)) : null;
            return above is null || below is null ? (above ?? below)! : Joined(above, Op.And, below);
        }
    }

    private static OperationPhrase Not(Phrase phrase) => new(Excerpt.Of($"!({phrase.At.Text})"), Op.Not, phrase);

    private static OperationPhrase Joined(Phrase left, string op, Phrase right) =>
        new(Excerpt.Of($"({left.At.Text}) {op} ({right.At.Text})"), op, left, right);

    private static QuantifierPhrase Quantified(string runs, string path, Phrase phrase) =>
        new(Excerpt.Of($"{runs} [ {path} {phrase.At.Text} ]"), runs, path, phrase);

    private static QuantifierPhrase Invariant(Phrase phrase) => Quantified(Op.AllRuns, Op.Always, phrase);
}
