using UpsideDown.Checker.Questions.Comparisons.Explanations;
using UpsideDown.Verifier.Comparisons;
using UpsideDown.Verifier.Equivalences;

namespace UpsideDown.Checker;

/// <summary>
/// The paper's witness that two states are not related: a few pairs of states, each of which differs because earlier ones do.
/// </summary>
public sealed class Witness
{
    private readonly Lazy<ModalFormula> formula;
    private readonly Lazy<WitnessPair[]> pairs;

    internal Witness(WitnessView view)
    {
        View = view;
        formula = new(() => new FormulaSearch(view).Run());
        pairs = new(ListPairs);
    }

    /// <summary>The pairs. The last is the one that was asked about.</summary>
    public IReadOnlyList<WitnessPair> Pairs => pairs.Value.AsReadOnly();

    /// <summary>
    /// How many moves the witness needs against the best replies. In strong and probabilistic bisimilarity, no witness needs
    /// fewer.
    /// </summary>
    public int Depth => View.Depths[View.Root];

    /// <summary>A formula that holds in the left state and not in the right one.</summary>
    public ModalFormula Formula => formula.Value;

    internal WitnessView View { get; }

    private int LeftStates => View.Proof.Claim.Comparison.Models[0].States;

    /// <summary>The difference as numbered moves, against the replies that hold out longest.</summary>
    public override string ToString() => Explain(100);

    /// <summary>Like <see cref="ToString"/>, but leaves out the middle of a story of more than so many moves.</summary>
    public string Explain(int mostMoves)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(mostMoves, 2);
        return string.Join('\n', new Story(View, SideNames.Plain).Lines(mostMoves));
    }

    /// <summary>What one side does in the story, in its own model.</summary>
    internal ModelRun RunOf(Side side) =>
        SideRun.Of(
            View.Proof.Claim.Comparison,
            View.Joint,
            side == Side.Left ? View.Start.Left : View.Start.Right,
            new Play(View).MovesOf(side)
        );

    private WitnessPair[] ListPairs()
    {
        Dictionary<(int Node, Side Side), int> members = Members();
        var listed = new WitnessPair[View.Root + 1];
        for (int pair = 0; pair < listed.Length; pair++)
        {
            int left = Member(View.Proof.LeftNodes[pair], Side.Left);
            int right = Member(View.Proof.RightNodes[pair], Side.Right);
            bool leftAttacks = View.LeftAttacks(pair);
            listed[pair] = new WitnessPair
            {
                Left = left,
                Right = right - LeftStates,
                Attacker = leftAttacks ? Side.Left : Side.Right,
                Action = View.IsByLook(pair) ? null : View.Joint.ActionNames[View.ActionOf(pair)],
                Choice = AttackingChoice(pair, leftAttacks ? left : right),
                Replies = [.. View.Replies[pair].SelectMany(reply => reply.Pairs).Distinct()],
            };
        }

        return listed;

        int Member(int node, Side side) => members.GetValueOrDefault((node, side), node);
    }

    /// <summary>
    /// The joint state that stands for a node on each side: the one that was asked about, or else the first. Empty if the nodes
    /// are the states.
    /// </summary>
    private Dictionary<(int Node, Side Side), int> Members()
    {
        Dictionary<(int Node, Side Side), int> members = [];
        if (View.Blocks is not int[] blocks)
        {
            return members;
        }

        (int left, int right) = View.Start;
        members[(blocks[left], Side.Left)] = left;
        members[(blocks[right], Side.Right)] = right;
        for (int state = 0; state < blocks.Length; state++)
        {
            Side side = state < LeftStates ? Side.Left : Side.Right;
            members.TryAdd((blocks[state], side), state);
        }

        return members;
    }

    /// <summary>Which of the joint state's own choices the pair's attack is, if any.</summary>
    private int? AttackingChoice(int pair, int attacker)
    {
        if (View.IsByLook(pair) || View.Proof.Claim.Comparison.IsStuck(attacker))
        {
            return null;
        }

        Graph graph = View.Joint.Graph;
        if (View.Proof is not MoveWitness proof)
        {
            return View.ChoiceOf(pair) - graph.Start[attacker];
        }

        foreach (int move in graph.MovesOf(attacker))
        {
            if (graph.Action[move] == proof.Actions[pair] && View.NodeOf(graph.Target[move]) == proof.Targets[pair])
            {
                return move - graph.Start[attacker];
            }
        }

        return null;
    }
}
