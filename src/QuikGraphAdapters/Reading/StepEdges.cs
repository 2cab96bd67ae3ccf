using System.Collections;
using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using UpsideDown.Checker;
using UpsideDown.Lattice;
using UpsideDown.QuikGraphAdapters.States;
using UpsideDown.Verifier.Models;

namespace UpsideDown.QuikGraphAdapters.Reading;

/// <summary>
/// The edges of a step function. The model's arrays say all that most of them hold, so those are made again when they are asked
/// for, and each only once.
/// </summary>
/// <param name="hasComparer">Whether the user says which states are equal, so that equal ones may differ.</param>
internal sealed class StepEdges<TState>(bool hasComparer) : IReadOnlyList<Move<TState>>
{
    private readonly bool areTargetsKnown = !hasComparer && StateShape.EqualsAreAlike(typeof(TState));
    private readonly ConcurrentDictionary<int, Move<TState>> made = [];

    // What the model does not say of some branches: the very state that was returned, and whether the action was empty and not
    // null.
    private readonly List<(bool IsKept, TState Target)> targets = [];
    private readonly HashSet<int> emptyActions = [];

    private Model model = null!;
    private IReadOnlyList<TState> states = [];
    private Dictionary<int, Rational> written = [];

    public int Count { get; private set; }

    public Move<TState> this[int branch] => made.GetOrAdd(branch, Make);

    public void Add(string? action, TState target)
    {
        bool isOfJustThatType = typeof(TState).IsValueType || target!.GetType() == typeof(TState);
        if (!areTargetsKnown || !isOfJustThatType)
        {
            CollectionsMarshal.SetCount(targets, Count);
            targets.Add((true, target));
        }

        if (action is "")
        {
            emptyActions.Add(Count);
        }

        Count++;
    }

    public IReadOnlyList<Move<TState>> Close(Model model, IReadOnlyList<TState> vertices)
    {
        this.model = model;
        states = vertices;
        written = model.Data.Repairs.ToDictionary(repair => repair.Probability, repair => repair.Written.ToRational());
        return this;
    }

    public IEnumerator<Move<TState>> GetEnumerator() => Enumerable.Range(0, Count).Select(branch => this[branch]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>Which range has the item, given where each starts. Some may be empty.</summary>
    private static int RangeOf(int item, int[] starts)
    {
        int low = 0;
        int high = starts.Length - 1;
        while (high - low > 1)
        {
            int middle = low + ((high - low) / 2);
            (low, high) = starts[middle] <= item ? (middle, high) : (low, middle);
        }

        return low;
    }

    private Move<TState> Make(int branch)
    {
        ModelData data = model.Data;
        int choice = RangeOf(branch, data.BranchStart);
        TState source = states[RangeOf(choice, data.ChoiceStart)];
        string action = model.ActionOf(choice);
        int weight = data.Weight[branch];
        Rational probability = written.GetValueOrDefault(weight, model.Probabilities[weight]);
        TState target =
            branch < targets.Count && targets[branch].IsKept ? targets[branch].Target : states[data.Successor[branch]];
        bool hasAction = action.Length > 0 || emptyActions.Contains(branch);
        return new Move<TState>(source, target, hasAction ? action : null, probability);
    }
}
