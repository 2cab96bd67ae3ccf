using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters.Requirements;
using UpsideDown.Verifier.Comparisons;

namespace UpsideDown.QuikGraphAdapters.Expectations;

/// <summary>Decides expectations about the runs of a system, and about its traces.</summary>
internal static class RunChecks
{
    private const int MostMoves = 12;

    public static Finding Decide(object? system, Requirement requirement, Fairness[] fairness, CancellationToken cancellation)
    {
        var subject = new Subject(system);
        PropertyResult result = subject.Check(requirement, fairness, cancellation);
        bool holds = VerdictOf(result, requirement);
        List<string> warnings = [.. SystemChecks.NoticesOf(subject.Model, "the system")];
        if (result is { Counterexample: ModelRun failing, HoldsSomewhere: true })
        {
            string doubt =
                $"holds from some roots, and not from {subject.Model.Mention(failing.Start)}. If only one is meant, "
                + "say which, with From(vertex)";
            warnings.Add(
                result.IsAboutEveryRun || requirement.IsOfEveryStart
                    ? $"it {doubt}"
                    : throw new InvalidQueryException($"This {doubt}: {requirement.Description}")
            );
        }

        if (!holds && IsMetByOtherChoices(system, requirement, cancellation))
        {
            warnings.Add("some choices miss that least value, and others reach it. To say that none does, assert an upper bound");
        }

        return new Finding(holds, Story, warnings, result)
        {
            Replays = Replays.Of(subject.Model, () => result.Counterexample ?? result.Example),
        };

        string Story() =>
            (result.Counterexample, result.Example) switch
            {
                (ModelRun run, _) => $"refuted:\n{run.Tell(MostMoves)}",
                (_, ModelRun run) => $"proved, as by this run:\n{run.Tell(MostMoves)}",
                _ => "proved.",
            };
    }

    public static Finding Conform(
        object? subject,
        object other,
        Conformance conformance,
        Observer? observer,
        CancellationToken cancellation
    )
    {
        Model actual = SystemChecks.ModelOf(subject);
        Model expected = SystemChecks.ModelOf(other);
        bool hasGraph = subject is GraphModel || other is GraphModel;
        ConformanceQuery query = QueryOf(actual, expected, conformance, observer, hasGraph);
        RequireSomethingSeen(query, actual, expected);
        ConformanceResult result = actual.CheckConformance(expected, query, cancellation);
        string[] warnings =
        [
            .. SystemChecks.NoticesOf(actual, "the actual system"),
            .. SystemChecks.NoticesOf(expected, "the expected system"),
        ];
        string sides = conformance is Conformance.Trace or Conformance.WeakTrace or Conformance.Language
            ? "; left is the actual system, and right the expected one"
            : "";
        return new Finding(
            result.Holds,
            () => result.Holds ? $"proved. {result}" : $"refuted{sides}:\n{result.Counterexample.Tell(MostMoves)}",
            warnings,
            result
        )
        {
            Replays = Replays.OfSides(actual, expected, side => result.Side == side ? result.Counterexample : null),
        };
    }

    public static ConformanceQuery QueryOf(
        Model actual,
        Model expected,
        Conformance conformance,
        Observer? observer,
        bool hasGraph
    )
    {
        Starts.RequireUsableGuess(actual, "the actual system");
        Starts.RequireUsableGuess(expected, "the expected system");
        bool seesAllLabels = hasGraph && conformance != Conformance.Language;
        return new()
        {
            Conformance = conformance,
            Observer = seesAllLabels ? GraphModel.Observing(observer, actual, expected) : observer ?? new(),
        };
    }

    private static bool IsMetByOtherChoices(object? system, Requirement requirement, CancellationToken cancellation)
    {
        var subject = new Subject(system);
        return requirement.AtBest is not null
            && subject.Model.Kind != ModelKind.Game
            && subject.Model.Data.HasChoices()
            && subject.Check(requirement with { Build = requirement.AtBest }, fairness: null, cancellation).Holds == true;
    }

    private static bool VerdictOf(PropertyResult result, Requirement requirement)
    {
        if (result.IsVacuous)
        {
            throw new InvalidQueryException(
                $"This assertion is vacuous, as its premise never holds: {requirement.Description}. "
                    + "Check the premise or, if it must never hold, assert Never."
            );
        }

        if (result.IsTrivial)
        {
            throw new InvalidQueryException(
                $"Its bound decides this, so it could tell no two models apart: {requirement.Description}. Give a tighter one."
            );
        }

        return result.Holds
            ?? throw new InvalidQueryException(
                $"{requirement.Description} is a number, here {result.Value}, and an assertion needs a verdict. Give "
                    + "it a bound, as in P>=0.9 [ ... ]."
            );
    }

    private static void RequireSomethingSeen(ConformanceQuery query, Model actual, Model expected)
    {
        if (query.Conformance is not (Conformance.WeakTrace or Conformance.WeakTraceInclusion))
        {
            return;
        }

        Joint joint = query.Resolve(actual, expected).Join();
        if (joint.Looks.Count == 1 && joint.Graph.Action.Distinct().ToArray() is [Graph.Silent])
        {
            throw new InvalidQueryException(
                "No label is observed and every action is hidden, so this assertion could tell no two models apart. "
                    + "Leave some out of Hidden."
            );
        }
    }
}
