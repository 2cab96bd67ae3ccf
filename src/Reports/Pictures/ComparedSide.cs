using UpsideDown.Checker;
using UpsideDown.Checker.Questions.Comparisons.Explanations;
using UpsideDown.Checker.Questions.Comparisons.Observation;
using UpsideDown.Verifier.Comparisons;

namespace UpsideDown.Reports.Pictures;

/// <summary>One of the two systems of a comparison, to be drawn.</summary>
internal sealed class ComparedSide(ComparisonClaim comparison, Joint joint, Side side)
{
    private const int MostTraits = 3;
    private const int LongestEarning = 48;

    public Model Model { get; } = Model.Of(comparison.Models[side == Side.Left ? 0 : 1]);

    /// <summary>The number that its first state has in the joint model.</summary>
    public int Offset { get; } = side == Side.Left ? 0 : comparison.Models[0].States;

    /// <summary>A box with what an observer sees of the state, and the notes.</summary>
    public Box BoxOf(int state, bool marked, params string[] notes)
    {
        IEnumerable<string> traits = Trait
            .Of(LookOf(state), comparison)
            .Where(trait => !trait.IsReward && trait.Name != Model.NameOf(state))
            .Take(MostTraits)
            .Select(trait => Plain.Short("{" + $"{trait.Name} {trait.Number}".TrimEnd() + "}"));
        string?[] lines = [.. traits, EarningOfState(state), .. notes];
        return new Box([.. lines.OfType<string>()], Marked: marked);
    }

    /// <summary>The state's observed rewards, or null if it has none.</summary>
    public string? EarningOfState(int state) => Describe(LookOf(state).Earning);

    /// <summary>What a step by one of the state's own choices is seen to earn, or null if nothing.</summary>
    public string? EarningOfStep(int state, int choice) =>
        Describe(joint.EarningOf(joint.Graph.Action[joint.Graph.Start[Offset + state] + choice]));

    private Look LookOf(int state) => joint.Looks[joint.Graph.Look[Offset + state]];

    private string? Describe(Earning? earning) =>
        earning is null ? null : Plain.Short($"earns {comparison.DescribeEarning(earning)}", LongestEarning);
}
