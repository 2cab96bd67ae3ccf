using UpsideDown.Checker;
using UpsideDown.QuikGraphAdapters.Code.Modelling;

namespace UpsideDown.QuikGraphAdapters.Expectations;

/// <summary>What a story adds where its systems are explored code: the calls of its runs, and their tokens.</summary>
/// <param name="sides">
/// The subject first. A side that is no code has no narrator, and one that the story does not run gives null.
/// </param>
/// <param name="advice">A last line for a story with a run on each side, or null.</param>
internal sealed class Replays((string Heading, Narrator? Narrator, Func<ModelRun?> Run)[] sides, string? advice = null)
{
    public static Replays? Of(Model model, Func<ModelRun?> run) =>
        Origin.Of(model).Narrator is Narrator narrator ? new([("In the code:", narrator, run)]) : null;

    public static Replays? OfSides(Model left, Model right, Func<Side, ModelRun?> runOf)
    {
        Narrator? ofLeft = Origin.Of(left).Narrator;
        Narrator? ofRight = Origin.Of(right).Narrator;
        bool mayDifferInRounds =
            ofLeft is { IsOfObject: false } && ofRight is { IsOfObject: false } && (HasRounds(left) || HasRounds(right));
        return ofLeft is null && ofRight is null
            ? null
            : new(
                [
                    ("In the actual code:", ofLeft, () => runOf(Side.Left)),
                    ("In the expected code:", ofRight, () => runOf(Side.Right)),
                ],
                mayDifferInRounds
                    ? "Each checkpoint is a move of its own. To compare only the outcomes, compare ByOutcome() of both."
                    : null
            );
    }

    public string? TokenOfSubject() =>
        sides[0] is (_, Narrator narrator, var run) && run() is ModelRun shown ? narrator.TokenOf(shown) : null;

    /// <summary>For a report. A run without a move says no more than where the code starts.</summary>
    public List<string> Calls()
    {
        List<string> lines = [];
        foreach ((string heading, Narrator? narrator, Func<ModelRun?> run) in sides)
        {
            if (narrator is { IsOfObject: false } && run() is ModelRun shown and not { Path: [], Loop: [] })
            {
                lines.AddRange(sides.Length > 1 ? narrator.CallsOf(shown).Prepend(heading) : narrator.CallsOf(shown));
            }
        }

        return lines;
    }

    /// <summary>Each line has a line break before it.</summary>
    public string Tell()
    {
        List<string> lines = [];
        foreach ((string heading, Narrator? narrator, Func<ModelRun?> run) in sides)
        {
            if (narrator is not null && run() is ModelRun shown)
            {
                bool needsHeading = !narrator.IsOfObject || sides.Length > 1;
                lines.AddRange(needsHeading ? narrator.Lines(shown).Prepend(heading) : narrator.Lines(shown));
            }
        }

        return string.Concat(lines.Concat(lines.Count > 0 && advice is not null ? [advice] : []).Select(line => $"\n{line}"));
    }

    /// <summary>Whether it is a chain that takes more than one step, and shows nothing on the way.</summary>
    private static bool HasRounds(Model model) => model is { Kind: ModelKind.MarkovChain, ShowsActions: false, ChoiceCount: > 1 };
}
