using UpsideDown.Checker;

namespace UpsideDown.Reports.Pictures;

/// <summary>Draws a model around a run of it or, without one, around its starts.</summary>
internal static class RunPicture
{
    private const int MostLabels = 3;

    /// <param name="run">The run that is drawn, if any.</param>
    /// <param name="number">What the number in each box is, if there is one.</param>
    public static string Legend(ModelRun? run, string? number = null) =>
        "Each box is a state, with any labels in braces"
        + (number is null ? "" : $", and the {number} from there on")
        + ". A heavy box is a start."
        + (run is { Path: [_, ..] } or { Loop: [_, ..] } ? " Heavy arrows are the numbered steps of the run." : "");

    /// <param name="title">The panel's title.</param>
    /// <param name="model">The model.</param>
    /// <param name="starts">The states of the claim.</param>
    /// <param name="run">A run whose moves are marked with their numbers. Of a long one, the end is drawn.</param>
    /// <param name="note">A further line for a state's box, or null.</param>
    /// <param name="noteOfChoice">For a state and a choice of it, a further text for its arrow, or null.</param>
    /// <param name="fillOf">The colour of a state.</param>
    public static Panel Draw(
        string title,
        Model model,
        int[] starts,
        ModelRun? run,
        Func<int, string?> note,
        Func<int, int, string?>? noteOfChoice = null,
        Func<int, Fill>? fillOf = null
    )
    {
        RunStep[] steps = run is null ? [] : [.. run.Path, .. run.Loop];
        int[] visited = run is null ? starts : [run.Start, .. steps.Select(step => step.To)];
        IEnumerable<int> nearest = Enumerable.Reverse(visited).Distinct().Take(Neighbourhood.MostStates).Reverse();
        List<int> states = Neighbourhood.Around(nearest, state => Neighbourhood.Successors(model, state));
        ILookup<(int, int), int> numbers = steps
            .Index()
            .ToLookup(step => (step.Item.From, step.Item.Choice), step => step.Index + 1);
        return new Neighbourhood(model, states) { NoteOfChoice = noteOfChoice }.Draw(title, BoxOf, MarkOf, hidden: []);

        string? MarkOf(int state, int choice) =>
            numbers.Contains((state, choice)) ? $"{string.Join(", ", numbers[(state, choice)].Take(3))}. " : null;

        Box BoxOf(int state)
        {
            IEnumerable<string> labels = model
                .Data.Labels.Where(label => label.States.Contains(state) && label.Name != model.NameOf(state))
                .Select(label => label.Name);
            IEnumerable<string> shown = labels.Take(MostLabels).Select(label => Plain.Short($"{{{label}}}"));
            string?[] lines = [.. shown, note(state)];
            return new Box([.. lines.OfType<string>()], fillOf?.Invoke(state) ?? Fill.Plain, Marked: starts.Contains(state));
        }
    }
}
