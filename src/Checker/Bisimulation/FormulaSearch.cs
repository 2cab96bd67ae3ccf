namespace UpsideDown.Checker.Bisimulation;

/// <summary>
/// Turns a witness into a formula that holds on the left and not on the right. A move of the left becomes a diamond over a
/// conjunction, and a move of the right a box over a disjunction, with an operand for each reply that no other operand covers.
/// </summary>
internal sealed class FormulaSearch(Union system)
{
    // Dropping operands is a nicety, so it stops once it has evaluated this many subformulas.
    private const int MostEvaluations = 500_000;

    private readonly FormulaTable table = new(system.ActionNames);
    private readonly Dictionary<(ModalFormula, int), bool> truth = [];
    private readonly Dictionary<string, int> labelNumber = system.Labels.Index().ToDictionary(label => label.Item.Name, label => label.Index);

    public ModalFormula Run(Separation[] witness)
    {
        Dictionary<(int, int), ModalFormula> formulas = [];
        foreach (Separation pair in witness)
        {
            formulas[(pair.Left, pair.Right)] = pair.Depth == 0 ? ByLabel(pair) : ByMove(pair, formulas);
        }

        return formulas[(witness[^1].Left, witness[^1].Right)];
    }

    private ModalFormula ByLabel(Separation pair)
    {
        int label = system.LabelBetween(pair.Left, pair.Right);
        return table.Label(system.Labels[label].Name, system.HasLabel(pair.Left, label));
    }

    private ModalFormula ByMove(Separation pair, Dictionary<(int, int), ModalFormula> formulas)
    {
        bool leftAttacks = system.Target[pair.Move] < system.RightOffset;
        List<ModalFormula> operands = [];
        foreach ((int Left, int Right) reply in pair.Replies.OrderByDescending(reply => formulas[reply].Depth))
        {
            bool covered = truth.Count < MostEvaluations
                && operands.Any(operand => leftAttacks ? Holds(operand, reply.Right) == false : Holds(operand, reply.Left) == true);
            if (!covered)
            {
                operands.Add(formulas[reply]);
            }
        }

        return table.Modality(leftAttacks, system.ActionNames[system.Action[pair.Move]], operands);
    }

    /// <summary>Gives null if it runs out of evaluations.</summary>
    private bool? Holds(ModalFormula formula, int state)
    {
        Stack<(ModalFormula Formula, int State)> pending = new([(formula, state)]);
        while (pending.TryPeek(out (ModalFormula Formula, int State) next) && truth.Count < MostEvaluations)
        {
            if (Evaluate(next.Formula, next.State, pending) is bool value)
            {
                truth[pending.Pop()] = value;
            }
        }

        return pending.Count == 0 ? truth[(formula, state)] : null;
    }

    /// <summary>Gives the truth value, or pushes a part that it has to know first.</summary>
    private bool? Evaluate(ModalFormula formula, int state, Stack<(ModalFormula, int)> pending)
    {
        if (formula.Kind is FormulaKind.Label or FormulaKind.NotLabel)
        {
            return system.HasLabel(state, labelNumber[formula.Text]) == (formula.Kind == FormulaKind.Label);
        }

        IEnumerable<(ModalFormula, int)> parts = formula.Kind is FormulaKind.And or FormulaKind.Or
            ? formula.Operands.Select(operand => (operand, state))
            : system.MovesOf(state)
                .Where(move => system.ActionNames[system.Action[move]] == formula.Text)
                .Select(move => (formula.Operands[0], system.Target[move]));
        bool decisive = formula.Kind is FormulaKind.Or or FormulaKind.Diamond;
        foreach ((ModalFormula, int) part in parts)
        {
            if (!truth.TryGetValue(part, out bool value))
            {
                pending.Push(part);
                return null;
            }

            if (value == decisive)
            {
                return decisive;
            }
        }

        return !decisive;
    }
}
