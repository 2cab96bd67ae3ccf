using UpsideDown.QuikGraphAdapters.Code.Calls;

namespace UpsideDown.QuikGraphAdapters.Code.Exploring;

/// <summary>A run to make.</summary>
/// <param name="Path">Its ways, from the start on.</param>
/// <param name="Trusted">So many of them lead to a checkpoint along its first history, which other runs have checked.</param>
internal sealed record RunPlan(List<Way> Path, int Trusted = 0);

/// <summary>
/// The runs that put a finished graph to the test. They can show that the code does not repeat itself, or that a key leaves
/// something out. No number of runs can show the opposite.
/// </summary>
/// <remarks>
/// <para>Source: this project's own.</para>
/// <para>Invariant: every plan is a path of the graph that ends at a checkpoint or an end. They depend on nothing but the
/// graph.</para>
/// <para>Cost: one run for each stretch of the graph, and beyond that a number of runs and rounds that is linear in the
/// effort.</para>
/// </remarks>
/// <param name="graph">The graph.</param>
/// <param name="effort">The option <see cref="CodeOptions.Rechecks"/>.</param>
internal sealed class Rechecks(CallGraph graph, int effort)
{
    private const int StretchesAfterAMerge = 4;
    private const int MostStretchesOfAHistory = 64;
    private const int StretchesOfWholeRuns = 96;
    private const int LongRuns = 6;

    /// <summary>A few runs are so many times as long as the others.</summary>
    private const int Longest = 8;

    private const int MostLoops = 128;
    private const int LoopsAtFullLength = 32;
    private const int MostExitsOfALoop = 3;

    private readonly (CallNode From, Way Exit)[] stretches = [.. graph.Stretches];
    private readonly Random random = new(Seed: 1);

    /// <summary>Each stretch once more and, if it merges, a little of what follows it.</summary>
    public IEnumerable<RunPlan> Required() => stretches.Select(Repeat);

    /// <summary>The kinds take turns, so that each has had some if the search is cut short.</summary>
    public IEnumerable<RunPlan> Further()
    {
        (CallNode From, Way Exit)[] merges = [.. stretches.Where(stretch => stretch.Exit.Merges)];
        random.Shuffle(merges);
        IEnumerable<RunPlan>[] kinds =
            merges.Length == 0 ? [Repeats()] : [Repeats(), WholeRuns(), Loops(merges), Sequels(merges), Histories()];
        var pending = new Queue<IEnumerator<RunPlan>>(kinds.Select(kind => kind.GetEnumerator()));
        while (pending.TryDequeue(out IEnumerator<RunPlan>? kind))
        {
            if (kind.MoveNext())
            {
                yield return kind.Current;
                pending.Enqueue(kind);
            }
        }
    }

    private static RunPlan After((CallNode From, Way Exit) stretch, IEnumerable<Way> rest) =>
        new([.. stretch.Exit.Path(), .. rest], Trusted: stretch.From.History().Count);

    /// <summary>The ways of a shortest run between two checkpoints, or null if there is none.</summary>
    private static List<Way>? Between(CallNode from, CallNode to)
    {
        Dictionary<CallNode, (CallNode From, Way Exit)> cameBy = new() { [from] = default };
        var pending = new Queue<CallNode>([from]);
        while (!cameBy.ContainsKey(to) && pending.TryDequeue(out CallNode? node))
        {
            foreach (Way exit in node.Exits.Where(exit => cameBy.TryAdd(exit.To, (node, exit))))
            {
                pending.Enqueue(exit.To);
            }
        }

        if (!cameBy.ContainsKey(to))
        {
            return null;
        }

        List<Way> ways = [];
        for (CallNode node = to; node != from; node = cameBy[node].From)
        {
            ways.InsertRange(0, cameBy[node].Exit.Path(since: cameBy[node].From));
        }

        return ways;
    }

    private RunPlan Repeat((CallNode From, Way Exit) stretch) =>
        After(stretch, stretch.Exit.Merges ? Stroll(stretch.Exit.To) : []);

