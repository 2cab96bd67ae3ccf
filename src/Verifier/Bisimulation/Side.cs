using UpsideDown.Verifier.Models;

namespace UpsideDown.Verifier.Bisimulation;

/// <summary>One of two transition systems under comparison. Equal numbers on both sides stand for equal names.</summary>
internal sealed class Side
{
    private readonly int[] actionNumber;
    private readonly SortedSet<int>?[] observed;

    public Side(Model model, Dictionary<string, int> actions, Dictionary<string, int> labels)
    {
        Model = model;
        actionNumber = [.. model.Actions.Select(name => actions[name])];
        observed = new SortedSet<int>?[model.States];
        foreach ((string name, int[] states) in model.Labels)
        {
            if (labels.TryGetValue(name, out int label))
            {
                Array.ForEach(states, state => (observed[state] ??= []).Add(label));
            }
        }
    }

    public Model Model { get; }

    public int ActionOf(int transition) => actionNumber[Model.Action[transition]];

    /// <summary>Whether a state here and a state of the other side, which may be this one, carry the same observed labels.</summary>
    public bool LooksLike(int state, Side other, int otherState) => (observed[state], other.observed[otherState]) switch
    {
        ({ } here, { } there) => here.SetEquals(there),
        (var here, var there) => here == there,
    };
}
