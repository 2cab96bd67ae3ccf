using UpsideDown.Checker.Models;
using UpsideDown.Lattice.Systems;

namespace UpsideDown.Checker.Bisimulation;

/// <summary>Two transition systems as one: the left one's states, then the right one's, with actions matched by name.</summary>
internal sealed class Union
{
    public Union(Model left, Model right, IEnumerable<string> observed)
    {
        RightOffset = left.StateCount;
        var actions = new Interner<string>();
        int[] leftActions = [.. left.Data.Actions.Select(actions.Number)];
        int[] rightActions = [.. right.Data.Actions.Select(actions.Number)];
        ActionNames = actions.Values;
        Start = Concat(left.Data.ChoiceStart.AsSpan(..^1), right.Data.ChoiceStart, left.ChoiceCount);
        Target = Concat(left.Data.Successor, right.Data.Successor, RightOffset);
        Action = Concat(left.Data.Action, right.Data.Action, 0);
        for (int move = 0; move < Action.Length; move++)
        {
            Action[move] = (move < left.ChoiceCount ? leftActions : rightActions)[Action[move]];
        }

        Dictionary<string, int[]> leftLabels = left.Data.Labels.ToDictionary();
        Dictionary<string, int[]> rightLabels = right.Data.Labels.ToDictionary();
        Labels = [.. observed.Select(name => (name, Concat(leftLabels.GetValueOrDefault(name), rightLabels.GetValueOrDefault(name), RightOffset)))];
    }

    public int RightOffset { get; }

    public int States => Start.Length - 1;

    /// <summary>State s has the moves Start[s] up to Start[s + 1].</summary>
    public int[] Start { get; }

    public int[] Action { get; }

    public int[] Target { get; }

    public IReadOnlyList<string> ActionNames { get; }

    /// <summary>The observed labels, each with its states in ascending order.</summary>
    public (string Name, int[] States)[] Labels { get; }

    public IEnumerable<int> MovesOf(int state) => Enumerable.Range(Start[state], Start[state + 1] - Start[state]);

    public bool HasLabel(int state, int label) => Array.BinarySearch(Labels[label].States, state) >= 0;

    /// <summary>The first observed label that only one of the two states has, or -1.</summary>
    public int LabelBetween(int s, int t) => Enumerable.Range(0, Labels.Length).FirstOrDefault(l => HasLabel(s, l) != HasLabel(t, l), -1);

    /// <summary>
    /// The paper's function B with labels, on the points s * States + t. Its greatest fixpoint is bisimilarity, and it is what
    /// the refinement is held to. Further points hold the best reply to each move.
    /// </summary>
    public MinMaxAverageSystem ToSystem()
    {
        var system = new SystemBuilder();
        var replies = new List<IEnumerable<int>>();
        for (int pair = 0; pair < States * States; pair++)
        {
            (int s, int t) = Math.DivRem(pair, States);
            system.AddPoint(maximum: false);
            system.AddChoice(LabelBetween(s, t) < 0 ? 1 : 0);
            foreach (int move in MovesOf(s))
            {
                Demand(MovesOf(t).Where(reply => Action[reply] == Action[move]).Select(reply => (Target[move] * States) + Target[reply]));
            }

            foreach (int move in MovesOf(t))
            {
                Demand(MovesOf(s).Where(reply => Action[reply] == Action[move]).Select(reply => (Target[reply] * States) + Target[move]));
            }
        }

        foreach (IEnumerable<int> pairs in replies)
        {
            system.AddPoint(maximum: true);
            system.AddChoice(0);
            pairs.ToList().ForEach(pair => system.AddChoice(0, (pair, 1)));
        }

        return system.Build();

        void Demand(IEnumerable<int> pairs)
        {
            system.AddChoice(0, ((States * States) + replies.Count, 1));
            replies.Add(pairs);
        }
    }

    private static int[] Concat(ReadOnlySpan<int> first, ReadOnlySpan<int> second, int shift)
    {
        int[] both = [.. first, .. second];
        foreach (ref int entry in both.AsSpan(first.Length))
        {
            entry = checked(entry + shift);
        }

        return both;
    }
}
