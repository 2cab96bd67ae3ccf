using UpsideDown.Checker.Questions.Comparisons.Explanations;
using UpsideDown.Checker.Questions.Comparisons.Observation;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Comparisons;
using UpsideDown.Verifier.Models;
using UpsideDown.Verifier.Traces;

namespace UpsideDown.Checker.Questions.Comparisons.Traces;

/// <summary>Tells a verified witness as a run of the one side, and what the other cannot do.</summary>
internal sealed class TraceStory
{
    private readonly TraceWitness witness;
    private readonly Joint joint;
    private readonly Follower follower;
    private readonly string own;
    private readonly string other;
    private readonly int[] visible;

    public TraceStory(TraceWitness witness, Joint joint, SideNames? names = null)
    {
        this.witness = witness;
        this.joint = joint;
        follower = new Follower(witness.Claim, joint.Looks, joint.Graph);
        names ??= witness.Claim.IsBothWays ? new("the left", "the right") : new("the implementation", "the specification");
        own = witness.IsOnTheLeft ? names.Left : names.Right;
        other = witness.IsOnTheLeft ? names.Right : names.Left;

        // Only the last two sets are kept, as each may have millions of states.
        List<int> states = [];
        HashSet<int> before = [];
        HashSet<int> last = [];
        foreach ((int state, HashSet<int> others) in witness.Follow(joint.Graph, follower))
        {
            states.Add(state);
            before = last;
            last = others;
        }

        int[] actions = [.. witness.Moves.Select((move, step) => joint.Graph.Action[joint.Graph.Start[states[step]] + move])];
        visible = [.. actions.Where(action => !witness.Claim.AbstractsFromSilence || action > Graph.Divergence)];
        Trace = [.. visible.Select(action => joint.ActionNames[action])];
        Run = RunThrough(states).WithMoral(Moral(states[^1], actions, before, last));
    }

    public IReadOnlyList<string> Trace { get; }

    public ModelRun Run { get; }

    private int[] OtherStarts => witness.IsOnTheLeft ? witness.Claim.RightStarts : witness.Claim.LeftStarts;

    private ModelRun RunThrough(List<int> states)
    {
        (ModelData model, int start) = witness.Claim.Comparison.Locate(witness.Start);
        RunStep[] path = [.. witness.Moves.Select((move, step) => StepOf(states[step], move))];
        if (witness.Flaw != TraceWitness.OfDivergence)
        {
            return new ModelRun(model, start, path, loop: [], isEndless: false);
        }

        (List<RunStep> silent, int loopStart) = SilentLasso(states[^1]);
        return new ModelRun(model, start, [.. path, .. silent[..loopStart]], [.. silent[loopStart..]], isEndless: true);
    }

    private RunStep StepOf(int jointState, int move)
    {
        (ModelData model, int state) = witness.Claim.Comparison.Locate(jointState);
        return ModelRun.StepOf(model, state, move, model.SuccessorsOf(state)[move]);
    }

    /// <summary>Silent moves from a state that diverges, up to the first that returns to an earlier state.</summary>
    private (List<RunStep> Steps, int LoopStart) SilentLasso(int state)
    {
        Graph graph = joint.Graph;
        bool[] diverges = new InertMoves(graph, new int[graph.Nodes]).Diverging();
        var stepAt = new Dictionary<int, int>(Scattered.Integers);
        List<RunStep> steps = [];
        while (stepAt.TryAdd(state, steps.Count))
        {
            IEnumerable<int> endless = graph
                .MovesOf(state)
                .Where(move => graph.Action[move] == Graph.Silent && diverges[graph.Target[move]]);
            int next = endless.MaxBy(move => stepAt.GetValueOrDefault(graph.Target[move], -1));
            steps.Add(StepOf(state, next - graph.Start[state]));
            state = graph.Target[next];
        }

        return (steps, stepAt[state]);
    }

