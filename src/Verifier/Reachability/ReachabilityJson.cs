using UpsideDown.Verifier.Json;
using UpsideDown.Verifier.Models;

namespace UpsideDown.Verifier.Reachability;

/// <summary>The form in the file of a reachability claim and its evidence.</summary>
internal static class ReachabilityJson
{
    public const string Kind = "reachability";

    public static ReachabilityProof Read(Model model, JsonObject claim, JsonObject evidence)
    {
        Vector lower = evidence.Array("lower").Vector();
        return new ReachabilityProof(model, ReadClaim(claim))
        {
            Lower = lower,
            Upper = evidence.OptionalArray("upper")?.Vector() ?? lower,
            Strategy = evidence.OptionalArray("strategy")?.Integers() ?? new int[model.States],
            Order = evidence.Array("order").Integers(),
        };
    }

    public static Fields Write(ReachabilityClaim claim) => new()
    {
        { "kind", Kind },
        { "target", claim.Target.Tokens },
        { "avoid", claim.Avoid.IsFalse ? null : claim.Avoid.Tokens },
        { "maximizers", claim.Maximizers },
        { "states", claim.States },
        { "lower", claim.Lower },
        { "upper", claim.Upper },
        { "threshold", claim.Threshold is { } threshold ? Write(threshold) : null },
    };

    public static Fields Write(ReachabilityProof proof) => new()
    {
        { "lower", proof.Lower },
        { "upper", proof.Upper == proof.Lower ? null : proof.Upper },
        { "strategy", proof.Strategy.AsSpan().ContainsAnyExcept(0) ? proof.Strategy : null },
        { "order", proof.Order },
    };

    private static Fields Write(ThresholdClaim threshold) => new()
    {
        { "relation", threshold.AtLeast ? "at-least" : "at-most" },
        { "value", threshold.Value },
        { "holds", threshold.Holds },
    };

    private static ReachabilityClaim ReadClaim(JsonObject json) => new(
        new StateFormula(json.Array("target").Strings()),
        new StateFormula(json.OptionalArray("avoid")?.Strings() ?? ["false"]),
        json.Array("maximizers").Integers(),
        json.Array("states").Integers(),
        json.Fraction("lower"),
        json.Fraction("upper"),
        json.Has("threshold") ? ReadThreshold(json.Object("threshold")) : null);

    private static ThresholdClaim ReadThreshold(JsonObject json) => new(
        json.String("relation") switch
        {
            "at-least" => true,
            "at-most" => false,
            _ => throw json.Error("relation", "must be \"at-least\" or \"at-most\""),
        },
        json.Fraction("value"),
        json.Boolean("holds"));
}
