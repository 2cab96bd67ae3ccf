using UpsideDown.Checker;
using UpsideDown.Checker.Models;
using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters.Code.Calls;
using UpsideDown.Verifier.Comparisons;

namespace UpsideDown.QuikGraphAdapters.Code.Modelling;

/// <summary>Makes the model of some steps between the calls of explored code.</summary>
/// <param name="explored">The code, with all that it was seen to do.</param>
/// <param name="stepsFrom">The steps of a state.</param>
internal sealed class CodeModelBuilder<TResult>(ExploredCode explored, Func<CallNode, IEnumerable<CodeStep>> stepsFrom)
{
    private readonly Interner<CallNode> nodes = new();
    private readonly Interner<CodeState<TResult>> states = new();
    private readonly List<(int State, CodeStep Step)> steps = [];

    // One for each branch of the model, in its order.
    private readonly List<StepOutcome> outcomes = [];
    private readonly List<Move<CodeState<TResult>>> edges = [];

    /// <summary>Whether the labels that the code sets are kept, beside those of its outcomes.</summary>
    public bool KeepsOwnLabels { get; init; } = true;

    private HashSet<string> OwnLabels => KeepsOwnLabels ? explored.Graph.Labels : [];

    public CodeModel<TResult> Build(CallNode start, IEnumerable<string> notices)
    {
        FindStates(start);
        var builder = new ModelBuilder(Kind()) { ShowsActions = steps.Any(choice => choice.Step.Action != ActionName.Tau) };
        builder.Notices.AddRange(notices);
        AddStates(builder);
        AddSteps(builder);
        Model model = WithCosts(builder.Build());
        var narrator = new Narrator(nodes.Values, [.. outcomes.Select(outcome => outcome.Last)], isOfObject: false);
        (Origin.Explored(roots: 1) with { Narrator = narrator }).AttachTo(model);
        return new CodeModel<TResult>(model, states, edges.ToArray(), explored);
    }

    private void FindStates(CallNode start)
    {
        nodes.Number(start);
        for (int state = 0; state < nodes.Count; state++)
        {
            states.Number(new CodeState<TResult>(nodes.Values[state], OwnLabels));
            foreach (CodeStep step in stepsFrom(nodes.Values[state]))
            {
                steps.Add((state, step));
                step.Outcomes.ForEach(outcome => nodes.Number(outcome.Last.To));
            }
        }
    }

    private ModelKind Kind()
    {
        if (steps.All(choice => choice.Step.Outcomes.Count == 1))
        {
            return ModelKind.TransitionSystem;
        }

        return steps.DistinctBy(choice => choice.State).Count() == steps.Count
            ? ModelKind.MarkovChain
            : ModelKind.DecisionProcess;
    }

    private void AddStates(ModelBuilder builder)
    {
        foreach (string label in OwnLabels.Order(StringComparer.Ordinal))
        {
            builder.AddLabel(label);
        }

        foreach (CodeState state in states.Values)
        {
            int number = builder.AddState(state.ToString());
            Array.ForEach(KeepsOwnLabels ? state.Node.Labels.Names : [], label => builder.AddLabel(label, number));
            if (state.Node.Call is EndCall end)
            {
                builder.AddLabel(end.Label, number);
            }
        }

        builder.Aliases["ended"] = StatesWhere(state => state.HasEnded);
        builder.Aliases["returned"] = StatesWhere(state => state.HasReturned);
        builder.Aliases["threw"] = StatesWhere(state => state.Threw<Exception>());
    }

    private int[] StatesWhere(Func<CodeState, bool> holds) =>
        [.. Enumerable.Range(0, states.Count).Where(state => holds(states.Values[state]))];

    private void AddSteps(ModelBuilder builder)
    {
        foreach ((int state, CodeStep step) in steps)
        {
            (int Successor, Rational Probability)[] branches =
            [
                .. step.Outcomes.Select(outcome => (nodes.Number(outcome.Last.To), outcome.Probability)),
            ];
            builder.AddChoice(state, step.Action, branches);
            outcomes.AddRange(step.Outcomes);
            edges.AddRange(
                branches.Select(branch => new Move<CodeState<TResult>>(
                    states.Values[state],
                    states.Values[branch.Successor],
                    step.Action,
                    branch.Probability
                ))
            );
        }
    }

    private Model WithCosts(Model model)
    {
        foreach (string cost in outcomes.SelectMany(outcome => outcome.Costs.Keys).Distinct())
        {
            var selectors = new RewardSelectors(model, cost);
            model = model.With(
                selectors.Of(states.Values, ofVertex: null, outcomes, outcome => outcome.Costs.GetValueOrDefault(cost))
            );
        }

        return model;
    }
}
