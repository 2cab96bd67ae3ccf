using System.Runtime.CompilerServices;
using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters.Code.Modelling;

namespace UpsideDown.QuikGraphAdapters;

/// <summary>How a model was read from a graph, which tells whether its initial state is the user's word or a guess.</summary>
/// <param name="IsWholeGraph">Whether all vertices were read, and not only those that some roots reach.</param>
/// <param name="Roots">How many roots were given. They are the first states.</param>
/// <param name="HasStart">Whether the user has said where it starts, apart from the roots.</param>
internal sealed record Origin(bool IsWholeGraph, int Roots, bool HasStart)
{
    public static readonly Origin WholeGraph = new(IsWholeGraph: true, Roots: 0, HasStart: false);

    private static readonly Origin NoGraph = new(IsWholeGraph: false, Roots: 0, HasStart: true);

    // Kept beside the model and not in the GraphModel, as the subject of an assertion may be either. An entry never changes.
    private static readonly ConditionalWeakTable<Model, Origin> Attached = [];

    /// <summary>For explored code or an explored object, what tells its runs.</summary>
    public Narrator? Narrator { get; init; }

    public bool IsGraph => IsWholeGraph || Roots > 0;

    /// <summary>Whether it starts at the first vertex only because that came first.</summary>
    public bool IsStartGuessed => IsWholeGraph && !HasStart;

    /// <summary>How many roots may be the start.</summary>
    public int OpenRoots => HasStart ? 0 : Roots;

    public static Origin Explored(int roots) => new(IsWholeGraph: false, roots, HasStart: false);

    public static Origin Of(Model model) => Attached.TryGetValue(model, out Origin? origin) ? origin : NoGraph;

    public void AttachTo(Model model)
    {
        Attached.Add(model, this);
        model.OpenRoots = OpenRoots;
        model.IsStartGuessed = IsStartGuessed;
    }
}
