using UpsideDown.Checker.Bisimulation;

namespace UpsideDown.Checker;

/// <summary>One of the two models under comparison.</summary>
public enum Side
{
    /// <summary>The first.</summary>
    Left,

    /// <summary>The second.</summary>
    Right,
}

/// <summary>Why two states differ.</summary>
/// <param name="Left">A state of the left model.</param>
/// <param name="Right">A state of the right model.</param>
/// <param name="Depth">The least number of moves that tell the two apart.</param>
/// <param name="Attacker">The side that has the move, or the label, that the other cannot match.</param>
/// <param name="Choice">Which of the attacking state's choices that move is, or null if a label differs.</param>
/// <param name="Label">The label that only the attacker has, or null if it is a move.</param>
/// <param name="Replies">Where the other side's moves with the same action lead, as indices of earlier pairs.</param>
public sealed record WitnessPair(int Left, int Right, int Depth, Side Attacker, int? Choice, string? Label, IReadOnlyList<int> Replies);

/// <summary>
/// The paper's witness that two states are not bisimilar: a few pairs of states, each of which differs because earlier ones do.
/// </summary>
public sealed class Witness
{
    private readonly Model left;
    private readonly Model right;
    private readonly Lazy<ModalFormula> formula;

    internal Witness(Model left, Model right, WitnessPair[] pairs, Func<ModalFormula> formula) =>
        (this.left, this.right, Pairs, this.formula) = (left, right, pairs.AsReadOnly(), new(formula));

    /// <summary>The pairs. The last is the one that was asked about.</summary>
    public IReadOnlyList<WitnessPair> Pairs { get; }

    /// <summary>The least number of moves that tell the two states apart.</summary>
    public int Depth => Pairs[^1].Depth;

    /// <summary>A formula of that depth that holds in the left state and not in the right one.</summary>
    public ModalFormula Formula => formula.Value;

    /// <summary>The difference as numbered moves, against the replies that hold out longest.</summary>
    public override string ToString() => Explain(100);

    /// <summary>Like <see cref="ToString"/>, but leaves out the middle of a story of more than so many moves.</summary>
    public string Explain(int mostMoves)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(mostMoves, 2);
        return string.Join('\n', new Story(left, right, Pairs).Lines(mostMoves));
    }
}
