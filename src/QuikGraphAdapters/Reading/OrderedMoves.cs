using UpsideDown.Checker;
using UpsideDown.Checker.Models;
using UpsideDown.Lattice;

namespace UpsideDown.QuikGraphAdapters.Reading;

/// <summary>Moves that come state by state, and so go straight into the arrays of a model.</summary>
/// <param name="model">It numbers the actions and the probabilities.</param>
internal sealed class OrderedMoves(ModelBuilder model)
{
    /// <summary>A power of two, so that a mask picks the slot.</summary>
    private const int Recent = 64;

    private readonly IntList choiceStart = new();
    private readonly IntList action = new();
    private readonly IntList successor = new();

    // A transition system needs neither of these until the end.
    private readonly IntList branchStart = new();
    private readonly IntList weight = new();

    private readonly bool isProbabilistic = model.Kind != ModelKind.TransitionSystem;
    private readonly (string? Name, int Number)[] recentActions = new (string?, int)[Recent];
    private readonly (Rational Value, int Number)[] recentProbabilities = new (Rational, int)[Recent];

    public void BeginState() => choiceStart.Add(action.Count);

    public void BeginChoice(string? name)
    {
        action.Add(string.IsNullOrEmpty(name) ? 0 : NumberOf(name));
        if (isProbabilistic)
        {
            branchStart.Add(successor.Count);
        }
    }

    public void AddCertainBranch(int target)
    {
        successor.Add(target);
        if (isProbabilistic)
        {
            weight.Add(ModelBuilder.WeightOfOne);
        }
    }

    public void AddBranch(int state, int target, Rational probability)
    {
        if (probability.Sign < 0)
        {
            throw model.NegativeProbability(state, target, probability);
        }

        successor.Add(target);
        weight.Add(NumberOf(probability));
    }

    /// <summary>Uses the moves up.</summary>
    public MoveTable Release()
    {
        int choices = action.Count;
        choiceStart.Add(choices);
        branchStart.Add(successor.Count);
        weight.GrowTo(successor.Count);
        int[] branchStarts = isProbabilistic ? branchStart.Release() : [.. Enumerable.Range(0, choices + 1)];
        int[] lines = isProbabilistic ? new int[choices] : [];
        return new MoveTable(choiceStart.Release(), branchStarts, action.Release(), lines, successor.Release(), weight.Release());
    }

    /// <summary>Most actions are a few literals, which this finds without hashing all of their text.</summary>
    private int NumberOf(string name)
    {
        ref (string? Name, int Number) slot = ref recentActions[(name.Length + (7 * name[0]) + (3 * name[^1])) & (Recent - 1)];
        if (slot.Name != name)
        {
            slot = (name, model.Actions.Number(name));
        }

        return slot.Number;
    }

    /// <summary>An unused slot holds 0, which no branch has.</summary>
    private int NumberOf(in Rational probability)
    {
        int hash = probability.Numerator.GetHashCode() + (7 * probability.Denominator.GetHashCode());
        ref (Rational Value, int Number) slot = ref recentProbabilities[hash & (Recent - 1)];
        if (slot.Value != probability)
        {
            slot = (probability, model.Numbers.Number(probability));
        }

        return slot.Number;
    }
}
