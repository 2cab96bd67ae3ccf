using UpsideDown.Checker.Questions.Answers;
using UpsideDown.Checker.Questions.Comparisons.Explanations;
using UpsideDown.Verifier.Distances;

namespace UpsideDown.Checker;

/// <summary>Verified distances.</summary>
public sealed class DistanceResult : CertifiedResult
{
    private readonly DistanceProof proof;
    private readonly Dictionary<(int, int), Bounds> values = [];

    internal DistanceResult(DistanceProof proof, ResultNotices notices, Bounds[] bounds, int jumps)
        : base(proof, notices)
    {
        this.proof = proof;
        Pairs = [.. proof.Claim.Comparison.Left.Zip(proof.Claim.Comparison.Right)];
        foreach (((int, int) pair, Bounds value) in Pairs.Zip(bounds))
        {
            values[pair] = value;
        }

        Value = new Bounds(bounds.Min(value => value.Lower), bounds.Max(value => value.Upper));
        Jumps = jumps;
    }

    /// <summary>The pairs that the query was about.</summary>
    public IReadOnlyList<(int Left, int Right)> Pairs { get; }

    /// <summary>The distance of the pair asked about. For several pairs, the range of their distances.</summary>
    public Bounds Value { get; }

    /// <summary>Whether the query's threshold holds, or null if it has none. Both answers are proved.</summary>
    public bool? Holds => proof.Claim.Threshold?.Holds;

    /// <summary>How often exact solving jumped out of a wrong fixpoint.</summary>
    internal int Jumps { get; }

    /// <summary>The distance of a pair that was asked about. Within one model, the order of the two does not matter.</summary>
    public Bounds ValueOf(int left, int right)
    {
        if (values.TryGetValue((left, right), out Bounds value))
        {
            return value;
        }

        bool withinOneModel = proof.Models.Length == 1;
        if (withinOneModel && values.TryGetValue((right, left), out Bounds mirrored))
        {
            return mirrored;
        }

        if (withinOneModel && left == right)
        {
            return default;
        }

        throw new ArgumentException($"The query was not about the pair ({left}, {right}).");
    }

    /// <summary>
    /// Tells which moves and which pairs of states account for the distance of the farthest pair that was asked about.
    /// </summary>
    public string Explain(int mostSteps = 12) => string.Join('\n', new DistanceStory(proof).Lines(mostSteps));

    /// <summary>What one side does in the explanation.</summary>
    internal ModelRun RunOf(Side side) => new DistanceStory(proof).RunOf(side);
}
