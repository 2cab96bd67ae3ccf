using UpsideDown.QuikGraphAdapters.Code.Calls;

namespace UpsideDown.QuikGraphAdapters.Code.Exploring;

/// <summary>Draws one run of a finished graph.</summary>
/// <param name="random">The source of chance.</param>
/// <param name="temper">
/// In turn: as likely as it really is; with all ways alike, and avoiding ends; or mostly with one favourite way at each call.
/// </param>
internal sealed class RandomRun(Random random, int temper)
{
    private const int Tempers = 3;
    private const double Loyalty = 0.85;

    private readonly Dictionary<(Site, int), int> favourites = [];

    /// <summary>It ends where the code does, or else at a checkpoint.</summary>
    public List<Way> From(CallNode start, long mostStretches)
    {
        List<Way> path = [];
        long stretches = 0;
        CallNode node = start;
        while (node.Call is not EndCall && (node.Call is not CheckpointCall || stretches < mostStretches))
        {
            stretches += node.Call is CheckpointCall ? 1 : 0;
            path.Add(new Way(node, node.Call.Ways == 1 ? 0 : WayFrom(node)));
            node = path[^1].To;
        }

        return path;
    }

    private int WayFrom(CallNode node)
    {
        int any = random.Next(node.Call.Ways);
        switch (temper % Tempers)
        {
            case 0 when node.Call is Draw draw and not UniformDraw:
                return ByItsOdds(draw);
            case 1 when node.Next[any]!.Call is EndCall:
                return random.Next(node.Call.Ways);
            case 2 when random.NextDouble() < Loyalty:
                favourites.TryAdd((node.Call.Site, node.Call.Ways), any);
                return favourites[(node.Call.Site, node.Call.Ways)];
            default:
                return any;
        }
    }

    private int ByItsOdds(Draw draw)
    {
        double left = random.NextDouble();
        for (int way = 0; way < draw.Ways - 1; way++)
        {
            left -= draw.ProbabilityOf(way).ToDouble();
            if (left < 0)
            {
                return way;
            }
        }

        return draw.Ways - 1;
    }
}
