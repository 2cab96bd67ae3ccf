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
internal sealed class WitnessSearch(Union system, Partition partition, Side? favoured)
{
    private const int MostPairs = 20_000_000;
    private const int MostCandidates = 32;

    private readonly HashSet<(int, int)> known = [];

    /// <summary>The pairs by ascending depth, which is an order that the verifier accepts. The given pair is last.</summary>
    public static Separation[] Run(Union system, Partition partition, int left, int right, CancellationToken cancellation)
    {
        // Changing sides multiplies the replies of one side by those of the other, so keeping to one side often does better.
        // The searches advance in step, and the first to end has the fewest pairs.
        (WitnessSearch Search, List<Separation> Found, Stack<(int, int)> Pending)[] searches = [.. new Side?[] { null, Side.Left, Side.Right }
            .Select(side => (new WitnessSearch(system, partition, side), new List<Separation>(), new Stack<(int, int)>([(left, right)])))];
        for (int pairs = 0; pairs < MostPairs; pairs++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach ((WitnessSearch search, List<Separation> found, Stack<(int, int)> pending) in searches)
            {
                if (search.Advance(found, pending))
                {
                    return [.. found.OrderBy(separation => separation.Depth)];
                }
            }
        }

        throw new LimitExceededException($"The witness needs more than {MostPairs} pairs.");
    }

    /// <summary>Separates one more pair, and gives whether that was the last.</summary>
    private bool Advance(List<Separation> found, Stack<(int Left, int Right)> pending)
    {
        (int left, int right) = pending.Pop();
        found.Add(Separate(left, right));
        foreach ((int, int) next in found[^1].Replies.Where(known.Add))
        {
            pending.Push(next);
        }

        return pending.Count == 0;
    }

    private Separation Separate(int left, int right)
    {
        int depth = partition.RoundBetween(left, right);
        if (depth == 0)
        {
            return new Separation(left, right, 0, -1, []);
        }

        List<(int Move, IEnumerable<int> Replies)> attacks = [.. favoured == Side.Right ? Attacks(right, left, depth) : Attacks(left, right, depth)];
        if (favoured is null || attacks.Count == 0)
        {
            attacks.AddRange(favoured == Side.Right ? Attacks(left, right, depth) : Attacks(right, left, depth));
        }

        return attacks.OrderBy(attack => attack.Replies.Count())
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
