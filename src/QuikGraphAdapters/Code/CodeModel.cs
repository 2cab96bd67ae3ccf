using System.Collections.Immutable;
using UpsideDown.Checker;
using UpsideDown.Checker.Models;
using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters.Code.Calls;
using UpsideDown.QuikGraphAdapters.Code.Exploring;
using UpsideDown.QuikGraphAdapters.Code.Modelling;
using UpsideDown.Verifier.Comparisons;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>
/// The model of explored code. Its labels are those that the code sets, and one for each outcome, such as <c>returns 'ok'</c> or
/// <c>throws TimeoutException</c>. Its rewards are the costs that the code spends.
/// </summary>
public sealed class CodeModel<TResult> : GraphModel<CodeState<TResult>, Move<CodeState<TResult>>>
{
    private readonly ExploredCode explored;

    internal CodeModel(Model model, Interner<CodeState<TResult>> states, Move<CodeState<TResult>>[] edges, ExploredCode explored)
        : base(model, states, edges)
    {
        this.explored = explored;
        AddedLabels = model.Data.Labels;
    }

    /// <summary>How often the code was run, rechecks included.</summary>
    public int Runs => explored.Runs;

    /// <summary>The verified probability that the code ends in this way. By default it is exact.</summary>
    /// <param name="ending">The way.</param>
    /// <param name="objective">Needed if the code has free choices.</param>
    /// <param name="accuracy">An interval is quicker for a large model.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidQueryException">The objective is missing, or no run returns that value.</exception>
    public GraphReachability<CodeState<TResult>, Move<CodeState<TResult>>> ProbabilityOf(
        CodeEnding ending,
        Objective? objective = null,
        Accuracy? accuracy = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(ending);
        HashSet<CodeState> targets = [.. StatesOf(ending).Select(state => Vertices[state])];
        return this.Reach(
            targets.Contains,
            objective: objective,
            accuracy: accuracy ?? Accuracy.Exact,
            cancellationToken: cancellationToken
        );
    }

    /// <summary>
    /// The model that goes to each outcome in one step, with its exact probability, and has no actions, costs or labels of the
    /// code's. To compare two of these is to compare only what the code gives, however many rounds it takes. Each probability has
    /// been verified, and a certificate about the new model starts from them.
    /// </summary>
    /// <exception cref="InvalidQueryException">The code has free choices, or may never end.</exception>
    public CodeModel<TResult> ByOutcome(CancellationToken cancellationToken = default)
    {
        if (Model.Data.HasChoices())
        {
            throw new InvalidQueryException(
                "The code has free choices, so its outcomes have no one probability. "
                    + "Explore it once for each input, or compare it as it is."
            );
        }

        List<StepOutcome> outcomes = [.. Vertices.Where(state => state.HasEnded).GroupBy(LabelOf).Select(OutcomeOf)];
        Rational sum = outcomes.Aggregate(Rational.Zero, (total, outcome) => total + outcome.Probability);
        if (!sum.IsOne)
        {
            throw new InvalidQueryException(
                $"The code ends only with probability {sum.Describe()}, so its outcomes do not say all."
            );
        }

        CallNode start = explored.Graph.Start;
        var builder = new CodeModelBuilder<TResult>(explored, node =>
            node == start ? [new CodeStep(ActionName.Tau, outcomes)] : []
        )
        {
            KeepsOwnLabels = false,
        };
        return builder.Build(start, explored.Notices);

        static string LabelOf(CodeState state) => ((EndCall)state.Node.Call).Label;

        StepOutcome OutcomeOf(IGrouping<string, CodeState<TResult>> ends)
        {
            HashSet<CodeState> targets = [.. ends];
            Rational probability = this.Reach(
                targets.Contains,
                accuracy: Accuracy.Exact,
                cancellationToken: cancellationToken
            ).Value.Lower;
            return new StepOutcome(
                ends.First().Node.First!.Value,
                probability,
                ImmutableSortedDictionary<string, Rational>.Empty
            );
        }
    }

    /// <summary>Runs the code once more, along the run of a token, and gives the state where that stops.</summary>
    /// <exception cref="InvalidQueryException">The token is not of this code.</exception>
    /// <exception cref="InvalidModelException">The code now does something else.</exception>
    public CodeState<TResult> Replay(string token)
    {
        List<Way> path = ReplayToken.Parse(token).PathIn(explored.Graph);
        CodeExplorer.Repeat(explored.Code, explored.Options with { CancellationToken = default }, explored.Graph, path);
        CallNode last = path[^1].To;
        return Vertices.FirstOrDefault(state => state.Node == last) ?? new CodeState<TResult>(last, explored.Graph.Labels);
    }
}
