using UpsideDown.Checker.Questions.Runs;
using UpsideDown.Verifier.Models;

namespace UpsideDown.Checker;

/// <summary>
/// A run of a model that shows why something holds or fails: a path and, if the run must go on for ever, a loop.
/// </summary>
public sealed class ModelRun
{
    internal ModelRun(ModelData model, int start, RunStep[] path, RunStep[] loop, bool isEndless)
    {
        Model = model;
        Start = start;
        Path = path.AsReadOnly();
        Loop = loop.AsReadOnly();
        IsEndless = isEndless;
    }

    /// <summary>The state where it starts.</summary>
    public int Start { get; }

    /// <summary>Its moves from there on. There are none if the start itself shows it.</summary>
    public IReadOnlyList<RunStep> Path { get; }

    /// <summary>The moves that it then repeats for ever. They start and end where the path ends.</summary>
    public IReadOnlyList<RunStep> Loop { get; }

    /// <summary>
    /// Whether it shows it only by going on for ever: round the loop or, if there is none, by staying in a deadlock.
    /// </summary>
    public bool IsEndless { get; }

    internal ModelData Model { get; }

    /// <summary>The state where the path ends.</summary>
    internal int End => Path.Count > 0 ? Path[^1].To : Start;

    /// <summary>The sentences that say what it shows.</summary>
    internal IReadOnlyList<string> Moral { get; init; } = [];

    /// <summary>The start, and a line for each move with its action and what it changed.</summary>
    public override string ToString() => Tell(int.MaxValue);

    /// <summary>Leaves out the middle of a path or a loop that has more than so many moves.</summary>
    internal string Tell(int mostMoves) => string.Join('\n', new RunStory(this, mostMoves).Lines());

    internal ModelRun WithMoral(params IReadOnlyList<string> moral) =>
        new(Model, Start, [.. Path], [.. Loop], IsEndless) { Moral = moral };

    /// <summary>The branches of the model that make the move. There are several if they differ in their costs.</summary>
    internal IEnumerable<int> BranchesOf(RunStep step)
    {
        int choice = Model.ChoiceStart[step.From] + step.Choice;
        IEnumerable<int> branches = Enumerable.Range(Model.BranchStart[choice], Model.SuccessorsOfChoice(choice).Length);
        return branches.Where(branch => Model.Successor[branch] == step.To);
    }

    /// <summary>The move by this choice of the state, counted among its own.</summary>
    internal static RunStep StepOf(ModelData model, int from, int choice, int to) =>
        new(from, choice, model.Actions[model.ActionsOf(from)[choice]], to);
}