    /// <summary>Code with few runs makes them many times, as it may part from itself only now and then.</summary>
    private IEnumerable<RunPlan> Repeats() =>
        Enumerable
            .Range(0, Math.Max(0, (effort / 4) - stretches.Length))
            .Select(run => Repeat(stretches[run % stretches.Length]));

    /// <summary>After a merge, each stretch that can follow. What a key leaves out may matter in only one of them.</summary>
    private IEnumerable<RunPlan> Sequels((CallNode From, Way Exit)[] merges) =>
        merges
            .SelectMany(
                merge => merge.Exit.To.Exits,
                (merge, exit) => After(merge, [.. exit.Path(since: merge.Exit.To), .. Stroll(exit.To)])
            )
            .Take(4 * effort);

    /// <summary>Runs from the start to the end, or far on. What a key leaves out may add up only over many rounds.</summary>
    private IEnumerable<RunPlan> WholeRuns()
    {
        long stretchesLeft = (long)StretchesOfWholeRuns * effort;
        for (int run = 0; run < effort / 2 && stretchesLeft > 0; run++)
        {
            List<Way> path = new RandomRun(random, temper: run).From(
                graph.Start,
                mostStretches: (run < LongRuns ? Longest : 1L) * effort
            );
            stretchesLeft -= path.Count(way => way.From.Call is CheckpointCall);
            yield return new RunPlan(path);
        }
    }

    /// <summary>All runs as if nothing merged, to the greatest depth at which they are not too many.</summary>
    private IEnumerable<RunPlan> Histories()
    {
        List<List<Way>> paths = [.. graph.Start.Exits.Select(exit => exit.Path())];
        for (int depth = 0; depth < MostStretchesOfAHistory; depth++)
        {
            if (paths.Sum(path => Math.Max(1L, path[^1].To.Exits.Count)) > effort)
            {
                break;
            }

            paths = [.. paths.SelectMany(Extensions)];
        }

        foreach (List<Way> path in paths.Take(effort))
        {
            yield return new RunPlan([.. path, .. Stroll(path[^1].To)]);
        }

        static IEnumerable<List<Way>> Extensions(List<Way> path) =>
            path[^1].To.Exits.Select(exit => (List<Way>)[.. path, .. exit.Path(since: path[^1].To)]).DefaultIfEmpty(path);
    }

    /// <summary>Round and round a loop, which shows a counter that its key leaves out, and then out of it.</summary>
    private IEnumerable<RunPlan> Loops((CallNode From, Way Exit)[] merges)
    {
        var loops = merges
            .Take(4 * MostLoops)
            .Select(merge => (Merge: merge, Back: Between(merge.Exit.To, merge.From)))
            .Where(loop => loop.Back is not null)
            .Take(MostLoops)
            .ToList();
        foreach (((CallNode From, Way Exit) merge, List<Way>? back) in loops)
        {
            CallNode entry = merge.Exit.To;
            List<Way> round = [.. back!, .. merge.Exit.Path(since: merge.From)];
            long share = (long)effort * LoopsAtFullLength / loops.Count / round.Count(way => way.From.Call is CheckpointCall);

            Way[] exits = [.. entry.Exits.Where(exit => !round.Contains(exit)).DefaultIfEmpty(entry.Exits[0])];
            random.Shuffle(exits);
            foreach ((int turn, Way exit) in exits.Take(loops.Count > LoopsAtFullLength ? 1 : MostExitsOfALoop).Index())
            {
                int rounds = (int)Math.Min((turn == 0 ? Longest : 1L) * effort, share + 1);
                IEnumerable<Way> circling = Enumerable.Repeat(round, rounds).SelectMany(ways => ways);
                yield return After(merge, [.. circling, .. exit.Path(since: entry), .. Stroll(exit.To)]);
            }
        }
    }

    /// <summary>A few stretches at random.</summary>
    private List<Way> Stroll(CallNode from)
    {
        List<Way> ways = [];
        CallNode node = from;
        for (int stretch = 0; stretch < StretchesAfterAMerge && node.Exits.Count > 0; stretch++)
        {
            Way exit = node.Exits[random.Next(node.Exits.Count)];
            ways.AddRange(exit.Path(since: node));
            node = exit.To;
        }

        return ways;
    }
}
