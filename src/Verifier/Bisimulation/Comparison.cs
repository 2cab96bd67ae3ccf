using UpsideDown.Verifier.Json;
using UpsideDown.Verifier.Models;

namespace UpsideDown.Verifier.Bisimulation;

/// <summary>What a claim about equivalence compares: a state of each of two models, and the labels that an observer sees.</summary>
internal sealed record Comparison(Model Left, Model Right, int LeftState, int RightState, string[] Observed)
{
    private const string Equivalence = "strong";

    public static Comparison Read(Model left, Model right, JsonObject claim) => claim.String("equivalence") == Equivalence
        ? new(left, right, claim.Integer("left"), claim.Integer("right"), claim.OptionalArray("observed")?.Strings() ?? [])
        : throw claim.Error("equivalence", $"must be \"{Equivalence}\"");

    public Fields Write(string kind) => new()
    {
        { "kind", kind },
        { "equivalence", Equivalence },
        { "left", LeftState },
        { "right", RightState },
        { "observed", Observed.Length > 0 ? Observed : null },
    };

    public string Describe(string relation)
    {
        string labels = Observed.Length > 0 ? $"With the labels {Wording.Some(Observed, Wording.Quote)} observed"
            : "With actions alone observed";
        return $"{labels}, {Left.DescribeStates(LeftState)} of the left model is {relation} to "
            + $"{Right.DescribeStates(RightState)} of the right model";
    }

    /// <summary>Checks the comparison, and gives its two systems with actions and labels numbered alike.</summary>
    public (Side Left, Side Right) Sides()
    {
        Rule.Require(!Left.IsProbabilistic && !Right.IsProbabilistic, "strong bisimilarity is claimed of a probabilistic model");
        Rule.RequireIndices([LeftState], Left.States, "left state of the claim");
        Rule.RequireIndices([RightState], Right.States, "right state of the claim");
        Dictionary<string, int> actions = Number([.. Left.Actions, .. Right.Actions]);
        Dictionary<string, int> labels = Number(Observed);
        return (new Side(Left, actions, labels), new Side(Right, actions, labels));
    }

    private static Dictionary<string, int> Number(string[] names) => names.Distinct().Index().ToDictionary(e => e.Item, e => e.Index);
}
