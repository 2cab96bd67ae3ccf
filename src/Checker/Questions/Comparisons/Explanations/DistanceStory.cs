using UpsideDown.Lattice;
using UpsideDown.Lattice.Transport;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Comparisons;
using UpsideDown.Verifier.Distances;
using CoupledPair = (int Left, int Right, UpsideDown.Lattice.Rational Mass, UpsideDown.Lattice.Rational Distance);

namespace UpsideDown.Checker.Questions.Comparisons.Explanations;

/// <summary>A pair of joint states, and what accounts for its distance.</summary>
/// <param name="Left">The left state.</param>
/// <param name="Right">The right state.</param>
/// <param name="Distance">Their proved lower bound.</param>
/// <param name="Attacker">Who has the move that is hardest to match, or null if the looks account for the distance.</param>
/// <param name="Parts">
/// The best coupling with the best reply, by falling share of the distance. Empty if there is no reply.
/// </param>
internal sealed record DistanceStep(int Left, int Right, Rational Distance, Side? Attacker, CoupledPair[] Parts)
{
    /// <summary>The move that is hardest to match, if there is an attacker.</summary>
    public JointMove? Attack { get; init; }

    /// <summary>The best reply, if there is any.</summary>
    public JointMove? Reply { get; init; }
}

/// <summary>Explains a valid distance certificate, by following from its farthest pair the pairs that contribute most.</summary>
/// <remarks>
/// <para>Source: depth-first search, which is folklore.</para>
/// <para>Invariant: each step of the trail is a part of the one before it, and no pair of blocks is entered twice.</para>
/// <para>Cost: for each pair entered, one transport problem for each reply. It stops at the first plain difference.</para>
/// </remarks>
internal sealed class DistanceStory
{
    // The evidence lists a pair, its attack, and where its potentials begin.
    private const int EntriesPerAttack = 3;

    private readonly DistanceProof proof;
    private readonly Joint joint;
    private readonly OwnActions actions;
    private readonly Lumping lumping;
    private readonly Automaton automaton;
    private readonly PairTable table;
    private readonly Dictionary<int, int> attacks = [];

    public DistanceStory(DistanceProof proof)
    {
        this.proof = proof;
        joint = new Joint(proof.Claim.Comparison);
        actions = new OwnActions(proof.Claim.Comparison, joint);
        lumping = new Lumping(joint);
        automaton = new Automaton(proof.Claim.Comparison, joint, Blocks);
        table = new PairTable(proof.Evidence, automaton.Choices.Length);
        for (int at = 0; at < proof.Evidence.Attacks.Length; at += EntriesPerAttack)
        {
            attacks[proof.Evidence.Attacks[at]] = proof.Evidence.Attacks[at + 1];
        }
    }

    public SideNames Sides { get; init; } = SideNames.Plain;

    private int[] Blocks => proof.Evidence.Blocks;

    /// <summary>Ends at a difference of looks or actions. It backs out of pairs that only lead to earlier ones.</summary>
    public IReadOnlyList<DistanceStep> Steps()
    {
        (int left, int right) = proof.Claim.Comparison.Pairs().MaxBy(pair => Distance(pair.Left, pair.Right));
        HashSet<int> seen = [PairOf(left, right)];
        List<DistanceStep> trail = [StepAt(left, right)];
        while (trail[^1].Parts is { Length: > 0 } parts)
        {
            int next = Array.FindIndex(parts, part => part.Distance.Sign > 0 && !seen.Contains(PairOf(part.Left, part.Right)));
            if (next >= 0)
            {
                seen.Add(PairOf(parts[next].Left, parts[next].Right));
                trail.Add(StepAt(parts[next].Left, parts[next].Right));
            }
            else if (trail.Count > 1)
            {
                trail.RemoveAt(trail.Count - 1);
            }
            else
            {
                break;
            }
        }

        return trail;
    }

    public IEnumerable<string> Lines(int mostSteps)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(mostSteps, 2);
        return Abridgement.Lines(Steps(), mostSteps, Line, LineOfMiddle);

