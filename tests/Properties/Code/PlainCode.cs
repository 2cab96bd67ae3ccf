using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters;

namespace UpsideDown.Properties.Code;

/// <summary>A random program as a tree, which can be run against a world, or be evaluated without one.</summary>
internal sealed record PlainCode(string Kind, int Number, PlainCode[] Next)
{
    private static readonly string[] Kinds =
    [
        "coin",
        "uniform",
        "weighted",
        "any",
        "hidden",
        "emit",
        "spend",
        "label",
        "checkpoint",
    ];

    public static PlainCode Draw(Random random, int depth) => Draw(random, depth, shared: []);

    public bool Run(CodeWorld world)
    {
        switch (Kind)
        {
            case "return":
                return Number % 2 == 0;
            case "coin":
                return Next[world.Chance(Probability(0)) ? 0 : 1].Run(world);
            case "uniform":
                return Next[world.Random.Next(Next.Length)].Run(world);
            case "weighted":
                return Next[world.Weighted(Enumerable.Range(0, Next.Length), way => Number + way)].Run(world);
            case "any":
                return Next[world.Any(Enumerable.Range(0, Next.Length))].Run(world);
            case "hidden":
                return world.AnyHidden(Next).Run(world);
            case "emit":
                world.Emit($"act{Number}");
                break;
            case "spend":
                world.Spend("cost", Number);
                break;
            case "label":
                world.SetLabel("on", Number % 2 == 0);
                break;
            default:
                world.Checkpoint(Number);
                break;
        }

        return Next[0].Run(world);
    }

    /// <summary>The greatest or the least probability that it returns true.</summary>
    public Rational Chance(bool most) => Kind == "return" ? (Number % 2 == 0 ? 1 : 0) : Combine(most, next => next.Chance(most));

    public Rational Cost(bool most) =>
        Kind == "return" ? 0 : (Kind == "spend" ? Number : 0) + Combine(most, next => next.Cost(most));

    /// <summary>A checkpoint's key is its place in the list, from which other parts of the program may take it too.</summary>
    private static PlainCode Draw(Random random, int depth, List<PlainCode> shared)
    {
        if (depth == 0 || random.Next(8) == 0)
        {
            return shared.Count > 0 && random.Next(3) == 0
                ? shared[random.Next(shared.Count)]
                : new("return", random.Next(2), []);
        }

        int kind = random.Next(Kinds.Length);
        int ways =
            kind == 0 ? 2
            : kind <= Array.IndexOf(Kinds, "hidden") ? random.Next(2, 4)
            : 1;
        PlainCode[] next = [.. Enumerable.Range(0, ways).Select(_ => Draw(random, depth - 1, shared))];
        if (Kinds[kind] != "checkpoint")
        {
            return new(Kinds[kind], random.Next(4), next);
        }

        shared.Add(new("checkpoint", shared.Count, next));
        return shared[^1];
    }

    private Rational Combine(bool most, Func<PlainCode, Rational> valueOf) =>
        Kind switch
        {
            "any" or "hidden" => most ? Next.Max(valueOf) : Next.Min(valueOf),
            _ => Next.Select((next, way) => Probability(way) * valueOf(next)).Aggregate((first, second) => first + second),
        };

    private Rational Probability(int way) =>
        Kind switch
        {
            "coin" => new Rational(way == 0 ? Number : 3 - Number, 3),
            "weighted" => new Rational(Number + way, Enumerable.Range(Number, Next.Length).Sum()),
            _ => new Rational(1, Next.Length),
        };
}
