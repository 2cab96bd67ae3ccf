using UpsideDown.Verifier.Comparisons;
using UpsideDown.Verifier.Json;
using UpsideDown.Verifier.Models;

namespace UpsideDown.Verifier.Equivalences;

/// <summary>The relation that a claim is about, and the partition on whose blocks its evidence is given.</summary>
/// <param name="Comparison">The states, and the observer.</param>
/// <param name="Relation">One of the names below.</param>
internal sealed record EquivalenceClaim(ComparisonClaim Comparison, string Relation)
{
    /// <summary>Strong bisimilarity, which for probabilistic models is probabilistic bisimilarity.</summary>
    public const string Strong = "strong";
    public const string Branching = "branching";
    public const string DivergenceBranching = "divergence-branching";
    public const string Weak = "weak";
    public const string Simulation = "simulation";

    public bool IsProbabilistic => Comparison.Models.Any(model => model.IsProbabilistic);

    public bool IsBranching => Relation is Branching or DivergenceBranching;

    public bool AbstractsFromSilence => IsBranching || Relation == Weak;

    public int LeastVersion => IgnoresActionsAndSilence && !Comparison.LosesSilence ? 2 : Comparison.LeastVersion;

    public bool IsOnlyOfVersion1 => IgnoresActionsAndSilence && Comparison.LosesSilence;

    /// <summary>The one case that the two versions of the format read differently.</summary>
    private bool IgnoresActionsAndSilence => AbstractsFromSilence && !Comparison.Actions;

    public static EquivalenceClaim Read(int version, ModelData[] models, JsonObject claim)
    {
        string relation = claim.String("equivalence");
        if (relation is not (Strong or Branching or DivergenceBranching or Weak or Simulation))
        {
            throw claim.Error("equivalence", "is none that this verifier knows");
        }

        return new EquivalenceClaim(ComparisonClaim.Read(models, claim) with { LosesSilence = version == 1 }, relation);
    }

    public static Graph WeakMoves(Graph graph) =>
        graph.Saturated() ?? throw Rule.Broken("there are too many weak moves to check");

    public string Describe(bool related)
    {
        string relation = Relation switch
        {
            Strong when IsProbabilistic => "probabilistically bisimilar to",
            Strong => "strongly bisimilar to",
            Branching => "branching bisimilar to",
            DivergenceBranching => "divergence-preserving branching bisimilar to",
            Weak => "weakly bisimilar to",
            _ => "simulated by",
        };
        string verb = Comparison.Left.Length == 1 ? "is" : "are, in turn,";
        string predicate = related ? $"{verb} {relation}" : $"{verb} not {relation}";
        string observer = Comparison.DescribeObserver(AbstractsFromSilence);
        return $"{observer}, {Comparison.DescribeLeft(Comparison.Left)} {predicate} {Comparison.DescribeRight(Comparison.Right)}";
    }

    /// <summary>Requires the relation to fit the models and the observer.</summary>
    public void CheckForm()
    {
        Rule.Require(!IsProbabilistic || Relation == Strong, $"the relation {Relation} is claimed of a probabilistic model");
        bool hidesInVain = IgnoresActionsAndSilence && Comparison.LosesSilence && Comparison.Hidden.Length > 0;
        Rule.Require(!hidesInVain, "the claim hides actions, which has no effect in version 1 where actions do not count");
    }

    public Joint Join()
    {
        CheckForm();
        return new Joint(Comparison, AbstractsFromSilence);
    }

    /// <summary>
    /// Checks a partition of a transition system. Each state is related both ways to its block in the graph that results.
    /// </summary>
    public Graph Reduce(Graph graph, int[] blocks, int[] anchors) =>
        AbstractsFromSilence
            ? BranchingQuotient.Of(graph, blocks, anchors, divergence: Relation == DivergenceBranching)
            : StrongQuotient.Of(graph, blocks);
}
