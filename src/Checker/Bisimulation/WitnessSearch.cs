namespace UpsideDown.Checker.Bisimulation;

/// <summary>A pair of a witness, in the numbering of the union.</summary>
/// <param name="Left">A state of the left system.</param>
/// <param name="Right">A state of the right system.</param>
/// <param name="Depth">The least number of moves that tell the two apart. At 0, their labels do.</param>
/// <param name="Move">The attacking move, or -1 at depth 0.</param>
/// <param name="Replies">For each state that a reply can reach, the pair that results.</param>
internal sealed record Separation(int Left, int Right, int Depth, int Move, (int Left, int Right)[] Replies);

/// <summary>
/// Reads a witness off the history of a refinement. Two states that round k separated have a move that no reply matches up to
/// round k - 1. Of those moves, the search takes the one whose replies promise the least further work.
/// </summary>
internal sealed class WitnessSearch(Union system, Partition partition)
{
    private const int MostPairs = 50_000_000;
    private const int MostCandidates = 32;

    private readonly HashSet<(int, int)> known = [];

    /// <summary>The pairs by ascending depth, which is an order that the verifier accepts. The given pair is last.</summary>
    public Separation[] Run(int left, int right, CancellationToken cancellation)
    {
        List<Separation> found = [];
        Stack<(int Left, int Right)> pending = new([(left, right)]);
        while (pending.TryPop(out (int Left, int Right) pair))
        {
            cancellation.ThrowIfCancellationRequested();
            found.Add(found.Count < MostPairs
                ? Separate(pair.Left, pair.Right)
                : throw new LimitExceededException($"The witness needs more than {MostPairs} pairs."));
            foreach ((int, int) next in found[^1].Replies.Where(known.Add))
            {
                pending.Push(next);
            }
        }

        return [.. found.OrderBy(separation => separation.Depth)];
    }

    private Separation Separate(int left, int right)
    {
        int depth = partition.RoundBetween(left, right);
        return depth == 0
            ? new Separation(left, right, 0, -1, [])
            : Attacks(left, right, depth).Concat(Attacks(right, left, depth))
                .OrderBy(attack => attack.Replies.Count())
                .Take(MostCandidates)
                .Select(attack => new Separation(left, right, depth, attack.Move, Outcomes(attack.Move, attack.Replies)))
                .MinBy(separation => separation.Replies.Sum(pair => known.Contains(pair) ? 0L : 1 + partition.RoundBetween(pair.Left, pair.Right)))!;
    }

    private IEnumerable<(int Move, IEnumerable<int> Replies)> Attacks(int attacker, int defender, int depth)
    {
        HashSet<(int, int)> matched = [.. system.MovesOf(defender).Select(Signature)];
        ILookup<int, int>? replies = null;
        foreach (int move in system.MovesOf(attacker).Where(move => !matched.Contains(Signature(move))))
        {
            replies ??= system.MovesOf(defender).ToLookup(reply => system.Action[reply], reply => system.Target[reply]);
            yield return (move, replies[system.Action[move]]);
        }

        (int, int) Signature(int move) => (system.Action[move], partition.BlockAfter(depth - 1, system.Target[move]));
    }

    // The left system's states have the smaller numbers.
    private (int, int)[] Outcomes(int move, IEnumerable<int> replies) =>
        [.. replies.Distinct().Select(reply => (Math.Min(system.Target[move], reply), Math.Max(system.Target[move], reply)))];
}
