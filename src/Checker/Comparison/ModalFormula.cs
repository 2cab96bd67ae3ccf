using System.Text;

namespace UpsideDown.Checker;

/// <summary>An empty conjunction is true, and an empty disjunction false.</summary>
internal enum FormulaKind
{
    Label,
    NotLabel,
    And,
    Or,
    Diamond,
    Box,
}

/// <summary>A formula of Hennessy-Milner logic, in which a subformula that occurs several times is stored once.</summary>
public sealed class ModalFormula
{
    // Writing a shared subformula out at each use can take exponential space.
    private const int MostRepeatedCharacters = 100_000;
    private const int ShortestNamed = 40;

    private readonly string spelling;
    private readonly double length;

    internal ModalFormula(int number, FormulaKind kind, string text, string spelling, ModalFormula[] operands)
    {
        (Number, Kind, Text, this.spelling, Operands) = (number, kind, text, spelling, operands);
        Depth = operands.Select(operand => operand.Depth).DefaultIfEmpty().Max() + (kind is FormulaKind.Diamond or FormulaKind.Box ? 1 : 0);
        length = OwnLength + operands.Sum(operand => operand.length);
    }

    /// <summary>How deeply its modalities nest.</summary>
    public int Depth { get; }

    /// <summary>Larger than those of its operands.</summary>
    internal int Number { get; }

    internal FormulaKind Kind { get; }

    /// <summary>The label or the action.</summary>
    internal string Text { get; }

    internal ModalFormula[] Operands { get; }

    private int OwnLength => spelling.Length + 4;

    /// <summary>
    /// The formula in mCRL2's syntax. If writing its shared subformulas out would add more than 100,000 characters, this gives
    /// <see cref="ToSharedString"/> instead.
    /// </summary>
    public override string ToString() =>
        length - Uses().Keys.Sum(part => (double)part.OwnLength) > MostRepeatedCharacters ? ToSharedString() : Write(new StringBuilder(), []).ToString();

    /// <summary>
    /// The formula with each longer shared subformula written once, as in <c>&lt;a&gt;F1 &amp;&amp; [b]F1 where F1 = ...; F2 = ...</c>.
    /// Replacing the names by their definitions gives mCRL2's syntax.
    /// </summary>
    public string ToSharedString()
    {
        ModalFormula[] shared = [.. Uses()
            .Where(use => use.Value > 1 && use.Key.length >= ShortestNamed).Select(use => use.Key).OrderByDescending(part => part.Number)];
        Dictionary<ModalFormula, string> names = shared.Index().ToDictionary(part => part.Item, part => $"F{part.Index + 1}");
        StringBuilder text = Write(new StringBuilder(), names);
        foreach (ModalFormula part in shared)
        {
            part.Write(text.Append(part == shared[0] ? " where " : "; ").Append(names[part]).Append(" = "), names);
        }

        return text.ToString();
    }

    /// <summary>Each distinct subformula, with the number of places that refer to it.</summary>
    private Dictionary<ModalFormula, int> Uses()
    {
        Dictionary<ModalFormula, int> uses = [];
        Stack<ModalFormula> pending = new([this]);
        while (pending.TryPop(out ModalFormula? part))
        {
            if ((uses[part] = uses.GetValueOrDefault(part) + 1) == 1)
            {
                Array.ForEach(part.Operands, pending.Push);
            }
        }

        return uses;
    }

    private StringBuilder Write(StringBuilder text, Dictionary<ModalFormula, string> names)
    {
        Stack<object> pending = new([this]);
        while (pending.TryPop(out object? next))
        {
            if (next is not ModalFormula part)
            {
                text.Append(next);
            }
            else if (part != this && names.TryGetValue(part, out string? name))
            {
                text.Append(name);
            }
            else
            {
                text.Append(part.Open(pending));
            }
        }

        return text;
    }

    /// <summary>Gives the text before the operands, and pushes all that follows it.</summary>
    private string Open(Stack<object> pending)
    {
        for (int i = Operands.Length - 1; i >= 0; i--)
        {
            pending.Push(Kind is not (FormulaKind.And or FormulaKind.Or) ? "" : i == Operands.Length - 1 ? ")" : Kind == FormulaKind.And ? " && " : " || ");
            pending.Push(Operands[i]);
        }

        return Kind switch
        {
            FormulaKind.Label => $"val({spelling})",
            FormulaKind.NotLabel => $"!val({spelling})",
            FormulaKind.Diamond => $"<{spelling}>",
            FormulaKind.Box => $"[{spelling}]",
            _ => Operands.Length > 0 ? "(" : Kind == FormulaKind.And ? "true" : "false",
        };
    }
}
