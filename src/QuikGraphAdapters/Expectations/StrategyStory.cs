using UpsideDown.Checker;
using UpsideDown.Checker.Questions.Comparisons.Explanations;
using UpsideDown.Checker.Questions.Runs;
using UpsideDown.Lattice;
using UpsideDown.Verifier;

namespace UpsideDown.QuikGraphAdapters.Expectations;

/// <summary>Tells the likeliest run that misses the target, or else that reaches it, from the worst start to its end.</summary>
internal sealed class StrategyStory(Model model, ReachabilityResult result, bool followsMisses)
{
    private const int MostBranchesShown = 4;

    private readonly LikeliestRun likeliest = new(model, result.ChoiceAt, result.ValueOf, followsMisses);

    private List<int> States => field ??= likeliest.From(WorstStart);

    private int WorstStart => LikeliestRun.WorstStart(result.States, result.ValueOf, followsMisses);

    /// <summary>A heading, a line for each step but the middle ones of a long run, and the end.</summary>
    public IEnumerable<string> Lines(int mostSteps)
    {
        if (Origin.Of(model).Narrator is { IsOfObject: false })
        {
            // The code's own calls follow, and say more than its states would.
            return [$"a probability of {result.Value}."];
        }

        (int State, int Next)[] steps = [.. States.Zip(States.Skip(1))];
        return [Heading(States[0]), .. Abridgement.Lines(steps, mostSteps, Line, LineOfMiddle), End(States[^1])];
    }

    /// <summary>The same run, as moves.</summary>
    public ModelRun Run() => likeliest.RunFrom(WorstStart);

    private string Heading(int start)
    {
        string value = result.States.Count > 1 ? $"{result.ValueOf(start)} from {model.Mention(start)}" : $"{result.Value}";
        string how = model.Data.HasChoices() ? "with these choices" : "along these states";
        return $"a probability of {value}, {how}:";
    }

    private string Line((int State, int Next) step)
    {
        string value = result.ValueOf(step.State).Upper.ToShortString();
        return $"  {model.Mention(step.State)} (value {value}) {Verb(step.State)} to {Destinations(step.State, step.Next)}";
    }

    private string LineOfMiddle((int State, int Next)[] middle)
    {
        IEnumerable<string> actions = middle.Select(step => model.ActionOf(TakenAt(step.State)));
        return $"  ... {middle.Length} more steps ...{Abridgement.Aside(actions)}";
    }

    private string End(int state)
    {
        Rational value = result.ValueOf(state).Upper;
        string name = model.Mention(state);
        if (result.ChoiceAt(state) is not null)
        {
            return value.Sign == 0 ? $"  {name} comes round again, and no target is ever reached" : $"  {name} comes round again";
        }

        if (model.Data.Payoffs.Length > 0)
        {
            return $"  {name} ends the run with the payoff {value.ToShortString()}";
        }

        return value.Sign > 0 ? $"  {name} is a target" : $"  {name} is no target, and is never left";
    }

    private string Verb(int state)
    {
        string action = model.ActionOf(TakenAt(state));
        if (action.Length > 0)
        {
            return $"takes {Wording.Quote(action)}";
        }

        return model.Graph.ChoiceCount(state) == 1 ? "goes" : $"takes its choice {result.ChoiceAt(state)}";
    }

    /// <summary>If some must be left out, the one where the run goes on comes first.</summary>
    private string Destinations(int state, int next)
    {
        (int Successor, Rational Probability)[] branches = [.. model.BranchesOf(TakenAt(state))];
        if (branches.Length > MostBranchesShown)
        {
            branches = [.. branches.OrderBy(branch => branch.Successor != next)];
        }

        return Wording.Some(branches, Show, MostBranchesShown);

        string Show((int Successor, Rational Probability) branch)
        {
            string successor = model.Mention(branch.Successor);
            return branches.Length > 1 ? $"{successor} with {branch.Probability.ToShortString()}" : successor;
        }
    }

    private int TakenAt(int state) => model.Data.ChoiceStart[state] + result.ChoiceAt(state)!.Value;
}
