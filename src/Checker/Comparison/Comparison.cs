using UpsideDown.Checker.Bisimulation;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Bisimulation;
using ComparisonClaim = UpsideDown.Verifier.Bisimulation.Comparison;

namespace UpsideDown.Checker;

/// <summary>Certified equivalence checks.</summary>
public static class Comparison
{
    /// <summary>Decides whether two states are strongly bisimilar, and has the verifier check the answer.</summary>
    /// <exception cref="InvalidQueryException">The query does not fit the models.</exception>
    public static ComparisonResult Compare(this Model left, Model right, ComparisonQuery? query = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        query ??= new ComparisonQuery();
        var claim = new ComparisonClaim(
            left.Data, right.Data, StateOf(left, query.LeftState, "left"), StateOf(right, query.RightState, "right"), Observed(left, right, query.Observed));
        var system = new Union(left, right, claim.Observed);
        (int s, int t) = (claim.LeftState, claim.RightState + system.RightOffset);
        Partition partition = new StrongRefinement(system).Run(blocks => blocks.BlockOf[s] != blocks.BlockOf[t], cancellationToken);
        if (partition.BlockOf[s] == partition.BlockOf[t])
        {
            (int[] leftBlocks, int[] rightBlocks) = (partition.BlockOf[..system.RightOffset], partition.BlockOf[system.RightOffset..]);
            return new ComparisonResult(new Certificate(new PartitionProof(claim, leftBlocks, rightBlocks)), leftBlocks, rightBlocks);
        }

        Separation[] separations = WitnessSearch.Run(system, partition, s, t, cancellationToken);
        WitnessPair[] pairs = Publish(system, separations);
        var proof = new WitnessProof(claim, pairs[^1].Depth)
        {
            LeftStates = Array.ConvertAll(pairs, pair => pair.Left),
            RightStates = Array.ConvertAll(pairs, pair => pair.Right),
            Reasons = Array.ConvertAll(pairs, pair =>
                pair.Choice is null ? WitnessProof.ByLabels : pair.Attacker == Side.Left ? WitnessProof.ByLeftMove : WitnessProof.ByRightMove),
            Moves = Array.ConvertAll(pairs, pair => pair.Choice ?? 0),
        };
        return new ComparisonResult(new Certificate(proof), new Witness(left, right, pairs, () => new FormulaSearch(system).Run(separations)));
    }

    private static int StateOf(Model model, int? state, string side)
    {
        if (model.Kind != ModelKind.TransitionSystem)
        {
            throw new InvalidQueryException($"The {side} model is probabilistic, and only transition systems can be compared.");
        }

        model.RequireState(state ?? 0);
        return state ?? (model.InitialStates is [int only]
            ? only
            : throw new InvalidQueryException($"The {side} model has {model.InitialStates.Count} initial states. Say which one to compare."));
    }

    private static string[] Observed(Model left, Model right, IReadOnlyList<string>? asked)
    {
        string[] all = [.. left.Labels.Union(right.Labels).Order(StringComparer.Ordinal)];
        return asked is null ? [.. all.Except(["init", "deadlock"])]
            : asked.Except(all).FirstOrDefault() is string unknown
            ? throw new InvalidQueryException($"Neither model has the label {Wording.Quote(unknown)}. Their labels are: {Wording.Some(all, Wording.Quote)}.")
            : [.. all.Intersect(asked)];
    }

    /// <summary>From the numbering of the union to that of the two models.</summary>
    private static WitnessPair[] Publish(Union system, Separation[] separations)
    {
        Dictionary<(int, int), int> index = separations.Index().ToDictionary(pair => (pair.Item.Left, pair.Item.Right), pair => pair.Index);
        return Array.ConvertAll(separations, pair =>
        {
            int label = pair.Depth == 0 ? system.LabelBetween(pair.Left, pair.Right) : -1;
            bool leftAttacks = label >= 0 ? system.HasLabel(pair.Left, label) : system.Target[pair.Move] < system.RightOffset;
            return new WitnessPair(
                pair.Left,
                pair.Right - system.RightOffset,
                pair.Depth,
                leftAttacks ? Side.Left : Side.Right,
                label >= 0 ? null : pair.Move - system.Start[leftAttacks ? pair.Left : pair.Right],
                label >= 0 ? system.Labels[label].Name : null,
                Array.ConvertAll(pair.Replies, reply => index[reply]));
        });
    }
}
