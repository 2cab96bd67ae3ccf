using UpsideDown.Checker;
using UpsideDown.Checker.Models;
using UpsideDown.Checker.Questions.Properties.Syntax;
using UpsideDown.QuikGraphAdapters.Expectations;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Temporal;

namespace UpsideDown.QuikGraphAdapters.Requirements;

/// <summary>A system under one check. It turns conditions into phrases, and collects the warnings about them.</summary>
internal sealed class Subject
{
    private readonly GraphModel? graph;
    private readonly int[] starts;
    private readonly List<string> warnings = [];

    public Subject(object? system)
    {
        graph = system as GraphModel;
        Model = SystemChecks.ModelOf(system);
        starts = Model.Starts;
        Starts.RequireUsableGuess(Model, "the system");
        if (starts.All(Model.Data.IsStuck))
        {
            warnings.Add($"the system has no move from its start, {Model.Mention(starts[0])}");
        }
    }

    public Model Model { get; }

    /// <summary>A predicate is asked only of these, as it may make no sense of others.</summary>
    private int[] Reached => field ??= [.. Model.Data.Reachable(starts).Members()];

    public PropertyResult Check(Requirement requirement, IEnumerable<Fairness>? fairness, CancellationToken cancellation)
    {
        Fairness[] assumed = [.. fairness ?? []];
        if (assumed.Length > 0 && !requirement.IsAboutProgress)
        {
            warnings.Add($"fairness cannot change this: {requirement.Description}. Assume it for Eventually or LeadsTo");
        }

        var property = new NamedPhrase(Name: null, requirement.Description, requirement.Build(this));
        PropertyQuery query = requirement.Query ?? new PropertyQuery(property, new Declarations());
        return Model.Check(query with { Fairness = [.. query.Fairness, .. assumed], Warnings = [.. warnings] }, cancellation);
    }

    public Phrase Phrase(StateTest test) =>
        test.Predicate is null
            ? PropertyReader.ReadOne(test.Text).Phrase
            : new ListedPhrase(Excerpt.Of(test.Text), StatesOf(test));

    public Phrase GoalPhrase(StateTest goal) => WarnIfAtTheStart(Phrase(goal));

    /// <summary>A target as an <see cref="Expectation"/> takes it.</summary>
    public Phrase TargetPhrase(NamedTarget target)
    {
        (_, ReachabilityQuery query) = SystemChecks.Targeted(graph ?? (object)Model, target.Value);
        int[] states = SystemChecks.TargetsOf(Model, query);
        var listed = new ListedPhrase(
            Excerpt.Of(target.NameIn(graph) ?? (states is [int only] ? Model.Mention(only) : "the target")),
            states
        );
        if (listed.States.Length == 0)
        {
            warnings.Add($"none of the {Model.StateCount} states is a target. Check the target");
        }

        WarnIfAtTheStart(listed);
        bool isLabel = graph is null && Model.Labels.Contains(query.Target);
        return isLabel ? new NamePhrase(Excerpt.Of(Wording.Quote(query.Target)), query.Target, IsQuoted: true) : listed;
    }

    public Phrase EndPhrase(StateTest mayEnd) =>
        WarnIfEverywhere(Phrase(mayEnd), "every state may be an end, so no deadlock could count");

    public Phrase HomePhrase(StateTest home) =>
        WarnIfEverywhere(Phrase(home), "every state is one to get back to, so no move of the system matters");

    public (Phrase Premise, Phrase Response) ResponsePhrases(StateTest premise, StateTest response)
    {
        (Phrase, Phrase) phrases = (Phrase(premise), Phrase(response));
        if (phrases is (ListedPhrase { States: [_, ..] } before, ListedPhrase after) && !before.States.Except(after.States).Any())
        {
            warnings.Add("wherever the premise holds the response already does, so no move of the system matters");
        }

        return phrases;
    }

    private Phrase WarnIfAtTheStart(Phrase phrase)
    {
        if (phrase is ListedPhrase listed && !starts.Except(listed.States).Any())
        {
            warnings.Add($"the start, {Model.Mention(starts[0])}, is itself a goal, so no move of the system matters");
        }

        return phrase;
    }

    private Phrase WarnIfEverywhere(Phrase phrase, string warning)
    {
        if (phrase is ListedPhrase listed && listed.States.Length == Reached.Length)
        {
            warnings.Add(warning);
        }

        return phrase;
    }

    private int[] StatesOf(StateTest test)
    {
        Func<int, bool> holds = graph?.TestOf(test.Predicate!) ?? TestOfNumbers(test.Predicate!);
        return Array.FindAll(Reached, Ask);

        bool Ask(int state)
        {
            try
            {
                return holds(state);
            }
            catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
            {
                string message =
                    $"In the state {Model.Mention(state)}, {test.Text} threw {error.GetType().Name}: {error.Message}";
                throw new InvalidQueryException(message, cause: error);
            }
        }
    }

    /// <summary>The numbers of a graph's states are not its vertices, even where those are numbers too.</summary>
    private Func<int, bool> TestOfNumbers(Delegate predicate)
    {
        if (Origin.Of(Model).IsGraph)
        {
            throw new InvalidQueryException(
                "A Model knows no vertices. For a predicate, give the GraphModel itself, and not its Model."
            );
        }

        return predicate as Func<int, bool>
            ?? throw new InvalidQueryException(
                "The states of a Model are numbers. Give a predicate on int, or the condition as text."
            );
    }
}
