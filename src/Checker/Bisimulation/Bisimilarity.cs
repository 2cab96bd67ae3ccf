using UpsideDown.Verifier.Comparisons;

namespace UpsideDown.Checker.Bisimulation;

/// <summary>Strong or probabilistic bisimilarity, whichever fits the model.</summary>
internal static class Bisimilarity
{
    public static int[] Blocks(Joint joint, CancellationToken cancellation) => (joint.IsProbabilistic
        ? ProbabilisticRefinement.Run(joint, _ => false, cancellation)
        : new StrongRefinement(joint.Graph).Run(_ => false, cancellation)).BlockOf;
}
