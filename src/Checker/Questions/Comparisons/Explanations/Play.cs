using UpsideDown.Verifier.Comparisons;
using UpsideDown.Verifier.Equivalences;

namespace UpsideDown.Checker.Questions.Comparisons.Explanations;

/// <summary>A run of one side in joint states: silent moves, perhaps one move with an action, and silent moves again.</summary>
/// <param name="Path">The states passed, with the first and the last.</param>
/// <param name="Acts">The index in the path where the move with the action starts, or null if there is none.</param>
internal sealed record Run(int[] Path, int? Acts)
{
    public int End => Path[^1];

    public int SilentMoves => Path.Length - (Acts is null ? 1 : 2);
}

/// <summary>One pair of a play. The reply is null where the defender has none, or where looks differ.</summary>
internal sealed record Turn(int Pair, int Left, int Right, Run? Attack, Reply? Reply, Run? Answer);

/// <summary>Plays a witness out on real states: one side attacks, and the other gives the reply that holds out longest.</summary>
/// <remarks>
/// <para>Source: The bisimulation game, with the witness as the attacker's strategy. Breadth-first searches find the real moves
/// behind a move between nodes.</para>
/// <para>Invariant: The two states belong to the nodes of the turn's pair, and the depth of the pair falls with each turn.</para>
/// <para>Cost: At most one turn more than the depth. A turn takes up to four searches along silent moves.</para>
/// </remarks>
internal sealed class Play(WitnessView view)
{
    private readonly Graph graph = view.Joint.Graph;

    public IEnumerable<Turn> Turns()
    {
        (int left, int right) = view.Start;
        int pair = view.Root;
        while (true)
        {
            bool leftAttacks = view.LeftAttacks(pair);
            int attacker = leftAttacks ? left : right;
            int defender = leftAttacks ? right : left;
            Reply? reply = view.Replies[pair].MaxBy(view.DepthOf);
            int? next = reply is { Pairs.Length: > 0 } ? reply.Pairs.MaxBy(earlier => view.Depths[earlier]) : null;
            (Run? attack, Run? answer) = view.Proof switch
            {
                _ when view.IsByLook(pair) => (null, null),
                MoveWitness proof => RunsOfMove(proof, pair, reply, attacker, defender),
                _ => RunsOfDistribution(pair, next, attacker, defender),
            };
            yield return new Turn(pair, left, right, attack, reply, answer);
            if (next is null)
            {
                yield break;
            }

            pair = next.Value;
            left = leftAttacks ? attack!.End : answer!.End;
            right = leftAttacks ? answer!.End : attack!.End;
        }
    }

    /// <summary>All that one side does, with where each move leads.</summary>
    public IEnumerable<(JointMove Move, int To)> MovesOf(Side side) =>
        Turns()
            .SelectMany(turn =>
            {
                bool attacks = view.LeftAttacks(turn.Pair) == (side == Side.Left);
                return MovesOf(turn, attacks).Zip((attacks ? turn.Attack : turn.Answer)?.Path.Skip(1) ?? []);
            });

    /// <summary>The moves of one side's run, in order.</summary>
    public JointMove[] MovesOf(Turn turn, bool ofAttacker)
    {
        if ((ofAttacker ? turn.Attack : turn.Answer) is not Run run)
        {
            return [];
        }

        if (view.Joint.IsProbabilistic)
        {
            return [new JointMove(run.Path[0], ofAttacker ? view.ChoiceOf(turn.Pair) : turn.Reply!.Source)];
        }

        return [.. run.Path.SkipLast(1).Select(MoveAt)];

        JointMove MoveAt(int state, int step)
        {
            int action = step == run.Acts ? view.ActionOf(turn.Pair) : Graph.Silent;
            int next = run.Path[step + 1];
            return new(state, graph.MovesOf(state).First(move => graph.Action[move] == action && graph.Target[move] == next));
        }
    }

    /// <summary>Against a reply that fails where it starts, both sides only get ready to move.</summary>
    private (Run? Attack, Run? Answer) RunsOfMove(MoveWitness proof, int pair, Reply? reply, int attacker, int defender)
    {
        int action = proof.Actions[pair];
        bool stopsEarly = reply is { FailsAtSource: true };
        Run attack = Walk(attacker, proof.Sources[pair], action, stopsEarly ? null : proof.Targets[pair]);
        if (reply is null)
        {
            return (attack, null);
        }

        return (attack, Walk(defender, reply.Source, action, stopsEarly ? null : reply.Target));
    }

    /// <summary>Both sides go to the next pair. Without one, the attacker goes to its first successor.</summary>
    private (Run? Attack, Run? Answer) RunsOfDistribution(int pair, int? next, int attacker, int defender)
    {
        if (next is null)
        {
            int successor = view.Joint.BranchesOf(view.ChoiceOf(pair)).First().Target;
            return (new Run([attacker, successor], Acts: 0), null);
        }

        bool leftAttacks = view.LeftAttacks(pair);
        int[] attackers = leftAttacks ? view.Proof.LeftNodes : view.Proof.RightNodes;
        int[] defenders = leftAttacks ? view.Proof.RightNodes : view.Proof.LeftNodes;
        return (new Run([attacker, attackers[next.Value]], Acts: 0), new Run([defender, defenders[next.Value]], Acts: 0));
    }

    /// <summary>The real moves behind a move between nodes. Without a target, only the silent moves before it.</summary>
    private Run Walk(int state, int source, int action, int? target)
    {
        if (view.Proof.Claim.Relation == EquivalenceClaim.Weak)
        {
            return WalkWeakly(state, action, target!.Value);
        }

        bool staysAtSource = target is null || action == Graph.Divergence || (action == Graph.Silent && target == source);
        if (view.IsBranching && staysAtSource)
        {
            return new Run(SilentPath(state, at => view.NodeOf(at) == source), Acts: null);
        }

        int[] before = SilentPath(state, at => view.NodeOf(at) == source && graph.After(at, action).Any(Arrives));
        int end = graph.After(before[^1], action).First(Arrives);
        bool allSilent = view.IsBranching && action == Graph.Silent;
        return new Run([.. before, end], allSilent ? null : before.Length - 1);

        bool Arrives(int at) => view.NodeOf(at) == target;
    }

    /// <summary>A weak move may have silent moves after its action too.</summary>
    private Run WalkWeakly(int state, int action, int target)
    {
        if (action == Graph.Silent)
        {
            return new Run(SilentPath(state, Arrives), Acts: null);
        }

        int[] before = SilentPath(state, at => graph.After(at, action).Any(CanArrive));
        int[] after = SilentPath(graph.After(before[^1], action).First(CanArrive), Arrives);
        return new Run([.. before, .. after], before.Length - 1);

        bool Arrives(int at) => view.NodeOf(at) == target;

        bool CanArrive(int at) => view.Graph.After(view.NodeOf(at), Graph.Silent).Contains(target);
    }

    /// <summary>A shortest run of silent moves to a goal, of which one must be in reach.</summary>
    private int[] SilentPath(int start, Func<int, bool> goal)
    {
        const int Nowhere = -1;
        Dictionary<int, int> cameFrom = new() { [start] = Nowhere };
        Queue<int> pending = new();
        int at = start;
        while (!goal(at))
        {
            foreach (int next in graph.After(at, Graph.Silent))
            {
                if (cameFrom.TryAdd(next, at))
                {
                    pending.Enqueue(next);
                }
            }

            at = pending.Dequeue();
        }

        Stack<int> path = new();
        for (int state = at; state != Nowhere; state = cameFrom[state])
        {
            path.Push(state);
        }

        return [.. path];
    }
}
