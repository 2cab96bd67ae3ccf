using System.Text.RegularExpressions;
using UpsideDown.Verifier;

namespace UpsideDown.Checker.Bisimulation;

/// <summary>Makes modal formulas so that equal ones are one object, and spells their actions and labels for mCRL2.</summary>
internal sealed partial class FormulaTable(IReadOnlyList<string> actions)
{
    private readonly Dictionary<(FormulaKind, string, string), ModalFormula> formulas = [];
    private readonly Dictionary<string, string> spellings = [];

    public ModalFormula Label(string name, bool holds) => Make(holds ? FormulaKind.Label : FormulaKind.NotLabel, name, Spell(name), []);

    /// <summary>A diamond over the conjunction of the operands, or a box over their disjunction.</summary>
    public ModalFormula Modality(bool diamond, string action, IEnumerable<ModalFormula> operands) =>
        Make(diamond ? FormulaKind.Diamond : FormulaKind.Box, action, Spell(action), [Junction(diamond, operands)]);

    public ModalFormula Junction(bool and, IEnumerable<ModalFormula> operands)
    {
        ModalFormula[] distinct = [.. operands.Distinct().OrderBy(operand => operand.Number)];
        return distinct is [ModalFormula only] ? only : Make(and ? FormulaKind.And : FormulaKind.Or, "", "", distinct);
    }

    // Identifiers with balanced arguments, joined by | into a multi-action.
    [GeneratedRegex(@"^(?!(true|false|nil)\z)([A-Za-z_][A-Za-z0-9_']*(\((?>[ -~-[()<>""\\]]+|(?<open>\()|(?<-open>\)))*(?(open)(?!))\))?(\|(?!\z)|\z))+\z")]
    private static partial Regex Mcrl2Action();

    private string Spell(string name)
    {
        if (!spellings.TryGetValue(name, out string? spelling))
        {
            // A move without a name is a move with none of the names.
            string[] named = name.Length > 0 ? [] : [.. actions.Where(action => action.Length > 0).Select(Spell)];
            spellings[name] = spelling = name.Length > 0 ? (Mcrl2Action().IsMatch(name) ? name : Wording.Quote(name))
                : named.Length == 0 ? "true"
                : $"!({string.Join(" || ", named)})";
        }

        return spelling;
    }

    private ModalFormula Make(FormulaKind kind, string text, string spelling, ModalFormula[] operands)
    {
        (FormulaKind, string, string) key = (kind, text, string.Join(',', operands.Select(operand => operand.Number)));
        if (!formulas.TryGetValue(key, out ModalFormula? formula))
        {
            formulas[key] = formula = new ModalFormula(formulas.Count, kind, text, spelling, operands);
        }

        return formula;
    }
}