        string LineOfMiddle(DistanceStep[] middle) =>
            $"... {middle.Length} more pairs ...{Abridgement.Aside(middle.Select(step => actions.NameOf(step.Attack!.Value)))}";
    }

    /// <summary>What one side does in the story, in its own model.</summary>
    public ModelRun RunOf(Side side)
    {
        IReadOnlyList<DistanceStep> steps = Steps();
        return SideRun.Of(proof.Claim.Comparison, joint, StateOf(steps[0]), steps.Zip(steps.Skip(1), MoveBetween));

        int StateOf(DistanceStep step) => side == Side.Left ? step.Left : step.Right;

        (JointMove, int) MoveBetween(DistanceStep step, DistanceStep next) =>
            ((step.Attacker == side ? step.Attack : step.Reply)!.Value, StateOf(next));
    }

    private static Rational Share(CoupledPair part) => part.Mass * part.Distance;

    private string Name(int left, int right) =>
        $"({proof.Claim.Comparison.Mention(left)}, {proof.Claim.Comparison.Mention(right)})";

    private int PairOf(int left, int right) => table.Find(Blocks[left], Blocks[right]);

    private Rational Distance(int left, int right) => table.Bound(PairOf(left, right), upper: false).ToRational();

    private string Line(DistanceStep step) => $"{Name(step.Left, step.Right)} at {step.Distance.ToShortString()}: {Cause(step)}.";

    private string Cause(DistanceStep step)
    {
        if (Blocks[step.Left] == Blocks[step.Right])
        {
            return "they are bisimilar";
        }

        if (step.Attacker is null)
        {
            return $"{Sides.Left} has {Traits(step.Left)}, and {Sides.Right} has {Traits(step.Right)}";
        }

        string attacker = step.Attacker == Side.Left ? Sides.Left : Sides.Right;
        string defender = step.Attacker == Side.Left ? Sides.Right : Sides.Left;
        string moves = actions.Mention(step.Attack!.Value) is string action ? $"does {action}" : "moves";
        if (step.Reply is not JointMove reply)
        {
            return $"{attacker} {moves}, and {defender} cannot{Instead(step)}";
        }

        CoupledPair[] apart = Array.FindAll(step.Parts, part => part.Distance.Sign > 0);
        string masses = Wording.Some(apart, part => $"{part.Mass.ToShortString()} on {Name(part.Left, part.Right)}");
        string named = actions.IsDisguised(reply) && actions.Mention(reply) is string own ? $", {own}," : "";
        return $"{attacker} {moves}, and {defender}'s best reply{named} leaves {masses}";
    }

    /// <summary>The defender may well have the action, and only earn something else by it.</summary>
    private string Instead(DistanceStep step)
    {
        int defender = step.Attacker == Side.Left ? step.Right : step.Left;
        if (!proof.Claim.Comparison.SeesRewards || !joint.Graph.MovesOf(defender).Any())
        {
            return "";
        }

        string[] offers = [.. joint.Graph.MovesOf(defender).Select(move => actions.Mention(new(defender, move))!).Distinct()];
        return $": it can only do {Wording.Some(offers, offer => offer)}";
    }

    private string Traits(int state)
    {
        Trait[] traits = Trait.Of(joint.Looks[joint.Graph.Look[state]], proof.Claim.Comparison);
        string none = proof.Claim.Comparison.SeesRewards ? "no label or reward" : "no label";
        return traits.Length > 0 ? string.Join(" and ", traits.AsEnumerable()) : none;
    }

    private DistanceStep StepAt(int left, int right)
    {
        int pair = PairOf(left, right);
        if (!attacks.TryGetValue(pair, out int attack))
        {
            return new DistanceStep(left, right, Distance(left, right), Attacker: null, Parts: []);
        }

        (int block, BlockChoice choice) = ChoiceOf(pair, attack);
        bool leftAttacks = Blocks[left] == block;
        int attacker = leftAttacks ? left : right;
        int defender = leftAttacks ? right : left;
        int move = joint.Graph.MovesOf(attacker).First(own => LumpsTo(own, choice));
        (JointMove? reply, CoupledPair[]? parts) = joint
            .Graph.MovesOf(defender)
            .Where(answer => joint.Graph.Action[answer] == choice.Action)
            .Select(Coupled)
            .DefaultIfEmpty()
            .MinBy(answer => answer.Parts?.Aggregate(Rational.Zero, (sum, part) => sum + Share(part)));
        Side side = leftAttacks ? Side.Left : Side.Right;
        return new DistanceStep(left, right, Distance(left, right), side, parts ?? [])
        {
            Attack = new JointMove(attacker, move),
            Reply = reply,
        };

        (JointMove? Reply, CoupledPair[]? Parts) Coupled(int answer) =>
            (new JointMove(defender, answer), leftAttacks ? Couple(move, answer) : Couple(answer, move));
    }

    /// <summary>An attack counts through the choices of the pair's first block, and then of its second.</summary>
    private (int Block, BlockChoice Choice) ChoiceOf(int pair, int attack)
    {
        int first = proof.Evidence.FirstBlocks[pair];
        int second = proof.Evidence.SecondBlocks[pair];
        BlockChoice[] ofFirst = automaton.Choices[first];
        return attack < ofFirst.Length ? (first, ofFirst[attack]) : (second, automaton.Choices[second][attack - ofFirst.Length]);
    }

    /// <summary>Whether a state's move is, up to the blocks, this choice of its block.</summary>
    private bool LumpsTo(int move, BlockChoice choice)
    {
        LumpedChoice lumped = lumping.Lump(move, Blocks);
        if (lumped.Action != choice.Action || !lumped.Blocks.SequenceEqual(choice.Blocks))
        {
            return false;
        }

        IEnumerable<Fraction> masses = lumped.Masses.Select(mass => lumping.Masses[mass]);
        return masses.Zip(choice.Shape.Masses).All(both => Fraction.Compare(both.First, both.Second) == 0);
    }

    /// <summary>The best coupling of two moves, by falling share of the distance.</summary>
    private CoupledPair[] Couple(int leftMove, int rightMove)
    {
        (int Target, Fraction Probability)[] rows = [.. joint.BranchesOf(leftMove)];
        (int Target, Fraction Probability)[] columns = [.. joint.BranchesOf(rightMove)];
        (int Left, int Right)[] cells = [.. rows.SelectMany(row => columns.Select(column => (row.Target, column.Target)))];
        Rational[] costs = Array.ConvertAll(cells, cell => Distance(cell.Left, cell.Right));
        var problem = new TransportProblem(
            rows.Select(row => row.Probability).ToRationals(),
            columns.Select(column => column.Probability).ToRationals(),
            costs
        );
        IEnumerable<CoupledPair> parts = problem.Optimum.Support.Select(entry =>
            (cells[entry.Cell].Left, cells[entry.Cell].Right, entry.Mass, costs[entry.Cell])
        );
        return [.. parts.OrderByDescending(Share)];
    }
}
