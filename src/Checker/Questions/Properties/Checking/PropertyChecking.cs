using UpsideDown.Checker.Questions.Answers;
using UpsideDown.Checker.Questions.Properties.Checking;
using UpsideDown.Checker.Questions.Properties.Meaning;
using UpsideDown.Checker.Questions.Properties.Syntax;
using UpsideDown.Checker.Solvers.Temporal;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Temporal;
using UpsideDown.Verifier.Temporal.Claims;
using UpsideDown.Verifier.Temporal.Values;

namespace UpsideDown.Checker;

/// <summary>
/// Certified answers to properties: what never, always or eventually happens, how likely that is, and what it costs.
/// </summary>
public static class PropertyChecking
{
    /// <summary>Answers the query, and has the verifier check the answer.</summary>
    /// <exception cref="InvalidQueryException">The property does not fit the model, or is not supported.</exception>
    /// <exception cref="LimitExceededException">The numbers that it takes are too large.</exception>
    public static PropertyResult Check(this Model model, PropertyQuery query, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(query);
        PropertyProblem problem = ProblemOf(model, query);
        SolvedEvaluation evaluation = problem.Solve(query.Accuracy, cancellationToken);
        RequireStatesOfFilters(problem, evaluation);
        return ResultOf(problem, query, evaluation, problem.Claim.States);
    }

    /// <summary>The properties that the model's own file declares, as a JANI file does. Other models have none.</summary>
    public static IReadOnlyList<PropertyQuery> DeclaredProperties(this Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        IEnumerable<NamedPhrase> declared = (model.Source as IPropertySource)?.Properties ?? [];
        return [.. declared.Select(property => new PropertyQuery(property, new Declarations()))];
    }

    /// <summary>The verified result for some of the states that the problem is about.</summary>
    internal static PropertyResult ResultOf(
        PropertyProblem problem,
        PropertyQuery query,
        SolvedEvaluation evaluation,
        int[] states
    )
    {
        Model model = problem.Model;
        PropertyProof proof = evaluation.Prove(Answered(evaluation, states, query.Accuracy));
        var doubts = new Doubts(problem, evaluation, proof.Claim.Holds == true);
        FormulaPart[] parts = proof.Claim.Formula.Parts;

        // A list of states does not tell which condition it stands for.
        bool listsStates = parts.Any(part => part.Operator == Op.States);
        var notices = new ResultNotices([model], query.Warnings.Union(problem.Notices).Union(doubts.Notices))
        {
            ForLaterReaders = listsStates ? [$"{ResultNotices.OfWording}{query.Text}"] : [],
            Conditions = listsStates
                ? [.. parts.Select((part, place) => part.Operator == Op.States ? problem.TextOf(place) : "")]
                : [],
        };
        return new PropertyResult(proof, notices, new PropertyStory(evaluation, proof, problem.TextOf, problem.OwnLabels))
        {
            IsVacuous = doubts.IsVacuous,
            IsTrivial = doubts.IsTrivial,
            Values = StateValues.Of(model, evaluation, query.Accuracy),
        };
    }

    /// <summary>A fault in a text that was made from a file also names the place there.</summary>
    private static PropertyProblem ProblemOf(Model model, PropertyQuery query)
    {
        try
        {
            return new PropertyProblem(model, query);
        }
        catch (InvalidQueryException error) when (query.Origin is Excerpt origin)
        {
            string place = $"{origin.File}:{origin.Line}, in the property {Wording.Quote(query.Name!)}. ";
            throw new InvalidQueryException(place + error.Message, place + error.InCommandTerms, error)
            {
                Unsupported = error.Unsupported,
            };
        }
    }

    private static PropertyClaim Answered(Evaluation evaluation, int[] states, Accuracy accuracy)
    {
        PropertyClaim claim = evaluation.Claim with { States = states };
        if (claim.Formula.Parts[^1].IsSet)
        {
            return claim with { Holds = claim.States.All(evaluation.SetOf(claim.Formula.Root).Get) };
        }

        ValueRange value = ValueRange.Of(Summary.Of(evaluation, states)).Shortened(accuracy);
        return claim with { Value = (value.Lower, value.Upper) };
    }

    private static void RequireStatesOfFilters(PropertyProblem problem, Evaluation evaluation)
    {
        foreach ((int place, FilterPhrase filter) in problem.Filters())
        {
            int count = evaluation.RangeOf(place).Count();
            if (filter.Operator == "state" && count != 1)
            {
                throw filter.At.Error(
                    $"the filter state needs exactly one state, and has {count}. For several, use range or forall."
                );
            }

            if (count == 0 && filter.Operator is not (Op.ForAll or Op.Exists or Op.Count or Op.Sum))
            {
                throw filter.At.Error($"the filter {filter.Operator} ranges over no state, so it has no value.");
            }
        }
    }
}