    private string Moral(int end, int[] actions, HashSet<int> before, HashSet<int> last) =>
        witness.Flaw switch
        {
            TraceWitness.OfAcceptance => $"So {own} accepts {Word()}, and {other} does not.",
            TraceWitness.OfDivergence => $"So {own} can move silently for ever, and after the same trace {other} cannot.",
            TraceWitness.OfRefusal => Refusal(end, last),
            _ when actions.Length == 0 =>
                $"There {own} has {LabelsOf(end)}, and {other} cannot start so{OtherEarnings(OtherStarts)}.",
            _ => MissingMove(end, actions[^1], before),
        };

    private string Word() => visible.Length == 0 ? "the empty word" : $"the word {Wording.Some(visible, Letter, shown: 50)}";

    private string Letter(int action) => Wording.Quote(joint.ActionNames[action]) + EarningOf(action);

    private string EarningOf(int action) => witness.Claim.Comparison.EarningAfterName(joint, action);

    private string MissingMove(int end, int action, HashSet<int> before)
    {
        int[] offered = ActionsOf(before);
        if (action == Graph.Change || offered.Contains(action))
        {
            string earnings = OtherEarnings(before.SelectMany(state => joint.Graph.After(state, action)));
            return $"That run of {own} ends with {LabelsOf(end)}, "
                + $"and {other} cannot follow its last move to such a state{earnings}.";
        }

        string instead = offered.Length == 0 ? "it can do nothing" : $"it can only do {Listed(offered)}";
        return $"That is a run of {own}. At its last move, {other} cannot do {Listed([action])}: {instead}.";
    }

    /// <summary>The rewards of the states that the other side can be in instead, if rewards count.</summary>
    private string OtherEarnings(IEnumerable<int> states)
    {
        ComparisonClaim comparison = witness.Claim.Comparison;
        if (!comparison.SeesRewards)
        {
            return "";
        }

        IEnumerable<Earning?> earnings = states
            .Select(state => joint.Graph.Look[state])
            .Distinct()
            .Select(look => joint.Looks[look].Earning);
        string[] described = [.. earnings.Select(comparison.DescribeEarning).Distinct()];
        return described.Length == 0 ? "" : $": its own state(s) there earn {Wording.Some(described, text => text)}";
    }

    private string Refusal(int end, HashSet<int> others)
    {
        int[] offered = ActionsOf([end]);
        string waits = offered.Length == 0 ? "can do nothing" : $"can only do {Listed(offered)}";
        int[] owed = [.. ActionsOf(others.Where(follower.IsStable)).Except(offered)];
        string must = owed.Length == 1 ? Listed(owed) : $"one of {Listed(owed)}";
        return $"There {own} {waits}, and after the same trace {other} always offers {must}.";
    }

    private int[] ActionsOf(IEnumerable<int> states) =>
        [
            .. states
                .SelectMany(joint.Graph.MovesOf)
                .Select(move => joint.Graph.Action[move])
                .Where(action => !follower.IsSilent(action))
                .Distinct(Scattered.Integers)
                .Order(),
        ];

    private string Listed(int[] actions) => Wording.Some(actions, Describe);

    private string Describe(int action) => NameOfAction(action) + EarningOf(action);

    private string NameOfAction(int action) =>
        joint.ActionNames[action] switch
        {
            _ when action == Graph.Change && witness.Claim.Comparison.SeesRewards => "a silent change of its labels or rewards",
            _ when action == Graph.Change => "a silent change of its labels",
            ActionName.Tau when witness.Claim.Comparison.Hidden.Length > 0 => "a hidden move",
            "" => "a move without an action",
            string name => Wording.Quote(name),
        };

    private string LabelsOf(int state)
    {
        Look look = joint.Looks[joint.Graph.Look[state]];
        string labels = look.HasLabels ? $"the label(s) {Wording.Some(look.Labels, Wording.Quote)}" : "no observed label";
        string payoff = look.Payoff is null ? "" : $" and the payoff {look.Payoff}";
        string value = look.Value is null ? "" : $" and the numeric label {look.Value}";
        ComparisonClaim comparison = witness.Claim.Comparison;
        string earning = comparison.SeesRewards ? $" in a state that earns {comparison.DescribeEarning(look.Earning)}" : "";
        return labels + payoff + value + earning;
    }
}
