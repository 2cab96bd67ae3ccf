namespace UpsideDown.Checker.Questions.Comparisons.Explanations;

/// <summary>What a story calls its two systems, within a sentence.</summary>
internal sealed record SideNames(string Left, string Right)
{
    public static SideNames Plain { get; } = new("left", "right");

    public string Of(Side side) => side == Side.Left ? Left : Right;

    /// <summary>At the start of a sentence.</summary>
    public string Opening(Side side) => char.ToUpperInvariant(Of(side)[0]) + Of(side)[1..];
}
