using UpsideDown.Checker;
using UpsideDown.Checker.Models;
using UpsideDown.Verifier;
using UpsideDown.Verifier.Comparisons;
using UpsideDown.Verifier.Models;

namespace UpsideDown.Reports.Pictures;

/// <summary>A step of a run with the state after it, or else a remark between two steps.</summary>
internal sealed record RunRow(string Step, (string Text, bool HasChanged)[] Cells, bool IsInTheLoop, string? Remark = null);

/// <summary>What a run uses of a budget.</summary>
/// <param name="Reward">What the budget is for.</param>
/// <param name="Steps">For each step, its chance at this cost, and the total after it.</param>
internal sealed record Tally(string Reward, (Fraction Chance, Fraction Total)[] Steps);

/// <summary>A run as a row for each step, and a column for each member of the state that changes in it.</summary>
internal sealed class RunTable
{
    private const int StepsAtTheStart = 15;
    private const int StepsAtTheEnd = 35;
    private const int MostMembers = 10;
    private const int MostLabels = 6;
    private const int LongestCell = 300;
    private const int LongestLegend = 600;

    private readonly ModelRun run;
    private readonly ModelData model;
    private readonly RunStep[] steps;
    private readonly Tally? tally;
    private readonly List<(string Title, Func<int, string> Of)> ofMoves = [];
    private readonly List<(string Title, Func<int, string> Of)> ofStates = [];
    private string unchanged = "";

    public RunTable(string heading, ModelRun run, Tally? tally = null)
    {
        Heading = heading;
        this.run = run;
        this.tally = tally;
        model = run.Model;
        steps = [.. run.Path, .. run.Loop];
        int[] shown = [.. Enumerable.Range(0, steps.Length).Where(IsShown)];
        AddColumnsOfMoves(shown);
        AddColumnsOfStates([
            .. shown.SelectMany(index => new[] { steps[index].From, steps[index].To }).Prepend(run.Start).Distinct(),
        ]);
        Rows = [.. RowsOf(shown)];
    }

    public string Heading { get; }

    public string[] Columns => [.. ofMoves.Select(column => column.Title), .. ofStates.Select(column => column.Title)];

    public RunRow[] Rows { get; }

    public IEnumerable<string> Moral => run.Moral.Select(line => Plain.Cut(line, 2 * LongestLegend));

    public string Legend => $"Each row has the state after its step. What the step changed is marked.{unchanged}";

    /// <summary>Of a long run, the start, the end, and where the loop begins.</summary>
    private bool IsShown(int index) =>
        index < StepsAtTheStart
        || index >= steps.Length - StepsAtTheEnd
        || (run.Loop.Count > 0 && index - run.Path.Count is -1 or 0);

    private void AddColumnsOfMoves(int[] shown)
    {
        if (shown.Any(index => steps[index].Action is not ("" or ActionName.Tau)))
        {
            ofMoves.Add(("Action", index => steps[index].Action == ActionName.Tau ? "(hidden)" : steps[index].Action));
        }

        if (model.IsProbabilistic && shown.Length > 0)
        {
            ofMoves.Add(("Chance", index => (tally?.Steps[index].Chance ?? ChanceOf(steps[index])).ToRational().ToShortString()));
        }

        if (tally is not null && shown.Length > 0)
        {
            ofMoves.Add(($"{Plain.Short(tally.Reward)}, so far", index => tally.Steps[index].Total.ToRational().ToShortString()));
        }
    }

    private Fraction ChanceOf(RunStep step)
    {
        int choice = model.ChoiceStart[step.From] + step.Choice;
        Budget.Spend((double)Budget.Visit * model.SuccessorsOfChoice(choice).Length);
        return Fraction.Sum(run.BranchesOf(step).Select(branch => model.Probabilities[model.Weight[branch]]));
    }

    private void AddColumnsOfStates(int[] states)
    {
        Dictionary<int, StateMembers?> members = states.ToDictionary(state => state, state => StateMembers.Of(NameOf(state)));
        bool haveOneShape =
            members.Values.All(own => own is not null) && members.Values.DistinctBy(own => own!.Shape).Count() == 1;
        int[] differing = haveOneShape ? StateMembers.Differing([.. members.Values!]) : [];
        if (differing.Length is 0 or > MostMembers)
        {
            ofStates.Add(("State", NameOf));
        }
        else
        {
            (string Name, string Value)[] first = members[states[0]]!.Members;
            ofStates.AddRange(
                differing
                    .Order()
                    .Select(place =>
                        (
                            Plain.Short(first[place].Name, LongestCell),
                            (Func<int, string>)(state => members[state]!.Members[place].Value)
                        )
                    )
            );
            string others = string.Join(
                ", ",
                first.Where((_, place) => !differing.Contains(place)).Select(member => $"{member.Name} = {member.Value}")
            );
            unchanged = others.Length == 0 ? "" : $" In all rows: {Plain.Short(others, LongestLegend)}.";
        }

        Dictionary<int, string> labels = LabelsOf(states);
        if (labels.Values.Any(text => text.Length > 0))
        {
            ofStates.Add(("Labels", state => labels[state]));
        }
    }

    private string NameOf(int state) => model.Names?[state] ?? $"{state}";

    /// <summary>A label that only repeats the name of its state says nothing.</summary>
    private Dictionary<int, string> LabelsOf(int[] states)
    {
        Budget.Spend(Budget.Visit * model.Labels.Sum(label => 1.0 + label.States.Length));
        HashSet<int> shown = [.. states];
        ILookup<int, string> labels = model
            .Labels.Where(label => label.Name != BuiltInLabels.Initial || !model.IsBuiltIn(label.Name))
            .SelectMany(label => label.States.Where(shown.Contains).Select(state => (State: state, label.Name)))
            .Where(entry => entry.Name != NameOf(entry.State))
            .ToLookup(entry => entry.State, entry => entry.Name);
        return states.ToDictionary(
            state => state,
            state => Wording.Some([.. labels[state]], name => Plain.Cut(name, LongestCell), MostLabels)
        );
    }

    private IEnumerable<RunRow> RowsOf(int[] shown)
    {
        yield return new RunRow(
            "Start",
            [.. ofMoves.Select(_ => ("", false)), .. CellsOf(run.Start, run.Start)],
            IsInTheLoop: false
        );
        int next = 0;
        foreach (int index in shown)
        {
            bool isInTheLoop = index >= run.Path.Count;
            if (index > next)
            {
                yield return new RunRow("", [], index > run.Path.Count, $"Steps {next + 1} to {index} are left out.");
            }

            if (index == run.Path.Count)
            {
                yield return new RunRow("", [], isInTheLoop, "The loop: the steps from here on repeat for ever.");
            }

            RunStep step = steps[index];
            IEnumerable<(string, bool)> move = ofMoves.Select(column => (Plain.Short(column.Of(index), LongestCell), false));
            yield return new RunRow($"{index + 1}", [.. move, .. CellsOf(step.From, step.To)], isInTheLoop);
            next = index + 1;
        }

        if (run is { IsEndless: true, Loop: [] })
        {
            yield return new RunRow("", [], IsInTheLoop: true, "No move is possible here, so the run stays for ever.");
        }
    }

    private IEnumerable<(string Text, bool HasChanged)> CellsOf(int before, int after) =>
        ofStates.Select(column =>
        {
            bool hasChanged = column.Of(before) != column.Of(after);
            string text =
                column.Of(after) is { Length: > 0 } own ? own
                : hasChanged ? "(none)"
                : "";
            return (Plain.Short(text, LongestCell), hasChanged);
        });
}
