using UpsideDown.Checker;
using UpsideDown.Lattice;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Comparisons;

namespace UpsideDown.Reports.Pictures;

/// <summary>Draws a few states of a model with the moves between them, and counts what it leaves out.</summary>
internal sealed class Neighbourhood(Model model, IEnumerable<int> states)
{
    public const int MostStates = 14;

    private const int MostArrows = 48;

    private readonly Dictionary<int, int> place = states
        .Distinct()
        .Index()
        .ToDictionary(state => state.Item, state => state.Index);

    /// <summary>For a state and a choice of it, a text to put after its label, or null.</summary>
    public Func<int, int, string?>? NoteOfChoice { get; init; }

    /// <summary>The states nearest to these, breadth first, where each state's successors come in the order given.</summary>
    public static List<int> Around(IEnumerable<int> starts, Func<int, IEnumerable<int>> successors, int most = MostStates)
    {
        List<int> found = [];
        AddNew(starts);
        int next = 0;
        while (next < found.Count && found.Count < most)
        {
            AddNew(successors(found[next]));
            next++;
        }

        return found;

        void AddNew(IEnumerable<int> candidates)
        {
            int[] fresh = [.. candidates.Except(found).Take(most - found.Count)];
            found.AddRange(fresh);
        }
    }

    public static IEnumerable<int> Successors(Model model, int state) =>
        Enumerable
            .Range(model.Data.ChoiceStart[state], model.Graph.ChoiceCount(state))
            .SelectMany(model.BranchesOf)
            .Select(branch => branch.Successor);

    /// <param name="title">The panel's title.</param>
    /// <param name="boxOf">A state's box, without its name.</param>
    /// <param name="markOf">
    /// For a state and a choice of it, null if that is not marked, and else a text to put before its label.
    /// </param>
    /// <param name="hidden">Actions that are drawn as hidden.</param>
    public Panel Draw(string title, Func<int, Box> boxOf, Func<int, int, string?> markOf, string[] hidden)
    {
        var captions = new StateCaptions(place.Keys, model.NameOf);
        List<Box> boxes = [.. place.Keys.Select(state => captions.Above(state, boxOf(state)))];
        List<Arrow> arrows = [];
        var hiding = new Hiding(hidden);
        IEnumerable<DrawnChoice> choices = place.Keys.SelectMany(state => ChoicesOf(state, markOf));
        int[] undrawn = new int[boxes.Count];

        // The marked choices come first, so that the limit on arrows hits the others.
        IEnumerable<DrawnChoice> marked = choices.Where(choice => choice.Mark is not null);
        IEnumerable<DrawnChoice> unmarked = choices.Where(choice => choice.Mark is null);
        foreach (DrawnChoice choice in marked.Concat(unmarked))
        {
            int drawn = DrawChoice(choice, hiding, boxes, arrows);
            undrawn[choice.From] += choice.Branches - drawn;
        }

        foreach ((int index, int count) in undrawn.Index().Where(entry => entry.Item > 0))
        {
            boxes[index] = boxes[index] with { Lines = [.. boxes[index].Lines, $"+{count} not drawn"] };
        }

        return new Panel(title, boxes, arrows, LeftOut(undrawn.Sum()));
    }

    /// <summary>One at a time, as a state can have millions.</summary>
    private IEnumerable<DrawnChoice> ChoicesOf(int state, Func<int, int, string?> markOf)
    {
        int count = model.Graph.ChoiceCount(state);
        Budget.Spend(20.0 * Budget.Visit * count);
        for (int number = 0; number < count; number++)
        {
            int choice = model.Data.ChoiceStart[state] + number;
            int branches = model.Data.BranchStart[choice + 1] - model.Data.BranchStart[choice];
            bool splits = count > 1 && branches > 1;
            yield return new DrawnChoice(
                place[state],
                choice,
                branches,
                markOf(state, number),
                splits,
                NoteOfChoice?.Invoke(state, number)
            );
        }
    }

    /// <summary>
    /// Adds the choice's arrows, as far as their ends are drawn and the limit allows. Gives the number of branches drawn.
    /// </summary>
    private int DrawChoice(DrawnChoice drawn, Hiding hiding, List<Box> boxes, List<Arrow> arrows)
    {
        int room = Math.Max(0, MostArrows - arrows.Count);
        var shown = model.BranchesOf(drawn.Choice).Where(branch => place.ContainsKey(branch.Successor)).Take(room).ToList();
        if (shown.Count == 0)
        {
            return 0;
        }

        bool marked = drawn.Mark is not null;
        int from = drawn.From;
        string action = drawn.Mark + ActionText(model.ActionOf(drawn.Choice), hiding);
        if (drawn.Note is not null)
        {
            action = $"{action} ({drawn.Note})".TrimStart();
        }

        if (drawn.Splits)
        {
            int dot = boxes.Count;
            boxes.Add(new Box([], Fill.Choice));
            arrows.Add(new Arrow(from, dot, action, marked));
            from = dot;
            action = "";
        }

        foreach ((int successor, Rational probability) in shown)
        {
            string label = drawn.Branches == 1 ? action : $"{action.TrimEnd()} {probability.ToShortString()}".Trim();
            arrows.Add(new Arrow(from, place[successor], label, marked));
        }

        return shown.Count;
    }

    /// <summary>A hidden action keeps its name. In a model with chance, to have no name is nothing special.</summary>
    private string ActionText(string action, Hiding hiding)
    {
        if (action == ActionName.Tau)
        {
            return model.Data.IsProbabilistic ? "" : "(hidden)";
        }

        return hiding.Apply(action) == ActionName.Tau ? $"({Plain.Short(action)}, hidden)" : Plain.Short(hiding.Apply(action));
    }

    private string LeftOut(int undrawn)
    {
        if (place.Count == model.StateCount && undrawn == 0)
        {
            return "";
        }

        string transitions = undrawn > 0 ? $", and {undrawn} transition(s) from these" : "";
        return $"Shows {place.Count} of {model.StateCount} states. Left out: the others{transitions}.";
    }

    /// <param name="From">The box of its state.</param>
    /// <param name="Choice">The choice's number in the model.</param>
    /// <param name="Branches">How many it has.</param>
    /// <param name="Mark">The text before its label, or null if it is not marked.</param>
    /// <param name="Splits">Whether its branches start at a dot, to tell them from those of the state's other choices.</param>
    /// <param name="Note">The text after its label, if any.</param>
    private sealed record DrawnChoice(int From, int Choice, int Branches, string? Mark, bool Splits, string? Note);
}
